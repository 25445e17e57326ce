"""SymPy expressions as Python source that runs in any arithmetic: balls, intervals or arrays."""

from collections.abc import Iterator, Mapping

import sympy as sp

from pseudostable.derivations.kernel.terms.calculus import substitute
from pseudostable.derivations.kernel.terms.named import integral_parts
from pseudostable.derivations.symbols import s

_INTEGRAL, _KUMMER = sp.Function("integral"), sp.Function("kummer")
_FUNCTIONS = (sp.exp, sp.log, sp.erf, sp.erfc, _KUMMER)
_HEADER = '''"""Written by `make generated` from SymPy expressions. Do not edit.

Each function takes an arithmetic `m` and an object `v` whose attributes are the symbols' values.
"""
# ruff: noqa
# fmt: off

from fractions import Fraction
from typing import Any

FINGERPRINT = "{}"
'''


def module_text(formulas: Mapping[str, sp.Expr], fingerprint: str | None) -> str:
    names = {name: name.replace("-", "_") for name in sorted(formulas)}
    functions = (text for name in names for text in _functions(names[name], formulas[name]))
    index = "".join(f'    "{name}": {function},\n' for name, function in names.items())
    return "\n\n".join([_HEADER.format(fingerprint), *functions, f"FORMULAS = {{\n{index}}}\n"])


def _functions(name: str, expr: sp.Expr) -> Iterator[str]:
    """The formula's function, after one for each integrand, which has `s` go from 0 to 1."""
    integrals = {}
    for number, part in enumerate(sorted(expr.atoms(sp.Integral), key=sp.default_sort_key)):
        integrand, variable, low, high = integral_parts(part)
        stretched = substitute(integrand, {variable: low + (high - low) * s})
        integrals[part] = _INTEGRAL(own := sp.Symbol(f"_{name}_integrand{number}"))
        yield _function(own.name, without_assumptions((high - low) * stretched))
    expr = expr.xreplace(integrals).replace(sp.hyper, lambda a, b, z: _KUMMER(*a, *b, z))
    yield _function(name, without_assumptions(expr))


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
        return f"m.{type(expr).__name__}({', '.join(map(_python, expr.args))})"
    if isinstance(expr, _INTEGRAL):
        return f"m.integral({expr.args[0]}, v)"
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
