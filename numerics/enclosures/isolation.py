"""Isolating the zeros of a function: each gets a range of t on which it is the only one."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from flint import arb, arb_poly

from .balls import log2_size, precision, sign
from .roots import ROUGH_BITS, Function, Root
from .taylor import keeps_its_sign

_SPLITS_OF_A_POLYNOMIAL = 5
# Off centre, so that a zero which symmetry puts in the middle does not fall on the cut.
_CUT = 0.5 - 2**-7 - 2**-19
_MAX_MODELS = 4000
_NEWTON_STEPS = 5
_NEAR = 2.0**-20
_FINEST = 2.0**-60
_MOST_EXTRA_BITS = 512

TaylorModel = Callable[[arb, arb, int], tuple[arb_poly, arb_poly] | None]
"""Given a range and extra bits: polynomials on [-1, 1] with the signs of a function and of its
slope there, or None if the range is too wide."""


class Stretch(NamedTuple):
    """A range of t in which a function has at most one zero, or of which nothing is known."""

    low: arb
    high: arb
    decided: bool
    near: tuple[arb, arb] | None = None
    """A short part of a decided stretch, in which the zero seems to be."""


def isolate(
    function: Function,
    model: TaylorModel,
    name: str,
    low: arb,
    high: arb,
    advance: Callable[[float], None],
) -> list[Root | Stretch]:
    """Every zero from `low` to `high`, and every stretch that stayed undecided."""

    def sign_at(t: arb) -> int:
        rungs = (ROUGH_BITS, 4 * ROUGH_BITS, 16 * ROUGH_BITS)
        return next(filter(None, (sign(function(t, bits)) for bits in rungs)), 0)

    found: list[Root | Stretch] = []
    for stretch in _joined(_stretches(model, low, high, advance)):
        # A stretch has at most one zero, so a change of sign anywhere within it is that one.
        if (near := stretch.near) and math.prod(sign(function(t, ROUGH_BITS)) for t in near) < 0:
            found.append(Root(function, stretch.low, stretch.high, name, near=near))
            continue
        signs = sign_at(stretch.low) * sign_at(stretch.high) if stretch.decided else 0
        if signs < 0:
            found.append(Root(function, stretch.low, stretch.high, name))
        elif signs == 0:
            found.append(stretch._replace(decided=False))
    return found


def _joined(stretches: Iterator[Stretch]) -> list[Stretch]:
    """Join neighbours of one kind: a function that is monotone on both is so across them."""
    joined: list[Stretch] = []
    for stretch in stretches:
        if joined and joined[-1].high == stretch.low and joined[-1].decided == stretch.decided:
            joined[-1] = joined[-1]._replace(
                high=stretch.high, near=stretch.near or joined[-1].near
            )
        else:
            joined.append(stretch)
    return joined


def _stretches(
    model: TaylorModel, low: arb, high: arb, advance: Callable[[float], None]
) -> Iterator[Stretch]:
    """From left to right, what is left of the range once the parts without a zero are dropped."""
    with precision(ROUGH_BITS):
        bits = 4 * ROUGH_BITS + max(0, log2_size(abs(low) + abs(high)) - log2_size(high - low))
    start, width, extra_bits = low, arb.pos_inf(), 0
    for _ in range(_MAX_MODELS):
        with precision(bits):
            end = (start + width).mid() if start + width < high else high
            width = end - start
            polynomials = model(start, end, extra_bits)
            parts = [] if polynomials is None else list(_sift(*polynomials, start, end, 0))
            settled = polynomials is not None and all(part.decided for part in parts)
            # Halving cannot cure cancellation, which shows as a sign unknown even at the centre.
            blurred = polynomials is not None and all(
                p[0].rel_accuracy_bits() < 6 for p in polynomials
            )
            hopeless = width < abs(start) * _FINEST or (blurred and extra_bits >= _MOST_EXTRA_BITS)
            if not settled and not hopeless:
                width *= _CUT
                if blurred:
                    extra_bits = 2 * extra_bits or 32
                continue
            share = float((end - low) / (high - low))
            if polynomials is None:
                parts = [Stretch(start, end, False)]
            start, width = end, width * 1.5
            if polynomials and polynomials[0][0].rel_accuracy_bits() > extra_bits + 16:
                extra_bits = extra_bits // 64 * 32
        yield from parts
        advance(share)
        if end == high:
            return
    yield Stretch(start, high, False)


def _sift(value: arb_poly, slope: arb_poly, low: arb, high: arb, depth: int) -> Iterator[Stretch]:
    if keeps_its_sign(value):
        return
    if keeps_its_sign(slope):
        yield Stretch(low, high, True, _near_zero(value, low, high))
    elif depth == _SPLITS_OF_A_POLYNOMIAL:
        yield Stretch(low, high, False)
    else:
        cut = (low + (high - low) * _CUT).mid()
        share = (cut - low) / (high - low)
        left, right = arb_poly([share - 1, share]), arb_poly([share, 1 - share])
        for half, start, end in ((left, low, cut), (right, cut, high)):
            if not keeps_its_sign(part := value(half)):
                yield from _sift(part, slope(half), start, end, depth + 1)


def _near_zero(value: arb_poly, low: arb, high: arb) -> tuple[arb, arb] | None:
    """By Newton's method on the polynomial, which is far cheaper than on the function itself."""
    slope, x = value.derivative(), arb(0)
    for _ in range(_NEWTON_STEPS):
        x = (x - value(x) / slope(x)).mid()
    start, end = ((low + (high - low) * (1 + x + side) / 2).mid() for side in (-_NEAR, _NEAR))
    return (start, end) if low < start < end < high else None
