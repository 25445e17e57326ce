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


def run(schedules: Schedules, k: float, first: int, last: int, steps: int) -> Path:
    """From the stable population of the fertility at t = first, with one birth a year."""
    r, step, omega = schedules.growth_rate(math.exp(k * first)), 1 / steps, schedules.survival.omega
    rates = renewal.Rates(
        schedules.alive,
        lambda ages, times: schedules.fertility(ages) * np.exp(k * (times + first)),
        schedules.last_age,
        float(omega),
        ages=schedules.breaks,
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
) -> Projection:
    rate = float(k)
    if not -FASTEST <= rate < 0:
        raise InputError(f"k must be negative and at least -{FASTEST}, not {k}; give --k")
    if not 1 < start_nrr <= 1e6:
        raise InputError("start-nrr must be above 1, and at most 1,000,000")
    start = math.log(start_nrr) / rate
    end = max(-start, 100) if until is None else until
    if end < 0 or end - start > MAX_YEARS:
        raise InputError(
            f"the projection must reach t = 0 and last at most {MAX_YEARS:,} years, not from "
            f"{start:.0f} to {end:.0f}; change --k, --start-nrr or --until"
        )
    first, last = math.floor(start), math.ceil(end)
    if abs(rate) * max(-first, last) ** 2 / schedules.mu > 1000:
        raise InputError("births would be too few for floats; lower --until or --start-nrr")
    t = np.arange(first, last + 1.0)
    mu = rounded(schedules.mu)
    model = Model(str(mu), schedules.survival)
    runs = []
    for done, steps in enumerate(_STEPS_A_YEAR):
        if progress:
            progress(done, len(_STEPS_A_YEAR) + 1)
        path = run(schedules, rate, first, last, steps)
        runs.append(np.array([path.births / path.births[-first], path.momentum]))
    e0 = prefactor(model, 8)
    coarse, fine = runs
    # The error is of second order in the step, so most of it can be taken out.
    births, momentum = fine * (fine / coarse) ** (1 / 3) * np.array([[1], [float(e0)]])
    step_error = abs(fine / coarse - 1).max() / 3
    closed = arrays.evaluate(rate, t, model, ("births", "M"))
    errors = closed["births"] / births - 1, closed["M"] / momentum - 1
    real = abs(rate * t) <= math.log(_REAL_NRR)
    reasons = {}
    if replacement_year is None:
        reasons["replacement_year"] = "the schedules have no year, so no row has one"
    try:
        analytic = neutral_time(model, exact(k, "k")).rounded(_DIGITS)
    except Missing as reason:
        analytic, reasons["neutral_time_analytic"] = None, str(reason)
    if (neutral := rounded(_crossing(t, np.log(momentum)), _DIGITS - 1)) is None:
        reasons["neutral_time"] = "the projected M does not fall through 1 in these years"
    columns = (
        _decimals(t + (np.nan if replacement_year is None else replacement_year), ".2f"),
        *(_decimals(x) for x in (np.exp(rate * t), births, closed["births"])),
        _decimals(errors[0], ".4f"),
        *(_decimals(x) for x in (momentum, closed["M"])),
        _decimals(errors[1], ".4f"),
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
        largest_births_error=rounded(abs(errors[0][real]).max(), 3),
        largest_M_error=rounded(abs(errors[1][real]).max(), 3),
        step_error=rounded(step_error, 1),
        rows=rows,
        reasons=reasons,
    )


def _decimals(values: Array, form: str = f".{_DIGITS - 1}e") -> list[Decimal | None]:
    return [Decimal(format(x, "z" + form)) if math.isfinite(x) else None for x in values.tolist()]


def _crossing(t: Array, values: Array) -> float:
    """The last fall through 0, by a cubic through the nearest points."""
    falls = np.flatnonzero((values[:-1] >= 0) & (values[1:] < 0))
    if not len(falls):
        return math.nan
    near = slice(max(falls[-1] - 1, 0), falls[-1] + 3)
    return float(np.polynomial.Polynomial.fit(values[near], t[near], len(t[near]) - 1)(0))
