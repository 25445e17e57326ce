"""The functions that terms are built from: their derivatives, or what they abbreviate."""

from collections.abc import Callable, Mapping
from functools import partial, reduce
from itertools import permutations
from typing import Any

import sympy as sp
from sympy import Expr, Mul

from .discrete import call, is_discrete, may_be_opened, may_lose_sign, widened

_sin, _cos, _exp, _log, _atan = (
    partial(call, kind) for kind in (sp.sin, sp.cos, sp.exp, sp.log, sp.atan)
)


def raised_to(base: Expr, exponent: Expr) -> Expr:
    """A power, in a form where what SymPy infers of whole numbers cannot change it."""
    if may_lose_sign(base, exponent):
        return _exp(exponent * _log(base))
    return (sp.Abs(base, evaluate=False) if may_be_opened(base, exponent) else base) ** exponent


def is_split(power: Expr) -> bool:
    """Whether SymPy, taking the root of a product, has left the root of what may be negative.

    It splits the root of w*z if w ≥ 0, although z may be negative where w is 0.
    """
    factors = Mul.make_args(power)
    return any(
        not factor.is_extended_real and widened(other).is_zero is not False
        for factor, other in permutations(factors, 2)
    )


def root(base: Expr, exponent: Expr = sp.S.Half) -> Expr:
    """A fractional power of a term that is not negative."""
    if not is_split(power := raised_to(base, exponent)):
        return power
    signed: list[Expr] = []
    others: list[Expr] = []
    for factor in Mul.make_args(base):
        has_sign = factor.is_extended_nonnegative or factor.is_extended_nonpositive
        (signed if has_sign else others).append(factor)
    sizes = (
        sp.Abs(u, evaluate=False) if is_discrete(u) else u if u.is_extended_nonnegative else -u
        for u in signed
    )
    return Mul(*sizes, sp.Abs(Mul(*others), evaluate=not others)) ** exponent


RADICANDS: Mapping[type, Callable[[Expr], Expr]] = {
    sp.asin: lambda u: 1 - u**2,
    sp.acos: lambda u: 1 - u**2,
    sp.acosh: lambda u: u - 1,
}
"""What must not be negative for these to be real. SymPy writes cos(asin(u)) with its root."""
DERIVATIVES: Mapping[type, Callable[[Expr], Expr]] = {
    sp.exp: _exp,
    sp.log: lambda u: 1 / u,
    sp.erf: lambda u: 2 * _exp(-(u**2)) / sp.sqrt(sp.pi),
    sp.erfc: lambda u: -2 * _exp(-(u**2)) / sp.sqrt(sp.pi),
    sp.sin: _cos,
    sp.cos: lambda u: -_sin(u),
    sp.atan: lambda u: 1 / (1 + u**2),
    sp.Abs: lambda u: u / sp.Abs(u, evaluate=False),
}


def upper_gamma(s: Expr, x: Expr) -> Expr:
    return sp.uppergamma(s, x, evaluate=False)


GAMMAS: Mapping[type, int] = {
    **dict.fromkeys((sp.gamma, sp.factorial, sp.Ei), 1),
    **dict.fromkeys((sp.uppergamma, sp.lowergamma, sp.expint), 2),
}
"""The gamma function and its kin, each with its number of arguments."""
# Each holds for the real arguments that `domain` admits.
ABBREVIATIONS: Mapping[type, Any] = {
    sp.tan: lambda u: _sin(u) / _cos(u),
    sp.sinh: lambda u: (_exp(u) - _exp(-u)) / 2,
    sp.cosh: lambda u: (_exp(u) + _exp(-u)) / 2,
    sp.tanh: lambda u: (_exp(2 * u) - 1) / (_exp(2 * u) + 1),
    sp.cot: lambda u: _cos(u) / _sin(u),
    sp.sec: lambda u: 1 / _cos(u),
    sp.csc: lambda u: 1 / _sin(u),
    sp.coth: lambda u: (_exp(2 * u) + 1) / (_exp(2 * u) - 1),
    sp.sech: lambda u: 2 / (_exp(u) + _exp(-u)),
    sp.csch: lambda u: 2 / (_exp(u) - _exp(-u)),
    sp.asin: lambda u: 2 * _atan(u / (1 + root(1 - u**2))),
    sp.acos: lambda u: sp.pi / 2 - 2 * _atan(u / (1 + root(1 - u**2))),
    sp.asinh: lambda u: _log(u + sp.sqrt(u**2 + 1)),
    sp.acosh: lambda u: _log(u + root(u**2 - 1)),
    sp.atanh: lambda u: (_log(1 + u) - _log(1 - u)) / 2,
    sp.factorial: lambda u: sp.gamma(u + 1, evaluate=False),
    sp.lowergamma: lambda s, x: sp.gamma(s, evaluate=False) - upper_gamma(s, x),
    sp.expint: lambda n, x: raised_to(x, n - 1) * upper_gamma(1 - n, x),
    sp.Ei: lambda u: -upper_gamma(sp.S.Zero, -u),
    sp.Max: lambda *u: reduce(lambda v, w: (v + w + sp.Abs(v - w, evaluate=False)) / 2, u),
    sp.Min: lambda *u: reduce(lambda v, w: (v + w - sp.Abs(v - w, evaluate=False)) / 2, u),
}
