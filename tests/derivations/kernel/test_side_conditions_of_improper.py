"""Taking an improper integral apart must not bring in a term that is no real number."""

import pytest
from sympy import Integral, Symbol, exp, log, oo, sin, sqrt, symbols

from pseudostable.derivations.kernel.proof.steps import Proof, StepFailure
from pseudostable.derivations.kernel.rules import (
    algebra,
    by_parts,
    convergence,
    improper_integral,
    monotone,
    sign,
)
from pseudostable.derivations.kernel.statements.forms import Converges, Relation, equal

x, y = symbols("x y", real=True)
# It is π²/12. Its normal form has the two divergent integrals of log(y + 1)/y and log(y)/y.
SPLITS = Integral(log(1 + 1 / y) / y, (y, 1, oo))
DIVERGES = Integral(log(y) / y, (y, 1, oo))


@pytest.mark.parametrize(
    "rule",
    [
        improper_integral(SPLITS * x * sin(1 / x), x),
        by_parts(SPLITS * x, sin(1 / x), x),
        monotone(SPLITS * (x + 1) - SPLITS * x, x, 1, oo),
    ],
    ids=lambda rule: rule.name,
)
@pytest.mark.parametrize("divergent", [DIVERGES, Integral(1 / y, (y, 1, oo))], ids=["log", "power"])
def test_a_limit_in_normal_form_makes_no_integral_converge(rule, divergent):
    with pytest.raises(StepFailure, match="may diverge"):
        Proof("demo").step("finite", Relation(0, "<", divergent), rule)


def test_a_limit_may_have_an_integral_that_converges():
    area = Integral(exp(-(y**2)), (y, 0, oo))
    claim = equal(area, Integral(area / (x + 1) ** 2, (x, 0, oo)))
    fact = Proof("demo").step("scaled", claim, improper_integral(area * x / (x + 1), x))
    assert fact.statement == claim


def one_unless_empty(b):
    """The integrand is 1/b. At b = 0 it is real nowhere, and the range is empty."""
    return Integral(x / (b * (x + 1) - b), (x, 0, b))


@pytest.mark.parametrize("declared", ["nonnegative", "nonpositive", "real"])
@pytest.mark.parametrize(("op", "value", "rule"), [("=", 1, algebra), (">", 0, sign)])
def test_an_empty_range_does_not_excuse_a_division_by_zero(declared, op, value, rule):
    claim = Relation(one_unless_empty(Symbol("b", **{declared: True})), op, value)
    with pytest.raises(StepFailure, match="side condition"):
        Proof("demo").step("one", claim, rule)


def test_a_range_that_is_not_empty_keeps_its_value():
    claim = equal(one_unless_empty(Symbol("b", positive=True)), 1)
    assert Proof("demo").step("one", claim, algebra).statement == claim


@pytest.mark.parametrize("integrand", [lambda b: 1 / sqrt(x), lambda b: sqrt(b - x)])
def test_a_range_may_be_empty_if_the_integrand_is_real_at_it_or_beyond(integrand):
    b = Symbol("b", nonnegative=True)
    claim = Converges(Integral(integrand(b), (x, 0, b)))
    assert Proof("demo").step("finite", claim, convergence).statement == claim
