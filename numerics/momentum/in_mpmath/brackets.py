"""Roots between two times at which a function's intervals have opposite signs."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from ...enclosures.intervals import (
    Interval,
    Real,
    accuracy,
    between,
    fraction,
    middle,
    mp,
    precision,
    settle,
    sign,
)
from ...enclosures.ladder import SPARE_BITS, ladder
from ...errors import PrecisionError

Function: TypeAlias = Callable[[Fraction, int], Interval]
"""Of t and of the bits for its integrals."""

ROUGH_BITS = 64
MAX_STEPS = 400


@dataclass
class Bracket:
    function: Function
    low: Real
    high: Real
    name: str
    lost_bits: int = 0
    """How many bits the function is expected to cancel."""
    accuracy: int = 0

    def rounded(self, digits: int) -> Decimal:
        return settle(self.to_bits, digits, self.name)

    def to_bits(self, bits: int) -> Interval:
        """An interval of that relative accuracy around the root."""
        if bits > self.accuracy:
            rough = ROUGH_BITS - SPARE_BITS
            if bits > rough:
                self.to_bits(bits // 4 if bits > 400 else rough)
            self._narrow(max(bits, rough))
        return between(self.low, self.high)

    def _narrow(self, wanted: int) -> None:
        """By secants, with a bisection whenever their steps do not shrink."""
        bits = wanted + SPARE_BITS + self.lost_bits
        with precision(bits + 64):
            (t0, y0), (t1, y1) = (
                (t, signed(self.function, t, bits, self.name)) for t in (self.low, self.high)
            )
            rises, steps = y1 > 0, [mp.inf, mp.inf]
            while self.high - self.low >= mp.ldexp(abs(self.low), -wanted):
                if len(steps) > MAX_STEPS:
                    raise PrecisionError(f"{self.name} is too near 0 for its digits to be found")
                t = t1 - (t1 - t0) * y1 / (y1 - y0) if y1 != y0 else mp.inf
                # Going a little past the estimate closes the bracket from its far side too.
                nudge = mp.ldexp(abs(t), -wanted - 2)
                t += nudge if self.high - t > t - self.low else -nudge
                if not (self.low < t < self.high and abs(t - t1) < steps[-2] / 2 + 4 * nudge):
                    t = self.low + (self.high - self.low) * 0.49
                steps.append(abs(t - t1))
                t0, y0, t1, y1 = t1, y1, t, signed(self.function, t, bits, self.name)
                self.low, self.high = (self.low, t) if (y1 > 0) == rises else (t, self.high)
        self.accuracy = wanted


def signed(function: Function, t: Real, bits: int, name: str) -> Real:
    """The function's value, with the right sign and a few bits more."""
    for more in ladder(bits):
        if accuracy(value := function(fraction(t), more)) > 2:
            return middle(value)
    raise PrecisionError(f"the search for {name} met a value that cannot be told from 0")


def bracket(function: Function, start: Real, step: Real, name: str, lost_bits: int = 0) -> Bracket:
    """The root that lies from `start` in the direction of `step`, by ever longer steps."""
    bits = ROUGH_BITS + lost_bits
    with precision(bits + max(0, mp.mag(start) - mp.mag(step))):
        first = mp.sign(signed(function, start, bits, name))
        for _ in range(MAX_STEPS):
            end = start + step
            found = sign(function(fraction(end), bits)) or sign(function(fraction(end), 4 * bits))
            if found == -first:
                return Bracket(function, min(start, end), max(start, end), name, lost_bits)
            # A step may land right on the root, where no sign shows. The next one passes it.
            start, step = end if found else start, 3 * step
    raise PrecisionError(f"{name} is too far away to be found")
