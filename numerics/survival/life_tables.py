"""A whole life table from any of its columns, by the conventions of the UN and the HMD.

Rows are tables and columns are ages. These are conventions for grouped data, not theorems.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from ..formulas.floats import Array

Ending: TypeAlias = Literal["open", "closed", "extinct"]
"""Of the last row: it has no upper age; some outlive it; or nobody does."""

OLD = 75
"""From this age on a table can be closed by extrapolation."""
_FEW = 0.01
_STEEPEST = 0.12
_LAGUERRE = np.polynomial.laguerre.laggauss(32)
_TINY = 1e-300


@dataclass(frozen=True, eq=False)
class LifeTables:
    """Per newborn, between `edges` and then beyond the last of them."""

    edges: Array
    alive: Array
    """At each edge."""
    hazard: Array
    """The mean in each interval."""
    lived: Array
    remaining: Array
    """Life expectancy at the last edge; NaN where the table is too short to tell."""
    limit: float
    """The age that nobody reaches, if the table gives one."""
    basis: str
    given: Array
    """The column `basis` as the file has it, which is `per` times a rate or a probability."""
    per: float

    @cached_property
    def e0(self) -> Array:
        total: Array = self.lived.sum(axis=1) + self.alive[:, -1] * self.remaining
        return total if self.edges[0] == 0 else total * np.nan


def life_tables(
    edges: Array, columns: Mapping[str, Array], basis: str, ending: Ending, given: Array, per: float
) -> LifeTables:
    """`edges` bound every row, the last included; lx and nLx are per newborn."""
    limit = edges[-1] if ending == "extinct" else np.inf
    if ending != "closed":
        edges = edges[:-1]
    count, widths = len(edges) - 1, np.diff(edges)
    total = accumulated(edges, basis, columns[basis])
    first = columns[basis][:, :1] if basis == "lx" else np.ones((len(total), 1))
    if basis == "nLx" and edges[0] > 0:
        first = columns[basis][:, :1] / widths[0] * np.exp(total[:, :1] / 2)
    alive = np.hstack([first, first * np.exp(-np.cumsum(total, axis=1))])
    hazard = total / widths
    if basis == "mx":
        lived = _lived_at_rates(alive, total, widths, columns["mx"][:, :count])
    else:
        lived = _lived(edges, alive, total)
    if "nLx" in columns:
        lived = np.where(np.isnan(own := columns["nLx"][:, :count]), lived, own)
    elif "mx" in columns and basis != "mx":
        # The table's own separation factors, wherever rounding has not drowned them.
        own = _lived_at_rates(alive, total, widths, columns["mx"][:, :count])
        room = np.where(edges[:-1] == 0, 0.3, 0.15) * widths * -np.diff(alive)
        lived = np.where(abs(own - lived) <= room, own, lived)
    remaining = extrapolated(edges, hazard, alive)
    if ending == "extinct":
        remaining = np.fmin(remaining, (limit - edges[-1]) / 2)
    if ending != "closed":
        last = {name: values[:, count] for name, values in columns.items()}
        stated = {"mx": 1 / last.get("mx", np.nan), "ex": last.get("ex", np.nan)}
        stated["nLx"] = last.get("nLx", np.nan) / alive[:, -1]
        for value in stated.values():
            remaining = np.where(np.isfinite(value) & (value > 0), value, remaining)
    return LifeTables(edges, alive, hazard, lived, remaining, limit, basis, given, per)


def accumulated(edges: Array, role: str, values: Array) -> Array:
    """The integral of the hazard over each interval, from one column."""
    widths, count = np.diff(edges), len(edges) - 1
    total: Array
    if role == "qx":
        total = -np.log1p(-values[:, :count])
    elif role == "px":
        total = -np.log(values[:, :count])
    elif role == "mx":
        total = _from_rates(edges, values[:, :count])
    else:
        logs = np.log(values[:, : count + 1]) if role == "lx" else _log_survivors(edges, values)
        total = np.maximum(-np.diff(logs), 0)
        if total.shape[1] < count:
            total = np.hstack([total, total[:, -1:] * widths[-1] / widths[-2]])
    return total


def _log_survivors(edges: Array, lived: Array) -> Array:
    """Between the means of l in neighbouring intervals, and beyond the outer ones."""
    widths = np.diff(edges)
    means = np.log(lived[:, : len(widths)] / widths)
    slopes = np.diff(means) / (widths[1:] + widths[:-1])
    inner = means[:, :-1] + slopes * widths[:-1]
    first = means[:, :1] - slopes[:, :1] * widths[0] if edges[0] else np.zeros((len(means), 1))
    return np.hstack([first, inner, means[:, -1:] + slopes[:, -1:] * widths[-1]])


def _bend(edges: Array, rates: Array) -> Array:
    """Greville's correction for a hazard that rises within an interval."""
    logs = np.log(np.maximum(rates, _TINY))
    slopes = np.gradient(logs, (edges[1:] + edges[:-1]) / 2, axis=1)
    bend: Array = np.clip(slopes, 0, _STEEPEST) * (np.diff(edges) / 12)
    return bend


