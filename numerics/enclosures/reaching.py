"""Whether a formula can give a printed number, with inputs that round to the printed ones."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from flint import arb

from .balls import ball

Span = tuple[Fraction, Fraction]
Box = Mapping[str, Span]
Formula = Callable[[Mapping[str, Fraction | arb]], arb]

_MOST_BOXES = 2000


def rounding_to(printed: str) -> Span:
    half = Fraction(10) ** int(Decimal(printed).as_tuple().exponent) / 2
    return Fraction(printed) - half, Fraction(printed) + half


def rounded_box(rounded: Mapping[str, str], **exact: Fraction | int | str) -> Box:
    fixed = {name: (Fraction(value), Fraction(value)) for name, value in exact.items()}
    return {name: rounding_to(text) for name, text in rounded.items()} | fixed


def centre(box: Box) -> dict[str, Fraction]:
    return {name: (low + high) / 2 for name, (low, high) in box.items()}


class Corners(NamedTuple):
    """The inputs that make a formula least and greatest, if it is monotone in each."""

    low: dict[str, Fraction]
    high: dict[str, Fraction]


def corners(formula: Formula, box: Box) -> Corners:
    middle = centre(box)
    value, low, high = formula(middle), {}, {}
    for name, (first, last) in box.items():
        falls = first < last and formula({**middle, name: last}) < value
        low[name], high[name] = (last, first) if falls else (first, last)
    return Corners(low, high)


def reaches(formula: Formula, box: Box, target: Span) -> bool | None:
    """True or False with proof, and None if neither could be shown."""
    least, most = map(ball, target)
    pending = [box]
    for _ in range(_MOST_BOXES):
        if not pending:
            return False
        part = pending.pop()
        value = _enclosed(formula, part)
        if value < least or value > most:
            continue
        low, high = map(formula, corners(formula, part))
        # A finite enclosure shows the formula to be continuous, so it takes the values between.
        if value.is_finite() and low <= most and high >= least:
            return True
        middle = centre(part)
        alone = {
            name: formula({**middle, name: _ball(span)}).rad()
            for name, span in part.items()
            if span[0] < span[1]
        }
        if not alone:
            return None
        pending += _halves(part, max(alone, key=lambda name: float(alone[name])))
    return None if pending else False


def _ball(span: Span) -> arb:
    return ball(span[0]).union(ball(span[1]))


def _enclosed(formula: Formula, box: Box) -> arb:
    return formula({name: s[0] if s[0] == s[1] else _ball(s) for name, s in box.items()})


def _halves(box: Box, name: str) -> list[Box]:
    low, high = box[name]
    middle = (low + high) / 2
    return [{**box, name: (low, middle)}, {**box, name: (middle, high)}]
