"""What can be stated. Unlike SymPy's relations, these never evaluate themselves."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from sympy import Dummy, Expr, Integral, Symbol, oo
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom

from ..errors import Refusal
from ..terms.calculus import meaning, substitute
from ..terms.gate import admit, admit_ends
from ..terms.named import (
    CACHE_SIZE,
    Defined,
    free,
    fresh,
    integral_parts,
    is_infinite,
    require_symbols,
    shown,
    term,
)
from ..terms.sign_sets import ANY_SIGN, SIGNS, Signs
from ..terms.symbols import require_continuum

_OPERATORS = {signs: op for op, signs in SIGNS.items()}


@dataclass(frozen=True)
class Relation:
    lhs: Expr
    op: str
    rhs: Expr

    def __post_init__(self) -> None:
        if not isinstance(self.op, str) or self.op not in SIGNS:
            raise Refusal(f"{self.op!r} is not one of {', '.join(SIGNS)}")
        object.__setattr__(self, "lhs", term(self.lhs))
        object.__setattr__(self, "rhs", term(self.rhs))

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Hypotheses are the keys of many caches."""
        return hash((self.lhs, self.op, self.rhs))

    @staticmethod
    def of_sign(expr: Expr, signs: Signs) -> Relation:
        return Relation(expr, _OPERATORS[signs], 0)

    @cached_property
    def gap(self) -> Expr:
        return _difference(self.lhs, self.rhs)

    @property
    def signs(self) -> Signs:
        """The signs of `gap` for which the relation holds."""
        return SIGNS[self.op]

    @property
    def terms(self) -> tuple[Expr, ...]:
        return self.lhs, self.rhs

    @property
    def symbols(self) -> frozenset[Symbol]:
        return free(self.lhs) | free(self.rhs)

    def negated(self) -> Relation:
        return Relation(self.lhs, _OPERATORS[ANY_SIGN - self.signs], self.rhs)

    def map(self, change: Callable[[Expr], Expr]) -> Relation:
        return Relation(change(self.lhs), self.op, change(self.rhs))

    def __str__(self) -> str:
        return f"{shown(self.lhs)} {self.op} {shown(self.rhs)}"


@lru_cache(CACHE_SIZE)
def _difference(lhs: Expr, rhs: Expr) -> Expr:
    return lhs - rhs


def as_relation(relation: Relation | Relational) -> Relation:
    if isinstance(relation, Relation):
        return relation
    if isinstance(relation, Relational):
        return Relation(relation.lhs, relation.rel_op.replace("==", "="), relation.rhs)
    if isinstance(relation, BooleanAtom | bool):
        raise Refusal(f"{relation} is not a relation: SymPy or Python has evaluated it already")
    raise Refusal(f"{relation!r} is not a relation")


def equal(lhs: Expr | int, rhs: Expr | int) -> Relation:
    return Relation(lhs, "=", rhs)


def chain(*links: Expr | int | str) -> tuple[Relation, ...]:
    """The relations of a chain such as `chain(0, "<=", a, "<", omega)`."""
    if len(links) < 3 or len(links) % 2 == 0:
        raise Refusal("a chain has terms at both ends, and an operator between each two")
    return tuple(
        Relation(links[i], str(links[i + 1]), links[i + 2]) for i in range(0, len(links) - 1, 2)
    )


def between(x: Expr, low: Expr, high: Expr) -> tuple[Relation, ...]:
    """That `x` lies strictly between two ends, which may be infinite."""
    bounds = chain(low, "<", x, "<", high)
    return tuple(bound for bound in bounds if not any(map(is_infinite, bound.terms)))


