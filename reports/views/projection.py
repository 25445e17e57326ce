"""A projection beside the closed forms."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields

from pseudostable.numerics.populations.results import Projection

from ..document import Block, Run, paragraph
from ..formats.records import Record
from .observed import closing_blocks, closing_record, grid, reason_paragraphs
from .settings import E0, MU, K, T, or_missing

_COLUMNS: dict[str, Run] = {
    "t": T,
    "year": "year",
    "nrr": "NRR",
    "births": "births",
    "births_analytic": "analytic",
    "births_error": "error",
    "M": "M",
    "M_analytic": "analytic",
    "M_error": "error",
    "population": "population",
}
_NEUTRAL: dict[str, Run] = dict.fromkeys(
    ("births_analytic", "M_analytic", "neutral_time", "neutral_time_analytic"), ""
)
_MOST_ROWS = 40


def record(result: Projection) -> Record:
    values = {field.name: getattr(result, field.name) for field in fields(result)}
    rows = [row._asdict() for row in result.rows]
    return {**values, "rows": rows, **closing_record(result)}


def blocks(result: Projection) -> Iterator[Block]:
    which = " ".join(filter(None, (result.location, result.year)))
    yield paragraph(
        f"The schedules of {which}: " if which else "",
        *(E0, " = ", or_missing(result.e0), ", ", MU, " = ", or_missing(result.mu), "; "),
        *(K, " = ", or_missing(result.k), ", from an NRR of ", or_missing(result.start_nrr)),
        *(() if result.final_nrr is None else (" to ", result.final_nrr)),
        ".",
    )
    step = next(x for x in (1, 5, 10, 25, 50, 100, 250) if len(result.rows) <= _MOST_ROWS * x)
    yield grid([row for row in result.rows if row.t % step == 0], _COLUMNS)
    yield paragraph(
        "Births and the population are relative to t = 0. An error is analytic over projected, "
        "less 1: that of putting all births at one age. JSON and CSV have every year."
    )
    yield paragraph(
        "While the NRR is between 3 and 1/3, the largest error is ",
        *(or_missing(result.largest_births_error), " in births and "),
        *(or_missing(result.largest_M_error), " in M. The projection's own is under about "),
        *(or_missing(result.step_error), "."),
    )
    yield paragraph(
        *("M = 1 at t = ", or_missing(result.neutral_time), " in the projection, and at "),
        *(or_missing(result.neutral_time_analytic), " in the closed form."),
    )
    yield from reason_paragraphs([result], _NEUTRAL)
    yield from closing_blocks(result)
