"""The elementary inequalities that the sign prover starts from."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from math import lcm

import sympy as sp
from sympy import Expr, Poly, Rational

from ..algebra.normal_form import Growth, LogSize, as_term, atom_term, normal
from ..algebra.polynomials import ONE, UNIT, Monomial, Polynomial
from ..terms.balls import rational_bounds
from ..terms.named import CACHE_SIZE, Named, free
from ..terms.sign_sets import ANY_SIGN, NEGATIVE, POSITIVE, ZERO, SignOracle, Signs, sign_of
from .linear import Row

_MOST_COMPARED = 6
_HALF_WAVES = (2, 1, 0, -1, -2)
_BOUNDS = {sp.sin: sp.S.One, sp.cos: sp.S.One, sp.erf: sp.S.One, sp.atan: sp.pi / 2}


@lru_cache(CACHE_SIZE)
def rows_of(polynomial: Polynomial, signs: Signs) -> list[Row]:
    """What the signs of a polynomial say, as linear rows."""
    strict = 0 not in signs
    rows = [Row(-polynomial if s > 0 else polynomial, strict) for s in (-1, 1) if s not in signs]
    if strict and polynomial.is_whole:
        rows += [Row(row.polynomial - ONE, False) for row in rows]
    return rows


def elementary_rows(goal: Polynomial, signs: SignOracle) -> Iterator[Row]:
    """Bounds and monotonicity of the elementary functions that occur in `goal`."""
    yield from _exponential_rows(goal, signs)
    yield from _constant_rows(goal)
    atoms = [atom for atom in goal.atoms if not isinstance(atom, sp.Symbol | sp.Integral | Named)]
    for atom in atoms:
        if isinstance(atom, sp.sin | sp.cos):
            yield from _circular_rows(atom.args[0], signs)
        value = Polynomial.atom(atom)
        if type(atom) in _BOUNDS:
            bound, strict = normal(_BOUNDS[type(atom)]), isinstance(atom, sp.erf | sp.atan)
            yield from (Row(bound - value, strict), Row(bound + value, strict))
        elif isinstance(atom, sp.Abs):
            inner = normal(atom.args[0])
            yield from (Row(value - inner, False), Row(value + inner, False))
        elif isinstance(atom, LogSize) and signs(atom.args[0]) == POSITIVE:
            yield Row(normal(atom.args[0]) - ONE - value, 0 not in signs(atom.args[0] - 1))
    for kind in (sp.erf, sp.atan, LogSize):
        alike = [atom for atom in atoms if isinstance(atom, kind)][:_MOST_COMPARED]
        for first, second in combinations(alike, 2):
            u, v = first.args[0], second.args[0]
            if kind is not LogSize or signs(u) == signs(v) == POSITIVE:
                yield from rows_of(Polynomial.atom(first) - Polynomial.atom(second), signs(u - v))


def signs_of_wave(wave: sp.sin | sp.cos, signs: SignOracle) -> Signs:
    """The sign of a sine or cosine whose angle is known to lie within one half wave near 0."""
    angle = wave.args[0] + (sp.pi / 2 if isinstance(wave, sp.cos) else 0)
    for n in _HALF_WAVES:
        if -1 not in (past_start := signs(angle - n * sp.pi)):
            before_end = signs((n + 1) * sp.pi - angle)
            if -1 in before_end:
                return ANY_SIGN
            return (NEGATIVE if n % 2 else POSITIVE) | ((past_start | before_end) & ZERO)
    return ANY_SIGN


def _circular_rows(angle: Expr, signs: SignOracle) -> Iterator[Row]:
    """Pythagoras, and that a sine lies between its angle and the opposite."""
    sine, cosine = (Polynomial.atom(Expr.__new__(kind, angle)) for kind in (sp.sin, sp.cos))
    yield from rows_of(sine * sine + cosine * cosine - ONE, ZERO)
    for side in (sine, -sine):
        yield from rows_of(normal(angle) - side, signs(angle))


def _constant_rows(goal: Polynomial) -> Iterator[Row]:
    """Rational bounds for the constants, such as π."""
    for monomial, _ in goal:
        if monomial and not any(free(a) or a.has(Named, sp.Integral) for a, _ in monomial):
            value = Polynomial.of(monomial)
            if bounds := rational_bounds(as_term(value)):
                low, high = map(ONE.scaled, bounds)
                yield from (Row(value - low, True), Row(high - value, True))


def _exponential_rows(goal: Polynomial, signs: SignOracle) -> Iterator[Row]:
    """The exponential increases, and lies above its tangent at 0."""
    parts = (frozenset(p for p in monomial if isinstance(p[0], Growth)) for monomial, _ in goal)
    exponentials = list(dict.fromkeys([UNIT, *parts]))[:_MOST_COMPARED]
    for first, second in combinations(exponentials, 2):
        exponent, rise = _compared(first, second)
        order = signs(as_term(exponent))
        yield from rows_of(rise, order)
        if first == UNIT:
            yield Row(rise - exponent, 0 not in order)


@lru_cache(CACHE_SIZE)
def _compared(first: Monomial, second: Monomial) -> tuple[Polynomial, Polynomial]:
    """By how much the second exponential exceeds the first: in its exponent, and in its value."""
    return _exponent(second) - _exponent(first), Polynomial.of(second) - Polynomial.of(first)


def _exponent(exponential: Monomial) -> Polynomial:
    return Polynomial.sum(normal(atom.args[0]).scaled(n) for atom, n in exponential)


def signs_by_roots(polynomial: Polynomial, rows: list[Row]) -> Signs:
    """The sign of a polynomial in one atom that has no root between the atom's known bounds."""
    (atom,) = polynomial.atoms
    powers = {n: c.terms[UNIT] for n, c in polynomial.by_powers(atom).items()}
    if not all(n.denominator == 1 and 0 <= n <= 200 for n in powers):
        return ANY_SIGN
    itself = frozenset({(atom, 1)})
    lows: list[Fraction] = []
    highs: list[Fraction] = []
    for row in rows:
        terms = row.polynomial.terms
        if itself in terms and set(terms) <= {itself, UNIT}:
            (lows if terms[itself] > 0 else highs).append(-terms.get(UNIT, 0) / terms[itself])
    low = Rational(max(lows)) if lows else None
    high = Rational(min(highs)) if highs else None
    curve = Poly.from_dict({(int(n),): Rational(c) for n, c in powers.items()}, sp.Dummy())
    if (lows and highs and max(lows) > min(highs)) or curve.count_roots(low, high):
        return ANY_SIGN
    return sign_of(curve.eval(next((end for end in (low, high) if end is not None), 0)))


def signs_by_discriminant(polynomial: Polynomial, signs: SignOracle) -> Signs:
    """The sign of a quadratic whose discriminant is not positive."""
    for atom in polynomial.atoms:
        powers = polynomial.by_powers(atom)
        if 2 in powers and set(powers) <= {0, 1, 2} and atom_term(atom) == atom:
            c, b, a = (as_term(powers.get(n, Polynomial())) for n in range(3))
            leading = signs(a)
            if leading in (POSITIVE, NEGATIVE) and 1 not in (gap := signs(b**2 - 4 * a * c)):
                return leading | (gap & ZERO)
    return ANY_SIGN


def misses_zero(polynomial: Polynomial) -> bool:
    """Whether it is a whole number, up to a factor, plus a fraction that is not whole."""
    constant = polynomial.terms.get(UNIT, Fraction(0))
    if not (constant and all(atom.is_Symbol and atom.is_integer for atom in polynomial.atoms)):
        return False
    varying = polynomial - ONE.scaled(constant)
    scale = lcm(*(c.denominator for _, c in varying))
    return varying.scaled(scale).is_whole and (constant * scale).denominator != 1
