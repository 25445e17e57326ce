"""The renewal equation, stepped forward in floats. It uses none of the derived formulas.

Women are grouped into cohorts one step wide, as in a cohort-component projection. The error is of
second order in the step, whatever jumps the rates have at the ages and times that are listed.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import InputError, PrecisionError
from ..formulas.floats import Array

ByAge = Callable[[Array], Array]

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)
# Cells shrink toward each listed age, so that a rate may behave like a root there.
_GRADING = 0.5 ** np.arange(32)
_STEPS_AT_ONCE = 32
_REPLACEMENT = 1e-7
_SETTLED = 1e-10
_MOST_YEARS = 100_000


@dataclass(frozen=True)
class Rates:
    """Mortality that is fixed, and fertility that may change in any way."""

    survival: ByAge
    fertility: Callable[[Array, Array], Array]
    """Daughters per woman-year, for a row of ages and a column of times."""
    last_age: float
    """Of childbearing."""
    omega: float
    constant_after: float = math.inf
    ages: tuple[float, ...] = ()
    """Where survival, fertility or the starting population jumps or bends."""
    times: tuple[float, ...] = ()
    """Likewise for fertility in time."""


class Projection(NamedTuple):
    times: Array
    size: Array
    """At each of the times."""
    births: Array
    """A year, between each time and the next."""


class Estimate(NamedTuple):
    value: float
    error: float
    """An estimate, not a bound: what halving the step changed."""


def project(density: ByAge, rates: Rates, years: float, step: float = 1 / 16) -> Projection:
    """Births and size from time 0, when there are `density(a)` women per year of age a."""
    cohorts = _Cohorts(density, rates, step)
    count = math.ceil(years / step)
    births = cohorts.continued(cohorts.founders, 0, count)
    size = np.convolve(births, cohorts.lived, "valid")
    return Projection(step * np.arange(count + 1.0), size, births[len(cohorts.founders) :])


def ultimate_size(density: ByAge, rates: Rates, step: float = 1 / 8) -> Estimate:
    """The size at which the population settles, by running it until it does."""
    if not math.isfinite(rates.constant_after):
        raise InputError("a population whose fertility never settles has no ultimate size")
    coarse, fine = (_Cohorts(density, rates, size).ultimate() for size in (step, step / 2))
    return Estimate(fine + (fine - coarse) / 3, abs(fine - coarse))


class _Mesh:
    """Gauss points for integrating over ages, cell by cell."""

    def __init__(self, end: float, step: float, ages: tuple[float, ...]) -> None:
        grid = step * np.arange(math.ceil(end / step))
        near = np.add.outer([*ages, end], step * np.concatenate([_GRADING, [0], -_GRADING]))
        edges = np.unique(np.clip(np.concatenate([grid, near.ravel()]), 0, end))
        half = np.diff(edges)[:, None] / 2
        self.ages = (edges[:-1, None] + half * (1 + _NODES)).ravel()
        self.weights = (half * _WEIGHTS).ravel()
        self._starts = len(_NODES) * np.searchsorted(edges, grid[grid < end])
        cell = np.searchsorted(self._starts, np.arange(len(self.ages)), "right") - 1
        self.position = self.ages / step - cell

    def totals(self, values: Array) -> Array:
        return np.add.reduceat(values * self.weights, self._starts, axis=-1)


class _Cohorts:
    """A cohort is counted by its births a year, oldest first."""

    def __init__(self, density: ByAge, rates: Rates, step: float) -> None:
        if not 0 < step < rates.last_age <= rates.omega:
            raise InputError("the step, the last age of childbearing and omega must be in order")
        self._rates, self._step = rates, step
        self._mothers = _Mesh(rates.last_age, step, rates.ages)
        self._alive = rates.survival(self._mothers.ages)
        everyone = _Mesh(rates.omega, step, rates.ages)
        self.lived = everyone.totals(rates.survival(everyone.ages))
        women = everyone.totals(density(everyone.ages))
        born = np.divide(women, self.lived, out=np.zeros_like(women), where=self.lived > 0)
        self.founders = born[::-1]

    def _daughters(self, times: Array) -> Array:
        """By the steps between a mother's birth and her daughter's, a row for each time."""
        mesh = self._mothers
        net = self._alive * self._rates.fertility(mesh.ages, times[:, None])
        net = np.broadcast_to(net, (len(times), len(mesh.ages)))
        if not np.all(np.isfinite(net) & (net >= 0)):
            raise InputError("fertility must be finite and not negative")
        later = mesh.totals(net * mesh.position)
        sooner = mesh.totals(net) - later
        return np.pad(sooner, ((0, 0), (0, 1))) + np.pad(later, ((0, 0), (1, 0)))

    def _schedules(self, first: int, count: int) -> Iterator[Array]:
        """The daughters of each step, averaged over the pieces that listed times cut it into."""
        rates = self._rates
        for start in range(first, first + count, _STEPS_AT_ONCE):
            grid = self._step * np.arange(start, min(start + _STEPS_AT_ONCE, first + count) + 1.0)
            cuts = np.clip([*rates.times, rates.constant_after], grid[0], grid[-1])
            edges = np.unique(np.concatenate([grid, cuts]))
            widths = np.diff(edges)
            pieces = self._daughters(edges[:-1] + widths / 2) * (widths / self._step)[:, None]
            yield from np.add.reduceat(pieces, np.searchsorted(edges, grid[:-1]))

    def continued(self, known: Array, first: int, count: int) -> Array:
        """The cohorts known before step `first`, and those of `count` more steps."""
        births = np.concatenate([known, np.zeros(count)])
        for now, daughters in enumerate(self._schedules(first, count), len(known)):
            mothers = births[now - len(daughters) + 1 : now][::-1]
            births[now] = daughters[1:] @ mothers / (1 - daughters[0])
        return births

    def ultimate(self) -> float:
        changing = math.ceil(self._rates.constant_after / self._step)
        (daughters,) = self._daughters(np.array([self._step * (changing + 0.5)]))
        if abs(daughters.sum() - 1) > _REPLACEMENT:
            raise InputError(
                f"fertility ends at a net reproduction rate of {daughters.sum():.8g}, not 1, "
                "so there is no ultimate size"
            )
        # What is left of that difference is rounding, and would make births drift for ever.
        daughters = daughters[1:] / daughters[1:].sum()
        span, childless = len(daughters), int(np.flatnonzero(daughters)[0])
        births = self.continued(self.founders, 0, changing)[-span:]
        for _ in range(math.ceil(_MOST_YEARS / (self._step * (childless + 1)))):
            # Each new cohort is an average of these, so the limit lies between their extremes.
            if np.ptp(births) <= _SETTLED * births.max():
                return float(births.mean() * self.lived.sum())
            new = np.convolve(births, daughters[childless:], "valid")
            births = np.concatenate([births, new])[-span:]
        raise PrecisionError(f"births have not settled after {_MOST_YEARS:,} years")
