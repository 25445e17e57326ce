"""The sheets of a workbook as grids. Of a formula, only the saved value is read."""

import io
import json
import subprocess
import sys
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress, counted

from .grid import File, Table
from .headers import Row
from .labels import clean
from .tables import find_tables
from .words import folded

MAX_CELLS = 20_000_000
"""Of one sheet."""

Sheets = dict[str, Iterable[Iterable[Any]]]


def read_workbook(data: bytes, file: File, progress: Progress | None) -> list[Table]:
    tables = []
    with warnings.catch_warnings(action="ignore"):  # About styles and extensions.
        for title, rows in _grids(data, file.name, file.reading.sheet, progress):
            tables += (found := find_tables(rows, file, title))
            file.asides += [] if found else [" ".join(row.texts) for row in rows]
    return tables


def _grids(
    data: bytes, name: str, wanted: str | None, progress: Progress | None
) -> Iterator[tuple[str, list[Row]]]:
    try:
        is_xlsx = data[:2] == b"PK" and "content.xml" not in ZipFile(io.BytesIO(data)).namelist()
        found = _by_openpyxl(data) if is_xlsx else _by_calamine(data)
        sheets = {clean(title): rows for title, rows in found.items()}
        chosen = [title for title in sheets if wanted is None or folded(title) == folded(wanted)]
        if not chosen:
            raise InputError(f"{name}: no sheet {wanted!r}; --sheet takes {', '.join(sheets)}")
        for title in counted(chosen, progress):
            yield title, _rows(sheets[title], name)
    except InputError:
        raise
    except Exception as error:  # The libraries let through whatever their parsers raise.
        cause = f"not a readable workbook ({clean(error)[:80]}); save it as .xlsx or .csv"
        raise InputError(f"{name}: {cause}") from None


def _by_openpyxl(data: bytes) -> Sheets:
    """It streams the rows, so that a sheet past the limit is refused before it fills memory."""
    import openpyxl

    book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for sheet in book.worksheets:
        # Some programs save a wrong size, and the rows beyond it would be dropped.
        sheet.reset_dimensions()
    return {sheet.title: sheet.iter_rows(values_only=True) for sheet in book.worksheets}


def _by_calamine(data: bytes) -> Sheets:
    """In a process of its own, because a damaged file can make calamine abort."""
    command = [sys.executable, "-P", str(Path(__file__).with_name("calamine_process.py"))]
    done = subprocess.run([*command, str(MAX_CELLS)], input=data, capture_output=True, check=False)
    if done.returncode:
        raise ValueError(done.stdout.decode(errors="replace") or "it is damaged or too large")
    sheets: Sheets = json.loads(done.stdout)
    return sheets


def _rows(sheet: Iterable[Iterable[Any]], name: str) -> list[Row]:
    rows, cells = [], 0
    for line, values in enumerate(sheet, 1):
        row = [float(x) if type(x) in (int, float) else clean(x) for x in values]
        if (cells := cells + len(row)) > MAX_CELLS:
            raise InputError(f"{name}: a sheet is past the limit of {MAX_CELLS:,} cells; use CSV")
        rows.append(Row(line, row))
    return rows
