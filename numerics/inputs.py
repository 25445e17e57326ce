"""Exact reading of numbers, and the limits on a request."""

import numbers
from collections.abc import Iterable, Sequence
from decimal import Context, Decimal, InvalidOperation
from fractions import Fraction
from itertools import islice
from typing import Any, TypeAlias

from pseudostable.derivations.decimals import as_printed

from .errors import InputError

Number: TypeAlias = int | float | str | Decimal | Fraction
Numbers: TypeAlias = Number | Iterable[Number]

ENGINES = ("arb", "mpmath", "numpy")
DEFAULT_DIGITS = 12
MAX_DIGITS = 10_000
MAX_FLOAT_DIGITS = 12
MAX_POINTS = 100_000
"""Rows of one table or curve."""
MAX_ARRAY_POINTS = 100_000_000
MAX_RATE = 10**6
MAX_RATE_TIMES_TIME = 10**8
MAX_EXPONENT = 1000
"""A number other than 0 lies between 10**-MAX_EXPONENT and 10**MAX_EXPONENT in size."""

_LARGEST = 10**MAX_EXPONENT
_MAX_CHARACTERS = 2 * MAX_DIGITS


def exact(value: object, name: str) -> Fraction:
    """The number that was meant: 0.1 is one tenth, whether it comes as text or as a float.

    >>> exact(-0.02, "k")
    Fraction(-1, 50)
    """
    value = _scalar(value)
    if isinstance(value, bool):
        raise InputError(f"{name} must be a number, not {value}")
    if isinstance(value, numbers.Rational):
        number = Fraction(int(value.numerator), int(value.denominator))
    elif isinstance(value, str | Decimal):
        number = _from_text(str(value), name)
    elif isinstance(value, numbers.Real):
        try:
            number = _from_text(str(as_printed(value)), name)
        except InvalidOperation:
            raise _out_of_range(name) from None
    else:
        raise InputError(f"{name} must be a number, not {type(value).__name__}")
    if number and not Fraction(1, _LARGEST) <= abs(number) <= _LARGEST:
        raise _out_of_range(name)
    return number


def _scalar(value: Any) -> Any:
    """The number in a NumPy array without dimensions, with its type; anything else as it is."""
    is_array = getattr(value, "ndim", None) == 0 and hasattr(value, "__getitem__")
    return value[()] if is_array else value


def _from_text(text: str, name: str) -> Fraction:
    if len(text) > _MAX_CHARACTERS:
        raise InputError(f"{name} is longer than {_MAX_CHARACTERS:,} characters")
    try:
        number = Decimal(text.replace("\N{MINUS SIGN}", "-"), Context(traps=[InvalidOperation]))
    except InvalidOperation:
        raise InputError(f"{name} must be a number, not {text[:40]!r}") from None
    if not number.is_finite():
        raise InputError(f"{name} must be finite, not {text[:40]}")
    if not number:
        return Fraction(0)
    # Checked before the conversion, which would write 1e999999999 out in full.
    if abs(number.adjusted()) > MAX_EXPONENT:
        raise _out_of_range(name)
    return Fraction(number)


def _out_of_range(name: str) -> InputError:
    return InputError(f"{name} must be 0, or from 1e-{MAX_EXPONENT} to 1e{MAX_EXPONENT} in size")


def exact_list(values: Numbers, name: str) -> list[Fraction]:
    """One number or many, as a list that is neither empty nor past the limit."""
    values = _scalar(values)
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        return [exact(values, name)]
    items = list(islice(values, MAX_POINTS + 1))
    if not items:
        raise InputError(f"{name} needs at least one value")
    check_points(len(items))
    return [exact(item, name) for item in items]


def as_decimal(number: Fraction) -> Decimal:
    """A fraction for display: exact where its decimal expansion ends, otherwise to 30 digits."""
    places = number.denominator.bit_length()
    ends = pow(10, places, number.denominator) == 0
    context = Context(prec=places + number.numerator.bit_length() + 1 if ends else 30)
    return context.divide(Decimal(number.numerator), Decimal(number.denominator))


def check_digits(digits: object, engine: str = "arb", most: int = MAX_DIGITS) -> int:
    """The digits as Python's own integer, whatever kind of number they came as."""
    if engine not in ENGINES:
        raise InputError(f"unknown engine {engine!r}: choose from {', '.join(ENGINES)}")
    count = _scalar(digits)
    is_number = isinstance(count, numbers.Real) and not isinstance(count, bool)
    if not (is_number and 1 <= count <= most and not count % 1):
        raise InputError(f"digits must be a whole number from 1 to {most:,}, not {digits!r}")
    if engine == "numpy" and count > MAX_FLOAT_DIGITS:
        raise InputError(
            f"the numpy engine gives at most {MAX_FLOAT_DIGITS} digits, not {count}: use arb"
        )
    return int(count)


def check_points(count: int, limit: int = MAX_POINTS) -> None:
    if count > limit:
        raise InputError(f"too many points: the limit is {limit:,}")


def check_reach(rates: Sequence[Fraction], times: Sequence[Fraction] = ()) -> None:
    fastest = max(map(abs, rates))
    if fastest > MAX_RATE:
        raise InputError(f"|k| must be at most {MAX_RATE:,}")
    if fastest * max(map(abs, times), default=0) > MAX_RATE_TIMES_TIME:
        raise InputError(f"|k·t| must be at most {MAX_RATE_TIMES_TIME:,}")
