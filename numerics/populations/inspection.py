"""What the reader finds in some files."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class ColumnFound(NamedTuple):
    """A column, or a quantity that is named in the rows."""

    position: int | None
    """From 1, as --column takes it."""
    name: str
    role: str | None
    unit: str | None
    sex: str | None
    year: str | None
    age: str | None
    guessed: str | None
    left_out: str | None
    """Why, if it is."""


class TableFound(NamedTuple):
    file: str
    sheet: str | None
    first_line: int
    last_line: int
    titles: tuple[str, ...]
    columns: tuple[ColumnFound, ...]


class FileFound(NamedTuple):
    file: str
    gives: tuple[str, ...]
    """Each quantity, with its locations and years."""
    assumptions: tuple[str, ...]
    problems: tuple[str, ...]


@dataclass(frozen=True)
class Inspection:
    files: tuple[FileFound, ...]
    tables: tuple[TableFound, ...]
