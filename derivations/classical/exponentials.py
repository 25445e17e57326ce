"""Guesses for integrals of polynomials times exponentials. The kernel checks each one."""

from collections import defaultdict
from functools import reduce

import sympy as sp
from sympy import Add, Expr, Mul, Pow, Symbol

from ..kernel.terms.named import free

Terms = dict[tuple[int, Expr], Expr]
"""The coefficient of x**n * exp(rate * x), by n and rate."""


def _terms(expr: Expr, x: Symbol) -> Terms:
    if x not in free(expr):
        return {(0, sp.S.Zero): expr}
    if expr == x:
        return {(1, sp.S.Zero): sp.S.One}
    if isinstance(expr, Add):
        total: Terms = defaultdict(int)
        for part in expr.args:
            for key, coefficient in _terms(part, x).items():
                total[key] += coefficient
        return total
    if isinstance(expr, Mul):
        return reduce(_product, (_terms(factor, x) for factor in expr.args))
    if isinstance(expr, Pow) and expr.exp.is_Integer and expr.exp > 0:
        return reduce(_product, [_terms(expr.base, x)] * int(expr.exp))
    base, exponent = expr.as_base_exp()
    rate = sp.expand(exponent.diff(x))
    if x in free(base) | free(rate):
        raise ValueError(f"{expr} is not a polynomial times an exponential")
    return {(0, rate * sp.log(base)): base ** exponent.xreplace({x: 0})}


def _product(left: Terms, right: Terms) -> Terms:
    total: Terms = defaultdict(int)
    for (n, rate), first in left.items():
        for (m, other), second in right.items():
            total[n + m, sp.expand(rate + other)] += first * second
    return total


def primitive(expr: Expr, x: Symbol) -> Expr:
    """An antiderivative, wherever the rates that are not plainly 0 are not 0."""
    if expr.has(sp.sin, sp.cos):
        waves = primitive(expr.rewrite((sp.sin, sp.cos), sp.exp), x)
        return sp.expand(waves, complex=True).as_real_imag()[0]
    total = sp.S.Zero
    for (n, rate), coefficient in _terms(expr, x).items():
        if rate == 0:
            total += coefficient * x ** (n + 1) / (n + 1)
            continue
        rate = sp.factor(rate)
        powers = (sp.ff(n, i) * x ** (n - i) / (-rate) ** i for i in range(n + 1))
        total += coefficient * sp.exp(rate * x) * Add(*powers) / rate
    return total


def tidy(expr: Expr) -> Expr:
    """The shorter of a term's factors and its sum of multiples of exponentials."""
    names = {power: sp.Dummy() for power in sorted(expr.atoms(sp.exp), key=str)}
    plain = expr.xreplace(names)
    forms = [sp.factor(plain)]
    if names and plain.is_polynomial(*names.values()):
        forms.append(sp.collect(sp.expand(plain), list(names.values()), sp.factor))
    return min(forms, key=sp.count_ops).xreplace({name: power for power, name in names.items()})
