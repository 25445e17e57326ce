"""If the hazard never falls, a faster decline makes M steeper: Proposition 2."""

from sympy import Derivative, Integral, Lambda, exp

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import (
    algebra,
    antiderivative,
    cases,
    differentiation,
    pointwise,
    sign,
    substitution,
)
from ..kernel.statements.forms import ForAll, Relation, chain, equal
from ..kernel.terms.calculus import substitute
from ..kernel.terms.named import arbitrary, define
from ..symbols import a, k, mu, omega, t, x, y, z
from .age_structure import MODEL, D, M, g, weight
from .derivatives import A, d2M, dM, variance
from .gaussian import centre
from .model import DECLINE, RECTANGULAR, l
from .remote_times import mean_age_range

hazard = arbitrary("hazard", Lambda(a, 0), Lambda(a, 2 / omega), latex="h")
surviving = exp(-Integral(hazard(z), (z, 0, x)))
RISING_HAZARD = (
    ForAll((x,), chain(0, "<=", x, "<=", omega), equal(l(x), surviving)),
    ForAll((x, y), chain(0, "<=", x, "<=", y, "<=", omega), Relation(hazard(x), "<=", hazard(y))),
)
NO_DEATHS = {**RECTANGULAR, hazard: Lambda(a, 0)}

d3M = define("M'''", (t,), lambda: Derivative(M(t), t, 3), given=MODEL)
STEEPEST = (Relation(dM(t), "<", 0), equal(d2M(t), 0), Relation(d3M(t), ">=", 0))
"""What holds at a time at which M falls fastest."""


@derivation("steepness.variance", "If the hazard never falls, ages vary less than births do")
def narrow(proof: Proof) -> None:
    """Integrate by parts. The hazard adds its covariance with age, which is not negative."""
    proof.assume(*DECLINE, *RISING_HAZARD)
    proof.instance(NO_DEATHS)
    with proof.suppose(*chain(0, "<=", x, "<=", omega)):
        law = proof.step("survival", equal(l(x), surviving), sign)
    survival = substitute(surviving, {x: a})
    with proof.suppose(*chain(0, "<", y, "<", omega)):
        growth = 1 + (a - y) * (k / mu * (a - centre()) - hazard(a))
        ends = (omega - y) * g(omega, t) * substitute(surviving, {x: omega}) + y
        smooth, whole = weight(0, omega, growth * survival), weight(0, omega, growth * l(a))
        rule = antiderivative((a - y) * g(a, t) * survival, a)
        using = (
            proof.step("by parts", equal(smooth, ends), rule),
            proof.step(
                "in terms of l",
                equal(whole, smooth),
                pointwise(x, 0, omega, then=substitution),
                law,
            ),
            proof.step("the ends", Relation(ends, ">", 0), sign),
        )
        positive = proof.step("it is positive", Relation(whole, ">", 0), sign, *using)
        covariance = weight(0, omega, (a - y) * (hazard(a) - hazard(y)) * l(a))
        sides = pointwise(a, 0, omega, then=cases(a <= y, a > y))
        together = proof.step("age and hazard rise together", Relation(covariance, ">=", 0), sides)
        both = proof.step(
            "so is their sum", Relation(whole + covariance, ">", 0), sign, positive, together
        )
    at_mean, room = both.at({y: A(t)}), 1 + k * variance(t) / mu
    same = proof.step("at the mean age", equal(at_mean.relation.lhs, room * D(t)), algebra)
    using = mean_age_range["below omega"], at_mean, same
    product = proof.step("times the population", Relation(room * D(t), ">", 0), sign, *using)
    proof.step("variance", Relation(room, ">", 0), sign, product)


@derivation("steepness.heat", "The slope of M obeys a heat equation in k")
def heat(proof: Proof) -> None:
    proof.assume(*DECLINE)
    drift = (A(t) - centre()) * d2M(t) - (1 + k * variance(t) / mu) * dM(t)
    change = mu / (2 * k**2) * d3M(t) - drift / k
    proof.step("heat equation", equal(Derivative(dM(t), k), change), differentiation)


@derivation("steepness.rising-hazard", "If the hazard never falls, a faster decline steepens M")
def steeper(proof: Proof) -> None:
    """M′ is negative, so it steepens as k falls if it rises with k."""
    proof.assume(*DECLINE, *RISING_HAZARD, *STEEPEST)
    proof.instance({k: -1, mu: 1, omega: 3, **NO_DEATHS})
    room = narrow.result.relation.lhs
    change = mu / (2 * k**2) * d3M(t) + room * dM(t) / k
    using = (
        proof.step("no drift", equal(Derivative(dM(t), k), change), substitution, heat.result),
        proof.step("it is positive", Relation(change, ">", 0), sign, narrow.result),
    )
    proof.step("steeper", Relation(Derivative(dM(t), k), ">", 0), sign, *using)
