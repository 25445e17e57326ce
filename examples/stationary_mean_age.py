"""In a stationary population, the mean age equals the mean remaining life.

pseudostable verify examples/stationary_mean_age.py
"""

from sympy import Integral, Lambda, exp, oo, symbols

from pseudostable.proofs import Converges, ForAll, arbitrary, define, derivation, equal, evaluator

a, x = symbols("a x", real=True)

l = arbitrary("l", Lambda(a, exp(-a)))
e = define("e", (x,), lambda: Integral(l(a), (a, x, oo)) / l(x))
c = define("c", (x,), lambda: l(x) / Integral(l(a), (a, 0, oo)))


@derivation("stationary.mean-age", "Life lived equals life left")
def lived_and_left(proof):
    proof.assume(ForAll((a,), (a >= 0,), l(a) > 0), Converges(Integral(a * l(a), (a, 0, oo))))
    left, lived = Integral(e(x) * c(x), (x, 0, oo)), Integral(x * c(x), (x, 0, oo))
    proof.step("change the order", equal(left, lived))


if __name__ == "__main__":
    print(evaluator(lived_and_left)(l=Lambda(a, exp((1 - exp(a / 10)) / 1000)), digits=20))
