"""The source of `sympy.lambdify`'s functions, for any arithmetic: balls, intervals or arrays."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from inspect import getsource
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from pseudostable.derivations.kernel.terms.calculus import substitute
from pseudostable.derivations.kernel.terms.named import integral_parts
from pseudostable.derivations.symbols import s

_INTEGRAL, _KUMMER = sp.Function("integral"), sp.Function("kummer")
_FUNCTIONS = (sp.exp, sp.log, sp.erf, sp.erfc, _KUMMER)
_HEADER = '''"""Written by `make generated` with `sympy.lambdify`. Do not edit.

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


def lambdified(expr: sp.Expr) -> Callable[[Any, Any], Any]:
    """A function of an arithmetic `m` and of an object `v` with the symbols' values."""
    options = {"printer": _Printer(), "cse": _shared_parts, "docstring_limit": 0}
    function: Callable[[Any, Any], Any]
    function = sp.lambdify(("m", "v"), expr, [{"Fraction": Fraction}], **options)
    return function


def _function(name: str, expr: sp.Expr) -> str:
    _, body = getsource(lambdified(expr)).split("\n", 1)
    return f"def {name}(m: Any, v: Any) -> Any:\n{body}"


def _shared_parts(expr: sp.Expr) -> tuple[list[tuple[sp.Symbol, sp.Expr]], sp.Expr]:
    """SymPy's common subexpressions, without those that it names and then does not use."""
    shared, (result,) = sp.cse(expr, sp.numbered_symbols("_"), order="canonical")
    used = set(result.free_symbols)
    for symbol, value in reversed(shared):
        used |= value.free_symbols if symbol in used else set()
    return [pair for pair in shared if pair[0] in used], result


class _Printer(StrPrinter):  # type: ignore[misc]
    """Numbers and functions come from the arithmetic `m`, so nothing passes through a float."""

    def doprint(self, expr: sp.Expr) -> str:
        """An integer may stand in a sum or a product, but not alone."""
        return self._print_Rational(expr) if expr.is_Rational else str(self._print(expr))

    def _print_Rational(self, number: sp.Rational) -> str:
        return f"m.number(Fraction({number.p}, {number.q}))"

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        return str(symbol) if symbol.name.startswith("_") else f"v.{symbol}"

    def _print_Pi(self, _: sp.Expr) -> str:
        return "m.pi()"

    def _print_Exp1(self, _: sp.Expr) -> str:
        return self._call("exp", sp.S.One)

    def _print_Function(self, call: sp.Function) -> str:
        if isinstance(call, _INTEGRAL):
            return f"m.integral({call.args[0]}, v)"
        if isinstance(call, _FUNCTIONS):
            return self._call(type(call).__name__, *call.args)
        if isinstance(call, AppliedUndef):
            return f"v.{call.name}({', '.join(map(self.doprint, call.args))})"
        raise ValueError(f"no code for {call}")

    def _print_Pow(self, power: sp.Pow) -> str:
        """By multiplication, as Arb's own power is undefined on a ball around zero."""
        if not (2 * power.exp).is_Integer:
            return self._call("power", *power.args)
        whole, half = divmod(abs(int(2 * power.exp)), 2)
        factors = [self.parenthesize(power.base, PRECEDENCE["Mul"])] * whole
        factors += [self._call("sqrt", power.base)] * half
        product = f"({'*'.join(factors)})" if factors[1:] else factors[0]
        return product if power.exp > 0 else f"(1/{product})"

    def _call(self, name: str, *arguments: sp.Expr) -> str:
        return f"m.{name}({', '.join(map(self.doprint, arguments))})"
