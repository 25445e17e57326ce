"""Age groups of the model, pyramids, and a decline that stops."""

import json
from decimal import Decimal
from itertools import pairwise

import mpmath
import numpy as np
import pytest

from pseudostable import Model, Survival, momentum, project, structure, table
from tests.pseudostable.readers.samples import ABRIDGED, FIVES, columns


@pytest.mark.parametrize(("k", "t"), [("-0.025", 22), ("0.01", -300)])
def test_every_digit_against_quadrature_of_the_births(k, t):
    result = structure(k, t, working_ages=(20, "62.5"), digits=20)
    with mpmath.workdps(35):
        rate, alpha, beta = map(mpmath.mpf, (k, "1e-5", "0.11"))

        def alive(a):
            born = rate * (t - a) / 2 + rate * (t - a) ** 2 / 60
            return mpmath.exp(born - alpha / beta * mpmath.expm1(beta * a))

        def between(start, end):
            return mpmath.quad(lambda a: alive(a) / alive(start), [start, end]) * alive(start)

        young, working, old = (between(*ages) for ages in pairwise((0, 20, 62.5, 109)))
        known = [young / working, old / working, between(105, 109) / (young + working + old)]
        row = result.rows[0]
        found = [row.young_dependency, row.old_dependency, result.groups[-1].share]
        assert found == [Decimal(mpmath.nstr(value, 20)) for value in known]


def test_a_stationary_rectangle(cli):
    line = "structure --k 0 --t 5 --survival rectangular:omega=80 --working-ages 20:60"
    result = json.loads(cli(f"{line} --format json").out)
    for prefix in ("", "stationary_"):
        names = ("young_dependency", "old_dependency", "total_dependency", "working_share")
        assert [float(result["rows"][0][prefix + x]) for x in names] == [0.5, 0.5, 1, 0.5]
    assert [float(group["share"]) for group in result["groups"]] == [1 / 16] * 16


def test_nobody_is_old_past_omega():
    model = Model(survival=Survival.law("rectangular", omega=50))
    assert structure(-0.02, 0, model=model).rows[0].old_dependency == 0


def test_the_papers_dependency_ratios_are_below_the_stationary_ones():
    (row,) = structure(-0.025, table(-0.025).rows[0].neutral_time).rows
    for name in ("young_dependency", "old_dependency", "total_dependency"):
        assert getattr(row, name) < getattr(row, f"stationary_{name}")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("structure --k 0 --t 0 --working-ages 65:15", "working ages"),
        ("structure --k 0 --t 0 --working-ages 15", "FROM:TO"),
        ("structure --k 0 --t 0:9999:1", "5,000"),
        ("project example --k -0.02 --final-nrr 9", "below start-nrr"),
        ("project example --k -0.02 --final-nrr 0", "positive"),
    ],
)
def test_refusals(cli, line, words):
    status, out, err = cli(line)
    assert (status, out) == (2, "") and words in err


@pytest.mark.parametrize("line", ["structure --k -0.02 --t 0,20", "momentum example --year 1985"])
def test_pyramids_are_drawn(cli, tmp_path, line):
    assert cli(f"{line} --plot", tmp_path / "a.svg").status == 0
    assert "<!-- stationary" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_a_pyramid_needs_a_life_table(cli, tmp_path):
    (tmp_path / "a.csv").write_text("age,population\n0,5\n40,4\n80+,1\n")
    status, _, err = cli("momentum", tmp_path / "a.csv", "--plot", tmp_path / "a.svg")
    assert status == 2 and "life table" in err


def test_a_stationary_population_has_the_stationary_pyramid():
    life = {name: columns(ABRIDGED[:-3])[name] for name in ("age", "mx")}
    women = {name: columns(FIVES)[name] for name in ("age", "population")}
    (pyramid,) = momentum([life, women]).pyramids
    assert pyramid.stationary == pytest.approx(pyramid.shares)
    assert pyramid.shares[0] == pytest.approx(1 - np.exp(-0.2))


def test_with_a_stop_at_replacement_the_population_ends_at_the_momentum():
    rows = {int(row.t): row for row in project("example", k=-0.03, final_nrr=1).rows}
    last = rows[max(rows)]
    assert float(last.population) == pytest.approx(float(rows[0].M), rel=2e-4)
    assert (rows[0].population, last.nrr, last.M, last.M_analytic) == (1, 1, 1, None)


@pytest.mark.parametrize("level", [0.7, 1.3])
def test_after_a_stop_the_population_becomes_stable(level):
    result = project("example", k=-0.05, final_nrr=level)
    growth = np.log(float(result.rows[-1].population / result.rows[-51].population)) / 50
    assert growth == pytest.approx(np.log(level) / float(result.mu), rel=0.02)
    assert float(result.rows[-1].nrr) == level
