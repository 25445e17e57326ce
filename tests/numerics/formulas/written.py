"""All that a user can write in one symbol, admitted or not, and its value by mpmath alone."""

import operator
import os
from fractions import Fraction

import mpmath
import numpy as np
import sympy as sp
from hypothesis import HealthCheck, Phase, reject, settings
from hypothesis import strategies as st

mp = mpmath.mp.clone()
mp.dps = 40
SCALE = int(os.environ.get("PROPERTY_SCALE", "1"))
"""How many times the usual number of examples to draw."""


def seeded(examples):
    return settings(
        max_examples=examples * SCALE,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def built(function, *parts):
    """What SymPy itself refuses to build never reaches us."""

    def build(arguments):
        try:
            return sp.sympify(function(*arguments), strict=True)
        except Exception:
            reject()

    return st.tuples(*parts).map(build)


def mostly(usual, rare, odds=12):
    return st.integers(0, odds).flatmap(lambda n: rare if n == odds // 2 else usual)


def numbers(*values):
    """Each as a fraction, or as a float of some kind."""
    kinds = [lambda x: x, lambda x: x, float, np.float64, lambda x: sp.Float(x, 30)]
    chosen = st.sampled_from([sp.Rational(value) for value in values])
    return built(lambda kind, value: kind(value), st.sampled_from(kinds), chosen)


def strangers(x):
    """Terms that are outside the language, or have no real value."""
    twin, y = sp.Symbol(x.name, real=True, finite=True, nonzero=True), sp.Symbol("y", integer=True)
    return st.sampled_from(
        [
            *(sp.I * x, sp.oo, sp.nan, sp.zoo, sp.EulerGamma, twin, sp.Symbol("z", imaginary=True)),
            *(sp.Function("f")(x), sp.Function("exp")(x), sp.gamma(x + 1), sp.floor(x), sp.re(x)),
            *(sp.Mod(x, 7), sp.besselj(0, x), sp.LambertW(x), sp.atan2(x, 2), sp.sinc(x)),
            *(sp.Integral(sp.Integral(x * y, (y, 0, x)), (x, 0, x)), sp.Sum(x**y, (y, 0, 3))),
            *(sp.Derivative(x**2, x), sp.Limit(x / y, y, 1), sp.UnevaluatedExpr(x), sp.Wild("w")),
            *(sp.log(x + 1, 2, evaluate=False), sp.IndexedBase("q")[x], sp.sqrt(-1 - x), sp.O(x)),
            *(sp.Symbol("n", commutative=False), sp.Float("1e2000"), 1 / (x - 3)),
            # With x itself as the base, SymPy runs out of memory as it builds the term around it.
            sp.sin(x) ** (10**12),
        ]
    )


def conditions(x, cuts):
    orders = st.sampled_from([sp.Lt, sp.Le, sp.Gt, sp.Ge, sp.Lt, sp.Gt, sp.Eq, sp.Ne])
    sides = st.sampled_from(
        [
            *(lambda c: (x, c), lambda c: (c, x), lambda c: (x, c), lambda c: (-2 * x, -2 * c)),
            *(lambda c: (x**2, c**2), lambda c: (abs(x - c), c / 2), lambda c: (x**2, c)),
        ]
    )
    compared = built(lambda order, side, cut: order(*side(cut)), orders, sides, cuts)
    unusual = st.sampled_from(
        [
            *(lambda c: sp.Contains(x, sp.Interval(0, c)), lambda c: sp.Q.gt(x, c)),
            *(lambda c: sp.Q.positive(x - c), lambda c: sp.Symbol("b"), lambda c: sp.exp(x) < c),
            lambda c: sp.Contains(x, sp.S.Integers),
        ]
    )
    simple = mostly(compared, built(lambda make, cut: make(cut), unusual, cuts))
    joins = st.sampled_from([sp.And, sp.Or, sp.Xor, sp.Implies, sp.Nand, sp.Equivalent])
    return mostly(simple, built(lambda join, p, q: join(p, q), joins, simple, simple), 3)


def rising(x, cuts):
    """Terms that mostly start at 0 and rise, on the scale of the cuts, so that many are curves."""
    factors = numbers("1/2", "1/3", "2", "7/10", "3/2", "1")
    leaves = st.one_of(
        built(lambda c: x / c, cuts),
        built(lambda c: sp.Max(0, x / c - 1), cuts),
        built(lambda c: sp.Heaviside(x - c) / 3, cuts),
        built(lambda c: (1 + sp.sign(x - c)) / 5, cuts),
        built(lambda c: (abs(x - c) + x - c) / c, cuts),
        built(lambda c: sp.Min(x, c) / c, cuts),
    )
    bounded = [sp.sin, sp.tan, sp.asin, sp.atanh, sp.sinh, lambda u: sp.exp(u) - 1]
    bounded += [lambda u: sp.pi / 2 - sp.acos(u), lambda u: sp.sec(u) - 1, lambda u: sp.cosh(u) - 1]
    anywhere = [sp.atan, sp.tanh, sp.erf, sp.asinh, lambda u: sp.log(1 + u), lambda u: u**2]
    anywhere += [lambda u: 1 - sp.erfc(u), lambda u: 1 - sp.sech(u), lambda u: 1 - 2**-u]
    anywhere += [lambda u: sp.acosh(2 + u) - sp.acosh(2), lambda u: sp.coth(1) - sp.coth(1 + u)]
    anywhere += [lambda u: sp.sqrt(1 + u) - 1, lambda u: sp.csch(1) - sp.csch(1 + u)]

    def wider(inner):
        return st.one_of(
            built(operator.add, inner, inner),
            built(operator.mul, factors, inner),
            built(lambda f, u: f(u), st.sampled_from(anywhere), inner),
            built(lambda f, u: f(u / (2 + 2 * u)), st.sampled_from(bounded), inner),
            built(
                lambda u, v, when: sp.Piecewise((u, when), (u + v, True)),
                *(inner, inner, conditions(x, cuts)),
            ),
        )

    return st.recursive(mostly(leaves, strangers(x)), wider, max_leaves=3)


_OPERATIONS = {
    sp.Add: lambda *x: mp.fsum(x),
    sp.Mul: lambda *x: mp.fprod(x),
    sp.Pow: mp.power,
    **{sp.Min: min, sp.Max: max, sp.Abs: abs, sp.Heaviside: lambda x, _: mp.mpf(x > 0)},
    **{sp.Lt: operator.lt, sp.Le: operator.le, sp.Gt: operator.gt, sp.Ge: operator.ge},
    **{sp.Eq: operator.eq, sp.Ne: operator.ne, sp.Not: operator.not_},
    **{sp.And: lambda *x: all(x), sp.Or: lambda *x: any(x), sp.Xor: lambda *x: sum(x) % 2},
    **{sp.Implies: lambda p, q: q or not p, sp.Equivalent: lambda *x: all(x) or not any(x)},
    sp.ITE: lambda p, q, r: q if p else r,
}


def value_of(expr, point):
    """With each float as the binary number that it is, which is right to about 16 digits."""
    if expr in point:
        return point[expr]
    if expr is sp.true or expr is sp.false:
        return bool(expr)
    if expr.is_Atom:
        return mp.mpf(str(expr.evalf(40)))
    if isinstance(expr, sp.Piecewise):
        return value_of(next(value for value, when in expr.args if value_of(when, point)), point)
    operation = _OPERATIONS.get(type(expr)) or getattr(mp, type(expr).__name__)
    return operation(*(value_of(part, point) for part in expr.args))


def as_mpf(number):
    number = Fraction(number)
    return mp.mpf(number.numerator) / number.denominator
