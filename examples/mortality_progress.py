"""The change of life expectancy over time, from the rates of progress against mortality.

pseudostable verify examples/mortality_progress.py
"""

from sympy import Abs, Derivative, Integral, Lambda, exp, oo, symbols

from pseudostable.proofs import (
    Converges,
    Dominated,
    ForAll,
    arbitrary,
    define,
    derivation,
    equal,
    evaluator,
)

a, t, x = symbols("a t x", real=True)

mu = arbitrary("mu", Lambda((a, t), exp(-t)), smooth=1)
l = define("l", (a, t), lambda: exp(-Integral(mu(x, t), (x, 0, a))))
e = define("e", (x, t), lambda: Integral(l(a, t), (a, x, oo)) / l(x, t))
e0 = define("e_0", (t,), lambda: Integral(l(a, t), (a, 0, oo)))
rho = define("rho", (x, t), lambda: -Derivative(mu(x, t), t) / mu(x, t))


@derivation("progress.e0", "Life expectancy rises by the years that averted deaths would have lost")
def progress(proof):
    change = Derivative(mu(x, t), t)
    proof.assume(
        ForAll((a,), (a >= 0,), mu(a, t) > 0),
        Converges(e0(t)),
        Dominated(Integral(Derivative(l(a, t), t), (a, 0, oo)), t),
        Converges(Integral(l(a, t) * Integral(Abs(change), (x, 0, a)), (a, 0, oo))),
    )
    rise = Derivative(e0(t), t)
    by_age_lived = -Integral(l(a, t) * Integral(change, (x, 0, a)), (a, 0, oo))
    slope = proof.step("under the integral sign", equal(rise, by_age_lived))
    saved = Integral(rho(x, t) * mu(x, t) * l(x, t) * e(x, t), (x, 0, oo))
    swap = proof.step("change the order", equal(by_age_lived, saved))
    proof.step("rates of progress", equal(rise, saved), slope, swap)


if __name__ == "__main__":
    gompertz = Lambda((a, t), exp(a / 10 - t / 50) / 10_000)
    print(evaluator(progress)(mu=gompertz, t=0, digits=20))
