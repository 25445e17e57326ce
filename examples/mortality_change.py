"""Momentum from a fall in mortality after the last age of childbearing.

Births stay as they are, so a stationary population grows by the ratio of the life expectancies.

pseudostable verify examples/mortality_change.py
"""

from sympy import Integral, Lambda, Symbol, exp

from pseudostable.proofs import (
    Approach,
    ForAll,
    Relation,
    Tends,
    additivity,
    arbitrary,
    chain,
    define,
    derivation,
    equal,
    evaluator,
    lhopital,
    pointwise,
    sign,
    substitution,
)

a, delta = Symbol("a", real=True), Symbol("delta", real=True)
beta, omega = Symbol("beta", positive=True), Symbol("omega", positive=True)

l = arbitrary("l", Lambda(a, exp(-a / omega)))
ALIVE = ForAll((a,), chain(0, "<=", a, "<", omega), Relation(l(a), ">", 0))

# From age beta on, the death rate is lower by delta.
young, old = Integral(l(a), (a, 0, beta)), Integral(l(a), (a, beta, omega))
older = Integral(exp(delta * (a - beta)) * l(a), (a, beta, omega))
e0 = define("e0", (), lambda: Integral(l(a), (a, 0, omega)), given=(omega,), latex="e_0")()
M = define("M", (delta,), lambda: (young + older) / e0, given=(beta, omega))


@derivation("mortality.momentum", "Momentum from lower mortality at old ages")
def momentum(proof):
    proof.assume(beta < omega, ALIVE)
    split = proof.step("young and old", equal(e0, young + old), additivity)
    with proof.suppose(delta > 0):
        more = proof.step("more survive", Relation(older, ">", old), pointwise(a, beta, omega))
        proof.step("growth", Relation(M(delta), ">", 1), sign, split, more)
    proof.step("momentum", equal(M(delta), 1 + (older - old) / e0), substitution, split)


@derivation("mortality.small", "A small fall in mortality")
def small_change(proof):
    proof.assume(beta < omega, ALIVE)
    years_past_beta = Integral((a - beta) * l(a), (a, beta, omega))
    gain = Tends((M(delta) - M(0)) / delta, Approach(delta, 0, +1), years_past_beta / e0)
    proof.step("first order", gain, lhopital())


if __name__ == "__main__":
    survival = Lambda(a, exp((1 - exp(a / 9)) / 10_000))
    print(evaluator(momentum)(l=survival, delta="0.005", beta=50, omega=110, digits=20))
