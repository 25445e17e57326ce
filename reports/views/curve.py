"""M and the quantities behind it, at given rates and times."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict

from pseudostable.numerics.momentum.results import Curve

from ..document import Block, Column, Grid, Maths, Run
from ..formats.records import Record
from .settings import (
    K,
    T,
    digits_paragraph,
    model_blocks,
    or_missing,
    reason_paragraphs,
    settings_record,
)

TITLES: dict[str, Run] = {
    "k": K,
    "t": T,
    "M": Maths("M", "M"),
    "dM": Maths("M'", "M′"),
    "d2M": Maths("M''", "M″"),
    "mean_age": "mean age",
    "mean_age_young": "mean age (young)",
    "variance": "variance",
    "variance_young": "variance (young)",
    "births": "births",
}


def record(curve: Curve) -> Record:
    return {**settings_record(curve), "rows": [asdict(row) for row in curve.rows]}


def blocks(curve: Curve) -> Iterator[Block]:
    rows = [[or_missing(getattr(row, name)) for name in TITLES] for row in curve.rows]
    yield from model_blocks(curve.model, curve.e0)
    yield Grid([Column(title) for title in TITLES.values()], rows, keys=2)
    yield digits_paragraph(curve.digits, curve.engine, (row.certified for row in curve.rows))
    yield from reason_paragraphs(({"k": row.k, "t": row.t}, row.reasons) for row in curve.rows)
