"""The one gate into the kernel: the terms that it admits. docs/proofs.md gives their meanings."""

from functools import lru_cache

import sympy as sp
from sympy import Add, Basic, Derivative, Expr, Integral, Lambda, Mul, Pow, Symbol, Tuple, oo
from sympy.core.numbers import Half, NegativeOne, One, Zero

from ..errors import Refusal
from .discrete import may_be_opened, may_lose_sign
from .functions import ABBREVIATIONS, DERIVATIVES, GAMMAS
from .named import (
    CACHE_SIZE,
    HIGHEST_DERIVATIVE,
    Defined,
    Named,
    Witness,
    derivative_parts,
    function_of,
    integral_parts,
    require_symbols,
)
from .symbols import require_admitted, require_continuum

_NUMBERS = (Zero, One, NegativeOne, Half, sp.Integer, sp.Rational)
_VARIADIC = (Add, Mul, sp.Max, sp.Min)
_LARGEST_BITS = 1 << 20


@lru_cache(CACHE_SIZE)
def admit(expr: Basic) -> None:
    """Refuse, by name, the first part of a term that is not in the kernel's language."""
    kind = type(expr)
    if kind in _NUMBERS:
        if max(abs(expr.p), expr.q).bit_length() > _LARGEST_BITS:
            raise Refusal(f"a number may have at most {_LARGEST_BITS:,} bits")
        # SymPy and the rules compare numbers by their form, and would not take 0/2 for 0.
        if type(lowest := sp.Rational(expr.p, expr.q)) is not kind or lowest.q != expr.q:
            raise Refusal(f"{expr} is not in lowest terms; write Rational({expr.p}, {expr.q})")
    elif isinstance(expr, Symbol):
        require_admitted(expr)
    elif kind is Integral:
        integrand, variable, low, high = integral_parts(expr)
        require_continuum(variable)
        admit(integrand)
        admit_ends(low, high)
        if low == high and low in (oo, -oo):
            raise Refusal(f"the range from {low} to {high} is empty")
    elif kind is Derivative:
        if any(n.is_Integer and n > HIGHEST_DERIVATIVE for _, n in expr.variable_count):
            raise Refusal(f"a derivative may be of order {HIGHEST_DERIVATIVE} at most")
        inner, x = derivative_parts(expr)
        require_continuum(x)
        admit(inner)
    elif kind in _VARIADIC or kind is Pow or kind in GAMMAS or isinstance(expr, Named):
        for arg in expr.args:
            admit(arg)
        if isinstance(expr, Named):
            _admit_meaning(kind)
        elif kind is Pow:
            _admit_power(expr)
    elif kind in DERIVATIVES or kind in ABBREVIATIONS:
        if len(expr.args) != 1:
            raise Refusal(f"write {expr} as a quotient of natural logarithms")
        admit(expr.args[0])
    elif isinstance(expr, sp.Float):
        raise Refusal(f"{expr} is a float, which is not exact; use Rational")
    elif expr is not sp.pi and expr is not sp.E:
        raise Refusal(f"the kernel does not reason about {kind.__name__}: {expr}")


def admit_ends(*ends: Expr) -> None:
    """The end of a range, or the value of a limit, may also be infinite."""
    for end in ends:
        if end not in (oo, -oo):
            admit(end)


def _admit_power(power: Pow) -> None:
    """Each product evaluates it anew."""
    if may_lose_sign(*power.args) or (may_be_opened(*power.args) and Pow(*power.args) != power):
        raise Refusal(f"SymPy may lose a sign in {power}; write u**v as exp(v*log(u))")


def _admit_meaning(kind: type[Named]) -> None:
    if issubclass(kind, Defined):
        for part in (*kind.parameters, kind.body()):
            admit(part)
    elif issubclass(kind, Witness):
        for part in (*kind.function.variables, kind.function.expr):
            admit(part)
        admit_ends(kind.low, kind.high)


def admitted_function(function: Lambda) -> Lambda:
    """A Lambda as the kernel can use it."""
    if function is sp.Id:  # SymPy turns Lambda(a, a) into this, whose variable is not real.
        return function_of((x := Symbol("x", real=True),), x)
    if type(function) is not Lambda or any(isinstance(x, Tuple) for x in function.signature):
        raise Refusal(f"{function!r} is not a Lambda of plain symbols")
    require_symbols(*function.variables)
    for part in (*function.variables, function.expr):
        admit(part)
    return function


def is_admitted(expr: Basic) -> bool:
    try:
        admit(expr)
    except Refusal:
        return False
    return True
