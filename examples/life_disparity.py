"""Life disparity, and Keyfitz's entropy as the elasticity of life expectancy.

pseudostable verify examples/life_disparity.py
"""

from sympy import Derivative, Integral, Lambda, exp, log, oo, symbols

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

a, x, delta = symbols("a x delta", real=True)

l = arbitrary("l", Lambda(a, exp(-a)), smooth=1)
mu = define("mu", (a,), lambda: -Derivative(l(a), a) / l(a))
e = define("e", (x,), lambda: Integral(l(a), (a, x, oo)) / l(x))
years_lost = define("e^dagger", (), lambda: Integral(e(x) * mu(x) * l(x), (x, 0, oo)))()

LIFE_TABLE = (
    equal(l(0), 1),
    ForAll((a,), (a >= 0,), l(a) > 0),
    ForAll((a,), (a >= 0,), l(a).diff(a) <= 0),
    Converges(Integral(l(a), (a, 0, oo))),
    Converges(years_lost),
)


@derivation("disparity.years-lost", "The mean years of life lost at death")
def disparity(proof):
    proof.assume(*LIFE_TABLE)
    hazard = Integral(mu(x), (x, 0, a))
    with proof.suppose(a > 0):
        cumulative = proof.step("the cumulative hazard", equal(hazard, -log(l(a))))
    by_age_lived = Integral(l(a) * hazard, (a, 0, oo))
    swap = proof.step("change the order", equal(years_lost, by_age_lived))
    entropy = -Integral(l(a) * log(l(a)), (a, 0, oo))
    same = proof.step("put in the hazard", equal(by_age_lived, entropy), cumulative)
    proof.step("life disparity", equal(years_lost, entropy), swap, same)


# The force of mortality is multiplied by 1 + delta at all ages.
e0 = define("e_0", (delta,), lambda: Integral(l(a) ** (1 + delta), (a, 0, oo)))
H = define("H", (), lambda: years_lost / e(0))()


@derivation("disparity.entropy", "Keyfitz's entropy is an elasticity")
def elasticity(proof):
    change = Integral(l(a) ** (1 + delta) * log(l(a)), (a, 0, oo))
    proof.assume(*LIFE_TABLE, equal(delta, 0), Dominated(change, delta))
    slope = Derivative(e0(delta), delta)
    known = proof.step("under the integral sign", equal(slope, change))
    proof.step("elasticity", equal(slope / e0(delta), -H), known, disparity.result)


if __name__ == "__main__":
    print(evaluator(disparity)(l=Lambda(a, exp((1 - exp(a / 10)) / 1000)), digits=20))
