"""The integer kernels of the arb engine against exact fractions."""

import random
from fractions import Fraction
from math import comb

import pytest
from flint import fmpz

from pseudostable.numerics.enclosures.fixed_point import in_the_whole, moments_of_polynomial


def drawn(count, bits):
    rng = random.Random(count)
    return [rng.randint(-(2**bits), 2**bits) for _ in range(count)]


@pytest.mark.parametrize(("terms", "count", "bits"), [(1, 1, 0), (2, 5, 64), (70, 41, 300)])
def test_the_moments_of_a_polynomial(terms, count, bits):
    given = drawn(terms, bits)
    for j, found in enumerate(moments_of_polynomial(list(map(fmpz, given)), count)):
        truth = sum(Fraction(2 * c, i + j + 1) for i, c in enumerate(given) if (i + j) % 2 == 0)
        assert abs(int(found) - truth) < 2


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("given", [[0, 0], drawn(50, 200), [2**63 - 1] * 40, [-(2**64)] * 40])
def test_the_moments_of_a_half_in_the_whole(given, side):
    for j, found in enumerate(in_the_whole(list(map(fmpz, given)), side)):
        truth = sum(comb(j, i) * side ** (j - i) * given[i] for i in range(j + 1))
        assert abs(int(found) - Fraction(truth, 2**j)) < 1
