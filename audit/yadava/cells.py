"""How each value in the tables of Yadava and others comes from its printed inputs."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from flint import arb

from pseudostable.numerics.classical.inputs import FIRST_AGE, LAST_AGE
from pseudostable.numerics.classical.models import MODELS, printed_size, size
from pseudostable.numerics.classical.values import Values
from pseudostable.numerics.enclosures.balls import ball
from pseudostable.numerics.enclosures.reaching import rounded_box, rounding_to
from pseudostable.numerics.formulas.family import Family

from ..evidence.cells import Entry, Reading
from . import tables

PRINTED = Family("audit.yadava.printed", "audit.yadava.generated", "audit/yadava/printed.py")


def _entry(table: str, name: str, column: str, text: str, **years: Fraction | int) -> Entry:
    model = MODELS[name]
    box = rounded_box(tables.INPUTS, gain=tables.GAIN, alpha=FIRST_AGE, beta=LAST_AGE, **years)
    average = {**box, "T": rounding_to(tables.GENERATION)}
    formula = partial(printed_size, PRINTED, model)
    readings = [
        Reading(formula, box),
        Reading(formula, average, f"T = {tables.GENERATION}"),
    ]
    if name == "yadava-m12":
        readings.append(Reading(_m12_repaired, box, "with the factor 1/(r·A)"))
    # The k of M2 and the interim NRR of M3 are not given.
    known = name not in ("yadava-m2", "yadava-m3")
    return Entry(table, name, column, text, tuple(readings) * known, partial(size, model))


def _m12_repaired(values: Values) -> arb:
    return (
        printed_size(PRINTED, MODELS["yadava-m12"], values) / ball(values["r"]) / ball(values["A"])
    )


def _m1(table: str, first: int, last: int, text: str) -> Entry:
    column = f"A1 = {first}, A2 = {last}"
    return _entry(table, "yadava-m1", column, text, A=last, theta=Fraction(first, last))


def entries() -> Iterator[Entry]:
    for name, cells in tables.TABLE1.items():
        for years, text in zip(tables.YEARS, cells, strict=False):
            yield _entry("table1", name, f"A = {years}" if cells[1:] else "", text, A=years)
    for (first, last), text in tables.TABLE2.items():
        yield _m1("table2", first, last, text)
    for name, text in tables.TEXT.items():
        if name == "yadava-m1":
            yield _m1("text", *tables.TEXT_YEARS, text)
        else:
            yield _entry("text", name, "", text)
