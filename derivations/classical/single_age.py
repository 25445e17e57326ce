"""From Preston and Guillot to the pseudostable paper's (6) and (14): all births at one age."""

from sympy import Integral, Lambda

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import additivity, algebra, limit_laws, pointwise, sign, substitution
from ..kernel.statements.forms import Approach, ForAll, Relation, Tends, chain, equal
from ..kernel.terms.calculus import specialise, substitute
from ..momentum import model
from ..momentum.age_structure import D, M, g
from ..symbols import a, alpha, beta, delta, mu, t, x, y, z
from .replacement import REPLACES, K, final, to_come
from .reproductive_value import H
from .symbols import A, e0, nu
from .transition import LATE_START, childless_until_alpha, elders_value

_LIVED = ForAll((z,), chain(0, "<=", z, "<=", beta), Relation(H(z), ">=", 0))
_BEARS = ForAll((z,), chain(0, "<=", z, "<=", beta), Relation(final(z), ">=", 0))


@derivation("single-age.bounds", "The momentum when childbearing is confined to a span of ages")
def bounds(proof: Proof) -> None:
    proof.assume(*chain(0, "<", alpha, "<", beta))
    worth = H(y) * to_come(y)
    young, old = Integral(worth, (y, 0, alpha)), Integral(worth, (y, alpha, beta))
    whole = proof.step("girls and women", equal(K, e0 / nu * (young + old)), additivity)
    with proof.suppose(childless_until_alpha(final), REPLACES):
        proof.instance(LATE_START)
        girls = proof.step(
            "each girl has one daughter",
            equal(young, Integral(H(y), (y, 0, alpha))),
            pointwise(x, 0, alpha, then=substitution),
            elders_value["a girl has all to come"].at({A: x}),
        )
    with proof.suppose(REPLACES, _BEARS, *chain(0, "<", x, "<", beta)):
        past = Integral(final(a), (a, 0, x))
        both = proof.step("past and future", equal(past + to_come(x), REPLACES.lhs), additivity)
        at_most = proof.step("no woman has more", Relation(to_come(x), "<=", 1), sign, both)
    with proof.suppose(_LIVED, _BEARS, REPLACES):
        least = proof.step("women, at least", Relation(old, ">=", 0), sign)
        everyone = Relation(old, "<=", Integral(H(y), (y, alpha, beta)))
        most = proof.step("women, at most", everyone, pointwise(x, alpha, beta), at_most)
        with proof.suppose(childless_until_alpha(final)):
            lower = Relation(K, ">=", e0 / nu * girls.value)
            proof.step("lower bound", lower, sign, whole, girls, least)
            upper = Relation(K, "<=", e0 / nu * (girls.value + most.value))
            proof.step("upper bound", upper, sign, whole, girls, most)


@derivation("single-age.momentum", "The momentum when all births take place at age mu")
def single_age(proof: Proof) -> None:
    """The span closes on mu, and the mean age nu lies within it."""
    span = {alpha: mu - delta, beta: mu + delta}
    limit = e0 / mu * Integral(H(y), (y, 0, mu))
    for name, oldest in (("lower bound", beta), ("upper bound", alpha)):
        bound = substitute(substitute(bounds[name].value, {nu: oldest}), span)
        proof.step(name, Tends(bound, Approach(delta, 0, 1), limit), limit_laws)
    with proof.suppose(*model.POPULATION):
        pseudostable = specialise(limit, {H: Lambda(y, g(y, t) / D(t))})
        proof.step(
            "a pseudostable population",
            equal(substitute(pseudostable, {e0: model.e0}), M(t)),
            algebra,
        )
