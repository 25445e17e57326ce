"""Decimals from formulas that may have no value."""

from collections.abc import Callable
from decimal import Decimal

from flint import arb

from numerics.balls import precision
from numerics.classical.situation import MAX_DIGITS
from numerics.errors import InputError, Missing, PrecisionError
from numerics.rounding import bits_for, ladder, rounded


def check_digits(digits: int) -> None:
    if isinstance(digits, bool) or not isinstance(digits, int) or not 1 <= digits <= MAX_DIGITS:
        raise InputError(f"digits must be a whole number from 1 to {MAX_DIGITS:,}, not {digits!r}")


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
