"""Arithmetic on mpmath's intervals, in private contexts, so that the caller's is untouched."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from threading import RLock
from typing import Any, TypeAlias

from mpmath import libmp
from mpmath.ctx_iv import MPIntervalContext
from mpmath.ctx_mp import MPContext

from ..errors import Missing, PrecisionError
from .ladder import LARGEST_LOG2, OUT_OF_RANGE, TIE_BITS, bits_for, ladder

Interval: TypeAlias = Any
Real: TypeAlias = Any

iv, mp = MPIntervalContext(), MPContext()
UNKNOWN = iv.mpf(["-inf", "inf"])
_LOCK = RLock()
_EXACT = 1 << 30
# The exponential of a number takes as many bits as the number has before its point.
_LARGEST_ARGUMENT = iv.mpf(2) ** 8192


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work at `bits`, one thread at a time."""
    with _LOCK:
        saved = iv.prec
        try:
            iv.prec = mp.prec = bits
            yield
        finally:
            iv.prec = mp.prec = saved


def interval(number: Fraction) -> Interval:
    return _quotient(number.numerator, number.denominator, iv.prec)


@lru_cache(256)
def _quotient(above: int, below: int, bits: int) -> Interval:
    return iv.make_mpf(tuple(libmp.from_rational(above, below, bits, way) for way in "fc"))


def between(low: Real, high: Real) -> Interval:
    return iv.make_mpf((low._mpf_, high._mpf_))


def ends(value: Interval) -> tuple[Real, Real]:
    low, high = value._mpi_
    return mp.make_mpf(low), mp.make_mpf(high)


def middle(value: Interval) -> Real:
    return mp.make_mpf(libmp.mpi_mid(value._mpi_, mp.prec))


def fraction(number: Real) -> Fraction:
    """The number that a finite `mpf` is."""
    return Fraction(*map(int, libmp.to_rational(number._mpf_)))


def sign(value: Interval) -> int:
    """1 or -1 where that is certain, otherwise 0."""
    low, high = map(libmp.mpf_sign, value._mpi_)
    return low if low == high else 0


def accuracy(value: Interval) -> int:
    """How many leading bits the whole interval has in common, at the least."""
    low, high = ends(value)
    if not (mp.isfinite(low) and mp.isfinite(high)):
        return 0
    if low == high:
        return _EXACT
    return int(min(mp.mag(low), mp.mag(high)) - mp.mag(high - low)) - 1 if sign(value) else 0


class Intervals:
    """The arithmetic of formulas and survival trees. What has no real value is `UNKNOWN`."""

    def number(self, value: Fraction) -> Interval:
        return interval(value)

    def pi(self) -> Interval:
        return +iv.pi

    def exp(self, x: Interval) -> Interval:
        if abs(x) < _LARGEST_ARGUMENT:
            return iv.exp(x)
        return iv.mpf([0, iv.exp(-_LARGEST_ARGUMENT).b]) if x < -_LARGEST_ARGUMENT else UNKNOWN

    def expm1(self, x: Interval) -> Interval:
        return self.exp(x) - iv.one

    def log(self, x: Interval) -> Interval:
        return iv.ln(x) if x > 0 else UNKNOWN

    def sqrt(self, x: Interval) -> Interval:
        return iv.sqrt(x) if x >= 0 else UNKNOWN

    def sin(self, x: Interval) -> Interval:
        return iv.sin(x) if abs(x) < _LARGEST_ARGUMENT else UNKNOWN

    def cos(self, x: Interval) -> Interval:
        return iv.cos(x) if abs(x) < _LARGEST_ARGUMENT else UNKNOWN

    def atan(self, x: Interval) -> Interval:
        return monotone(mp.atan, x)

    def erf(self, x: Interval) -> Interval:
        return monotone(mp.erf, x)

    def erfc(self, x: Interval) -> Interval:
        return monotone(mp.erfc, x)

    def whole_power(self, x: Interval, n: int) -> Interval:
        return x**n

    def power(self, x: Interval, p: Interval) -> Interval:
        return x if x == 0 and p > 0 else self.exp(self.log(x) * p)


INTERVALS = Intervals()


def monotone(function: Callable[[Real], Real], x: Interval) -> Interval:
    """A function that mpmath has for its floats alone."""
    with precision(iv.prec + 32):
        values = sorted(map(function, ends(x)))
    return between(*values) * (1 + iv.mpf([-1, 1]) * iv.eps)


def rounded(value: Interval, digits: int) -> Decimal | None:
    """The decimal to which the whole interval rounds, or None if it is too wide for that."""
    if value == 0:
        return Decimal(0)
    if (known := accuracy(value)) < 3 * digits - 3 or not known:
        return None
    with precision(min(known, bits_for(digits) + TIE_BITS) + 192):
        size = abs(value)
        if abs(mp.mag(ends(size)[0])) > LARGEST_LOG2:
            raise Missing(OUT_OF_RANGE)
        with precision(128):
            exponent = int(mp.floor(ends(iv.ln(size) / iv.ln10)[0])) - digits + 1
        # The estimate of the exponent can be one short, and 9.99… can round up to 10.0.
        while (wholes := _nearest(size / iv.mpf(10) ** exponent))[0] >= 10**digits:
            exponent += 1
    if wholes[0] != wholes[1]:
        return None
    return Decimal((int(sign(value) < 0), Decimal(wholes[0]).as_tuple().digits, exponent))


def _nearest(scaled: Interval) -> tuple[int, int]:
    """The least and the greatest whole number that it may round to. A tie goes to the even one."""
    low, high = ends(scaled + 0.5)
    least, greatest = int(mp.ceil(low)) - 1, int(mp.floor(high))
    if least < greatest and mp.mag(high - low) < -TIE_BITS:
        least = greatest = greatest - greatest % 2
    return least, greatest


def settle(enclose: Callable[[int], Interval], digits: int, name: str) -> Decimal:
    """Round what `enclose(bits)` encloses, raising the precision until that is possible."""
    for bits in ladder(bits_for(digits)):
        if (value := rounded(enclose(bits), digits)) is not None:
            return value
    raise PrecisionError(f"{name} could not be settled to {digits} digits at {bits} bits")
