"""Signs and bounds of constants. Arb finds them, and Coq's Interval library checks them."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

import sympy as sp
from sympy import Expr

from ...kernel.errors import Refusal
from ...kernel.terms.balls import enclose
from ...kernel.terms.sign_sets import NEGATIVE, POSITIVE
from .. import trees
from ..trees import Bound, Tree, relation, substituted, variable
from .evidence import ByTactic, Known, Stuck, has, known
from .quotients import rational

_FUNCTIONS = {
    **{"exp": sp.exp, "sqrt": sp.sqrt, "sin": sp.sin, "cos": sp.cos, "atan": sp.atan},
    **{"Rabs": sp.Abs, "log_size": lambda u: sp.log(sp.Abs(u)), "PI": lambda: sp.pi, "erf": sp.erf},
}
_OPERATIONS = {"+": sp.Add, "*": sp.Mul, "-": lambda u: -u, "/": lambda u: 1 / u}
_DIGITS, _BITS = (3, 6, 9, 11, 13, 15), 96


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


def _around(term: Tree, digits: int) -> tuple[Fraction, Fraction]:
    """Two decimals that enclose the value with room to spare."""
    try:
        ball = enclose(expression(term), {}, _BITS).real
    except Refusal:
        raise Stuck("a constant cannot be enclosed") from None
    if not ball.is_finite() or ball.rel_accuracy_bits() < 4 * digits:
        raise Stuck("a constant cannot be enclosed")
    middle = Fraction(ball.mid().str(digits + 2, radius=False))
    return middle - abs(middle) / 10**digits, middle + abs(middle) / 10**digits


def _numerically(term: Tree) -> Known:
    """Each integral in it is enclosed first, as tightly as the sign needs."""
    expression(term)
    areas = [part for part in term.within() if part.calls("Integral", "erf")]
    if any(
        inner.calls("Integral", "erf")
        for area in areas
        for part in area.parts
        for inner in part.within()
    ):
        raise Stuck("nested integrals cannot be enclosed")
    letters = {area: variable(Bound(i + 1)) for i, area in enumerate(areas)}
    general = substituted(term, letters)
    for digits in _DIGITS:
        ranges = {area: _around(area, digits) for area in areas}
        box = {
            expression(letters[a]): sp.AccumBounds(*map(sp.Rational, ends))
            for a, ends in ranges.items()
        }
        ball = enclose(expression(general), box, _BITS).real
        if ball.is_finite() and abs(ball.mid()) > 4 * ball.rad():
            break
    else:
        raise Stuck("a constant is too close to 0")
    signs = POSITIVE if ball > 0 else NEGATIVE
    premises = [_within(letters[area], *ranges[area]) for area in areas]
    claim = trees.implication(premises, has(signs, general))
    enclosed = (ByTactic(_within(area, *ranges[area]), "enclose_integral") for area in areas)
    return known(
        term, signs, "", ByTactic(claim, "enclose").given(*letters.values()), *areas, *enclosed
    )


def _within(term: Tree, low: Fraction, high: Fraction) -> Tree:
    return trees.conjunction(
        [relation(rational(low), "<=", term), relation(term, "<=", rational(high))]
    )


def signs(term: Tree) -> Known | None:
    try:
        return _numerically(term)
    except (Stuck, Refusal):
        return None


def bounds(term: Tree) -> Iterator[Known]:
    try:
        low, high = map(rational, _around(term, 9))
    except Stuck:
        return
    yield from filter(None, map(signs, (term - low, high - term)))
