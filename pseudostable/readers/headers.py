"""The text above a block of numbers, as a header of any depth and as titles."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from typing import Any

from .labels import age_of, clean
from .vocabulary import is_remark, label_of

_DEEPEST = 8
_LONGEST_TITLE = 500


@dataclass(eq=False)
class Row:
    line: int
    cells: Sequence[Any]
    """Text, or a float where a workbook holds a number."""

    @cached_property
    def filled(self) -> dict[int, str]:
        return {column: text for column, cell in enumerate(self.cells) if (text := clean(cell))}

    @cached_property
    def texts(self) -> list[str]:
        return list(self.filled.values())

    @property
    def names_a_key(self) -> bool:
        return any(label_of(text).plain_key for text in self.texts)


def ages_across(texts: Sequence[str]) -> bool:
    """Whether the ages among these cells are the labels of a run of groups."""
    ages = [age for age, _ in groupby(filter(None, map(age_of, texts)))]
    if sum(age.kind not in ("bare", "dash") for age in set(ages)) >= 3:
        return True
    steps = [second.start - first.start for first, second in pairwise(ages)]
    ordered = max(sum(step > 0 for step in steps), sum(step < 0 for step in steps))
    return ordered >= max(2, 0.75 * len(steps))


def header_rows(above: Sequence[Row], first: Row, separator: str) -> list[Row]:
    """Those of the rows above the `first` row of numbers that stand over its columns."""
    if separator == " ":  # Here no cell is empty, so a header has one word for each.
        fitting = [row for row in above[-3:] if len(row.cells) == len(first.cells)]
        return [row for row in fitting if row.names_a_key][-1:] or fitting[-1:]
    stub, found = min(first.filled), list[Row]()
    for row in reversed(above[-_DEEPEST:]):
        if _is_header_row(row, found[0] if found else None, stub):
            found.insert(0, row)
        elif found and len(row.filled) > 1:
            break
    fullest = max(reversed(found), key=lambda row: len(set(row.texts)), default=first)
    return [row for row in found if row.line >= fullest.line or not _spans_all(row, fullest)]


def _is_header_row(row: Row, below: Row | None, stub: int) -> bool:
    """A title that commas have cut up starts over the stub, where a header has a key's name."""
    start, *others = row.texts
    label, is_indented = label_of(start), min(row.filled) > stub
    if start.endswith(":") or (is_remark(start) and not (others and row.names_a_key)):
        return False
    if not others:
        return label.plain_key == "age" or is_indented
    is_cut = below is not None and len(row.cells) <= max(below.filled)
    if below is None or is_indented or (below.filled.get(stub, start) == start and not is_cut):
        # "Females, 2020" between a header and its numbers is a heading.
        return not ((label.sex or label.period) and len(row.cells) == 2 and not row.names_a_key)
    labels = [label_of(text) for text in others]
    are_alike = all(x.sex and not x.unknown for x in labels) or all(x.period for x in labels)
    is_name = not label.measure and len(start.split()) <= 2 and row.names_a_key
    has_gaps = stub + 1 not in row.filled and any(x.sex or x.measure for x in labels)
    return bool(label.plain_key or (are_alike and len(others) > 1) or is_name or has_gaps)


def _spans_all(row: Row, names: Row) -> bool:
    """Whether a row above the names tells no columns apart, and so is a title."""
    is_stub = label_of(row.texts[0]).plain_key and min(row.filled) <= min(names.filled)
    from_start = min(row.filled) <= list(names.filled)[:2][-1]
    are_distinct = len(set(names.texts)) == len(names.texts)
    return len(set(row.texts)) == 1 and not is_stub and (from_start or are_distinct)


def columns_of(rows: Sequence[Row], width: int) -> list[list[str]]:
    """A merged cell is saved once. It reaches to the next cell, or to the edge of one above."""
    grid = [[row.filled.get(column, "") for column in range(width)] for row in rows]
    edges: set[int] = set()
    for depth, cells in enumerate(grid[:-1]):
        below = [tuple(row[column] for row in grid[depth + 1 :]) for column in range(width)]
        is_centred, reach = _centre(cells, below), ""
        for column in range(width):
            if cells[column] and cells[column] != reach:
                edges.add(column)
            if cells[column] or column in edges:
                reach = "" if _is_stub(cells[column]) else cells[column]
            elif any(below[column]) and not is_centred:
                cells[column] = reach
    return [[row[column] for row in grid] for column in range(width)]


def _is_stub(text: str) -> bool:
    return bool((label := label_of(text)).key and not label.sex and not age_of(text))


def _centre(cells: list[str], below: Sequence[tuple[str, ...]]) -> bool:
    """Where the names repeat, each run of them has the one label that stands anywhere above it."""
    runs: list[list[int]] = [[]]
    seen: set[tuple[str, ...]] = set()
    for column, names in enumerate(below):
        if any(names) and names in seen:
            runs.append([])
            seen.clear()
        runs[-1].append(column)
        seen.add(names)
    # The first run also has the columns of keys, whose names do not repeat.
    repeated = {below[column] for run in runs[1:] for column in run}
    runs[0] = runs[0][next((i for i, c in enumerate(runs[0]) if below[c] in repeated), 0) :]
    labels = [[cells[c] for c in run if cells[c] and not _is_stub(cells[c])] for run in runs]
    if len(runs) < 2 or any(len(found) != 1 for found in labels):
        return False
    for run, (label,) in zip(runs, labels, strict=True):
        for column in (column for column in run if any(below[column])):
            cells[column] = cells[column] or label
    return True


def titles_of(rows: Sequence[Row], separator: str) -> list[str]:
    """Nearest first. Text that stands apart in a row, past empty cells, is a title of its own."""
    joint, titles = ", " if separator == "," else " ", []
    for row in reversed(rows):
        for is_filled, run in groupby(map(clean, row.cells), bool):
            if is_filled:
                titles.append(joint.join(text for text, _ in groupby(run))[:_LONGEST_TITLE])
    return titles
