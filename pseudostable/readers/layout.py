"""The header of a table: which column holds what, and for which sex."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from . import vocabulary
from .labels import age_of, folded, period_of
from .options import MEASURES, Reading
from .vocabulary import KEYS, Meaning

Header = Sequence[Sequence[str]]
_LETTER = re.compile(r"[^\W\d]")


class Field(NamedTuple):
    """A column of numbers."""

    column: int
    name: str
    role: str
    sex: str | None
    words: str
    """All that the header says of it."""
    forced: bool = False
    """Whether the user gave its role."""


@dataclass(frozen=True)
class Layout:
    keys: dict[str, list[int]]
    fields: list[Field]
    across: str | None
    """The key, age or year, that the names of the fields are."""
    names: Sequence[str]
    groups: Sequence[str]
    titles: Sequence[str]
    """The text above the header, nearest first."""


def named(name: str, reading: Reading) -> Meaning:
    return Meaning(role, -1) if (role := _given(name, reading)) else vocabulary.meaning(name)


def _given(name: str, reading: Reading) -> str | None:
    """`lx` and `Lx` may stand side by side, so there the case counts."""
    loose = (role for key, role in reading.columns.items() if folded(key) == folded(name) != "lx")
    return reading.columns.get(name) or next(loose, None)


def known_names(row: Sequence[str], reading: Reading) -> int:
    return sum(named(cell, reading).role is not None for cell in row if _LETTER.search(cell))


def read_header(
    header: Header, main: int, titles: Sequence[str], reading: Reading
) -> Layout | None:
    """`header[main]` names the columns; rows above it group them, and rows below give units."""
    width = max(map(len, header))
    rows = [[*row, *[""] * (width - len(row))] for row in header]
    groups = [_over_blocks(row, rows[main]) or _spread(row) for row in reversed(rows[:main])]
    merged = _spread(rows[main])
    across, labelled = _across(rows[main])
    keys: dict[str, list[tuple[int, int]]] = {}
    fields, names = [], []
    for column in range(width):
        own = [row[column] for row in (rows[main], *rows[main + 1 :], *reversed(rows[:main]))]
        above = [row[column] for row in (groups if own[0] else [merged, *groups])]
        name = next((cell for cell in own if cell and named(cell, reading).role), own[0])
        name = own[0] if column in labelled else name
        names.append(name)
        role, rank, sex = named(name, reading)
        # "Age (years)" over "x" is one column, but a unit under an unknown name is no key.
        if role in KEYS and (name == own[0] or not own[0] or role == "age"):
            keys.setdefault(role, []).append((rank, column))
        elif role != "ignore" and (column in labelled or (role and not across)):
            if role is None or role in ("sexed", "value"):
                role = reading.columns.get("*") or _inherited(above, titles, reading) or "value"
            sexes = (vocabulary.sex_in(cell) for cell in (*own[1 : len(rows) - main], *above))
            sex = None if rank < 0 else sex or next(filter(None, sexes), None)
            sex = None if role in ("srb", "nrr", "mac") else sex  # As in "males per 100 females".
            words = " | ".join(dict.fromkeys(filter(None, (*own, *above))))
            if role in (*MEASURES, "value"):
                fields.append(Field(column, name, role, sex, words, rank < 0))
    if across and len(stated := {field.sex for field in fields} - {None}) == 1:
        fields = [field._replace(sex=next(iter(stated))) for field in fields]
    best = {role: [c for r, c in found if r == min(found)[0]] for role, found in keys.items()}
    if not fields or not (across or {"age", "year"} & set(best)):
        return None
    if across in best:
        return None
    return Layout(best, fields, across, names, [x for row in groups for x in row], titles)


def _inherited(above: Sequence[str], titles: Sequence[str], reading: Reading) -> str | None:
    given = next(filter(None, (_given(cell, reading) for cell in above)), None)
    return given or vocabulary.measure_in([*filter(None, above), *titles])


def _spread(row: Sequence[str]) -> list[str]:
    """A merged cell is saved in its first column alone."""
    cells: list[str] = []
    for cell in row:
        cells.append(cell or (cells[-1] if cells else ""))
    return cells


def _over_blocks(row: Sequence[str], names: Sequence[str]) -> list[str] | None:
    """Where the names repeat, each run of them has the one sex that stands anywhere above it."""
    blocks: list[list[int]] = [[]]
    for column, name in enumerate(names):
        if name and name in (names[earlier] for earlier in blocks[-1]):
            blocks.append([])
        blocks[-1].append(column)
    labels = [[row[c] for c in block if vocabulary.sex_in(row[c])] for block in blocks]
    if len(blocks) < 2 or any(len(found) != 1 for found in labels):
        return None
    return [found[0] for block, found in zip(blocks, labels, strict=True) for _ in block]


def _across(row: Sequence[str]) -> tuple[str | None, set[int]]:
    years = {i for i, cell in enumerate(row) if re.match(r"[12]\d{3}", cell) and period_of(cell)}
    if years:
        return "year", years
    ages = {i: age.start for i, cell in enumerate(row) if cell and (age := age_of(cell))}
    steps = [second - first for first, second in pairwise(ages.values())]
    ordered = max(sum(step > 0 for step in steps), sum(step < 0 for step in steps))
    return ("age", set(ages)) if ordered >= max(2, 0.8 * len(steps)) else (None, set())
