"""A cohort-component projection under exponentially falling fertility, beside the closed forms.

The projection spreads births over all ages of childbearing; the closed forms put them at mu.
Both have the same survival curve, so their difference is the error of that approximation.
"""

from __future__ import annotations

import math
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from ..classical import renewal
from ..errors import InputError, Missing
from ..formulas.floats import FLOATS, Array
from ..inputs import exact
from ..momentum import arrays
from ..momentum.model import Model
from ..momentum.neutral_time import neutral_time
from ..momentum.tabulate import prefactor
from ..progress import Progress
from ..survival.pieces import evaluate
from ..survival.schedule import Survival
from .formulas import group_weights
from .momentum import lotka
from .results import Projection, ProjectionRow, rounded

MAX_YEARS = 5000
FASTEST = 0.2
_STEPS_A_YEAR = (4, 8)
_REAL_NRR = 3
_DIGITS = 5
_YEARS_TO_SETTLE = 300
_STOPPED = "the closed forms hold only while fertility falls"
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


class Schedules:
    """A survival curve, and fertility in groups scaled to replacement."""

    def __init__(self, survival: Survival, edges: Array, rates: Array) -> None:
        self.survival, self._edges = survival, edges
        self._rates = np.pad(rates, 1)
        self.last_age = min(float(edges[np.flatnonzero(rates)[-1] + 1]), float(survival.omega))
        ends = [float(piece.end) for piece in survival.pieces]
        # The solver's own cells end at every quarter of a year.
        self.breaks = tuple(age for age in np.union1d(edges, ends).tolist() if age % 0.25)
        _, ages, births = self.net_maternity(4)
        self.nrr = float(births.sum())
        self._rates = self._rates / self.nrr
        self._ages, self._births = ages.ravel(), births.ravel() / self.nrr
        self.mu = float(self._ages @ self._births)

    def alive(self, ages: Array) -> Array:
        alive = np.zeros(ages.shape)
        for start, end, formula in self.survival.pieces:
            inside = (ages >= float(start)) & (ages < float(end))
            alive[inside] = evaluate(formula, FLOATS, ages[inside])
        return alive

    def fertility(self, ages: Array) -> Array:
        return self._rates[np.searchsorted(self._edges, ages, "right")]

    def net_maternity(self, steps: int) -> tuple[Array, Array, Array]:
        """Edges of cells, Gauss points in each, and the daughters born at each point."""
        grid = np.arange(math.ceil(self.last_age * steps) + 1) / steps
        edges = np.union1d(grid, [age for age in self.breaks if age < grid[-1]])
        half = np.diff(edges)[:, None] / 2
        ages = edges[:-1, None] + half * (1 + _NODES)
        return edges, ages, half * _WEIGHTS * self.alive(ages) * self.fertility(ages)

    def growth_rate(self, nrr: float) -> float:
        return float(lotka(self._ages, nrr * self._births[None])[0])


class Path(NamedTuple):
    """At each whole year from the start."""

    births: Array
    size: Array
    momentum: Array


def run(
    schedules: Schedules, k: float, first: int, last: int, steps: int, stop: float = math.inf
) -> Path:
    """From the stable population of the fertility at t = first, with one birth a year.

    Fertility stays as it is from t = stop.
    """
    r, step, omega = schedules.growth_rate(math.exp(k * first)), 1 / steps, schedules.survival.omega
    rates = renewal.Rates(
        schedules.alive,
        lambda ages, times: schedules.fertility(ages) * np.exp(k * np.minimum(times + first, stop)),
        schedules.last_age,
        float(omega),
        ages=schedules.breaks,
        times=(stop - first,) if stop < last else (),
    )
    found = renewal.project(
        lambda ages: np.exp(-r * ages) * schedules.alive(ages), rates, last - first + 1, step
    )
    edges, _, daughters = schedules.net_maternity(steps)
    cells = np.bincount((edges[:-1] * steps).astype(int), daughters.sum(axis=1))
    _, weights = group_weights(step * np.arange(len(cells) + 1.0), cells.astype(float))
    cohorts = np.concatenate([np.exp(r * step * (np.arange(-len(cells), 0) + 0.5)), found.births])
    now = steps * np.arange(last - first + 1)
    births = np.sqrt(cohorts[now + len(cells) - 1]) * np.sqrt(cohorts[now + len(cells)])
    births[0] = 1
    # Preston and Guillot's ratio to the stationary population is e0 times births over size.
    ultimate = np.convolve(cohorts, weights, "valid")[now]
    return Path(births, found.size[now], ultimate / found.size[now])


