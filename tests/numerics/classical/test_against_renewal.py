"""Each exact formula against the renewal equation, with the paths written out afresh."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

from pseudostable import scenario
from pseudostable.numerics.classical.renewal import Rates, project, ultimate_size
from pseudostable.numerics.classical.values import evaluate
from pseudostable.numerics.enclosures.balls import precision
from tests.numerics.classical.groups import Group, preston_guillot

A, A1, K, INTERIM = 13.7, 4.9, 0.004, 1.2
CLOSE = 1e-6


def values(population, **more):
    settings = {"years": A, "linear_years": A1, "damping": K, "interim_nrr": INTERIM} | more
    return {row.model: row for row in scenario(**population.inputs, **settings).rows}


@pytest.fixture(scope="module")
def rows(population):
    return values(population)


def ball_value(name, **inputs):
    with precision(100):
        return float(evaluate(name, {key: Fraction(x) for key, x in inputs.items()}))


def linear(t, nrr, years=A):
    return 1 - t / years + t / years / nrr


TO_PROPORTIONAL = {
    "keyfitz": lambda t, nrr: 1 / nrr,
    "yadava-m31": lambda t, nrr: 1 / nrr,
    "kulkarni-linear": linear,
    "yadava-m21": linear,
    "kulkarni-exponential": lambda t, nrr: nrr ** (-t / A),
    "yadava-m2": lambda t, nrr: np.exp(-K * t) * linear(t, nrr),
    "yadava-m3": lambda t, nrr: INTERIM / nrr,
}


@pytest.mark.parametrize("model", TO_PROPORTIONAL)
def test_declines_to_the_old_schedule(population, rows, model):
    nrr = population.nrr
    truth = population.ultimate(
        lambda a, t: np.where(t < A, TO_PROPORTIONAL[model](t, nrr), 1 / nrr), A
    )
    assert float(rows[model].value) == pytest.approx(truth, rel=CLOSE)
    assert (rows[model].kind, rows[model].in_range) == ("exact", True)
    assert rows[model].measured_error == 0


def test_every_exact_row_is_tested(rows):
    exact = {name for name, row in rows.items() if row.kind == "exact"}
    assert exact == {*TO_PROPORTIONAL, "mitra-beta", "mitra-gamma"}


@pytest.mark.parametrize(
    ("model", "switch"), [("yadava-m1", A1), ("yadava-m11", A), ("yadava-m13", 0), ("kumar", 0)]
)
def test_declines_to_mitras_schedule(population, rows, model, switch):
    """The formulas are exact in L and the stable mean age. The rows take those from a curve."""
    p, discounted = population, population.moment(2 * population.r)
    end = discounted if model == "kumar" else 1 / p.nrr
    model = model.replace("kumar", "kumar-exponential")

    def multiplier(a, t):
        older = np.exp(-p.r * a)
        early = np.where(t < switch, 1 - t / A + t / A * older, end ** (t / A))
        return np.where(t < A, early, older)

    truth = p.ultimate(multiplier, A, (switch,))
    inputs = {"b": p.b, "e_0": p.e0, "r": p.r, "R_0": p.nrr, "A": A, "theta": A1 / A}
    exact = ball_value(model, **inputs, L=discounted, nu=p.moment(p.r, 1))
    assert exact == pytest.approx(truth, rel=CLOSE)
    error = float(rows[model].value) / truth - 1
    assert CLOSE < abs(error) < 0.003
    assert float(rows[model].measured_error) == pytest.approx(error, abs=6e-6)


def test_mitras_curves(population, rows, tools):
    def older(a, t):
        return np.exp(-population.r * a)

    assert float(rows["mitra-beta"].value) == pytest.approx(population.ultimate(older), rel=CLOSE)
    gamma = tools.Population(population.r, stats.gamma(6.5, 15, 2), last=100)
    found = values(gamma, years=None, linear_years=None)["mitra-gamma"]
    assert float(found.value) == pytest.approx(gamma.ultimate(older), rel=CLOSE)


def test_any_replacement_schedule(population):
    p = population
    total = p.moment(0.07)
    truth = p.ultimate(lambda a, t: np.exp(-0.07 * a) / total)
    moments = {"L": p.moment(0.07 + p.r) / total, "nu": p.moment(0.07, 1) / total}
    assert ball_value("mitra", b=p.b, e_0=p.e0, r=p.r, **moments) == pytest.approx(truth, rel=CLOSE)


def test_a_gain_in_survival(population, rows, tools):
    p, k = population, 0.001

    def longer(a):
        return tools.survival(a) * np.exp(k * a)

    raised = p.moment(-k)
    truth = p.ultimate(lambda a, t: 1 / raised, lives=longer)
    new = {"R_1": raised, "nu": p.moment(-k, 1) / raised, "e_1": tools.integral(longer, 0, 110)}
    assert ball_value("survival-gain", b=p.b, r=p.r, k=k, **new) == pytest.approx(truth, rel=CLOSE)
    assert float(rows["yadava-m6"].value) == pytest.approx(truth, rel=0.007)


@pytest.mark.parametrize("model", ["ryder", "yadava-m4"])
def test_the_stated_errors_are_the_true_ones(population, rows, model):
    nrr = population.nrr
    truth = population.ultimate(lambda a, t: linear(np.minimum(t, A), nrr), A)
    error = float(rows[model].value) / truth - 1
    assert float(rows[model].error) == pytest.approx(error, abs=6e-6)
    assert float(rows[model].measured_error) == pytest.approx(error, abs=6e-6)


def test_a_long_transition_is_marked_and_its_error_measured(population):
    truth = population.ultimate(lambda a, t: linear(np.minimum(t, 45), population.nrr, 45), 45)
    row = values(population, years=45)["kulkarni-linear"]
    error = float(row.value) / truth - 1
    assert abs(error) > 1e-4
    assert (row.kind, row.in_range) == ("approximation", False)
    assert float(row.measured_error) == pytest.approx(error, abs=6e-6)


def test_preston_guillot_for_groups_of_unequal_width():
    ages = np.array([0, 1, 5, 15, 20, 30, 45, 80])
    lives = np.array([0.97, 0.95, 0.94, 0.93, 0.9, 0.86, 0.6])
    shares = np.array([0.03, 0.1, 0.3, 0.12, 0.1, 0.2, 0.15])
    fertility, widths = np.array([0, 0, 0, 0.03, 0.1, 0.04, 0]), np.diff(ages)
    nrr = (lives * widths * fertility).sum()

    def by_group(column):
        return lambda a: column[np.minimum(np.searchsorted(ages, a), len(column)) - 1]

    rates = Rates(by_group(lives), lambda a, t: by_group(fertility / nrr)(a), 45, 80, 0, (*ages,))
    truth = ultimate_size(by_group(shares / widths), rates).value
    columns = zip(ages * 1.0, widths * 1.0, shares, lives * widths, fertility, strict=False)
    with precision(100):
        groups = [Group(*map(Fraction, group)) for group in columns]
        found = preston_guillot(groups, Fraction((lives * widths).sum()))
    assert float(found) == pytest.approx(truth, rel=CLOSE)


def test_the_stable_equivalent_and_the_momentum_of_a_youth_bulge(population, tools):
    from sympy import Lambda, Rational, exp

    from pseudostable.audit.evidence.numeric import value_of
    from pseudostable.derivations.classical.replacement import K, final
    from pseudostable.derivations.classical.reproductive_value import H, Q, phi
    from pseudostable.derivations.classical.symbols import b, e0, nu
    from pseudostable.derivations.symbols import a, beta, r

    rate = Rational(str(population.r))
    bulge, curve = Lambda(a, 2 + a / 5 - a**2 / 250), 12 * a**2 * (50 - a) / 50**4

    def start(x):
        return 2 + x / 5 - x**2 / 250

    def rates(growth):
        return Rates(
            np.ones_like, lambda x, t: 12 * x**2 * (50 - x) / 50**4 * np.exp(growth * x), 50, 50, 0
        )

    size = value_of(K, {e0: 50, nu: 30, beta: 50}, {H: bulge, final: Lambda(a, curve)})
    assert float(size) == pytest.approx(ultimate_size(start, rates(0)).value, rel=CLOSE)
    stable = 1 / tools.integral(lambda x: np.exp(-population.r * x), 0, 50)
    schedule = {H: bulge, phi: Lambda(a, curve * exp(rate * a))}
    equivalent = value_of(Q, {b: Rational(stable), r: rate, beta: 50}, schedule)
    coarse, fine = (project(start, rates(population.r), 400, step).size[-1] for step in (0.5, 0.25))
    limit = (4 * fine - coarse) / 3 * np.exp(-400 * population.r)
    assert float(equivalent) == pytest.approx(limit, rel=CLOSE)
