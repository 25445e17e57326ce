"""Sets of signs, and their arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache, lru_cache

from sympy import Expr, Rational

Signs = frozenset[int]
ANY_SIGN: Signs = frozenset({-1, 0, 1})
SIGNS: Mapping[str, Signs] = {
    "=": frozenset({0}),
    "<": frozenset({-1}),
    "<=": frozenset({-1, 0}),
    ">": frozenset({1}),
    ">=": frozenset({0, 1}),
    "!=": frozenset({-1, 1}),
}
POSITIVE, NEGATIVE, ZERO = SIGNS[">"], SIGNS["<"], SIGNS["="]
SignOracle = Callable[[Expr], Signs]


def sign_of(number: Fraction | Rational) -> Signs:
    return POSITIVE if number > 0 else NEGATIVE if number < 0 else ZERO


@cache
def multiplied(left: Signs, right: Signs) -> Signs:
    return frozenset(a * b for a in left for b in right)


@cache
def added(left: Signs, right: Signs) -> Signs:
    if any(a * b < 0 for a in left for b in right):
        return ANY_SIGN
    return frozenset(a or b for a in left for b in right)


@lru_cache(1024)
def raised(base: Signs, exponent: int | Fraction) -> Signs:
    """The signs of a power that is known to be defined."""
    if exponent == 0:
        return POSITIVE
    signs = base if exponent.denominator == 1 and exponent % 2 else frozenset(map(abs, base))
    return signs - ZERO if exponent < 0 else signs
