"""Finding the tables in a grid by its shape: blocks of numbers, among lines of text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from .grid import Packing, Row, Source, Table
from .headers import (
    ages_across,
    columns_of,
    header_rows,
    is_year,
    names_a_key,
    spanning,
    titles_of,
)
from .labels import age_of, clean
from .numbers import is_missing, is_number
from .vocabulary import is_remark, is_total, label_of

_TITLES = 60
_MOST_PACKED = 16
_SPARE_COLUMNS = 200
_MEASURED = re.compile(r"\d{1,20}[.,]\d{2,20}|\d{5,20}")
"""A number that is no age and no year."""
_WORD = re.compile(r"[^\W\d]{2}")


@dataclass
class _Block:
    header: list[Row]
    heading: list[str]
    earlier: list[str]
    rows: list[Row] = field(default_factory=list)


def find_tables(rows: Sequence[Row], source: Source, separator: str = "") -> list[Table]:
    return [
        _unpacked(_table(block, source, separator)) for block in _blocks(rows, source, separator)
    ]


def _blocks(grid: Sequence[Row], source: Source, separator: str) -> Iterator[_Block]:
    rows = [row for row in grid if not _is_blank(row)]
    block, above = None, list[Row]()
    for index, row in enumerate(rows):
        inside = block is not None and not above
        neighbour = rows[index - 1] if inside else rows[min(index + 1, len(rows) - 1)]
        if above and _is_numbering(row) and not _is_numbering(neighbour):
            continue
        if not _is_data(row, neighbour, block if inside else None, separator):
            above.append(row)
            continue
        if block is None or above:
            following, above = _opened(above[-_TITLES:], row, block, source, separator), []
            if block is None or not _goes_on(block, following, row):
                yield from filter(None, [block])
                block = following
        block.rows.append(row)
    yield from filter(None, [block])


def _goes_on(block: _Block, following: _Block, first: Row) -> bool:
    """Whether the text between them is only a break of the page."""
    if [row.texts for row in block.header] != [row.texts for row in following.header]:
        return False
    before, after = (age_of(next(iter(row.filled.values()))) for row in (block.rows[-1], first))
    is_older = before is not None and after is not None and before.start < after.start
    new = [label_of(title) for title in following.heading if title not in block.heading]
    return not new or (is_older and not any(x.sex or x.period or x.measure for x in new))


def _is_blank(row: Row) -> bool:
    """Empty, or a rule."""
    return all(isinstance(x, str) and not x.strip(" \t\xa0\ufeff-=_+:") for x in row.cells)


def _is_numbering(row: Row) -> bool:
    """1, 2, 3 under the names of the columns."""
    numbers = [text.strip("()") for text in row.filled.values()]
    return len(numbers) > 2 and numbers == [str(n + 1) for n in range(len(numbers))]


def _is_data(row: Row, neighbour: Row, block: _Block | None, separator: str) -> bool:
    """`block` is the one that the row would continue."""
    is_next = block and len(row.cells) == len(neighbour.cells)
    if is_next and any(_MEASURED.fullmatch(str(cell)) for cell in reversed(row.cells)):
        return row.cells[0] == neighbour.cells[0] or not is_remark(clean(row.cells[0]))
    texts = list(row.filled.values())
    if not texts or (block and any(row.texts == above.texts for above in block.header)):
        return False
    numbers = [text for text in texts if is_number(text)]
    words = [text for text in texts if _WORD.search(text) and not is_missing(text)]
    if separator == " " and 2 * len(words) > len(texts) and not _is_like(row, neighbour):
        return False
    if is_remark(texts[0]) or _holds_labels(row, neighbour, numbers, block):
        return False
    if len(texts) == 1:
        return block is not None and age_of(texts[0]) is not None
    if len(texts) == 2 and not block:  # "Radix, 100000" among the titles.
        has_label = re.search(r"\d", texts[0]) or is_total(texts[0])
        return bool(has_label and (is_number(texts[1]) or is_missing(texts[1])))
    if numbers == texts[:1] and len(words) == len(texts) - 1:  # A numbered footnote.
        return block is not None and row.line == neighbour.line + 1
    has_age = any(map(age_of, texts))
    return bool(numbers) or (has_age and (block is not None or any(map(is_missing, texts))))


def _is_like(row: Row, other: Row) -> bool:
    kinds = [[is_number(cell) for cell in x.cells] for x in (row, other)]
    return row is not other and kinds[0] == kinds[1] and kinds[0][-1]


def _holds_labels(row: Row, neighbour: Row, numbers: list[str], block: _Block | None) -> bool:
    """Whether its numbers are years or ages across the columns."""
    texts = list(row.filled.values())
    years = [column for column, text in row.filled.items() if is_year(text)]
    follows = block is not None and row.line == neighbour.line + 1
    if years and all(map(is_year, numbers)):
        if len(texts) == 1 or names_a_key(row):
            return not any(map(age_of, texts))
        in_a_column = row is not neighbour and is_year(neighbour.filled.get(years[0], ""))
        if block and follows:  # Counts may look like years.
            above = {text for x in block.header for text in x.filled.values() if is_year(text)}
            own = [row.filled[column] for column in years]
            is_run = len(own) > 2 and all(x.isdigit() for x in own) and sorted(own) == own
            if not (above and (set(own) <= above or is_run)):
                return False
        is_labelled = any(age_of(text) or is_missing(text) for text in texts)
        return not (is_labelled or (in_a_column and len(set(years)) <= 2 and years[0] < 9))
    if not all(map(age_of, numbers)) or not ages_across(texts):
        return False
    is_long = len(numbers) > 5 and all(text.isdigit() for text in numbers) and not follows
    are_groups = sum(bool(age_of(text)) for text in texts) > 2 * len(numbers) + 1
    return is_long or are_groups or not numbers or names_a_key(row)


def _opened(
    above: list[Row], first: Row, before: _Block | None, source: Source, separator: str
) -> _Block:
    """Text between two blocks is a new header, or a heading under the old one."""
    header = header_rows(above, first, separator)
    titles = spanning(header)
    header = [row for row in header if row not in titles]
    if before and before.header:
        corners = {row.texts[0] for row in before.header} | {""}
        named = [row for row in header if len(row.filled) > 1]
        is_wider = max(first.filled) >= max(len(row.cells) for row in before.header)
        is_new = is_wider or any(row.filled.keys() == first.filled.keys() for row in named)
        if not any(names_a_key(row) or row.texts[0] in corners or is_new for row in named):
            header = before.header
    elif all(len(row.filled) == 1 for row in header) and len(first.filled) > 2:
        header = []
    heading = titles_of([row for row in above if row not in header], separator)
    if before is None:
        return _Block(header, [*heading, *filter(None, [source.sheet])], [])
    return _Block(header, heading, [*before.heading, *before.earlier][:_TITLES])


def _table(block: _Block, source: Source, separator: str) -> Table:
    rows = block.rows
    bounds = (block.header or rows[:1]) if separator else [*block.header, *rows]
    width = max(len(row.cells) for row in bounds)
    # A long line of text, or one stray cell, must not cost its width in every row.
    usual = sorted(len(row.cells) for row in rows)[len(rows) // 2]
    width = min(width, 3 * usual + _SPARE_COLUMNS)
    # A stray separator would move every later number into the wrong column.
    uneven = (
        row.line
        for row in rows
        if (separator and any(map(clean, row.cells[width:])))
        or (separator == " " and len(row.cells) != width)
    )
    body = pd.DataFrame(
        [[*row.cells, *[None] * (width - len(row.cells))][:width] for row in rows], dtype=object
    )
    return Table(
        source,
        columns_of(block.header, width),
        body,
        np.array([row.line for row in rows]),
        block.heading,
        block.earlier,
        separator,
        misaligned=next(uneven, None),
    )


def _unpacked(table: Table) -> Table:
    """Several keys in one column, with their names packed alike in its header."""
    for column, cells in enumerate(table.header):
        for mark in ",;|":
            name = next((cell for cell in cells if 0 < cell.count(mark) < _MOST_PACKED), "")
            are_keys = name and all(label_of(part).key for part in name.split(mark))
            if name and all(
                text.count(mark) == name.count(mark) and (are_keys or not is_number(text))
                for text in table.samples[column] or [""]
            ):
                packing = Packing(column, mark, name.count(mark) + 1)
                names = [[*[""] * (len(cells) - 1), part.strip()] for part in name.split(mark)]
                header = [*table.header[:column], *names, *table.header[column + 1 :]]
                return replace(
                    table, header=header, body=unpack(table.body, packing), packing=packing
                )
    return table


def unpack(body: pd.DataFrame, packing: Packing) -> pd.DataFrame:
    codes, distinct = pd.factorize(body[packing.column])
    split = [[*str(x).split(packing.separator), *[""] * packing.parts] for x in (*distinct, "")]
    shift = packing.parts - 1
    others = {c + shift * (c > packing.column): body[c] for c in map(int, body.columns)}
    parts = {
        packing.column + part: pd.Categorical([cells[part] for cells in split])[codes]
        for part in range(packing.parts)
    }
    return pd.DataFrame({**others, **parts}, copy=False)
