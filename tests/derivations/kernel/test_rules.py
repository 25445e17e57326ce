"""For each rule, steps that it must accept, and false or unfounded ones that it must refuse.

The rules are called alone, so that no sample point can cover for them.
"""

from types import ModuleType

import pytest
from sympy import (
    Abs,
    Add,
    Derivative,
    E,
    Integral,
    Lambda,
    Max,
    Mul,
    Pow,
    Rational,
    Symbol,
    acosh,
    asin,
    atan,
    cos,
    cot,
    erf,
    erfc,
    exp,
    gamma,
    log,
    oo,
    pi,
    sin,
    sqrt,
    symbols,
    tan,
)

from pseudostable.derivations.kernel import rules
from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.rules import (
    additivity,
    algebra,
    antiderivative,
    barrier,
    cases,
    change_of_variable,
    differentiation,
    dominant_terms,
    eventually,
    improper_integral,
    intermediate_value,
    lhopital,
    limit_laws,
    mean_value,
    monotone,
    pointwise,
    rolle,
    sign,
    squeeze,
    subdivision,
    substitution,
)
from pseudostable.derivations.kernel.signs.context import Context
from pseudostable.derivations.kernel.statements.forms import (
    Approach,
    Eventually,
    ForAll,
    Tends,
    chain,
    equal,
)
from pseudostable.derivations.kernel.statements.forms import Relation as R
from pseudostable.derivations.kernel.terms.named import arbitrary, define, zero_of
from tests.derivations.kernel import analysis

x, y, z, s = symbols("x y z s", real=True)
p, q = symbols("p q", positive=True)
n, w = Symbol("n", integer=True), Symbol("w")
f = arbitrary("f", Lambda(x, exp(-x)))
root = define("root", (x,), lambda: sqrt(x))
folded = define("folded", (p,), lambda: Abs(p))
TINY = Rational(1, 10**300)
HALF = Rational(1, 2)
UP, DOWN = Approach(x, oo), Approach(x, -oo)
ABOVE, BELOW = Approach(x, 0, 1), Approach(x, 0, -1)
POSITIVE_F = ForAll((x,), chain(0, "<=", x, "<=", 1), R(f(x), ">", 0))
ERF_RATIO = (erf(x + 1) - erf(x)) / (erf(x + 2) - erf(x))


def area(integrand, low, high, variable=x):
    return Integral(integrand, (variable, low, high))


def exists(expr, low, high, rule=intermediate_value, *more):
    """The rule and the statement that a zero lies in the range."""
    witness = zero_of("c", expr, x, low, high)
    return rule(witness, *more), equal(expr.subs(x, witness), 0)


