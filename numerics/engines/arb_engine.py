"""The certified engine: the series of g, dotted with power moments of l that are taken once."""

import math
from functools import lru_cache

from flint import arb, arb_mat, arb_series

from ..enclosures.balls import BALLS, coefficients, within
from ..survival.moments import power_moments
from ..survival.panels import Panel
from .engine import Engine

_SMALLEST_SIZE = 2.0**-200


class ArbEngine(Engine):
    arithmetic = BALLS
    _last: tuple[tuple[arb, ...], arb_mat, arb] | None = None

    def integrate(self, panel: Panel, level: arb, slope: arb, bend: arb, count: int) -> list[arb]:
        series, rest = self._series(slope, bend)
        weights = self._weights(panel, series.ncols(), count)
        error, scale = rest * weights[0, 0], level.exp()
        return [(x + error) * scale for x in (series * weights).entries()]

    def _series(self, slope: arb, bend: arb) -> tuple[arb_mat, arb]:
        """The last one is kept, as the young are integrated twice in a row: with l and without."""
        key = slope.mid(), slope.rad(), bend.mid(), bend.rad()
        if self._last is None or self._last[0] != key:
            terms, rest = _truncation(_size(slope), _size(bend), self.bits)
            series = coefficients(arb_series([0, slope, bend], prec=terms).exp(), terms)
            self._last = key, arb_mat(1, terms, series), rest
        return self._last[1:]

    def _weights(self, panel: Panel, terms: int, count: int) -> arb_mat:
        """The integrals of x**(i + j)·l for i < terms and j < count."""
        if (terms, count) not in panel.memo:
            moments = power_moments(panel, terms + count, self.working_bits - 24)
            panel.memo[terms, count] = arb_mat([moments[i : i + count] for i in range(terms)])
        weights: arb_mat = panel.memo[terms, count]
        return weights

    def from_ball(self, value: arb) -> arb:
        return value

    def to_ball(self, value: arb) -> arb:
        return value


def _size(value: arb) -> float:
    """A bound on |value| from a short list, so that truncations can be looked up."""
    mantissa, exponent = math.frexp(max(float(value.abs_upper()), _SMALLEST_SIZE) * 1.001)
    return math.ldexp(0.75 if mantissa < 0.75 else 1, exponent)


@lru_cache(4096)
def _truncation(slope: float, bend: float, bits: int) -> tuple[int, arb]:
    """A length for the series of exp(±slope·x ± bend·x²), and a ball that holds the rest.

    For any radius ≥ 1 the terms from the nth on add up to at most
    exp(slope·radius + bend·radius²)/radius**n. Floats only choose n and the radius.
    """
    allowed = -bits * math.log(2) - slope - bend
    terms = 8
    while True:
        radius = max(1.0, 2 * terms / (slope + math.sqrt(slope * slope + 8 * bend * terms)))
        if (slope + bend * radius) * radius - terms * math.log(radius) < allowed:
            r = arb(radius)
            return terms, within(((slope + bend * r) * r).exp() / r**terms)
        terms += 8 * (1 + terms // 32)
