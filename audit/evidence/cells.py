"""A text's tables, cell by cell from their printed inputs."""

from dataclasses import dataclass
from decimal import Decimal
from functools import partial

from pseudostable.numerics.classical.inputs import MAX_DIGITS
from pseudostable.numerics.enclosures.balls import precision
from pseudostable.numerics.enclosures.reaching import (
    Box,
    Formula,
    centre,
    corners,
    reaches,
    rounding_to,
)
from pseudostable.numerics.enclosures.rounding import significant, to_places
from pseudostable.numerics.errors import InputError
from pseudostable.numerics.inputs import check_digits

from ..published import Cell, PublishedTables, Status
from ..texts import having, part_of

_BITS = 96
_RANGE_PLACES = 4


@dataclass(frozen=True)
class Reading:
    """One way to take the text: a formula, and the ranges of its inputs."""

    formula: Formula
    box: Box
    name: str | None = None


@dataclass(frozen=True)
class Entry:
    table: str
    row: str
    column: str
    printed: str
    readings: tuple[Reading, ...]
    """The literal one first; none where an input is not published."""
    derived: Formula


def published_tables(paper: str, digits: int) -> PublishedTables:
    papers = having("cells")
    if not isinstance(paper, str) or paper not in papers:
        raise InputError(f"unknown paper {str(paper)[:40]!r}: choose from {', '.join(papers)}")
    check_digits(digits, most=MAX_DIGITS)
    entries = part_of(paper, "cells").entries()
    return PublishedTables(paper, digits, tuple(cell(entry, digits) for entry in entries))


def cell(entry: Entry, digits: int) -> Cell:
    place = entry.table, entry.row, entry.column, Decimal(entry.printed)
    if not entry.readings:
        unknown = dict.fromkeys(("recomputed", "low", "high", "derived"), _UNPUBLISHED)
        return Cell(*place, None, None, None, "not-checkable", None, None, unknown)
    literal = entry.readings[0]
    middle = centre(literal.box)
    with precision(_BITS):
        status, reading = _status(entry)
        ends = corners(literal.formula, literal.box)
    low, high = (to_places(partial(literal.formula, end), _RANGE_PLACES) for end in ends)
    recomputed, derived = (
        significant(partial(formula, middle), digits)
        for formula in (literal.formula, entry.derived)
    )
    return Cell(*place, recomputed, low, high, status, reading, derived, {})


_UNPUBLISHED = "a parameter of the model is not published"


def _status(entry: Entry) -> tuple[Status, str | None]:
    target, literal = rounding_to(entry.printed), entry.readings[0]
    at_centre = {name: (value, value) for name, value in centre(literal.box).items()}
    if reaches(literal.formula, at_centre, target):
        return "agrees", None
    answers = []
    for reading in entry.readings:
        answers.append(reaches(reading.formula, reading.box, target))
        if answers[-1]:
            return "rounding", reading.name
    return ("undecided" if None in answers else "wrong"), None