def _childhood(edges: Array, rates: Array) -> dict[int, Array]:
    """Years lived by those who die in the first intervals; NaN if infants are at no extra risk.

    Andreev and Kingkade's rule for age 0, and Coale and Demeny's for 1-4, both for females.
    """
    infant = np.where(rates[:, 0] > 1.5 * rates[:, 1], rates[:, 0], np.nan)
    if list(edges[:2]) == [0, 5]:
        return {0: 0 * infant + 1}
    if list(edges[:2]) != [0, 1]:
        return {}
    low, middle = 0.14903 - 2.05527 * infant, 0.04667 + 3.88089 * infant
    years = {0: np.where(infant < 0.01724, low, np.minimum(middle, 0.31411))}
    return years | ({1: np.maximum(1.522 - 1.518 * infant, 1.361)} if edges[2] == 5 else {})


def _from_rates(edges: Array, rates: Array) -> Array:
    widths = np.diff(edges)
    exposed = rates * widths
    total: Array = exposed * (1 + _bend(edges, rates) * exposed)
    for i, years in _childhood(edges, rates).items():
        dying = exposed[:, i] / (1 + (widths[i] - years) * rates[:, i])
        total[:, i] = np.where(dying < 1, -np.log1p(-dying), total[:, i])
    return total


def _lived_at_rates(alive: Array, total: Array, widths: Array, rates: Array) -> Array:
    return alive[:, :-1] * np.where(total > 0, -np.expm1(-total) / rates, widths)


def _lived(edges: Array, alive: Array, total: Array) -> Array:
    widths = np.diff(edges)
    exposed = 2 * total / (1 + np.sqrt(1 + 4 * _bend(edges, total / widths) * total))
    lived = _lived_at_rates(alive, total, widths, exposed / widths)
    for i, years in _childhood(edges, total / widths).items():
        young = widths[i] * alive[:, i + 1] + years * (alive[:, i] - alive[:, i + 1])
        lived[:, i] = np.where(np.isnan(young), lived[:, i], young)
    return lived


def extrapolated(edges: Array, hazard: Array, alive: Array) -> Array:
    """Life expectancy at the last edge, by a Gompertz line through the last two five-year spans."""
    count, widths = len(edges) - 1, np.diff(edges)
    middle = int(np.clip(np.searchsorted(edges, edges[-1] - 5, "right") - 1, 1, count - 1))
    start = max(int(np.searchsorted(edges, edges[middle] - 5, "right")) - 1, 0)
    earlier, later = (
        hazard[:, a:b] @ widths[a:b] / (edges[b] - edges[a])
        for a, b in ((start, middle), (middle, count))
    )
    slope = np.nan_to_num(2 * np.log(later / earlier) / (edges[-1] - edges[start]))
    slope = np.clip(slope, 0, _STEEPEST)
    level = later * np.exp(slope * (edges[-1] - edges[middle]) / 2)
    nodes, weights = _LAGUERRE
    years = (1 / (level[:, None] + slope[:, None] * nodes)) @ weights
    return np.where((level > 0) & ((edges[-1] >= OLD) | (alive[:, -1] < _FEW)), years, np.nan)
