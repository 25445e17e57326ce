"""Neutral times, inflection times and zeros: each must be where an independent M changes sign."""

from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import pytest
from flint import ctx

from pseudostable import InputError, Model, table, zeros
from pseudostable.numerics.momentum.inflection_time import inflection_time
from pseudostable.numerics.momentum.neutral_time import neutral_time
from tests.numerics.reference import changes_sign, model_of, quantities


def reference(model, k, name, level=0, bits=160):
    def function(t):
        with ctx.workprec(bits + 60):
            return quantities(model, k, t, bits)[name] - level

    return function


@pytest.mark.parametrize(
    ("law", "k"),
    [
        ("gompertz", "-1e-40"),
        ("gompertz", "0.02"),
        ("makeham", "-30"),
        ("siler", "-0.03"),
        ("siler", "1000"),
        ("rectangular", "1e-9"),
    ],
)
def test_both_times_on_both_engines(law, k):
    model = model_of(law)
    by_arb, by_mpmath = (
        table(k, model=model, digits=16, engine=e).rows[0] for e in ("arb", "mpmath")
    )
    assert changes_sign(reference(model, k, "M", 1, bits=240), by_arb.neutral_time)
    assert changes_sign(reference(model, k, "d2M"), by_arb.inflection_time)
    assert by_mpmath.neutral_time == by_arb.neutral_time
    assert by_mpmath.inflection_time == by_arb.inflection_time


@pytest.mark.parametrize("find", [neutral_time, inflection_time])
def test_a_finer_ball_lies_in_the_coarser(find):
    coarse, fine = (
        find(model_of("siler"), Fraction("-0.01")).to_digits(digits) for digits in (20, 200)
    )
    assert coarse.contains(fine)
    assert fine.rel_accuracy_bits() > 200 * 3.32


@pytest.mark.parametrize("k", ["-1000", "-0.02", "0.5"])
def test_symmetry_puts_both_times_at_half_of_mu(k):
    (row,) = table(k, model=model_of("rectangular", omega=60), digits=30).rows
    assert row.neutral_time == row.inflection_time == 15


def test_the_inflection_is_the_steepest_of_several():
    model = model_of("siler")
    bends = [zero.t for zero in zeros(-8, -20, 20, model=model) if zero.quantity == "d2M"]
    assert len(bends) > 2
    steepest = min(bends, key=lambda t: quantities(model, -8, t, 64)["dM"].mid())
    assert table(-8, model=model).rows[0].inflection_time == steepest


@pytest.mark.parametrize(
    ("model", "k", "reason"),
    [
        (Model(), 0, "the same at all times"),
        (Model(e0=20), "-0.02", "stays below 1, even at its peak at t = -623.01"),
        (Model(e0="29.9999"), "-0.02", "M = 1 twice"),
        (Model(30, model_of("rectangular").survival, 30), "-0.02", "stays below 1"),
    ],
)
def test_a_missing_neutral_time_says_why(model, k, reason):
    (row,) = table(k, model=model).rows
    assert row.neutral_time is None
    assert reason in row.reasons["neutral_time"]


def test_with_e0_equal_to_mu_the_overshoot_gives_a_neutral_time():
    model = Model(e0=30)
    time = table("-0.02", model=model).rows[0].neutral_time
    assert changes_sign(reference(model, "-0.02", "M", 1), time)


@pytest.mark.parametrize(
    ("model", "k", "first", "last"),
    [
        (model_of("siler"), "-0.5", -100, 60),
        (model_of("makeham"), "0.05", -100, 700),
        # The derivatives are then differences of terms 1e25 times their size.
        (model_of("gompertz", alpha="1e-25"), "-0.5", -300, 60),
    ],
)
def test_zeros_are_real_and_none_is_missed(model, k, first, last):
    found = zeros(k, first, last, model=model, digits=8)
    assert {zero.status for zero in found} == {"unique"}
    for zero in found:
        assert zero.low <= zero.t <= zero.high
        assert changes_sign(reference(model, k, zero.quantity), zero.t)
    grid = [Fraction(first) + Fraction(last - first, 12) * i for i in range(13)]
    sampled = [(t, quantities(model, k, t, 128)) for t in grid]
    for name in ("dM", "d2M"):
        for (start, before), (end, after) in pairwise(sampled):
            inside = [z for z in found if z.quantity == name and start < Fraction(z.t) < end]
            assert len(inside) % 2 == ((before[name] > 0) != (after[name] > 0))


def test_a_zero_just_outside_the_range_is_left_out():
    assert zeros("-0.02", "10.26973538124", 11) == ()
    assert [zero.t for zero in zeros("-0.02", "10.26973538123", 11, digits=3)] == [Decimal("10.3")]


def test_a_zero_on_the_end_of_the_range_is_undecided():
    (zero,) = zeros("-0.02", 15, 20, model=model_of("rectangular", omega=60))
    assert (zero.status, zero.t, zero.low) == ("undecided", None, 15)


@pytest.mark.parametrize(("k", "first", "last"), [(0, 0, 1), (-1, 5, 5), (-1, 5, 0), (-1, 0, 1e9)])
def test_a_senseless_search_is_refused(k, first, last):
    with pytest.raises(InputError):
        zeros(k, first, last)
