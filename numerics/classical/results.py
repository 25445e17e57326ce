"""What the classical computations return. `reasons` says why a field is None."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal


@dataclass(frozen=True)
class ScenarioRow:
    model: str
    value: Decimal | None
    """The ultimate size over the present size, by the derived formula."""
    printed: Decimal | None
    """By the formula as printed in the available text, where that gives another value."""
    kind: Literal["exact", "approximation"]
    in_range: bool
    error: Decimal | None
    """Relative to the value of `error_against`."""
    error_against: str | None
    measured_error: Decimal | None
    """Relative to the renewal equation, on a population with the same r, mu and variance."""
    scenario: str
    reasons: Mapping[str, str]


@dataclass(frozen=True)
class Scenario:
    inputs: Mapping[str, Decimal | None]
    digits: int
    rows: tuple[ScenarioRow, ...]
    skipped: Mapping[str, str]
    """The models that need an input which was not given."""
    notes: tuple[str, ...]
