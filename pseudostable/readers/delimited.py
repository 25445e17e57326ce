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

from .grid import Row, Source, Table
from .numbers import MISSING
from .tables import find_tables, unpack

LARGE = 2**21
"""Beyond this many bytes a file holds one table, and pandas reads its body."""
_STACKED = 16
"""A file that starts with several tables may be this many times as large."""
_HEAD = 2000
_CHUNK = 2**16
_SEPARATORS = ("\t", ";", "|", ",", " ")


def read_text(data: bytes, source: Source) -> tuple[list[Table], bool]:
    """The tables, and whether they are only the head of a large one, which `whole` then reads."""
    best: tuple[float, str, list[Table]] = 0, "", []
    for separator in _SEPARATORS:
        if separator != " " and separator.encode() not in data[:LARGE]:
            continue
        rows = list(islice(_rows(data, separator), _HEAD))
        tables = find_tables(rows, source, separator)
        # The first separator that makes a table of most lines. A header counts for much.
        score = sum(len(x.lines) * (1 if any(map(any, x.header)) else 0.3) for x in tables)
        if score > 2 * best[0]:
            best = score, separator, tables
        if 2 * best[0] >= len(rows):
            break
    _, separator, tables = best
    proper = [table for table in tables if len(table.lines) > 2]
    if len(data) > LARGE * (_STACKED if len(proper) > 1 else 1):
        return proper[:1], True
    if tables and (len(data) > LARGE or len(rows) == _HEAD):
        return find_tables(list(_rows(data, separator)), source, separator), False
    return tables, False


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


def too_wide(place: str, width: int) -> str:
    return (
        f"{place}: the cells do not line up with the {width} columns of the header; "
        "give each column one cell, and quote a cell that holds the separator"
    )


def whole(
    data: bytes,
    head: Table,
    keys: list[int],
    numeric: list[int],
    progress: Progress | None,
    exactly: bool,
) -> Table:
    """These columns of a large table. `exactly` asks for the nearest floats, which is slower."""
    first, separator, width = int(head.lines[0]), head.separator, len(head.header)
    if packing := head.packing:
        shift = packing.parts - 1
        keys, numeric = (
            [c if c <= packing.column else max(c - shift, packing.column) for c in columns]
            for columns in ([*keys, packing.column], numeric)
        )
        keys, width = sorted(set(keys)), width - shift
    stream = io.BytesIO(data)
    breaks = re.finditer(rb"\r\n|\r|\n", data)
    start = next(islice(breaks, first - 2, None)).end() if first > 1 else 0
    stream.seek(start)
    options: dict[str, Any] = {
        "sep": r"\s+" if separator == " " else separator,
        # One column too many, to catch a row that has a cell too many.
        "names": range(width + 1),
        "index_col": False,
        "dtype": dict.fromkeys(keys, "category"),
        "decimal": "," if head.decimal == "comma" else ".",
        "keep_default_na": False,
        "na_values": {c: [""] if c in keys else list(MISSING) for c in range(width + 1)},
        "skip_blank_lines": False,
        "skipinitialspace": True,
        "low_memory": False,
        "float_precision": "round_trip" if exactly else None,
    }
    parts: dict[int, list[Any]] = {column: [] for column in (*keys, *numeric)}
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            pd.read_csv(stream, chunksize=_CHUNK, **options) as chunks,
        ):
            for chunk in chunks:
                uneven = chunk[width].notna()
                if uneven.any():
                    raise InputError(
                        too_wide(head.source.at(first + chunk.index[uneven][0]), width)
                    )
                for column, own in parts.items():
                    own.append(_as_text(chunk[column]) if column in keys else chunk[column].copy())
                if progress:
                    progress(stream.tell(), len(data))
    except pd.errors.ParserError as error:
        if match := re.search(r"fields in line (\d+)", str(error)):
            raise InputError(too_wide(head.source.at(first + int(match[1]) - 1), width)) from None
        raise InputError(f"{head.source.at()}: a quote is never closed") from None
    # Each column's parts are dropped as it is joined, so the table is never held twice.
    columns: dict[int, Any] = {c: pd.concat(parts.pop(c)) for c in numeric}
    columns |= {c: union_categoricals(parts.pop(c)) for c in keys}
    body = pd.DataFrame(columns, copy=False)
    lines = first + np.arange(len(body))
    if b'"' in data and data.count(b"\n", start) > len(body):
        # Some cell has a line break in it.
        lines = np.array([row.line for row in _rows(data, separator) if row.line >= first])
    return replace(head, body=unpack(body, packing) if packing else body, lines=lines)


def _as_text(column: pd.Series[Any]) -> Any:
    """A chunk with nothing in a column gives its categories another type."""
    return pd.Categorical.from_codes(column.cat.codes, column.cat.categories.astype(object))
