"""Tactics for comparison of integrals, and for the inequalities of Cauchy-Schwarz and Jensen."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from sympy import Expr, Symbol

from ....kernel.rules import Rule
from ..claims import remembering
from ..evidence import NONNEGATIVE, NONPOSITIVE, Evidence, Known, Stuck, known, pair
from ..scopes import Scope, from_relation, truth
from ..trees import DOWN, UP, ZERO, Tree, call, function, relation, variable
from .goals import Goal, by_rule, concluded, smooth, tactic


@tactic("comparison")
def _comparison(goal: Goal, bound: Expr, symbol: Symbol, then: Rule) -> Evidence:
    scope, (f, low, high), g = goal.informed, goal.claim.parts, goal.cited.function(symbol, bound)
    inner, x, where = scope.inside(low, high)
    cited = goal.cited.moving(symbol, x)
    gaps = g(x) - f(x), g(x) + f(x)
    for claim in (relation(gap, ">=", ZERO) for gap in gaps):
        # Where f keeps one sign, one of the two follows from the other.
        with suppress(Stuck):
            inner = inner.given(claim, by_rule(Goal(inner, claim, cited, []), then))
    bounded = (inner.shown(gap, NONNEGATIVE) for gap in gaps)
    each = pair(inner.prove(call("continuous", f, x)), *bounded).given(x, where)
    needs = map(scope.prove, (call("Rbar_lt", low, high), call("converges", g, low, high)))
    return Evidence("comparison", f, g, low, high, *needs, each)


def _summation(
    scope: Scope, low: Tree, high: Tree, *integrands: Tree
) -> tuple[Scope, Evidence, list[Tree], list[Evidence]]:
    """The scope that knows them to exist, the kind of integral, and each with its evidence."""
    if {low, high}.isdisjoint({UP, DOWN}):
        with suppress(Stuck):
            exist = [scope.prove(call("integrable", f, low, high)) for f in integrands]
            kind = Evidence("over_closed", low, high, scope.prove(relation(low, "<=", high)))
            areas = [call("Integral", f, low, high) for f in integrands]
            return scope, kind, areas, [Evidence("integrates_itself", proof) for proof in exist]
    exist = []
    for claim in (call("converges", f, low, high) for f in integrands):
        exist.append(Evidence("converges_itself", proof := scope.prove(claim)))
        scope = remembering(scope, claim, proof)
    kind = Evidence("over_open", low, high, scope.prove(call("Rbar_lt", low, high)))
    return scope, kind, [call("Improper", f, low, high) for f in integrands], exist


def _throughout(
    goal: Goal, low: Tree, high: Tree, claims: Callable[[Tree], list[Tree]]
) -> Evidence:
    inner, x, where = goal.informed.inside(low, high)
    return pair(*map(inner.prove, claims(x))).given(x, where)


@tactic("Cauchy-Schwarz inequality")
def _cauchy_schwarz(
    goal: Goal, mixed: Expr, first: Expr, second: Expr, symbol: Symbol, start: Expr, stop: Expr
) -> Evidence:
    low, high = map(goal.cited.term, (start, stop))
    m, p, q = (goal.cited.function(symbol, part) for part in (mixed, first, second))
    scope, kind, (cross, left, right), exist = _summation(goal.informed, low, high, m, p, q)

    def needs(x: Tree) -> list[Tree]:
        continuous = Tree("and", None, *(call("continuous", f, x) for f in (m, p, q)))
        signs = (relation(f(x), ">=", ZERO) for f in (p, q))
        return [continuous, *signs, relation(m(x) ** 2, "<=", p(x) * q(x))]

    proof = Evidence("cauchy_schwarz", kind, m, p, q, *exist, _throughout(goal, low, high, needs))
    return concluded(goal, scope, from_relation(relation(cross**2, "<=", left * right), proof))


@tactic("Jensen's inequality")
def _jensen(goal: Goal, curve: Expr, argument: Symbol, *rest: Expr) -> Evidence:
    *within, value, weight, mean, symbol, start, stop = rest
    least, most, middle, low, high = map(goal.cited.term, (*within, mean, start, stop))
    f, y = goal.cited.function(argument, curve), variable(object())
    u, w = (goal.cited.function(symbol, part) for part in (value, weight))
    integrands = w, function(y, w(y) * u(y)), function(y, w(y) * f(u(y)))
    scope, kind, (total, moment, curved), exist = _summation(goal.informed, low, high, *integrands)

    def needs(x: Tree) -> list[Tree]:
        continuous = (call("continuous", part, x) for part in (w, u))
        return [*continuous, relation(w(x), ">=", ZERO), call("inside", least, most, u(x))]

    given: tuple[Tree | Evidence, ...] = (
        kind,
        *(w, u, middle, least, most),
        *exist[:2],
        scope.prove(relation(total, ">", ZERO)),
        scope.prove(relation(middle * total, "=", moment)),
        _throughout(goal, low, high, needs),
    )
    where = call("inside", least, most, middle)
    scope = scope.in_range(where, Evidence("mean_inside", *given).of(where))
    df, bend = _bend(scope, f, least, most)
    proof = Evidence("jensen", *given, f, df, truth(1 in bend.signs), exist[2], bend.proof)
    return concluded(goal, scope, known(curved - f(middle) * total, bend.signs, "", proof))


def _bend(scope: Scope, f: Tree, low: Tree, high: Tree) -> tuple[Tree, Known]:
    """The derivative, and the sign that its own derivative keeps."""
    inner, z, where = scope.inside(low, high)
    df, proof = smooth(inner, f, z)
    needs = Evidence("proj1", proof), inner.prove(call("differentiable", df, z))
    for signs in NONNEGATIVE, NONPOSITIVE:
        with suppress(Stuck):
            kept = inner.shown(bend := call("Derive", df, z), signs)
            return df, Known(bend, signs, pair(*needs, kept).given(z, where))
    raise Stuck("the second derivative is not shown to keep one sign")
