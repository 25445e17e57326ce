"""The moments of g·l by Gauss quadrature, on panels that follow the peak of g.

`mpmath.quad` stops on an absolute error, and misses a narrow peak without a word. Here each panel
is scaled by its own highest value, and the heaviest is always taken first. A rule of order n is
used where polynomials of degree n give both g and l. For g that is known from its formula; for l it
is only tried at some points, so the result is not called certified.
"""

from __future__ import annotations

import heapq
import math
from bisect import bisect_left
from fractions import Fraction
from functools import lru_cache
from itertools import count as serials
from operator import mul
from typing import NamedTuple

from mpmath.libmp.libelefun import exp_fixed, ln2_fixed

from ...enclosures.intervals import Interval, Real, between, mp, precision
from ...survival.effort import spend
from ...survival.schedule import Survival
from ...survival.slips import too_steep
from ..ranges import Ranges, split_ages
from .legendre import gauss_legendre
from .panels import Panel, Unresolved

_LOST_BITS = 14
"""By how much a panel's integral may fall short of its bound, which its errors are relative to."""
_SPARE_PANELS = 5_000
_PANELS_A_BIT = 16
_MAX_KEPT_PANELS = 5_000
_FLATTEST, _STEEPEST = 1e-30, 10**6
_LOG_2 = math.log(2)


class _Shape(NamedTuple):
    """log g = peak + level + slope·x + bend·x² on a panel, with `peak` just above its top."""

    peak: int
    level: Fraction
    slope: Fraction
    bend: Fraction

    @staticmethod
    def on(panel: Panel, linear: Fraction, quadratic: Fraction) -> _Shape:
        turn = quadratic * panel.centre
        level = (rate := linear + turn) * panel.centre
        slope, bend = (rate + turn) * panel.half_width, quadratic * panel.half_width**2
        rise = abs(slope)
        peak = math.ceil(level + (rise + bend if rise >= -2 * bend else rise * rise / bend / -4))
        return _Shape(peak, level - peak, slope, bend)

    def least_degree(self, bits: float) -> int:
        """Of a polynomial that gives g to those bits."""
        slope, bend = (_size(abs(x)) for x in (self.slope, self.bend))
        return _least_degree(slope, bend, math.ceil(bits / 4) * 4)


