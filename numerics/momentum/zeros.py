"""Every zero of M' and of M'' on a range of times."""

from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from fractions import Fraction
from functools import partial
from typing import Literal, TypeAlias

from ..enclosures.balls import ball, fraction, precision
from ..enclosures.isolation import Stretch
from ..enclosures.roots import ROUGH_BITS, Root
from ..enclosures.rounding import bits_for, rounded_exactly
from ..errors import InputError
from ..inputs import DEFAULT_DIGITS, Number, as_decimal, check_digits, check_reach, exact
from ..progress import Progress
from .derivative_signs import zeros_of_derivative
from .further_results import Zero
from .model import PAPERS_MODEL, Model

Quantity: TypeAlias = Literal["dM", "d2M"]

_ORDERS: dict[Quantity, int] = {"dM": 1, "d2M": 2}
_STEPS_SHOWN = 100
_MARGIN = Fraction(1, 1021)


def zeros(
    k: Number,
    t_from: Number,
    t_to: Number,
    model: Model = PAPERS_MODEL,
    digits: int = DEFAULT_DIGITS,
    progress: Progress | None = None,
) -> tuple[Zero, ...]:
    """The zeros from the earliest on. Outside their ranges there is provably none.

    >>> [(zero.quantity, str(zero.t)) for zero in zeros("-0.02", -700, 100, digits=5)]
    [('dM', '-623.02'), ('d2M', '10.270')]
    """
    digits = check_digits(digits)
    rate, first, last = exact(k, "k"), exact(t_from, "t_from"), exact(t_to, "t_to")
    check_reach([rate], [first, last])
    if first >= last:
        ends = f"{as_decimal(first)} is not before {as_decimal(last)}"
        raise InputError(f"the range of t must start before it ends, and {ends}")
    if rate == 0:
        raise InputError("with k = 0, M is constant: every t is a zero of its derivatives")

    def advance(order: int, share: float) -> None:
        if progress:
            progress(int((order - 1 + share) * _STEPS_SHOWN / len(_ORDERS)), _STEPS_SHOWN)

    found = [
        zero
        for quantity in _ORDERS
        for zero in _zeros_of(quantity, model, rate, first, last, digits, advance)
    ]
    return tuple(sorted(found, key=lambda zero: zero.low))


def _zeros_of(
    quantity: Quantity,
    model: Model,
    k: Fraction,
    first: Fraction,
    last: Fraction,
    digits: int,
    advance: Callable[[int, float], None],
) -> list[Zero]:
    # The search runs a little past the ends, which need not be binary fractions.
    margin = (last - first) * _MARGIN
    bits = ROUGH_BITS + int((abs(first) + abs(last)) / margin).bit_length()
    with precision(bits):
        low, high = ball(first - margin).mid(), ball(last + margin).mid()
    order = _ORDERS[quantity]
    found = []
    for item in zeros_of_derivative(model, k, order, low, high, partial(advance, order)):
        alone = _ends(item)
        if isinstance(item, Root):
            for accuracy in (bits, 4 * bits + bits_for(digits)):
                item.to_bits(accuracy)
                start, end = _ends(item)
                if not (start <= first <= end or start <= last <= end):
                    break
        start, end = _ends(item)
        if isinstance(item, Root) and first < start and end < last:
            t = item.rounded(digits)
            found.append(Zero(quantity, t, *_unique_range(item, alone, digits), "unique"))
        elif start <= last and first <= end:
            ends = _outwards(max(start, first), min(end, last), digits)
            found.append(Zero(quantity, None, *ends, "undecided"))
    return found


def _ends(item: Root | Stretch) -> tuple[Fraction, Fraction]:
    return fraction(item.low), fraction(item.high)


def _outwards(start: Fraction, end: Fraction, digits: int) -> tuple[Decimal, Decimal]:
    return rounded_exactly(start, digits, ROUND_FLOOR), rounded_exactly(end, digits, ROUND_CEILING)


def _unique_range(
    root: Root, alone: tuple[Fraction, Fraction], digits: int
) -> tuple[Decimal, Decimal]:
    """Decimals around the root, with more digits if fewer would leave the range it is alone in."""
    while True:
        low, high = _outwards(*_ends(root), digits)
        if alone[0] <= Fraction(low) and Fraction(high) <= alone[1]:
            return low, high
        digits += 1
