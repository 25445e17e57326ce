"""The verdicts of `check`, reached in this process so that no time limit plays a part."""

import re
from contextlib import suppress
from random import Random

import mpmath
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from pseudostable.derivations.automatic import decision, search
from pseudostable.derivations.automatic.decision import decide
from pseudostable.derivations.kernel.effort import OutOfBudget, budget
from pseudostable.derivations.kernel.terms.sign_sets import SIGNS
from tests.derivations.statements import (
    FALSE_AT_A_POINT,
    FALSE_OTHERWISE,
    TINY,
    TRUE,
    UNDECIDED,
    stated,
    x,
)
from tests.derivations.terms import may_have_sign, points, seeded, terms, value


@pytest.mark.parametrize("name", TRUE)
def test_a_true_statement_is_proved(name):
    outcome = decide(stated(*TRUE[name]))
    assert (outcome.verdict, outcome.counterexample) == ("proved", None), outcome.reason


@pytest.mark.parametrize("name", FALSE_AT_A_POINT)
def test_a_counterexample_is_one_in_mpmath_too(name):
    statement = stated(*FALSE_AT_A_POINT[name])
    outcome = decide(statement)
    assert outcome.verdict == "refuted", outcome.reason
    point = outcome.counterexample
    assert set(point) == statement.free_symbols
    assert all(sp.check_assumptions(value, against=symbol) for symbol, value in point.items())
    with mpmath.workdps(1500):
        values = [mpmath.mpmathify(sp.N(value, 1500)) for value in point.values()]
        gap = sp.lambdify(list(point), statement.lhs - statement.rhs, "mpmath")(*values)
        gap = mpmath.chop(gap, mpmath.mpf("1e-1400"))
    if statement.rel_op == "==":
        assert gap != 0
    else:
        assert mpmath.sign(gap) not in SIGNS[statement.rel_op]


@pytest.mark.parametrize("name", FALSE_OTHERWISE)
def test_a_refutation_says_what_fails(name):
    statement, words = FALSE_OTHERWISE[name]
    outcome = decide(stated(*statement))
    assert outcome.verdict == "refuted", outcome.reason
    assert words in outcome.reason
    assert outcome.counterexample is not None


@pytest.mark.parametrize("name", UNDECIDED)
def test_an_open_verdict_says_why(name):
    statement, words = UNDECIDED[name]
    outcome = decide(stated(*statement))
    assert (outcome.verdict, outcome.counterexample) == ("open", None), outcome.reason
    assert re.search(words, outcome.reason)


@pytest.fixture
def without_sampling(monkeypatch):
    """Only the kernel then stands between a false statement and `proved`."""
    monkeypatch.setattr(decision, "failure_at", lambda *arguments: None)
    monkeypatch.setattr(decision, "algebraic_zero", lambda *arguments: None)
    monkeypatch.setattr(decision, "_DEEP", range(1, 2))
    monkeypatch.setattr(search, "_fails_at_a_sample", lambda *arguments: False)
    monkeypatch.setattr(search, "_MOST_GOALS", 12)


@pytest.mark.usefixtures("without_sampling")
@pytest.mark.parametrize(
    "statement",
    [
        *FALSE_AT_A_POINT.values(),
        *(statement for statement, _ in list(FALSE_OTHERWISE.values())[:4]),
    ],
    ids=[*FALSE_AT_A_POINT, *list(FALSE_OTHERWISE)[:4]],
)
def test_a_false_statement_is_not_proved_even_if_no_counterexample_is_seen(statement):
    assert decide(stated(*statement)).verdict == "open"


@pytest.mark.parametrize("seed", range(4))
def test_a_square_is_positive_only_if_it_is_lifted(seed):
    random = Random(seed)
    root = sp.Rational(random.randint(-(10**9), 10**9), random.randint(1, 10**6))
    square = sp.expand((x - root) ** 2 * (x**2 + random.randint(1, 9)))
    assert decide(stated(square, ">=", 0)).verdict == "proved"
    assert decide(stated(square + TINY, ">", 0)).verdict == "proved"
    assert decide(stated(square, ">", 0)).counterexample == {x: root}
    assert decide(stated(square, ">=", TINY)).verdict == "refuted"


@pytest.mark.parametrize("seed", range(4))
def test_an_integral_across_a_pole_is_not_the_increase_of_its_antiderivative(seed):
    random = Random(seed)
    pole, order = sp.Rational(random.randint(1, 999), 1000), random.randint(2, 5)
    integrand, primitive = (x - pole) ** -order, (x - pole) ** (1 - order) / (1 - order)
    for start, verdict in ((0, "refuted"), (1, "proved")):
        increase = primitive.subs(x, 2) - primitive.subs(x, start)
        assert (
            decide(stated(sp.Integral(integrand, (x, start, 2)), "==", increase)).verdict == verdict
        )


@pytest.mark.parametrize("seed", range(4))
def test_the_ratio_of_the_slopes_is_the_limit_only_for_zero_over_zero(seed):
    top, bottom, shift = map(sp.Integer, Random(seed).sample(range(2, 30), 3))
    for lift, verdict in ((0, "proved"), (shift, "refuted"), (TINY, "refuted")):
        quotient = (sp.sin(top * x) + lift) / (sp.exp(bottom * x) - 1 + lift)
        assert decide(stated(sp.Limit(quotient, x, 0, "+-"), "==", top / bottom)).verdict == verdict


def test_verdicts_on_random_inequalities_agree_with_mpmath(monkeypatch):
    monkeypatch.setattr(search, "_MOST_GOALS", 12)
    verdicts = set()

    @seeded(50)
    @given(terms(2), st.sampled_from([">", ">=", "!="]), points(20))
    def holds(expr, op, candidates):
        with suppress(OutOfBudget, OverflowError), budget(100_000):
            outcome = decide(stated(expr, op, 0))
            verdicts.add(outcome.verdict)
            if outcome.verdict == "proved":
                assert all(may_have_sign(value(expr, at), SIGNS[op]) for at in candidates)
            elif outcome.verdict == "refuted":
                at = {name: sp.N(number, 70) for name, number in outcome.counterexample.items()}
                assert may_have_sign(value(expr, at), {-1, 0, 1} - SIGNS[op])

    holds()
    assert verdicts >= {"proved", "refuted"}
