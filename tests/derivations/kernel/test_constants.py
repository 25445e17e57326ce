"""No verdict and no digit rests on the digits that SymPy takes a constant to have."""

from decimal import Decimal

import pytest
from sympy import (
    Abs,
    E,
    Integral,
    Max,
    Pow,
    Rational,
    Symbol,
    acos,
    acosh,
    asin,
    atan,
    cos,
    cosh,
    erf,
    exp,
    expint,
    log,
    pi,
    sin,
    sqrt,
    symbols,
    tanh,
    uppergamma,
)

from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.proof.steps import establish
from pseudostable.derivations.kernel.rules import algebra, limit_laws, sign
from pseudostable.derivations.kernel.statements.forms import Approach, Relation, Tends, equal
from pseudostable.derivations.kernel.terms.balls import enclose
from pseudostable.derivations.kernel.terms.calculus import substitute
from pseudostable.derivations.kernel.terms.named import define
from pseudostable.numerics.errors import InputError
from pseudostable.numerics.formulas.evaluator import Evaluator

x, y = symbols("x y", real=True)
q = Symbol("q", nonnegative=True)
SPECK = (sqrt(10**400 + 1) - 10**200) ** 2
"""About 2.5e-401, which SymPy takes for 7.9e320."""


@pytest.mark.parametrize(
    "value",
    [SPECK - 1, (q + 1) * SPECK - 1, Rational(1, 2) - 1 / (q + SPECK + 1), log(q + SPECK)],
    ids=["constant", "product", "quotient", "logarithm"],
)
def test_a_sign_from_lost_digits_makes_no_fact(value):
    assert value.is_positive, "SymPy's mistake: the value is negative at q = 0"
    with pytest.raises(Refusal, match="misjudge"):
        establish(Relation(Abs(x), ">=", 0), sign, ()).at({x: value})


@pytest.mark.parametrize("value", [sqrt(2) - 1, q * pi + 1, log(q + E), q + pi - 3])
def test_a_sign_that_enclosures_confirm_is_used(value):
    fact = establish(Relation(Abs(x), ">=", 0), sign, ())
    assert fact.at({x: value}).relation.lhs == value


def test_an_absolute_value_is_not_given_negative_digits():
    size = Abs((sqrt(x**2 + 1) - x) ** 2 - y)
    value = Evaluator(establish(equal(size, size), algebra, ()))
    assert value(x=0, y=3, digits=3) == Decimal("2.00")
    with pytest.raises(InputError, match="misjudge"):
        value(x=10**200, y=1)


def test_the_branch_of_an_inverse_is_not_chosen_from_lost_digits():
    angle = 2 * 10**30 * log(1 + pi / 10**30)  # Just under 2π, and 0 to SymPy.
    with pytest.raises(Refusal, match="not shown to be"):
        establish(Tends(acos(cos(angle + x)), Approach(x, 0, 1), angle), limit_laws, ())
    assert abs(enclose(substitute(acos(cos(x)), {x: angle}), {}, 512)) < 1e-28


@pytest.mark.parametrize("in_range", [False, True])
def test_an_integral_is_not_taken_for_zero_from_lost_digits(in_range):
    t, low, high = Symbol("t", real=True), log(1 + E / 10**30), log(1 + pi / 10**30)
    scale, ends = (1, (low, high)) if in_range else (high - low, (0, 1))
    positive = Integral(scale * exp(t * y), (t, *ends))
    assert positive.is_zero, "SymPy's mistake"
    with pytest.raises(Refusal, match="misjudge"):
        substitute(atan(x), {x: positive})


LARGER, SMALLER = log(1 + pi / 10**30), Rational(1, 10**40)
"""About 3e-30 and 1e-40. SymPy takes the first for 0."""
SHARE = LARGER / (q + 1) - SMALLER / (q + 1)
HALF = Rational(1, 2)


def test_a_size_is_not_made_negative_by_a_constant_that_sympy_takes_out():
    size = define("size", (x,), lambda: Abs(x))
    assert establish(Relation(size(SHARE), ">=", 0), sign, ())
    with pytest.raises(Refusal):
        establish(Relation(size(SHARE), "<", 0), sign, ())


def _larger_of(offset):
    return Max(offset - LARGER, offset - SMALLER, evaluate=False)


@pytest.mark.parametrize(
    ("outer", "value", "expected"),
    [
        (Abs(x), SHARE, (LARGER - SMALLER) / 2),
        (Abs(x), y + _larger_of(-q), SMALLER),
        (sqrt(x), (pi / (q + 1) - 3 / (q + 1)) ** 2, (pi - 3) / 2),
    ],
    ids=["quotient", "maximum", "root"],
)
def test_a_term_keeps_its_value_where_sympy_would_regroup_it(outer, value, expected):
    found = enclose(substitute(outer, {x: value}), {q: Rational(1), y: Rational(1)}, 512)
    assert abs(found / enclose(expected, {}, 512) - 1) < 1e-12


