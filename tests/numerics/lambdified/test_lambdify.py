"""The plain mpmath functions, held to Arb's enclosures."""

import inspect
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from flint import arb, ctx
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mpf

import pseudostable as ps
from pseudostable import InputError, Model, lambdify
from pseudostable.numerics.momentum.point import enclose
from tests.numerics.formulas.written import seeded
from tests.numerics.reference import LAWS, model_of

CHILE = {"b": "0.0334", "r": "0.0235", "e0": "62.7", "R0": "1.95", "mu": "29.1", "A": 10}


def sizes(least, most):
    """Of either sign, from 10**least to 10**(most + 1)."""
    parts = st.sampled_from([-1, 1]), st.integers(100, 999), st.integers(least, most)
    return st.builds(lambda sign, x, power: sign * x * Fraction(10) ** (power - 2), *parts)


def held_to_arb(name, model, k, t):
    """To within one unit of the last bit."""
    bits = mpmath.mp.prec
    negative, mantissa, exponent, _ = lambdify(name, model=model)(k, t)._mpf_
    assert mpmath.mp.prec == bits
    balls = (enclose(model, k, t, bits + extra)[name] for extra in (64, 512))
    truth = next(ball for ball in balls if ball.rel_accuracy_bits() > bits + 8)
    with ctx.workprec(2 * bits):
        return abs(arb(((-1) ** negative * mantissa, exponent)) / truth - 1) < arb((1, 1 - bits))


@pytest.mark.parametrize(("digits", "examples"), [(15, 24), (30, 12), (100, 4)])
def test_the_functions_lie_in_arbs_enclosures(digits, examples):
    @seeded(examples)
    @given(st.sampled_from(sorted(LAWS)), sizes(-30, -4) | sizes(-3, -1), sizes(-1, 3))
    def holds(law, k, t):
        with mpmath.workdps(digits):
            assert [x for x in ("M", "dM", "d2M") if not held_to_arb(x, model_of(law), k, t)] == []

    holds()


@pytest.mark.parametrize(
    ("name", "law", "k", "t"),
    [
        ("dM", "rectangular", "-0.2", "-5000"),
        ("d2M", "gompertz", "-1e-30", "3"),
        ("M", "gompertz", "-0.2", "1e4"),
        ("dM", "gompertz", "-0.02", "-1e12"),
        *((name, "siler", "-0.02", "10") for name in ("births", "mean_age", "variance_young")),
    ],
)
def test_the_tails_and_the_other_quantities(name, law, k, t):
    with mpmath.workdps(30):
        assert held_to_arb(name, model_of(law), k, t)


def test_it_follows_the_precision_of_each_call():
    momentum, truth = lambdify("M"), ps.curve("-0.02", 10, digits=70).rows[0].M
    for digits in (40, 5, 60):
        with mpmath.workdps(digits):
            assert momentum("-0.02", 10) == mpf(str(truth))


def test_every_kind_of_number_means_what_it_says():
    momentum = lambdify("M")
    assert inspect.isfunction(momentum)
    assert str(inspect.signature(momentum)) == "(k, t)"
    with mpmath.workdps(40):
        rates = (-0.02, "-0.02", Fraction(-1, 50), Decimal("-0.02"))
        assert {momentum(k, t=mpf(10)) for k in rates} == {momentum("-2e-2", 10)}
        assert momentum(mpf(-0.02), 10) == momentum(Fraction(-0.02), 10) != momentum(-0.02, 10)
    assert (momentum(0, 3), lambdify("dM")(0, 3)) == (1, 0)
    assert type(momentum(-1, 1)) is mpf


@pytest.mark.parametrize("bad", [mpmath.nan, mpmath.inf, mpmath.mpc(1, 1), "x", mpf("1e-9999")])
def test_what_is_no_time(bad):
    with pytest.raises(InputError, match=r"^t "):
        lambdify("M")(-0.02, bad)


