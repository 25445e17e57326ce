"""The rival causes of the printed columns, each tried at a range of settings."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from . import schemes
from .results import Cause
from .schemes import GRID_RULES, Column, Scheme, gauss, grid, solve

FIT = Decimal("0.01")
"""A cause fits if it misses no row by more than the step of the printed neutral times."""

_STEPS = (1, 0.5, 0.25, 0.1, 0.05)
_LAST_AGES = range(90, 111)
_TOLERANCES = [float(f"{lead}e{power}") for power in range(-8, 0) for lead in (1, 2, 5)]
_DIFFERENCE_STEPS = [10.0**power for power in range(-7, 2)]
_E0_IN_THE_TEXT = (79.3, 79.33)


class _Experiment(NamedTuple):
    name: str
    description: str
    outcomes: Mapping[str, Column]


def causes(fitted_e0: Decimal, largest_residual: Decimal) -> tuple[Cause, ...]:
    exact = Scheme.by(gauss)
    neutral = solve(exact.excess, np.full_like(schemes.RATES, schemes.MU / 2))
    fitted = Cause(
        "prefactor",
        "neutral_time",
        "one wrong e0 in the prefactor alone, fitted by least squares",
        f"e0 = {fitted_e0}",
        largest_residual,
        largest_residual <= FIT,
    )
    return (
        fitted,
        *(_judge("neutral_time", trial) for trial in _on_neutral_times(exact, neutral)),
        *(_judge("inflection_time", e) for e in _on_inflections(exact, neutral, float(fitted_e0))),
    )


def _judge(column: Literal["neutral_time", "inflection_time"], experiment: _Experiment) -> Cause:
    printed = schemes.PRINTED_NEUTRAL if column == "neutral_time" else schemes.PRINTED_INFLECTION
    # Rounded before they are compared, so that a last bit of noise does not choose the setting.
    misses = {
        setting: Decimal(f"{abs(times - printed).max():.2e}")
        for setting, times in experiment.outcomes.items()
        if np.isfinite(times).all()
    }
    best = min(misses, key=misses.__getitem__)
    miss = misses[best]
    return Cause(experiment.name, column, experiment.description, best, miss, miss <= FIT)


def _grids() -> dict[str, Scheme]:
    return {
        f"{rule}, step {step}": Scheme.by(partial(grid, rule=rule, step=step))
        for rule in GRID_RULES
        for step in _STEPS
    }


def _truncations() -> dict[str, Scheme]:
    return {f"omega = {age}": Scheme.by(gauss, age) for age in _LAST_AGES}


def _on_both(exact: Scheme, times: Callable[[Scheme], Column]) -> Iterator[_Experiment]:
    forms = {"quadrature": exact, "erf form": replace(exact, erf_numerator=True)}
    steps = f"steps from {_STEPS[-1]} to {_STEPS[0]}"
    ages = f"a whole age from {_LAST_AGES[0]} to {_LAST_AGES[-1]}"
    for name, description, settings in (
        ("double precision", "64-bit floats, the numerator by quadrature or in erf form", forms),
        ("age grid", f"every integral as a sum, by {len(GRID_RULES)} rules and {steps}", _grids()),
        ("truncation at omega", f"every integral cut off at {ages}", _truncations()),
    ):
        yield _Experiment(name, description, {key: times(s) for key, s in settings.items()})


def _root_tolerance(
    function: schemes.Function, symbol: str, start: Column, remark: str
) -> _Experiment:
    outcomes = {f"|{symbol}| < {x:g}": solve(function, start, small=x) for x in _TOLERANCES}
    outcomes |= {
        f"bracket < {x:g}": solve(function, start, narrow=x) for x in (0.001, 0.01, 0.1, 1)
    }
    limits = f"from {_TOLERANCES[0]:g} to {_TOLERANCES[-1]:g}"
    description = f"bisection that stops at a short bracket, or at a value {limits}{remark}"
    return _Experiment("root tolerance", description, outcomes)


def _on_neutral_times(exact: Scheme, neutral: Column) -> Iterator[_Experiment]:
    def times(scheme: Scheme) -> Column:
        return solve(scheme.excess, neutral)

    prefactors = {f"e0 = {e0}": e0 for e0 in _E0_IN_THE_TEXT}
    prefactors |= {key: scheme.e0 for key, scheme in (_grids() | _truncations()).items()}
    yield _Experiment(
        "source of the prefactor",
        "e0 alone as the text rounds it, from each age grid, or cut off at each whole age",
        {key: times(replace(exact, e0=e0)) for key, e0 in prefactors.items()},
    )
    yield from _on_both(exact, times)
    remark = " (a search that always stopped just at M = 1 + ε would equal a wrong prefactor)"
    yield _root_tolerance(exact.excess, "M − 1", np.zeros_like(neutral), remark)


def _on_inflections(exact: Scheme, neutral: Column, fitted_e0: float) -> Iterator[_Experiment]:
    """Each search starts at the neutral time, which the printed column stays close to."""

    def times(scheme: Scheme) -> Column:
        return solve(scheme.curvature, neutral)

    outcome = {f"e0 = {fitted_e0}": times(replace(exact, e0=fitted_e0))}
    yield _Experiment("prefactor", "the fitted e0, which only scales M″", outcome)
    yield from _on_both(exact, times)
    yield _root_tolerance(exact.curvature, "M″", neutral, ", started at the neutral time")
    steps = _DIFFERENCE_STEPS
    yield _Experiment(
        "finite differences",
        f"M″ as a second difference in 64-bit floats, steps from {steps[0]:g} to {steps[-1]:g}",
        {f"step {h:g}": solve(partial(exact.second_difference, h), neutral) for h in steps},
    )
