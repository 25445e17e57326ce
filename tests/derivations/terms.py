"""Hypothesis strategies for all that a user can write, and the value of a term in mpmath.

The evaluation shares nothing with the kernel. PROPERTY_SCALE=100 in the environment runs the
property tests at a hundred times their size.
"""

import os
from contextlib import suppress
from math import prod

import mpmath
import sympy as sp
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st

x, y, s = sp.symbols("x y s", real=True)
p = sp.Symbol("p", positive=True)
q = sp.Symbol("q", negative=True)
w = sp.Symbol("w", nonnegative=True)
n = sp.Symbol("n", integer=True)
odd = sp.Symbol("o", odd=True, positive=True)
VALUES = {
    **dict.fromkeys((x, y, s), (-3, -1, -0.5, 0, 0.5, 1, 2)),
    **{p: (0.25, 1, 3), q: (-2, -1, -0.5), w: (0, 0.5, 2), n: (-3, -2, 0, 1, 2), odd: (1, 3)},
}
SECOND_X = sp.Symbol("x", positive=True)
_NUMBERS = (*map(sp.Rational, (1, 2, -1, -2, "1/2")), sp.pi)
ADMITTED = (x, x, x, y, p, q, w, n, odd, *_NUMBERS)
_FOREIGN = (
    *(SECOND_X, sp.Symbol("z"), sp.Symbol("c", complex=True), sp.Symbol("i", imaginary=True)),
    *(sp.Symbol("e", extended_real=True), sp.Symbol("u", real=True, measured=True)),
    *(sp.I, sp.oo, sp.Float(0.5), sp.EulerGamma, sp.Function("f")(x), sp.Wild("v", real=True)),
)
_UNARY = (
    *(sp.exp, sp.log, sp.sqrt, sp.Abs, sp.Abs, sp.sin, sp.cos, sp.atan, sp.erf, sp.erfc, sp.tanh),
    *(lambda u: u**2, lambda u: u**2, lambda u: u**3, lambda u: 1 / u, lambda u: -u),
    *(lambda u: sp.cos(sp.pi * u), lambda u: (-2) ** u, lambda u: u**n),
)
_BINARY = (
    *(sp.Add, sp.Add, sp.Mul, sp.Mul, lambda u, v: u - v, lambda u, v: u / v),
    *(lambda u, v: sp.Max(u, v, evaluate=False), lambda u, v: sp.Abs(u) ** v),
)
_INTEGRALS = tuple(lambda u, v, a=a: sp.Integral(u, (a, 1, v)) for a in (x, p))
_FOREIGN_OPERATIONS = (
    *(lambda u, v: sp.Piecewise((u, v > 0), (v, True)), lambda u, v: sp.floor(u) + sp.sign(v)),
    *(lambda u, v: sp.Integral(u, x) * v, lambda u, v: sp.Integral(u, (n, 0, v)), sp.atan2),
    *(lambda u, v: sp.Sum(u, (n, 0, v)), lambda u, v: sp.Derivative(u, n) + v),
    lambda u, v: sp.log(u, v, evaluate=False),
)


def seeded(examples):
    return settings(
        max_examples=examples * int(os.environ.get("PROPERTY_SCALE", "1")),
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


@st.composite
def terms(draw, depth, leaves=ADMITTED, binary=_BINARY):
    if depth == 0 or draw(st.integers(0, 9)) == 9:
        return draw(st.sampled_from(leaves))
    arity = draw(st.integers(1, 2))
    operation = draw(st.sampled_from(_UNARY if arity == 1 else binary))
    parts = [draw(terms(depth - 1, leaves, binary)) for _ in range(arity)]
    with suppress(TypeError, ValueError):  # SymPy itself will not build it.
        return operation(*parts)
    return parts[0]


def with_integrals(depth):
    return terms(depth, binary=_BINARY + _INTEGRALS)


def anything(depth):
    return terms(depth, ADMITTED * 3 + _FOREIGN, _BINARY + _INTEGRALS + _FOREIGN_OPERATIONS)


def points(count):
    point = st.fixed_dictionaries({name: st.sampled_from(own) for name, own in VALUES.items()})
    return st.lists(point, min_size=count, max_size=count)


class NotReal(Exception):
    pass


def value(expr, point, digits=60):
    """Raises `NotReal` where the term, or a part of it, is not a real number."""
    with mpmath.workdps(15 if expr.has(sp.Integral) else digits):
        return _value(expr, {name: mpmath.mpf(number) for name, number in point.items()})


def _value(expr, point):
    try:
        found = _operation(expr, point)
    except ZeroDivisionError:
        raise NotReal(expr) from None
    if isinstance(found, mpmath.mpc) and abs(found.imag) < 1e-12:  # Rounding, under a root.
        found = found.real
    if isinstance(found, mpmath.mpc) or not mpmath.isfinite(found):
        raise NotReal(expr)
    if abs(found) > 1e300:
        raise OverflowError
    return found


def _operation(expr, point):
    if expr.is_Symbol:
        return point[expr]
    if not expr.args:
        return expr._to_mpmath(mpmath.mp.prec, allow_ints=False)
    if isinstance(expr, sp.Integral):
        *inner, (a, low, high) = expr.limits
        body = sp.Integral(expr.function, *inner) if inner else expr.function
        ends = mpmath.linspace(_value(low, point), _value(high, point), 4)
        area, error = mpmath.quad(
            lambda at: _value(body, {**point, a: at}), ends, maxdegree=2, error=True
        )
        if error > 1e-7 * (1 + abs(area)):
            raise OverflowError
        return area
    args = [_value(arg, point) for arg in expr.args]
    own = {sp.Add: mpmath.fsum, sp.Mul: prod, sp.Max: max, sp.Min: min}
    if type(expr) in own:
        return own[type(expr)](args)
    name = {"Pow": "power", "Abs": "fabs"}.get(type(expr).__name__, type(expr).__name__)
    return getattr(mpmath, name)(*args)


def may_have_sign(number, signs, rounding=1e-25):
    """A value that rounding could have made is allowed any sign."""
    return 0 < abs(number) < rounding or int(mpmath.sign(number)) in signs
