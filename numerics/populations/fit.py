"""The line through log NRR, and the year in which the pseudostable momentum of that line is 1."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields, replace
from decimal import Decimal

import numpy as np

from ..errors import InputError, Missing, PrecisionError
from ..inputs import exact
from ..momentum import tabulate
from ..momentum.model import Model
from ..momentum.neutral_time import neutral_time
from .results import DIGITS, FitPoint, FitRow, rounded

_NEUTRAL = ("life_table_year", "e0", "mu", "neutral_time", "neutral_year")
_FLAT = 1e-12
_NEUTRAL_DIGITS = 6


def fit_line(location: str | None, years: Sequence[float], nrr: Sequence[float]) -> FitRow:
    """Ordinary least squares. `years` rise."""
    x, y = np.array(years), np.log(nrr)
    reasons = {} if location else {"location": "the files name none"}
    values: dict[str, float] = {}
    fitted = np.full(len(x), np.nan)
    cause = "a line needs the NRR of two years"
    if np.ptp(x) > 0:
        centred = x - x.mean()
        k = float(centred @ (y - y.mean()) / (centred @ centred))
        residuals = y - y.mean() - k * centred
        fitted, squares = np.exp(y - residuals), float(residuals @ residuals)
        values = {"k": k, "largest_residual": abs(residuals).max()}
        cause = "the NRR has no trend"
        if abs(k) > _FLAT:
            values["replacement_year"] = x.mean() - y.mean() / k
            values["r_squared"] = 1 - squares / (len(y) * y.var())
        if len(x) > 2:
            values["k_standard_error"] = np.sqrt(squares / (len(x) - 2) / (centred @ centred))
        else:
            reasons["k_standard_error"] = "two points leave no residual"
    found = {name: rounded(value) for name, value in values.items()}
    if len(falls := np.flatnonzero((y[:-1] >= 0) & (y[1:] < 0))):
        found |= {"last_year_above": _year(x[falls[0]]), "first_year_below": _year(x[falls[0] + 1])}
    else:
        never = "the series does not fall through 1 in these years"
        reasons |= dict.fromkeys(("last_year_above", "first_year_below"), never)
    absent = (f.name for f in fields(FitRow)[3:] if f.name not in found)
    series = tuple(
        FitPoint(_year(year), rounded(value) or Decimal(0), rounded(line))
        for year, value, line in zip(years, nrr, fitted.tolist(), strict=True)
    )
    row = FitRow(location, series, dict.fromkeys(absent, cause) | reasons)
    return replace(row, **found)  # type: ignore[arg-type]


def _year(year: float) -> Decimal:
    return Decimal(f"{year:g}")


def without_neutral_year(row: FitRow, reason: str) -> FitRow:
    return replace(row, reasons={**row.reasons, **dict.fromkeys(_NEUTRAL, reason)})


def with_neutral_year(row: FitRow, model: Model, year: str | None) -> FitRow:
    """The neutral time is certified for the rounded k and mu of the row."""
    reasons = {name: reason for name, reason in row.reasons.items() if name not in _NEUTRAL}
    reasons |= {} if year else {"life_table_year": "the life table has no year"}
    e0, mu = tabulate.prefactor(model, DIGITS), rounded(float(model.mu))
    row = replace(row, life_table_year=year, e0=e0, mu=mu, reasons=reasons)
    assert row.k is not None and row.replacement_year is not None
    try:
        time = neutral_time(model, exact(row.k, "k")).rounded(_NEUTRAL_DIGITS)
    except (Missing, PrecisionError, InputError) as error:
        return replace(row, reasons=reasons | dict.fromkeys(_NEUTRAL[-2:], str(error)))
    calendar = rounded(float(row.replacement_year) + float(time), _NEUTRAL_DIGITS)
    return replace(row, neutral_time=time, neutral_year=calendar)
