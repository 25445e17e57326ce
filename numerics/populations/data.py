"""Observed schedules. Those with the same ages are the rows of one array, and computed together."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..formulas.floats import Array
from ..survival.life_tables import LifeTables

Indices: TypeAlias = NDArray[np.intp]


class Period(NamedTuple):
    start: int
    end: int

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def last(self) -> int:
        """The UN's 1950-1955 ends where 1955-1960 begins; 2017-2019 has three years."""
        return self.end - (self.end > self.start and (self.end - self.start) % 5 == 0)

    def __str__(self) -> str:
        return str(self.start) if self.start == self.end else f"{self.start}-{self.end}"


@dataclass(frozen=True, eq=False)
class Fertility:
    edges: Array
    rates: Array
    """Per woman-year."""
    daughters: bool
    """Whether they leave out sons."""


@dataclass(frozen=True, eq=False)
class Counts:
    edges: Array
    counts: Array
    is_whole: bool
    """Whether the last group is open, so that everyone is counted."""


Batch = TypeVar("Batch", covariant=True)


@dataclass(frozen=True, slots=True)
class Member(Generic[Batch]):
    batch: Batch
    row: int


class Case(NamedTuple):
    """All that is known of one population in one year."""

    location: str | None
    period: Period | None
    life: Member[LifeTables] | None
    fertility: Member[Fertility] | None
    women: Member[Counts] | None
    srb: float | None
    published: Mapping[str, float]
    """nrr, e0 and mac, where a file gives them ready-made."""
