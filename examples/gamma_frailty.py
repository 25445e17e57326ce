"""Gamma frailty: the hazard of a population whose members differ, and its plateau.

pseudostable verify examples/gamma_frailty.py
"""

from sympy import Derivative, Integral, Lambda, exp, gamma, oo, symbols

from pseudostable.proofs import (
    Approach,
    ForAll,
    Tends,
    arbitrary,
    define,
    derivation,
    equal,
    evaluator,
)

s, x, z = symbols("s x z", real=True)
a, b, k = symbols("a b k", positive=True)

# Frailty z has mean 1 and variance 1/k, and multiplies the baseline hazard mu.
f = define("f", (z,), lambda: k**k * z ** (k - 1) * exp(-k * z) / gamma(k), given=(k,))
L = define("L", (s,), lambda: Integral(f(z) * exp(-s * z), (z, 0, oo)), given=(k,))
mu = arbitrary("mu", Lambda(x, exp(x)))
H = define("H", (x,), lambda: Integral(mu(s), (s, 0, x)))
hazard = define("mubar", (x,), lambda: -Derivative(L(H(x)), x) / L(H(x)), given=(k,))


@derivation("frailty.hazard", "The population's hazard under gamma frailty")
def population(proof):
    proof.assume(ForAll((s,), (s >= 0,), mu(s) >= 0), x > 0)
    with proof.suppose(s >= 0):
        share = k / (k + s)
        alive = proof.step("survivors", equal(L(s), share**k))
        frail = proof.step(
            "their frailty", equal(Integral(z * f(z) * exp(-s * z), (z, 0, oo)), share ** (k + 1))
        )
    at_x = {s: H(x)}
    proof.step("hazard", equal(hazard(x), mu(x) / (1 + H(x) / k)), alive.at(at_x), frail.at(at_x))


@derivation("frailty.plateau", "Under Gompertz mortality it levels off")
def plateau(proof):
    gompertz = population.result.where({mu: Lambda(x, a * exp(b * x))})
    logistic = a * exp(b * x) / (1 + a / (b * k) * (exp(b * x) - 1))
    with proof.suppose(x > 0):
        curve = proof.step("a logistic curve", equal(gompertz.relation.lhs, logistic), gompertz)
    proof.step("plateau", Tends(curve.value, Approach(x, oo), b * k))


if __name__ == "__main__":
    print(evaluator(population)(mu=Lambda(x, exp(x / 10) / 10_000), k=7, x=100, digits=20))
