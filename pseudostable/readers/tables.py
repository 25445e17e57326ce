"""Finding the tables in a grid by its shape: blocks of numbers, among lines of text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd

from .grid import Column, File, Table
from .headers import Row, ages_across, columns_of, header_rows, titles_of
from .labels import age_of, clean
from .numbers import is_missing, is_number
from .vocabulary import is_remark, is_total, label_of, year_of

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
    rows: list[Row]
    below: list[str]


def find_tables(
    rows: Sequence[Row], file: File, sheet: str | None = None, separator: str = ""
) -> list[Table]:
    tables: list[Table] = []
    for block in _blocks([row for row in rows if not _is_blank(row)], separator):
        table = _table(block, file, sheet, separator)
        if tables:
            table.earlier = tables[-1].titles[:_TITLES]
        elif sheet:
            table.heading = [*table.heading, sheet]
        tables.append(table)
    return tables


def _blocks(rows: Sequence[Row], separator: str) -> list[_Block]:
    blocks, above = list[_Block](), list[Row]()
    for index, row in enumerate(rows):
        block = blocks[-1] if blocks else None
        inside = None if above else block
        neighbour = rows[index - 1] if inside else rows[min(index + 1, len(rows) - 1)]
        if above and _is_numbering(row) and not _is_numbering(neighbour):
            continue
        if not _is_data(row, neighbour, inside, separator):
            above.append(row)
            continue
        if not inside:
            header = _header(above[-_TITLES:], row, block, separator)
            text = [x for x in above if x not in header]
            following, above = _Block(header, titles_of(text[-_TITLES:], separator), [], []), []
            if block:
                block.below += [" ".join(x.texts) for x in text]
            if not (block and _goes_on(block, following, row)):
                blocks.append(following)
        blocks[-1].rows.append(row)
    if blocks:
        blocks[-1].below += [" ".join(row.texts) for row in above]
    return blocks


def _goes_on(block: _Block, following: _Block, first: Row) -> bool:
    """Whether the text between them is only a break of the page."""
    if [row.filled for row in block.header] != [row.filled for row in following.header]:
        return False
    pairs = zip(block.rows[-1].texts, first.texts, strict=False)
    before, after = map(age_of, next(((x, y) for x, y in pairs if x != y), ("", "")))
    is_older = before is not None and after is not None and before.start < after.start
    new = [label_of(title) for title in following.heading if title not in block.heading]
    return not new or (is_older and not any(x.sex or x.period or x.measure for x in new))


def _is_blank(row: Row) -> bool:
    """Empty, or a rule."""
    return not any(clean(cell).strip(" -=_+:") for cell in row.cells)


def _is_numbering(row: Row) -> bool:
    """1, 2, 3 under the names of the columns."""
    numbers = [text.strip("()") for text in row.texts]
    return len(numbers) > 2 and numbers == [str(n + 1) for n in range(len(numbers))]


def _is_data(row: Row, neighbour: Row, block: _Block | None, separator: str) -> bool:
    """`block` is the one that the row would continue."""
    is_next = block and len(row.cells) == len(neighbour.cells)
    if is_next and any(_MEASURED.fullmatch(str(cell)) for cell in reversed(row.cells)):
        return row.cells[0] == neighbour.cells[0] or not is_remark(clean(row.cells[0]))
    texts, follows = row.texts, block is not None and row.line == neighbour.line + 1
    if is_remark(texts[0]) or (block and any(row.filled == x.filled for x in block.header)):
        return False
    numbers = [text for text in texts if is_number(text)]
    words = [text for text in texts if _WORD.search(text) and not is_missing(text)]
    if separator == " " and 2 * len(words) > len(texts) and not _is_like(row, neighbour):
        return False
    if _holds_labels(row, neighbour, numbers, block if follows else None):
        return False
    if len(texts) == 1:
        return block is not None and age_of(texts[0]) is not None
    if len(texts) == 2 and not block:  # "Radix, 100000" among the titles.
        has_label = re.search(r"\d", texts[0]) or is_total(texts[0])
        return bool(has_label and (is_number(texts[1]) or is_missing(texts[1])))
    if numbers == texts[:1] and len(words) == len(texts) - 1:  # A numbered footnote.
        return follows
    has_age = any(map(age_of, texts))
    return bool(numbers) or (has_age and (block is not None or any(map(is_missing, texts))))


def _is_like(row: Row, other: Row) -> bool:
    kinds = [[is_number(cell) for cell in x.cells] for x in (row, other)]
    return row is not other and kinds[0] == kinds[1] and kinds[0][-1]


def _holds_labels(row: Row, neighbour: Row, numbers: list[str], block: _Block | None) -> bool:
    """Whether its numbers are years or ages across the columns. `block` ends just above it."""
    texts, years = row.texts, {column: x for column, x in row.filled.items() if year_of(x)}
    if years and all(map(year_of, numbers)):
        if len(texts) == 1 or row.names_a_key:
            return not any(map(age_of, texts))
        if block:  # Counts may look like years.
            above, own = {x for y in block.header for x in y.texts if year_of(x)}, [*years.values()]
            is_run = len(own) > 2 and all(x.isdigit() for x in own) and sorted(own) == own
            if not (above and (set(own) <= above or is_run)):
                return False
        in_a_column = row is not neighbour and year_of(neighbour.filled.get(min(years), ""))
        is_labelled = any(age_of(text) or is_missing(text) for text in texts)
        return not (is_labelled or (in_a_column and len(years) <= 2 and min(years) < 9))
    if not all(map(age_of, numbers)) or not ages_across(texts):
        return False
    is_long = len(numbers) > 5 and all(text.isdigit() for text in numbers) and not block
    are_groups = sum(bool(age_of(text)) for text in texts) > 2 * len(numbers) + 1
    return is_long or are_groups or not numbers or row.names_a_key


def _header(above: list[Row], first: Row, before: _Block | None, separator: str) -> list[Row]:
    """Text between two blocks is a new header, or a heading under the old one."""
    header = header_rows(above, first, separator)
    named = [row for row in header if len(row.filled) > 1]
    if not (before and before.header):
        return header if named or len(first.filled) <= 2 else []
    corners = {row.filled.get(0) for row in before.header} | {None}
    is_wider = max(first.filled) >= max(len(row.cells) for row in before.header)
    is_new = is_wider or any(row.filled.keys() == first.filled.keys() for row in named)
    has_names = any(row.names_a_key or row.filled.get(0) in corners or is_new for row in named)
    return header if has_names else before.header


def _table(block: _Block, file: File, sheet: str | None, separator: str) -> Table:
    rows = block.rows
    bounds = (block.header or rows[:1]) if separator else [*block.header, *rows]
    # A long line of text, or one stray cell, must not cost its width in every row.
    usual = sorted(len(row.cells) for row in rows)[len(rows) // 2]
    width = min(max(len(row.cells) for row in bounds), 3 * usual + _SPARE_COLUMNS)
    cells = [[*row.cells, *[None] * (width - len(row.cells))][:width] for row in rows]
    body, lines = pd.DataFrame(cells, dtype=object), np.array([row.line for row in rows])
    table = Table(file, body, lines, sheet, separator, block.heading, below=block.below)
    # A stray separator would move every later number into the wrong column.
    for row in reversed(rows) if separator else ():
        if any(map(clean, row.cells[width:])) or (separator == " " and len(row.cells) != width):
            table.misaligned = row.line
    for origin, above in enumerate(columns_of(block.header, width)):
        table.columns += _unpacked(Column(table, len(table.columns), above, origin))
    return table


def _unpacked(column: Column) -> Iterator[Column]:
    """Several keys may stand in one column, with their names packed alike in its header."""
    for mark in ",;|":
        name = next((cell for cell in column.above if 0 < cell.count(mark) < _MOST_PACKED), "")
        are_keys = name and all(label_of(part).key for part in name.split(mark))
        if name and all(
            text.count(mark) == name.count(mark) and (are_keys or not is_number(text))
            for text in column.samples or [""]
        ):
            for place, part in enumerate(name.split(mark)):
                above = [*[""] * len(column.above[1:]), part.strip()]
                take = partial(_part, mark, place)
                yield Column(column.table, column.index + place, above, column.origin, take)
            return
    yield column


def _part(mark: str, place: int, cell: object) -> str:
    return "".join(clean(cell).split(mark)[place : place + 1]).strip()
