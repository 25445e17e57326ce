"""Mitra's comparisons with Keyfitz, (14), (16) and (29), and bounds on a stable population."""

from sympy import Derivative, Expr, Integral, exp

from ..guessing import in_terms_of
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import (
    additivity,
    algebra,
    antiderivative,
    cases,
    differentiation,
    lhopital,
    mean_value,
    pointwise,
    sign,
    substitution,
)
from ..kernel.statements.forms import Approach, ForAll, Relation, Tends, chain, equal
from ..kernel.terms.named import define
from ..symbols import a, alpha, beta, omega, r, u, x, z
from .replacement import LOTKA, REPRODUCTION, TWICE_DISCOUNTED, over_ages
from .reproductive_value import NOT_NEGATIVE, l, phi
from .symbols import R0, L, e0

FERTILE = (
    Relation(alpha, "<", beta),
    ForAll((z,), chain(alpha, "<", z, "<", beta), Relation(phi(z), ">", 0)),
)


def tilted(factor: Expr | int, low: Expr = alpha, high: Expr = beta) -> Expr:
    """An integral over the ages of childbearing, outside which phi vanishes."""
    return Integral(factor * exp(-u * a) * phi(a), (a, low, high))


mean = define("kappa", (u,), lambda: tilted(a) / tilted(1), given=(alpha, beta), latex=r"\kappa")
"""The mean age of childbearing under a discount rate u: mu at 0, and the stable one at r."""
spread = define(
    "S", (u,), lambda: tilted((a - mean(u)) ** 2) / tilted(1), given=(alpha, beta), latex="S"
)
"""The variance that goes with it."""


@derivation("inequality.discount", "An age-dependent decline leaves the smaller numerator")
def discount(proof: Proof) -> None:
    proof.assume(beta > 0, NOT_NEGATIVE)
    square = over_ages((exp(-r * a) - 1 / R0) ** 2 * phi(a))
    positive = proof.step("a square", Relation(square, ">=", 0), sign)
    with proof.suppose(LOTKA, REPRODUCTION, TWICE_DISCOUNTED):
        expanded = proof.step("expand it", equal(square, L - 1 / R0), substitution)
        proof.step("Cauchy and Schwarz", Relation(L, ">=", 1 / R0), sign, positive, expanded)


@derivation("inequality.mean-age", "The stable mean age falls as growth rises")
def mean_age(proof: Proof) -> None:
    proof.assume(*FERTILE)
    slope = Derivative(mean(u), u)
    falls = proof.step(
        "slope", equal(slope, in_terms_of(slope, spread(u), mean(u))), differentiation
    )
    middle, square = (alpha + beta) / 2, (a - x) ** 2
    halves = tilted(square, alpha, middle) + tilted(square, middle, beta)
    whole = proof.step("two halves", equal(tilted(square), halves), additivity)
    away = cases(x <= middle, x > middle)
    apart = proof.step("one half lies apart from any age", Relation(halves, ">", 0), away)
    wide = proof.step(
        "so the spread about it", Relation(tilted(square), ">", 0), sign, whole, apart
    )
    positive = proof.step("variance", Relation(spread(u), ">", 0), sign, wide.at({x: mean(u)}))
    down = proof.step("it falls", Relation(slope, "<", 0), sign, falls, positive)
    with proof.suppose(r > 0):
        younger = Relation(mean(r), "<", mean(0))
        proof.step("stable mothers are younger", younger, mean_value(mean(u), u, 0, r), down)
    first = Tends((mean(r) - mean(0)) / r, Approach(r, 0, 1), falls.at({u: 0}).value)
    proof.step("first order", first, lhopital())


