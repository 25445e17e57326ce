"""The engines and the closed forms against the certified values."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal

from pseudostable.numerics.momentum.further_results import CrossCheck

from ..document import Block, Column, Grid, Run, paragraph
from ..formats.records import Record
from .curve import TITLES
from .settings import yes_or_no

_FIELDS = ("quantity", "method", "points", "difference", "tolerance", "agrees")


def record(check: CrossCheck) -> Record:
    rows = [{name: getattr(row, name) for name in _FIELDS} for row in check.comparisons]
    return {"agrees": check.agrees, "rows": rows}


def blocks(check: CrossCheck) -> Iterator[Block]:
    yield paragraph(
        "Each method against the certified values of the arb engine, on a grid of points. "
        "The difference is the largest relative one."
    )
    rows: list[list[Run]] = [
        [
            TITLES.get(row.quantity, row.quantity.replace("_", " ")),
            row.method,
            Decimal(row.points),
            row.difference,
            row.tolerance,
            yes_or_no(row.agrees),
        ]
        for row in check.comparisons
    ]
    yield Grid([Column(name, prose=name == "method") for name in _FIELDS], rows)
