"""The certified engine: the series of g, dotted with power moments of l that are taken once."""

from __future__ import annotations

import math
from bisect import bisect_left
from contextlib import AbstractContextManager
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from flint import arb, arb_mat, arb_series

from ..enclosures.balls import coefficients, precision, within
from ..survival.effort import spend
from ..survival.moments import power_moments
from ..survival.panels import Panel, TooSharp, cover
from ..survival.schedule import Survival
from ..survival.slips import too_steep
from .ranges import Ranges, split_ages

_REACH = 20
"""How far log g may move from its central value within a resolved panel."""
_GUARD_BITS, _WIDE_GUARD_BITS = 48, 192
_MAX_KEPT_PANELS = 5_000
_SMALLEST_SIZE = 2.0**-200
_FEWEST_MOMENTS = 4
"""Asking for fewer would save less than another matrix of weights costs."""
_ZERO = [arb(0)]

Part: TypeAlias = tuple[Panel, arb_mat]
"""A panel, and a row of its moments in x."""


class Exponent(NamedTuple):
    """log g = linear·a + quadratic·a²."""

    linear: arb
    quadratic: arb

    def on(self, panel: Panel) -> tuple[arb, arb, arb]:
        """The coefficients of 1, x and x² on a panel."""
        bend = self.quadratic * panel.centre
        slope = self.linear + bend
        h = panel.half_width
        return slope * panel.centre, (slope + bend) * h, self.quadratic * h * h

    def largest_integral(self, panel: Panel) -> arb:
        level, slope, bend = self.on(panel)
        rise = abs(slope)
        peaks_at_an_end = rise >= -2 * bend
        return (level + rise + (bend if peaks_at_an_end else abs(bend))).exp() * panel.largest_mass


