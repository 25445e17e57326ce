"""An evaluator gives a limit only where the limit's hypotheses can be met."""

from decimal import Decimal

import pytest
from sympy import Abs, symbols

from pseudostable.derivations.kernel.proof.steps import Proof
from pseudostable.numerics.errors import InputError
from pseudostable.proofs import Approach, Tends, cases, evaluator, limit_laws


def test_a_hypothesis_on_the_variable_of_a_limit_still_bounds_a_parameter():
    x, a = symbols("x a", real=True)
    proof = Proof("bounded")
    proof.assume(x > 0, a > x)
    limit = Tends(Abs(a) + x, Approach(x, 0, 1), a)
    value = evaluator(proof.step("limit", limit, cases(a > 0, then=limit_laws)))
    assert value(a=2, digits=3) == Decimal("2.00")
    with pytest.raises(InputError, match="cannot show -1 > x"):
        value(a=-1)