@derivation("inequality.mean-age-gap", "How much younger stable mothers are, at least")
def mean_age_gap(proof: Proof) -> None:
    """Discounting cannot shrink the variance by more than it favours the first age."""
    proof.assume(*FERTILE)
    width, square = beta - alpha, (a - x) ** 2
    total, about = (Integral(factor * phi(a), (a, alpha, beta)) for factor in (1, square))
    shifted = equal(about, (spread(0) + (x - mean(0)) ** 2) * total)
    moved = proof.step("the spread about any age", shifted, algebra)
    least = proof.step(
        "least about the mean", Relation(about, ">=", spread(0) * total), sign, moved
    )
    weighted = spread(u) * tilted(1)
    own = equal(weighted, tilted((a - mean(u)) ** 2))
    defined = proof.step("the discounted spread", own, algebra)
    with proof.suppose(u >= 0):
        between = pointwise(a, alpha, beta)
        upper = Relation(tilted(square), ">=", exp(-u * beta) * about)
        lower = Relation(tilted(1), "<=", exp(-u * alpha) * total)
        late = proof.step("discount all as the last age", upper, between)
        early = proof.step("or as the first", lower, between)
        floor = exp(-u * beta) * spread(0) * total
        wide = proof.step(
            "with the least spread", Relation(tilted(square), ">=", floor), sign, late, least
        )
        centred = wide.at({x: mean(u)})
        above = proof.step("from below", Relation(weighted, ">=", floor), sign, centred, defined)
        ceiling = Relation(weighted, "<=", exp(-u * alpha) * spread(u) * total)
        below = proof.step("from above", ceiling, sign, early, mean_age["variance"])
        kept = Relation(spread(u), ">=", exp(-u * width) * spread(0))
        variance = proof.step("variance", kept, sign, above, below)
        rest = mean(u) + spread(0) * (1 - exp(-u * width)) / width
        slope = equal(Derivative(rest, u), exp(-u * width) * spread(0) - spread(u))
        falls = proof.step("slope", slope, differentiation)
        down = proof.step("it does not rise", Relation(slope.lhs, "<=", 0), sign, falls, variance)
    with proof.suppose(r > 0):
        bound = Relation(mean(r), "<=", mean(0) - spread(0) * (1 - exp(-r * width)) / width)
        proof.step("bound", bound, mean_value(rest, u, 0, r), down)


@derivation("inequality.birth-rate", "The lowest birth rate of a growing stable population")
def birth_rate(proof: Proof) -> None:
    """The birth rate is 1 over the left side of the last step, whatever the life table."""
    lifetime = chain(0, "<=", z, "<=", omega)
    shares = (ForAll((z,), lifetime, bound) for bound in chain(0, "<=", l(z), "<=", 1))
    proof.assume(r > 0, e0 < omega, *shares)
    weight = exp(-r * a) - exp(-r * e0)
    early, late = Integral(weight * l(a), (a, 0, e0)), Integral(weight * l(a), (a, e0, omega))
    whole = equal(Integral(weight * l(a), (a, 0, omega)), early + late)
    most = Integral(weight, (a, 0, e0))
    spare = Relation(Integral(weight * (1 - l(a)), (a, 0, e0)), ">=", 0)
    area = equal(most, (1 - exp(-r * e0)) / r - e0 * exp(-r * e0))
    parts = (
        proof.step("before and after e0", whole, additivity),
        proof.step("before it", spare, sign),
        proof.step("after it", Relation(late, "<=", 0), sign),
        proof.step("if nobody dies", area, antiderivative(-exp(-r * a) / r - a * exp(-r * e0), a)),
    )
    bound = proof.step("together", Relation(whole.lhs, "<=", area.rhs), sign, *parts)
    with proof.suppose(equal(e0, Integral(l(a), (a, 0, omega)))):
        people = Integral(exp(-r * a) * l(a), (a, 0, omega))
        rest = equal(people, whole.lhs + e0 * exp(-r * e0))
        same = proof.step("with life expectancy", rest, substitution)
        proof.step("bound", Relation(people, "<=", (1 - exp(-r * e0)) / r), sign, bound, same)
