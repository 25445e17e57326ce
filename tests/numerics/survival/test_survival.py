from fractions import Fraction

import mpmath
import pytest
import sympy as sp
from sympy import Rational, exp

from pseudostable import InputError, Model, Survival, curve, evaluate, table

a = sp.Symbol("a")
CURVES = {
    "linear": 1 - a / 100,
    "flat at both ends": sp.cos(sp.pi * a / 200) ** 2,
    "expanded": sp.expand((1 - a / 100) ** 4),
    "root at omega": sp.sqrt(1 - a / 100),
    "root at birth": exp(-((a / 80) ** Rational(5, 2))),
    "log-logistic": 1 / (1 + (a / 75) ** 8),
    "hyperbolic": 1 - sp.tanh(a / 60),
    "arctangent": 1 - 2 * sp.atan(a / 50) / sp.pi,
    "pieces": sp.Piecewise((1, a < 20), (exp((20 - a) / 50), a < 50), (Rational(1, 4), True)),
    "kink": sp.Min(1, 2 - a / 50),
}
# It has no value at 40, and falls to 1/2 on the way there.
FLATTENS_AT_40 = (1 + exp(-a / (40 - a))) / 2


@pytest.mark.parametrize("expr", CURVES.values(), ids=CURVES)
def test_any_curve_on_every_engine(expr):
    l = sp.lambdify(a, expr, "mpmath")
    with mpmath.workdps(25):
        ages = [0, 20, 25, 50, 100]

        def g(age):
            return mpmath.exp(-age * (age - 45) / 2500)

        young, everyone = mpmath.quad(g, ages[:3]), mpmath.quad(lambda x: g(x) * l(x), ages)
        truth = float(mpmath.quad(l, ages) / 25 * young / everyone)
    model = Model(25, Survival.from_expression(expr, a, 100))
    assert evaluate(-0.02, 10, model=model)["M"] == pytest.approx(truth, rel=1e-12)
    for engine in ("arb", "mpmath"):
        (row,) = curve(-0.02, 10, model=model, digits=12, engine=engine).rows
        assert f"{row.M:.11f}" == f"{truth:.11f}"


def test_the_papers_law_as_an_expression():
    exact = exp(-(exp(Rational(11, 100) * a) - 1) / 11000)
    model = Model(30, Survival.from_expression(exact, a, 109))
    assert table(-0.02, model=model, digits=30).rows == table(-0.02, digits=30).rows


def test_floats_that_sympy_has_rounded_still_start_at_one():
    typed = exp(-1e-5 / 0.11 * (exp(0.11 * a) - 1))
    model = Model(30, Survival.from_expression(typed, a, 109))
    assert table(-0.02, model=model).rows == table(-0.02).rows


def test_the_constant_one_is_rectangular():
    assert Survival.from_expression(1, a, Fraction(161, 2)).is_rectangular


@pytest.mark.parametrize(
    ("expr", "cause"),
    [
        ("1 - a/100", "SymPy expression"),
        (exp(-a * sp.Symbol("b")), "symbol b"),
        (exp(-a) / 2, "must be 1"),
        (exp(-a) * (1 - Rational(1, 10**40)), "must be 1"),
        (1 + a, "never rise"),
        (exp(-a / 50) + a * exp(-(10**8) * (a - 40) ** 2) / 10**6, "never rise"),
        (sp.Piecewise((1 - a / 100, a < 20), (1, True)), "jumps up at age 20"),
        (sp.Piecewise((FLATTENS_AT_40, a < 40), (Rational(9, 10), True)), "jumps up at age 40"),
        (1 - a / 50, "positive below omega"),
        (sp.Max(0, 1 - a / 90), "positive below omega"),
        (sp.sqrt(1 - a / 40), "not a real number"),
        (1 - a / (40 - a), "never to rise near age 40"),
        (sp.Piecewise((1, a < 20)), "no value"),
        (sp.Piecewise((1, a < sp.pi), (Rational(1, 2), True)), "rational ages"),
        (sp.Function("f")(a), "cannot have f"),
        (sp.nan, "cannot have nan"),
    ],
)
def test_what_is_no_survival_curve_is_refused(expr, cause):
    with pytest.raises(InputError, match=cause):
        Survival.from_expression(expr, a, 100)


def test_a_piece_may_go_on_from_the_limit_of_the_one_before():
    joined = sp.Piecewise((FLATTENS_AT_40, a < 40), (Rational(1, 2), True))
    assert len(Survival.from_expression(joined, a, 100).pieces) == 2


def test_a_negative_death_rate_is_refused():
    with pytest.raises(InputError, match="alpha must not be negative"):
        Survival.law("gompertz", alpha=-1, beta=1, omega=9)


def test_a_stretch_is_flat_where_its_linear_terms_cancel():
    hazard = (a + abs(a - 60) - 60) / 60 + (sp.E - 2) * sp.Heaviside(a - 30)
    model = Model(25, Survival.from_expression(exp(-hazard), a, 100))
    area = 30 + 30 * exp(2 - sp.E) * (2 - exp(Rational(-4, 3)))
    assert float(curve(-0.02, 0, model=model, digits=10).e0) == pytest.approx(float(area))


def test_a_flat_stretch_that_balls_cannot_show_is_refused():
    with pytest.raises(InputError, match="could not be shown never to rise"):
        Survival.from_expression(sp.sin(a) ** 2 + sp.cos(a) ** 2, a, 100)
