"""What a table and a curve return.

A value is a Decimal rounded to the digits asked, or None; `reasons` says why a field is None.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from decimal import Decimal

from .model import Model

LARGEST_LOG_BIRTHS = 10**17
"""Beyond it births have no decimal."""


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


CURVE_QUANTITIES = tuple(field.name for field in fields(CurveRow) if field.type == Decimal | None)


@dataclass(frozen=True)
class Curve:
    model: Model
    digits: int
    engine: str
    e0: Decimal
    rows: tuple[CurveRow, ...]