class Quadrature:
    """Integrates a**j·g·l for one model, aiming at `bits` of relative accuracy."""

    def __init__(self, mu: Fraction, survival: Survival, bits: int) -> None:
        self.mu, self.survival, self.bits = mu, survival, bits
        self.working_bits = bits + _LOST_BITS + bits.bit_length() + 12
        highest = (bits + _LOST_BITS) // 3 + 12
        self._orders = [highest // share // 2 * 2 for share in (3, 2, 1)]
        self._plant()

    def _plant(self) -> None:
        ranges = split_ages(self.mu, self.survival)
        self._roots = [[Panel(self.working_bits, *piece) for piece in pieces] for pieces in ranges]
        self._seen: set[Panel] = set()

    def moments(self, linear: Fraction, quadratic: Fraction, count: int) -> Ranges:
        """For each range, the integrals for j < count, where log g = linear·a + quadratic·a²."""
        with precision(self.working_bits):
            if len(self._seen) > _MAX_KEPT_PANELS:
                self._plant()
            try:
                return Ranges(*(self._over(x, linear, quadratic, count) for x in self._roots))
            except Unresolved as error:
                raise too_steep(self.survival, str(error)) from None

    def _over(
        self, roots: list[Panel], linear: Fraction, quadratic: Fraction, count: int
    ) -> list[Interval]:
        serial = serials()
        waiting: list[tuple[int, int, Panel, _Shape]] = []

        def wait(panel: Panel) -> None:
            shape = _Shape.on(panel, linear, quadratic)
            heapq.heappush(waiting, (-shape.peak - panel.log_mass, next(serial), panel, shape))

        for root in roots:
            wait(root)
        totals, used = [mp.zero] * count, 0
        log_totals: list[int] = []  # Lower bounds.
        while waiting:
            key, number, panel, shape = heapq.heappop(waiting)
            self._seen.add(panel)
            if number > 2 * len(roots) + _SPARE_PANELS + _PANELS_A_BIT * self.bits:
                raise Unresolved(panel)
            bounds = [j * panel.log_last_age - key for j in range(count)]
            # A panel that is light beside the total so far needs that many fewer bits.
            lightness = min(map(int.__sub__, log_totals, bounds), default=-self.bits)
            if lightness > self.bits * _LOG_2:
                continue
            slack = lightness / _LOG_2 if lightness > -_LOST_BITS * _LOG_2 else -_LOST_BITS
            shares = self._shares(panel, shape, count, self.bits - slack)
            lost = [self.working_bits + 1 - share.bit_length() for share in shares]
            if not shares or (slack == -_LOST_BITS and max(lost) > _LOST_BITS):
                for half in panel.halves:
                    wait(half)
                continue
            scale = mp.ldexp(mp.exp(shape.peak) * panel.mass, -self.working_bits)
            for j, share in enumerate(shares):
                totals[j] += scale * share
                scale *= panel.last_age
            own = [bounds[j] - j - 1 - math.ceil(lost[j] * _LOG_2) for j in range(count)]
            log_totals = list(map(max, log_totals or own, own))
            used += 1
        spend(used - len(roots), self.survival)
        return [_with_error(total, next(serial), self.bits) for total in totals]

    def _shares(self, panel: Panel, shape: _Shape, count: int, wanted: float) -> list[int]:
        """The integrals over their bounds, to `wanted` bits; none if no rule will do."""
        if not (order := self._order(panel, shape.least_degree(wanted) + count, wanted)):
            return []
        bits = self.working_bits
        level, slope, bend = ((x.numerator << bits) // x.denominator for x in shape[1:])
        values = _values(order, bits, slope, bend)
        top = exp_fixed(-level - min(bend, 0), bits)
        return [int(sum(map(mul, values, w)) // top) for w in panel.weights(order, count)]

    def _order(self, panel: Panel, least: int, wanted: float) -> int:
        """That of the first rule that resolves l, or 0."""
        hope = math.inf
        for order in self._orders:
            # Bits grow little faster than the order, and values of l are dear.
            if order >= least and order * hope >= wanted:
                if (resolved := panel.resolved_bits(order)) >= wanted:
                    return order
                hope = 1.6 * (resolved + 4) / order
        return 0


@lru_cache(16)
def _values(order: int, bits: int, slope: int, bend: int) -> list[int]:
    """exp(slope·x + bend·x² - min(bend, 0)) at the nodes, with one exponential for each pair."""
    nodes, log_2 = gauss_legendre(order, bits).nodes[order // 2 :], ln2_fixed(bits)
    tilts = [exp_fixed(abs(slope) * x >> bits, bits, log_2) for x in nodes]
    pairs = list(zip(_bell(order, bits, bend), tilts, strict=True))
    rising = [(y << bits) // z for y, z in pairs[::-1]] + [y * z >> bits for y, z in pairs]
    return rising if slope > 0 else rising[::-1]


@lru_cache(64)
def _bell(order: int, bits: int, bend: int) -> list[int]:
    """The factor that time does not change. It is at least 1, so that it has all its bits."""
    nodes, log_2 = gauss_legendre(order, bits).nodes[order // 2 :], ln2_fixed(bits)
    return [exp_fixed((bend * x * x >> 2 * bits) - min(bend, 0), bits, log_2) for x in nodes]


def _size(value: Fraction) -> float:
    """A bound from a short list, so that degrees can be looked up."""
    mantissa, exponent = math.frexp(
        max(float(value) if value < _STEEPEST else _STEEPEST, _FLATTEST)
    )
    return math.ldexp(math.ceil(8 * mantissa) / 8, exponent)


@lru_cache(4096)
def _least_degree(slope: float, bend: float, bits: int) -> int:
    """By the size of g on the best of Bernstein's ellipses, whose longer half axis is `axis`."""

    def suffices(degree: int) -> bool:
        axis = max(1.1, 2 * degree / (slope + math.sqrt(slope * slope + 8 * bend * degree)))
        growth = slope * (axis - 1) + bend * (axis * axis + 1)
        return degree * math.acosh(axis) - growth >= (bits + 4) * _LOG_2

    return bisect_left(range(_STEEPEST), True, lo=1, key=suffices)


def _with_error(total: Real, panels: int, bits: int) -> Interval:
    """Each panel, used or left out, errs by at most 2**-bits of the total."""
    error = mp.ldexp(total * panels, -bits)
    return between(total - error, total + error)
