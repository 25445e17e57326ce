"""Standard results that no derivation of ours has, written as a user would write them."""

from sympy import Derivative, Integral, Lambda, Rational, exp, log, oo, symbols

from pseudostable.derivations.kernel.rules import subdivision
from pseudostable.proofs import (
    Approach,
    Converges,
    ForAll,
    Relation,
    Tends,
    additivity,
    algebra,
    antiderivative,
    arbitrary,
    by_parts,
    chain,
    define,
    derivation,
    differentiation,
    equal,
    improper_integral,
    lhopital,
    limit_laws,
    mean_value,
    pointwise,
    sign,
    substitution,
)

a, r, t, u, x = symbols("a r t u x", real=True)
b, c, m, K, n, omega, s2 = symbols("b c m K n omega sigma2", positive=True)


@derivation("textbook.gompertz", "Gompertz mortality")
def gompertz(proof):
    survival = exp(-(b / c) * (exp(c * x) - 1))
    hazard = b * exp(c * x)
    proof.step("hazard", equal(-Derivative(survival, x) / survival, hazard), differentiation)
    total = equal(Integral(hazard.subs(x, a), (a, 0, x)), -log(survival))
    proof.step("cumulative", total, antiderivative(b / c * exp(c * a), a))
    proof.step("all die", Tends(survival, Approach(x, oo), 0), limit_laws)
    proof.step("doubling", equal(hazard.subs(x, x + log(2) / c), 2 * hazard), algebra)
    frail = hazard / (1 + s2 * b / c * (exp(c * x) - 1))
    proof.step("plateau", Tends(frail, Approach(x, oo), c / s2), lhopital())
    with proof.suppose(x > 0):
        proof.step("some die", Relation(survival, "<", 1), sign)


@derivation("textbook.logistic", "Logistic growth")
def logistic(proof):
    proof.assume(r > 0)
    size = K / (1 + b * exp(-r * t))
    rate = equal(Derivative(size, t), r * size * (1 - size / K))
    proof.step("equation", rate, differentiation)
    proof.step("below the ceiling", Relation(size, "<", K), sign)
    proof.step("ceiling", Tends(size, Approach(t, oo), K), limit_laws)
    with proof.suppose(t > 0):
        proof.step(
            "it grows", Relation(size, ">", K / (1 + b)), mean_value(size.subs(t, u), u, 0, t)
        )


@derivation("textbook.constant", "A constant hazard")
def constant(proof):
    lived = Integral(exp(-m * a), (a, 0, oo))
    life = proof.step(
        "life expectancy", equal(lived, 1 / m), improper_integral(-exp(-m * x) / m, x)
    )
    aged = Integral(a * exp(-m * a), (a, 0, oo))
    primitive = -(1 + m * x) * exp(-m * x) / m**2
    ages = proof.step("years", equal(aged, 1 / m**2), improper_integral(primitive, x))
    proof.step("mean age", equal(aged / lived, lived), substitution, life, ages)
    proof.step("a probability", Relation(1 - exp(-n * m), "<", n * m), sign)
    with proof.suppose(*chain(0, "<=", x, "<=", 1)):
        close = Relation(exp(-x), "<", 1 - x + x**2 / 2 + Rational(1, 100))
        proof.step("a parabola", close, subdivision(x, 0, 1))


l = arbitrary("l", Lambda(a, exp(-a)), smooth=1)
ALIVE = ForAll((a,), chain(0, "<=", a), Relation(l(a), ">", 0))
left = define("e", (x,), lambda: Integral(l(a), (a, x, omega)) / l(x), given=(omega,))


@derivation("textbook.table", "The life table")
def table(proof):
    proof.assume(ALIVE, x > 0, x < omega)
    hazard = -l(x).diff(x) / l(x)
    proof.step("slope", equal(Derivative(left(x), x), hazard * left(x) - 1), differentiation)
    proof.step("positive", Relation(left(x), ">", 0), sign)
    whole = Integral(l(a), (a, 0, omega))
    proof.step("split", equal(whole, Integral(l(a), (a, 0, x)) + l(x) * left(x)), additivity)
    at_death = Integral(-a * l(a).diff(a), (a, 0, omega))
    proof.step("age at death", equal(at_death, whole - omega * l(omega)), by_parts(a, l(a), a))
    with proof.suppose(r > 0):
        fewer = Relation(Integral(exp(-r * a) * l(a), (a, 0, omega)), "<", whole)
        proof.step("discounted", fewer, pointwise(a, 0, omega))


@derivation("textbook.open", "The life table without a last age")
def open_ended(proof):
    whole, tail = Integral(l(a), (a, 0, oo)), Integral(l(a), (a, x, oo))
    proof.assume(ALIVE, Converges(whole))
    proof.step("positive", Relation(whole, ">", 0), sign)
    proof.step("split", equal(whole, Integral(l(a), (a, 0, x)) + tail), additivity)
    proof.step("slope", equal(Derivative(tail, x), -l(x)), differentiation)


rate = arbitrary("mu", Lambda((a, t), exp(a - t)), smooth=1)


@derivation("textbook.progress", "Mortality that changes over time")
def progress(proof):
    survival = exp(-Integral(rate(a, t), (a, 0, x)))
    gain = -survival * Integral(rate(a, t).diff(t), (a, 0, x))
    proof.step("survival", equal(Derivative(survival, t), gain), differentiation)
