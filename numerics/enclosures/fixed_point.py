"""Power moments on [-1, 1] as whole multiples of a unit, where exact products are fast.

Each function errs by less than two units.
"""

from functools import lru_cache
from itertools import zip_longest

from flint import fmpz, fmpz_poly

_BITS_STEP = 64
_STEPS_BETWEEN_CUTS = 16


def moments_of_polynomial(coefficients: list[fmpz], count: int) -> list[fmpz]:
    """The integrals of x**j times the polynomial, for j < count."""
    bits = int(sum(map(abs, coefficients), fmpz(0)).bit_length())
    bits += -bits % _BITS_STEP
    moments = [fmpz(0)] * count
    # Only even powers have an integral, so the even and the odd moments are found apart.
    for parity in (0, 1):
        if own := coefficients[parity::2]:
            first, length = len(own) - 1 + parity, len(moments[parity::2])
            plain = _even_moments(first + length + -(first + length) % _BITS_STEP, bits)
            product = fmpz_poly(own[::-1]).mul_low(plain, first + length)
            moments[parity::2] = [product[first + j] >> bits for j in range(length)]
    return moments


@lru_cache(8)
def _even_moments(count: int, bits: int) -> fmpz_poly:
    two = fmpz(2) << bits
    return fmpz_poly([two // (2 * j + 1) for j in range(count)])


def in_the_whole(moments: list[fmpz], side: int) -> list[fmpz]:
    """From the moments in x of a half, those in (x + side)/2. Errors are averaged, not grown."""
    # Pascal's rule on all the moments at once, side by side in one number. Each is first made
    # positive by adding `lift`, which its sums then have 2**j times.
    count, bits = len(moments), max(int(x.bit_length()) for x in moments)
    lift, width = fmpz(1) << bits, bits + count + 2
    signed = (-x if side < 0 and i % 2 else x for i, x in enumerate(moments))
    row = _side_by_side([x + lift for x in signed], width)
    first, found = (fmpz(1) << width) - 1, []
    for j in range(count):
        moment = ((row & first) >> j) - lift
        found.append(-moment if side < 0 and j % 2 else moment)
        if j % _STEPS_BETWEEN_CUTS == 0:
            row &= (fmpz(1) << width * (count - j)) - 1
        row += row >> width
    return found


def _side_by_side(numbers: list[fmpz], width: int) -> fmpz:
    """The sum of numbers[j]·2**(j·width). Joining them in pairs keeps the work nearly linear."""
    while len(numbers) > 1:
        pairs = zip_longest(numbers[::2], numbers[1::2], fillvalue=fmpz(0))
        numbers, width = [low + (high << width) for low, high in pairs], 2 * width
    return numbers[0]
