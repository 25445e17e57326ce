"""Isolating the zeros of M' and M'' with polynomials that enclose them over a range of t.

Time only tilts the age distribution by exp(-s·a), so the Taylor coefficients of a moment in s are
the higher moments. A polynomial here has ball coefficients and, at every x in [-1, 1], a value
that holds the function's.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from operator import mul
from types import SimpleNamespace
from typing import NamedTuple

from flint import arb, arb_poly, arb_series

from numerics.balls import BALLS, coefficients, log2_size, precision, sign, within
from numerics.compiled import formula
from numerics.enclosures import Point, enclose, engine_for, families, tilt_rate
from numerics.model import Model
from numerics.roots import ROUGH_BITS, Root

_TERMS = 24
_MOMENTS = 4
_CIRCLE = 4
"""Cauchy's bound is taken on a circle this many times as wide as the range."""
_LARGEST_GROWTH = 2**24
_SPLITS_OF_A_POLYNOMIAL = 5
# Off centre, so that a zero which symmetry puts in the middle does not fall on the cut.
_CUT = 0.5 - 2**-7 - 2**-19
_MAX_MODELS = 4000
_FINEST = 2.0**-60
_MOST_EXTRA_BITS = 512
DERIVATIVES = {1: "dM", 2: "d2M"}


class Stretch(NamedTuple):
    """A range of t in which a derivative has at most one zero, or of which nothing is known."""

    low: arb
    high: arb
    decided: bool


def isolate(
    model: Model,
    k: Fraction,
    order: int,
    low: arb,
    high: arb,
    advance: Callable[[float], None] = lambda share: None,
) -> list[Root | Stretch]:
    """Every zero of M's derivative of that order, and every stretch that stayed undecided."""

    def derivative(t: arb, bits: int, engine: str) -> arb:
        return enclose(model, k, t, bits, engine)["gap" if order == 1 else "curvature"]

    def sign_at(t: arb) -> int:
        rungs = (ROUGH_BITS, 4 * ROUGH_BITS, 16 * ROUGH_BITS)
        return next(filter(None, (sign(derivative(t, bits, "arb")) for bits in rungs)), 0)

    found: list[Root | Stretch] = []
    for stretch in _joined(_stretches(model, k, order, low, high, advance)):
        signs = sign_at(stretch.low) * sign_at(stretch.high) if stretch.decided else 0
        if signs < 0:
            found.append(
                Root(derivative, stretch.low, stretch.high, f"a zero of {DERIVATIVES[order]}")
            )
        elif signs == 0:
            found.append(stretch._replace(decided=False))
    return found


def _joined(stretches: Iterator[Stretch]) -> list[Stretch]:
    """Join neighbours of one kind: a derivative that is monotone on both is so across them."""
    joined: list[Stretch] = []
    for stretch in stretches:
        if joined and joined[-1].high == stretch.low and joined[-1].decided == stretch.decided:
            joined[-1] = joined[-1]._replace(high=stretch.high)
        else:
            joined.append(stretch)
    return joined


