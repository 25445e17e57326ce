"""The shares of the age groups, and the dependency ratios."""

from __future__ import annotations

from collections.abc import Iterator

from pseudostable.numerics.momentum.further_results import Structure

from ..document import Block, Column, Grid, Run, paragraph
from ..formats.records import Record
from .settings import (
    K,
    T,
    digits_paragraph,
    model_paragraph,
    model_record,
    or_missing,
    reason_paragraphs,
)

_TITLES = {
    "young_share": "young",
    "working_share": "working",
    "old_share": "old",
    "young_dependency": "young dependency",
    "old_dependency": "old dependency",
    "total_dependency": "total dependency",
}


def record(result: Structure) -> Record:
    return {
        "model": model_record(result.model),
        "digits": result.digits,
        "k": result.k,
        "working_ages": list(result.working_ages),
        "rows": [row._asdict() for row in result.rows],
        "groups": [group._asdict() for group in result.groups],
    }


def blocks(result: Structure) -> Iterator[Block]:
    first, last = result.working_ages
    yield model_paragraph(result.model)
    yield paragraph(
        *("Shares of the population, and dependency ratios, at ", K, " = ", result.k),
        *(". The working ages are from ", first, " to under ", last, "."),
    )
    rows: list[list[Run]] = [
        [row.t, *(or_missing(getattr(row, name)) for name in _TITLES)] for row in result.rows
    ]
    stationary = (getattr(result.rows[0], f"stationary_{name}") for name in _TITLES)
    rows.append(["stationary", *map(or_missing, stationary)])
    yield Grid([Column(T), *map(Column, _TITLES.values())], rows)
    yield digits_paragraph(result.digits, "arb", (row.certified for row in result.rows))
    yield from reason_paragraphs(({"t": row.t}, row.reasons) for row in result.rows)
