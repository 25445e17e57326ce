"""What the other computations return. They stand apart so that a table starts sooner."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple

from .model import Model


@dataclass(frozen=True)
class Zero:
    """A range of t that holds exactly one zero (`unique`), or that may hold any number."""

    quantity: Literal["dM", "d2M"]
    t: Decimal | None
    """The zero, where it is unique."""
    low: Decimal
    high: Decimal
    status: Literal["unique", "undecided"]


@dataclass(frozen=True)
class Comparison:
    """One way of computing a quantity against the certified value, over a grid of points."""

    quantity: str
    method: str
    points: int
    difference: Decimal
    """The largest relative difference."""
    tolerance: Decimal

    @property
    def agrees(self) -> bool:
        return self.difference <= self.tolerance


@dataclass(frozen=True)
class CrossCheck:
    model: Model
    comparisons: tuple[Comparison, ...]

    @property
    def agrees(self) -> bool:
        return all(comparison.agrees for comparison in self.comparisons)


@dataclass(frozen=True)
class ApproachRow:
    """The true neutral time at one k near zero."""

    k: Decimal
    neutral_time: Decimal
    distance: Decimal | None
    """The neutral time less its limit, if there is a limit and the two can be told apart."""
    sensitivity: Decimal
    """d(neutral time)/d(log e0): the years gained per relative error in the prefactor."""


class Search(NamedTuple):
    """Where zeros were looked for, and those found."""

    model: Model
    digits: int
    k: Decimal
    t_from: Decimal
    t_to: Decimal
    zeros: tuple[Zero, ...]


class StructureRow(NamedTuple):
    t: Decimal
    young_share: Decimal | None
    working_share: Decimal | None
    old_share: Decimal | None
    young_dependency: Decimal | None
    """The young over those of working age."""
    old_dependency: Decimal | None
    total_dependency: Decimal | None
    stationary_young_share: Decimal | None
    stationary_working_share: Decimal | None
    stationary_old_share: Decimal | None
    stationary_young_dependency: Decimal | None
    stationary_old_dependency: Decimal | None
    stationary_total_dependency: Decimal | None
    certified: bool
    reasons: Mapping[str, str]


class AgeGroup(NamedTuple):
    t: Decimal
    age_from: Decimal
    age_to: Decimal
    share: Decimal | None
    stationary_share: Decimal | None
    reasons: Mapping[str, str]


@dataclass(frozen=True)
class Structure:
    model: Model
    digits: int
    k: Decimal
    working_ages: tuple[Decimal, Decimal]
    rows: tuple[StructureRow, ...]
    groups: tuple[AgeGroup, ...]
    """The five-year groups of each t in turn."""
