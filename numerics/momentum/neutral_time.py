"""The time at which M = 1, in a bracket with a proven change of sign."""

from fractions import Fraction
from functools import lru_cache

from flint import arb

from ..enclosures.balls import BALLS, ball, log2_size, precision, sign, within
from ..enclosures.roots import ROUGH_BITS, Function, Root, bracket, signed
from ..enclosures.rounding import ladder
from ..errors import PrecisionError
from .crossings import NAME, START, only_crossing
from .model import Model
from .nearby import Nearby
from .point import tilt_rate
from .searching import affordable

_PAST_NEWTON, _FLAT = 1.0625, 0.0625


def neutral_time(model: Model, k: Fraction) -> Root:
    with precision(2 * ROUGH_BITS), affordable(model, k, BALLS):
        return only_crossing(model, _Search(model, k))


class _Search:
    def __init__(self, model: Model, k: Fraction) -> None:
        with precision(ROUGH_BITS):
            self.start = (ball(model.mu) * START).mid()
            # M - 1 is of the order of k. The first few bits of that are among the guard bits.
            self.lost_bits = max(0, -log2_size(ball(k)) - 14)
            self.omega = ball(model.omega)
            self.pace = self.omega * tilt_rate(model, k)
        self._at = lru_cache(None)(Nearby(model, k, 2))

    def _log_momentum(self, t: arb, bits: int) -> arb:
        with precision(bits + 64):
            return self._at(t, bits)["M"].log()

    def _gap(self, t: arb, bits: int) -> arb:
        return self._at(t, bits)["gap"]

    def _value(self, function: Function, t: arb) -> arb:
        return signed(lambda bits: function(t, bits), ROUGH_BITS + self.lost_bits, NAME)

    def sign_of_excess(self) -> int | None:
        for bits in (ROUGH_BITS + self.lost_bits, 4 * ROUGH_BITS):
            point = self._at(self.start, bits)
            with precision(bits):
                if found := sign(point["e0"] - point["mu"]):
                    return found
        return None

    def crossing(self, peak: Root | None = None, beyond_peak: bool = False) -> Root:
        start = self.start if peak is None else peak.low
        height = self._value(self._log_momentum, start)
        with precision(ROUGH_BITS):
            # d(log M)/ds is the gap, which is below omega: a step of height/omega falls short.
            # This one goes a little past Newton's, unless M is nearly flat here.
            share = abs(self._gap(start, ROUGH_BITS + self.lost_bits).mid()) / self.omega
            stride = (_PAST_NEWTON / share).mid() if share > _FLAT else 4
            step = (stride if beyond_peak else -stride) * height / self.pace
        return bracket(self._log_momentum, start, step, NAME, self.lost_bits)

    def peak(self) -> Root:
        with precision(ROUGH_BITS):
            step = sign(self._value(self._gap, self.start)) / self.pace
        return bracket(self._gap, self.start, step, "the peak of M")

    def exceeds_one(self, peak: Root) -> bool:
        """Whether M is above 1 at its peak; if so, it is at `peak.low` too."""
        for bits in ladder(ROUGH_BITS):
            width = peak.to_bits(bits).rad()
            with precision(bits + 64):
                drift = within(2 * width * self.pace)
                if found := sign(self._log_momentum(peak.low, bits) + drift):
                    return found > 0
        raise PrecisionError("the peak of M cannot be told from 1")
