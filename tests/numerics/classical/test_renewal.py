"""The solver, against populations whose future is known exactly."""

import numpy as np
import pytest

from pseudostable.numerics.classical.renewal import Rates, project, ultimate_size
from pseudostable.numerics.errors import InputError


def test_births_from_age_0_follow_the_exact_solution():
    """With fertility f at all ages up to 1, B' = f·(B(t) - B(t - 1)), and B was 1 before."""
    f = 1.5
    rates = Rates(np.ones_like, lambda a, t: np.full_like(a, f), 1, 1)
    found = project(np.ones_like, rates, 1, step=1 / 512)
    exact = 1 + (f - 1) * np.exp(f * found.times)
    assert f * found.size == pytest.approx(exact, rel=1e-5)


def test_a_stable_population_keeps_its_rate(population):
    found = project(population.stable, population.rates(lambda a, t: 1), 120)
    assert found.size == pytest.approx(np.exp(population.r * found.times), rel=1e-6)
    middles = found.times[1:] - 1 / 32
    assert found.births == pytest.approx(population.b * np.exp(population.r * middles), rel=2e-6)


def test_the_error_is_of_second_order(population):
    rates = population.rates(lambda a, t: 1)
    errors = [
        project(population.stable, rates, 100, step).size[-1] - np.exp(100 * population.r)
        for step in (1, 0.5)
    ]
    assert errors[0] / errors[1] == pytest.approx(4, rel=0.02)


def test_rates_by_age_group_and_jumps_off_the_grid():
    """One daughter each, evenly from 20.3 to 30.3, for those below 10.1: 10.1/25.3 a year."""
    ages = (10.1, 20.3, 30.3)
    rates = Rates(np.ones_like, lambda a, t: (a > 20.3) / 10, 30.3, 70, 0, ages)
    found = ultimate_size(lambda a: 1.0 * (a < 10.1), rates)
    assert found.value == pytest.approx(70 * 10.1 / 25.3, rel=1e-8)


def test_a_schedule_that_shifts_in_age():
    """Postponement by d years with nobody yet old enough leaves the value, at a later mean age."""

    def fertility(a, t):
        return np.maximum(0, 1 - abs(a - 25 - np.minimum(t, 4)) / 5) / 5

    rates = Rates(np.ones_like, fertility, 40, 40, 4, (10, 24, 29, 34))
    assert ultimate_size(lambda a: 1.0 * (a < 10), rates).value == pytest.approx(400 / 29, rel=1e-8)


@pytest.mark.parametrize(
    ("level", "after", "cause"),
    [(0.11, 0, "rate of 1.1, not 1"), (-0.1, 0, "not negative"), (0.1, np.inf, "never settles")],
)
def test_what_has_no_ultimate_size_is_refused(level, after, cause):
    rates = Rates(np.ones_like, lambda a, t: level * (a > 20), 30, 30, after)
    with pytest.raises(InputError, match=cause):
        ultimate_size(np.ones_like, rates)
