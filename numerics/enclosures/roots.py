"""Roots as brackets with a proven change of sign."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias

from flint import arb

from ..errors import PrecisionError
from .balls import log2_size, precision, sign
from .rounding import SPARE_BITS, bits_for, ladder, settle

Function: TypeAlias = Callable[[arb, int], arb]
"""Encloses a function of t, given the bits for its integrals."""

ROUGH_BITS = 64
_ROUGH_ACCURACY = ROUGH_BITS - SPARE_BITS
_MAX_STEPS = 400


@dataclass
class Root:
    """The one root of `function` between the exact numbers `low` and `high`."""

    function: Function
    low: arb
    high: arb
    name: str
    lost_bits: int = 0
    """How many bits the function is expected to cancel."""
    accuracy: int = 0
    near: tuple[arb, arb] | None = None
    """A shorter range within that holds it, from which to start."""

    def to_digits(self, digits: int) -> arb:
        return self.to_bits(bits_for(digits))

    def rounded(self, digits: int) -> Decimal:
        return settle(self.to_bits, digits, self.name)

    def to_bits(self, accuracy: int) -> arb:
        """A ball of that relative accuracy around the root."""
        if accuracy > self.accuracy:
            # Most steps are taken at a lower precision, where they are cheap.
            if accuracy > _ROUGH_ACCURACY:
                self.to_bits(accuracy // 4 + 8 if accuracy > 400 else _ROUGH_ACCURACY)
            self._narrow(max(accuracy, _ROUGH_ACCURACY))
        with precision(self.accuracy + 64):
            return self.low.union(self.high)

    def _narrow(self, accuracy: int) -> None:
        bits = accuracy + SPARE_BITS + self.lost_bits
        if self.near:
            (self.low, self.high), self.near = self.near, None
        with precision(bits + 64):
            points = [(t, self._signed(t, bits)) for t in (self.low, self.high)]
            sign_below = sign(points[0][1])
            if sign_below == sign(points[1][1]):
                raise PrecisionError(f"{self.name} is not where the search for it ended")
            steps = [self.high - self.low] * 2
            while not self.high - self.low < abs(self.low) * arb((1, -accuracy)):
                if len(steps) > _MAX_STEPS:
                    raise PrecisionError(f"{self.name} is too near 0 for its digits to be found")
                t = _interpolate(points[-3:])
                slack = abs(t) * arb((1, -accuracy - 2))
                converging = len(steps) < 4 or abs(t - points[-1][0]) < steps[-2] / 2 + 4 * slack
                if not (converging and self.low - slack < t < self.high + slack):
                    t = (self.low + self.high) / 2
                    slack = (self.high - self.low) / 1024
                # Stepping just past the estimate closes the bracket from its far side too.
                t = (t + slack if self.high - t > t - self.low else t - slack).mid()
                if not self.low < t < self.high:
                    t = (self.low + (self.high - self.low) * 0.49).mid()
                steps.append(abs(t - points[-1][0]))
                points.append((t, self._signed(t, bits)))
                if sign(points[-1][1]) == sign_below:
                    self.low = t
                else:
                    self.high = t
        self.accuracy = accuracy

    def _signed(self, t: arb, bits: int) -> arb:
        return signed(lambda more: self.function(t, more), bits, self.name).mid()


def signed(enclose: Callable[[int], arb], bits: int, name: str) -> arb:
    """An enclosure that shows its sign, and a few bits more."""
    for more in ladder(bits):
        value = enclose(more)
        if sign(value) and value.rel_accuracy_bits() > 2:
            return value
    raise PrecisionError(f"the search for {name} met a value that cannot be told from 0")


def _interpolate(points: list[tuple[arb, arb]]) -> arb:
    """Where t, as a polynomial in the function's value, has the value 0."""
    total = arb(0)
    for i, (t, value) in enumerate(points):
        for j, (_, other) in enumerate(points):
            if i != j:
                t = t * other / (other - value)
        total += t
    return total.mid()


def bracket(function: Function, start: arb, step: arb, name: str, lost_bits: int = 0) -> Root:
    """The root that lies from `start` in the direction of `step`, by ever longer steps."""
    bits = ROUGH_BITS + lost_bits

    first = sign(signed(lambda more: function(start, more), bits, name))
    with precision(bits + 64 + max(0, log2_size(start) - log2_size(step))):
        for _ in range(_MAX_STEPS):
            end = (start + step).mid()
            found = sign(function(end, bits)) or sign(function(end, 4 * bits))
            if found == -first:
                low, high = (start, end) if start < end else (end, start)
                return Root(function, low, high, name, lost_bits)
            # A step may land right on the root, where no sign shows. The next one passes it.
            start, step = end if found else start, 3 * step
    raise PrecisionError(f"{name} is too far away to be found")
