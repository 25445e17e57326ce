"""A rule's conclusion must not make a divergent integral count as convergent."""

import pytest
from sympy import Integral, exp, log, oo, sin, symbols

from pseudostable.derivations.kernel.proof.steps import Proof, StepFailure
from pseudostable.derivations.kernel.rules import by_parts, improper_integral, monotone
from pseudostable.derivations.kernel.statements.forms import Relation, equal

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
