"""The side conditions under which a term is a real number, continuous or differentiable."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache, partial
from itertools import combinations

import sympy as sp
from sympy import Derivative, Dummy, Expr, Integral, Lambda, Mul, Pow, Symbol

from ..errors import Refusal
from ..terms.calculus import derivative, specialise, substitute
from ..terms.discrete import call
from ..terms.evaluation import require_safe_arguments, require_unsplit, signs_of_base
from ..terms.functions import RADICANDS
from ..terms.gate import admit
from ..terms.named import (
    CACHE_SIZE,
    Arbitrary,
    Defined,
    Named,
    derivative_parts,
    free,
    integral_parts,
    is_infinite,
    require_differentiable,
)
from ..terms.sign_sets import ANY_SIGN, NEGATIVE, SIGNS
from ..terms.symbols import declared_signs, is_whole, require_of_its_kind
from .forms import Convergence, Converges, Dominated, Relation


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
    """What must hold throughout closed ranges, of which the outermost is first.

    The only range with an infinite end is the whole line.
    """

    relation: Relation | Convergence | Inside | Near
    ranges: tuple[tuple[Symbol, Expr, Expr], ...] = ()
    is_guard: bool = False
    """Whether it keeps a variable within its declared sign, with which SymPy has simplified."""

    @property
    def symbols(self) -> frozenset[Symbol]:
        found = self.relation.symbols
        for variable, low, high in reversed(self.ranges):
            found = (found - {variable}) | free(low) | free(high)
        return found

    @property
    def is_plain(self) -> bool:
        return isinstance(self.relation, Relation) and not self.ranges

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
        return self.map(partial(specialise, functions=functions))

    def map(self, change: Callable[[Expr], Expr]) -> Condition:
        ranges = tuple((x, change(low), change(high)) for x, low, high in self.ranges)
        return Condition(self.relation.map(change), ranges, self.is_guard)

    def throughout(self, variable: Symbol, low: Expr, high: Expr) -> Condition:
        if variable not in self.symbols:
            return self
        return replace(self, ranges=((variable, low, high), *self.ranges)).at({})

    def __str__(self) -> str:
        spans = (f" for {x.name} from {low} to {high}" for x, low, high in self.ranges)
        return f"{self.relation}{''.join(spans)}"


@dataclass(frozen=True)
class Inside:
    """A condition that must hold strictly between two ends. No term outside has its variable."""

    variable: Dummy
    low: Expr
    high: Expr
    condition: Condition

    @property
    def symbols(self) -> frozenset[Symbol]:
        return (self.condition.symbols - {self.variable}) | free(self.low) | free(self.high)

    def map(self, change: Callable[[Expr], Expr]) -> Inside:
        return Inside(
            self.variable, change(self.low), change(self.high), self.condition.map(change)
        )

    def __str__(self) -> str:
        text = f"{self.condition} for {self.low} < {self.variable} < {self.high}"
        return text.replace(str(self.variable), self.variable.name)


@dataclass(frozen=True)
class Near:
    """A condition that must hold on both sides of a point. No term outside has its variable."""

    variable: Dummy
    point: Expr
    condition: Condition

    @property
    def symbols(self) -> frozenset[Symbol]:
        return (self.condition.symbols - {self.variable}) | free(self.point)

    def map(self, change: Callable[[Expr], Expr]) -> Near:
        return Near(self.variable, change(self.point), self.condition.map(change))

    def __str__(self) -> str:
        text = f"{self.condition}, for {self.variable} near {self.point}"
        return text.replace(str(self.variable), self.variable.name)


@lru_cache(CACHE_SIZE)
def conditions(
    expr: Expr, demands: Demands = frozenset(), open_ends: bool = False
) -> tuple[Condition, ...]:
    """Conditions that suffice for the term to have the regularity demanded in each symbol.

    Inner terms come first, so each condition makes sense once those before it hold. With
    `open_ends`, an integral over a finite range may be improper too.
    """
    admit(expr)
    return tuple(dict.fromkeys(_conditions(expr, demands, open_ends)))


def _demanded(expr: Expr, demands: Demands) -> Regularity:
    return max((level for x, level in demands if x in free(expr)), default=Regularity.DEFINED)


def _conditions(expr: Expr, demands: Demands, open_ends: bool) -> Iterator[Condition]:
    if isinstance(expr, Integral):
        yield from _of_integral(expr, demands, open_ends)
    elif isinstance(expr, Derivative):
        yield from _of_derivative(expr, demands, open_ends)
    elif expr.args or isinstance(expr, Named):
        for arg in expr.args:
            yield from conditions(arg, demands, open_ends)
        require_safe_arguments(type(expr), expr.args)
        if isinstance(expr, Pow):
            require_unsplit(expr.base, expr.exp)
        if isinstance(expr, Named):
            yield from _of_named(expr, demands, open_ends)
        else:
            yield from map(Condition, _of_operation(expr, _demanded(expr, demands)))


def _of_derivative(expr: Derivative, demands: Demands, open_ends: bool) -> Iterator[Condition]:
    inner, x = derivative_parts(expr)
    yield from conditions(inner, demands | {(x, Regularity.SMOOTH)}, open_ends)
    yield from conditions(derivative(inner, x), demands, open_ends)
    if declared_signs(x) in (SIGNS[">="], SIGNS["<="]):
        # At 0 the declared sign holds on one side only, and a derivative looks at both.
        plain = Dummy(x.name, real=True)
        moved = demands | {(plain, level) for y, level in demands if y == x}
        needs = conditions(expr.xreplace({x: plain}), moved, open_ends)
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
    elif isinstance(expr, sp.gamma | sp.lowergamma):
        yield from (Relation(arg, ">", 0) for arg in expr.args)
    elif isinstance(expr, sp.uppergamma | sp.expint):
        yield Relation(expr.args[1], ">", 0)
    elif isinstance(expr, sp.factorial):
        yield Relation(expr.args[0], ">", -1)
    elif isinstance(expr, sp.Ei):
        yield Relation(expr.args[0], "<", 0)
    elif type(expr) in DENOMINATORS:
        yield Relation(call(DENOMINATORS[type(expr)], expr.args[0]), "!=", 0)
    elif type(expr) in RADICANDS:
        op = ">" if level >= Regularity.INTERIOR else ">="
        yield Relation(RADICANDS[type(expr)](expr.args[0]), op, 0)
    elif isinstance(expr, sp.atanh):
        yield Relation(1 - expr.args[0] ** 2, ">", 0)
    elif isinstance(expr, sp.Abs) and level == Regularity.SMOOTH:
        yield Relation(expr.args[0], "!=", 0)
    elif isinstance(expr, sp.Max | sp.Min) and level == Regularity.SMOOTH:
        yield from (Relation(u, "!=", v) for u, v in combinations(expr.args, 2))


def _of_named(quantity: Named, demands: Demands, open_ends: bool) -> Iterator[Condition]:
    if not isinstance(quantity, Defined):
        level = _demanded(quantity, demands)
        if isinstance(quantity, Arbitrary):
            if level == Regularity.SMOOTH:
                require_differentiable(type(quantity))
        elif level > Regularity.DEFINED:
            raise Refusal(f"{quantity} is not known to be continuous")
        return
    bindings = quantity.bindings()
    inner = frozenset((x, _demanded(arg, demands)) for x, arg in bindings.items())
    yield from _of_bindings(quantity, demands)
    for condition in conditions(quantity.body(), inner, open_ends):
        yield condition.at(bindings)


def _of_bindings(quantity: Defined, demands: Demands) -> Iterator[Condition]:
    """Each argument must be what its parameter is declared to be."""
    for parameter, arg in quantity.bindings().items():
        if arg != parameter:
            require_of_its_kind(parameter, arg)
            signs = declared_signs(parameter)
            if signs != ANY_SIGN:
                if _demanded(arg, demands) >= Regularity.INTERIOR:
                    signs -= {0}
                yield Condition(Relation.of_sign(arg, signs), is_guard=True)


def _of_integral(integral: Integral, demands: Demands, open_ends: bool) -> Iterator[Condition]:
    integrand, variable, low, high = integral_parts(integral)
    for end in (low, high):
        if not is_infinite(end):
            yield from conditions(end, demands, open_ends)
    yield from within_declared_range(variable, (low, high), demands)
    outer = frozenset((x, own) for x, own in demands if x != variable)
    if is_infinite(low) or is_infinite(high) or (open_ends and may_be_improper(integral)):
        yield from _of_improper_integral(integral, demands, outer, open_ends)
        return
    # A moving limit takes the range a little past where it is now.
    moves = max(_demanded(low, demands), _demanded(high, demands)) >= Regularity.INTERIOR
    level = Regularity.INTERIOR if moves else Regularity.CONTINUOUS
    for condition in conditions(integrand, outer | {(variable, level)}):
        yield condition.throughout(variable, low, high)


@lru_cache(CACHE_SIZE)
def may_be_improper(integral: Integral) -> bool:
    """Whether an end is infinite, or the integrand is not continuous by its form alone."""
    integrand, variable, low, high = integral_parts(integral)
    if is_infinite(low) or is_infinite(high):
        return True
    needs = conditions(integrand, frozenset({(variable, Regularity.CONTINUOUS)}))
    return not all(need.is_plain and variable not in need.symbols for need in needs)


def _of_improper_integral(
    integral: Integral, demands: Demands, outer: Demands, open_ends: bool
) -> Iterator[Condition]:
    """Dominated convergence makes it continuous in a parameter, and gives Leibniz's rule."""
    integrand, variable, *ends = integral_parts(integral)

    def parameters(expr: Expr) -> list[Symbol]:
        return sorted({x for x, level in outer if level and x in free(expr)}, key=str)

    for end in ends:
        if _demanded(end, demands):
            needs = conditions(integrand, outer | {(variable, Regularity.INTERIOR)}, open_ends)
            yield from (need.at({variable: end}) for need in needs)
    varying = Mul(*(factor for factor in Mul.make_args(integrand) if variable in free(factor)))
    moving = parameters(varying)
    if moving[1:]:
        names = " and ".join(x.name for x in moving)
        raise Refusal(f"{integral} may be moved in one parameter only, not in {names} at once")
    yield from _inside(integral, outer, moving, open_ends)
    if parameters(integrand) != moving:
        integrand, integral = varying, Integral(varying, (variable, *ends))
    if not moving:
        yield Condition(Converges(integral))
    elif ((t := moving[0]), Regularity.SMOOTH) in outer:
        yield Condition(Converges(integral))
        yield Condition(Dominated(Integral(derivative(integrand, t), (variable, *ends)), t))
    else:
        yield Condition(Dominated(integral, t))


