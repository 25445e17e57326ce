"""A text's tables, beside their printed values."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict

from pseudostable.audit.published import Cell, PublishedTables
from pseudostable.audit.texts import texts

from ..document import Block, Column, Grid, Heading, Run, paragraph
from ..formats.records import Record

_TABLES = {"table1": "Table 1", "table2": "Table 2", "text": "values in the text"}
_TITLES = ("cell", "printed", "recomputed", "low", "high", "status", "derived")


def record(tables: PublishedTables) -> Record:
    return asdict(tables) | {"rows": [asdict(cell) for cell in tables.rows]}


def _cells(cell: Cell) -> list[Run]:
    name = ", ".join(filter(None, (cell.row.removeprefix("yadava-"), cell.column)))
    status = cell.status + ("*" if cell.reading else "")
    fields = (cell.printed, cell.recomputed, cell.low, cell.high, status, cell.derived)
    return [name, *("" if field is None else field for field in fields)]


def blocks(tables: PublishedTables) -> Iterator[Block]:
    text = texts()[tables.paper]
    for table, title in _TABLES.items():
        if cells := [cell for cell in tables.rows if cell.table == table]:
            yield Heading(f"{text.title}: {title}", 2)
            yield Grid([Column(title) for title in _TITLES], [_cells(cell) for cell in cells])
            counts = Counter(cell.status for cell in cells)
            tally = ", ".join(f"{status} {count}" for status, count in counts.most_common())
            others = " or ".join(dict.fromkeys(cell.reading for cell in cells if cell.reading))
            yield paragraph(
                f"Cells by status: {tally}.", f" * Only with {others}." if others else ""
            )
    yield paragraph(
        "Printed: as in the available text, which is an OCR copy. Recomputed: the printed formula "
        "at the printed inputs. It reaches low and high with inputs that round to those. A cell "
        "is wrong only if no such inputs give it, and not-checkable if a parameter is not "
        "published. Derived: the formula as derived here, at the printed inputs.",
        text.on_its_tables and f" {text.on_its_tables}",
    )