@dataclass(frozen=True)
class ForAll:
    """A hypothesis on an arbitrary function: `relation` holds wherever `conditions` do."""

    variables: tuple[Symbol, ...]
    conditions: tuple[Relation, ...]
    relation: Relation

    def __post_init__(self) -> None:
        if not all(isinstance(part, tuple | list) for part in (self.variables, self.conditions)):
            raise Refusal("ForAll takes a tuple of symbols, a tuple of conditions and a relation")
        require_symbols(*self.variables)
        object.__setattr__(self, "variables", tuple(dict.fromkeys(self.variables)))
        object.__setattr__(self, "conditions", tuple(map(as_relation, self.conditions)))
        object.__setattr__(self, "relation", as_relation(self.relation))

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.variables, self.conditions, self.relation))

    @property
    def terms(self) -> tuple[Expr, ...]:
        return tuple(side for part in (*self.conditions, self.relation) for side in part.terms)

    @cached_property
    def symbols(self) -> frozenset[Symbol]:
        return frozenset().union(*map(free, self.terms)) - set(self.variables)

    def map(self, change: Callable[[Expr], Expr]) -> ForAll:
        conditions = tuple(condition.map(change) for condition in self.conditions)
        return ForAll(self.variables, conditions, self.relation.map(change))

    def __str__(self) -> str:
        where = ", ".join(map(str, self.conditions or self.variables))
        return f"{self.relation} for all {where}"


@dataclass(frozen=True)
class Approach:
    """A variable going to a point from one side: +1 from above, -1 from below."""

    variable: Symbol
    point: Expr
    side: int = 0

    def __post_init__(self) -> None:
        require_symbols(self.variable)
        object.__setattr__(self, "point", term(self.point))
        if self.is_infinite:
            object.__setattr__(self, "side", -1 if self.point == oo else 1)
        if self.side not in (-1, 1) or self.variable in free(self.point):
            raise Refusal("a limit needs a fixed point and a side, +1 or -1")
        # A side such as -1.0 would bring floats into the terms.
        object.__setattr__(self, "side", 1 if self.side == 1 else -1)

    @property
    def is_infinite(self) -> bool:
        return self.point in (oo, -oo)

    def map(self, change: Callable[[Expr], Expr]) -> Approach:
        return Approach(self.variable, change(self.point), self.side)

    def __str__(self) -> str:
        side = "" if self.is_infinite else "+" if self.side > 0 else "-"
        return f"{self.variable} -> {self.point}{side}"


def _require_approach(approach: object) -> None:
    if not isinstance(approach, Approach):
        raise Refusal(f"{approach!r} is not an Approach, such as Approach(x, 0, +1)")


@dataclass(frozen=True)
class Tends:
    """`expr` is defined near the point and tends to `value`, which may be infinite."""

    expr: Expr
    approach: Approach
    value: Expr

    def __post_init__(self) -> None:
        _require_approach(self.approach)
        object.__setattr__(self, "expr", term(self.expr))
        object.__setattr__(self, "value", term(self.value))
        if self.approach.variable in free(self.value):
            raise Refusal(f"the limit cannot depend on {self.approach.variable}")

    @property
    def terms(self) -> tuple[Expr, ...]:
        return self.expr, self.approach.point, self.value

    @property
    def symbols(self) -> frozenset[Symbol]:
        return frozenset().union(*map(free, self.terms)) - {self.approach.variable}

    def on_the_way(self, approach: Approach) -> Expr | None:
        """The term in another variable, if that goes the same way."""
        own, x = self.approach, approach.variable
        if (own.point, own.side) != (approach.point, approach.side) or x in self.symbols:
            return None
        return substitute(self.expr, {own.variable: x})

    def map(self, change: Callable[[Expr], Expr]) -> Tends:
        return Tends(change(self.expr), self.approach.map(change), change(self.value))

    def __str__(self) -> str:
        return f"{self.expr} -> {self.value} as {self.approach}"


@dataclass(frozen=True)
class Eventually:
    """`relation` holds close enough to the point."""

    relation: Relation
    approach: Approach

    def __post_init__(self) -> None:
        _require_approach(self.approach)
        object.__setattr__(self, "relation", as_relation(self.relation))

    @property
    def terms(self) -> tuple[Expr, ...]:
        return *self.relation.terms, self.approach.point

    def map(self, change: Callable[[Expr], Expr]) -> Eventually:
        return Eventually(self.relation.map(change), self.approach.map(change))

    def __str__(self) -> str:
        return f"{self.relation} eventually as {self.approach}"


def _as_integral(value: Expr) -> Integral:
    value = term(value)
    while isinstance(value, Defined):
        value = meaning(value)
    if not isinstance(value, Integral):
        raise Refusal(f"{value} is not an integral")
    return value


