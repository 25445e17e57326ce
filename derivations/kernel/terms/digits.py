"""Whether SymPy's digits of a constant can be trusted. It has 0 for log(1 + π/10**30)."""

from contextlib import suppress
from functools import lru_cache

from flint import arb
from sympy import Expr, Float, Integral

from ...precision import working_precision
from ..errors import Refusal
from .balls import enclose
from .named import CACHE_SIZE

# SymPy signs a constant from two digits, and takes up to a hundred for the terms of a sum.
_DIGITS, _BITS = (2, 15, 110), 4096
_DIGITS_OF_AN_INTEGRAL, _BITS_OF_AN_INTEGRAL = (2, 15), 128


@lru_cache(CACHE_SIZE)
def has_wrong_digits(constant: Expr) -> bool:
    """Whether Arb contradicts more than the last of the digits that SymPy claims for it."""
    is_slow = constant.has(Integral)
    bits = _BITS_OF_AN_INTEGRAL if is_slow else _BITS
    with suppress(Refusal), working_precision(bits):
        ball = enclose(constant, {}, bits)
        if ball.is_finite() and ball.imag.contains(0):
            tried = _DIGITS_OF_AN_INTEGRAL if is_slow else _DIGITS
            return not all(_agrees(constant.evalf(n), ball.real, n) for n in tried)
    return False


def _agrees(value: Expr, ball: arb, digits: int) -> bool:
    if value.is_zero:
        return bool(ball.contains(0))
    if not isinstance(value, Float):
        return False
    negative, mantissa, exponent, _ = value._mpf_
    claimed = arb((int(-mantissa if negative else mantissa), exponent))
    return bool(ball.overlaps(claimed * arb(1, arb(10) ** (1 - digits))))