def test_findroot_diff_and_quad():
    momentum, slope, bend = map(lambdify, ("M", "dM", "d2M"))
    (row,) = ps.table("-0.02", digits=30).rows
    with mpmath.workdps(20):
        neutral = mpmath.findroot(lambda t: momentum("-0.02", t) - 1, 20)
        assert mpmath.almosteq(neutral, mpf(str(row.neutral_time)))
        inflection = mpmath.findroot(lambda t: bend("-0.02", t), 10)
        assert mpmath.almosteq(inflection, mpf(str(row.inflection_time)))
        assert mpmath.almosteq(mpmath.diff(lambda t: momentum(-0.02, t), 5, 2), bend(-0.02, 5))
    rise = mpmath.quad(lambda t: slope(-0.02, t), [0, 20])
    assert mpmath.almosteq(rise, momentum(-0.02, 20) - momentum(-0.02, 0), 1e-14)


def test_the_erf_form_takes_only_the_ages_of_the_model():
    with mpmath.workdps(60):
        z = [mpmath.erf(mpmath.sqrt(mpf("0.02") / 60) * (age - 25)) for age in (0, 30, 109)]
        truth = 109 * (z[1] - z[0]) / (z[2] - z[0]) / 30
    assert lambdify("M_rectangular")(-0.02, 10) == +truth


@pytest.mark.xdist_group("audit")
def test_the_limits_are_those_of_the_engines():
    near = ps.table(["-1e-30", "-2e-30"], digits=60).rows
    with mpmath.workdps(70):
        first, second = (mpf(str(row.neutral_time)) for row in near)
        slope = (first - second) * mpf("1e30")
    assert (lambdify("neutral_time_limit")(), lambdify("neutral_time_slope")()) == (+first, +slope)
    assert lambdify("neutral_time_slope", model=model_of("rectangular", omega=60))() == 0
    for t in (-20, 5, 15, 16):
        abrupt = lambdify("M")("-1e40", t)
        assert mpmath.almosteq(lambdify("M_abrupt_limit")(t), abrupt)
    with pytest.raises(InputError, match="e0 is not set"):
        lambdify("neutral_time_limit", model=Model(e0=70))
    with pytest.raises(InputError, match="only where e0 > mu"):
        lambdify("neutral_time_limit", model=Model(mu=90))()


@pytest.mark.xdist_group("audit")
@pytest.mark.parametrize(("r", "nrr"), [("0.0235", "1.95"), ("1e-30", 1 + Fraction(29, 10**30))])
def test_the_classical_formulas_are_those_of_a_scenario(r, nrr):
    inputs = {"birth_rate": "0.0334", "e0": "62.7", "nrr": nrr, "mu": "29.1", "years": 10}
    rows = {row.model: row.value for row in ps.scenario(**inputs, r=r, digits=30).rows}
    for name in ("keyfitz", "frauenthal", "ryder", "kulkarni-linear", "kulkarni-exponential"):
        function = lambdify(name)
        values = {
            x: (CHILE | {"r": r, "R0": nrr})[x] for x in inspect.signature(function).parameters
        }
        assert function(**values) == mpf(str(rows[name]))


@pytest.mark.xdist_group("audit")
def test_refusals_name_the_cause():
    keyfitz = lambdify("keyfitz")
    with pytest.raises(InputError, match=r"only where Ne\(r, 0\)"):
        keyfitz(0.03, 0, 60, 2, 30)
    with pytest.raises(InputError, match="only where b > 0"):
        keyfitz(-0.03, 0.02, 60, 2, 30)
    with pytest.raises(TypeError, match=r"keyfitz\(b, r, e0, R0, mu\)"):
        keyfitz(1)
    with pytest.raises(InputError, match="arbitrary functions H and phi_star"):
        lambdify("preston-guillot")
    with pytest.raises(InputError, match="must be a Model"):
        lambdify("M", model="gompertz")
