"""Both precise engines against an independent integrator, over the whole domain."""

import random
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
import sympy
from flint import arb, ctx

from pseudostable import Model, Survival, curve
from pseudostable.numerics.enclosures.rounding import bits_for
from pseudostable.numerics.engines.arb_engine import ArbEngine
from pseudostable.numerics.momentum import closed_forms
from pseudostable.numerics.momentum.point import enclose, stationary_moments
from pseudostable.numerics.momentum.results import CURVE_QUANTITIES
from tests.numerics.reference import LAWS, model_of, quantities, rounds_to, to_ball

ENGINES = ["arb", "mpmath"]
DIGITS = [15, 30, 100]
CORNERS = {
    "slowest decline": ("gompertz", "-1e-40", "1e4"),
    "slowest rise, as far as 1/k": ("siler", "1e-40", "2e39"),
    "peak at birth": ("gompertz", "-1000", "-15"),
    "peak just after birth": ("siler", "-1000", "-14.9"),
    "peak at mu": ("makeham", "-1000", "15"),
    "peak just before omega": ("gompertz", "-1000", "93.9"),
    "remote past": ("makeham", "-1000", "-1e4"),
    "M far below 1e-1000": ("gompertz", "-0.2", "1e4"),
    "two peaks": ("siler", "1000", "40"),
    "fast rise, remote future": ("gompertz", "1000", "1e4"),
}


def row_of(k, t, model, digits, engine="arb"):
    (row,) = curve(k, t, model=model, digits=digits, engine=engine).rows
    return row


def drawn(seed):
    """A law, its parameters, k and t, each over many orders of magnitude."""
    rng = random.Random(seed)
    law = list(LAWS)[seed % len(LAWS)]
    changes = {name: f"{float(x) * rng.uniform(0.6, 1.3):.3g}" for name, x in LAWS[law].items()}
    power = rng.choice((rng.uniform(-40, 3), rng.uniform(-3, 1)))
    k = f"{rng.choice((-1, -1, 1)) * 10**power:.2e}"
    t = f"{rng.choice((-1, 1)) * 10 ** rng.uniform(-1, 4):.3e}"
    return model_of(law, f"{rng.uniform(15, 40):.1f}", **changes), k, t


@pytest.mark.parametrize(("law", "k", "t"), CORNERS.values(), ids=CORNERS)
def test_the_corners_of_the_domain(law, k, t):
    model = model_of(law)
    truth = quantities(model, k, t, bits=220)
    for engine in ENGINES:
        row = row_of(k, t, model, 20, engine)
        assert row.certified == (engine == "arb")
        names = [name for name in CURVE_QUANTITIES if name not in row.reasons]
        assert set(row.reasons) <= {"births"}
        assert [name for name in names if not rounds_to(truth[name], getattr(row, name), 20)] == []


@pytest.mark.parametrize("seed", range(16))
def test_an_enclosure_holds_the_finer_one_and_mpmath_agrees(seed):
    model, k, t = drawn(seed)
    coarse, fine = (enclose(model, k, t, bits_for(digits)) for digits in (20, 40))
    by_mpmath = row_of(k, t, model, 20, "mpmath")
    truth = quantities(model, k, t, bits=64)
    for name in CURVE_QUANTITIES:
        assert coarse[name].contains(fine[name])
        assert truth[name].overlaps(fine[name])
        assert rounds_to(fine[name], getattr(by_mpmath, name), 20)


@pytest.mark.parametrize("digits", DIGITS)
@pytest.mark.parametrize(("k", "t"), [("-0.02", 10), ("-0.2", -500), ("-1e-6", 3), ("0.05", 40)])
def test_the_erf_form_agrees_with_quadrature(k, t, digits):
    model = model_of("rectangular")
    by_quadrature = row_of(k, t, model, digits, "mpmath")
    for name in ("M", "dM", "d2M", "mean_age", "variance"):
        by_erf = closed_forms.rectangular(name, model, Fraction(k), Fraction(t), 4000)
        assert rounds_to(by_erf, getattr(by_quadrature, name), digits)


