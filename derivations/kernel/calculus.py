"""Differentiation, with Leibniz's rule. Where it is valid is the job of `domain`."""

from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any

import sympy as sp
from sympy import Add, Derivative, Expr, Integral, Mul, Pow, Symbol

from derivations.kernel.errors import Refusal
from derivations.kernel.terms import (
    CACHE_SIZE,
    Defined,
    applied,
    derivative_parts,
    free,
    fresh,
    integral_parts,
    meaning,
    rebuild,
    substitute,
)

DERIVATIVES: Mapping[type, Callable[[Expr], Expr]] = {
    sp.exp: sp.exp,
    sp.log: lambda u: 1 / u,
    sp.erf: lambda u: 2 * sp.exp(-(u**2)) / sp.sqrt(sp.pi),
    sp.erfc: lambda u: -2 * sp.exp(-(u**2)) / sp.sqrt(sp.pi),
    sp.sin: sp.cos,
    sp.cos: lambda u: -sp.sin(u),
    sp.atan: lambda u: 1 / (1 + u**2),
    sp.Abs: lambda u: u / applied(sp.Abs, u),
}

# Each holds for the real arguments that `domain` admits.
ABBREVIATIONS: Mapping[type, Any] = {
    sp.tan: lambda u: sp.sin(u) / sp.cos(u),
    sp.sinh: lambda u: (sp.exp(u) - sp.exp(-u)) / 2,
    sp.cosh: lambda u: (sp.exp(u) + sp.exp(-u)) / 2,
    sp.tanh: lambda u: (sp.exp(2 * u) - 1) / (sp.exp(2 * u) + 1),
    sp.cot: lambda u: sp.cos(u) / sp.sin(u),
    sp.sec: lambda u: 1 / sp.cos(u),
    sp.csc: lambda u: 1 / sp.sin(u),
    sp.coth: lambda u: (sp.exp(2 * u) + 1) / (sp.exp(2 * u) - 1),
    sp.sech: lambda u: 2 / (sp.exp(u) + sp.exp(-u)),
    sp.csch: lambda u: 2 / (sp.exp(u) - sp.exp(-u)),
    sp.asin: lambda u: 2 * sp.atan(u / (1 + sp.sqrt(1 - u**2))),
    sp.acos: lambda u: sp.pi / 2 - 2 * sp.atan(u / (1 + sp.sqrt(1 - u**2))),
    sp.asinh: lambda u: sp.log(u + sp.sqrt(u**2 + 1)),
    sp.acosh: lambda u: sp.log(u + sp.sqrt(u**2 - 1)),
    sp.atanh: lambda u: (sp.log(1 + u) - sp.log(1 - u)) / 2,
    sp.Max: lambda *u: reduce(lambda v, w: (v + w + applied(sp.Abs, v - w)) / 2, u),
    sp.Min: lambda *u: reduce(lambda v, w: (v + w - applied(sp.Abs, v - w)) / 2, u),
}


@lru_cache(CACHE_SIZE)
def derivative(expr: Expr, x: Symbol) -> Expr:
    if x not in free(expr):
        return sp.S.Zero
    if expr == x:
        return sp.S.One
    if isinstance(expr, Add):
        return Add(*(derivative(part, x) for part in expr.args))
    if isinstance(expr, Mul):
        factors = expr.args
        return Add(
            *(
                Mul(*factors[:i], derivative(factor, x), *factors[i + 1 :])
                for i, factor in enumerate(factors)
            )
        )
    if isinstance(expr, Pow):
        base, exponent = expr.args
        if exponent.is_Rational:
            return exponent * base ** (exponent - 1) * derivative(base, x)
        return expr * derivative(exponent * sp.log(base), x)
    if isinstance(expr, Integral):
        return _leibniz(expr, x)
    if isinstance(expr, Derivative):
        return derivative(evaluate_derivatives(expr), x)
    if isinstance(expr, Defined):
        return derivative(meaning(expr), x)
    if type(expr) in ABBREVIATIONS:
        return derivative(ABBREVIATIONS[type(expr)](*expr.args), x)
    if type(expr) in DERIVATIVES:
        return DERIVATIVES[type(expr)](expr.args[0]) * derivative(expr.args[0], x)
    raise Refusal(f"{expr} is not known to be differentiable in {x}")


def _leibniz(integral: Integral, x: Symbol) -> Expr:
    integrand, variable, low, high = integral_parts(integral)
    inner = fresh(variable, (free(integrand) - {variable}) | {x})
    integrand = substitute(integrand, {variable: inner})
    total = sp.S.Zero
    if x in free(integrand):
        total += Integral(derivative(integrand, x), (inner, low, high))
    for sign, limit in ((1, high), (-1, low)):
        if x in free(limit):
            total += sign * substitute(integrand, {inner: limit}) * derivative(limit, x)
    return total


@lru_cache(CACHE_SIZE)
def evaluate_derivatives(expr: Expr) -> Expr:
    if isinstance(expr, Derivative):
        return evaluate_derivatives(derivative(*derivative_parts(expr)))
    return rebuild(expr, evaluate_derivatives) if expr.has(Derivative) else expr


@lru_cache(CACHE_SIZE)
def unfold(expr: Expr) -> Expr:
    """The term with every definition written out and every derivative taken."""
    if isinstance(expr, Defined):
        return unfold(meaning(expr))
    if isinstance(expr, Derivative):
        return unfold(evaluate_derivatives(expr))
    return rebuild(expr, unfold) if expr.has(Defined, Derivative) else expr
