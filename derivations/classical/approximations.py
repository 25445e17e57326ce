"""The approximations. Each is an exact result with one factor or term dropped, shown here."""

from collections.abc import Callable

from sympy import Expr, Integral, Symbol, exp, factor, log, sinh, sqrt

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import algebra, antiderivative, substitution
from ..kernel.statements.forms import Relation, equal
from ..kernel.terms.calculus import substitute
from ..kernel.terms.named import define
from ..symbols import alpha, beta, mu, r, t, z
from .exponentials import primitive, tidy
from .paths import CLOSED, PATHS
from .replacement import GROWS, J, keyfitz, proportional_ending
from .symbols import R0, A, T, b, e0
from .transition import elders_value

sinhc = define("sinhc", (z,), lambda: sinh(z) / z, latex=r"\operatorname{sinhc}")
CHANGES = (GROWS, Relation(log(R0), "!=", 0))
GRADUAL = (*CHANGES, Relation(A, ">", 0), Relation(A - T, "!=", 0))


def shortcut(name: str, body: Callable[[], Expr], *given: Symbol) -> Expr:
    return define(f"K_{name}", (), body, given=given, latex=rf"K_{{\mathrm{{{name}}}}}")()


_SHIFT = exp(r * (A - T) / 2)
_SHORT = exp(r * (4 * A - T) * (4 * A - 3 * T) / (32 * A))

FRAUENTHAL = shortcut("F", lambda: b * e0 / sqrt(R0), b, e0, R0)
COALE_LONG = shortcut("long", lambda: b * e0 * _SHIFT, b, e0, R0, r, A)
COALE_SHORT = shortcut("short", lambda: COALE_LONG * _SHORT, b, e0, R0, r, A)
M5 = shortcut("M5", lambda: b * e0, b, e0)


@derivation("approximation.frauenthal", "Frauenthal's approximation")
def frauenthal(proof: Proof) -> None:
    proof.assume(*CHANGES)
    exact = equal(keyfitz.result.value, FRAUENTHAL * T / mu * sinhc(r * T / 2))
    proof.step("the factor that it drops", exact, algebra)


@derivation("approximation.ryder", "Ryder's approximation")
def ryder(proof: Proof) -> None:
    """His formula is exact for an abrupt fall half way, and stands in for a linear one."""
    proof.assume(GROWS, Relation(A, ">", 0))
    linear, halfway = (CLOSED[name].result.value for name in ("kulkarni-linear", "ryder"))
    proof.step("the factor that it drops", equal(linear, halfway * sinhc(r * A / 2)), algebra)


@derivation("approximation.coale", "Coale's approximation, and M5")
def coale(proof: Proof) -> None:
    """His factor for short transitions does not follow from the model: only its error does."""
    proof.assume(*GRADUAL)
    exact = CLOSED["kulkarni-exponential"].result.value
    dropped = T / mu * sinhc(r * (T - A) / 2)
    proof.step("long transitions", equal(exact, COALE_LONG * dropped), algebra)
    proof.step("short transitions", equal(exact, COALE_SHORT * dropped / _SHORT), algebra)
    proof.step("M5", equal(exact, M5 * dropped * _SHIFT), algebra)


@derivation("approximation.linear-tail", "M4: a straight line for the births still to come")
def linear_tail(proof: Proof) -> None:
    """After the first age, the share of the founders' births still to come is taken as linear."""
    proof.assume(GROWS, Relation(A, ">", 0), Relation(alpha, "<", beta))
    ending, (_, linear) = proportional_ending(), PATHS["kulkarni-linear"]
    steady = exp(r * t) / R0
    before = Integral(steady, (t, 0, alpha))
    guessed = Integral(steady * (beta - t) / (beta - alpha), (t, alpha, beta))
    exact = substitute(elders_value.result.value, {A: alpha, **ending})
    tail = equal(substitute(J, ending) - before, exact)
    true = proof.step("the true tail", tail, antiderivative(primitive(steady, t), t))
    found = primitive(guessed.function, t)
    increase = tidy(substitute(found, {t: beta}) - substitute(found, {t: alpha}))
    line = proof.step("the linear tail", equal(guessed, increase), antiderivative(found, t))
    closed = CLOSED["kulkarni-linear"]["ultimate size"]
    error = b * e0 / mu * factor(increase - exact)
    model = linear.size + b * e0 / mu * (guessed - tail.lhs)
    proof.step("M4", equal(model, closed.value + error), substitution, closed, true, line)
