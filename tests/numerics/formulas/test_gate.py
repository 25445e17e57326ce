"""The gate of the engines, and what a float means."""

import math
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy as sp
from sympy import Contains, Interval, Piecewise, Q, Rational, exp, interpolating_spline

import pseudostable as ps
from pseudostable import InputError, Model, Survival
from pseudostable.numerics.inputs import exact

a, t = sp.symbols("a t")
h = Rational(1, 2)
CHILE = {"birth_rate": "0.0334", "r": "0.0235", "e0": "62.7", "nrr": "1.95", "mu": "29.1"}


def model_of(expr):
    return Model(30, Survival.from_expression(expr, a, 100))


def e0_of(expr, digits=25):
    return Fraction(ps.curve(0, 0, model=model_of(expr), digits=digits).e0)


@pytest.mark.parametrize(
    ("expr", "cause"),
    [
        (Piecewise((1, Contains(a, Interval(0, 60))), (h, True)), "cannot have Contains"),
        (Piecewise((h, Q.gt(a, 60)), (1, True)), "cannot have Q.gt"),
        (Piecewise((h, (a > 90) | Q.positive(a - 60)), (1, True)), "cannot have Q.positive"),
        (Piecewise((1, a < 200), (sp.gamma(a), True)), "cannot have gamma"),
        (Piecewise((1, sp.floor(a) < 60), (h, True)), "cannot have floor"),
        (1 / sp.Function("exp")(a), "cannot have exp"),
        (1 - a / 200 - sp.Symbol("a", real=True) / 200, "two different symbols"),
        (exp(-a * sp.Float("1e2000")), "from 1e-1000 to 1e1000"),
        (1 - a * sp.cosh(sp.Float("1e400")), "from 1e-1000 to 1e1000"),
        ((1 - a / 100) ** 1e12, "powers up to"),
        (a < 60, "cannot have StrictLessThan"),
    ],
    ids=str,
)
def test_both_doors_refuse_by_name(expr, cause):
    with pytest.raises(InputError, match=cause):
        Survival.from_expression(expr, a, 100)
    with pytest.raises(InputError, match=cause):
        ps.closed_form(expr, a)


@pytest.mark.parametrize("fact", ["integer", "negative", "imaginary"])
def test_an_age_that_sympy_may_have_simplified_away_is_refused(fact):
    age = sp.Symbol("age", **{fact: True})
    with pytest.raises(InputError, match=f"cannot be declared {fact}"):
        Survival.from_expression(1 - abs(age) / 100, age, 100)


@pytest.mark.parametrize(
    "expr",
    [
        Piecewise((1, Interval(0, 60).contains(a)), (h, True)),
        Piecewise((h, ~(a**2 <= 3600)), (1, True)),
        Piecewise((1, abs(a - 20) < 40), (h, True)),
        1 - sp.Heaviside(sp.Max(a, 10) - 60.0) / 2,
    ],
    ids=str,
)
def test_every_way_to_write_a_step_at_60(expr):
    found = ps.curve("-0.02", 10, model=model_of(expr))
    assert (found.e0, found.rows[0].M) == (80, Decimal("1.22464570307"))


def test_an_expression_past_the_limits_is_refused():
    deep = wide = a
    for _ in range(70):
        deep = sp.atan(deep, evaluate=False)
    for _ in range(25):
        wide = sp.Add(wide, wide, evaluate=False)
    for expr, cause in ((deep, "nested 60 deep"), (wide, "100,000 parts")):
        with pytest.raises(InputError, match=cause):
            Survival.from_expression(expr, a, 100)


@pytest.mark.parametrize(
    ("number", "meant"),
    [
        (sp.Float(2 / 3), "0.6666666666666666"),
        (sp.Float("0.1", 40), "0.1"),
        (np.float32(0.12345679), "0.12345679"),
        (sp.sympify(np.float32(0.12345679)), "0.12345679"),
        (np.array(0.1, np.float16), "0.1"),
        (sp.Float("1e-400"), "1e-400"),
        (sp.Float("1e400", 15), "1e400"),
    ],
)
def test_a_float_means_the_decimal_that_it_prints_as(number, meant):
    assert exact(number, "k") == Fraction(meant)


