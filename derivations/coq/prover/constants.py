"""Signs and bounds of constants. Arb finds them, and Coq's Interval library checks them."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

import sympy as sp
from flint import arb
from sympy import Expr

from ...kernel.errors import Refusal
from ...kernel.terms.balls import enclose
from ...kernel.terms.sign_sets import NEGATIVE, POSITIVE
from . import trees
from .evidence import Assumed, ByTactic, Evidence, Known, Stuck, has, known
from .quotients import rational
from .scopes import Scope
from .trees import Bound, Tree, relation, substituted, variable

_FUNCTIONS = {
    **{"exp": sp.exp, "sqrt": sp.sqrt, "sin": sp.sin, "cos": sp.cos, "atan": sp.atan},
    **{"Rabs": sp.Abs, "log_size": lambda u: sp.log(sp.Abs(u)), "PI": lambda: sp.pi, "erf": sp.erf},
}
_OPERATIONS = {"+": sp.Add, "*": sp.Mul, "-": lambda u: -u, "/": lambda u: 1 / u}
_DIGITS, _BITS = (3, 6, 9, 11, 13, 15), 96
_ZERO = variable("zero")
Ranges = dict[Tree, tuple[Fraction, Fraction]]


@lru_cache(1 << 12)
def expression(term: Tree) -> Expr:
    if term.kind in ("number", "var"):
        return (
            sp.Integer(term.label)
            if term.kind == "number"
            else sp.Symbol(str(term.label), real=True)
        )
    if term.calls("Integral"):
        x, body = term.parts[0].parts
        return sp.Integral(expression(body), tuple(map(expression, (x, *term.parts[1:]))))
    if term.kind == "^":
        return expression(term.parts[0]) ** term.label
    operation = _FUNCTIONS.get(term.label) if term.kind == "call" else _OPERATIONS.get(term.kind)
    if operation is None:
        raise Stuck("a constant cannot be enclosed")
    return operation(*map(expression, term.parts))


def _ball(term: Tree, ranges: Ranges) -> arb:
    box = {expression(x): sp.AccumBounds(*map(sp.Rational, ends)) for x, ends in ranges.items()}
    try:
        ball = enclose(expression(term), box, _BITS).real
        # Arb gives up on a sharp peak after a number of points that grows with the precision.
        if not ranges and ball.rel_accuracy_bits() < _BITS // 2:
            ball = enclose(expression(term), box, 5 * _BITS).real
        return ball
    except Refusal:
        raise Stuck("a constant cannot be enclosed") from None


def _around(term: Tree, digits: int, ranges: Ranges) -> tuple[Fraction, Fraction]:
    """Two decimals that enclose the value with room to spare."""
    ball = _ball(term, ranges)
    if not ball.is_finite() or (not ranges and ball.rel_accuracy_bits() < 4 * digits):
        raise Stuck("a constant cannot be enclosed")
    middle = Fraction(ball.mid().str(digits + 2, radius=False))
    room = abs(middle) / 10**digits
    if ranges:
        room += 2 * Fraction(ball.rad().str(2, radius=False))
    return middle - room, middle + room


def _without_zero(term: Tree) -> tuple[Tree, Ranges, Tree | None]:
    """With a letter for the zero in it, which is then any number in that zero's range."""
    zeros = [part for part in term.within() if part.calls("some_zero")]
    if not zeros:
        return term, {}, None
    low, high = map(expression, zeros[0].parts[1:])
    if not (low.is_Rational and high.is_Rational):
        raise Stuck("a constant cannot be enclosed")
    return substituted(term, {zeros[0]: _ZERO}), {_ZERO: (Fraction(low), Fraction(high))}, zeros[0]


def _numerically(scope: Scope, term: Tree) -> Known:
    """Each integral in it is enclosed first, as tightly as the sign needs."""
    lettered, given, zero = _without_zero(term)
    expression(lettered)
    areas = [part for part in lettered.within() if part.calls("Integral", "erf")]
    if any(
        inner.calls("Integral", "erf")
        for area in areas
        for part in area.parts
        for inner in part.within()
    ):
        raise Stuck("nested integrals cannot be enclosed")
    letters = {area: variable(Bound(i + 1)) for i, area in enumerate(areas)}
    general = substituted(lettered, letters)
    for digits in _DIGITS:
        ranges = {letters[area]: _around(area, digits, given) for area in areas} | given
        ball = _ball(general, ranges)
        if ball.is_finite() and abs(ball.mid()) > 4 * ball.rad():
            break
    else:
        raise Stuck("a constant is too close to 0")
    signs = POSITIVE if ball > 0 else NEGATIVE
    premises = [_within(x, *ends) for x, ends in given.items()]
    enclosed = [
        ByTactic(trees.implication(premises, _within(area, *ranges[letter])), "enclose_integral")
        for area, letter in letters.items()
    ]
    claim = trees.implication(
        (_within(x, *ends) for x, ends in ranges.items()), has(signs, general)
    )
    whole = ByTactic(claim, "enclose").given(*letters.values())
    if zero is None:
        return known(term, signs, "", whole, *areas, *enclosed)
    there = Assumed(premises[0])
    proof = whole(*areas, *(part(there) for part in enclosed), there).given(_ZERO, premises[0])
    return known(term, signs, "", proof, zero, _in_its_range(scope, zero, *given[_ZERO]))


def _in_its_range(scope: Scope, zero: Tree, low: Fraction, high: Fraction) -> Evidence:
    gaps = zero - zero.parts[1], zero.parts[2] - zero
    facts = {fact.known.term: fact.known for fact in scope.facts}
    if not all(gap in facts for gap in gaps):
        raise Stuck("a zero is not known to exist")
    sides = (facts[gap].weakened(POSITIVE) for gap in gaps)
    return Evidence("in_closed_range", *sides).of(_within(zero, low, high))


def _within(term: Tree, low: Fraction, high: Fraction) -> Tree:
    return trees.conjunction(
        [relation(rational(low), "<=", term), relation(term, "<=", rational(high))]
    )


def signs(scope: Scope, term: Tree) -> Known | None:
    try:
        return _numerically(scope, term)
    except Stuck:
        return None


def bounds(scope: Scope, term: Tree) -> Iterator[Known]:
    try:
        low, high = map(rational, _around(term, 9, {}))
    except Stuck:
        return
    yield from filter(None, (signs(scope, gap) for gap in (term - low, high - term)))
