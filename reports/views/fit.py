"""The fitted decline of the NRR, and the neutral year."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields
from decimal import Decimal

from pseudostable.numerics.populations.results import Fit, FitRow

from ..document import Block, Run, paragraph
from ..formats.records import Record
from .observed import closing_blocks, closing_record, grid, reason_paragraphs
from .settings import E0, MU, K

_LINE: dict[str, Run] = {
    "k": K,
    "k_standard_error": "its standard error",
    "replacement_year": "replacement year",
    "r_squared": "R²",
    "largest_residual": "largest residual",
}
_YEARS: dict[str, Run] = {
    "last_year_above": "last above 1",
    "first_year_below": "first below 1",
    "life_table_year": "life table",
    "e0": E0,
    "mu": MU,
    "neutral_time": "neutral time",
    "neutral_year": "neutral year",
}


def _row_record(row: FitRow) -> Record:
    first, last = row.series[0].year, row.series[-1].year
    span = {"first_year": first, "last_year": last, "points": Decimal(len(row.series))}
    values = {field.name: getattr(row, field.name) for field in fields(row)[3:]}
    return {"location": row.location, **span, **values, "reasons": dict(row.reasons)}


def record(result: Fit) -> Record:
    series = [{"location": row.location, **x._asdict()} for row in result.rows for x in row.series]
    rows = list(map(_row_record, result.rows))
    return {"rows": rows, "series": series, **closing_record(result)}


def blocks(result: Fit) -> Iterator[Block]:
    years = [point.year for row in result.rows for point in row.series]
    yield paragraph("A least-squares line through log NRR, ", min(years), " to ", max(years), ".")
    for titles in (_LINE, _YEARS):
        table = grid(result.rows, {"location": "location", **titles})
        if len(table.columns) > table.keys:
            yield table
    yield from reason_paragraphs(result.rows, _LINE | _YEARS)
    yield from closing_blocks(result)
