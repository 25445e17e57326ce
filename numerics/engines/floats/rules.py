"""Gauss rules for g·l that are good for every g up to a given steepness.

Arb makes a rule once, from bounds on l in the complex plane. The arrays then only apply it.
"""

import math
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from flint import acb, arb

from ...enclosures.balls import BALLS, REGIONS, ball, precision
from ...enclosures.gauss import gauss_legendre
from ...formulas.floats import Array
from ...survival.panels import Panel
from ...survival.pieces import EVERYONE, Piece, evaluate
from ...survival.schedule import Survival

BEND_SHARE = 8
"""A rule's reach covers a coefficient of x² up to reach/BEND_SHARE."""
NOBODY = 1e-290
"""A share of survivors below this is not resolved."""
RULE_BITS = {1: 50, 3: 88}
"""By the number of moments. Derivatives need the few who die young, so they get more bits."""

_BITS = 256
_ELLIPSES = (1.5, 2, 3, 6, 16)
_COLUMNS, _ROWS = 10, 2
_MOST_ORDER = 48
_MOST_PANELS = 4000


class Rule(NamedTuple):
    ages: Array
    weights: dict[str, Array]
    """For the weights `all` (1), `alive` (l), `dead` (1 - l) and `mortal` (1 where l is not)."""


@lru_cache(128)
def rule_for(
    survival: Survival, start: Fraction, end: Fraction, reach: int, count: int
) -> Rule | None:
    """For moments below `count` where |d log g/dx| ≤ reach, as x runs from -1 to 1 over the ages.

    None if l needs too many panels.
    """
    with precision(_BITS):
        waiting = list(_roots(survival, start, end))
        finest = min((end - start) / reach, _time_to_halve(survival)) / 2 ** (RULE_BITS[count] + 6)
        nodes: list[tuple[float, ...]] = []
        for _ in range(_MOST_PANELS):
            panel = waiting.pop()
            share = float((panel.end - panel.start) / (end - start))
            order = _order(panel, reach * share, reach * share**2 / BEND_SHARE, count)
            if order <= _MOST_ORDER:
                nodes += _nodes(panel, 2 * math.ceil(order / 2))
            elif panel.end - panel.start < finest:
                # Next to a singularity of l, and too narrow to matter.
                nodes += _nodes(panel, 2)
            else:
                waiting += panel.halves
            if not waiting:
                ages, *weights = np.array(nodes).T
                names = ("all", "alive", "dead", "mortal")
                return Rule(ages, dict(zip(names, weights, strict=True)))
    return None


@lru_cache(16)
def _roots(survival: Survival, start: Fraction, end: Fraction) -> tuple[Panel, ...]:
    return tuple(Panel(*piece) for piece in survival.between(start, end))


def _time_to_halve(survival: Survival) -> Fraction:
    """An age, not far below the greatest, up to which more than half survive."""
    first: Piece = survival.pieces[0]
    age = first.end
    while not evaluate(first.formula, BALLS, ball(age)) > 0.5:
        age /= max(2, age.denominator.bit_length())
    return age


def _nodes(panel: Panel, order: int) -> list[tuple[float, ...]]:
    rows = []
    for x, unit_weight in gauss_legendre(order, _BITS):
        age, weight = panel.centre + panel.half_width * x, panel.half_width * unit_weight
        alive = evaluate(panel.formula, BALLS, age)
        mortal = weight * (panel.formula != EVERYONE)
        rows.append(tuple(map(float, (age, weight, weight * alive, weight * (1 - alive), mortal))))
    return rows


def _order(panel: Panel, slope: float, bend: float, count: int) -> float:
    """Nodes enough for the weights 1 and l, where log g has at most that slope and bend in x.

    An n-point rule errs by at most (64/15)·size/(rho**(2n-2)·(rho²-1)) if the integrand is below
    `size` in the Bernstein ellipse rho. The integral is at least what lies within `near` of g's
    peak, and l never rises.
    """
    near = 1 / (slope + 1)
    last = evaluate(panel.formula, BALLS, panel.centre + panel.half_width * (1 - near / 2))
    deserted = panel.largest_mass < 2 * NOBODY * panel.half_width
    centre = float(panel.centre / panel.half_width)
    best = math.inf
    for rho, size in ((rho, None) for rho in _ELLIPSES) if deserted else _ellipses(panel):
        long, short = _axes(rho)
        loss = slope * (long - 1) + bend * ((long - 1) ** 2 + short**2)
        loss += 0 if size is None else float((size / last).log().upper())
        loss += (count - 1) * math.log1p((long + 1) / (centre - 1 + near / 4))
        loss += math.log(50 / (near * (rho**2 - 1)))
        best = min(best, (RULE_BITS[count] * math.log(2) + loss) / (2 * math.log(rho)) + 1)
    return best


def _axes(rho: float) -> tuple[float, float]:
    return (rho + 1 / rho) / 2, (rho - 1 / rho) / 2


def _ellipses(panel: Panel) -> list[tuple[float, arb]]:
    """Pairs (rho, bound) for the ellipses in which l is analytic."""
    if "ellipses" not in panel.memo:
        found = []
        for rho in _ELLIPSES:
            sizes = [
                evaluate(panel.formula, REGIONS, box).abs_upper() for box in _boxes(panel, rho)
            ]
            if not all(size.is_finite() for size in sizes):
                break
            found.append((rho, max(sizes)))
        panel.memo["ellipses"] = found
    ellipses: list[tuple[float, arb]] = panel.memo["ellipses"]
    return ellipses


def _boxes(panel: Panel, rho: float) -> list[acb]:
    """Boxes that cover the upper half of an ellipse; l is real, so the lower half mirrors it."""
    long, short = _axes(rho)
    boxes = []
    for column in range(1 - _COLUMNS, _COLUMNS, 2):
        real = arb(long * column / _COLUMNS, 1.001 * long / _COLUMNS)
        height = short * math.sqrt(1 - ((abs(column) - 1) / _COLUMNS) ** 2) / (2 * _ROWS)
        for row in range(1, 2 * _ROWS, 2):
            x = acb(real, arb(height * row, 1.001 * height))
            boxes.append(x * panel.half_width + panel.centre)
    return boxes
