"""Populations that are not stable: age groups, and the stable and non-stable parts of momentum."""

from sympy import Integral, exp, factor

from ..guessing import written_out
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import algebra, antiderivative, substitution
from ..kernel.statements.forms import Relation, equal
from ..kernel.terms.calculus import meaning, specialise
from ..kernel.terms.named import define
from ..symbols import a, beta, r, x, y
from .replacement import FINAL_MEAN, STABLE, K, to_come
from .reproductive_value import SURVIVORS, H, Q, ahead, l, mean_age
from .symbols import b, c0, c1, e0, n, nu, w

share = define("c", (x,), lambda: H(x) * l(x))
"""The age distribution of a population of size 1."""
stationary_share = define("c_0", (x,), lambda: l(x) / e0, given=(e0,), latex="c_0")
weight = define("w", (x,), lambda: to_come(x) / nu, given=(nu, beta))


@derivation("observed.weights", "Preston and Guillot's weights")
def weights(proof: Proof) -> None:
    with proof.suppose(beta > 0, SURVIVORS):
        weighted = Integral(share(x) / stationary_share(x) * weight(x), (x, 0, beta))
        proof.step("momentum", equal(K, weighted), algebra)
    with proof.suppose(FINAL_MEAN):
        parts = x * weight(x) - Integral(FINAL_MEAN.rhs.function, (a, x, beta)) / nu
        whole = equal(Integral(weight(x), (x, 0, beta)), 1)
        proof.step("the weights add up to 1", whole, antiderivative(parts, x))


@derivation("observed.groups", "Preston and Guillot's formula for age groups")
def groups(proof: Proof) -> None:
    """One group of width n from age x. It has c0 of the daughters, evenly, and later groups c1;
    its share of the population is w times its share of the stationary one."""
    ages = Integral(a * c0 / n, (a, x, x + n))
    proof.step("its part of the mean age", equal(ages, factor(written_out(ages))), algebra)
    left = c1 + Integral(c0 / n, (a, y, x + n))
    part = Integral(w * left / nu, (y, x, x + n))
    proof.step("its part of the momentum", equal(part, factor(written_out(part))), algebra)


stable_part = define("K_s", (), lambda: specialise(K, STABLE), given=(b, e0, nu, r, beta))()
"""The momentum of the stable population with the same rates."""
excess = define("X", (x,), lambda: H(x) / (b * exp(-r * x)) - 1, given=(b, r))
"""By how much the share of an age exceeds its stable share, relatively."""


@derivation("observed.split", "Stable and non-stable momentum")
def split(proof: Proof) -> None:
    """Q is the non-stable part. The product misses by the two ways of weighting the excess."""
    proof.assume(beta > 0, Relation(mean_age, ">", 0))
    parts = x * ahead(x) - Integral(meaning(mean_age).function, (a, x, beta))
    total = equal(Integral(ahead(x), (x, 0, beta)), mean_age)
    unit = proof.step("stable weights", total, antiderivative(parts, x))
    stable_weight = ahead(x) / mean_age
    non_stable = equal(Q, 1 + Integral(excess(x) * stable_weight, (x, 0, beta)))
    part = proof.step("non-stable momentum", non_stable, substitution, unit)
    proof.step("a stable start has none", equal(specialise(Q, STABLE), 1), substitution, unit)
    gap = b * e0 * exp(-r * x) * weight(x) - stable_part * stable_weight
    product = equal(K, stable_part * Q + Integral(excess(x) * gap, (x, 0, beta)))
    proof.step("total momentum", product, substitution, unit, part)
