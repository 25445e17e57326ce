"""Finding the tables in a grid of cells, among titles, notes and empty rows."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pseudostable.numerics.errors import InputError

from .labels import age_of, clean, is_total, period_of, sex_of
from .layout import Layout, known_names, named, read_header
from .options import Reading

_NUMERIC = re.compile(r"[-+−]?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?")
_REMARK = re.compile(r"(?i)#(?![a-z/0]+[!?]?$)|[*©]|```|(foot)?notes?\b|sources?\b|quelle|fuente")
_HEADER_ROWS = 3
_TITLES = 60
_FIRST_HEADER = 1000
"""A file with no header in this many rows has none."""


class Source(NamedTuple):
    name: str
    sheet: str | None = None
    unit: str = "line"

    def at(self, line: int | None = None) -> str:
        sheet = "" if self.sheet is None else f", sheet {self.sheet!r}"
        return self.name + sheet + ("" if line is None else f", {self.unit} {line}")


class Row(NamedTuple):
    line: int
    cells: Sequence[Any]
    """Text, or a float where a workbook holds a number."""

    @property
    def texts(self) -> list[str]:
        return [clean(cell) for cell in self.cells]


@dataclass(frozen=True)
class Table:
    source: Source
    layout: Layout
    body: pd.DataFrame
    """Its columns are numbered as in the layout."""
    lines: NDArray[np.int64]
    separator: str = ""
    decimal: str | None = None


def find_tables(
    rows: Sequence[Row], source: Source, reading: Reading, separator: str = ""
) -> list[Table]:
    found: list[tuple[Layout, list[Row]]] = []
    titles = [source.sheet] if source.sheet else []
    above: list[Row] = []
    index = 0
    while index < len(rows) and (found or index < _FIRST_HEADER):
        row, layout = rows[index], found[-1][0] if found else None
        index += 1
        if layout and _is_data(row, layout, separator):
            _check_width(row, layout, source, separator)
            found[-1][1].append(row)
            above = []
        elif header := _header_at(rows, index - 1, above, titles, reading, separator):
            layout, index = header
            found.append((layout, []))
            titles, above = list(layout.titles), []
        elif layout and len(words := list(filter(None, row.texts))) == 1 and sex_of(words[0]):
            found.append((replace(layout, titles=[*words, *layout.titles]), []))
            above = [row]
        else:
            above.append(row)
    return [_table(source, layout, body, separator) for layout, body in found if body]


def _table(source: Source, layout: Layout, rows: list[Row], separator: str) -> Table:
    body = pd.DataFrame([row.cells for row in rows], dtype=object)
    lines = np.array([row.line for row in rows])
    return Table(source, layout, body.reindex(columns=range(len(layout.names))), lines, separator)


def _is_number(cell: Any) -> bool:
    return isinstance(cell, float) or _NUMERIC.fullmatch(clean(cell)) is not None


def _is_data(row: Row, layout: Layout, separator: str) -> bool:
    cells = row.cells
    if cells and isinstance(cells[0], str) and _is_sum(row, layout):
        return False
    for key, parse in (("age", age_of), ("year", period_of)):
        if key in layout.keys:
            column = layout.keys[key][0]
            if column < len(cells) and parse(clean(cells[column])):
                return separator != " " or 2 * sum(map(_is_word, row.texts)) <= len(cells)
            break
    texts = row.texts
    if _REMARK.match(next(filter(None, texts), "")):
        return False
    if layout.across and any(
        texts[c : c + 1] == [layout.names[c]] for c, *_ in layout.keys.values()
    ):
        return False
    if separator == " " and 2 * sum(map(_is_word, texts)) > len(texts):
        return False
    return any(_is_number(cells[f.column]) for f in layout.fields if f.column < len(cells))


def _is_sum(row: Row, layout: Layout) -> bool:
    """A spreadsheet's last row: "Total" in a column that is no key, and keys left empty."""
    columns = [column for found in layout.keys.values() for column in found]
    is_named = 0 not in columns and is_total(row.cells[0])
    return is_named and not all(any(row.texts[c : c + 1]) for c in columns)


def _is_word(text: str) -> bool:
    return re.search(r"[^\W\d]{2}", text) is not None and text.lower() not in ("na", "nan")


def _check_width(row: Row, layout: Layout, source: Source, separator: str) -> None:
    """A stray separator would move every later number into the wrong column."""
    width = len(layout.names)
    extra = separator and any(map(clean, row.cells[width:]))
    if extra or (separator == " " and len(row.cells) != width):
        raise InputError(too_wide(source.at(row.line), width))


def too_wide(place: str, width: int) -> str:
    return (
        f"{place}: the cells do not line up with the {width} columns of the header; "
        "give each column one cell, and quote a cell that holds the separator"
    )


def _header_at(
    rows: Sequence[Row],
    index: int,
    above: list[Row],
    titles: list[str],
    reading: Reading,
    separator: str,
) -> tuple[Layout, int] | None:
    """The layout, if its names are in this row, and the index of the row after the header."""
    names = rows[index].texts
    if sum(map(bool, names)) < 2 or not (score := known_names(names, reading)):
        return None
    below: list[list[str]] = []
    end = index + 1
    while end < len(rows) and not any(map(_is_number, rows[end].cells)):
        texts = rows[end].texts
        if any(age_of(text) or period_of(text) for text in texts):
            break
        enough = 2 if separator == " " else score
        if known_names(texts, reading) >= enough or len(below) == _HEADER_ROWS:
            return None
        if sum(map(bool, texts)) == 1 and texts[0] and sex_of(texts[0]):
            break
        below += [texts] if any(texts) and separator != " " else []
        end += 1
    # Split at its spaces, any sentence with "age" and "fertility" in it looks like a header.
    if separator == " " and not any(
        len(row.cells) == len(names) and 2 * sum(map(_is_word, row.texts)) <= len(names)
        for row in rows[end : end + 2]
    ):
        return None
    upper = [row for row in above[-_TITLES:] if any(row.texts)]
    grouping = [] if separator == " " else _group_rows(upper[-_HEADER_ROWS - 2 :], reading)
    groups = [row.texts for row in grouping]
    prose = [row for row in upper if row not in grouping or not any(map(sex_of, row.texts))]
    lines = [_title(row, separator) for row in reversed(prose)]
    header = [*groups, names, *below]
    layout = read_header(header, len(groups), [*filter(None, lines), *titles][:_TITLES], reading)
    return (layout, end) if layout else None


def _group_rows(rows: Sequence[Row], reading: Reading) -> list[Row]:
    """Those just above the names; further up, only one that names the sexes side by side."""
    near = list(takewhile(lambda row: _is_group_row(row, reading), reversed(rows)))
    return [row for row in rows if row in near or {"female", "male"} <= set(map(sex_of, row.texts))]


def _is_group_row(row: Row, reading: Reading) -> bool:
    first, *others = row.texts or [""]
    if any(map(_is_number, row.cells)) or first.endswith(":") or _REMARK.match(first):
        return False
    if not any(others):
        return named(first, reading).role == "age"
    # A title that a comma has cut in two is not a row of groups.
    is_name = not first or named(first, reading).role is not None
    return is_name or (not others[0] and sum(bool(named(x, reading).role) for x in others) > 0)


def _title(row: Row, separator: str) -> str:
    texts = [text for text in row.texts if text and text.lower() != "back to contents"]
    return (", " if separator == "," else " ").join(texts)[:500]
