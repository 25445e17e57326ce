"""M6 and M7: survival rises by the factor exp(k a) as fertility falls."""

from sympy import Lambda, exp

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import algebra, sign, substitution
from ..kernel.statements.forms import ForAll, Relation, chain, equal
from ..kernel.terms.calculus import meaning, substitute
from ..symbols import a, beta, k, r, z
from .approximations import CHANGES, FRAUENTHAL, frauenthal, shortcut
from .replacement import LOTKA, REPRODUCTION, final, keyfitz, over_ages, stable_start
from .reproductive_value import phi
from .symbols import R0, R1, L, T, b, e0, e1, nu


@derivation("survival.gain", "M6: the ultimate size when survival rises too")
def gain(proof: Proof) -> None:
    """Under the new survival the population is one that had grown at r + k.

    Fertility must be divided by the new net reproduction rate R1, for R0 would leave it growing.
    """
    raised = exp(k * a) * phi(a)
    proof.assume(LOTKA, equal(R1, over_ages(raised)))
    bearing = ForAll((z,), chain(0, "<", z, "<", beta), Relation(phi(z), ">", 0))
    with proof.suppose(k > 0, beta > 0, bearing):
        extra = Relation(over_ages((exp(k * a) - 1) * phi(a)), ">", 0)
        more = proof.step("more daughters", extra, sign)
        with proof.suppose(REPRODUCTION):
            proof.step("R0 is not enough", Relation(R1, ">", R0), sign, more)
    with proof.suppose(equal(nu, over_ages(a * raised) / R1), Relation(r + k, "!=", 0)):
        general = stable_start.result.at({r: r + k, e0: e1, L: 1 / R1})
        general = general.where({final: Lambda(a, raised / R1)})
        proof.step("ultimate size", general.relation, substitution, general)


M7 = shortcut("M7", lambda: exp(k * T) * substitute(meaning(FRAUENTHAL), {b: R0 / e0}), k, R0, r)


@derivation("survival.shortcuts", "M7, from M6 as published")
def shortcuts(proof: Proof) -> None:
    """The paper keeps e0, mu and R0, and takes every mother's gain to be that at age T."""
    proof.assume(*CHANGES)
    published = exp(k * T) * keyfitz.result.value
    dropped = b * e0 / R0 * frauenthal.result.value / FRAUENTHAL
    proof.step("the factor that M7 drops", equal(published, M7 * dropped), algebra)
