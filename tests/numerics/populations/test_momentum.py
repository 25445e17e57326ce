"""The measures of grouped data, against the integrals of the continuous population behind them."""

from itertools import pairwise
from math import exp, expm1, log, sqrt

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from pseudostable import momentum

SINGLE, ABRIDGED = list(range(101)), [0, 1, *range(5, 101, 5)]


def alive(a):
    return exp(0.03 * expm1(-5.5 * a) - 0.001 * a - 3e-4 * expm1(0.1 * a))


def daughters(a):
    return 0.1 * (20 <= a < 25) + 0.15 * (25 <= a < 30) + 0.06 * (30 <= a < 40)


def integral(f, start=0, end=130):
    return quad(f, start, end, points=[x for x in (1, 20, 25, 30, 40) if start < x < end])[0]


def moment(r, power=0):
    return integral(lambda a: a**power * exp(-r * a) * alive(a) * daughters(a))


NRR, R = moment(0), brentq(lambda r: moment(r) - 1, -1, 1)


def table(ages, births=lambda a: 1, level=1.0):
    groups = list(pairwise([*ages, 130]))
    lived = [integral(alive, *group) for group in groups]
    return {
        "age": ages,
        "lx": list(map(alive, ages)),
        "nLx": lived,
        "mx": [(alive(a) - alive(b)) / x for (a, b), x in zip(groups, lived, strict=True)],
        "qx": [1 - alive(b) / alive(a) for a, b in groups],
        "maternity": [level * daughters(age) for age in ages],
        "population": [integral(lambda a: births(a) * alive(a), *group) for group in groups],
    }


def row_of(data):
    (row,) = momentum(data).rows
    return row


@pytest.mark.parametrize(("ages", "tolerance"), [(SINGLE, 2e-4), (ABRIDGED, 3e-3)])
def test_a_stable_population(ages, tolerance):
    row = row_of(table(ages, lambda a: exp(-R * a)))
    e0, b = integral(alive), 1 / integral(lambda a: exp(-R * a) * alive(a))
    mu, nu = moment(0, 1) / NRR, moment(R, 1)
    keyfitz = b * e0 / (R * mu) * (NRR - 1) / NRR
    expected = {"e0": e0, "nrr": NRR, "r": R, "mu": mu, "stable_mean_age": nu}
    expected |= {"keyfitz": keyfitz, "preston_guillot": keyfitz, "stable_part": keyfitz}
    expected |= {"mitra": b * e0 * (1 - moment(2 * R)) / (R * nu), "nonstable_part": 1}
    expected |= dict.fromkeys(("frauenthal", "frauenthal_observed"), b * e0 / sqrt(NRR))
    found = {name: float(getattr(row, name)) for name in expected}
    assert found == pytest.approx(expected, rel=tolerance)
    assert found["preston_guillot"] == pytest.approx(found["keyfitz"], rel=tolerance)


@pytest.mark.parametrize("level", [1 / NRR, (1 + 1e-9) / NRR, (1 + 1e-7) / NRR])
def test_a_stationary_population(level):
    row = row_of(table(ABRIDGED, level=level))
    assert row.preston_guillot == 1
    for value in (row.keyfitz, row.mitra, row.frauenthal, row.nonstable_part):
        assert float(value) == pytest.approx(1, abs=3e-7)


def test_any_population_by_reproductive_value():
    def births(a):
        return 1 + 0.5 * np.sin(a / 7)

    def value(r):
        def ahead(x):
            return integral(lambda a: exp(-r * (a - x)) * alive(a) * daughters(a), x, 40)

        total = integral(lambda x: births(x) * ahead(x), 0, 40) / moment(r, 1)
        return total * integral(lambda a: exp(-r * a) * alive(a))

    size, row = integral(lambda a: births(a) * alive(a)), row_of(table(SINGLE, births))
    assert float(row.preston_guillot) == pytest.approx(value(0) / size, rel=2e-4)
    assert float(row.nonstable_part) == pytest.approx(value(R) / size, rel=2e-4)


@pytest.mark.parametrize("column", ["mx", "qx", "lx", "nLx"])
@pytest.mark.parametrize(
    ("ages", "years", "share"), [(SINGLE, 0.005, 1e-4), (ABRIDGED, 0.05, 1e-3)]
)
def test_each_column_gives_the_same(column, ages, years, share):
    whole = table(ages, lambda a: exp(-0.01 * a))
    row = row_of({name: whole[name] for name in ("age", column, "maternity", "population")})
    assert float(row.e0) == pytest.approx(integral(alive), abs=years)
    for name in ("nrr", "keyfitz", "preston_guillot"):
        assert float(getattr(row, name)) == pytest.approx(
            float(getattr(row_of(whole), name)), rel=share
        )


@pytest.mark.parametrize("names", ["qx", "mx", "lx", "nLx", "lx nLx"])
def test_a_table_that_was_cut_is_closed_along_its_trend(names):
    data = {
        name: values[:81]
        for name, values in table(SINGLE).items()
        if name in ("age", *names.split())
    }
    assert float(row_of(data).e0) == pytest.approx(integral(alive), abs=0.05)


@pytest.mark.parametrize("ages", [SINGLE[:81], ABRIDGED[:18]])
def test_an_open_group_is_known_without_its_plus_sign(ages):
    row = row_of({"age": ages, "mx": table(ages)["mx"]})
    assert float(row.e0) == pytest.approx(integral(alive), abs=0.05)


def test_ages_that_differ_between_files():
    single, abridged = (table(ages, lambda a: exp(-0.01 * a)) for ages in (SINGLE, ABRIDGED))
    files = [(abridged, "qx"), (single, "maternity"), (single, "population")]
    row = row_of([{"age": data["age"], name: data[name]} for data, name in files])
    assert float(row.preston_guillot) == pytest.approx(
        float(row_of(single).preston_guillot), rel=5e-4
    )


def test_no_deaths_then_rates_above_1():
    row = row_of({"age": [*range(80), "80", "81+"], "mx": [0] * 80 + [2, 2]})
    assert float(row.e0) == pytest.approx(80.5, abs=0.01)


def test_survivors_that_reach_zero():
    ages = list(range(111))
    row = row_of({"age": ages, "lx": [max(100 - age, 0) for age in ages]})
    assert float(row.e0) == pytest.approx(50, abs=0.01)


def test_all_births_at_one_age_and_none_at_all():
    data = {"age": SINGLE, "mx": [0.01] * 101, "maternity": [0.9 * (age == 30) for age in SINGLE]}
    nrr = 0.9 * (exp(-0.3) - exp(-0.31)) / 0.01
    assert float(row_of(data).r) == pytest.approx(log(nrr) / 30.5)
    barren = row_of(data | {"maternity": [0] * 101})
    assert (barren.nrr, barren.r, barren.reasons["r"]) == (0, None, "no daughters are born")
