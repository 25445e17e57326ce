"""From balls to decimals whose every digit is right."""

import decimal
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from flint import arb, fmpz

from ..errors import Missing, PrecisionError
from .balls import log2_size, precision
from .ladder import LARGEST_LOG2, OUT_OF_RANGE, TIE_BITS
from .ladder import SPARE_BITS as SPARE_BITS
from .ladder import bits_for as bits_for
from .ladder import ladder as ladder


def rounded(value: arb, digits: int) -> Decimal | None:
    """The decimal to which the whole ball rounds, or None if the ball is too wide for that.

    No ball can settle an exact tie, such as 15 to one digit. One that lies within 2**-900 of a
    unit in the last place from a tie is taken for it, and rounds to even.
    """
    if value.is_zero():
        return Decimal(0)
    if not value.is_finite() or value.contains(0) or value.rel_accuracy_bits() < 3 * digits - 3:
        return None
    if abs(log2_size(value)) > LARGEST_LOG2:
        raise Missing(OUT_OF_RANGE)
    with precision(128):
        exponent = _floor(value.abs_lower().log_base(10).lower()) - digits + 1
    with precision(min(value.rel_accuracy_bits(), bits_for(digits) + TIE_BITS) + 128):
        size = abs(value)
        whole = _nearest(size / arb(10) ** exponent)
        # The estimate of the exponent can be one short, and 9.99… can round up to 10.0.
        if whole is None or whole >= fmpz(10) ** digits:
            if whole is None and not size / arb(10) ** exponent > fmpz(10) ** digits - arb(0.5):
                return None
            exponent += 1
            whole = _nearest(size / arb(10) ** exponent)
    if whole is None:
        return None
    # Python's own integers refuse to print more than 4300 digits.
    return Decimal((int(value < 0), tuple(map(int, str(whole))), exponent))


def _floor(exact: arb) -> int:
    return int(exact.floor().fmpz())


def _nearest(scaled: arb) -> fmpz | None:
    shifted = scaled + 0.5
    low, high = shifted.lower().floor().fmpz(), shifted.upper().floor().fmpz()
    if low == high and not shifted.is_integer():
        return low
    if scaled.rad() < arb((1, -TIE_BITS)):
        return high - high % 2
    return None


def settle(enclose: Callable[[int], arb], digits: int, name: str) -> Decimal:
    """Round what `enclose(bits)` encloses, raising the precision until that is possible."""
    for bits in ladder(bits_for(digits)):
        if (value := rounded(enclose(bits), digits)) is not None:
            return value
    raise PrecisionError(f"{name} could not be settled to {digits} digits at {bits} bits")


def rounded_exactly(number: Fraction, digits: int, way: str = decimal.ROUND_HALF_EVEN) -> Decimal:
    """A rational number to that many digits, trailing zeros included."""
    context = decimal.Context(digits, way, decimal.MIN_EMIN, decimal.MAX_EMAX)
    value = context.divide(Decimal(number.numerator), Decimal(number.denominator))
    last_place = Decimal((0, (1,), value.adjusted() - digits + 1))
    return context.quantize(value, last_place) if value else value


def significant(formula: Callable[[], arb], digits: int) -> Decimal:
    """The formula's value, with more precision until every digit is known."""
    for bits in ladder(bits_for(digits) + 32):
        with precision(bits):
            value = formula()
        if (found := rounded(value, digits)) is not None:
            return found
    if not value.is_finite():
        raise Missing("the formula divides by 0 at these inputs")
    if value.contains(0):
        raise Missing("the formula cannot be told from 0 at these inputs")
    raise PrecisionError(f"a formula could not be settled to {digits} digits at {bits} bits")


def to_places(formula: Callable[[], arb], places: int) -> Decimal:
    """Likewise to a number of decimal places, which suits a value that may be 0."""
    for bits in ladder(bits_for(places) + 64):
        with precision(bits):
            whole = (formula() * 10**places + 0.5).floor().unique_fmpz()
        if whole is not None:
            return Decimal(f"{whole}e-{places}")
    raise Missing(f"it could not be settled to {places} decimal places")
