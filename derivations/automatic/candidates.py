"""Points at which a statement is likely to fail, if it fails anywhere."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise, product
from math import inf
from random import Random

import sympy as sp
from sympy import Expr, Rational, Symbol

from ..kernel.errors import Refusal
from ..kernel.statements.forms import Relation
from ..kernel.terms.balls import Point, enclose
from ..kernel.terms.calculus import derivative, substitute, unfold
from ..kernel.terms.named import free
from .zeros import factors, rational_polynomial, zeros

_SIMPLE = tuple(
    sign * Rational(*size)
    for size in ((1,), (2,), (0,), (1, 2), (3,), (3, 2), (5,), (1, 10), (10,), (7, 3))
    for sign in (1, -1)[: 1 + bool(size[0])]
)
_EXTREME = tuple(
    sign * Rational(10) ** (direction * decade)
    for decade in (2, 3, 4, 6, 9, 15, 30, 60, 150, 400, 1000)
    for direction, sign in product((1, -1), repeat=2)
)
_ANGLES = tuple(sp.pi * Rational(n, 4) for n in (2, 4, -2, -4, 1, -1, 3, 6, 8))
_COMPLEX = (sp.I, -sp.I, 1 + sp.I, -1 + 2 * sp.I, Rational(1, 2) - 4 * sp.I, 7 * sp.I)
_MOST_COMBINATIONS = 150
_MOST_SUBTERMS = 40


def simple_points(symbols: Sequence[Symbol]) -> Iterator[Point]:
    return _combinations(dict.fromkeys(symbols, _SIMPLE), 40)


def wide_points(symbols: Sequence[Symbol]) -> Iterator[Point]:
    return _combinations({x: (*_SIMPLE, *_EXTREME, *_ANGLES, sp.sqrt(2)) for x in symbols})


def complex_points(symbols: Sequence[Symbol], free_to_be: frozenset[Symbol]) -> Iterator[Point]:
    choices = {x: (*_COMPLEX, *_SIMPLE[:4]) if x in free_to_be else _SIMPLE for x in symbols}
    return _combinations(choices, 60)


def _combinations(
    choices: dict[Symbol, tuple[Expr, ...]], most: int = _MOST_COMBINATIONS
) -> Iterator[Point]:
    """Every combination if there are few; otherwise the first ones, and a seeded sample."""
    allowed = [[v for v in values if _has_sign_of(x, v)] for x, values in choices.items()]
    first = list(islice(product(*allowed), most + 1))
    if len(first) > most:
        random = Random(0)
        first = list(islice(product(*(values[:3] for values in allowed)), most // 3))
        first += [tuple(map(random.choice, allowed)) for _ in range(most - len(first))]
    return (dict(zip(choices, values, strict=True)) for values in first)


def _has_sign_of(x: Symbol, value: Expr) -> bool:
    signs = ("is_positive", "is_negative", "is_zero")
    return not any(getattr(x, sign) is False and getattr(value, sign) for sign in signs)


def special_points(relation: Relation, symbols: Sequence[Symbol]) -> Iterator[Point]:
    """Zeros, poles and turning points of the gap and of its parts, and points beside them."""
    gap = unfold(relation.gap)
    parts = [part for side in relation.terms for part in sp.preorder_traversal(side)]
    parts = [gap, *dict.fromkeys(p for p in parts if isinstance(p, Expr) and p.args and free(p))]
    parts = parts[:_MOST_SUBTERMS]
    numbers = {n for side in relation.terms for n in side.atoms(Rational) if n}
    scales = [s * n**e for n in sorted(numbers) for e in (1, -1) for s in (1, -1, 2, -2)]
    own = {x: tuple(_values([p for p in parts if free(p) == {x}], x)) for x in symbols}
    yield from _combinations({x: (*own[x], *_SIMPLE[:3]) for x in symbols})
    for x in symbols:
        others = {y: (*own[y][:2], *_SIMPLE[:4]) for y in symbols if y != x}
        for rest in _combinations(others, 6):
            with suppress(Refusal):
                fixed = [substitute(part, rest) for part in parts]
                with suppress(Refusal):
                    fixed.append(derivative(fixed[0], x))
                for value in dict.fromkeys([*_values(fixed, x), *scales]):
                    yield {**rest, x: value}
                yield from ({**rest, x: value} for value in _between_roots(fixed[0], x))


def _values(parts: Sequence[Expr], x: Symbol) -> Iterator[Expr]:
    roots = list(dict.fromkeys(root for part in parts for root in zeros(part, x)))
    yield from roots
    for root in roots:
        yield from (root + step for step in (1, -1, Rational(1, 10**9), -Rational(1, 10**9)))


def _between_roots(expr: Expr, x: Symbol) -> Iterator[Expr]:
    """Intervals that keep a polynomial's roots apart leave a mark in each stretch of one sign."""
    polynomials = [p for f in factors(expr) if (p := rational_polynomial(f, x)) is not None]
    marks = {root for root in zeros(expr, x) if root.is_Rational}
    for ends, _ in sp.intervals(polynomials, strict=True, fast=True) if polynomials else ():
        marks |= set(ends)
    ordered = sorted(marks)
    yield from ordered
    yield from ((left + right) / 2 for left, right in pairwise(ordered))


def descents(relation: Relation, starts: Sequence[Point]) -> Iterator[Point]:
    """Where an inequality is closest to failing, by a pattern search from the best starts."""
    gap = unfold(relation.gap) * (1 if 1 in relation.signs else -1)

    def height(point: Point) -> float:
        ball = enclose(gap, point)
        inside = all(_has_sign_of(x, value) for x, value in point.items())
        return (
            float(ball.real.upper()) if inside and ball.imag.is_zero() and ball.is_finite() else inf
        )

    for point in sorted(starts, key=height)[:3]:
        step = Rational(1, 2)
        for _ in range(60):
            moves = [{**point, x: point[x] + s * step} for x in point for s in (1, -1)]
            best = min([point, *moves], key=height)
            point, step = best, step / 2 if best is point else step * 2
            if height(point) < 0:
                break
        yield point
