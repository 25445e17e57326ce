"""The time at which M = 1.

As a function of the tilt s = kt/mu, M rises from 0 and tends to e0/mu, with at most one peak on
the way. It crosses each level up to e0/mu at most once, and each higher level at most twice.
"""

from fractions import Fraction
from functools import lru_cache

from flint import arb

from ..enclosures.balls import ball, log2_size, precision, sign, within
from ..enclosures.roots import ROUGH_BITS, Function, Root, bracket, signed
from ..enclosures.rounding import ladder
from ..errors import Missing, PrecisionError
from .model import Model
from .point import Point, enclose
from .searching import affordable

_NAME = "the neutral time"
_REASON_DIGITS = 8
# An irrational share of mu, so that the search does not start on a root that symmetry makes exact.
_START = 0.5 + 2**0.5 / 1000


def neutral_time(model: Model, k: Fraction) -> Root:
    if k == 0:
        raise Missing("with k = 0, M is the same at all times")
    with affordable(model):
        return _only_crossing(model, k)


def _only_crossing(model: Model, k: Fraction) -> Root:
    search = _Search(model, k)
    excess = _sign_of_excess(model)
    if excess == 1:
        return search.crossing(search.start)
    if model.survival.is_one_until(model.mu):
        raise Missing("M stays below 1: with no deaths before mu it is below e0/mu, and e0 ≤ mu")
    peak = search.peak()
    if not search.exceeds_one(peak):
        raise Missing(
            "e0 is below mu, and M stays below 1, even at its peak at "
            f"t = {peak.rounded(_REASON_DIGITS)}"
        )
    main = search.crossing(peak.low)
    if excess == 0:
        return main
    if excess is None:
        raise Missing(
            f"M = 1 at t = {main.rounded(_REASON_DIGITS)}, but e0 cannot be told from mu, so there "
            "may be a second, remote crossing; set e0 equal to mu if it is"
        )
    other = search.crossing(peak.low, beyond_peak=True)
    times = sorted(root.rounded(_REASON_DIGITS) for root in (main, other))
    raise Missing(f"e0 is below mu, and M = 1 twice: at t = {times[0]} and at t = {times[1]}")


def _sign_of_excess(model: Model) -> int | None:
    """The sign of e0 - mu, or None if it cannot be found."""
    if model.e0 is not None:
        return (model.e0 > model.mu) - (model.e0 < model.mu)
    if model.survival.is_one_until(model.mu):
        return 1
    for bits in (ROUGH_BITS, 4 * ROUGH_BITS):
        point = enclose(model, Fraction(0), Fraction(0), bits)
        with precision(bits):
            if found := sign(point["e0"] - point["mu"]):
                return found
    return None


class _Search:
    def __init__(self, model: Model, k: Fraction) -> None:
        self.model, self.k = model, k
        with precision(ROUGH_BITS):
            self.start = (ball(model.mu) * _START).mid()
            # M - 1 is of the order of k. The first few bits of that are among the guard bits.
            self.lost_bits = max(0, -log2_size(ball(k)) - 14)
        self._rough = lru_cache(None)(lambda t: enclose(model, k, t, ROUGH_BITS + self.lost_bits))

    def _at(self, t: arb, bits: int, engine: str) -> Point:
        if engine == "arb" and bits == ROUGH_BITS + self.lost_bits:
            return self._rough(t)
        return enclose(self.model, self.k, t, bits, engine)

    def _log_momentum(self, t: arb, bits: int, engine: str) -> arb:
        with precision(bits + 64):
            return self._at(t, bits, engine)["M"].log()

    def _gap(self, t: arb, bits: int, engine: str) -> arb:
        return self._at(t, bits, engine)["gap"]

    def _value(self, function: Function, t: arb) -> arb:
        return signed(lambda bits: function(t, bits, "arb"), ROUGH_BITS + self.lost_bits, _NAME)

    def crossing(self, start: arb, beyond_peak: bool = False) -> Root:
        point, height = self._rough(start), self._value(self._log_momentum, start)
        with precision(ROUGH_BITS):
            # d(log M)/ds is the gap, which is below omega: a step of height/omega falls short.
            step = (4 if beyond_peak else -4) * height / (point["omega"] * point["tilt_rate"])
        return bracket(self._log_momentum, start, step, _NAME, self.lost_bits)

    def peak(self) -> Root:
        point = self._rough(self.start)
        with precision(ROUGH_BITS):
            step = sign(self._value(self._gap, self.start)) / (point["omega"] * point["tilt_rate"])
        return bracket(self._gap, self.start, step, "the peak of M")

    def exceeds_one(self, peak: Root) -> bool:
        """Whether M is above 1 at its peak; if so, it is at `peak.low` too."""
        for bits in ladder(ROUGH_BITS):
            width = peak.to_bits(bits).rad()
            point = enclose(self.model, self.k, peak.low, bits)
            with precision(bits + 64):
                drift = within(2 * width * point["tilt_rate"] * point["omega"])
                if found := sign(point["M"].log() + drift):
                    return found > 0
        raise PrecisionError("the peak of M cannot be told from 1")
