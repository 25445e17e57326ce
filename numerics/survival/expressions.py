"""An admitted expression in age as pieces, on each of which one analytic formula holds.

SymPy evaluates nothing here. Each comparison is decided exactly, on a whole range of ages.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import sympy as sp

from pseudostable.derivations.kernel.terms.functions import ABBREVIATIONS

from ..enclosures.balls import BALLS, ball, precision, sign
from ..errors import InputError
from ..formulas.gate import COMPARISONS
from ..inputs import as_decimal
from .pieces import AGE, Call, Piece, Tree, evaluate
from .trees import as_fmpq, as_fraction, as_polynomial, folded, has_age

MAX_PIECES = 1000
_BITS = 1024
_ARGUMENT = sp.Dummy("u")
_ABBREVIATIONS = {
    **ABBREVIATIONS,
    # With the argument written once, balls see that these are monotone, however flat they get.
    sp.tanh: lambda u: 1 - 2 / (sp.exp(2 * u) + 1),
    sp.coth: lambda u: 1 + 2 / (sp.exp(2 * u) - 1),
}
_SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "==": (0,), "!=": (-1, 1)}
_CONNECTIVES: dict[type, Callable[[list[bool]], bool]] = {
    sp.And: all,
    sp.Or: any,
    sp.Not: lambda x: not x[0],
    sp.Xor: lambda x: sum(x) % 2 == 1,
    sp.Implies: lambda x: x[1] or not x[0],
    sp.Equivalent: lambda x: len(set(x)) < 2,
    sp.ITE: lambda x: x[1] if x[0] else x[2],
}


def pieces_of(expr: sp.Expr, age: sp.Symbol, omega: Fraction) -> tuple[Piece, ...]:
    """The value at the one age where two pieces meet is in no integral, and is not looked at."""
    if others := sorted(map(str, expr.atoms(sp.Symbol) - {age})):
        raise InputError(f"l may depend on the age alone, but it has the symbol {others[0]}")
    pieces: list[Piece] = []
    start = Fraction(0)
    for _ in range(MAX_PIECES):
        reader = _Reader(start, omega)
        formula = reader.tree(expr, {age: AGE})
        if pieces and pieces[-1].formula == formula:
            start = pieces.pop().start
        pieces.append(Piece(start, reader.end, formula))
        if (start := reader.end) == omega:
            return tuple(pieces)
    raise InputError(f"l may have {MAX_PIECES:,} pieces at most")


class _Reader:
    """Finds the formula just after `start`, and draws in `end` to where it may cease to hold."""

    def __init__(self, start: Fraction, end: Fraction) -> None:
        self.start, self.end = start, end

    def tree(self, expr: Any, symbols: dict[Any, Tree]) -> Tree:
        if expr.is_Symbol:
            return symbols[expr]
        if expr.is_Rational:
            return Fraction(expr.p, expr.q)
        if expr.is_Atom:
            return Call("pi") if expr is sp.pi else folded("exp", Fraction(1))
        if isinstance(expr, sp.Piecewise):
            for value, condition in expr.args:
                if self._holds(condition, symbols):
                    return self.tree(value, symbols)
            raise InputError(f"l has no value just after age {as_decimal(self.start)}")
        first, *rest = parts = [self.tree(part, symbols) for part in expr.args]
        if isinstance(expr, sp.Min | sp.Max):
            for other in rest:
                if self._compare(other, first) == (1 if isinstance(expr, sp.Max) else -1):
                    first = other
            return first
        if isinstance(expr, sp.Abs):
            return self._size(first)
        if isinstance(expr, sp.sign):
            return Fraction(self._sign(first))
        if isinstance(expr, sp.Heaviside):
            return (rest[0], Fraction(1), Fraction(0))[self._sign(first)]
        if type(expr) in _ABBREVIATIONS:
            return self.tree(_ABBREVIATIONS[type(expr)](_ARGUMENT), {_ARGUMENT: first})
        if isinstance(expr, sp.Pow) and rest == [Fraction(1, 2)] and (root := _root_of(first)):
            return self._size(root)
        return folded(type(expr).__name__.lower(), *parts)

    def _holds(self, condition: Any, symbols: dict[Any, Tree]) -> bool:
        if type(condition) in COMPARISONS:
            sides = (self.tree(side, symbols) for side in condition.args)
            return self._compare(*sides) in _SIGNS[condition.rel_op]
        if type(condition) in _CONNECTIVES:
            return _CONNECTIVES[type(condition)]([self._holds(x, symbols) for x in condition.args])
        return condition is sp.true

    def _size(self, tree: Tree) -> Tree:
        return folded("mul", Fraction(self._sign(tree)), tree)

    def _compare(self, left: Tree, right: Tree) -> int:
        if left == AGE and isinstance(right, Fraction):
            # A spline asks this for each pair of its pieces.
            self.end = min(self.end, right) if right > self.start else self.end
            return -1 if right > self.start else 1
        return self._sign(folded("add", left, folded("mul", Fraction(-1), right)))

    def _sign(self, tree: Tree) -> int:
        if isinstance(tree, Fraction):
            return (tree > 0) - (tree < 0)
        if not has_age(tree):
            with precision(_BITS):
                if found := sign(evaluate(tree, BALLS, None)):
                    return found
            raise InputError("l compares two constants that are not real, or cannot be told apart")
        self.end, found = _first_sign(tree, self.start, self.end)
        return found


def _root_of(tree: Tree) -> Tree | None:
    """The polynomial whose square this is written as."""
    if isinstance(tree, Fraction) or tree.name != "pow" or tree.arguments[1] != 2:
        return None
    return None if as_polynomial(tree.arguments[0]) is None else tree.arguments[0]


def _first_sign(tree: Tree, start: Fraction, end: Fraction) -> tuple[Fraction, int]:
    """The age up to which a switch keeps the sign that it has after `start`, and that sign."""
    refusal = InputError("l may change its formula only at rational ages, as in a < 40")
    if (polynomial := as_polynomial(tree)) is None:
        raise refusal
    factors: list[Any] = [factor for factor, _ in polynomial.factor()[1]]
    roots = {as_fraction(-factor[0] / factor[1]) for factor in factors if factor.degree() == 1}
    end = min([end, *(x for x in roots if x > start)])
    with precision(_BITS):
        for factor in (factor for factor in factors if factor.degree() > 1):
            for root, _ in factor.complex_roots():
                if root.imag.contains(0) and not (root.real < ball(start) or root.real > ball(end)):
                    raise refusal
    return end, 1 if polynomial(as_fmpq((start + end) / 2)) > 0 else -1
