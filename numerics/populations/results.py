"""What the computations on observed populations return.

A value is a Decimal, or None; `reasons` says why a field is None. Values are computed in floats
from grouped data, and are not certified.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

DIGITS = 8
MOST_PANELS = 12
_PLACES = 13
_SMALL = 10.0 ** (DIGITS - 1 - _PLACES)


def rounded(value: float, digits: int = DIGITS) -> Decimal | None:
    """None for NaN. Places that are float noise are dropped, as from the r of an NRR near 1."""
    if not math.isfinite(value):
        return None
    if abs(value) < 10.0 ** (digits - 1 - _PLACES):
        return Decimal(f"{value:.{_PLACES}f}") or Decimal(0)
    return Decimal(f"{value:.{digits - 1}e}")


def all_rounded(values: list[float]) -> list[Decimal | None]:
    """As `rounded`, and several times as fast where every value is an ordinary one."""
    if not (math.isfinite(sum(values)) and min(map(abs, values)) >= _SMALL):
        return list(map(rounded, values))
    return list(map(Decimal, (f"%.{DIGITS - 1}e " * len(values) % tuple(values)).split()))


class Problem(NamedTuple):
    """Why one location and year of a batch was left out."""

    location: str | None
    year: str | None
    message: str

    def __str__(self) -> str:
        which = " ".join(filter(None, (self.location, self.year)))
        return f"{self.message} [{which}]" if which else self.message


class MomentumRow(NamedTuple):
    location: str | None
    year: str | None
    """Such as "1985" or "1985-1990"."""
    e0: Decimal | None
    tfr: Decimal | None
    srb: Decimal | None
    nrr: Decimal | None
    r: Decimal | None
    mu: Decimal | None
    """The mean age of childbearing in the stationary population."""
    stable_mean_age: Decimal | None
    """The same in the stable population."""
    stable_birth_rate: Decimal | None
    keyfitz: Decimal | None
    frauenthal: Decimal | None
    mitra: Decimal | None
    total_population: Decimal | None
    birth_rate: Decimal | None
    """Daughters per woman of the observed population."""
    frauenthal_observed: Decimal | None
    """With that birth rate."""
    preston_guillot: Decimal | None
    stable_part: Decimal | None
    nonstable_part: Decimal | None
    reasons: Mapping[str, str]


class Pyramid(NamedTuple):
    """The shares of a population's age groups, and of the stationary one's, for drawing."""

    title: str
    edges: Sequence[float]
    shares: Sequence[float]
    stationary: Sequence[float]


@dataclass(frozen=True)
class Momentum:
    rows: tuple[MomentumRow, ...]
    assumptions: tuple[str, ...]
    problems: tuple[Problem, ...]
    pyramids: tuple[Pyramid, ...] = ()
    """Of the first rows that have a population and a life table. One more than is drawn."""


class FitPoint(NamedTuple):
    year: Decimal
    """The middle of a period."""
    observed: Decimal
    fitted: Decimal | None


@dataclass(frozen=True)
class FitRow:
    location: str | None
    series: tuple[FitPoint, ...]
    """The NRR."""
    reasons: Mapping[str, str]
    k: Decimal | None = None
    k_standard_error: Decimal | None = None
    replacement_year: Decimal | None = None
    """Where the fitted line crosses 1."""
    last_year_above: Decimal | None = None
    first_year_below: Decimal | None = None
    """Where the series itself first falls below 1."""
    r_squared: Decimal | None = None
    largest_residual: Decimal | None = None
    """Of log NRR."""
    life_table_year: str | None = None
    e0: Decimal | None = None
    mu: Decimal | None = None
    neutral_time: Decimal | None = None
    neutral_year: Decimal | None = None


@dataclass(frozen=True)
class Fit:
    rows: tuple[FitRow, ...]
    assumptions: tuple[str, ...]
    problems: tuple[Problem, ...]


class ProjectionRow(NamedTuple):
    t: Decimal
    """Years since replacement."""
    year: Decimal | None
    nrr: Decimal | None
    births: Decimal | None
    """B(t)/B(0), projected."""
    births_analytic: Decimal | None
    births_error: Decimal | None
    """Analytic over projected, less 1."""
    M: Decimal | None
    M_analytic: Decimal | None
    M_error: Decimal | None
    population: Decimal | None
    """The projected size over that at t = 0."""


@dataclass(frozen=True)
class Projection:
    location: str | None
    year: str | None
    """Of the schedules."""
    k: Decimal | None
    start_nrr: Decimal | None
    replacement_year: Decimal | None
    e0: Decimal | None
    mu: Decimal | None
    neutral_time: Decimal | None
    neutral_time_analytic: Decimal | None
    largest_births_error: Decimal | None
    largest_M_error: Decimal | None
    """Both while the NRR is between 3 and 1/3."""
    step_error: Decimal | None
    """An estimate of the projection's own largest relative error."""
    rows: tuple[ProjectionRow, ...]
    reasons: Mapping[str, str]
    assumptions: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()
    final_nrr: Decimal | None = None
    """Where the decline stops."""
