"""A published table, recomputed. `reasons` says why a field is None."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

Status = Literal["agrees", "rounding", "wrong", "undecided", "not-checkable"]


@dataclass(frozen=True)
class Cell:
    table: str
    row: str
    column: str
    printed: Decimal
    recomputed: Decimal | None
    """The printed formula at the printed inputs."""
    low: Decimal | None
    high: Decimal | None
    """That formula reaches these two with inputs that round to the printed ones."""
    status: Status
    reading: str | None
    """The other reading of the text that gives the printed value, if it takes one."""
    derived: Decimal | None
    """The derived formula at the printed inputs."""
    reasons: Mapping[str, str]


@dataclass(frozen=True)
class PublishedTables:
    paper: str
    digits: int
    rows: tuple[Cell, ...]
