"""A grid of cells, and the tables that are found in it. Neither knows what its numbers are."""

from __future__ import annotations

import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

import pandas as pd

from pseudostable.numerics.populations.data import Indices

from .labels import clean

MOST_LABELS = 300
_SAMPLE = 2000


class Source(NamedTuple):
    name: str
    sheet: str | None = None
    unit: str = "line"
    scope: str = ""
    """What --column needs before a name to mean this file, if there are others."""

    def at(self, line: int | None = None) -> str:
        sheet = "" if self.sheet is None else f", sheet {self.sheet!r}"
        return self.name + sheet + ("" if line is None else f", {self.unit} {line}")

    def flag(self, column: int | str, setting: str, flag: str = "column") -> str:
        """Ready to be pasted. A column is given by its index or by its name."""
        name = column + 1 if isinstance(column, int) else column
        return f"--{flag} {shlex.quote(f'{self.scope}{name}={setting}')}"


@dataclass(eq=False)
class Row:
    line: int
    cells: Sequence[Any]
    """Text, or a float where a workbook holds a number."""

    @cached_property
    def texts(self) -> list[str]:
        return [clean(cell) for cell in self.cells]

    @cached_property
    def filled(self) -> dict[int, str]:
        return {column: text for column, text in enumerate(self.texts) if text}


class Packing(NamedTuple):
    """One column of the file that holds several of the table."""

    column: int
    separator: str
    parts: int


@dataclass(frozen=True, eq=False)
class Table:
    source: Source
    header: Sequence[Sequence[str]]
    """For each column, the cells above it from the top down. A merged cell is in each of its."""
    body: pd.DataFrame
    lines: Indices
    heading: Sequence[str] = ()
    """The text between the table before and this one, nearest first."""
    earlier: Sequence[str] = ()
    """The text before that."""
    separator: str = ""
    decimal: str | None = None
    packing: Packing | None = None
    misaligned: int | None = None
    """The first line whose cells do not line up with the header."""

    @property
    def titles(self) -> list[str]:
        return [*self.heading, *self.earlier]

    @property
    def place(self) -> str:
        """Where the header is."""
        return self.source.at(max(int(self.lines[0]) - 1, 1) if self.separator else self.lines[0])

    @cached_property
    def samples(self) -> list[list[str]]:
        """The distinct cells at the top of each column."""
        top = self.body.iloc[:_SAMPLE]
        found = []
        for column in range(len(self.header)):
            cells = dict.fromkeys(top[column].dropna().tolist() if column in top else ())
            found.append([*filter(None, dict.fromkeys(map(clean, islice(cells, MOST_LABELS))))])
        return found

    def name(self, column: int) -> str:
        return " / ".join(dict.fromkeys(filter(None, self.header[column])))
