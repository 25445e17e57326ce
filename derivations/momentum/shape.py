"""The shape of M: it rises to at most one peak, and from there falls for good."""

from sympy import Derivative, Expr

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import (
    additivity,
    algebra,
    barrier,
    cases,
    eventually,
    intermediate_value,
    pointwise,
    sign,
    substitution,
)
from ..kernel.statements.forms import Eventually, Relation, chain, equal
from ..kernel.terms.named import zero_of
from ..symbols import a, lam, mu, omega, t, t1, t2, x, y, y1, y2
from .age_structure import D, M, N, weight
from .concentration import PAST, W, beyond, upper_tail
from .derivatives import ageing, dM, gap, slope, variance, variance_young
from .model import DECLINE, POPULATION, e0, l
from .windows import between


def young(factor: Expr | int) -> Expr:
    """What the ages below mu add to N - lambda*D, weighted by a factor."""
    return weight(0, mu, factor * (1 - lam * l(a)))


def old(factor: Expr | int) -> Expr:
    return weight(mu, omega, -factor * lam * l(a))


@derivation("shape.mean-ages", "The young are younger than everyone, unless they outlive them")
def mean_ages(proof: Proof) -> None:
    """Weigh N - lambda*D by a - mu, which changes sign where its integrand does."""
    proof.assume(*POPULATION, equal(N(t), lam * D(t)), lam > 0)
    whole = weight(0, mu, a - mu) - lam * weight(0, omega, (a - mu) * l(a))
    split = proof.step("two ranges", equal(whole, young(a - mu) + old(a - mu)), additivity)
    total = proof.step("in mean ages", equal(whole, -N(t) * gap(t)), substitution)
    above = proof.step("above mu", Relation(old(a - mu), "<", 0), sign)
    with proof.suppose(lam <= 1):
        below = Relation(young(a - mu), "<=", 0)
        using = proof.step("below mu", below, pointwise(a, 0, mu)), above, split, total
        proof.step("gap", Relation(gap(t), ">", 0), sign, *using)


@derivation("shape.falling", "Once the momentum is at most e0/mu, it falls for good")
def falling(proof: Proof) -> None:
    proof.assume(*DECLINE)
    with proof.suppose(Relation(M(t), "<=", e0 / mu)):
        fewer = proof.step("numerator", Relation(N(t) / D(t), "<=", 1), sign)
        using = fewer, mean_ages.result.at({lam: N(t) / D(t)})
        older = proof.step("mean ages", Relation(gap(t), ">", 0), sign, *using)
        falls = proof.step("slope", Relation(dM(t), "<", 0), sign, older, slope.result)
    with proof.suppose(Relation(M(t1), "<=", e0 / mu), t1 < t2):
        rule = barrier(M(t) - M(t1), t, t1, t2)
        proof.step("later", Relation(M(t2), "<", M(t1)), rule, falls)