def _inside(
    integral: Integral, outer: Demands, moving: list[Symbol], open_ends: bool
) -> Iterator[Condition]:
    """On an open range, a strict condition at one value of a parameter need not hold near it."""
    integrand, variable, low, high = integral_parts(integral)
    demands = outer | {
        (variable, Regularity.CONTINUOUS),
        *((t, Regularity.INTERIOR) for t in moving),
    }
    for need in conditions(integrand, demands, open_ends):
        if variable in need.symbols:
            x = Dummy(variable.name, real=True)
            near = {t: Dummy(f"{t.name}'", real=True) for t in moving if t in need.symbols}
            need = Condition(Inside(x, low, high, need.at({variable: x, **near})))
            for t, s in near.items():
                need = Condition(Near(s, t, need))
        yield need


def premises(claim: Convergence, open_ends: bool = False) -> Iterator[Condition]:
    """What makes it a question of convergence alone."""
    point = {claim.variable: claim.point} if isinstance(claim, Dominated) else {}
    return _premises(claim.integral, point, open_ends)


def premises_as_written(claim: Convergence, open_ends: bool = False) -> Iterator[Condition]:
    """The same, if writing out a definition or carrying out a derivative may have lost some."""
    if isinstance(claim.written, Defined) or claim.written.has(Derivative):
        point = {claim.parameter: claim.point} if isinstance(claim, Dominated) else {}
        yield from _premises(claim.written, point, open_ends)