@pytest.mark.parametrize(
    ("outer", "value"),
    [
        (exp(x / 2), log(SHARE**2)),
        (exp(2 * x), log(q + _larger_of(2 * log(2)))),
        (cos(asin(x, evaluate=False), evaluate=False), sqrt(1 - SHARE**2)),
        (sin(atan(x, evaluate=False), evaluate=False), sqrt(SHARE**2 - 1)),
        (acosh(x), cosh(1 + _larger_of(-3 - pi), evaluate=False)),
    ],
    ids=["power", "joined logarithms", "asin", "atan", "acosh"],
)
def test_a_term_that_sympy_would_regroup_later_is_refused(outer, value):
    with pytest.raises(Refusal, match="misjudge"):
        substitute(outer, {x: value})


def test_a_root_that_sympy_would_regroup_is_refused_if_it_is_given_whole():
    with pytest.raises(Refusal, match="misjudge"):
        establish(Relation(0, ">", Pow(SHARE**2, HALF, evaluate=False)), sign, ())


p, r = symbols("p r", positive=True)
GAP = LARGER**2 / p - SMALLER**2 / p
"""Positive. SymPy's joining of logarithms leaves it as it is, and its root of GAP**2 is -GAP."""
MULTIPLE = LARGER**2 * p - SMALLER**2 * p
SPREAD = Abs(MULTIPLE, evaluate=False)


def _at(body, value):
    return define("value", (r,), lambda: body, given=(p,))(value)


@pytest.mark.parametrize(
    ("left", "wrong"),
    [
        (_at(r ** (log(GAP**2) / 2), E), -GAP),
        (_at(r ** (log(GAP**2) / 4), exp(2)), -GAP),
        (_at(sqrt(r), exp(log(GAP**2), evaluate=False)), -GAP),
        (_at(r ** (log(GAP**2) / (2 * log(2))), 2), -GAP),
        (_at(r ** (SPREAD / log(2)), 2), exp(-MULTIPLE)),
        (cosh(log(GAP**2) / 2), -(GAP + 1 / GAP) / 2),
        (tanh(log(GAP**2) / 4), (GAP + 1) / (GAP - 1)),
        (
            expint(3 * HALF, GAP**2, evaluate=False),
            -GAP * uppergamma(-HALF, GAP**2, evaluate=False),
        ),
    ],
    ids=[
        *("base e", "base exp", "root of exp"),
        *("log of base", "size over log of base", "cosh", "tanh", "expint"),
    ],
)
def test_a_power_that_is_formed_later_is_not_given_the_wrong_sign(left, wrong):
    known = Relation(GAP**2, ">", 0), Relation(GAP, "!=", 1)
    with pytest.raises(Refusal, match="misjudge"):
        establish(equal(left, wrong), algebra, known)


@pytest.mark.parametrize("inner", [exp(p * log(GAP**2)), (2 * GAP**2) ** p], ids=["exp", "power"])
def test_a_root_that_two_exponents_make_is_refused(inner):
    with pytest.raises(Refusal, match="misjudge"):
        substitute(r ** (1 / (2 * p)), {r: inner})


def test_the_slope_of_erf_is_not_given_the_wrong_sign():
    with pytest.raises(Refusal, match="misjudge"):
        substitute(erf(x), {x: sqrt(-log(GAP**2) / 2)})


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (_at(r ** (log(p + pi) / 2), E), sqrt(p + pi)),
        (_at(r ** (p / log(2)), 2), exp(p)),
        (cosh(log(p + 10**6) / 2), (p + 10**6 + 1) / (2 * sqrt(p + 10**6))),
    ],
)
def test_a_power_that_is_formed_later_keeps_its_value(left, right):
    assert establish(equal(left, right), algebra, ())


def test_an_evaluator_takes_a_rate_that_sympy_has_no_digits_for():
    term = sqrt(log(1 + r)) + Integral(exp(-x * log(1 + r) / pi - x**2 * r), (x, 0, 1))
    value = Evaluator(establish(equal(term, term), algebra, ()))
    assert value(r="1e-30", digits=20) == Decimal("1.0000000000000010000")


CLOSE = sqrt(10**400 + 1), 10**200
"""SymPy has the right digits for each, and none for their difference."""


@pytest.mark.parametrize("outer", [sqrt(x), exp(x), atan(x), erf(x), p**x], ids=str)
@pytest.mark.parametrize(
    "value",
    [
        SHARE**2,
        (LARGER * exp(y) - SMALLER * exp(y)) ** 3,
        y * acos(1 - Rational(1, 10**30)) - y * SMALLER,
        y / p**2 - y * (CLOSE[0] / p - CLOSE[1] / p) ** 2,
    ],
    ids=["square", "cube", "acos", "difference"],
)
def test_no_function_takes_a_constant_with_wrong_digits(outer, value):
    with pytest.raises(Refusal, match="misjudge"):
        substitute(outer, {x: value})