@derivation("shape.variances", "Where the mean ages agree, the young have the smaller variance")
def variances(proof: Proof) -> None:
    """Now the integrand of N - lambda*D changes sign twice, so weigh it by a quadratic."""
    proof.assume(*POPULATION, equal(N(t), lam * D(t)), lam > 1)
    whole = N(t) - lam * D(t)
    split = proof.step("two ranges", equal(whole, young(1) + old(1)), additivity)
    above = proof.step("above mu", Relation(old(1), "<", 0), sign)
    surplus = proof.step("below mu", Relation(young(1), ">", 0), sign, split, above)
    most = Relation(young(1), "<=", weight(0, mu) * (1 - lam * l(mu)))
    ends = proof.step("at its largest", most, pointwise(a, 0, mu))
    product = proof.step("so that is positive", Relation(most.rhs, ">", 0), sign, surplus, ends)
    last = proof.step("at age mu", Relation(lam * l(mu), "<", 1), sign, product)
    crossing = zero_of("a0", 1 - lam * l(x), x, 0, mu, latex="a_0")
    exists = intermediate_value(crossing)
    found = [
        proof.step(name, claim, exists, last)
        for name, claim in (
            ("the first change of sign", equal(lam * l(crossing), 1)),
            ("it is after birth", Relation(crossing, ">", 0)),
            ("it is before mu", Relation(crossing, "<", mu)),
        )
    ]
    with proof.suppose(*chain(0, "<", y, "<", mu), equal(lam * l(y), 1), equal(gap(t), 0)):
        quadratic = (a - y) * (a - mu)
        moment = weight(0, mu, quadratic) - lam * weight(0, omega, quadratic * l(a))
        sides = pointwise(a, 0, mu, then=cases(a <= y, a > y))
        spread = N(t) * (variance_young(t) - variance(t))
        using = (
            proof.step("weighted", equal(moment, young(quadratic) + old(quadratic)), additivity),
            proof.step("weighted below mu", Relation(young(quadratic), "<=", 0), sides),
            proof.step("weighted above mu", Relation(old(quadratic), "<", 0), sign),
        )
        negative = proof.step("together", Relation(moment, "<", 0), sign, *using)
        same = proof.step("in variances", equal(moment, spread), substitution)
        claim = Relation(variance(t), ">", variance_young(t))
        given = proof.step("given the change of sign", claim, sign, negative, same)
    with proof.suppose(equal(gap(t), 0)):
        proof.step("variances", claim, sign, *found, given.at({y: crossing}))


@derivation("shape.unimodal", "The momentum has at most one peak")
def unimodal(proof: Proof) -> None:
    proof.assume(*DECLINE)
    ratio = N(t) / D(t)
    with proof.suppose(equal(gap(t), 0)):
        older = mean_ages.result.at({lam: ratio})
        high = proof.step(
            "above e0/mu", Relation(ratio, ">", 1), cases(ratio > 1, ratio <= 1), older
        )
        wider = variances.result.at({lam: ratio})
        rise = Derivative(gap(t), t)
        rate = ageing["everyone"].value - ageing["young"].value
        known = proof.step("rate of the gap", equal(rise, rate), algebra)
        opens = proof.step("the gap opens", Relation(rise, ">", 0), sign, high, wider, known)
    with proof.suppose(Relation(dM(t1), "<=", 0), t1 < t2):
        start = proof.step("at first", Relation(gap(t1), ">=", 0), sign, slope.result.at({t: t1}))
        rule = barrier(-gap(t), t, t1, t2)
        later = proof.step("later", Relation(gap(t2), ">", 0), rule, start, opens)
        proof.step("slope", Relation(dM(t2), "<", 0), sign, later, slope.result.at({t: t2}))


@derivation("shape.overshoot", "With any mortality below age mu, the momentum exceeds e0/mu")
def overshoot(proof: Proof) -> None:
    proof.assume(*DECLINE, *chain(0, "<", y, "<", mu), Relation(l(y), "<", 1))
    ranges = (0, y), (y, mu), (mu, omega)
    alive = sum(weight(low, high, l(a)) for low, high in ranges)
    using = (
        proof.step("three ranges", equal(D(t), alive), additivity),
        proof.step("two ranges", equal(N(t), W(0, y) + W(y, mu)), additivity),
        between("at most all", 0, y),
        between("at most", y, mu),
        between("at most all", mu, omega),
    )
    margin = 1 - l(y) - beyond(y, mu)
    least = proof.step("surplus", Relation(N(t) - D(t), ">=", margin * W(y, mu)), sign, *using)
    with proof.suppose(Relation(margin, ">", 0)):
        high = proof.step("if the old are few", Relation(M(t), ">", e0 / mu), sign, least)
    tail = upper_tail["remote past"].at({y1: y, y2: mu})
    proof.step("remote past", Eventually(high.relation, PAST), eventually, tail, high)
