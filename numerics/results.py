"""What the computations return.

A value is a Decimal rounded to the digits asked, or None; `reasons` says why a field is None.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, TypeAlias

from numerics.model import Model

Progress: TypeAlias = Callable[[int, int], None]
"""Called with the work done and the work in all."""


@dataclass(frozen=True)
class TableRow:
    k: Decimal
    neutral_time: Decimal | None
    """Where M = 1."""
    inflection_time: Decimal | None
    """Where M falls fastest (rises fastest, for k > 0)."""
    certified: bool
    reasons: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Table:
    model: Model
    digits: int
    engine: str
    e0: Decimal
    rows: tuple[TableRow, ...]


@dataclass(frozen=True)
class CurveRow:
    k: Decimal
    t: Decimal
    M: Decimal | None
    dM: Decimal | None
    d2M: Decimal | None
    mean_age: Decimal | None
    mean_age_young: Decimal | None
    """The mean age of those below mu, without mortality."""
    variance: Decimal | None
    variance_young: Decimal | None
    births: Decimal | None
    """B(t)/B(0)."""
    certified: bool
    reasons: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Curve:
    model: Model
    digits: int
    engine: str
    e0: Decimal
    rows: tuple[CurveRow, ...]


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


@dataclass(frozen=True)
class FitRow:
    k: Decimal
    printed: Decimal
    fitted: Decimal
    """The neutral time with the fitted e0."""
    residual: Decimal
    """Fitted less printed."""


@dataclass(frozen=True)
class Cause:
    """A possible cause of a printed column's errors, tried by experiment."""

    name: str
    column: Literal["neutral_time", "inflection_time"]
    experiment: str
    best_setting: str
    residual: Decimal
    """The largest distance from the printed column at the best setting, in years."""
    fits: bool


@dataclass(frozen=True)
class Probe:
    """The neutral time near k = 0. The fit and the causes exist for the paper's model only."""

    model: Model
    digits: int
    e0: Decimal
    neutral_time_limit: Decimal | None
    neutral_time_slope: Decimal | None
    """d(neutral time)/dk at k = 0."""
    conditioning: Decimal | None
    """The limit of k times the sensitivity: the sensitivity grows like this over k."""
    approach: tuple[ApproachRow, ...]
    monotone: bool | None
    """Whether the enclosures of the neutral time are strictly ordered along `approach`."""
    fitted_e0: Decimal | None
    fitted_e0_relative_error: Decimal | None
    largest_residual: Decimal | None
    fit: tuple[FitRow, ...]
    causes: tuple[Cause, ...]
    reasons: Mapping[str, str] = field(default_factory=dict)
