"""Showing that a formula is a survival curve, which every bound in the engines relies on."""

from fractions import Fraction
from itertools import pairwise

from flint import arb, arb_poly, arb_series

from ..enclosures.balls import BALLS, ball, coefficients, precision, sign, within
from ..errors import InputError
from .pieces import Piece, Tree, evaluate
from .trees import has_age

_BITS = 1024
_TERMS = 8
_MOST_CELLS = 10_000
# A point where the slope is 0 takes a few of the finest cells. A flat stretch would take them all.
_MOST_FINEST = 256
# Balls cannot show the sign of a slope right where it is 0 or infinite.
_GAP = Fraction(1, 2**100)
_RISING = ("exp", "expm1", "atan", "erf")


def check_survival(pieces: tuple[Piece, ...]) -> None:
    """Refuse a curve that does not start at 1, that rises, or that reaches 0 before omega."""
    with precision(_BITS):
        at_birth = value_at(pieces[0].formula, Fraction(0))
        if not abs(at_birth - 1) < float(_GAP) ** 2:
            raise InputError(f"l(0) must be 1, not {_shown(at_birth)}")
        for before, after in pairwise(pieces):
            if value_at(after.formula, after.start) > value_at(before.formula, before.end, side=-1):
                raise InputError(
                    f"l must never rise, but it jumps up at age {float(after.start):g}"
                )
        for piece in pieces:
            _check_falls(piece)
            last = evaluate(
                piece.formula, BALLS, ball(piece.end - (piece.end - piece.start) * _GAP)
            )
            if not last > 0:
                raise InputError(
                    f"l must be positive below omega, but it is {_shown(last)} "
                    f"just before age {float(piece.end):g}"
                )


def _shown(value: arb) -> str:
    return f"{float(value):.17g}" if value.is_finite() else "undefined"


def value_at(formula: Tree, age: Fraction, side: int = 1) -> arb:
    """l at an age or, where the formula fails there as a·log(a) does at 0, just to that side."""
    value: arb = evaluate(formula, BALLS, ball(age))
    if not value.is_finite():
        value = evaluate(formula, BALLS, ball(age) + arb((side, -_BITS // 2 if age else -(10**5))))
    return value


def _check_falls(piece: Piece) -> None:
    finest = (piece.end - piece.start) * _GAP
    cells, passed_over = [(piece.start, piece.end)], 0
    for _ in range(_MOST_CELLS):
        start, end = cells.pop()
        middle = (start + end) / 2
        centre, radius = ball(middle), ball(end - middle)
        if not _moves(piece.formula, -1, centre, radius):
            value, slope = _series(piece.formula, centre, 2)
            if not value.is_finite():
                raise InputError(f"l is not a real number at age {float(middle):.6g}")
            if slope > 0:
                raise InputError(f"l must never rise, but it does at age {float(middle):.6g}")
            if end - start > finest:
                cells += [(middle, end), (start, middle)]
            elif piece.start < start and end < piece.end:
                across = evaluate(piece.formula, BALLS, centre + within(radius))
                passed_over += 1
                if passed_over > _MOST_FINEST or not across.rad() < float(_GAP) ** 0.5:
                    break
        if not cells:
            return
    raise InputError(f"l could not be shown never to rise near age {float(middle):.6g}")


def _moves(tree: Tree, way: int, centre: arb, radius: arb) -> bool:
    """Whether a formula is defined on a cell and moves, if at all, only that way."""
    if isinstance(tree, Fraction):
        return True
    if not has_age(tree):
        return bool(evaluate(tree, BALLS, centre).is_finite())
    ages = centre + within(radius)
    # Structure first: a ball is useless for exp(-exp(a)) unless its cell is tiny.
    if tree.name in _RISING:
        return _moves(tree.arguments[0], way, centre, radius)
    if tree.name == "erfc":
        return _moves(tree.arguments[0], -way, centre, radius)
    if tree.name == "pow" and isinstance(exponent := tree.arguments[1], Fraction):
        base = tree.arguments[0]
        if _sign(base, ages) > 0 and _moves(base, way if exponent > 0 else -way, centre, radius):
            return True
    if tree.name == "add" and all(_moves(x, way, centre, radius) for x in tree.arguments):
        return True
    if tree.name == "mul" and all(signs := [_sign(x, ages) for x in tree.arguments]):
        overall = way * (-1) ** signs.count(-1)
        factors = zip(tree.arguments, signs, strict=True)
        if all(_moves(x, overall * side, centre, radius) for x, side in factors):
            return True
    on_cell = _series(tree, ages, _TERMS + 1)
    if not on_cell[0].is_finite():
        return False
    taylor = arb_poly([*_series(tree, centre, _TERMS), on_cell[-1]])
    return bool(way * on_cell[1] >= 0 or way * taylor.derivative()(within(radius)) >= 0)


def _sign(tree: Tree, ages: arb) -> int:
    if not isinstance(tree, Fraction) and tree.name in ("exp", "erfc"):
        return 1
    if not isinstance(tree, Fraction) and tree.name == "pow" and _sign(tree.arguments[0], ages) > 0:
        return 1
    return sign(evaluate(tree, BALLS, ages))


def _series(tree: Tree, age: arb, terms: int) -> list[arb]:
    return coefficients(evaluate(tree, BALLS, arb_series([age, 1], prec=terms)), terms)
