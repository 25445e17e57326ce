"""What the probe returns. `reasons` says why a field is None."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from pseudostable.numerics.momentum.further_results import ApproachRow
from pseudostable.numerics.momentum.model import Model

FAST = Decimal("0.005")
"""The slowest decline in the rows that the paper does not flag as artefacts."""


@dataclass(frozen=True)
class ColumnRow:
    k: Decimal
    neutral_time: Decimal
    """The true one."""
    neutral_distance: Decimal
    inflection_distance: Decimal
    """Each printed time less the true neutral time."""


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
    columns: tuple[ColumnRow, ...] = ()
    neutral_step: Decimal | None = None
    """The largest step of which every printed neutral time is a multiple."""
    inflection_distance: Decimal | None = None
    """The largest distance of a printed inflection time from the true neutral time."""
    inflection_distance_fast: Decimal | None = None
    """The same for |k| of at least `FAST`."""
