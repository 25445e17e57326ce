"""The pseudostable curve on a life table, the fit, and the projection."""

import json
from decimal import Decimal
from itertools import pairwise
from math import exp, log

import mpmath
import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import linregress

from pseudostable import Model, curve, fit, life_table, probe, project, table

AGES = [0, 1, 5, 20, 40, 60, 80]
RATES = ["0.05", "0.004", "0", "0.002", "0.01", "0.05", "0.2"]
LIFE = {"age": [*AGES[:-1], "80+"], "mx": RATES}


def by_error_functions(k, t, mu=30, hazards=RATES):
    """M, with each piece's integral in closed form. Needs the precision that the erf form loses."""
    k, t = mpmath.mpf(k), mpmath.mpf(t)
    p = mpmath.sqrt(-k / (2 * mu))

    def piece(start, end, hazard):
        centre = (-k / 2 - k * t / mu - hazard) / (2 * p * p)
        gap = mpmath.erf(p * (end - centre)) - mpmath.erf(p * (start - centre))
        return mpmath.exp(hazard * start + (p * centre) ** 2) * gap

    alive, e0, total = 1, 0, 0
    for (start, end), hazard in zip(pairwise([*AGES, 130]), map(mpmath.mpf, hazards), strict=True):
        total += alive * piece(start, end, hazard)
        following = alive * mpmath.exp(-hazard * (end - start))
        e0 += (alive - following) / hazard if hazard else alive * (end - start)
        alive = following
    return e0 / mu * piece(0, mu, 0) / total


@pytest.mark.parametrize("engine", ["arb", "mpmath", "numpy"])
def test_every_digit_of_m_on_a_life_table(engine):
    digits = 10 if engine == "numpy" else 40
    model = Model(survival=life_table(LIFE, irregular_ages=True))
    with mpmath.workdps(150):
        for row in curve("-0.02", [-80, 20, 150], model=model, digits=digits, engine=engine).rows:
            assert Decimal(mpmath.nstr(by_error_functions("-0.02", str(row.t)), digits)) == row.M
            assert row.certified == (engine == "arb")


@pytest.mark.parametrize("column", ["lx", "qx", "px"])
def test_probabilities_are_taken_exactly(column):
    given = {
        "lx": [1000, 900, 810, 810, 729, 364.5, 182.25],
        "qx": [0.1, 0.1, 0, 0.1, 0.5, 0.5, 1],
        "px": [0.9, 0.9, 1, 0.9, 0.5, 0.5, 0],
    }
    survival = life_table(
        {**LIFE, "mx": [*[None] * 7], column: given[column], "ex": [*[None] * 6, 5]},
        irregular_ages=True,
    )
    with mpmath.workdps(150):
        steps = zip(given["px"], pairwise(AGES), strict=False)
        hazards = [-mpmath.log(mpmath.mpf(str(p))) / (b - a) for p, (a, b) in steps]
        expected = by_error_functions("-0.02", 0, hazards=[*hazards, "0.2"])
        (row,) = curve("-0.02", 0, model=Model(survival=survival), digits=30).rows
        assert Decimal(mpmath.nstr(expected, 30)) == row.M


def neutral_time(k, mu=30):
    with mpmath.workdps(150):
        return brentq(lambda t: float(by_error_functions(k, t, mu) - 1), 0, 60)


def test_table_and_probe_on_a_life_table():
    model = Model(survival=life_table(LIFE, irregular_ages=True))
    (row,) = table("-0.02", model=model).rows
    assert float(row.neutral_time) == pytest.approx(neutral_time("-0.02"), abs=1e-9)
    slow = float(table("-1e-9", model=model).rows[0].neutral_time)
    assert float(probe(model=model, digits=8).neutral_time_limit) == pytest.approx(slow, abs=1e-5)


def test_the_flag_states_its_assumptions(cli):
    line = "table --k -0.02 --digits 6 --life-table example --year 1985"
    assert "the hazard is constant in each age group" in cli(line).out
    result = json.loads(cli(line + " --format json").out)
    assert "Synthetica 1985" in result["model"]["survival"]["assumptions"][0]
    assert result["rows"][0]["certified"]