@pytest.mark.xdist_group("audit")
@pytest.mark.parametrize(
    ("path", "level", "slope"),
    [
        (2 / 3, "0.6666666666666666", "0"),
        (np.float32(2 / 3), "0.6666667", "0"),
        (1 - t * (1 / 70), "1", "0.014285714285714285"),
    ],
)
def test_the_floats_of_a_path_keep_all_their_digits(path, level, slope):
    row = ps.scenario(**CHILE, years=10, path=ps.closed_form(path, t), digits=22).rows[-1]
    with mpmath.workdps(40):
        b, r, e0, nrr, mu, level, slope = map(mpmath.mpf, (*CHILE.values(), level, slope))
        births = mpmath.quad(lambda x: mpmath.exp(r * x) * (level - slope * x), [0, 10])
        truth = b * e0 / (mu * r) * (1 - mpmath.exp(10 * r) / nrr + r * births)
        assert row.value == Decimal(mpmath.nstr(truth, 22))


@pytest.mark.parametrize(
    ("ages", "alive", "e0"),
    [
        ([0, 20, 60, 100], [1, 0.97, 0.8, 0.01], "71.3"),
        ([0, 20.5, 33.3, 60, 100], [1, 0.97, 0.97, 0.3, 0], "55.563"),
        (np.array([0, 30, 70, 100]), np.array([1, 0.93, 0.7, 0.03]), "72.5"),
    ],
)
def test_a_spline_with_float_knots_is_mended_and_the_output_says_so(ages, alive, e0):
    spline = interpolating_spline(1, a, ages, alive)
    assert e0_of(spline) == Fraction(e0)
    assert "mended within the rounding" in ps.curve(0, 0, model=model_of(spline))._repr_latex_()


def test_a_cubic_that_rounding_has_made_to_rise_at_birth():
    expr = 1 + 1e-18 * a - 3e-4 * a**2 + 2e-6 * a**3
    assert float(e0_of(expr)) == pytest.approx(50, rel=1e-14)


def test_exponential_pieces_that_rounding_has_moved_apart():
    pieces = (exp(-0.01 * a), a < 30.5), (exp(-0.305 - 0.03 * (a - 30.5)), a < 70)
    expr = Piecewise(*pieces, (exp(-1.49 - 0.2 * (a - 70)), True))
    alive = [math.exp(-hazard) for hazard in (0, 0.305, 1.49, 7.49)]
    truth = sum((alive[i] - alive[i + 1]) / rate for i, rate in enumerate((0.01, 0.03, 0.2)))
    assert model_of(expr).survival.assumptions
    assert float(e0_of(expr)) == pytest.approx(truth, rel=1e-14)


@pytest.mark.parametrize("jump", [1e-9, Rational(1, 10**30)])
def test_a_jump_that_is_no_rounding_is_not_mended(jump):
    with pytest.raises(InputError, match="jumps up at age 50"):
        model_of(Piecewise((1 - a / 100, a < 50), (h + jump, True)))


def test_a_sound_curve_is_left_as_it_is():
    expr = Piecewise((1 - 0.01 * a, a < 50), (0.4999999999999999, True))
    assert model_of(expr).survival.assumptions == ()
    assert e0_of(expr) == Fraction("37.5") + 50 * Fraction("0.4999999999999999")


@pytest.mark.parametrize(
    ("expr", "e0"),
    [
        ((1 - a / 100) ** 100000, Fraction(100, 100001)),
        ((1 - a / 100) ** 20000.5, 100 / Fraction("20001.5")),
        ((1 + a) ** -100000, Fraction(1, 99999)),
    ],
    ids=str,
)
def test_a_high_power(expr, e0):
    assert float(e0_of(expr)) == pytest.approx(e0, rel=1e-15)


@pytest.mark.parametrize("digits", [np.int64(8), np.uint8(8), np.float32(8), np.array(8)], ids=repr)
def test_numpys_numbers_count_as_digits(digits):
    calls = [
        lambda n: ps.table(np.float32(-0.02), digits=n),
        lambda n: ps.curve(-0.02, np.int8(100), digits=n, engine="numpy"),
        lambda n: ps.scenario(**CHILE, digits=n),
    ]
    for call in calls:
        found = call(digits)
        assert found == call(8)
        assert type(found.digits) is int
    assert str(ps.zeros(-0.02, 0, 20, digits=digits)[0].t) == "10.269735"


@pytest.mark.parametrize("digits", [np.float64(8.5), np.True_, math.nan, math.inf, "8"], ids=repr)
def test_what_is_no_count_of_digits(digits):
    with pytest.raises(InputError, match="whole number"):
        ps.table(digits=digits)


def test_short_floats_in_arrays_mean_their_decimals_too():
    truth = float(ps.curve("-0.02", "0.1", digits=17).rows[0].M)
    for k in (np.float32([-0.02]), [[np.float32(-0.02), -0.02]], np.float16(-0.02)):
        assert ps.evaluate(k, np.float32(0.1))["M"] == pytest.approx(truth, rel=1e-12)
