"""Tables in text: separated by commas, semicolons, tabs, bars or spaces."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, takewhile
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress

from .coded import Cells
from .grid import File, Table
from .headers import Row
from .numbers import MISSING, decimal_mark, is_number
from .tables import find_tables

LARGE = 2**21
"""Beyond this many bytes a file holds one table, and pandas reads its body."""
_STACKED = 16
"""A file that starts with several tables may be this many times as large."""
_HEAD = 2000
_CHUNK, _TAIL = 2**17, 2**16
_SEPARATORS = ("\t", ";", "|", ",", " ")


def read_text(data: bytes, file: File) -> list[Table]:
    """Of a large table only the head, from which to tell what `read_rest` must keep."""
    best: tuple[float, str, list[Table]] = 0, "", []
    for separator in (x for x in _SEPARATORS if x == " " or x.encode() in data[:LARGE]):
        rows = list(islice(_rows(data, separator, file), _HEAD))
        tables = find_tables(rows, file, separator=separator)
        # The first separator that makes a table of most lines. A header counts for much.
        score = sum(len(x.lines) * (1 if any(c.path for c in x.columns) else 0.3) for x in tables)
        if score > 2 * best[0]:
            best = score, separator, tables
        if 2 * best[0] >= len(rows):
            break
    _, separator, tables = best
    proper = [table for table in tables if len(table.lines) > 2]
    if len(data) > LARGE * (_STACKED if len(proper) > 1 else 1):
        for table in (tables := proper[:1]):
            table.unread = data
    elif tables and (len(data) > LARGE or len(rows) == _HEAD):
        tables = find_tables(list(_rows(data, separator, file)), file, separator=separator)
    return tables


def _rows(data: bytes, separator: str, file: File) -> Iterator[Row]:
    lines = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8")
    if separator == " ":
        yield from (Row(number, line.split()) for number, line in enumerate(lines, 1))
        return
    reader, start = csv.reader(lines, delimiter=separator, skipinitialspace=True), 1
    with suppress(csv.Error):
        for cells in reader:
            # A quote that is never closed would swallow the rows after it without a word.
            if reader.line_num - start > 10:
                break
            yield Row(start, cells)
            start = reader.line_num + 1
    if start <= reader.line_num:
        cause = "a quote is never closed, or this is not a text file"
        raise InputError(f"{file.name}, line {start}: {cause}")


def read_rest(table: Table, progress: Progress | None, exactly: bool) -> None:
    """The columns in use of a large table. `exactly` asks for the nearest floats, and is slower."""
    data, table.unread = table.unread, b""
    first, width, fields = int(table.lines[0]), table.body.shape[1], table.fields
    used = [x for x in table.columns if x.role or x.only]
    keys = {x.origin for x in used if x.part or x not in fields}
    table.decimal = decimal_mark(fields)
    stream, breaks = io.BytesIO(data), re.finditer(rb"\r\n|\r|\n", data)
    start = stream.seek(next(islice(breaks, first - 2, None)).end() if first > 1 else 0)
    options: dict[str, Any] = {
        "sep": r"\s+" if table.separator == " " else table.separator,
        # One column too many, to catch a row that has a cell too many.
        "names": range(width + 1),
        "index_col": False,
        "dtype": dict.fromkeys(keys, "category"),
        "decimal": "," if table.decimal == "comma" else ".",
        "keep_default_na": False,
        "na_values": {c: [""] if c in keys else list(MISSING) for c in range(width + 1)},
        "skip_blank_lines": False,
        "skipinitialspace": True,
        "low_memory": False,
        "float_precision": "round_trip" if exactly else None,
        "chunksize": _CHUNK,
    }
    parts: dict[int, list[Any]] = {column.origin: [] for column in used}
    try:
        with warnings.catch_warnings(action="ignore"), pd.read_csv(stream, **options) as chunks:
            for chunk in chunks:
                if (uneven := chunk[width].first_valid_index()) is not None:
                    raise table.out_of_line(first + uneven)
                for origin, own in parts.items():
                    own.append(_as_text(chunk[origin]) if origin in keys else chunk[origin].copy())
                if progress:
                    progress(stream.tell(), len(data))
    except pd.errors.ParserError as error:
        if not (match := re.search(r"fields in line (\d+)", str(error))):
            raise InputError(f"{table.file.name}: a quote is never closed") from None
        raise table.out_of_line(first + int(match[1]) - 1) from None
    # Each column's parts are dropped as it is joined, so the table is never held twice.
    body = {
        c: union_categoricals(parts.pop(c)) if c in keys else pd.concat(parts.pop(c))
        for c in [*parts]
    }
    table.body = pd.DataFrame(body, copy=False)
    table.lines = first + np.arange(len(table.body))
    if b'"' in data and data.count(b"\n", start) > len(table.body):  # A cell has a line break.
        rows = _rows(data, table.separator, table.file)
        table.lines = np.array([row.line for row in rows if row.line >= first])
    last = data[-_TAIL:].decode(errors="replace").splitlines()[::-1]
    rows = (Row(0, x.split(table.separator)) for x in last)  # The notes have no number in a field.
    text = takewhile(lambda row: not any(is_number(row.filled.get(x.origin)) for x in fields), rows)
    table.below = [*table.below, *(" ".join(row.texts) for row in text)]


def _as_text(column: Cells) -> Any:
    """The type of the categories depends on what a chunk has in the column."""
    return pd.Categorical.from_codes(column.cat.codes, column.cat.categories.astype(object))
