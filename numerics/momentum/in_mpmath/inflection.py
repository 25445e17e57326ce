"""The time at which M is steepest, by branch and bound over the tilt s = kt/mu.

A range of tilts is dropped once a bound shows M to be less steep there than somewhere else. The
others are halved until the ages hardly move across each. M'' is taken to change sign at most once
in such a range, which nothing proves.
"""

import heapq
from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from ...enclosures.intervals import Interval, Real, ends, fraction, interval, middle, mp, precision
from ...errors import PrecisionError
from ..crossings import START
from ..model import Model
from ..steepness import NAME, old_side_bound, steepness, young_side_bound
from .brackets import ROUGH_BITS, Bracket, signed
from .values import Point, point_at

_MAX_POINTS = 4000
_MOST_MOVEMENT = 1 / 16
"""Of a mean age times that of the tilt: the ages then move by a quarter of their spread."""


class _Stop(NamedTuple):
    t: Real
    point: Point


def inflection_time(model: Model, k: Fraction) -> Bracket:
    def curvature(t: Fraction, bits: int) -> Interval:
        return point_at(model, k, t, bits)["curvature"]

    def height(root: Bracket) -> Interval:
        root.to_bits(ROUGH_BITS)
        return steepness(point_at(model, k, fraction(root.low), 2 * ROUGH_BITS))

    with precision(4 * ROUGH_BITS):
        roots = [
            Bracket(curvature, min(pair), max(pair), NAME)
            for pair in _steep_ranges(model, k)
            if signed(curvature, pair[0], ROUGH_BITS, NAME)
            > 0
            > signed(curvature, pair[1], ROUGH_BITS, NAME)
        ]
        if len(roots) == 1:
            return roots[0]
        if not roots:
            raise PrecisionError("the zeros of M'' could not be told apart where M is steepest")
        *_, (second, _), (first, root) = sorted(
            ((middle(height(root)), root) for root in roots), key=lambda pair: pair[0]
        )
        if first - second < mp.ldexp(first, -ROUGH_BITS):
            raise PrecisionError("M is equally steep at two times, as far as can be told")
        return root


def _steep_ranges(model: Model, k: Fraction) -> Iterator[tuple[Real, Real]]:
    """Pairs of times, the one of the smaller tilt first, outside which M is less steep."""
    start = middle(interval(model.mu)) * START
    rate = middle(point_at(model, k, fraction(start), ROUGH_BITS)["tilt_rate"])
    first_step = 1 / (rate * middle(interval(model.omega)))
    steepest, serial = mp.zero, count()
    # None stands for the end of the whole line.
    waiting: list[tuple[Real, int, _Stop | None, _Stop | None]] = []
    narrow = []

    def split(old: _Stop | None, t: Real, young: _Stop | None) -> None:
        nonlocal steepest
        stop = _Stop(t, point_at(model, k, fraction(t), ROUGH_BITS))
        steepest = max(steepest, ends(steepness(stop.point))[0])
        for left, right in ((old, stop), (stop, young)):
            heapq.heappush(waiting, (-_bound(left, right, rate), next(serial), left, right))

    split(None, start, None)
    while waiting and -waiting[0][0] >= steepest:
        key, number, old, young = heapq.heappop(waiting)
        if number > 2 * _MAX_POINTS:
            raise PrecisionError(f"{NAME} is too far away to be found")
        if old is None and young is not None:
            split(None, 2 * young.t - start - first_step, young)
        elif old is not None and young is None:
            split(old, 2 * old.t - start + first_step, None)
        elif old is not None and young is not None:
            if _movement(old, young, rate) > _MOST_MOVEMENT:
                split(old, (old.t + young.t) / 2, young)
            else:
                narrow.append((-key, old.t, young.t))
    return ((old, young) for bound, old, young in narrow if bound >= steepest)


def _bound(old: _Stop | None, young: _Stop | None, rate: Real) -> Real:
    """On the steepness between two tilts. Both mean ages fall with the tilt, which bounds the gap,
    and the gap is the slope of log M."""
    if old is None or young is None:
        stop = old or young
        assert stop is not None
        return ends((young_side_bound if old else old_side_bound)(stop.point))[1]
    most = ends(old.point["mean_age"] - young.point["mean_age_young"])[1]
    least = ends(young.point["mean_age"] - old.point["mean_age_young"])[0]
    width = (young.t - old.t) * rate
    from_old = ends(old.point["M"])[1] * mp.exp(max(most, 0) * width)
    from_young = ends(young.point["M"])[1] * mp.exp(max(-least, 0) * width)
    return min(from_old, from_young) * most


def _movement(old: _Stop, young: _Stop, rate: Real) -> Real:
    means = (middle(old.point[name] - young.point[name]) for name in ("mean_age", "mean_age_young"))
    return max(means) * (young.t - old.t) * rate
