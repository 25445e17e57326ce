"""A file, its tables and their columns. Each stage of the reader fills in what it finds."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, product
from pathlib import PurePath

import pandas as pd

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.populations.data import Indices, Period

from .coded import Cells, renamed
from .labels import clean
from .options import MEASURES, Reading
from .vocabulary import KEY_ROLES
from .words import folded

MOST_LABELS = 300
_SAMPLE = 2000


@dataclass(eq=False)
class File:
    name: str
    reading: Reading
    is_alone: bool
    tables: list[Table] = field(default_factory=list)
    asides: list[str] = field(default_factory=list)
    """The text of its sheets that hold no table."""
    names_by_code: dict[str, str] = field(default_factory=dict)
    met: set[str] = field(default_factory=set)
    """The settings of --column and --only that have met their column."""
    other_variants: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    other_sex: dict[str, str] = field(default_factory=dict)
    """For a quantity that was passed over, the message to give if no file has it."""
    rejected: list[str] = field(default_factory=list)
    """Why a quantity that it has is of no use."""
    refusal: str | None = None

    def setting(self, flag: str, *names: str) -> str | None:
        """What --column or --only says of the first of these that it names."""
        settings = self.reading.columns if flag == "column" else self.reading.only
        scopes = f"{self.name}:", f"{PurePath(self.name).name}:", ""
        forms: tuple[Callable[[str], str], ...] = str, folded
        for name, form, scope, key in product(filter(None, names), forms, scopes, settings):
            # `lx` and `Lx` may stand side by side, so there the case counts.
            is_named = form(key.removeprefix(scope).strip()) == form(name)
            if is_named and key.startswith(scope) and (form is str or folded(name) != "lx"):
                self.met.add(key)
                return settings[key]
        return None

    def flag(self, name: object, setting: str, flag: str = "column") -> str:
        """Ready to be pasted."""
        scope = "" if self.is_alone else f"{self.name}:"
        return f"--{flag} {shlex.quote(f'{scope}{name}={setting}')}"


@dataclass(eq=False)
class Table:
    file: File
    body: pd.DataFrame
    """Text, or floats where a workbook holds numbers."""
    lines: Indices
    sheet: str | None = None
    separator: str = ""
    heading: Sequence[str] = ()
    """The text between the table before and this one, nearest first."""
    earlier: Sequence[str] = ()
    """The text before that."""
    below: Sequence[str] = ()
    """The text between this table and the next."""
    notes: dict[str, str] = field(default_factory=dict)
    """Each sex that its notes name, with a sentence that does."""
    misaligned: int | None = None
    """The first line whose cells do not line up with the header."""
    unread: bytes = field(default=b"", repr=False)
    """The whole of a large file, while `body` is only its head."""
    decimal: str | None = None
    columns: list[Column] = field(default_factory=list)
    indicators: list[list[Column]] = field(default_factory=list)
    """For each quantity that is named in the rows, its columns."""

    @property
    def titles(self) -> list[str]:
        return [*self.heading, *self.earlier]

    @property
    def keys(self) -> list[Column]:
        return self.having(*KEY_ROLES)

    @property
    def fields(self) -> list[Column]:
        return self.having(*MEASURES, "value")

    def having(self, *roles: str | None) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def at(self, row: int | None = None, line: int | None = None) -> str:
        """The place of a row of the body, of a line of the file, or else of the header."""
        header = max(self.lines[0] - 1, 1) if self.separator else self.lines[0]
        line = line or (header if row is None else self.lines[row])
        sheet = "" if self.sheet is None else f", sheet {self.sheet!r}"
        return f"{self.file.name}{sheet}, {'line' if self.separator else 'row'} {line}"

    def refusal(self, cause: str, row: int | None = None) -> InputError:
        return InputError(f"{self.at(row)}: {cause}")

    def out_of_line(self, line: int) -> InputError:
        return InputError(
            f"{self.at(line=line)}: the cells do not line up with the {len(self.columns)} columns "
            "of the header; give each column one cell, and quote a cell that holds the separator"
        )


@dataclass(eq=False)
class Column:
    table: Table = field(repr=False)
    index: int
    above: Sequence[str]
    """The cells of the header, from the top down. A merged cell is above each of its columns."""
    origin: int
    """Its column in the body, which it may share with others that are packed beside it."""
    part: Callable[[object], str] | None = None
    """Takes its own cell out of a packed one."""
    name: str = ""
    """The cell that gives its role."""
    words: str = ""
    """All that the header says of it."""
    role: str | None = None
    """A key, a quantity, or "value" for numbers that something else must name."""
    rank: int = 0
    """Among the keys of one role, the lowest is used."""
    sex: str | None = None
    period: Period | None = None
    age: str | None = None
    unknown: tuple[str, ...] = ()
    """Its qualifiers that are not admitted."""
    symbol: str = ""
    forced: bool = False
    """Whether the user gave its role."""
    only: str | None = None
    """The label that a row must have here."""
    in_rows: bool = False
    """Whether its name is that of an indicator, and stands in the rows."""
    per: float | None = None
    """The unit in which its rates were read."""
    read_for: str | None = None
    """Its sex, by the rows or the titles."""
    guess: str = ""
    left_out: str = ""
    """Why, if it is."""

    @property
    def cells(self) -> Cells:
        return self.labels if self.part else self.table.body[self.origin]

    @property
    def labels(self) -> Cells:
        return renamed(self.table.body[self.origin], self.part or clean)

    @cached_property
    def samples(self) -> list[str]:
        """The distinct cells at its top."""
        cells = dict.fromkeys(self.cells.iloc[:_SAMPLE].dropna().tolist())
        return [*filter(None, dict.fromkeys(map(clean, islice(cells, MOST_LABELS))))]

    @property
    def path(self) -> str:
        return " / ".join(dict.fromkeys(filter(None, self.above)))

    @property
    def title(self) -> str:
        return repr(self.name[:60]) if self.name else str(self.index + 1)

    def flag(self, setting: str, flag: str = "column") -> str:
        return self.table.file.flag(self.name if self.in_rows else self.index + 1, setting, flag)

    def leave_out(self, why: str) -> None:
        self.role, self.left_out = None, why
