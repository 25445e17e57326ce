"""A derivation in parts checks the part that is asked for, and the whole checks them all."""

import pytest

from pseudostable.derivations.kernel.proof.steps import StepFailure
from pseudostable.derivations.kernel.rules import sign
from pseudostable.derivations.separable import Separable
from pseudostable.derivations.symbols import x, y


def in_parts(first):
    parts = {
        "first": lambda proof: proof.step("first", first, sign),
        "second": lambda proof: proof.step("second", x**3 > 0, sign),
    }
    return Separable("parts", "Two results", [x > 1], parts)


def test_a_false_part_breaks_the_whole_and_not_the_other_part():
    broken = in_parts(x > 2)
    assert [str(hypothesis) for hypothesis in broken["second"].hypotheses] == ["x > 1"]
    for ask in (lambda: broken["first"], lambda: broken.result, broken.proof):
        with pytest.raises(StepFailure, match="parts: first"):
            ask()


def test_the_whole_has_the_steps_of_its_parts_in_order():
    whole = in_parts(x + y**2 > 1)
    second = whole["second"]
    assert [step.name for step in whole.proof().steps] == ["first", "second"]
    assert whole.result is second
    assert whole.named("x y") == (x, y)
