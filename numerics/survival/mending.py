"""Mending a curve that only the rounding of its floats keeps from being a survival curve.

A float is trusted to all but the last quarter of its bits: to about 1e-12 for Python's. The rest
is the room for the arithmetic that made it, such as solving for a spline.
"""

from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR
from fractions import Fraction
from typing import Any

from flint import arb, fmpq_poly

from ..enclosures.balls import BALLS, Balls, ball, fraction, precision, within
from ..enclosures.rounding import rounded_exactly
from ..errors import InputError
from .checks import check_survival, value_at
from .pieces import EVERYONE, Piece, Tree, evaluate
from .trees import as_fmpq, as_fraction, as_polynomial, at_age, folded, from_polynomial, has_age

_BITS = 1024
_SAMPLES = 8
Pieces = tuple[Piece, ...]


def checked(pieces: Pieces, float_bits: int | None) -> tuple[Pieces, tuple[str, ...]]:
    """The curve as it is written or else as little mended as will do, and a note of the mending."""
    for candidate, how in _candidates(pieces, float_bits):
        try:
            check_survival(candidate)
        except InputError as error:
            refusal = error
        else:
            return candidate, (_note(how, pieces, candidate),) if how else ()
    raise refusal


def _candidates(pieces: Pieces, float_bits: int | None) -> Iterator[tuple[Pieces, str]]:
    yield pieces, ""
    if float_bits is None:
        return
    mender = _Mender(float_bits)
    if (started := mender.started_at_one(pieces)) != pieces:
        yield started, "it was divided by l(0)"
    if (joined := mender.joined(started)) != started:
        yield joined, "the ends of its pieces were moved, so that it never rises"


def _note(how: str, written: Pieces, mended: Pieces) -> str:
    with precision(_BITS):
        changes = [
            abs(evaluate(old.formula, BALLS, age) - evaluate(new.formula, BALLS, age))
            for old, new in zip(written, mended, strict=True)
            for i in range(_SAMPLES + 1)
            for age in [ball(old.start + (old.end - old.start) * i / _SAMPLES)]
        ]
        largest = max((change.upper() for change in changes if change.is_finite()), default=arb(0))
    size = rounded_exactly(fraction(largest), 1, ROUND_CEILING)
    return f"l was mended within the rounding of its floats, by about {size:.0e}: {how}."


class _Mender(Balls):
    """As an arithmetic, it blurs each number by its rounding."""

    def __init__(self, float_bits: int) -> None:
        self._noise = arb((1, float_bits // 4 - float_bits))
        self._typed_digits = float_bits // 6

    def number(self, value: Fraction) -> Any:
        return ball(value) * (1 + within(self._noise))

    def _room(self, formula: Tree, age: Fraction) -> arb:
        """How far rounding may have moved a value. An ill-conditioned formula gets no more."""
        blurred: arb = evaluate(formula, self, ball(age))
        return blurred.rad().min(1024 * self._noise) if blurred.is_finite() else self._noise

    def started_at_one(self, pieces: Pieces) -> Pieces:
        """SymPy turns exp(c - c*exp(a)) with a float c into 1.0000…*exp(-c*exp(a)), rounding it."""
        first, birth = pieces[0], Fraction(0)
        with precision(_BITS):
            miss = abs(evaluate(first.formula, BALLS, arb(0)) - 1)
            if not 0 < miss < self._room(first.formula, birth).max(2 * self._noise):
                return pieces
        scale = folded("pow", at_age(first.formula, birth), Fraction(-1))
        scaled = [_scaled(piece, scale) for piece in pieces]
        return (
            scaled[0] if has_age(first.formula) else first._replace(formula=EVERYONE),
            *scaled[1:],
        )

    def joined(self, pieces: Pieces) -> Pieces:
        with precision(_BITS):
            found = [self._snapped(piece) for piece in pieces]
            for i in range(1, len(found)):
                found[i] = self._lowered(found[i], found[i - 1])
        return tuple(found)

    def _snapped(self, piece: Piece) -> Piece:
        """A polynomial with the values at its ends that were typed, and with no rise there."""
        if (polynomial := as_polynomial(piece.formula)) is None:
            return piece
        mended = polynomial
        ends = (piece.start, piece.end), (piece.end, piece.start)
        # Each runs from 0 at the other end to 1 at its own.
        ramps = [fmpq_poly([-as_fmpq(far), 1]) / as_fmpq(near - far) for near, far in ends]
        for (age, _), ramp in zip(ends, ramps, strict=True):
            value = as_fraction(polynomial(as_fmpq(age)))
            for typed in (Fraction(0), Fraction(rounded_exactly(value, self._typed_digits))):
                if abs(ball(typed - value)) <= self._room(piece.formula, age):
                    mended = mended + ramp * as_fmpq(typed - value)
                    break
        width = as_fmpq(piece.end - piece.start)
        for (age, _), ramp in zip(ends, ramps, strict=True):
            slope = mended.derivative()(as_fmpq(age))
            if 0 < arb(slope * width) <= self._room(piece.formula, age):
                mended = mended - ramp**2 * fmpq_poly([-as_fmpq(age), 1]) * slope
        return piece if mended == polynomial else piece._replace(formula=from_polynomial(mended))

    def _lowered(self, piece: Piece, before: Piece) -> Piece:
        """The piece scaled down, if it starts a rounding error above the end of the one before."""
        age = piece.start
        last, first = value_at(before.formula, age, side=-1), value_at(piece.formula, age)
        room = self._room(before.formula, age) + self._room(piece.formula, age)
        if not (0 < first - last <= room and last > 0):
            return piece
        ratio = fraction((last / first).lower())
        return _scaled(piece, Fraction(rounded_exactly(ratio, 8 * self._typed_digits, ROUND_FLOOR)))


def _scaled(piece: Piece, factor: Tree) -> Piece:
    return piece._replace(formula=folded("mul", factor, piece.formula))