def _stretches(
    model: Model, k: Fraction, order: int, low: arb, high: arb, advance: Callable[[float], None]
) -> Iterator[Stretch]:
    """From left to right, what is left of the range once the parts without a zero are dropped."""
    with precision(ROUGH_BITS):
        bits = 4 * ROUGH_BITS + max(0, log2_size(abs(low) + abs(high)) - log2_size(high - low))
    start, width, extra_bits = low, arb.pos_inf(), 0
    for _ in range(_MAX_MODELS):
        with precision(bits):
            end = (start + width).mid() if start + width < high else high
            width = end - start
            polynomials = _sign_polynomials(model, k, order, start, end, extra_bits)
            parts = [] if polynomials is None else list(_sift(*polynomials, start, end, 0))
            settled = polynomials is not None and all(part.decided for part in parts)
            # Halving cannot cure cancellation, which shows as a sign unknown even at the centre.
            blurred = polynomials is not None and all(
                p[0].rel_accuracy_bits() < 6 for p in polynomials
            )
            hopeless = width < abs(start) * _FINEST or (blurred and extra_bits >= _MOST_EXTRA_BITS)
            if not settled and not hopeless:
                width *= _CUT
                extra_bits += blurred * (16 + extra_bits // 2)
                continue
            share = float((end - low) / (high - low))
            if polynomials is None:
                parts = [Stretch(start, end, False)]
            start, width = end, width * 1.5
            extra_bits = max(0, extra_bits - 2)
        yield from parts
        advance(share)
        if end == high:
            return
    yield Stretch(start, high, False)


def _sift(value: arb_poly, slope: arb_poly, low: arb, high: arb, depth: int) -> Iterator[Stretch]:
    if _keeps_its_sign(value):
        return
    if _keeps_its_sign(slope):
        yield Stretch(low, high, True)
    elif depth == _SPLITS_OF_A_POLYNOMIAL:
        yield Stretch(low, high, False)
    else:
        cut = (low + (high - low) * _CUT).mid()
        share = (cut - low) / (high - low)
        left, right = arb_poly([share - 1, share]), arb_poly([share, 1 - share])
        yield from _sift(value(left), slope(left), low, cut, depth + 1)
        yield from _sift(value(right), slope(right), cut, high, depth + 1)


def _keeps_its_sign(polynomial: arb_poly) -> bool:
    constant, *rest = polynomial.coeffs() or [arb(0)]
    return bool(abs(constant) > sum(map(abs, rest), arb(0)))


def _sign_polynomials(
    model: Model, k: Fraction, order: int, low: arb, high: arb, extra_bits: int
) -> tuple[arb_poly, arb_poly] | None:
    """Polynomials with the signs of a derivative and of the next; None if the range is too wide."""
    centre, half_width = (low + high) / 2, (high - low) / 2
    rough = engine_for(model, ROUGH_BITS)
    middle = Point(model, rough, k, centre, _MOMENTS)
    radius = _CIRCLE * half_width
    ends = [Point(model, rough, k, centre + side * radius, _MOMENTS) for side in (-1, 1)]
    terms = _TERMS + 8 * (extra_bits // 16)
    tilt = tilt_rate(model, k) * half_width

    # Z = D - N changes sign, so its size is bounded by that of the sum.
    def sizes(point: Point, family: str) -> list[arb]:
        if family == "Z" and middle.cancels_deathless:
            return [sum(parts[1:], arb(0)) for parts in zip(*point.ranges, strict=True)]
        return point.families["N" if family == "N" else "D"]

    drifts, rests = {}, {}
    for family in "NDZ" if middle.cancels_deathless else "ND":
        central = sizes(middle, family)
        # Dividing a family by exp(-s·mean age) keeps it nearly constant across the range.
        drifts[family] = drift = (tilt * central[1] / central[0]).mid()
        left, right = (sizes(end, family) for end in ends)
        factor = (_CIRCLE * drift).exp()
        # On a circle, |moment| is largest at one of the two real points: it is convex in Re s.
        largest = [(a / factor).max(b * factor) for a, b in zip(left, right, strict=True)]
        if not largest[0] < _LARGEST_GROWTH * central[0]:
            return None
        rests[family] = [within(2 * size / arb(_CIRCLE) ** terms) for size in largest]

    lost = max(_cancelled_bits(drift, terms) for drift in drifts.values())
    engine = engine_for(model, ROUGH_BITS + max(0, lost - 24) + extra_bits)
    ranges = Point(model, engine, k, centre, terms + _MOMENTS).ranges
    with engine.precision():
        moments = families(ranges, middle.cancels_deathless)
        symbols = {}
        for family in "NDZ":
            like = family if family in drifts else "D"
            for j in range(_MOMENTS):
                symbols[f"{family}{j}"] = (
                    _polynomial(moments[family][j : j + terms], tilt, drifts[like], rests[like][j])
                    if family == like
                    else symbols[f"D{j}"]
                )
        value, slope = (
            _shortened(formula(f"derivative_sign{n}")(BALLS, SimpleNamespace(**symbols)), 2 * terms)
            for n in (order, order + 1)
        )
    return value, slope


def _cancelled_bits(drift: arb, terms: int) -> int:
    """The size of the terms that cancel when a moment's series is multiplied by exp(drift·x)."""
    return min(log2_size((2 * abs(drift)).exp()), terms * max(1, log2_size(drift)))


def _polynomial(moments: list[arb], tilt: arb, drift: arb, rest: arb) -> arb_poly:
    terms = len(moments)
    factors = coefficients(arb_series([0, -tilt], prec=terms).exp(), terms)
    series = arb_series(list(map(mul, moments, factors)), prec=terms)
    series *= arb_series([0, drift], prec=terms).exp()
    return arb_poly(coefficients(series, terms)) + rest


def _shortened(polynomial: arb_poly, terms: int) -> arb_poly:
    dropped = polynomial.coeffs()[terms:]
    return polynomial.truncate(terms) + within(sum(map(abs, dropped), arb(0)))
