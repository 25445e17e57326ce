"""Ways to reduce a goal by calculus."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

import sympy as sp
from sympy import Dummy, Expr, Symbol, oo

from ..kernel.algebra.equations import vanishes
from ..kernel.errors import Refusal
from ..kernel.limits.asymptotics import find_limit
from ..kernel.rules import monotone, subdivision
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import Approach, Relation
from ..kernel.terms.calculus import derivative, substitute
from ..kernel.terms.named import free, is_infinite
from ..kernel.terms.symbols import declared_signs
from .algebraic_tactics import Attempts, by_cases
from .search import Goal
from .zeros import zeros

_MOST_SPLITS = 2
_TAILS_START = (4, 64)


def _variables(goal: Goal) -> list[Symbol]:
    return sorted(goal.relation.symbols, key=str)


def _ends(goal: Goal, x: Symbol) -> tuple[Expr, Expr]:
    """The bounds that the search or the declaration last put on a symbol."""
    signs = declared_signs(x)
    ends = {-1: -oo if -1 in signs else sp.S.Zero, 1: oo if 1 in signs else sp.S.Zero}
    for known in goal.relations:
        if known.lhs == x and x not in free(known.rhs):
            ends |= dict.fromkeys({-1, 1} - known.signs, known.rhs)
    return ends[-1], ends[1]


def from_an_end(goal: Goal) -> Attempts:
    """Start where the range ends, with the right sign, and move away in the right direction."""
    for x in _variables(goal):
        for side, end in sorted(zip((1, -1), _ends(goal, x), strict=True), key=_at_infinity):
            if is_infinite(end) or goal.context.signs(x - end) == {side}:
                yield partial(_monotone, goal.deeper(), Approach(x, end, side))


def _at_infinity(start: tuple[int, Expr]) -> bool:
    return is_infinite(start[1])


def _monotone(goal: Goal, approach: Approach) -> Fact:
    gap, op, x = goal.relation.gap, goal.relation.op, approach.variable
    away = approach.side * derivative(gap, x)
    goal.require_plausible(Relation(away, "=" if op == "=" else ">=", 0))
    start = find_limit(gap, approach, goal.context, depth=4)
    if is_infinite(start):
        raise Refusal(f"{gap} is unbounded")
    # A strict inequality needs only one of the two to be strict.
    start_op, slope_op = (op, op) if op != ">" else (">=", ">") if vanishes(start) else (">", ">=")
    at_start = goal.forgetting(x).lemma(Relation(start, start_op, 0))
    slope = goal.lemma(Relation(away, slope_op, 0))
    s = Dummy(x.name, real=True)
    low, high = (approach.point, x)[:: approach.side]
    return goal.by(monotone(substitute(gap, {x: s}), s, low, high), at_start, slope.at({x: s}))


def at_a_turning_point(goal: Goal) -> Attempts:
    """Split the range where the gap vanishes or turns."""
    if sum(known.op in "<>" for known in goal.relations) >= _MOST_SPLITS or not goal.depth:
        return
    for x in _variables(goal):
        for point in dict.fromkeys(_turning_points(goal, x)):
            if len(signs := goal.context.signs(x - point)) > 1 and (
                signs >= {-1, 1} or point in _ends(goal, x)
            ):
                yield partial(by_cases, goal, *(Relation(x, op, point) for op in ("=", ">", "<")))


def _turning_points(goal: Goal, x: Symbol) -> Iterator[Expr]:
    gap = goal.relation.gap
    yield from (end for end in _ends(goal, x) if not is_infinite(end))
    for point in (sp.S.Zero, sp.S.One, *(y for y in _variables(goal) if y != x)):
        with suppress(Refusal):
            if vanishes(substitute(gap, {x: point})):
                yield point
    with suppress(Refusal):
        yield from zeros(gap, x)[:3]
        yield from zeros(derivative(gap, x), x)[:3]
    yield sp.S.Zero


def by_enclosures(goal: Goal) -> Attempts:
    """Enclose a gap in one variable on a bounded range, or cut off a tail to get one."""
    if goal.relation.op == "=" or len(goal.relation.symbols) != 1:
        return
    (x,) = goal.relation.symbols
    low, high = _ends(goal, x)
    if low.is_Rational and high.is_Rational:
        yield partial(goal.by, subdivision(x, low, high))
    elif goal.depth and not _touches_zero(goal, x):
        for edge in _TAILS_START:
            if high == oo and goal.context.signs(x - edge) >= {-1, 1}:
                yield partial(by_cases, goal, Relation(x, "<=", edge), Relation(x, ">", edge))
            elif low == -oo and goal.context.signs(x + edge) >= {-1, 1}:
                yield partial(by_cases, goal, Relation(x, ">=", -edge), Relation(x, "<", -edge))


def _touches_zero(goal: Goal, x: Symbol) -> bool:
    """Enclosures cannot decide a sign beside a zero."""
    for point in _turning_points(goal, x):
        with suppress(Refusal):
            if vanishes(substitute(goal.relation.gap, {x: point})):
                return True
    return False
