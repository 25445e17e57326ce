"""Finding the right side of a step. Nothing here is trusted: the kernel checks each guess."""

from functools import lru_cache

import sympy as sp
from sympy import Dummy, Expr, Integral, Symbol

from .kernel.algebra.normal_form import as_term, normal
from .kernel.terms.calculus import unfold


def written_out(expr: Expr) -> Expr:
    """The term without names or derivatives, in normal form."""
    return as_term(normal(unfold(expr)))


@lru_cache(64)
def in_terms_of(expr: Expr, *quantities: Expr) -> Expr:
    """Rewrite a term so that each quantity in turn takes the place of one of its integrals."""
    forms = [written_out(part) for part in (expr, *quantities)]
    integrals = sorted(set().union(*(form.atoms(Integral) for form in forms)), key=_complexity)
    unknowns = {integral: Dummy() for integral in integrals}
    names = {Dummy(): quantity for quantity in quantities}
    result, *definitions = (form.xreplace(unknowns) for form in forms)
    for name in names:
        definition = sp.cancel(definitions.pop(0))
        pivot = next(x for x in reversed(unknowns.values()) if definition.has(x))
        solution = {pivot: solved(definition - name, pivot)}
        result = result.xreplace(solution)
        definitions = [other.xreplace(solution) for other in definitions]
    return sp.factor(result).xreplace({x: integral for integral, x in unknowns.items()} | names)


@lru_cache(1024)
def _complexity(integral: Integral) -> tuple[int, str]:
    return sp.count_ops(integral.function), str(integral)


def solved(expr: Expr, x: Symbol) -> Expr:
    """The zero of a term whose numerator is linear in `x`."""
    slope, offset = sp.Poly(sp.numer(sp.together(expr)), x).all_coeffs()
    return sp.factor(-offset / slope)


def coefficients_that_cancel(polynomial: Expr, x: Symbol, *unknowns: Symbol) -> dict[Symbol, Expr]:
    """The values of the unknowns for which a polynomial in `x` vanishes identically."""
    (values,) = sp.linsolve(sp.Poly(sp.expand(polynomial), x).coeffs(), unknowns)
    return dict(zip(unknowns, map(sp.factor, values), strict=True))
