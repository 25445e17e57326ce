"""Integrals and Kummer functions, taken out of a formula so that the rest can be printed."""

from collections.abc import Mapping

from sympy import Expr, Integral, Symbol, default_sort_key, hyper

from derivations.classical.symbols import s
from derivations.kernel.terms import integral_parts, substitute


def with_parts(formulas: Mapping[str, Expr]) -> dict[str, Expr]:
    """Each part becomes a symbol, with formulas of its own for its integrand or its arguments."""
    found = {}
    for name, formula in formulas.items():
        symbols = {}
        for number, part in enumerate(sorted(formula.atoms(Integral), key=default_sort_key)):
            integrand, variable, low, high = integral_parts(part)
            symbol = symbols[part] = Symbol(f"Integral{number}")
            stretched = substitute(integrand, {variable: low + (high - low) * s})
            found[f"{name}-{symbol}"] = (high - low) * stretched
        for number, part in enumerate(sorted(formula.atoms(hyper), key=default_sort_key)):
            (upper,), (lower,) = part.ap, part.bq
            symbol = symbols[part] = Symbol(f"Kummer{number}")
            arguments = enumerate((upper, lower, part.argument))
            found |= {f"{name}-{symbol}-{i}": argument for i, argument in arguments}
        found[name] = formula.xreplace(symbols)
    return {name.replace("-", "_"): formula for name, formula in found.items()}