def test_the_fit_is_least_squares_on_log_nrr():
    years = np.arange(1990, 2021)
    nrr = np.exp(-0.02 * (years - 2004.5) + 0.005 * np.sin(years))
    series = {"year": years[::-1], "nrr": nrr[::-1]}
    (row,) = fit([series, LIFE], years=(1995, None), mu=28, irregular_ages=True).rows
    line = linregress(years[5:], np.log(nrr[5:]))
    found = row.k, row.k_standard_error, row.r_squared, row.replacement_year
    expected = line.slope, line.stderr, line.rvalue**2, -line.intercept / line.slope
    assert list(map(float, found)) == pytest.approx(expected, rel=1e-7)
    assert (row.last_year_above, row.first_year_below) == (2004, 2005)
    assert float(row.neutral_year) == pytest.approx(
        expected[3] + neutral_time(str(row.k), 28), abs=0.006
    )
    assert float(row.series[0].observed) == pytest.approx(nrr[5])
    assert float(row.series[0].fitted) == pytest.approx(exp(line.intercept + line.slope * 1995))


def test_a_flat_series_has_no_replacement_year():
    (row,) = fit({"year": ["1950-1955", "1955-1960"], "nrr": [1.2, 1.2]}).rows
    assert (row.k, row.replacement_year, row.series[0].year) == (0, None, Decimal("1952.5"))
    assert row.reasons["replacement_year"] == "the NRR has no trend"


def test_the_example_gives_back_what_it_was_made_with():
    result = fit("example")
    assert float(result.rows[0].k) == pytest.approx(-0.02, abs=1e-7)
    assert float(result.rows[0].replacement_year) == pytest.approx(2005, abs=0.02)
    assert "synthetic" in " ".join(result.assumptions)


def leslie(k, first, last, steps):
    """Births and M by year, by a plain trapezoid rule on a grid, with fertility from 20 to 40."""
    ages = np.arange(130 * steps + 1) / steps
    totals = np.cumsum([0, *(np.array(RATES, float) * np.diff([*AGES, 130]))])
    alive = np.exp(-np.interp(ages, [*AGES, 130], totals))
    net = alive * (np.heaviside(ages - 20, 0.5) - np.heaviside(ages - 40, 0.5))
    net /= net.sum()
    weights = alive * np.r_[0.5, np.ones(len(ages) - 2), 0.5]
    ahead = np.cumsum(net[::-1])[::-1] - net / 2
    ahead[0] /= 2
    r = brentq(lambda r: exp(k * first) * net @ np.exp(-r * ages) - 1, 0, 1)
    cohorts, found = np.exp(-r * ages), {}
    for step in range(first * steps + 1, last * steps + 1):
        cohorts = np.r_[0, cohorts[:-1]]
        cohorts[0] = exp(k * step / steps) * net @ cohorts
        ultimate = cohorts @ ahead / ahead.sum() * weights.sum()
        found[step / steps] = cohorts[0], ultimate / (cohorts @ weights)
    return found


def test_the_projection_against_another_scheme():
    data = LIFE | {"maternity": [0, 0, 0, 0.1, 0, 0, 0]}
    result = project(data, k=-0.04, until=50, irregular_ages=True)
    assert result.rows[0].t == -52 < log(8) / -0.04
    other = leslie(-0.04, -52, 50, 40)
    for row in result.rows[1:]:
        births, momentum = other[int(row.t)]
        assert float(row.births) == pytest.approx(births / other[0][0], rel=1e-4)
        assert float(row.M) == pytest.approx(momentum, rel=1e-4)
        t, mu = float(row.t), float(result.mu)
        analytic = exp(-0.04 * (t / 2 + t * t / (2 * mu)))
        assert float(row.births_analytic) == pytest.approx(analytic, rel=1e-4)
        assert float(row.births_error) == pytest.approx(
            analytic * other[0][0] / births - 1, abs=2e-4
        )
    assert float(result.neutral_time_analytic) == pytest.approx(neutral_time("-0.04", mu), abs=1e-3)
    time = brentq(lambda t: np.interp(t, list(other), [x[1] for x in other.values()]) - 1, 0, 50)
    assert float(result.neutral_time) == pytest.approx(time, abs=0.01)


def test_with_births_at_one_age_the_closed_forms_are_nearly_exact():
    mothers = {"age": [15, 29.75, 30.25, 50], "maternity": [0, 1, 0, 0]}
    narrow = project([LIFE, mothers], k=-0.01, start_nrr=20, until=20, irregular_ages=True)
    wide = {"age": [15, 45, 50], "maternity": [0.1, 0, 0]}
    spread = project([LIFE, wide], k=-0.01, start_nrr=20, until=20, irregular_ages=True)
    # A single age never forgets its start, so births keep a ripple of k·mu/8.
    assert narrow.largest_births_error < 0.01 * 30 / 8 * 1.1
    at = [next(row for row in result.rows if row.t == 0) for result in (narrow, spread)]
    assert abs(at[0].M_error) < abs(at[1].M_error)