def projection(
    schedules: Schedules,
    k: Decimal,
    start_nrr: float,
    until: float | None,
    replacement_year: float | None,
    progress: Progress | None = None,
    final_nrr: float | None = None,
) -> Projection:
    rate = float(k)
    if not -FASTEST <= rate < 0:
        raise InputError(f"k must be negative and at least -{FASTEST}, not {k}; give --k")
    if not 1 < start_nrr <= 1e6:
        raise InputError("start-nrr must be above 1, and at most 1,000,000")
    start = math.log(start_nrr) / rate
    if final_nrr is not None and final_nrr >= start_nrr:
        raise InputError(f"final-nrr must be below start-nrr, which is {start_nrr:g}")
    stop = math.inf if final_nrr is None else math.log(final_nrr) / rate
    settled = 0 if final_nrr is None else min(stop + _YEARS_TO_SETTLE, start + MAX_YEARS - 1)
    end = max(-start, 100, settled) if until is None else until
    if end < 0 or end - start > MAX_YEARS:
        raise InputError(
            f"the projection must reach t = 0 and last at most {MAX_YEARS:,} years, not from "
            f"{start:.0f} to {end:.0f}; change --k, --start-nrr or --until"
        )
    first, last = math.floor(start), math.ceil(end)
    falling = min(stop, last)
    if abs(rate) * max(first**2, abs(falling * (2 * last - falling))) / schedules.mu > 1000:
        raise InputError("births would be out of the range of floats; lower --until or --start-nrr")
    t = np.arange(first, last + 1.0)
    mu = rounded(schedules.mu)
    model = Model(str(mu), schedules.survival)
    runs = []
    for done, steps in enumerate(_STEPS_A_YEAR):
        if progress:
            progress(done, len(_STEPS_A_YEAR) + 1)
        path = run(schedules, rate, first, last, steps, stop)
        relative = (values / values[-first] for values in (path.births, path.size))
        runs.append(np.array([*relative, path.momentum]))
    e0 = prefactor(model, 8)
    coarse, fine = runs
    # The error is of second order in the step, so most of it can be taken out.
    births, size, momentum = fine * (fine / coarse) ** (1 / 3) * np.array([[1], [1], [float(e0)]])
    step_error = abs(fine / coarse - 1)[[0, 2]].max() / 3  # Of the births and of M.
    closed = _closed_forms(rate, t, model, stop)
    errors = closed["births"] / births - 1, closed["M"] / momentum - 1
    real = abs(rate * t) <= math.log(_REAL_NRR)
    largest = [max(abs(x[real & np.isfinite(x)]), default=math.nan) for x in errors]
    reasons = {"final_nrr": "the decline does not stop"} if final_nrr is None else {}
    unknown = zip(("largest_births_error", "largest_M_error"), np.isnan(largest), strict=True)
    reasons |= {name: _STOPPED for name, is_unknown in unknown if is_unknown}
    if stop < last:
        names = ("births_analytic", "births_error", "M_analytic", "M_error")
        reasons |= dict.fromkeys(names, _STOPPED)
    if replacement_year is None:
        reasons["replacement_year"] = "the schedules have no year, so no row has one"
    try:
        analytic = neutral_time(model, exact(k, "k")).rounded(_DIGITS)
    except Missing as reason:
        analytic, reasons["neutral_time_analytic"] = None, str(reason)
    if analytic is not None and analytic > stop:
        analytic, reasons["neutral_time_analytic"] = None, _STOPPED
    # After a stop at replacement, M only swings about 1.
    crossing = _crossing(t, np.log(momentum), -1 if final_nrr is None else 0)
    if (neutral := rounded(crossing, _DIGITS - 1)) is None:
        reasons["neutral_time"] = "the projected M does not fall through 1 in these years"
    columns = (
        _decimals(t + (np.nan if replacement_year is None else replacement_year), ".2f"),
        *(_decimals(x) for x in (np.exp(rate * np.minimum(t, stop)), births, closed["births"])),
        _decimals(errors[0], ".4f"),
        *(_decimals(x) for x in (momentum, closed["M"])),
        _decimals(errors[1], ".4f"),
        _decimals(size),
    )
    rows = tuple(map(ProjectionRow, map(Decimal, range(first, last + 1)), *columns))
    return Projection(
        location=None,
        year=None,
        k=k,
        start_nrr=rows[0].nrr,
        replacement_year=rows[-first].year,
        e0=e0,
        mu=mu,
        neutral_time=neutral,
        neutral_time_analytic=analytic,
        largest_births_error=rounded(largest[0], 3),
        largest_M_error=rounded(largest[1], 3),
        step_error=rounded(step_error, 1),
        rows=rows,
        reasons=reasons,
        final_nrr=None if final_nrr is None else Decimal(f"{final_nrr:.10g}"),
    )


def _closed_forms(k: float, t: Array, model: Model, stop: float) -> dict[str, Array]:
    """NaN after the decline has stopped. Births are relative to t = 0, so it must get that far."""
    falling = t <= stop + 1e-9
    found = arrays.evaluate(k, t[falling], model, ("births", "M"))
    closed = {name: np.append(x, t[~falling] * np.nan) for name, x in found.items()}
    return closed | ({"births": t * np.nan} if stop < 0 else {})


def _decimals(values: Array, form: str = f".{_DIGITS - 1}e") -> list[Decimal | None]:
    return [Decimal(format(x, "z" + form)) if math.isfinite(x) else None for x in values.tolist()]


def _crossing(t: Array, values: Array, which: int) -> float:
    """One of the falls through 0, by a cubic through the nearest points."""
    falls = np.flatnonzero((values[:-1] >= 0) & (values[1:] < 0))
    if not len(falls):
        return math.nan
    near = slice(max(falls[which] - 1, 0), falls[which] + 3)
    return float(np.polynomial.Polynomial.fit(values[near], t[near], len(t[near]) - 1)(0))
