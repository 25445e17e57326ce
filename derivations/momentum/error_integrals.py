"""Appendix B: under rectangular survival, M is a ratio of Gaussian integrals, and falls."""

from sympy import Derivative, Expr, Integral, erf, exp, log, oo, pi, sqrt

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import (
    additivity,
    algebra,
    antiderivative,
    differentiation,
    improper_integral,
    mean_value,
    sign,
    substitution,
)
from ..kernel.statements.forms import Relation, chain, equal
from ..kernel.terms.calculus import derivative, meaning, substitute
from ..kernel.terms.named import define
from ..symbols import k, mu, omega, t, u, v, x, y, z
from .gaussian import closed_moment, completed_square, standardised
from .rectangular import M_box

BELL = exp(-(z**2))
G = define("G", (x, y), lambda: Integral(BELL, (z, x, x + y)))
J = define("J", (x, u, v), lambda: G(x, u) / G(x, v))
F = define("F", (x, y), lambda: -log(exp(x**2) * G(x, y)))
Fx = define("F_x", (x, y), lambda: Derivative(F(x, y), x), latex="F_x")


def position() -> dict[Expr, Expr]:
    """The arguments of J at time t."""
    start = standardised(0, t)
    widths = (meaning(standardised(end, t)) - meaning(start) for end in (mu, omega))
    return dict(zip((x, u, v), (meaning(start), *(w.factor() for w in widths)), strict=True))


@derivation("appendix.from-zero", "A Gaussian integral as a difference")
def from_zero(proof: Proof) -> None:
    difference = Integral(BELL, (z, 0, x + y)) - Integral(BELL, (z, 0, x))
    proof.step("two ranges", equal(G(x, y), difference), additivity)


@derivation("appendix.lemma1", "Half of the slope of F is a mean distance from x")
def lemma1(proof: Proof) -> None:
    proof.assume(y > 0)
    slope = -2 * x + (exp(-(x**2)) - exp(-((x + y) ** 2))) / G(x, y)
    known = proof.step("slope of F", equal(Fx(x, y), slope), differentiation)

    def moment(factor: Expr) -> Expr:
        return Integral(factor * BELL, (z, x, x + y))

    first = equal(moment(2 * z), exp(-(x**2)) - exp(-((x + y) ** 2)))
    first_moment = proof.step("first moment", first, antiderivative(-BELL, z))
    for name, distance, weight in (
        ("above 0", Fx(x, y), 2 * (z - x)),
        ("below 2y", 2 * y - Fx(x, y), 2 * (x + y - z)),
    ):
        mean = equal(distance * G(x, y), moment(weight))
        using = (
            proof.step(f"{name}: as a mean", mean, substitution, known, first_moment),
            proof.step(f"{name}: its weight", Relation(moment(weight), ">", 0), sign),
        )
        proof.step(name, Relation(distance, ">", 0), sign, *using)


@derivation("appendix.lemma2", "The slope of F rises with the width of the range")
def lemma2(proof: Proof) -> None:
    with proof.suppose(y > 0):
        rise = Derivative(Fx(x, y), y)
        value = exp(-((x + y) ** 2)) / G(x, y) * (2 * y - Fx(x, y))
        mixed = proof.step("mixed derivative", equal(rise, value), differentiation)
        rises = proof.step(
            "it is positive", Relation(rise, ">", 0), sign, mixed, lemma1["below 2y"]
        )
    with proof.suppose(*chain(0, "<", u, "<", v)):
        wider = Relation(Fx(x, u), "<", Fx(x, v))
        proof.step("wider range", wider, mean_value(Fx(x, y), y, u, v), rises)


@derivation("appendix.ratio", "The ratio of two Gaussian integrals rises with x")
def ratio(proof: Proof) -> None:
    proof.assume(*chain(0, "<", u, "<", v))
    proof.step("logarithm", equal(log(J(x, u, v)), F(x, v) - F(x, u)), algebra)
    rise = Derivative(J(x, u, v), x)
    growth = equal(rise, J(x, u, v) * (Fx(x, v) - Fx(x, u)))
    known = proof.step("slope", growth, differentiation)
    proof.step("it is positive", Relation(rise, ">", 0), sign, known, lemma2.result)


@derivation("appendix.monotone", "Under rectangular survival the momentum always falls")
def monotone(proof: Proof) -> None:
    proof.assume(k < 0, mu < omega)
    here = position()
    standard = [completed_square["standardise"].at({y: end}) for end in (mu, omega)]
    quotient = substitute(J(x, u, v), here)
    scaled = omega / mu * quotient
    proof.step("as a ratio", equal(M_box(t), scaled), substitution, *standard)
    spread = substitute(Fx(x, v) - Fx(x, u), here)
    slope = equal(Derivative(scaled, t), derivative(here[x], t) * scaled * spread)
    chained = proof.step("chain rule", slope, differentiation)
    falls = Relation(slope.lhs, "<", 0)
    falling = proof.step("the ratio falls", falls, sign, chained, lemma2.result.at(here))
    moments = (closed_moment(1).at({y: end}) for end in (mu, omega))
    areas = (closed_moment(0).at({y: end}) for end in (mu, omega))
    alike = equal(Derivative(M_box(t), t), slope.lhs)
    slopes = proof.step("the slopes agree", alike, substitution, *standard, *areas, *moments)
    proof.step("slope", Relation(alike.lhs, "<", 0), sign, slopes, falling)


@derivation("appendix.whole-line", "The Gaussian integral")
def whole_line(proof: Proof) -> None:
    area = equal(Integral(BELL, (z, -oo, oo)), sqrt(pi))
    proof.step("area", area, improper_integral(sqrt(pi) / 2 * erf(x), x))
