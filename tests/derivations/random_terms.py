"""Seeded random terms, and their values in mpmath, for the property tests."""

from itertools import product

import mpmath
import sympy as sp

x, y = sp.symbols("x y", real=True)
p = sp.Symbol("p", positive=True)
_LEAVES = (x, x, y, p, *map(sp.Rational, (1, 2, -1, "1/2")))
_UNARY = (
    *(sp.exp, sp.log, sp.sqrt, sp.Abs, sp.Abs, sp.sin, sp.cos, sp.atan, sp.erf, sp.erfc, sp.tanh),
    *(lambda u: u**2, lambda u: u**2, lambda u: u**3, lambda u: 1 / u, lambda u: -u),
)
_BINARY = (sp.Add, sp.Add, sp.Mul, sp.Mul, lambda u, v: u - v, lambda u, v: u / v)
_VALUES = (-3, -1, -0.5, 0, 0.5, 1, 2)
POINTS = list(product(_VALUES, _VALUES, (0.25, 1, 3)))


def random_term(random, depth):
    while True:
        expr = _tree(random, depth)
        if not expr.has(sp.zoo, sp.nan, sp.oo, -sp.oo, sp.I, sp.re, sp.im, sp.arg, sp.conjugate):
            return expr


def _tree(random, depth):
    if depth == 0 or random.random() < 0.1:
        return random.choice(_LEAVES)
    if random.random() < 0.45:
        return random.choice(_UNARY)(random_term(random, depth - 1))
    return random.choice(_BINARY)(random_term(random, depth - 1), random_term(random, depth - 1))


def evaluator(expr):
    """A function of (x, y, p) that gives the value to 60 digits, or None if it is not real."""
    function = sp.lambdify((x, y, p), expr, "mpmath")

    def value(point):
        with mpmath.workdps(60):
            try:
                found = mpmath.mpmathify(function(*map(mpmath.mpf, point)))
            except (ZeroDivisionError, OverflowError):
                return None
        return found if isinstance(found, mpmath.mpf) and mpmath.isfinite(found) else None

    return value


def may_have_sign(value, signs):
    """A value that rounding could have made is allowed any sign; an exact zero is not."""
    return 0 < abs(value) < 1e-40 or int(mpmath.sign(value)) in signs