@pytest.mark.parametrize("digits", DIGITS)
@pytest.mark.parametrize("law", ["rectangular", "gompertz"])
def test_the_derivatives_agree_with_differences_of_m(law, digits):
    model, step = model_of(law), Fraction(1, 10 ** (digits // 2 + 4))
    times = [7 - step, 7, 7 + step]
    rows = curve("-0.03", times, model=model, digits=2 * digits + 24).rows
    before, now, after = (Fraction(row.M) for row in rows)
    row = row_of("-0.03", 7, model, digits, "mpmath")
    with ctx.workprec(8 * digits):
        assert rounds_to(to_ball((after - before) / (2 * step)), row.dM, digits)
        assert rounds_to(to_ball((after - 2 * now + before) / step**2), row.d2M, digits)


def rectangular_by_erfc(k, t, order):
    """A derivative of M for mu = 30 and omega = 80, from mpmath's erfc at the current precision."""

    def momentum(time):
        z0, z_mu, z_omega = (mpmath.sqrt(-k / 60) * (a - 15 - time) for a in (0, 30, 80))
        young, old = mpmath.erfc(z0) - mpmath.erfc(z_mu), mpmath.erfc(z_mu) - mpmath.erfc(z_omega)
        return -80 * old / (young + old) / 30

    return arb(mpmath.nstr(mpmath.diff(momentum, t, order), 60))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("k", "t"), [("-0.2", -500), ("-1000", -20), ("-5", -10_000), ("-5", 15)])
def test_exponentially_small_derivatives_keep_every_digit(k, t, engine):
    row = row_of(k, t, model_of("rectangular"), 25, engine)
    assert abs(row.d2M) < Decimal("1e-30")
    with mpmath.workdps(120), ctx.workprec(400):
        assert rounds_to(rectangular_by_erfc(mpmath.mpf(k), t, 1), row.dM, 25)
        assert rounds_to(rectangular_by_erfc(mpmath.mpf(k), t, 2), row.d2M, 25)


def test_a_peak_cut_in_half_at_mu_cancels_hundreds_of_digits():
    row = row_of(-50, 15, model_of("rectangular"), 20)
    with mpmath.workdps(380), ctx.workprec(400):
        assert rounds_to(rectangular_by_erfc(mpmath.mpf(-50), 15, 2), row.d2M, 20)


@pytest.mark.parametrize("k", ["-0.02", "0.02"])
def test_a_curvature_that_symmetry_makes_zero_is_zero(k):
    row = row_of(k, 15, model_of("rectangular", omega=60), 20)
    assert (row.M, row.d2M, row.certified) == (1, 0, True)


@pytest.mark.parametrize("engine", [*ENGINES, "numpy"])
def test_constant_fertility(engine):
    row = row_of(0, 12, model_of("rectangular"), 9, engine)
    assert (row.M, row.dM, row.d2M, row.births) == (1, 0, 0, 1)
    assert (row.mean_age, row.variance_young) == (40, 75)


def test_e0_scales_the_momentum_and_nothing_else():
    own, halved = (
        row_of(-1, 3, Model(30, model_of("rectangular").survival, e0), 9) for e0 in (None, 40)
    )
    assert float(own.M / halved.M) == pytest.approx(2)
    assert own.mean_age == halved.mean_age


def test_births_past_any_exponent_are_missing_with_the_reason():
    row = row_of("-1e-40", "1e40", Model(), 5)
    assert row.births is None
    assert "too small" in row.reasons["births"]


def test_stationary_moments():
    moments = stationary_moments(model_of("rectangular"), 200)
    with ctx.workprec(400):
        for n, moment in enumerate(moments):
            assert moment.contains(arb(80) ** (n + 1) / (n + 1))
            assert moment.rel_accuracy_bits() > 190


@pytest.mark.parametrize(("mu", "order"), [("26.1", (600, 64)), ("26.2", (64, 600))])
def test_precisions_that_share_the_moments_of_l_each_have_their_bits(mu, order):
    model, k, t = model_of("makeham", mu=mu), Fraction("-0.4"), Fraction(31)
    truth = quantities(model, k, t, 700)["M"]
    for bits in order:
        found = enclose(model, k, t, bits)["M"]
        assert found.contains(truth) and found.rel_accuracy_bits() > bits - 8


def test_a_formula_that_cancels_gets_its_guard_bits_before_any_search():
    a = sympy.Symbol("a")
    plain, cancelling = (
        ArbEngine(Fraction(30), Survival.from_expression(1 - sympy.tanh(a / scale), a, 60), 64)
        for scale in (60, 1)
    )
    # At age 45 it is 2**-129, as the difference of two numbers near 1.
    assert cancelling.working_bits > 64 + 129 > plain.working_bits
