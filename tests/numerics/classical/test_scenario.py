"""Digits, limits and refusals of the scenarios."""

from decimal import Decimal, localcontext

import mpmath
import pytest

from pseudostable import InputError, scenario

INDIA = {"birth_rate": "0.0238", "r": "0.016", "e0": "65.3", "nrr": "1.546", "mu": 28}
STILL = {"birth_rate": "0.0125", "r": 0, "e0": 80, "nrr": 1, "mu": 28, "variance": 40}
UNMOVED = {"damping": 0, "survival_gain": 0}


def rows(**inputs):
    return {row.model: row for row in scenario(**inputs).rows}


@pytest.mark.parametrize("digits", [3, 15, 30, 100])
def test_every_digit_is_right(digits):
    found = rows(**INDIA, years=10, digits=digits)
    with mpmath.workdps(digits + 30):
        b, r, e0, nrr, mu = map(mpmath.mpf, INDIA.values())
        keyfitz, length = b * e0 / (mu * r) * (1 - 1 / nrr), mpmath.log(nrr) / r
        expected = {
            "keyfitz": keyfitz,
            "frauenthal": b * e0 / mpmath.sqrt(nrr),
            "ryder": keyfitz * mpmath.exp(5 * r),
            "kulkarni-linear": keyfitz * mpmath.expm1(10 * r) / (10 * r),
            "coale": b * e0 * mpmath.exp(r * (10 - length + 3 * length**2 / 320)),
        }
        for model, value in expected.items():
            assert found[model].value == Decimal(mpmath.nstr(value, digits)), model


@pytest.mark.parametrize("zeros", [5, 30, 300])
def test_coales_range_is_found_however_slow_the_growth(zeros):
    """log(1 + 30r)/r is 30 years to within 0.1, so the range starts at 7.5."""
    slow = {**STILL, "variance": None, "r": f"1e-{zeros}", "nrr": f"1.{'0' * (zeros - 2)}3"}
    assert [rows(**slow, years=years)["coale"].in_range for years in (7, 8)] == [False, True]


def test_the_printed_formula_stands_beside_a_different_value():
    found = rows(**INDIA, variance="50.06", years=10, linear_years=5, digits=6)
    printed = {name: str(row.printed) for name, row in found.items() if row.printed is not None}
    assert printed == {
        **{"yadava-m1": "0.859397", "yadava-m11": "1.28044", "yadava-m12": "0.207558"},
        **{"yadava-m13": "1.26727", "yadava-m2": "1.24339", "yadava-m6": "1.25899"},
    }
    assert [str(found[f"yadava-m{n}"].value) for n in (1, 13, 2)] == [
        "1.32945",
        "1.32488",
        "1.32628",
    ]


@pytest.mark.parametrize("years", [0, 10, 28])
def test_a_stationary_population_has_no_momentum(years):
    found = {name: row.value for name, row in rows(**STILL, **UNMOVED, years=years).items()}
    # M4's straight line has the mean age (15 + 45)/2.
    assert found.pop("yadava-m4") == Decimal("1.07142857143")
    assert set(found.values()) == {1}


@pytest.mark.parametrize("r", ["1e-9", "-1e-30", "1e-300"])
def test_no_digits_are_lost_near_no_growth(r):
    """With T = mu, Keyfitz's value is b·e0·(1 - r·mu/2) and so on, to first order in r."""
    with localcontext(prec=700):
        rate, digits = Decimal(r), 6 - Decimal(r).adjusted()
        inputs = {**STILL, **UNMOVED, "r": r, "nrr": (28 * rate).exp(), "years": 10}
        found = rows(**inputs, digits=digits)
        slopes = {"keyfitz": -14, "kulkarni-linear": -9, "kulkarni-exponential": -9}
        slopes |= {"mitra-beta": -14 - Decimal(40) / 56, "mitra-gamma": -14 - Decimal(40) / 56}
        for model, slope in slopes.items():
            assert abs((found[model].value - 1) / rate - slope) < Decimal("1e-4"), model


@pytest.mark.parametrize("years", [0, "1e-40"])
def test_a_transition_of_no_years_is_an_abrupt_one(years):
    found = rows(**INDIA, variance="50.06", years=years, digits=30)
    proportional = ("ryder", "kulkarni-linear", "kulkarni-exponential", "yadava-m2", "yadava-m3")
    assert {found[name].value for name in proportional} == {found["keyfitz"].value}
    by_age = ("yadava-m1", "yadava-m11", "yadava-m13", "kumar-exponential")
    assert {found[name].value for name in by_age} == {found["mitra-normal"].value}
    assert found["coale"].value is None
    assert not found["coale"].in_range


@pytest.mark.parametrize(
    ("name", "model"), [("damping", "yadava-m2"), ("survival_gain", "yadava-m6")]
)
def test_rates_that_cancel_give_the_limit(name, model):
    rate = Decimal("0.016" if name == "damping" else "-0.016")
    at, near = (
        rows(**INDIA, variance=50, years=10, **{name: rate + gap})[model].value
        for gap in (0, Decimal("1e-20"))
    )
    assert at is not None
    assert at == near


def test_models_that_lack_an_input_are_named():
    found = scenario(**INDIA)
    assert found.skipped["mitra-beta"] == "it needs variance"
    assert found.skipped["yadava-m1"] == "it needs variance and years"
    assert not {row.model for row in found.rows} & set(found.skipped)


def test_a_curve_that_cannot_exist_has_no_value():
    found = rows(**INDIA, variance=300)
    assert found["mitra-beta"].value is None
    assert "no curve" in found["mitra-beta"].reasons["value"]
    assert found["keyfitz"].measured_error is None


def test_inputs_of_no_stable_population_get_a_note():
    assert "1.61 to" in scenario(**INDIA).notes[0]
    assert "generation" in scenario(**{**INDIA, "birth_rate": "0.026", "nrr": "1.8"}).notes[0]
    assert scenario(**STILL).notes == ()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"nrr": "0.9"}, "grows has an NRR above 1"),
        ({"r": "-0.01"}, "shrinks has an NRR below 1"),
        ({"r": 0}, "is stationary has an NRR of 1"),
        ({"nrr": 1}, "contradict"),
        ({"birth_rate": "23.8"}, "write 0.0238 if it is per 1000"),
        ({"r": "1.6"}, "0.016 if it is per cent"),
        ({"birth_rate": "0.01"}, "death rate"),
        ({"nrr": "3.2"}, "72.7 years long"),
        ({"nrr": "1e900"}, "years long"),
        ({"r": "1e-900"}, "years long"),
        ({"mu": 60}, "last-age"),
        ({"variance": 0}, "variance must be positive"),
        ({"years": -1}, "years must be from 0"),
        ({"years": 5, "linear_years": 6}, "linear-years"),
        ({"e0": "nan"}, "finite"),
        ({"mu": None}, "mu must be a number"),
        ({"digits": 0}, "digits"),
        ({"path": 1, "years": 5}, "closed_form"),
    ],
)
def test_bad_inputs_are_refused_with_the_cause(change, cause):
    with pytest.raises(InputError, match=cause):
        scenario(**{**INDIA, **change})