@dataclass(frozen=True)
class Converges:
    """The integrand is continuous inside the range, and the integral has a limit at each end."""

    integral: Integral
    written: Expr = field(init=False, compare=False, repr=False)
    """The integral as it was given, which may have side conditions that `integral` has lost."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "written", term(self.integral))
        object.__setattr__(self, "integral", _as_integral(self.integral))

    @property
    def terms(self) -> tuple[Expr, ...]:
        return (self.integral,)

    @property
    def symbols(self) -> frozenset[Symbol]:
        return free(self.integral)

    def map(self, change: Callable[[Expr], Expr]) -> Converges:
        return Converges(change(self.integral))

    def __str__(self) -> str:
        return f"Converges({shown(self.integral)})"


@dataclass(frozen=True)
class Dominated:
    """While `variable` stays near `point`, the integrand is continuous in it and inside the range,
    and is no larger in size than one function whose integral converges.

    `Dominated(integral, t)` is about the present value of t. It gets a bound variable of its own,
    which occurs in the integrand alone, and t for its point.
    """

    integral: Integral
    variable: Symbol
    point: Expr = None
    written: Expr = field(init=False, compare=False, repr=False)
    """The integral as it was given, which may have side conditions that `integral` has lost."""
    parameter: Symbol = field(init=False, compare=False, repr=False)
    """What moves in `written`."""

    def __post_init__(self) -> None:
        require_symbols(t := self.variable)
        object.__setattr__(self, "written", term(self.integral))
        object.__setattr__(self, "parameter", t)
        point = t if self.point is None else term(self.point)
        integrand, x, low, high = integral_parts(integral := _as_integral(self.integral))
        if t == x:
            raise Refusal(f"{t} is the variable of integration, and not a parameter")
        if not isinstance(t, Dummy) or fresh(t, free(point) | free(low) | free(high)) != t:
            require_continuum(t)
            near = Dummy(f"{t.name}'", real=True)
            ends = (substitute(end, {t: point}) for end in (low, high))
            integral = Integral(substitute(integrand, {t: near}), (x, *ends))
            object.__setattr__(self, "variable", near)
        if is_infinite(point):
            raise Refusal("an integrand is dominated near a real number, not near infinity")
        object.__setattr__(self, "integral", integral)
        object.__setattr__(self, "point", point)

    @property
    def terms(self) -> tuple[Expr, ...]:
        return self.integral, self.point

    @property
    def symbols(self) -> frozenset[Symbol]:
        return (free(self.integral) - {self.variable}) | free(self.point)

    def map(self, change: Callable[[Expr], Expr]) -> Dominated:
        return Dominated(change(self.integral), self.variable, change(self.point))

    def as_written(self) -> tuple[Integral, Symbol]:
        """The integral and its parameter, under the name of the point if that is free for it."""
        if isinstance(self.point, Symbol) and self.point not in free(self.integral):
            return substitute(self.integral, {self.variable: self.point}), self.point
        return self.integral, self.variable

    def __str__(self) -> str:
        integral, t = self.as_written()
        return f"Dominated({shown(integral)}, {t}{'' if t == self.point else f', {self.point}'})"


Convergence = Converges | Dominated
Hypothesis = Relation | ForAll | Tends | Convergence
Statement = Relation | Tends | Eventually | Convergence


def bound_variables(statement: Statement | ForAll) -> frozenset[Symbol]:
    if isinstance(statement, Relation | Converges):
        return frozenset()
    if isinstance(statement, Dominated):
        return frozenset({statement.variable})
    if isinstance(statement, ForAll):
        return frozenset(statement.variables)
    return frozenset({statement.approach.variable})


def admit_whole(part: Statement | ForAll) -> None:
    """Put a statement or a hypothesis through the gate."""
    for x in sorted(bound_variables(part), key=str):
        require_continuum(x)
    ends = [part.approach.point] if isinstance(part, Tends | Eventually) else []
    ends += [part.value] if isinstance(part, Tends) else []
    for side in part.terms:
        (admit_ends if side in ends else admit)(side)
