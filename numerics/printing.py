"""SymPy expressions as Python source that runs in any arithmetic: balls, intervals or arrays."""

from collections.abc import Mapping

import sympy as sp

_FUNCTIONS = (sp.exp, sp.log, sp.erf, sp.erfc)
_HEADER = '''"""Written by `python -m numerics.generate` from the derivations. Do not edit.

Each function takes an arithmetic `m` and an object `v` whose attributes are the symbols' values.
"""
# ruff: noqa
# fmt: off

from fractions import Fraction
from typing import Any

FINGERPRINT = "{}"
'''


def module_text(formulas: Mapping[str, sp.Expr], fingerprint: str | None) -> str:
    functions = (_function(name, without_assumptions(formulas[name])) for name in sorted(formulas))
    return "\n\n".join([_HEADER.format(fingerprint), *functions])


def without_assumptions(expr: sp.Expr) -> sp.Expr:
    return expr.xreplace({symbol: sp.Symbol(symbol.name) for symbol in expr.free_symbols})


def _function(name: str, expr: sp.Expr) -> str:
    shared, (result,) = sp.cse(expr, sp.numbered_symbols("_"), order="canonical")
    lines, used = [f"    return {_python(result)}", ""], set(result.free_symbols)
    for symbol, value in reversed(shared):
        if symbol in used:
            lines.insert(0, f"    {symbol} = {_python(value)}")
            used |= value.free_symbols
    return "\n".join([f"def {name}(m: Any, v: Any) -> Any:", *lines])


def _python(expr: sp.Expr) -> str:
    """Code in which no number passes through a float."""
    if expr.is_Symbol:
        return str(expr) if expr.name.startswith("_") else f"v.{expr}"
    if expr.is_Rational:
        return f"m.number(Fraction({expr.p}, {expr.q}))"
    if expr is sp.pi:
        return "m.pi()"
    if expr.is_Add:
        return "(" + " + ".join(map(_python, expr.as_ordered_terms())) + ")"
    if isinstance(expr, _FUNCTIONS):
        return f"m.{type(expr).__name__}({_python(expr.args[0])})"
    if expr.is_Mul or expr.is_Pow:
        return _product(expr)
    raise ValueError(f"no code for {expr}")


def _product(expr: sp.Expr) -> str:
    coefficient, rest = expr.as_coeff_Mul(rational=True)
    above = [str(coefficient.p)] if coefficient.p != 1 else []
    below = [str(coefficient.q)] if coefficient.q != 1 else []
    for factor in rest.as_ordered_factors():
        base, power = factor.args if factor.is_Pow else (factor, sp.S.One)
        if not (2 * power).is_Integer:
            above.append(f"m.power({_python(base)}, {_python(power)})")
            continue
        whole, half = divmod(abs(int(2 * power)), 2)
        code = _python(base)
        (above if power > 0 else below).extend([code] * whole + [f"m.sqrt({code})"] * half)
    return "(" + " / ".join([" * ".join(above or ["1"]), *below]) + ")"
