"""Where a side divides by zero, and when an identity for real values holds for complex ones."""

from collections.abc import Iterator

import sympy as sp
from sympy import Add, Derivative, Expr, Integral, Limit, Mul, Pow, Symbol

from ..kernel.algebra.normal_form import Growth, as_term, factors_of, normal
from ..kernel.algebra.polynomials import Polynomial
from ..kernel.errors import Refusal
from ..kernel.signs.context import Context
from ..kernel.statements.domain import DENOMINATORS
from ..kernel.statements.forms import Relation
from ..kernel.terms.calculus import unfold
from ..kernel.terms.evaluation import applied
from ..kernel.terms.named import free

_COMPLEX_DENOMINATORS = {**DENOMINATORS, sp.tanh: sp.cosh, sp.sech: sp.cosh}
_ENTIRE = (sp.exp, sp.sin, sp.cos, sp.sinh, sp.cosh, sp.erf, sp.erfc)


def denominators(expr: Expr) -> Iterator[Expr]:
    """Terms at whose zeros the term has no value, inner ones first."""
    if isinstance(expr, Integral | Limit):
        return
    for arg in expr.args:
        yield from denominators(arg)
    if isinstance(expr, Pow) and expr.exp.is_Rational and expr.exp < 0:
        yield expr.base
    elif type(expr) in _COMPLEX_DENOMINATORS:
        yield applied(_COMPLEX_DENOMINATORS[type(expr)], expr.args[0])


def common_poles(relation: Relation, complex_symbols: frozenset[Symbol]) -> tuple[Relation, ...]:
    """The hypotheses that no denominator is 0, if both sides lose their value together."""
    poles = [
        [d for d in denominators(side) if complex_symbols or not d.has(Integral)]
        for side in relation.terms
    ]
    left, right = (
        {factor for d in side for factor in _vanishing_factors(d, complex_symbols)}
        for side in poles
    )
    if left != right or (left and relation.op != "="):
        if complex_symbols:
            raise Refusal("the two sides are not shown to have the same complex poles")
        return ()
    needs = dict.fromkeys(Relation(d, "!=", 0) for side in poles for d in side if left)
    Context().admitting(*needs)
    return tuple(needs)


def _vanishing_factors(expr: Expr, complex_symbols: frozenset[Symbol]) -> Iterator[Polynomial]:
    coefficient, monomial, sums = factors_of(normal(unfold(expr)))
    if not coefficient:
        raise Refusal(f"the denominator {expr} is 0")
    atoms = [Polynomial.atom(a) for a, n in monomial if n > 0 and not isinstance(a, Growth)]
    for factor in (*atoms, *(f for f, n in sums.items() if n > 0)):
        value = as_term(factor)
        if free(value) & complex_symbols or not Context().meets(Relation(value, "!=", 0)):
            yield factor


def require_meromorphic(relation: Relation, complex_symbols: frozenset[Symbol]) -> None:
    """Refuse unless the identity theorem carries the relation from real values to complex ones."""
    if complex_symbols and not (
        relation.op == "=" and all(_is_meromorphic(t, complex_symbols) for t in relation.terms)
    ):
        names = " and ".join(sorted(x.name for x in complex_symbols))
        raise Refusal(f"{names} may be complex; declare real=True or positive=True if not")
    if complex_symbols:
        common_poles(relation, complex_symbols)


def _is_meromorphic(expr: Expr, symbols: frozenset[Symbol], poles: bool = True) -> bool:
    """Whether the term is a quotient of entire functions of the symbols, or itself entire."""
    if isinstance(expr, Symbol) or not expr.has(*symbols):
        return True
    if isinstance(expr, Derivative):
        return _is_meromorphic(expr.expr, symbols, poles)
    if isinstance(expr, Integral):
        inside = symbols.union(expr.variables)
        ends = [end for _, *limits in expr.limits for end in limits]
        return not any(end.has(sp.oo, -sp.oo) for end in ends) and all(
            _is_meromorphic(part, inside, poles=False) for part in (expr.function, *ends)
        )
    if isinstance(expr, Pow):
        if expr.exp.is_Integer:
            return (poles or expr.exp > 0) and _is_meromorphic(expr.base, symbols, poles)
        is_exponential = not expr.base.has(*symbols) and Context().meets(
            Relation(expr.base, ">", 0)
        )
        return is_exponential and _is_meromorphic(expr.exp, symbols, poles=False)
    if isinstance(expr, Add | Mul):
        return all(_is_meromorphic(arg, symbols, poles) for arg in expr.args)
    known = type(expr) in _ENTIRE or (poles and type(expr) in _COMPLEX_DENOMINATORS)
    return known and _is_meromorphic(expr.args[0], symbols, poles=False)
