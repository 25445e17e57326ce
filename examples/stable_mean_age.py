"""The mean age of a stable population falls as its growth rate rises.

pseudostable verify examples/stable_mean_age.py
"""

from sympy import Derivative, Integral, Lambda, Symbol, exp

from pseudostable.proofs import (
    ForAll,
    Relation,
    antiderivative,
    arbitrary,
    chain,
    define,
    derivation,
    differentiation,
    equal,
    evaluator,
    sign,
    substitution,
)

a, r = Symbol("a", real=True), Symbol("r", real=True)
omega = Symbol("omega", positive=True)

# Any continuous function. The example is only for trying the steps at sample points.
l = arbitrary("l", Lambda(a, exp(-a / omega)))
ALIVE = ForAll((a,), chain(0, "<=", a, "<", omega), Relation(l(a), ">", 0))


def mean(quantity):
    stable = exp(-r * a) * l(a)
    return Integral(quantity * stable, (a, 0, omega)) / Integral(stable, (a, 0, omega))


A = define("A", (r,), lambda: mean(a), given=(omega,))
variance = define(
    "variance", (r,), lambda: mean((a - A(r)) ** 2), given=(omega,), latex=r"\sigma^2"
)


@derivation("stable.mean-age", "Growth makes a stable population younger")
def mean_age(proof):
    proof.assume(ALIVE)
    slope = Derivative(A(r), r)
    known = proof.step("slope", equal(slope, -variance(r)), differentiation)
    spread = proof.step("a variance is not negative", Relation(variance(r), ">=", 0), sign)
    proof.step("younger", Relation(slope, "<=", 0), sign, known, spread)


@derivation("stable.rectangular", "The mean age if everyone lives to age omega")
def rectangular(proof):
    proof.assume(r > 0)
    people = Integral(exp(-r * a), (a, 0, omega))
    years = Integral(a * exp(-r * a), (a, 0, omega))
    size = equal(people, (1 - exp(-r * omega)) / r)
    total = equal(years, (1 - (1 + r * omega) * exp(-r * omega)) / r**2)
    using = (
        proof.step("people", size, antiderivative(-exp(-r * a) / r, a)),
        proof.step("years lived", total, antiderivative(-(1 + r * a) * exp(-r * a) / r**2, a)),
    )
    closed = 1 / r - omega / (exp(r * omega) - 1)
    proof.step("mean age", equal(years / people, closed), substitution, *using)


if __name__ == "__main__":
    print(evaluator(rectangular)(r="0.02", omega=80, digits=20))