class ArbEngine:
    """Integrates a**j·g·l for one model, aiming at `bits` of relative accuracy."""

    _last: tuple[tuple[arb | int, ...], arb_mat, arb] | None = None

    def __init__(self, mu: Fraction, survival: Survival, bits: int) -> None:
        self.mu, self.survival, self.bits = mu, survival, bits
        self.working_bits = bits + _GUARD_BITS
        self._plant()
        with self.precision():
            cancels = any(_cancels(panel, bits) for roots in self._roots for panel in roots)
        if cancels:
            self._widen()

    def _widen(self) -> None:
        self.working_bits = self.bits + _WIDE_GUARD_BITS
        self._plant()

    def _plant(self) -> None:
        with self.precision():
            ranges = split_ages(self.mu, self.survival)
            self._roots = [[Panel(*piece) for piece in pieces] for pieces in ranges]
        self._seen: set[Panel] = set()

    def precision(self) -> AbstractContextManager[None]:
        return precision(self.working_bits)

    def moments(self, exponent: Exponent, count: int, bits: int | None = None) -> Ranges:
        """For each range, the integrals of a**j·g·l for j < count; to fewer `bits`, if given."""
        ranges = self.by_panel(exponent, max(count, _FEWEST_MOMENTS), bits)
        with self.precision():
            return totals(ranges, count)

    def by_panel(self, exponent: Exponent, count: int, bits: int | None = None) -> Ranges:
        """For each range, its panels with their integrals of x**j·g·l for j < count."""
        with self.precision():
            if len(self._seen) > _MAX_KEPT_PANELS:
                self._plant()
            try:
                aim = bits or self.bits
                return Ranges(*[self._parts(roots, exponent, count, aim) for roots in self._roots])
            except TooSharp as error:
                if self.working_bits > self.bits + _GUARD_BITS:
                    raise too_steep(self.survival, str(error)) from None
        # A formula that cancels, such as 1 - tanh(a), looks the same when too few bits are spare.
        self._widen()
        return self.by_panel(exponent, count, bits)

    def _parts(self, roots: list[Panel], exponent: Exponent, count: int, bits: int) -> list[Part]:
        def resolve(panel: Panel) -> tuple[arb, Part] | None:
            self._seen.add(panel)
            level, slope, bend = exponent.on(panel)
            # The bend lengthens the series far more than the slope does.
            if not abs(slope) + 4 * abs(bend) < _REACH:
                return None
            series, rest = self._series(slope, bend, bits)
            weights = self._weights(panel, series.ncols(), count)
            found = (series * weights + _ones(count) * (rest * weights[0, 0])) * level.exp()
            return found[0, 0], (panel, found)

        if not roots:
            return []
        # Most often one panel will do, and the search can be skipped.
        if len(roots) == 1 and (whole := resolve(roots[0])):
            return [whole[1]]
        parts, light = cover(roots, exponent.largest_integral, resolve, bits)
        spend(len(parts) - len(roots), self.survival)
        return parts + [(panel, _ones(count) * within(mass)) for panel, mass in light]

    def _series(self, slope: arb, bend: arb, bits: int) -> tuple[arb_mat, arb]:
        """The series of exp(slope·x + bend·x²) as a row, and a ball that holds the rest.

        The last one is kept, as the young are integrated twice in a row: with l and without.
        """
        key = slope.mid(), slope.rad(), bend.mid(), bend.rad(), bits
        if self._last is None or self._last[0] != key:
            terms, rest = _truncation(_size(slope), _size(bend), bits)
            series = coefficients(arb_series([0, slope, bend], prec=terms).exp(), terms)
            # A few lengths, padded with zeros, share the matrices of weights.
            series += _ZERO * (_next_length(terms) - terms)
            self._last = key, arb_mat(1, len(series), series), rest
        return self._last[1:]

    def _weights(self, panel: Panel, terms: int, count: int) -> arb_mat:
        """The integrals of x**(i + j)·l for i < terms and j < count."""
        if (terms, count) not in panel.memo:
            moments = power_moments(panel, terms + count, self.working_bits - _GUARD_BITS // 4)
            panel.memo[terms, count] = arb_mat([moments[i : i + count] for i in range(terms)])
        weights: arb_mat = panel.memo[terms, count]
        return weights


def _cancels(panel: Panel, bits: int) -> bool:
    """Whether the formula of l uses up the guard bits at the middle of the panel."""
    return bool(panel.central_value.rel_accuracy_bits() < bits)


def totals(panels: Ranges, count: int) -> Ranges:
    """The first integrals of a**j·g·l over each range, from those of `by_panel`."""
    return Ranges(*[_total(parts, count) for parts in panels])


def _total(parts: list[Part], count: int) -> list[arb]:
    if not parts:
        return [arb(0)] * count
    first, *rest = [x * panel.powers_of_age(x.ncols(), count) for panel, x in parts]
    entries: list[arb] = sum(rest, first).entries()
    return entries


@lru_cache(64)
def _ones(count: int) -> arb_mat:
    return arb_mat(1, count, [1] * count)


def _next_length(terms: int) -> int:
    step = 1 << max(4 if terms <= 16 else 5, terms.bit_length() - 3)
    return -(-terms // step) * step


def _size(value: arb) -> float:
    """A bound on |value| from a short list, so that truncations can be looked up."""
    mantissa, exponent = math.frexp(max(float(value.abs_upper()), _SMALLEST_SIZE) * 1.001)
    return math.ldexp(math.ceil(8 * mantissa) / 8, exponent)


@lru_cache(4096)
def _truncation(slope: float, bend: float, bits: int) -> tuple[int, arb]:
    """A length for the series of exp(±slope·x ± bend·x²), and a ball that holds the rest.

    For any radius ≥ 1 the terms from the nth on add up to at most
    exp(slope·radius + bend·radius²)/radius**n. Floats only choose n and the radius.
    """
    allowed = -bits * math.log(2) - (slope + bend) / 2

    def radius_for(terms: int) -> float:
        return max(1.0, 2 * terms / (slope + math.sqrt(slope * slope + 8 * bend * terms)))

    def suffices(terms: int) -> bool:
        radius = radius_for(terms)
        return (slope + bend * radius) * radius - terms * math.log(radius) < allowed

    terms = 4 * bisect_left(
        range(bits // 2 + 5 * _REACH), True, lo=1, key=lambda n: suffices(4 * n)
    )
    r = arb(radius_for(terms))
    return terms, within(((slope + bend * r) * r).exp() / r**terms)
