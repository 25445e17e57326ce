"""The side conditions under which a term is a real number, continuous or differentiable."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache, partial
from itertools import combinations

import sympy as sp
from sympy import Derivative, Dummy, Expr, Integral, Lambda, Pow, Symbol

from ..errors import Refusal
from ..terms.calculus import derivative, specialise, substitute
from ..terms.evaluation import require_safe_arguments, signs_of_base
from ..terms.gate import admit
from ..terms.named import (
    CACHE_SIZE,
    Arbitrary,
    Defined,
    Named,
    derivative_parts,
    free,
    integral_parts,
)
from ..terms.sign_sets import ANY_SIGN, NEGATIVE, SIGNS
from ..terms.symbols import declared_signs, is_whole, require_of_its_kind
from .forms import Relation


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
    is_guard: bool = False
    """Whether it keeps a variable within its declared sign, with which SymPy has simplified."""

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
        relation = self.relation.map(lambda side: substitute(side, values))
        return Condition(relation, tuple(ranges), self.is_guard)

    def where(self, functions: Mapping[type[Named], Lambda]) -> Condition:
        if not functions:
            return self
        change = partial(specialise, functions=functions)
        ranges = tuple((x, change(low), change(high)) for x, low, high in self.ranges)
        return Condition(self.relation.map(change), ranges, self.is_guard)

    def throughout(self, variable: Symbol, low: Expr, high: Expr) -> Condition:
        if variable not in self.symbols:
            return self
        return replace(self, ranges=((variable, low, high), *self.ranges)).at({})

    def __str__(self) -> str:
        spans = (f" for {x.name} from {low} to {high}" for x, low, high in self.ranges)
        return f"{self.relation}{''.join(spans)}"


@lru_cache(CACHE_SIZE)
def conditions(expr: Expr, demands: Demands = frozenset()) -> tuple[Condition, ...]:
    """Conditions that suffice for the term to have the regularity demanded in each symbol.

    Inner terms come first, so each condition makes sense once those before it hold.
    """
    admit(expr)
    return tuple(dict.fromkeys(_conditions(expr, demands)))


def _demanded(expr: Expr, demands: Demands) -> Regularity:
    return max((level for x, level in demands if x in free(expr)), default=Regularity.DEFINED)


def _conditions(expr: Expr, demands: Demands) -> Iterator[Condition]:
    if isinstance(expr, Integral):
        yield from _of_integral(expr, demands)
    elif isinstance(expr, Derivative):
        yield from _of_derivative(expr, demands)
    elif expr.args or isinstance(expr, Named):
        for arg in expr.args:
            yield from conditions(arg, demands)
        require_safe_arguments(type(expr), expr.args)
        if isinstance(expr, Named):
            yield from _of_named(expr, demands)
        else:
            yield from map(Condition, _of_operation(expr, _demanded(expr, demands)))


def _of_derivative(expr: Derivative, demands: Demands) -> Iterator[Condition]:
    inner, x = derivative_parts(expr)
    yield from conditions(inner, demands | {(x, Regularity.SMOOTH)})
    yield from conditions(derivative(inner, x), demands)
    if declared_signs(x) in (SIGNS[">="], SIGNS["<="]):
        # At 0 the declared sign holds on one side only, and a derivative looks at both.
        plain = Dummy(x.name, real=True)
        moved = demands | {(plain, level) for y, level in demands if y == x}
        needs = conditions(expr.xreplace({x: plain}), moved)
        yield from (need.at({plain: x}) for need in needs if not need.is_guard)


def _of_operation(expr: Expr, level: Regularity) -> Iterator[Relation]:
    if isinstance(expr, Pow):
        base, exponent = expr.args
        if exponent.is_Integer:
            if exponent <= 0:
                yield Relation(base, "!=", 0)
        elif exponent.is_Rational and exponent > 0 and level < Regularity.INTERIOR:
            yield Relation(base, ">=", 0)
        elif not (is_whole(exponent) and signs_of_base(expr) == NEGATIVE):
            yield Relation(base, ">", 0)
    elif isinstance(expr, sp.log):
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
            require_of_its_kind(parameter, arg)
            signs = declared_signs(parameter)
            if signs != ANY_SIGN:
                if _demanded(arg, demands) >= Regularity.INTERIOR:
                    signs -= {0}
                yield Condition(Relation.of_sign(arg, signs), is_guard=True)
    for condition in conditions(quantity.body(), inner):
        yield condition.at(bindings)


def _of_integral(integral: Integral, demands: Demands) -> Iterator[Condition]:
    integrand, variable, low, high = integral_parts(integral)
    yield from conditions(low, demands)
    yield from conditions(high, demands)
    yield from _within_declared_range(variable, (low, high), demands)
    # A moving limit takes the range a little past where it is now.
    moves = max(_demanded(low, demands), _demanded(high, demands)) >= Regularity.INTERIOR
    level = Regularity.INTERIOR if moves else Regularity.CONTINUOUS
    inner = frozenset((x, own) for x, own in demands if x != variable) | {(variable, level)}
    for condition in conditions(integrand, inner):
        yield condition.throughout(variable, low, high)


def _within_declared_range(
    variable: Symbol, limits: tuple[Expr, Expr], demands: Demands
) -> Iterator[Condition]:
    """SymPy simplifies with a variable's declared sign, so the range must respect it."""
    signs = declared_signs(variable) | {0}
    for limit in limits if signs != ANY_SIGN else ():
        stays = isinstance(limit, Symbol) and declared_signs(limit) <= signs
        moves_both_ways = _demanded(limit, demands) == Regularity.SMOOTH and not stays
        relation = Relation.of_sign(limit, signs - {0} if moves_both_ways else signs)
        yield Condition(relation, is_guard=True)
