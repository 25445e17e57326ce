"""Derivations: what a step keeps, and what a failure says."""

from fractions import Fraction
from types import SimpleNamespace

import pytest
from sympy import Eq, Rational, Symbol, exp, log, symbols

from pseudostable.derivations.kernel import rules
from pseudostable.derivations.kernel.proof.steps import Proof, StepFailure, check_step, derivation
from pseudostable.derivations.kernel.rules import algebra, sign
from pseudostable.derivations.kernel.signs.context import Context
from pseudostable.derivations.kernel.statements.forms import (
    Approach,
    ForAll,
    Relation,
    Tends,
    chain,
    equal,
)
from pseudostable.derivations.kernel.terms.named import arbitrary, define

x, y = symbols("x y", real=True)


def failure_of(statement, rule, *assumptions):
    proof = Proof("demo")
    proof.assume(*assumptions)
    with pytest.raises(StepFailure) as caught:
        proof.step("the slip", statement, rule)
    return caught.value


def test_a_failure_has_the_name_the_residual_and_a_counterexample():
    failure = failure_of(equal((x + y) ** 2, x**2 + y**2), algebra, x > 5)
    assert failure.residual == 2 * x * y
    at = {
        symbol: Fraction(value.p, value.q) for symbol, value in failure.counterexample.point.items()
    }
    assert at[x] > 5
    assert float(failure.counterexample.gap.real) == pytest.approx(2 * at[x] * at[y])
    assert at[y] != 0
    for part in ("demo: the slip", "residual: 2*x*y", f"x = {at[x]}"):
        assert part in str(failure)


def test_an_error_of_1e_300_gets_a_counterexample():
    failure = failure_of(equal(exp(x) * (1 + exp(-x)), exp(x) + 1 + Rational(1, 10**300)), algebra)
    assert float(failure.counterexample.gap.real) == pytest.approx(-1e-300, abs=0, rel=1e-9)


def test_a_true_step_under_the_wrong_rule_has_no_counterexample():
    failure = failure_of(Relation(exp(x), ">=", 1 + x), algebra)
    assert failure.counterexample is None
    assert "may be true" in str(failure)


def test_a_failure_says_which_cited_fact_did_not_apply():
    proof = Proof("demo")
    with proof.suppose(x > 1):
        large = proof.step("large", Relation(x**3, ">", 1), sign)
    with pytest.raises(StepFailure, match="'large' needs x > 1"):
        proof.step("always", Relation(x**3, ">", 1), sign, large)


def test_sampling_catches_a_rule_that_is_at_fault():
    lenient = SimpleNamespace(name="lenient", check=lambda statement, context: None)
    with pytest.raises(StepFailure, match="fault in the kernel"):
        check_step("step", Relation(x**2, ">", 100), lenient, Context())


@pytest.mark.parametrize(
    ("assumptions", "cause"),
    [
        ((x > 1, x < 0), "contradict"),
        ((Relation(x**2, "<", 0),), "contradict"),
        ((Relation(log(x), ">", 0),), "side condition"),
        ((Relation(Symbol("w"), ">", 0),), "not declared real"),
    ],
)
def test_assumptions_must_make_sense(assumptions, cause):
    with pytest.raises(StepFailure, match=cause):
        Proof("demo").assume(*assumptions)


def test_a_relation_that_sympy_decided_is_no_step():
    assert "evaluated it already" in str(failure_of(Eq(x / x, 1), algebra))


def test_nothing_can_be_assumed_after_a_step():
    proof = Proof("demo")
    proof.step("first", equal(x, x), algebra)
    with pytest.raises(StepFailure, match="before the first step"):
        proof.assume(x > 0)


def test_a_derivation_runs_once_on_first_use_and_needs_a_step():
    runs = []

    @derivation("demo", "A square")
    def square(proof):
        runs.append(proof.step("square", Relation(x**2, ">=", 0), sign))

    assert runs == []
    assert [square.result, square["square"]] == runs * 2
    with pytest.raises(StepFailure, match="no steps"):
        derivation("empty", "Nothing")(lambda proof: None).proof()


def test_the_summary_of_a_derivation_is_its_docstring():
    @derivation("demo", "A square")
    def square(proof):
        """Squares are never negative."""

    assert square.summary == "Squares are never negative."


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda proof: equal("x", 1), "not a SymPy term"),
        (lambda proof: equal(x, 0.5), "use Rational"),
        (lambda proof: proof.step("s", equal(x / 2.0, x / 2), algebra), "use Rational"),
        (lambda proof: proof.step("s", equal(Symbol("w"), 1), algebra), "real=True"),
        (lambda proof: proof.step("s", x + 1, algebra), "not a relation"),
        (lambda proof: proof.step("s", equal(x, x), rules.lhopital), "must be called"),
        (lambda proof: proof.step("s", equal(x, x), "algebra"), "not a rule"),
        (lambda proof: proof.step("s", equal(x, x), algebra, equal(x, x)), "only facts"),
        (lambda proof: proof.step(equal(x, x), algebra, algebra), "its name"),
        (lambda proof: proof.step("s", equal(x, x), algebra).at({"x": 1}), "not a SymPy symbol"),
        (lambda proof: proof.step("s", equal(x, x), algebra).where({x: 1}), "takes a Lambda"),
        (lambda proof: proof.assume(chain(0, "<", x)), "not a relation"),
        (lambda proof: Relation(x, "==", 1), "is not one of"),
        (lambda proof: chain(0, "<", x, "<"), "terms at both ends"),
        (lambda proof: ForAll(x, (), x > 0), "a tuple of symbols"),
        (lambda proof: Tends(x, 0, 0), "not an Approach"),
        (lambda proof: Approach(x, 0), "a side"),
        (lambda proof: define("g", (x,), x**2), "lambda"),
        (lambda proof: define("g", (x,), lambda: x)(1, 2), "takes 1 arguments"),
        (lambda proof: arbitrary("f"), "needs examples"),
        (lambda proof: rules.antiderivative(x, "x"), "not a SymPy symbol"),
        (lambda proof: rules.cases(x > 0, then=None), "not a rule"),
    ],
)
def test_a_mistake_in_a_script_is_a_failure_that_names_it(mistake, words):
    with pytest.raises(StepFailure, match=words):
        derivation("demo", "A mistake")(mistake).proof()
