"""The text above a block of numbers, as a header of any depth and as titles."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

from .grid import Row
from .labels import age_of, period_of
from .vocabulary import is_remark, label_of

_DEEPEST = 8
_LONGEST_TITLE = 500


def is_year(text: str) -> bool:
    """Also "Année 2021" and "2021 (p)"."""
    period = period_of(text)
    if period is None and len(text) < 40 and re.search(r"(?<![\d.,])[12]\d{3}(?![\d.,])", text):
        label = label_of(text)
        is_plain = not label.unknown and {*label.tags} <= {"year", "time", "admitted"}
        period = label.period if is_plain and not label.measure else None
    return period is not None and 1500 <= period.start < 2400


def ages_across(texts: Sequence[str]) -> bool:
    """Whether the ages among these cells are the labels of a run of groups."""
    ages = [age for age, _ in groupby(filter(None, map(age_of, filter(None, texts))))]
    if sum(age.kind not in ("bare", "dash") for age in set(ages)) >= 3:
        return True
    steps = [second.start - first.start for first, second in pairwise(ages)]
    ordered = max(sum(step > 0 for step in steps), sum(step < 0 for step in steps))
    return ordered >= max(2, 0.75 * len(steps))


def names_a_key(row: Row) -> bool:
    return any((label := label_of(x)).key and not label.unknown for x in row.filled.values())


def header_rows(above: Sequence[Row], first: Row, separator: str) -> list[Row]:
    """Those of the rows above the `first` row of numbers that stand over its columns."""
    if separator == " ":  # Here no cell is empty, so a header has one word for each.
        fitting = [row for row in above[-3:] if len(row.cells) == len(first.cells)]
        return [row for row in fitting if names_a_key(row)][-1:] or fitting[-1:]
    stub, found = min(first.filled), list[Row]()
    for row in reversed(above[-_DEEPEST:]):
        if _is_header_row(row, found[0] if found else None, stub):
            found.insert(0, row)
        elif found and len(row.filled) > 1:
            break
    return found


def _is_header_row(row: Row, below: Row | None, stub: int) -> bool:
    """A title that commas have cut up starts over the stub, where a header has a key's name."""
    start, *others = row.filled.values()
    label = label_of(start)
    if start.endswith(":") or (is_remark(start) and not (others and names_a_key(row))):
        return False
    if not others:
        is_age = label.key is not None and label.key[0] == "age" and not label.unknown
        return is_age or min(row.filled) > stub
    is_cut = below is not None and len(row.cells) <= max(below.filled)
    if (
        below is None
        or min(row.filled) > stub
        or (below.filled.get(stub, start) == start and not is_cut)
    ):
        # "Females, 2020" between a header and its numbers is a heading.
        is_heading = (label.sex or label.period) and len(row.cells) == 2 and not names_a_key(row)
        return not is_heading
    labels = [label_of(text) for text in others]
    are_alike = all(x.sex and not x.unknown for x in labels) or all(x.period for x in labels)
    is_name = not label.measure and len(start.split()) <= 2
    has_gaps = stub + 1 not in row.filled and any(x.sex or x.measure for x in labels)
    return bool(
        (label.key and not label.unknown)
        or (are_alike and len(others) > 1)
        or (is_name and names_a_key(row))
        or has_gaps
    )


def spanning(rows: Sequence[Row]) -> list[Row]:
    """Those upper rows that tell no columns apart, and so are titles."""
    if not rows:
        return []
    fullest = max(reversed(rows), key=lambda row: len(set(row.filled.values())))
    names = list(fullest.filled.values())
    found = []
    for row in rows[: rows.index(fullest)]:
        label = label_of(next(iter(row.filled.values())))
        is_stub = label.key and min(row.filled) <= min(fullest.filled) and not label.unknown
        from_start = min(row.filled) <= sorted(fullest.filled)[:2][-1]
        is_one = len(set(row.filled.values())) == 1 and not is_stub
        if is_one and (from_start or len(set(names)) == len(names)):
            found.append(row)
    return found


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
        for is_filled, run in groupby(row.texts, bool):
            if is_filled:
                titles.append(joint.join(text for text, _ in groupby(run))[:_LONGEST_TITLE])
    return titles
