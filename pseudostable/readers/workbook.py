"""Tables in the sheets of an .xlsx workbook. Of a formula, only the saved value is read."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator
from typing import Any

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress

from .labels import clean, folded
from .options import Reading
from .tables import Row, Source, Table, find_tables

MAX_CELLS = 20_000_000
"""Of one sheet."""


def read_workbook(
    data: bytes, name: str, reading: Reading, progress: Progress | None
) -> list[Table]:
    tables = []
    for title, rows in _sheets(data, name, reading.sheet, progress):
        tables += find_tables(rows, Source(name, title, "row"), reading)
    return tables


def _sheets(
    data: bytes, name: str, wanted: str | None, progress: Progress | None
) -> Iterator[tuple[str, list[Row]]]:
    import openpyxl

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which are not read.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = {clean(sheet.title): sheet for sheet in book.worksheets}
        chosen = [title for title in sheets if wanted is None or folded(title) == folded(wanted)]
        if not chosen:
            raise InputError(f"{name}: no sheet {wanted!r}; --sheet takes {', '.join(sheets)}")
        for done, title in enumerate(chosen):
            if progress:
                progress(done, len(chosen))
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                rows = _rows(sheets[title], name)
            yield title, rows
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise.
        raise InputError(f"{name}: not a readable .xlsx workbook ({clean(error)[:80]})") from None


def _rows(sheet: Any, name: str) -> list[Row]:
    # Some programs save a wrong size, and the rows beyond it would be dropped.
    sheet.reset_dimensions()
    rows, cells = [], 0
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if (cells := cells + len(values)) > MAX_CELLS:
            raise InputError(f"{name}: a sheet is past the limit of {MAX_CELLS:,} cells; use CSV")
        rows.append(Row(line, [float(x) if type(x) in (int, float) else clean(x) for x in values]))
    return rows
