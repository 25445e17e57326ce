"""The side conditions under which a term is a real number, continuous or differentiable.

This is also the grammar: a term that is not handled here is refused everywhere.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from itertools import combinations

import sympy as sp
from sympy import Add, Derivative, Dummy, Expr, Integral, Mul, Pow, Symbol

from ..errors import Refusal
from ..terms.calculus import derivative, substitute
from ..terms.evaluation import require_safe_arguments
from ..terms.functions import ABBREVIATIONS, DERIVATIVES
from ..terms.named import (
    CACHE_SIZE,
    Arbitrary,
    Defined,
    Named,
    derivative_parts,
    free,
    integral_parts,
)
from ..terms.sign_sets import ANY_SIGN
from .forms import Relation, declared_signs, require_continuum


class Regularity(IntEnum):
    DEFINED = 0
    CONTINUOUS = 1
    INTERIOR = 2
    """Continuous, and defined on both sides of the point."""
    SMOOTH = 3
    """Continuously differentiable."""


Demands = frozenset[tuple[Symbol, Regularity]]
DENOMINATORS: Mapping[type, type] = {
    sp.tan: sp.cos,
    sp.sec: sp.cos,
    sp.cot: sp.sin,
    sp.csc: sp.sin,
    sp.coth: sp.sinh,
    sp.csch: sp.sinh,
}
"""The functions with poles on the real line, and the function that vanishes there."""


@dataclass(frozen=True)
class Condition:
    """A relation that must hold throughout closed ranges, of which the outermost is first.

    The only range with an infinite end is the whole line.
    """

    relation: Relation
    ranges: tuple[tuple[Symbol, Expr, Expr], ...] = ()

    @property
    def symbols(self) -> frozenset[Symbol]:
        found = self.relation.symbols
        for variable, low, high in reversed(self.ranges):
            found = (found - {variable}) | free(low) | free(high)
        return found

    def at(self, values: Mapping[Symbol, Expr]) -> Condition:
        values = dict(values)
        ranges = []
        for variable, low, high in self.ranges:
            renamed = Dummy(variable.name, real=True)
            ranges.append((renamed, substitute(low, values), substitute(high, values)))
            values[variable] = renamed
        return Condition(self.relation.map(lambda side: substitute(side, values)), tuple(ranges))

    def throughout(self, variable: Symbol, low: Expr, high: Expr) -> Condition:
        if variable not in self.symbols:
            return self
        return Condition(self.relation, ((variable, low, high), *self.ranges)).at({})

    def __str__(self) -> str:
        spans = (f" for {x.name} from {low} to {high}" for x, low, high in self.ranges)
        return f"{self.relation}{''.join(spans)}"


@lru_cache(CACHE_SIZE)
def conditions(expr: Expr, demands: Demands = frozenset()) -> tuple[Condition, ...]:
    """Conditions that suffice for the term to have the regularity demanded in each symbol.

    Inner terms come first, so each condition makes sense once those before it hold.
    """
    return tuple(dict.fromkeys(_conditions(expr, demands)))


def _demanded(expr: Expr, demands: Demands) -> Regularity:
    return max((level for x, level in demands if x in free(expr)), default=Regularity.DEFINED)


def _conditions(expr: Expr, demands: Demands) -> Iterator[Condition]:
    if isinstance(expr, sp.Rational) or expr in (sp.pi, sp.E):
        return
    if isinstance(expr, Symbol):
        if not expr.is_real:
            raise Refusal(f"{expr} is not declared real; use Symbol(..., real=True)")
    elif isinstance(expr, Integral):
        yield from _of_integral(expr, demands)
    elif isinstance(expr, Derivative):
        inner, x = derivative_parts(expr)
        require_continuum(x)
        yield from conditions(x)
        yield from conditions(inner, demands | {(x, Regularity.SMOOTH)})
        yield from conditions(derivative(inner, x), demands)
    elif isinstance(expr, Add | Mul | Pow | Named) or type(expr) in {*DERIVATIVES, *ABBREVIATIONS}:
        for arg in expr.args:
            yield from conditions(arg, demands)
        require_safe_arguments(type(expr), expr.args)
        if isinstance(expr, Named):
            yield from _of_named(expr, demands)
        else:
            yield from map(Condition, _of_operation(expr, _demanded(expr, demands)))
    elif isinstance(expr, sp.Float):
        raise Refusal(f"{expr} is a float, which is not exact; use Rational")
    else:
        raise Refusal(f"the kernel does not reason about {type(expr).__name__}: {expr}")


def _of_operation(expr: Expr, level: Regularity) -> Iterator[Relation]:
    if isinstance(expr, Pow):
        base, exponent = expr.args
        if exponent.is_Integer:
            if exponent <= 0:
                yield Relation(base, "!=", 0)
        elif exponent.is_Rational and exponent > 0 and level < Regularity.INTERIOR:
            yield Relation(base, ">=", 0)
        else:
            yield Relation(base, ">", 0)
    elif isinstance(expr, sp.log):
        if len(expr.args) != 1:
            raise Refusal(f"write {expr} as a quotient of natural logarithms")
        yield Relation(expr.args[0], ">", 0)
    elif type(expr) in DENOMINATORS:
        yield Relation(DENOMINATORS[type(expr)](expr.args[0]), "!=", 0)
    elif isinstance(expr, sp.asin | sp.acos | sp.atanh | sp.acosh):
        op = ">" if level >= Regularity.INTERIOR or isinstance(expr, sp.atanh) else ">="
        (u,) = expr.args
        yield Relation(u - 1 if isinstance(expr, sp.acosh) else 1 - u**2, op, 0)
    elif isinstance(expr, sp.Abs) and level == Regularity.SMOOTH:
        yield Relation(expr.args[0], "!=", 0)
    elif isinstance(expr, sp.Max | sp.Min) and level == Regularity.SMOOTH:
        yield from (Relation(u, "!=", v) for u, v in combinations(expr.args, 2))


def _of_named(quantity: Named, demands: Demands) -> Iterator[Condition]:
    if not isinstance(quantity, Defined):
        known = Regularity.INTERIOR if isinstance(quantity, Arbitrary) else Regularity.DEFINED
        if _demanded(quantity, demands) > known:
            wanted = "differentiable" if known else "continuous"
            raise Refusal(f"{quantity} is not known to be {wanted}")
        return
    bindings = quantity.bindings()
    inner = frozenset((x, _demanded(arg, demands)) for x, arg in bindings.items())
    for parameter, arg in bindings.items():
        if arg != parameter:
            require_continuum(parameter)
            signs = declared_signs(parameter)
            if signs != ANY_SIGN:
                if _demanded(arg, demands) >= Regularity.INTERIOR:
                    signs -= {0}
                yield Condition(Relation.of_sign(arg, signs))
    for condition in conditions(quantity.body(), inner):
        yield condition.at(bindings)


def _of_integral(integral: Integral, demands: Demands) -> Iterator[Condition]:
    integrand, variable, low, high = integral_parts(integral)
    yield from conditions(low, demands)
    yield from conditions(high, demands)
    yield from _within_declared_range(variable, low, high)
    # A moving limit takes the range a little past where it is now.
    moves = max(_demanded(low, demands), _demanded(high, demands)) >= Regularity.INTERIOR
    level = Regularity.INTERIOR if moves else Regularity.CONTINUOUS
    inner = frozenset((x, own) for x, own in demands if x != variable) | {(variable, level)}
    for condition in conditions(integrand, inner):
        yield condition.throughout(variable, low, high)


def _within_declared_range(variable: Symbol, low: Expr, high: Expr) -> Iterator[Condition]:
    """SymPy simplifies with a variable's declared sign, so the range must respect it."""
    require_continuum(variable)
    signs = declared_signs(variable) | {0}
    if signs != ANY_SIGN:
        yield from (Condition(Relation.of_sign(limit, signs)) for limit in (low, high))
