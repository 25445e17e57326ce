"""A point that is expanded from its neighbour holds the independent value."""

from fractions import Fraction

import pytest
from flint import arb

from pseudostable.numerics.enclosures.balls import fraction, precision
from pseudostable.numerics.momentum.nearby import Nearby
from tests.numerics.reference import model_of, quantities


@pytest.mark.parametrize(("bits", "log_steps"), [(64, (-9, -4, -3, 2)), (500, (-110, -100, -90))])
def test_each_holds_the_truth_with_all_its_bits(bits, log_steps):
    model, k = model_of("makeham", mu="28.3"), Fraction("-0.03")
    for side, log_step in zip((1, -1, 1, -1), log_steps, strict=False):
        points = Nearby(model, k, 3)
        points(arb(7), bits)
        with precision(bits):
            t = 7 + arb((side, log_step))
        point, truth = points(t, bits), quantities(model, k, fraction(t), bits + 80)
        for name in ("M", "dM", "d2M"):
            assert point[name].contains(truth[name])
        assert point["M"].rel_accuracy_bits() > bits - 8
