"""The zeros of M's derivatives, from polynomials that enclose their signs over a range of t.

Time only tilts the age distribution by exp(-s·a), so the Taylor coefficients of a moment in s are
the higher moments. A polynomial here has ball coefficients and, at every x in [-1, 1], a value
that holds the function's.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from operator import mul
from types import SimpleNamespace

from flint import arb, arb_poly, arb_series

from ..enclosures.balls import BALLS, coefficients, within
from ..enclosures.isolation import Stretch, isolate
from ..enclosures.roots import ROUGH_BITS, Root
from ..enclosures.taylor import generating_series, shortened
from ..engines.arb_engine import totals
from ..engines.ranges import SIGNS_OF_RANGES, Ranges, cancels_deathless
from ..formulas.functions import formula
from .model import Model
from .nearby import Nearby
from .point import engine_for, exponent_at, tilt_rate

_TERMS = 20
_MOMENTS = 4
_CIRCLE = 4
"""Cauchy's bound is taken on a circle this many times as wide as the range."""
_LARGEST_GROWTH = 2**24
_BITS_OF_A_BOUND = 16


def zeros_of_derivative(
    model: Model,
    k: Fraction,
    order: int,
    low: arb,
    high: arb,
    advance: Callable[[float], None] = lambda share: None,
) -> list[Root | Stretch]:
    name, same_sign = ("dM", "gap") if order == 1 else ("d2M", "curvature")
    point_at = Nearby(model, k, order + 1)
    derivative = lru_cache(64)(lambda t, bits: point_at(t, bits)[same_sign])
    polynomials = partial(_sign_polynomials, model, k, order)
    return isolate(derivative, polynomials, f"a zero of {name}", low, high, advance)


def _sign_polynomials(
    model: Model, k: Fraction, order: int, low: arb, high: arb, extra_bits: int
) -> tuple[arb_poly, arb_poly] | None:
    """Polynomials with the signs of a derivative and of the next; None if the range is too wide."""
    centre, half_width = (low + high) / 2, (high - low) / 2
    rough, radius = engine_for(model, ROUGH_BITS), _CIRCLE * half_width
    with rough.precision():
        exponents = [exponent_at(model, k, centre + side * radius) for side in (-1, 1)]
        ends = [rough.moments(exponent, _MOMENTS, _BITS_OF_A_BOUND) for exponent in exponents]
    terms = _TERMS + extra_bits // 2
    length = terms + _MOMENTS
    engine = engine_for(model, ROUGH_BITS + extra_bits)
    with engine.precision():
        panels = engine.by_panel(exponent_at(model, k, centre), length)
        middle = totals(panels, _MOMENTS)
        tilt = tilt_rate(model, k) * half_width
        bounds = {}
        for family in "NDZ" if cancels_deathless(middle) else "ND":
            central, left, right = (_sizes(ranges, family) for ranges in (middle, *ends))
            # Ages are counted from the family's mean, which keeps it nearly constant in s.
            origin = (central[1] / central[0]).mid()
            factor = (_CIRCLE * tilt * origin).exp()
            # On a circle, |moment| is largest at one of the two real points: it is convex in Re s.
            largest = [(a / factor).max(b * factor) for a, b in zip(left, right, strict=True)]
            if not largest[0] < _LARGEST_GROWTH * central[0]:
                return None
            bounds[family] = origin, [within(2 * size / arb(_CIRCLE) ** terms) for size in largest]

        symbols = {}
        for family, (origin, rests) in bounds.items():
            series = _about_origin(panels, family, origin, length)
            for j, rest in enumerate(rests):
                symbols[f"{family}{j}"] = series.truncate(terms)(arb_poly([0, -tilt])) + rest
                series = series * origin + series.derivative()
        for j in range(_MOMENTS):
            symbols.setdefault(f"Z{j}", symbols[f"D{j}"])
        value, slope = (
            shortened(
                formula(f"derivative_sign{n}")(BALLS, SimpleNamespace(**symbols)), terms + _MOMENTS
            )
            for n in (order, order + 1)
        )
    return value, slope


def _sizes(ranges: Ranges, family: str) -> list[arb]:
    """Bounds on a family's moments. Z = D - N changes sign, so it is bounded by the sum."""
    signs = SIGNS_OF_RANGES[family]
    return [sum(map(mul, map(abs, signs), parts), arb(0)) for parts in zip(*ranges, strict=True)]


def _about_origin(panels: Ranges, family: str, origin: arb, length: int) -> arb_poly:
    """The integral of exp(τ·(a - origin)) against the family's weight, as a series in τ."""
    total = arb_series([], prec=length)
    for sign, parts in zip(SIGNS_OF_RANGES[family], panels, strict=True):
        for panel, moments in parts if sign else ():
            offset = panel.centre - origin
            total += sign * generating_series(moments.entries(), offset, panel.half_width, length)
    return arb_poly(coefficients(total, length))
