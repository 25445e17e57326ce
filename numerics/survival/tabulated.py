"""A life table as an exact survival curve, with a constant hazard inside each age interval."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, pairwise
from operator import mul

from ..errors import Missing
from ..inputs import as_decimal, exact
from .life_tables import LifeTables
from .pieces import AGE, EVERYONE, Piece, Tree, call
from .schedule import Survival

NAME = "life table"
LAST_AGE = 130


def survival_of(life: LifeTables, row: int) -> tuple[Survival, str]:
    """The curve, and how it was made. The file's decimals are taken as exact."""
    edges = [exact(edge, "an age") for edge in life.edges.tolist()]
    if edges[0] > 0 or not 0 < life.remaining[row] < math.inf:
        raise Missing(
            f"the life table covers only ages {life.edges[0]:g} to {life.edges[-1]:g}, and all "
            "are needed; add the rows, or write the last age like 70+ if that group is open"
        )
    closing = _short(1 / life.remaining[row], 6)
    omega = max(Fraction(LAST_AGE), edges[-1] + 5)
    omega = omega if math.isinf(life.limit) else exact(float(life.limit), "an age")
    levels = list(_levels(life, row, edges))
    pieces = [
        _piece(start, end, level, _slope(following, level, end - start))
        for (start, end), (level, following) in zip(pairwise(edges), pairwise(levels), strict=True)
    ]
    pieces.append(_piece(edges[-1], omega, levels[-1], -closing))
    source = "nLx, by interpolation" if life.basis == "nLx" else life.basis
    note = (
        f"For the pseudostable curve the hazard is constant in each age group, from {source}; "
        f"from age {as_decimal(edges[-1])} it is {as_decimal(closing)}, and nobody reaches "
        f"{as_decimal(omega)}."
    )
    return Survival(NAME, (("omega", omega),), tuple(pieces)), note


def _short(value: float, digits: int) -> Fraction:
    return Fraction(f"{value:.{digits}g}")


Level = tuple[Fraction, Fraction]
"""(p, h) for survivors of p·exp(-h): probabilities multiply and rates add, both exactly."""


def _levels(life: LifeTables, row: int, edges: list[Fraction]) -> Iterator[Level]:
    count = len(edges) - 1
    zero, one = Fraction(0), Fraction(1)
    raw = life.given[row, : count + (life.basis == "lx")].tolist()
    given = [exact(value, life.basis) / exact(life.per, "the unit") for value in raw]
    if life.basis == "lx" and len(given) > count:
        return ((alive / given[0], zero) for alive in accumulate(given, min))
    if life.basis in ("qx", "px"):
        surviving = (value if life.basis == "px" else 1 - value for value in given)
        return ((alive, zero) for alive in accumulate(surviving, mul, initial=one))
    if life.basis != "mx":
        given = [_short(hazard, 9) for hazard in life.hazard[row]]
    totals = (
        rate * (end - start) for rate, (start, end) in zip(given, pairwise(edges), strict=True)
    )
    return ((one, total) for total in accumulate(totals, initial=zero))


def _slope(following: Level, level: Level, width: Fraction) -> Tree:
    """The slope of log l between two edges."""
    if following[0] == level[0]:
        return (level[1] - following[1]) / width
    return call("mul", 1 / width, call("log", following[0] / level[0]))


def _piece(start: Fraction, end: Fraction, level: Level, slope: Tree) -> Piece:
    if level[0] == 1 and level[1] == slope == 0:
        return Piece(start, end, EVERYONE)
    exponent = call("add", -level[1], call("mul", slope, call("add", AGE, -start)))
    return Piece(start, end, call("mul", level[0], call("exp", exponent)))
