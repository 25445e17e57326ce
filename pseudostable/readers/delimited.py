"""Tables in text: separated by commas, semicolons, tabs, bars or spaces."""

from __future__ import annotations

import csv
import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress

from .numbers import MISSING, decimal_mark
from .options import Reading
from .tables import Row, Source, Table, find_tables, too_wide

LARGE = 2**21
"""Beyond this many bytes a file holds one table, and pandas reads its body."""
_HEAD = 2000
_CHUNK = 2**16
_SEPARATORS = ("\t", ";", ",", "|", " ")


def read_text(
    data: bytes, source: Source, reading: Reading, progress: Progress | None, exactly: bool
) -> list[Table]:
    """`exactly` asks for the nearest float to each number, which is slower in a large file."""
    is_large = len(data) > LARGE
    for separator in _SEPARATORS:
        if separator != " " and separator.encode() not in data[:LARGE]:
            continue
        rows = list(islice(_rows(data, separator), _HEAD if is_large else None))
        if tables := find_tables(rows, source, reading, separator):
            return [_whole(data, tables[0], reading, progress, exactly)] if is_large else tables
    return []


def _rows(data: bytes, separator: str) -> Iterator[Row]:
    lines = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8")
    if separator == " ":
        yield from (Row(number, line.split()) for number, line in enumerate(lines, 1))
        return
    reader, start = csv.reader(lines, delimiter=separator, skipinitialspace=True), 1
    try:
        for cells in reader:
            # A quote that is never closed would swallow the rows after it without a word.
            if reader.line_num - start > 10:
                break
            yield Row(start, cells)
            start = reader.line_num + 1
        else:
            return
    except csv.Error:
        pass
    raise UnclosedQuote(start)


class UnclosedQuote(Exception):
    """Its argument is the line."""


def _whole(
    data: bytes, head: Table, reading: Reading, progress: Progress | None, exactly: bool
) -> Table:
    layout, first, separator = head.layout, int(head.lines[0]), head.separator
    width, decimal = len(layout.names), decimal_mark(head, layout.fields, reading)
    numeric = [field.column for field in layout.fields]
    keys = [column for columns in layout.keys.values() for column in columns]
    stream = io.BytesIO(data)
    breaks = re.finditer(rb"\r\n|\r|\n", data)
    start = next(islice(breaks, first - 2, None)).end()
    stream.seek(start)
    options: dict[str, Any] = {
        "sep": r"\s+" if separator == " " else separator,
        # One column too many, to catch a row that has a cell too many.
        "names": range(width + 1),
        "index_col": False,
        "dtype": dict.fromkeys(keys, "category"),
        "decimal": "." if decimal == "point" else ",",
        "keep_default_na": False,
        "na_values": {c: [""] if c in keys else list(MISSING) for c in range(width + 1)},
        "skip_blank_lines": False,
        "skipinitialspace": True,
        "low_memory": False,
        "float_precision": "round_trip" if exactly else None,
    }
    parts = []
    try:
        with warnings.catch_warnings(), pd.read_csv(stream, chunksize=_CHUNK, **options) as chunks:
            warnings.simplefilter("ignore", pd.errors.ParserWarning)
            for chunk in chunks:
                uneven = chunk[width].notna()
                if uneven.any():
                    raise InputError(
                        too_wide(head.source.at(first + chunk.index[uneven][0]), width)
                    )
                parts.append(chunk[keys + numeric])
                if progress:
                    progress(stream.tell(), len(data))
    except pd.errors.ParserError as error:
        if match := re.search(r"fields in line (\d+)", str(error)):
            raise InputError(too_wide(head.source.at(first + int(match[1]) - 1), width)) from None
        raise InputError(f"{head.source.at()}: a quote is never closed") from None
    columns: dict[int, Any] = {c: pd.concat([part[c] for part in parts]) for c in numeric}
    columns |= {c: union_categoricals([_as_text(part[c]) for part in parts]) for c in keys}
    body = pd.DataFrame(columns, copy=False)
    lines = first + np.arange(len(body))
    if b'"' in data and data.count(b"\n", start) > len(body):
        # Some cell has a line break in it.
        lines = np.array([row.line for row in _rows(data, separator) if row.line >= first])
    return replace(head, body=body, lines=lines, decimal=decimal)


def _as_text(column: pd.Series[Any]) -> Any:
    """A chunk with nothing in a column gives its categories another type."""
    return pd.Categorical.from_codes(column.cat.codes, column.cat.categories.astype(object))
