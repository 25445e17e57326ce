"""The tables of some files, and what the reader makes of each column."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from pseudostable.numerics.populations.inspection import ColumnFound, Inspection, TableFound

from ..document import Block, Column, Grid, Heading, Strong, paragraph
from ..formats.records import Record

HEADER = ("file", "sheet", "first_line", *ColumnFound._fields)
_MOST_TABLES = 12
_TITLES = [*map(Column, ("column", "name", "role", "unit", "sex")), Column("remark", prose=True)]


def record(result: Inspection) -> Record:
    tables = [
        {**table._asdict(), "columns": [column._asdict() for column in table.columns]}
        for table in result.tables
    ]
    rows = [
        dict(zip(HEADER, (table.file, table.sheet, table.first_line, *column), strict=True))
        for table in result.tables
        for column in table.columns
    ]
    return {"files": [file._asdict() for file in result.files], "tables": tables, "rows": rows}


def blocks(result: Inspection) -> Iterator[Block]:
    for file in result.files:
        yield Heading(file.file)
        tables = [table for table in result.tables if table.file == file.file]
        for table in tables[:_MOST_TABLES]:
            yield from _table(table)
        if len(tables) > _MOST_TABLES:
            yield paragraph(f"JSON and CSV have {len(tables) - _MOST_TABLES} more tables.")
        said = {"Gives. ": file.gives, "Assumed. ": file.assumptions, "Refused. ": file.problems}
        yield from (paragraph(Strong(word), text) for word in said for text in said[word])


def _table(table: TableFound) -> Iterator[Block]:
    where = "Lines" if table.sheet is None else f"Sheet {table.sheet!r}, rows"
    titles = f", under: {' / '.join(table.titles)[:300]}" if table.titles else ""
    yield paragraph(f"{where} {table.first_line} to {table.last_line}{titles}")
    rows = []
    # A run of years or ages is one line.
    for _, run in groupby(table.columns, _kind):
        first, *others = run
        ends = [first, *others[-1:]]
        remark = f"left out: {first.left_out}" if first.left_out else first.guessed
        rows.append(
            [
                "-".join(str(x.position or "rows") for x in ends),
                " … ".join(
                    x.name if len(x.name) <= 36 else f"{x.name[:17]}…{x.name[-18:]}" for x in ends
                ),
                *(text or "" for text in (first.role, first.unit, first.sex, remark)),
            ]
        )
    yield Grid(_TITLES, rows)


def _kind(column: ColumnFound) -> ColumnFound:
    is_across = column.position and (column.year or column.age)
    return column._replace(position=0, name="", year="", age="") if is_across else column
