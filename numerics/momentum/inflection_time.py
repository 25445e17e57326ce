"""The time at which M falls fastest (rises fastest, for k > 0).

M'' can have several zeros. In the tilt s = kt/mu the steepness dM/ds is M·gap, and the one wanted
is its highest maximum. Two bounds confine that to a finite range, in which every zero is isolated.
"""

from fractions import Fraction

from flint import arb

from ..enclosures.balls import BALLS, ball, precision, within
from ..enclosures.roots import ROUGH_BITS, Root
from ..enclosures.rounding import ladder
from ..errors import PrecisionError
from .derivative_signs import zeros_of_derivative
from .model import Model
from .point import Point, enclose, tilt_rate
from .searching import affordable
from .steepness import NAME, old_side_bound, steepness, young_moment, young_side_bound

_MAX_STEPS = 400
_FIRST_STEP = 2.25
"""In the log odds of being old. The two bounds seldom hold any nearer to the middle."""
_OVERSHOOT = 2.0**-64


def inflection_time(model: Model, k: Fraction) -> Root:
    with precision(4 * ROUGH_BITS), affordable(model, k, BALLS):
        low, high = _steep_range(model, k)
        zeros = zeros_of_derivative(model, k, 2, low, high)
    roots = [zero for zero in zeros if isinstance(zero, Root)]
    if not roots or len(roots) < len(zeros):
        raise PrecisionError("the zeros of M'' could not be told apart where M is steepest")
    root = roots[0] if len(roots) == 1 else _steepest(model, k, roots)
    root.name = NAME
    return root


def _steep_range(model: Model, k: Fraction) -> tuple[arb, arb]:
    """Two times outside which M is less steep than at some time between them."""
    middle = _balance(model, k)
    first_step = _FIRST_STEP / (_age_difference(middle) * tilt_rate(model, k))
    old_side = young_side = middle
    old_step = young_step = first_step
    steepest = steepness(middle).lower()
    for _ in range(_MAX_STEPS):
        if not old_side_bound(old_side) < steepest:
            reached = old_side = enclose(model, k, (old_side["t"] - old_step).mid(), ROUGH_BITS)
            old_step *= 1.25
        elif not young_side_bound(young_side) < steepest:
            time = (young_side["t"] + young_step).mid()
            reached = young_side = enclose(model, k, time, ROUGH_BITS)
            young_step *= 1.25
        else:
            ends = _drawn_in(model, k, middle["t"], old_side, steepest), young_side["t"]
            return ends if k > 0 else (ends[1], ends[0])
        steepest = max(steepest, steepness(reached).lower())
    raise PrecisionError(f"{NAME} is too far away to be found")


def _drawn_in(model: Model, k: Fraction, inner: arb, outer: Point, steepest: arb) -> arb:
    """The old side's end, moved back by bisection if the last step went much too far."""
    for _ in range(_MAX_STEPS):
        if not old_side_bound(outer) < steepest * _OVERSHOOT:
            break
        point = enclose(model, k, ((inner + outer["t"]) / 2).mid(), ROUGH_BITS)
        if old_side_bound(point) < steepest:
            outer = point
        else:
            inner = point["t"]
    return outer["t"]


def _balance(model: Model, k: Fraction) -> Point:
    """A point at which about half of the population is older than mu, by Newton's method."""
    t = (ball(model.mu) / 2).mid()
    last_sign, longest = 0, arb.pos_inf()
    for _ in range(_MAX_STEPS):
        point = enclose(model, k, t, ROUGH_BITS)
        log_odds = (point.ranges.old[0] / young_moment(point, 0)).log()
        if abs(log_odds) < 1:
            break
        step = log_odds / (_age_difference(point) * tilt_rate(model, k))
        direction = 1 if step > 0 else -1
        size = abs(step) if abs(step) < longest else longest
        if direction == -last_sign:
            size = longest = size / 2
        t, last_sign = (t + direction * size).mid(), direction
    return point


def _age_difference(point: Point) -> arb:
    """The mean age of those older than mu less that of those younger."""
    of_the_old = point.ranges.old[1] / point.ranges.old[0]
    difference: arb = of_the_old - young_moment(point, 1) / young_moment(point, 0)
    return difference


def _steepest(model: Model, k: Fraction, roots: list[Root]) -> Root:
    for bits in ladder(ROUGH_BITS):
        heights = [_steepness_at(model, k, root, bits) for root in roots]
        for root, height in zip(roots, heights, strict=True):
            if all(height > other for other in heights if other is not height):
                return root
    raise PrecisionError("M is equally steep at two times, as far as can be told")


def _steepness_at(model: Model, k: Fraction, root: Root, bits: int) -> arb:
    width = 2 * root.to_bits(bits).rad()
    point = enclose(model, k, root.low, bits)
    with precision(bits + 64):
        # Per unit of tilt, log M moves by at most omega and the gap by at most omega².
        drift = within(width * point["tilt_rate"] * point["omega"])
        return point["M"] * drift.exp() * (point["gap"] + drift * point["omega"])
