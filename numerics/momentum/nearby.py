"""Points at one k and at times close together, as a search for a root asks for them.

Time only multiplies g by exp(x·a), so the Taylor coefficients of a moment in x are the higher
moments. One integration then serves every time near it.
"""

import math
from fractions import Fraction
from functools import cache, lru_cache, partial
from operator import mul
from typing import NamedTuple

from flint import arb, arb_poly

from ..enclosures.balls import ball, precision, within
from ..enclosures.roots import ROUGH_BITS
from ..engines.arb_engine import ArbEngine
from ..engines.ranges import Ranges
from .model import Model
from .point import Point, engine_for, exponent_at, tilt_rate

_MOMENTS = ((ROUGH_BITS, 11), (224, 8), (480, 11), (math.inf, 7))
"""How many are integrated, up to so many bits. Rough bits are for a search, which takes long
steps. The others narrow a rough bracket or, if they are very many, one of a quarter as many."""


class _Anchor(NamedTuple):
    t: arb
    rate: arb
    radius: arb
    """Of x, within which the polynomials have the engine's bits."""
    polynomials: list[list[arb_poly]]


class Nearby:
    def __init__(self, model: Model, k: Fraction, count: int) -> None:
        """The points have the moments below `count`."""
        self._model, self._k, self._count = model, k, count
        self._engine_for = cache(partial(engine_for, model))
        self._anchors: dict[ArbEngine, _Anchor] = {}

    def __call__(self, t: arb, bits: int) -> Point:
        engine = self._engine_for(bits)
        with engine.precision():
            anchor = self._anchors.get(engine)
            if anchor is None or not abs(x := (anchor.t - t) * anchor.rate) < anchor.radius:
                anchor, x = self._anchor(engine, t), arb(0)
                self._anchors[engine] = anchor
            ranges = Ranges(*[[moment(x) for moment in own] for own in anchor.polynomials])
            return Point(self._model, engine, self._k, t, ranges=ranges)

    def _anchor(self, engine: ArbEngine, t: arb) -> _Anchor:
        known = next(count for bits, count in _MOMENTS if engine.bits <= bits)
        terms = known - self._count + 1
        omega = ball(self._model.omega)
        factors = _reciprocal_factorials(terms, engine.working_bits)
        # For |x|·omega < 1/2, the rest of the series of exp(x·a) is below this times |x|**terms.
        rest = within(2 * omega**terms / math.factorial(terms))
        radius = arb((math.factorial(terms), -engine.bits)).root(terms).min(arb(0.5)) / omega
        ranges = engine.moments(exponent_at(self._model, self._k, t), known)
        polynomials = [
            [arb_poly([*map(mul, own[j:], factors), own[j] * rest]) for j in range(self._count)]
            for own in ranges
        ]
        return _Anchor(t, tilt_rate(self._model, self._k), radius, polynomials)


@lru_cache(16)
def _reciprocal_factorials(count: int, bits: int) -> list[arb]:
    with precision(bits):
        return [1 / arb(math.factorial(n)) for n in range(count)]
