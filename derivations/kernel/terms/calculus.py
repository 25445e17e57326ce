"""Substitution and differentiation, each of which needs the other.

Where a derivative exists is the job of `domain`.
"""

from collections.abc import Mapping
from functools import lru_cache

import sympy as sp
from sympy import Add, Derivative, Expr, Integral, Lambda, Mul, Pow, Symbol

from ..errors import Refusal
from .discrete import call
from .evaluation import applied, rebuild
from .functions import ABBREVIATIONS, DERIVATIVES
from .named import (
    CACHE_SIZE,
    Arbitrary,
    Defined,
    Named,
    Partial,
    Witness,
    derivative_parts,
    free,
    fresh,
    integral_parts,
    slope_of,
    term,
    unknowns,
)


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
        return expr * derivative(exponent * call(sp.log, base), x)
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
    if isinstance(expr, Arbitrary):
        moving = ((i, arg) for i, arg in enumerate(expr.args) if x in free(arg))
        return Add(*(slope_of(type(expr), i)(*expr.args) * derivative(u, x) for i, u in moving))
    if isinstance(expr, sp.uppergamma) and x not in free(expr.args[0]):
        s, u = expr.args
        return -applied(Pow, u, s - 1) * applied(sp.exp, -u) * derivative(u, x)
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


def substitute(expr: Expr, values: Mapping[Symbol, Expr | int]) -> Expr:
    """Replace free symbols, all at once and without capture."""
    present = free(expr)
    live = frozenset((x, term(v)) for x, v in values.items() if x in present and x != v)
    return _substituted(expr, live) if live else expr


@lru_cache(CACHE_SIZE)
def _substituted(expr: Expr, pairs: frozenset[tuple[Symbol, Expr]]) -> Expr:
    live = dict(pairs)
    if isinstance(expr, Symbol):
        return live[expr]
    incoming = frozenset().union(*map(free, live.values()))
    if isinstance(expr, Integral):
        integrand, variable, low, high = integral_parts(expr)
        renamed = fresh(variable, incoming | (free(integrand) - {variable}))
        inside = substitute(integrand, {**live, variable: renamed})
        return Integral(inside, (renamed, substitute(low, live), substitute(high, live)))
    if isinstance(expr, Derivative):
        if (incoming | set(live)) & set(expr.variables):
            return substitute(evaluate_derivatives(expr), live)
        return Derivative(substitute(expr.expr, live), *expr.variable_count)
    return rebuild(expr, lambda part: substitute(part, live))


def apply(function: Lambda, *arguments: Expr) -> Expr:
    return substitute(function.expr, dict(zip(function.variables, arguments, strict=True)))


@lru_cache(CACHE_SIZE)
def meaning(quantity: Defined) -> Expr:
    """The body of a defined quantity at its arguments."""
    return substitute(quantity.body(), quantity.bindings())


def specialise(expr: Expr, functions: Mapping[type[Named], Lambda]) -> Expr:
    """Replace arbitrary functions by particular ones."""
    return _specialised(expr, frozenset(functions.items()))


@lru_cache(CACHE_SIZE)
def _specialised(expr: Expr, pairs: frozenset[tuple[type[Named], Lambda]]) -> Expr:
    functions = dict(pairs)
    if any(issubclass(unknown, Witness) for unknown in unknowns(expr)):
        raise Refusal("a witness was chosen for the arbitrary function, not for this one")
    if not unknowns(expr) & set(functions):
        return expr
    if isinstance(expr, Defined):
        return specialise(meaning(expr), functions)
    if isinstance(expr, Derivative):
        return specialise(evaluate_derivatives(expr), functions)
    if isinstance(expr, Integral):
        variable = integral_parts(expr)[1]
        if any(variable in function.free_symbols for function in functions.values()):
            raise Refusal(f"the function depends on {variable}, which an integral binds")
    if isinstance(expr, Partial) and expr.of in functions:
        variables, body = functions[expr.of].variables, functions[expr.of].expr
        for variable, order in zip(variables, expr.orders, strict=True):
            for _ in range(order):
                body = derivative(body, variable)
        arguments = (specialise(arg, functions) for arg in expr.args)
        return substitute(body, dict(zip(variables, arguments, strict=True)))
    if type(expr) in functions:
        return apply(functions[type(expr)], *(specialise(arg, functions) for arg in expr.args))
    return rebuild(expr, lambda part: specialise(part, functions))
