"""The functions that an evaluator is given pass the gate of the engines."""

from decimal import Decimal

import numpy as np
import pytest
import sympy as sp
from sympy import Integral, Lambda

from pseudostable import InputError
from pseudostable.derivations.kernel.proof.steps import Proof
from pseudostable.proofs import algebra, arbitrary, define, equal, evaluator

a, s, x = sp.symbols("a s x", real=True)
f = arbitrary("f", Lambda(a, a))
doubled = define("doubled", (a,), lambda: 2 * a)


@pytest.fixture(scope="module")
def value():
    return evaluator(Proof("same").step("same", equal(f(x), f(x)), algebra))


@pytest.mark.parametrize(
    ("body", "at_one"),
    [
        (2 / 3 * a, "0.6666666666666666"),
        (sp.Float("0.1234567890123456789012345", 25) * a, "0.1234567890123456789012345"),
        (a * sp.sympify(np.float32(0.1)), "0.1"),
        (Integral(0.2 * s, (s, 0.5, a)), "0.075"),
        (sp.Derivative(0.1 * a**2, a), "0.2"),
        (doubled(0.1 * a), "0.2"),
        (a, "1"),
    ],
    ids=str,
)
def test_a_float_in_a_function_means_the_decimal_that_it_prints_as(value, body, at_one):
    assert value(f=Lambda(a, body), x=np.float32(1), digits=np.uint8(200)) == Decimal(at_one)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (sp.Piecewise((1, sp.Contains(a, sp.Interval(0, 60))), (2, True)), "cannot have Contains"),
        (Integral(sp.floor(s), (s, 0, a)), "cannot have floor"),
        (sp.Piecewise((1, a < 60), (2, True)), "Piecewise"),
        (a ** (10**12), "powers up to"),
        (a + sp.Symbol("a", positive=True), "two different symbols"),
    ],
    ids=str,
)
def test_anything_else_is_refused_by_name(value, body, cause):
    with pytest.raises(InputError, match=cause):
        value(f=Lambda(a, body), x=1)
