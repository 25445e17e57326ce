"""The time at which M = 1."""

from fractions import Fraction

from ...enclosures.intervals import (
    INTERVALS,
    Interval,
    Real,
    fraction,
    interval,
    iv,
    middle,
    mp,
    precision,
    sign,
)
from ...enclosures.ladder import ladder
from ...errors import PrecisionError
from ..crossings import NAME, START, only_crossing
from ..model import Model
from .brackets import ROUGH_BITS, Bracket, bracket, signed
from .values import point_at


def neutral_time(model: Model, k: Fraction) -> Bracket:
    with precision(ROUGH_BITS):
        return only_crossing(model, _Search(model, k))


class _Search:
    def __init__(self, model: Model, k: Fraction) -> None:
        self.model, self.k = model, k
        self.start = middle(interval(model.mu)) * START
        # M - 1 is of the order of k. The first few bits of that are among the spare bits.
        self.lost_bits = max(0, -int(mp.mag(middle(interval(k)))) - 14)
        point = point_at(model, k, fraction(self.start), ROUGH_BITS + self.lost_bits)
        self.pace = middle(point["omega"] * point["tilt_rate"])
        """A bound on how fast log M changes in time, with the sign of k."""

    def _log_momentum(self, t: Fraction, bits: int) -> Interval:
        with precision(bits + 64):
            return INTERVALS.log(point_at(self.model, self.k, t, bits)["M"])

    def _gap(self, t: Fraction, bits: int) -> Interval:
        return point_at(self.model, self.k, t, bits)["gap"]

    def sign_of_excess(self) -> int | None:
        for bits in (ROUGH_BITS + self.lost_bits, 4 * ROUGH_BITS):
            point = point_at(self.model, self.k, fraction(self.start), bits)
            with precision(bits):
                if found := sign(point["e0"] - point["mu"]):
                    return found
        return None

    def crossing(self, peak: Bracket | None = None, beyond_peak: bool = False) -> Bracket:
        start: Real = self.start if peak is None else peak.low
        height = signed(self._log_momentum, start, ROUGH_BITS + self.lost_bits, NAME)
        step = (4 if beyond_peak else -4) * height / self.pace
        return bracket(self._log_momentum, start, step, NAME, self.lost_bits)

    def peak(self) -> Bracket:
        step = mp.sign(signed(self._gap, self.start, ROUGH_BITS, NAME)) / self.pace
        return bracket(self._gap, self.start, step, "the peak of M")

    def exceeds_one(self, peak: Bracket) -> bool:
        for bits in ladder(ROUGH_BITS):
            peak.to_bits(bits)
            drift = iv.mpf([-2, 2]) * ((peak.high - peak.low) * self.pace)
            if found := sign(self._log_momentum(fraction(peak.low), bits) + drift):
                return found > 0
        raise PrecisionError("the peak of M cannot be told from 1")
