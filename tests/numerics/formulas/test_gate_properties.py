"""What passes the gate has the value that mpmath gives it. The rest is refused by name.

PROPERTY_SCALE=100 draws a hundred times as many examples.
"""

from fractions import Fraction
from itertools import pairwise

import pytest
import sympy as sp
from hypothesis import event, given
from hypothesis import strategies as st

from pseudostable import InputError, Model, Survival, closed_form, curve
from pseudostable.numerics.enclosures.balls import BALLS, ball, precision
from pseudostable.numerics.survival.pieces import evaluate
from tests.numerics.formulas import written
from tests.numerics.formulas.written import as_mpf, built, mostly, mp, numbers, seeded, value_of

DECLARED = [{}, {"real": True}, {"positive": True}, {"nonnegative": True}, {"complex": True}]
UNFIT = [{"integer": True}, {"negative": True}, {"imaginary": True}, {"rational": True}]
FALLING = [lambda u: sp.exp(-u), lambda u: 1 / (1 + u), lambda u: 1 - u / 20, sp.erfc]
FALLING += [lambda u: (1 + u) ** -1.5, lambda u: sp.exp(0.3 - 0.3 * sp.exp(u / 4))]


def with_variable(name, terms):
    declared = mostly(st.sampled_from(DECLARED), st.sampled_from(UNFIT))
    symbols = declared.map(lambda facts: sp.Symbol(name, **facts))
    return symbols.flatmap(lambda x: st.tuples(terms(x), st.just(x)))


def curves(a):
    hazards = written.rising(a, numbers(20, 36, "49/2", 60, "641/10", 130))
    return built(lambda fall, u: fall(u), st.sampled_from(FALLING), hazards)


def accepted(function, *arguments):
    try:
        found = function(*arguments)
    except InputError as refusal:
        assert len(str(refusal).split()) > 3
        event("refused")
        return None
    event("accepted")
    return found


@seeded(120)
@given(with_variable("a", curves))
def test_a_survival_curve_is_the_one_that_was_written(drawn):
    expr, a = drawn
    if (survival := accepted(Survival.from_expression, expr, a, 100)) is None:
        return
    ages = [Fraction(100 * n, 41) + Fraction(1, 997) for n in range(41)]
    ages += [x + side * Fraction(1, 10**9) for _, x, _ in survival.pieces[:-1] for side in (-1, 1)]
    truths = [value_of(expr, {a: as_mpf(age)}) for age in sorted(ages)]
    assert all(1 + 1e-12 >= x >= y - 1e-12 and y > 0 for x, y in pairwise(truths))
    with precision(200):
        for age, truth in zip(sorted(ages), truths, strict=True):
            (formula,) = (formula for start, end, formula in survival.pieces if start <= age < end)
            assert float(evaluate(formula, BALLS, ball(age))) == pytest.approx(truth, 1e-11, 1e-30)


@st.composite
def splines(draw):
    inner = draw(st.sets(st.integers(1, 999), min_size=1, max_size=5))
    ages = [0, *(Fraction(n, 10) for n in sorted(inner)), 100]
    alive = draw(st.lists(st.integers(1, 1000), min_size=len(inner), max_size=len(inner)))
    last = draw(st.sampled_from([0, min(alive), 1]))
    return ages, [Fraction(n, 1000) for n in (1000, *sorted(alive, reverse=True), last)]


@seeded(12)
@given(splines())
def test_a_spline_with_float_knots_has_the_area_of_its_trapezoids(knots):
    a, (ages, alive) = sp.Symbol("a"), knots
    spline = sp.interpolating_spline(1, a, [*map(float, ages)], [*map(float, alive)])
    area = sum(
        (x1 - x0) * (y0 + y1) / 2 for (x0, y0), (x1, y1) in pairwise(zip(*knots, strict=True))
    )
    e0 = curve(0, 0, model=Model(30, Survival.from_expression(spline, a, 100)), digits=20).e0
    assert float(e0) == pytest.approx(area, rel=1e-12)


def paths(t):
    return built(lambda u: 1 - u / 9, written.rising(t, numbers(4, "13/2", "20/3", 16)))


@pytest.mark.xdist_group("audit")
@seeded(12)
@given(with_variable("t", paths))
def test_a_closed_form_is_the_integral_of_the_path_that_was_written(drawn):
    path, t = drawn
    if (found := accepted(closed_form, path, t)) is None:
        return
    given = {"b": "1/30", "r": "1/40", "e0": 60, "R0": 2, "mu": 29, "A": 50}
    point = {sp.Symbol(name): sp.Rational(value) for name, value in given.items()}
    if not all(condition.subs(point) for condition in found.conditions):
        return
    b, r, e0, nrr, mu, years = map(as_mpf, point.values())
    # Every place where one of these paths can change its formula.
    cuts = {as_mpf(c) * n / 2 for c in (4, "13/2", "20/3", 16) for n in (1, 2, 3)}
    cuts |= {mp.sqrt(as_mpf(c)) for c in (4, "13/2", "20/3", 16)}
    with mp.workdps(15):
        births, error = mp.quad(
            lambda x: mp.exp(r * x) * value_of(path, {t: x}), [0, *sorted(cuts), years], error=True
        )
    if error < 1e-10 and isinstance(births, mp.mpf):
        event("compared")
        truth = b * e0 / (mu * r) * (1 - mp.exp(r * years) / nrr + r * births)
        assert complex(found.formula.subs(point).evalf(15)) == pytest.approx(truth, rel=1e-8)
