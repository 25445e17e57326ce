"""The time at which M = 1: Proposition 1(d), and its limits in k, equation (27)."""

from sympy import Expr, Integral, oo

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import (
    additivity,
    cases,
    eventually,
    intermediate_value,
    pointwise,
    sign,
    squeeze,
    substitution,
)
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import Eventually, Relation, Tends, chain, equal
from ..kernel.terms.named import zero_of
from ..symbols import a, delta, k, mu, omega, t, t1, t2, x
from .abrupt_decline import abrupt_limit
from .age_structure import D, M, N, g
from .concentration import ABRUPT, time_when_largest_is
from .model import DECLINE, POPULATION, e0, l
from .remote_times import remote_future, remote_past
from .shape import falling
from .slow_decline import FROM_BELOW, neutral_limit, neutral_slope, second_order

LONG_LIVED = Relation(e0, ">", mu)
neutral = zero_of("t_hat", M(t) - 1, t, -oo, oo, latex=r"\hat{t}")


@derivation("neutral.replacement", "At replacement fertility the momentum is still above 1")
def at_replacement(proof: Proof) -> None:
    proof.assume(*DECLINE, Relation(e0, ">=", mu))

    def surplus(low: Expr | int, high: Expr, survival: Expr | int) -> Expr:
        return Integral((g(a, 0) - 1) * survival, (a, low, high))

    young, old, born = surplus(0, mu, l(a)), surplus(mu, omega, l(a)), surplus(0, mu, 1)
    using = (
        proof.step("two ranges", equal(D(0) - e0, young + old), additivity),
        proof.step("the young", Relation(young, "<=", born), pointwise(a, 0, mu)),
        proof.step("the old", Relation(old, "<", 0), sign),
    )
    population = proof.step("population", Relation(D(0), "<", e0 + N(0) - mu), sign, *using)
    larger = proof.step("larger cohorts", Relation(born, ">", 0), sign)
    numerator = proof.step("numerator", Relation(N(0), ">", mu), sign, larger)
    proof.step("momentum", Relation(M(0), ">", 1), sign, population, numerator)


@derivation("neutral.unique", "The momentum passes 1 exactly once")
def unique(proof: Proof) -> None:
    proof.assume(*DECLINE, LONG_LIVED)
    ends = remote_past["momentum"], remote_future["momentum"]
    exists = proof.step("existence", equal(M(neutral), 1), intermediate_value(neutral), *ends)
    with proof.suppose(Relation(x, ">", neutral)):
        later = falling["later"].at({t1: neutral, t2: x})
        after = proof.step("after it", Relation(M(x), "<", 1), sign, exists, later)
    with proof.suppose(Relation(x, "<", neutral)):
        earlier = falling["later"].at({t1: x, t2: neutral})
        either = cases(Relation(M(x), ">", 1), Relation(M(x), "<=", 1))
        before = proof.step("before it", Relation(M(x), ">", 1), either, exists, earlier)
    with proof.suppose(equal(x, neutral)):
        at = proof.step("at it", equal(M(x), 1), substitution, exists)
    position = cases(*(Relation(x, op, neutral) for op in "<=>"))
    for name, level, order in (
        ("too early", ">", "<"),
        ("too late", "<", ">"),
        ("unique", "=", "="),
    ):
        with proof.suppose(Relation(M(x), level, 1)):
            proof.step(name, Relation(x, order, neutral), position, before, at, after)


def _between(early: Expr, late: Expr) -> tuple[Fact, Fact]:
    return unique["too early"].at({x: early}), unique["too late"].at({x: late})


@derivation("neutral.abrupt", "The neutral time after an abrupt decline")
def abrupt(proof: Proof) -> None:
    proof.assume(*POPULATION, LONG_LIVED)
    jump = time_when_largest_is(mu)
    early, late = jump - delta, jump + delta
    with proof.suppose(*chain(0, "<", delta, "<", mu)):
        high = abrupt_limit["it is below age mu"].at({t: early})
        low = abrupt_limit["it is above age mu"].at({t: late})
        level = proof.step("the plateau", Relation(high.value, ">", 1), sign)
        above, below = Relation(M(early), ">", 1), Relation(M(late), "<", 1)
        sides = (
            proof.step("before the jump", Eventually(above, ABRUPT), eventually, level, high),
            proof.step("after the jump", Eventually(below, ABRUPT), eventually, low),
        )
    limit = Tends(neutral, ABRUPT, jump)
    proof.step("limit", limit, squeeze(early, late, delta), *sides, *_between(early, late))


@derivation("neutral.slow", "The neutral time has a finite limit as k tends to 0, and a slope")
def slow(proof: Proof) -> None:
    proof.assume(*POPULATION, LONG_LIVED)
    steep = second_order["mean age"], second_order["steepness"]

    def trap(name: str, term: Expr, value: Expr, expansion: Fact, direction: int) -> None:
        """Just before and just after the guess, M - 1 has opposite signs."""
        sides, times = [], []
        with proof.suppose(delta > 0):
            for side, offset in (("below", -delta), ("above", delta)):
                known = expansion.at({x: offset})
                quotient = known.statement.terms[0]
                claim = Relation(quotient, "<" if side == "below" else ">", 0)
                near = Eventually(claim, FROM_BELOW)
                sides.append(proof.step(f"{name}, from {side}", near, eventually, *steep, known))
                times += [momentum.args[0] for momentum in quotient.atoms(M)]
        using = _between(*times[::direction])
        rule = squeeze(value - delta, value + delta, delta)
        proof.step(name, Tends(term, FROM_BELOW, value), rule, *steep, *sides, *using)

    trap("limit", neutral, neutral_limit, second_order["first order"], 1)
    trap("slope", (neutral - neutral_limit) / k, neutral_slope, second_order["second order"], -1)
