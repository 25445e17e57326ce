"""Neutral and inflection times, beside the printed Table 1 where it applies."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import MAX_PREC, Context, Decimal
from typing import TYPE_CHECKING

from pseudostable.audit.feichtinger.table1 import ROWS
from pseudostable.numerics.momentum.results import Table, TableRow

from ..document import Block, Column, Grid, Run, paragraph
from .settings import (
    K,
    digits_paragraph,
    model_blocks,
    or_missing,
    reason_paragraphs,
    settings_record,
)

if TYPE_CHECKING:
    from ..formats.records import Record

_TIMES = ("neutral_time", "inflection_time")
_PRINTED = {Decimal(k): dict(zip(_TIMES, map(Decimal, times), strict=True)) for k, *times in ROWS}
_EXACT = Context(prec=MAX_PREC)


def difference(printed: Decimal, computed: Decimal) -> Decimal | None:
    """Printed less computed, to the printed places; None if `computed` has fewer than those."""
    place = int(printed.as_tuple().exponent)
    if int(computed.as_tuple().exponent) > place:
        return None
    gap = _EXACT.subtract(printed, computed)
    rounded = _EXACT.quantize(gap, printed)
    # `computed` is itself rounded, so a tie could fall either way: keep its last 5 instead.
    is_tie = _EXACT.subtract(gap, rounded).copy_abs() == Decimal((0, (5,), place - 1))
    return gap.normalize(_EXACT) if is_tie else _EXACT.plus(rounded)


def _has_printed_values(table: Table) -> bool:
    return table.model.is_papers and any(row.k in _PRINTED for row in table.rows)


def _row_record(row: TableRow, compared: bool) -> Record:
    record: dict[str, object] = {"k": row.k}
    reasons = dict(row.reasons)
    for name in _TIMES:
        computed = record[name] = getattr(row, name)
        if not compared:
            continue
        printed = record[f"{name}_printed"] = _PRINTED.get(row.k, {}).get(name)
        gap = None if printed is None or computed is None else difference(printed, computed)
        record[f"{name}_difference"] = gap
        if printed is None:
            reasons[f"{name}_printed"] = "Table 1 does not have this k"
        if gap is None:
            reasons[f"{name}_difference"] = "it needs both values, to three decimals"
    return {**record, "certified": row.certified, "reasons": reasons}


def record(table: Table) -> Record:
    compared = _has_printed_values(table)
    return {**settings_record(table), "rows": [_row_record(row, compared) for row in table.rows]}


def blocks(table: Table) -> Iterator[Block]:
    compared = _has_printed_values(table)
    beside = ("printed", "difference") if compared else ()
    columns = [Column(K)]
    for name in _TIMES:
        columns += map(Column, (name.replace("_", " "), *beside))
    rows = []
    for row in table.rows:
        fields = _row_record(row, compared)
        cells: list[Run] = [row.k]
        for name in _TIMES:
            others = (fields[f"{name}_{word}"] for word in beside)
            cells += [or_missing(fields[name]), *("" if x is None else x for x in others)]
        rows.append(cells)
    yield from model_blocks(table.model, table.e0)
    yield Grid(columns, rows, group=1 + len(beside))
    yield digits_paragraph(table.digits, table.engine, (row.certified for row in table.rows))
    if compared:
        yield paragraph(
            "Printed: Table 1 of VID Working Paper 01/2023. Difference: printed less computed."
        )
    yield from reason_paragraphs(({"k": row.k}, row.reasons) for row in table.rows)
