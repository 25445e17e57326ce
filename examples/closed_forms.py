"""Life expectancy in closed form under the laws of Gompertz and of Weibull.

pseudostable verify examples/closed_forms.py
"""

from sympy import Integral, exp, expint, gamma, oo, symbols

from pseudostable.proofs import derivation, equal, evaluator

s, x = symbols("s x", real=True)
a, b, k, scale = symbols("a b k theta", positive=True)


@derivation("gompertz.e0", "Life expectancy under Gompertz's law")
def gompertz(proof):
    survival = exp(-Integral(a * exp(b * s), (s, 0, x)))
    proof.step("e0", equal(Integral(survival, (x, 0, oo)), exp(a / b) * expint(1, a / b) / b))


@derivation("weibull.e0", "Life expectancy under Weibull's law")
def weibull(proof):
    survival = exp(-((x / scale) ** k))
    proof.step("e0", equal(Integral(survival, (x, 0, oo)), scale * gamma(1 + 1 / k)))


if __name__ == "__main__":
    print(evaluator(gompertz)(a="0.0001", b="0.1", digits=20))
    print(evaluator(weibull)(k=7, theta=85, digits=20))
