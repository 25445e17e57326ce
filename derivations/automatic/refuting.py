"""Certifying that a relation fails at a point."""

from contextlib import suppress

import sympy as sp
from flint import acb
from sympy import CRootOf, Derivative, Expr, Integral, Pow, Symbol

from ..kernel.algebra.normal_form import factored
from ..kernel.errors import Refusal
from ..kernel.signs.context import Context
from ..kernel.statements.domain import conditions
from ..kernel.statements.forms import Relation
from ..kernel.terms.balls import Point, ball_signs, enclose
from ..kernel.terms.calculus import substitute, unfold
from ..kernel.terms.functions import GAMMAS
from ..kernel.terms.sign_sets import ANY_SIGN, Signs
from .poles import denominators
from .zeros import factors, rational_polynomial

# The kernel's formulas for these hold only where they are real.
_REAL_ONLY = (
    *(Derivative, Integral, sp.Max, sp.Min, *GAMMAS),
    *(sp.atan, sp.asin, sp.acos, sp.asinh, sp.acosh, sp.atanh),
)
_LARGEST_EXACT_EXPONENT = 10**3
_LARGEST_FACTORISED = 10**40


def failure_at(relation: Relation, point: Point, thorough: bool) -> str | None:
    """How the relation fails at the point, if that is certain."""
    with suppress(Refusal):
        balls = [enclose(side, point) for side in map(_evaluable, relation.terms)]
        if all(ball.is_finite() for ball in balls):
            signs = ball_signs(enclose(unfold(relation.gap), point))
            real = all(ball.imag.is_zero() for ball in balls)
            if real and (signs <= relation.signs or (signs & relation.signs and not thorough)):
                return None
        defined = [is_real_at(side, point) for side in relation.terms]
        if all(defined):
            return _between_reals(relation, point, thorough)
        if any(defined) and relation.op == "=":
            undefined = defined.index(False)
            if _divides_by_zero(relation.terms[undefined], point):
                sides = ("left", "right")
                return f"the {sides[undefined]} side divides by zero, and the other is a number"
        return _between_complex_numbers(relation, point)
    return None


def _evaluable(expr: Expr) -> Expr:
    return unfold(expr) if expr.has(Derivative) else expr


def is_real_at(expr: Expr, point: Point) -> bool:
    """Whether the term is shown to be a real number at the point."""
    with suppress(Refusal):
        return not any(value.has(sp.I) for value in point.values()) and all(
            _signs_at(need.relation.gap, point) <= need.relation.signs
            if isinstance(need.relation, Relation) and not need.ranges
            else Context().meets(need.at(point))
            for need in conditions(expr)
        )
    return False


def _signs_at(expr: Expr, point: Point) -> Signs:
    """The signs of a term that is real at the point."""
    expr = unfold(expr)
    signs = ball_signs(enclose(expr, point))
    if len(signs) > 1 and not expr.has(Integral):
        signs &= ball_signs(enclose(expr, point, 1200))
    if len(signs) > 1 and _is_tame(expr, point):
        signs &= Context().signs(substitute(expr, point))
    if len(signs) > 1:
        signs &= ball_signs(enclose(expr, point, 1200 if expr.has(Integral) else 12000))
    return signs or ANY_SIGN


def _is_tame(expr: Expr, point: Point) -> bool:
    """Whether exact arithmetic is safe from 2**(10**30), and from factorising huge numbers."""
    powers = [p for p in expr.atoms(Pow) if not p.exp.is_Integer]
    numbers = [n for value in point.values() for n in value.atoms(sp.Rational)]
    if (powers or expr.has(sp.log)) and any(abs(n.p) * n.q > _LARGEST_FACTORISED for n in numbers):
        return False
    exponents = [p.exp for p in powers] + [e.exp for e in expr.atoms(sp.exp) if e.has(sp.log)]
    return all(abs(enclose(exponent, point)) < _LARGEST_EXACT_EXPONENT for exponent in exponents)


def _between_reals(relation: Relation, point: Point, thorough: bool) -> str | None:
    gap = unfold(relation.gap)
    signs = _signs_at(gap, point) if thorough else ball_signs(enclose(gap, point))
    if signs & relation.signs:
        return None
    if signs == {0}:
        return "the two sides are equal"
    balls = [enclose(gap, point)]
    if balls[0].contains(0) and _is_tame(gap, point):
        balls.append(enclose(factored(substitute(gap, point)), {}, 1200))
    if balls[-1].contains(0):
        return f"the left side is {'greater' if 1 in signs else 'less'} than the right"
    return f"the left side minus the right side is {balls[-1].real.str(12)}"


def _divides_by_zero(expr: Expr, point: Point) -> bool:
    return any(is_real_at(d, point) and _signs_at(d, point) == {0} for d in denominators(expr))


def _between_complex_numbers(relation: Relation, point: Point) -> str | None:
    """An equation can fail between principal values; an order between them has no meaning."""
    if relation.op != "=" or any(side.has(*_REAL_ONLY) for side in relation.terms):
        return None
    left, right = (enclose(side, point, 256) for side in relation.terms)
    if left.is_finite() and right.is_finite() and not left.overlaps(right):
        return f"the left side is {_shown(left)} and the right side is {_shown(right)}"
    return None


def _shown(ball: acb) -> str:
    return str(ball.real.str(12) if ball.imag.is_zero() else ball.str(12))


def algebraic_zero(relation: Relation, x: Symbol) -> Expr | None:
    """A real root, however high its degree, of a polynomial that is claimed to have none."""
    if 0 in relation.signs or any(conditions(side) for side in relation.terms):
        return None
    if not all(side.is_polynomial(x) and side.free_symbols <= {x} for side in relation.terms):
        return None
    for factor in factors(relation.gap):
        polynomial = rational_polynomial(factor, x)
        for i in range(polynomial.count_roots() if polynomial is not None else 0):
            root = CRootOf(polynomial, i)
            if all(getattr(root, f"is_{name}") is held for name, held in x.assumptions0.items()):
                return root
    return None