# Each row is a rule, a statement and its hypotheses.
ACCEPTED = {
    "algebra": {
        "binomial": (algebra, equal((x + y) ** 2, x**2 + 2 * x * y + y**2)),
        "erf and erfc": (algebra, equal(erf(x) + erfc(x), 1)),
        "double angle": (algebra, equal(cos(2 * x), 1 - 2 * sin(x) ** 2)),
        "special angle": (algebra, equal(2 * sin(x + pi / 6), sqrt(3) * sin(x) + cos(x))),
        "cancelling": (algebra, equal((x**2 - 1) / (x - 1), x + 1), R(x, "!=", 1)),
        "logarithm": (algebra, equal(log(p * q), log(p) + log(q))),
        "root of a square": (algebra, equal(sqrt(x**2 - 2 * x + 1), Abs(1 - x))),
        "powers": (algebra, equal(p ** (x + 2), p**2 * exp(x * log(p)))),
        "linearity": (algebra, equal(area(3 * f(x) + x, 0, 2), 3 * area(f(s), 0, 2, s) + 2)),
    },
    "differentiation": {
        "chain rule": (differentiation, equal(Derivative(atan(x**2), x), 2 * x / (1 + x**4))),
        "inverse sine": (
            differentiation,
            equal(Derivative(asin(x), x) * sqrt(1 - x**2), 1),
            R(x**2, "<", 1),
        ),
        "moving limit": (
            differentiation,
            equal(Derivative(area(f(s), 0, x**2, s), x), 2 * x * f(x**2)),
        ),
        "Leibniz": (
            differentiation,
            equal(
                Derivative(area(f(s) * exp(s * x), 0, 1, s), x),
                area(s * f(s) * exp(s * x), 0, 1, s),
            ),
        ),
    },
    "substitution": {
        "elimination": (substitution, equal(x, 2), equal(x + y, 3), equal(x - y, 1)),
        "cancelling": (substitution, equal(x, z), equal(x * y, z * y), R(y, ">", 0)),
    },
    "sign": {
        "product": (sign, R(x * y, ">", 0), R(x, "<", 0), R(y, "<", 0)),
        "tangent": (sign, R(exp(x), ">=", 1 + x)),
        "no real root": (sign, R(x**4 - x + 1, ">", 0)),
        "constant": (sign, R(erf(30), "<", 1)),
        "second half wave": (sign, R(sin(x), "<", 0), *chain(pi, "<", x, "<", 6)),
        "integral": (sign, R(area(f(s), 0, 1, s), ">", 0), POSITIVE_F),
    },
    "cases": {
        "absolute value": (cases(x >= 0, x < 0), R(Abs(x) * x**2, ">=", x**3)),
        "within a hypothesis": (
            cases(x > 1, x < -1),
            R(Abs(x), ">", 1),
            R(x**2, ">", 4),
            R(x, ">", 2),
        ),
    },
    "additivity": {
        "two ranges": (additivity, equal(area(f(x), 0, y) + area(f(x), y, 2), area(f(x), 0, 2))),
    },
    "antiderivative": {
        "logarithm": (antiderivative(log(x), x), equal(area(1 / x, 1, p), log(p))),
        "backwards": (antiderivative(-cos(x), x), equal(area(sin(x), pi, 0), -2)),
    },
    "improper_integral": {
        "Gauss": (
            improper_integral(sqrt(pi) * erf(s) / 2, s),
            equal(area(exp(-(x**2)), -oo, oo), sqrt(pi)),
        ),
        "singular end": (improper_integral(s * log(s) - s, s), equal(area(log(x), 0, 1), -1)),
    },
    "change_of_variable": {
        "square": (
            change_of_variable(z**2),
            equal(area(f(x), 0, 4), area(2 * z * f(z**2), 0, 2, z)),
        ),
    },
    "pointwise": {
        "order": (pointwise(x, 0, 1), R(area(x * f(x), 0, 1), "<", area(f(x), 0, 1)), POSITIVE_F),
        "bound": (pointwise(x, 0, p), R(area(exp(-(x**2)), 0, p), "<", p)),
    },
    "intermediate_value": {
        "bounded": exists(x**3 - x - 1, 1, 2),
        "unbounded": exists(exp(x) - p, -oo, oo),
    },
    "rolle": {"cubic": exists(3 * x**2 - 1, 0, 1, rolle, x**3 - x)},
    "mean_value": {
        "increase": (mean_value(s + exp(s), s, x, y), R(x + exp(x), "<", y + exp(y)), R(x, "<", y)),
    },
    "monotone": {
        "from infinity": (
            monotone(log(1 + 1 / s) - 1 / (s + 1), s, p, oo),
            R(log(1 + 1 / p), ">", 1 / (p + 1)),
        ),
    },
    "barrier": {"falling": (barrier(1 - exp(s), s, Rational(0), p), R(1 - exp(p), "<", 0))},
    "subdivision": {
        "narrow": (
            subdivision(x, 0, 3),
            R(exp(x), ">", Rational(27, 10) * x),
            *chain(0, "<=", x, "<=", 3),
        ),
    },
    "limit_laws": {
        "continuity": (limit_laws, Tends(f(x) * cos(x), BELOW, f(0))),
        "pole": (limit_laws, Tends(1 / x, BELOW, -oo)),
        "bounded factor": (limit_laws, Tends(sin(x) / x, UP, 0)),
        "a factor beyond a known limit's": (
            limit_laws,
            Tends(Mul(2, 2, 3, f(x), evaluate=False), UP, 6),
            Tends(2 * f(x), UP, 1),
        ),
    },
    "eventually": {"far out": (eventually, Eventually(R(x**2, ">", y * x), UP))},
    "lhopital": {
        "0/0": (lhopital(), Tends(sin(x) / x, ABOVE, 1)),
        "twice": (lhopital(2), Tends(x**2 / exp(x), UP, 0)),
    },
    "dominant_terms": {
        "where SymPy errs": (dominant_terms, Tends(ERF_RATIO, DOWN, 0)),
        "interest": (dominant_terms, Tends((1 + 1 / x) ** x, UP, E)),
        "roots": (dominant_terms, Tends(sqrt(x**2 + x) + x, DOWN, -HALF)),
    },
    "squeeze": {"wave": (squeeze(-x, x), Tends(x * sin(1 / x), ABOVE, 0))},
}

