"""Equality by normal form, after eliminating atoms with known equations."""

from collections.abc import Sequence

from sympy import Expr, Integral, Symbol

from ..statements.forms import Relation
from ..terms.calculus import substitute, unfold
from ..terms.evaluation import rebuild
from ..terms.named import Named
from ..terms.sign_sets import SignOracle
from .normal_form import as_term, factors_of, is_zero, normal, power, product
from .polynomials import Polynomial


def vanishes(expr: Expr) -> bool:
    """Whether a defined term is identically zero."""
    return is_zero(normal(expr)) or is_zero(normal(unfold(expr)))


def rewritten(expr: Expr, equations: Sequence[Relation]) -> Expr:
    """Replace each symbol or named quantity that is the left side of an equation."""
    for equation in reversed((*equations, *equations)):
        if isinstance(equation.lhs, Symbol):
            expr = substitute(expr, {equation.lhs: equation.rhs})
        elif isinstance(equation.lhs, Named):
            expr = _replace(expr, equation)
    return expr


def _replace(expr: Expr, equation: Relation) -> Expr:
    if expr == equation.lhs:
        return equation.rhs
    # An equation that holds at this point need not hold nearby or throughout a range.
    if hasattr(expr, "variables"):
        return expr
    return rebuild(expr, lambda part: _replace(part, equation))


def with_integrals_replaced(expr: Expr, equations: Sequence[Relation]) -> Expr:
    """Write out the term, and replace each integral that is the left side of an equation."""
    sides = ((unfold(equation.lhs), unfold(equation.rhs)) for equation in equations)
    values = {normal(lhs): rhs for lhs, rhs in sides if isinstance(lhs, Integral)}

    def replaced(part: Expr) -> Expr:
        if isinstance(part, Integral):
            return values.get(normal(part), part)
        return rebuild(part, replaced) if part.has(Integral) else part

    return replaced(unfold(expr))


def follows_by_elimination(expr: Expr, equations: Sequence[Relation], signs: SignOracle) -> bool:
    for view in (lambda side: side, unfold):
        goal = normal(view(expr))
        pending = [(normal(view(e.gap)), normal(view(e.lhs)).atoms) for e in equations]
        while pending and not is_zero(goal):
            if solved := _solve(*pending.pop(), signs):
                goal = _eliminate(goal, *solved)
                pending = [(_eliminate(other, *solved), atoms) for other, atoms in pending]
        if is_zero(goal):
            return True
    return False


def _numerator(polynomial: Polynomial) -> Polynomial:
    """A polynomial with no negative powers that is zero exactly where this one is."""
    coefficient, monomial, sums = factors_of(polynomial)
    top = Polynomial.of(frozenset(pair for pair in monomial if pair[1] > 0), coefficient)
    return product([top, *(factor for factor, n in sums.items() if n > 0)])


def _solve(
    equation: Polynomial, preferred: list[Expr], signs: SignOracle
) -> tuple[Expr, Polynomial] | None:
    """An atom in which the equation is linear with a non-zero coefficient, and its value."""
    equation = _numerator(equation)
    for atom in sorted(equation.atoms, key=lambda atom: (atom not in preferred, atom.is_Symbol)):
        powers = equation.by_powers(atom)
        if 1 in powers and set(powers) <= {0, 1} and 0 not in signs(as_term(powers[1])):
            return atom, product([-powers.get(0, Polynomial()), power(powers[1], -1)])
    return None


def _eliminate(polynomial: Polynomial, atom: Expr, value: Polynomial) -> Polynomial:
    polynomial = _numerator(polynomial)
    powers = polynomial.by_powers(atom)
    if any(n.denominator != 1 for n in powers):
        return polynomial
    return Polynomial.sum(product([part, power(value, n)]) for n, part in powers.items())