def _premises(whole: Expr, point: Mapping[Symbol, Expr], open_ends: bool) -> Iterator[Condition]:
    """`whole` is an integral or its name. The symbols of `point` move about their values."""
    for value in point.values():
        yield from conditions(value, frozenset(), open_ends)
    yield from (need.at(point) for need in _premises_near(whole, [*point], open_ends))


def _premises_near(whole: Expr, moving: list[Symbol], open_ends: bool) -> Iterator[Condition]:
    if isinstance(whole, Defined):
        demands = frozenset((t, Regularity.INTERIOR) for t in moving)
        for arg in whole.args:
            yield from conditions(arg, demands, open_ends)
        yield from _of_bindings(whole, demands)
        bindings = whole.bindings()
        inner = [x for x, arg in bindings.items() if _demanded(arg, demands)]
        yield from (need.at(bindings) for need in _premises_near(whole.body(), inner, open_ends))
        return
    _, variable, low, high = integral_parts(whole)
    for end in (low, high):
        if not is_infinite(end):
            yield from conditions(end, frozenset(), open_ends)
    yield from within_declared_range(variable, (low, high))
    yield from _inside(whole, frozenset(), moving, open_ends)


def within_declared_range(
    variable: Symbol, limits: tuple[Expr, Expr], demands: Demands = frozenset()
) -> Iterator[Condition]:
    """SymPy simplifies with a variable's declared sign, so the range must respect it."""
    signs = declared_signs(variable) | {0}
    for limit in limits if signs != ANY_SIGN else ():
        if is_infinite(limit):
            if (1 if limit == sp.oo else -1) not in signs:
                raise Refusal(f"{limit} is outside the range that is declared for {variable}")
            continue
        stays = isinstance(limit, Symbol) and declared_signs(limit) <= signs
        moves_both_ways = _demanded(limit, demands) == Regularity.SMOOTH and not stays
        relation = Relation.of_sign(limit, signs - {0} if moves_both_ways else signs)
        yield Condition(relation, is_guard=True)
