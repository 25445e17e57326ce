import decimal
import random
from decimal import Decimal
from fractions import Fraction

import pytest
from flint import arb, ctx

from pseudostable.numerics.enclosures.rounding import rounded, rounded_exactly, settle
from pseudostable.numerics.errors import PrecisionError
from tests.numerics.reference import to_ball


def test_balls_round_as_the_decimal_module_does():
    rng = random.Random(3)
    for _ in range(500):
        figures = "".join(rng.choices(rng.choice(("0123456789", "9994", "0001", "45")), k=30))
        number = Decimal(
            f"{rng.choice('+-')}{rng.choice('19')}.{figures}1e{rng.randint(-999, 999)}"
        )
        digits = rng.randint(1, 25)
        with ctx.workprec(200):
            value = rounded(to_ball(number), digits)
        assert value.as_tuple() == decimal.Context(digits).plus(number).as_tuple()


@pytest.mark.parametrize(
    "ball", ["1.25 +/- 1e-40", "0 +/- 1e-40", "1.2 +/- 0.1", "nan", "9.95 +/- 1e-9"]
)
def test_a_ball_that_could_round_two_ways_is_not_rounded(ball):
    with ctx.workprec(200):
        assert rounded(arb(ball), 2) is None


def test_a_ball_around_a_power_of_ten():
    assert str(rounded(arb("1 +/- 1e-9"), 4)) == "1.000"


def test_a_tie_rounds_to_even():
    assert [rounded(arb(x), 1) for x in (15, 25, 95)] == [20, 20, 100]


def test_more_digits_than_python_prints_of_an_integer():
    with ctx.workprec(34_000):
        assert str(rounded(arb(2) / 3, 10_000)) == "0." + "6" * 9999 + "7"


def test_digits_out_of_reach_are_refused():
    with pytest.raises(PrecisionError, match="x could not be settled to 5 digits"):
        settle(lambda bits: arb(0, 2.0**-50), 5, "x")


def test_rationals_keep_their_trailing_zeros():
    assert str(rounded_exactly(Fraction(25), 4)) == "25.00"
    assert str(rounded_exactly(Fraction(-1, 3), 2, decimal.ROUND_FLOOR)) == "-0.34"