REFUSED = {
    "algebra": {
        "off by 1e-300": (algebra, equal(sin(x) ** 2 + cos(x) ** 2, 1 + TINY)),
        "false at one point": (algebra, equal((x**2 - 1) / (x - 1), x + 1)),
        "a pole that SymPy would cancel": (algebra, equal(Mul(x, 1 / x, evaluate=False), 1)),
        "root of a square": (algebra, equal(sqrt(x**2 + 2 * x + 1), x + 1)),
        "product of roots": (algebra, equal(sqrt(x * y), sqrt(x) * sqrt(y)), R(x * y, ">", 0)),
        "logarithm of a square": (algebra, equal(log(x**2), 2 * log(x)), R(x, "!=", 0)),
        "cube root": (algebra, equal(Pow(x**3, Rational(1, 3)), x)),
        "power of a power": (
            algebra,
            equal(Pow(x**2, y, evaluate=False), x ** (2 * y)),
            R(x, "!=", 0),
        ),
        "complex symbol": (algebra, equal(Abs(w) ** 2, w**2)),
        "tangent at its pole": (algebra, equal(tan(x) * cos(x), sin(x))),
        "cotangent at its pole": (algebra, equal(cot(x) * sin(x), cos(x))),
        "inverse sine outside": (algebra, equal(asin(x), asin(x))),
        "inverse cosh outside": (algebra, equal(acosh(x), acosh(x)), R(x, ">", 0)),
        "unknown function": (algebra, equal(gamma(x), gamma(x))),
        "float": (algebra, equal(x * 0.1, x / 10)),
        "definition outside its domain": (algebra, equal(root(x) ** 2, x)),
        "definition outside its declared range": (algebra, equal(folded(x), x)),
        "free symbol in a limit": (algebra, equal(area(x * f(x), 0, x), x * area(f(x), 0, x))),
        "declared sign of a bound variable": (algebra, equal(area(Abs(p), -1, 1, p), 0)),
        "integer as bound variable": (algebra, equal(area(sin(pi * n), 0, 1, n), 0)),
        "infinity": (algebra, equal(Add(oo, -oo, evaluate=False), 0)),
    },
    "differentiation": {
        "wrong sign": (differentiation, equal(Derivative(cos(x), x), sin(x))),
        "kink": (differentiation, equal(Derivative(Abs(x), x) * Abs(x), x)),
        "kink of a maximum": (
            differentiation,
            equal(Derivative(Max(x, 0), x), Derivative(Max(x, 0), x)),
        ),
        "end of the domain": (
            differentiation,
            equal(2 * sqrt(x) * Derivative(sqrt(x), x), 1),
            R(x, ">=", 0),
        ),
        "merely continuous": (differentiation, equal(Derivative(f(x), x), Derivative(f(x), x))),
        "moving limit left out": (
            differentiation,
            equal(Derivative(area(x * s, 0, x, s), x), x**2 / 2),
        ),
        "no derivative": (differentiation, equal(x, x)),
    },
    "substitution": {
        "dividing by zero": (substitution, equal(x, z), equal(x * y, z * y)),
        "the other root": (substitution, equal(x, 1), equal(x**2, 1)),
        "into a derivative": (substitution, equal(Derivative(x * y, x), 2 * x), equal(y, x)),
        "into an integral": (substitution, equal(area(f(x), 0, 1), 0), equal(f(x), 0)),
        "into a bound variable": (substitution, equal(area(exp(x**2), 0, 1), 1), equal(x, 0)),
        "not an equation": (substitution, R(x, "<=", x)),
    },
    "sign": {
        "false at one point": (sign, R(exp(x), ">", 1 + x)),
        "false at an irrational point": (sign, R((x**2 - 2) ** 2, ">", 0)),
        "false only far out": (sign, R(exp(-(x**2)), ">", TINY)),
        "off by 1e-300": (sign, R(x**2 - 2 * x + 1, ">=", TINY)),
        "constant off by 1e-300": (sign, R(exp(TINY), "<=", 1 + TINY)),
        "a close bound on pi": (sign, R(p * pi + p + pi, ">", Rational(355, 113))),
        "end of a half wave": (sign, R(sin(x), ">", 0), *chain(0, "<", x, "<=", pi)),
        "past a half wave": (sign, R(cos(x), ">=", 0), *chain(0, "<", x, "<", 2)),
        "sine at zero": (sign, R(sin(x), "<", x), R(x, ">=", 0)),
        "reciprocal": (sign, R(1 / x, ">", 1 / y), R(x, "<", y), R(x, "!=", 0), R(y, "!=", 0)),
        "absolute values below": (
            sign,
            R(y / ((Abs(x) + x) ** 2 + (Abs(x) - x) ** 2), "<", 0),
            R(x, "<", 0),
            R(y, ">", 0),
        ),
        "integral across a pole": (sign, R(area(1 / x**2, -1, 1), ">", 0)),
        "empty range": (sign, R(area(exp(x**2), 0, y), ">", 0), R(y, ">=", 0)),
        "backward range": (sign, R(area(exp(x**2), 0, y), ">=", 0)),
        "outside a law's range": (sign, R(area(f(s), 0, 2, s), ">", 0), POSITIVE_F),
        "hypothesis on the bound variable": (
            sign,
            R(area(x * exp(x**2), -2, 1), ">", 0),
            R(x, ">", 0),
        ),
        "narrow peak": (
            sign,
            R(area(exp(-(10**8) * (3 * x - 1) ** 2), 0, 100), "<", Rational(1, 10**10)),
        ),
    },
    "cases": {
        "a point left out": (cases(x > 0, x < 0), R(x**2, ">", 0)),
        "no cases": (cases(), R(x, ">", 0)),
        "one case fails": (cases(x >= 0, x < 0), equal(Abs(x), x)),
        "a case without meaning": (cases(R(1 / x, ">", 0), R(1 / x, "<=", 0)), R(x, "!=", 0)),
        "case on the limit's variable": (
            cases(x > 1, x <= 1, then=eventually),
            Eventually(R(x, ">", 1), ABOVE),
            R(x, ">", 2),
        ),
    },
    "additivity": {
        "overlap": (additivity, equal(area(f(x), 0, 2) + area(f(x), 1, 3), area(f(x), 0, 3))),
        "across a pole": (
            additivity,
            equal(area(1 / x, -1, y) + area(1 / x, y, 1), area(1 / x, -1, 1)),
        ),
        "two integrands": (
            additivity,
            equal(area(f(x), 0, 1) + area(f(2 * x), 1, 2), area(f(x), 0, 2)),
        ),
    },
    "antiderivative": {
        "across a pole": (antiderivative(-1 / x, x), equal(area(1 / x**2, -1, 1), -2)),
        "a primitive that jumps": (
            antiderivative(-atan(1 / x), x),
            equal(area(1 / (1 + x**2), -1, 1), -pi / 2),
        ),
        "wrong primitive": (antiderivative(exp(x**2), x), equal(area(exp(x**2), 0, 1), E - 1)),
        "off by 1e-300": (antiderivative(exp(x), x), equal(area(exp(x), 0, 1), E - 1 + TINY)),
        "a parameter at zero": (
            antiderivative(exp(y * x) / y, x),
            equal(y * area(exp(y * x), 0, 1), exp(y)),
        ),
    },
    "improper_integral": {
        "across a pole": (improper_integral(-1 / s, s), equal(area(1 / x**2, -1, oo), -1)),
        "principal value": (improper_integral(s**2 / 2, s), equal(area(x, -oo, oo), 0)),
        "oscillating": (improper_integral(-cos(s), s), equal(area(sin(x), 0, oo), 1)),
        "unknown sign": (
            improper_integral(-exp(-y * s) / y, s),
            equal(area(exp(-y * x), 0, oo), 1 / y),
            R(y, "!=", 0),
        ),
        "SymPy's sign": (
            improper_integral(sqrt(pi) * erf(s) / 2, s),
            equal(area(exp(-(x**2)), -oo, oo), -sqrt(pi)),
        ),
        "outside the declared range": (
            improper_integral(exp(s), s),
            equal(area(exp(Abs(p)), -oo, 0, p), 1),
        ),
    },
    "change_of_variable": {
        "no Jacobian": (change_of_variable(z**2), equal(area(f(x), 0, 4), area(f(z**2), 0, 2, z))),
        "old limits": (
            change_of_variable(2 * z),
            equal(area(f(x), 0, 4), area(2 * f(2 * z), 0, 4, z)),
        ),
        "through infinity": (
            change_of_variable(1 / z),
            equal(area(1 / (1 + x**2), -1, 1), area(-1 / (1 + z**2), -1, 1, z)),
        ),
        "captured factor": (
            change_of_variable(z),
            equal(z * area(f(x), 0, 1), area(z * f(z), 0, 1, z)),
        ),
    },
    "pointwise": {
        "backward range": (pointwise(x, 0, y), R(area(exp(x**2), 0, y), ">=", 0)),
        "empty range": (pointwise(x, 0, y), R(area(exp(x**2), 0, y), ">", 0), R(y, ">=", 0)),
        "another range": (pointwise(x, 0, 1), R(area(x * exp(x**2), -2, 1), ">", 0)),
        "variable in use": (pointwise(x, 0, 1), R(area(f(x), 0, 1), ">", 0), R(f(x), ">", 0)),
        "unequal everywhere": (pointwise(x, -1, 1), R(area(x, -1, 1), "!=", 0)),
        "product of integrals": (
            pointwise(x, 0, 1),
            equal(area(f(x), 0, 1) ** 2, area(f(x) ** 2, 0, 1)),
        ),
    },
    "intermediate_value": {
        "across a pole": exists(1 / x, -1, 1),
        "same signs": exists(x**2 + 1, -1, 1),
        "zero at the end only": exists(x - 1, 0, 1),
        "zero at infinity only": exists(exp(x), -oo, 0),
        "backward range": exists(x - 1, 2, 0),
    },
    "rolle": {
        "unequal ends": exists(2 * x, 1, 2, rolle, x**2),
        "kink": exists(x / Abs(x), -1, 1, rolle, Abs(x)),
        "pole": exists(-2 / x**3, -1, 1, rolle, 1 / x**2),
        "another function": exists(x**2 + 1, -1, 1, rolle, x**2),
        "empty range": exists(exp(x), 1, 1, rolle, exp(x)),
    },
    "mean_value": {
        "across a pole": (mean_value(1 / s, s, -1, p), R(1 / p, "<", -1)),
        "empty range": (mean_value(exp(s), s, x, y), R(exp(x), "<", exp(y)), R(x, "<=", y)),
        "unordered": (mean_value(exp(s), s, x, y), R(exp(x), "<=", exp(y))),
        "turning": (mean_value(s**2, s, x, y), R(x**2, "<", y**2), R(x, "<", y)),
        "variable in use": (
            mean_value(x**2, x, -2, y),
            R(y**2, ">", 4),
            R(x, ">", 0),
            R(y, ">", 0),
        ),
    },
    "monotone": {
        "across a pole": (monotone(1 / s, s, -oo, p), R(1 / p, "<", 0)),
        "turning": (monotone(s * exp(-s), s, p, oo), R(p * exp(-p), "<", 0)),
        "unbounded": (monotone(log(s), s, 0, p), R(log(p), ">", 0)),
        "jump": (monotone(atan(1 / s), s, -1, p), R(atan(1 / p), "<", 0)),
    },
    "barrier": {
        "starts above": (barrier(1 - s, s, Rational(0), p), R(1 - p, "<", 0)),
        "flat at its zero": (barrier(s**3, s, Rational(-1), p), R(p**3, "<", 0)),
        "jumps over zero": (barrier(1 / s, s, Rational(-1), p), R(1 / p, "<", 0)),
    },
    "subdivision": {
        "narrow dip": (
            subdivision(x, 0, 9),
            R(2 * exp(-(10**12) * (x - pi) ** 2), "<", 1),
            *chain(0, "<=", x, "<=", 9),
        ),
        "touching": (subdivision(x, 0, 2), R((x**2 - 2) ** 2, ">", 0), *chain(0, "<=", x, "<=", 2)),
        "beyond the range": (subdivision(x, 0, 1), R(x, "<", 2), R(x, ">=", 0)),
        "a second symbol": (subdivision(x, 0, 1), R(x, "<", y), *chain(0, "<=", x, "<=", 1)),
    },
    "limit_laws": {
        "wrong side": (limit_laws, Tends(Abs(x) / x, BELOW, 1)),
        "wrong infinity": (limit_laws, Tends(1 / x, BELOW, oo)),
        "0 times infinity": (limit_laws, Tends(x * (1 / x + 1), ABOVE, 0)),
        "1 to the infinity": (limit_laws, Tends((1 + x) ** (1 / x), ABOVE, 1)),
        "oscillating": (limit_laws, Tends(sin(x), UP, 0)),
        "a factor that a known limit has only once": (
            limit_laws,
            Tends(Mul(2, x, x, f(x), evaluate=False), UP, 2),
            Tends(x * f(x), UP, 1),
        ),
        "a factor that a known limit has twice": (
            limit_laws,
            Tends(2 * x * f(x), UP, 2),
            Tends(Mul(x, x, f(x), evaluate=False), UP, 1),
        ),
        "not defined on that side": (limit_laws, Tends(sqrt(x), BELOW, 0)),
        "undefined again and again": (limit_laws, Tends(x / sin(1 / x), ABOVE, 0)),
        "a parameter at zero": (limit_laws, Tends(exp(-(y**2) * x), UP, 0)),
        "outside the declared range": (limit_laws, Tends(Abs(p) / p, Approach(p, 0, -1), 1)),
        "hypothesis on the variable": (limit_laws, Tends(Abs(x) / x, BELOW, 1), R(x, ">", 0)),
        "under an integral": (limit_laws, Tends(area(x * exp(-x * s), 0, 1, s), UP, 0)),
        "a witness need not be continuous": (
            limit_laws,
            Tends(
                zero_of("c", s**3 - s - x, s, -9, 9),
                ABOVE,
                zero_of("c", s**3 - s - x, s, -9, 9).subs(x, 0),
            ),
        ),
    },
    "eventually": {
        "equal in the limit": (eventually, Eventually(R(exp(-x), "<=", 0), UP)),
        "oscillating": (eventually, Eventually(R(sin(x) / x, ">=", 0), UP)),
        "a parameter at zero": (eventually, Eventually(R(y**2 * x, ">", 1), UP)),
    },
    "lhopital": {
        "without 0/0": (lhopital(), Tends((x + 1) / (x + 2), ABOVE, 1)),
        "0 on top only": (lhopital(), Tends(sin(x) / (x + 1), ABOVE, 1)),
        "once too often": (lhopital(3), Tends((x**2 + x) / (x**2 + 2 * x), ABOVE, 1)),
        "Stolz's example": (
            lhopital(2),
            Tends((x + sin(x) * cos(x)) / (exp(sin(x)) * (x + sin(x) * cos(x) + 1)), UP, 0),
        ),
        "off by 1e-300": (lhopital(), Tends(sin(x) / x, ABOVE, 1 + TINY)),
    },
    "dominant_terms": {
        "SymPy's answer": (dominant_terms, Tends(ERF_RATIO, DOWN, 1)),
        "cancelling terms": (dominant_terms, Tends(sqrt(x**2 + x) - x, UP, 0)),
        "root of a square": (dominant_terms, Tends(sqrt(x**2 + 1) / x, DOWN, 1)),
        "inside an exponential": (dominant_terms, Tends(exp(x**2 + x) / (exp(x**2) + 1), UP, 1)),
        "a coefficient at zero": (
            dominant_terms,
            Tends((y * x + 1) / (y * x + 2), UP, 1),
            R(y, ">=", 0),
        ),
    },
    "squeeze": {
        "bounds that do not hold": (squeeze(-x, x), Tends(sin(1 / x), ABOVE, 0)),
        "bounds that do not meet": (squeeze(-1, 1), Tends(sin(x), UP, 1)),
        "bounds on the wrong side": (squeeze(-x, x), Tends(x * sin(1 / x) + 1, BELOW, 0)),
        "a margin that is assumed large": (
            squeeze(-p, p, margin=p),
            Tends(sin(x), UP, 0),
            R(p, ">", 1),
        ),
        "a margin in the statement": (squeeze(-p, p, margin=p), Tends(p * sin(x), UP, 0)),
        "the variable as margin": (squeeze(-x, x, margin=x), Tends(sin(x), UP, 0)),
    },
}


def _rows(table):
    return [
        pytest.param(row, id=f"{rule}: {name}")
        for rule in table
        for name, row in table[rule].items()
    ]


def is_accepted(rule, statement, *hypotheses):
    context = Context().admitting(*hypotheses)
    assert not context.prover.is_contradictory()
    try:
        rule.check(statement, context)
    except Refusal:
        return False
    return True


@pytest.mark.parametrize("row", _rows(ACCEPTED) + _rows(analysis.ACCEPTED))
def test_the_rule_accepts(row):
    assert is_accepted(*row)


@pytest.mark.parametrize("row", _rows(REFUSED) + _rows(analysis.REFUSED))
def test_the_rule_refuses(row):
    assert not is_accepted(*row)


def test_every_rule_has_cases_of_both_kinds():
    offered = {name for name, item in vars(rules).items() if not isinstance(item, ModuleType)}
    accepted, refused = ({*ACCEPTED, *analysis.ACCEPTED}, {*REFUSED, *analysis.REFUSED})
    assert accepted == refused == {n for n in offered - {"Rule"} if n[0] != "_"}
