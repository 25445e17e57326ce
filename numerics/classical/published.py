"""The tables of Mitra and of Yadava and others, cell by cell from their printed inputs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import partial

from flint import arb

from derivations.printed import classical_tables as printed
from numerics.balls import ball, precision
from numerics.classical.admissible import (
    Box,
    Formula,
    centre,
    corners,
    reaches,
    rounded_box,
    rounding_to,
)
from numerics.classical.compiled import Values, evaluate
from numerics.classical.models import MODELS, printed_size, size
from numerics.classical.results import Cell, PublishedTables, Status
from numerics.classical.settling import check_digits, significant, to_places
from numerics.errors import InputError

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


def _mitra_13(discounted: str, values: Values) -> arb:
    return evaluate("printed-mitra-13", {**values, "L": evaluate(discounted, values)})


def _mitra() -> Iterator[Entry]:
    # The series (26) is misprinted, so type I is the series as derived.
    rows: dict[str, tuple[Formula, Formula]] = {
        "mu-star": (partial(evaluate, "printed-mitra-29"), partial(evaluate, "normal-nu")),
        "keyfitz": (partial(evaluate, "printed-mitra-1"), partial(size, MODELS["keyfitz"])),
        "normal": (partial(_mitra_13, "printed-mitra-18"), partial(size, MODELS["mitra-normal"])),
        "type3": (partial(_mitra_13, "printed-mitra-gamma"), partial(size, MODELS["mitra-gamma"])),
        "type1": (partial(_mitra_13, "beta-L-series"), partial(size, MODELS["mitra-beta"])),
        "trial": (partial(evaluate, "printed-mitra-trial"), partial(size, MODELS["mitra-beta"])),
    }
    for row, (formula, derived) in rows.items():
        for i, country in enumerate(printed.MITRA_COUNTRIES):
            inputs = {name: column[i] for name, column in printed.MITRA_INPUTS.items()}
            box = rounded_box(inputs, **printed.MITRA_AGES)
            readings = [Reading(formula, box)]
            if row == "normal":
                readings.append(Reading(partial(_mitra_13, "printed-mitra-20"), box, "by (20)"))
            table = "text" if row == "trial" else "table1"
            yield Entry(table, row, country, printed.MITRA_ROWS[row][i], tuple(readings), derived)


def _yadava_entry(table: str, name: str, column: str, text: str, **years: Fraction | int) -> Entry:
    model = MODELS[name]
    box = rounded_box(
        printed.YADAVA_INPUTS, gain=printed.YADAVA_GAIN, **printed.MITRA_AGES, **years
    )
    average = {**box, "T": rounding_to(printed.YADAVA_GENERATION)}
    formula = partial(printed_size, model)
    readings = [
        Reading(formula, box),
        Reading(formula, average, f"T = {printed.YADAVA_GENERATION}"),
    ]
    if name == "yadava-m12":
        readings.append(Reading(_m12_repaired, box, "with the factor 1/(r·A)"))
    # The k of M2 and the interim NRR of M3 are not given.
    known = name not in ("yadava-m2", "yadava-m3")
    return Entry(table, name, column, text, tuple(readings) * known, partial(size, model))


def _m12_repaired(values: Values) -> arb:
    return printed_size(MODELS["yadava-m12"], values) / ball(values["r"]) / ball(values["A"])


def _m1(table: str, first: int, last: int, text: str) -> Entry:
    column = f"A1 = {first}, A2 = {last}"
    return _yadava_entry(table, "yadava-m1", column, text, A=last, theta=Fraction(first, last))


def _yadava() -> Iterator[Entry]:
    for name, cells in printed.YADAVA_TABLE1.items():
        for years, text in zip(printed.YADAVA_YEARS, cells, strict=False):
            yield _yadava_entry("table1", name, f"A = {years}" if cells[1:] else "", text, A=years)
    for (first, last), text in printed.YADAVA_TABLE2.items():
        yield _m1("table2", first, last, text)
    for name, text in printed.YADAVA_TEXT.items():
        if name == "yadava-m1":
            yield _m1("text", *printed.YADAVA_TEXT_YEARS, text)
        else:
            yield _yadava_entry("text", name, "", text)


PAPERS: dict[str, Callable[[], Iterator[Entry]]] = {"mitra": _mitra, "yadava": _yadava}


def published_tables(paper: str, digits: int) -> PublishedTables:
    if not isinstance(paper, str) or paper not in PAPERS:
        raise InputError(f"unknown paper {str(paper)[:40]!r}: choose from {', '.join(PAPERS)}")
    check_digits(digits)
    return PublishedTables(paper, digits, tuple(cell(entry, digits) for entry in PAPERS[paper]()))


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
