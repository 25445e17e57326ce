"""Lotka's equation has exactly one real root.

pseudostable verify examples/lotka_root.py
"""

from sympy import Integral, Lambda, exp, oo, symbols

from pseudostable.proofs import (
    Approach,
    ForAll,
    Relation,
    Tends,
    arbitrary,
    chain,
    define,
    derivation,
    equal,
    evaluator,
    squeeze,
    zero_of,
)

a, r, s = symbols("a r s", real=True)
alpha, beta = symbols("alpha beta", positive=True)

phi = arbitrary("phi", Lambda(a, exp(-a)))
psi = define(
    "psi", (r,), lambda: Integral(exp(-r * a) * phi(a), (a, alpha, beta)), given=(alpha, beta)
)
rho = zero_of("rho", psi(r) - 1, r, -oo, oo)


@derivation("lotka.root", "Lotka's equation has exactly one real root")
def root(proof):
    proof.assume(alpha < beta, ForAll((a,), chain(alpha, "<", a, "<", beta), phi(a) > 0))
    R0 = proof.step("net reproduction", equal(psi(0), Integral(phi(a), (a, alpha, beta)))).value
    earliest = exp(-r * alpha) * R0
    with proof.suppose(r > 0):
        below = proof.step("a bound above", Relation(psi(r), "<=", earliest))
    with proof.suppose(r < 0):
        above = proof.step("a bound below", Relation(psi(r), ">=", earliest))
    small = proof.step(
        "it vanishes", Tends(psi(r), Approach(r, oo), 0), squeeze(0, earliest), below
    )
    large = proof.step(
        "it explodes", Tends(psi(r), Approach(r, -oo), oo), squeeze(earliest, oo), above
    )
    exists = proof.step("there is a root", equal(psi(rho), 1), small, large)
    with proof.suppose(r < s):
        falls = proof.step("it falls", Relation(psi(r), ">", psi(s)))
    with proof.suppose(equal(psi(r), 1)):
        either_side = falls.at({s: rho}), falls.at({r: rho, s: r})
        proof.step("and no other", equal(r, rho), exists, *either_side)


if __name__ == "__main__":
    maternity = Lambda(a, (a - 15) * (45 - a) / 3000)
    print(evaluator(root["net reproduction"])(phi=maternity, alpha=15, beta=45))
