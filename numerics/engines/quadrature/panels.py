"""Ranges of age that are halved on demand, with the values of l at the nodes of Gauss rules."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from operator import mul

from ...enclosures.intervals import INTERVALS, Real, accuracy, ends, interval, mp, precision
from ...enclosures.ladder import SPARE_BITS, ladder
from ...survival.pieces import EVERYONE, Tree, evaluate
from .legendre import gauss_legendre


class Panel:
    """The ages centre + half_width·x for |x| ≤ 1. Its fixed-point numbers have `bits`."""

    def __init__(self, bits: int, start: Fraction, end: Fraction, formula: Tree) -> None:
        self.start, self.end, self.formula, self.bits = start, end, formula, bits
        self.centre, self.half_width = (start + end) / 2, (end - start) / 2
        self._samples: dict[int, tuple[int, list[list[int]]]] = {}
        with precision(bits):
            self._top = self._highest_value()
            self.last_age = ends(interval(end))[1]
            self.mass = self._top * ends(interval(end - start))[1]
            """An upper bound on the integral of l."""
        self.log_mass, self.log_last_age = map(_log_ceiling, (self.mass, self.last_age))

    @cached_property
    def halves(self) -> tuple[Panel, Panel]:
        pairs = (self.start, self.centre), (self.centre, self.end)
        first, second = (Panel(self.bits, *pair, self.formula) for pair in pairs)
        return first, second

    def resolved_bits(self, order: int) -> int:
        """How well the polynomial through the nodes gives l, relative to its highest value.

        It is tried in the middle and by both ends. As l never rises, a fall between two nodes, or
        beyond the outer ones, shows there however narrow it is.
        """
        if order not in self._samples:
            rule = gauss_legendre(order, self.bits)
            values = [self._value(x) for x in rule.nodes]
            miss = max(
                abs((sum(map(mul, weights, values)) >> self.bits) - self._value(x))
                for x, weights in rule.probes.items()
            )
            column = [w * value >> self.bits for w, value in zip(rule.weights, values, strict=True)]
            self._samples[order] = self.bits - miss.bit_length(), [column]
        return self._samples[order][0]

    def weights(self, order: int, count: int) -> list[list[int]]:
        """For each j < count, the rule's weights times l·a**j, over the bounds on l and a**j."""
        columns = self._samples[order][1]
        while len(columns) < count:
            middle, reach = (
                int(x / self.end * 2**self.bits) for x in (self.centre, self.half_width)
            )
            pairs = zip(gauss_legendre(order, self.bits).nodes, columns[-1], strict=True)
            columns.append([(middle + (reach * x >> self.bits)) * w >> self.bits for x, w in pairs])
        return columns[:count]

    def _highest_value(self) -> Real:
        for bits in ladder(self.bits):
            with precision(bits):
                first = evaluate(self.formula, INTERVALS, interval(self.start))
            if accuracy(first) > 8:
                break
        return ends(first)[1] if first < 1 else mp.one

    def _value(self, x: int) -> int:
        """l over its highest value, with more precision wherever its formula cancels."""
        if self.formula == EVERYONE:
            return 1 << self.bits
        age = self.centre + self.half_width * Fraction(x, 1 << self.bits)
        for bits in ladder(self.bits + SPARE_BITS):
            with precision(bits):
                low, high = ends(evaluate(self.formula, INTERVALS, interval(age)))
                if mp.ldexp(high - low, self.bits) <= self._top:
                    return int(mp.ldexp(high / self._top, self.bits))
        raise Unresolved(self)


class Unresolved(Exception):
    def __init__(self, panel: Panel) -> None:
        super().__init__(f"l cannot be resolved near age {mp.nstr(panel.last_age)}")


def _log_ceiling(size: Real) -> int:
    """Logarithms are whole numbers here, as they can be far beyond the range of floats."""
    with precision(32 + int(mp.mag(size)).bit_length()):
        return int(mp.ceil(mp.ln(size)))
