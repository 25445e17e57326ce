"""Tactics for the intermediate and mean value theorems, and their consequences."""

from __future__ import annotations

from contextlib import suppress

from sympy import Expr, Symbol

from ....kernel.rules import Rule
from ....kernel.terms.named import Witness
from ....kernel.terms.sign_sets import NEGATIVE, POSITIVE, SIGNS, ZERO
from .. import trees
from ..evidence import (
    NONNEGATIVE,
    NONPOSITIVE,
    Assumed,
    Evidence,
    Known,
    Stuck,
    has,
    known,
    pair,
    signs_tree,
)
from ..limits import continuity
from ..scopes import Motion, Scope, truth, unfolded
from ..trees import DOWN, UP, Tree, call, relation
from .goals import Goal, both_ends, by_rule, concluded, limit_of, tactic


def _differentiable(scope: Scope, f: Tree, low: Tree, high: Tree) -> Evidence:
    inner, x, where = scope.between(low, high)
    return inner.prove(call("differentiable", f, x)).given(x, where)


def _slope_signs(goal: Goal, f: Tree, symbol: Symbol, low: Tree, high: Tree, then: Rule) -> Known:
    """Of the derivative throughout the open range."""
    inner, x, where = goal.informed.inside(low, high)
    slope = call("Derive", f, x)
    for op in ("=", ">", "<", ">=", "<="):
        with suppress(Stuck):
            proof = by_rule(
                Goal(inner, relation(slope, op, trees.ZERO), goal.cited.moving(symbol, x), []), then
            )
            own = Evidence("has_order", signs_tree(SIGNS[op]), slope, proof)
            return Known(slope, SIGNS[op], own.given(x, where))
    raise Stuck("the derivative is not shown to keep one sign")


@tactic("mean value theorem")
def _mean_value(
    goal: Goal, term: Expr, symbol: Symbol, start: Expr, stop: Expr, then: Rule
) -> Evidence:
    scope, f = goal.informed, goal.cited.function(symbol, term)
    low, high = goal.cited.term(start), goal.cited.term(stop)
    width = scope.signs(high - low).meet(scope.show(high - low, NONNEGATIVE))
    slope = _slope_signs(goal, f, symbol, low, high, then)
    proof = f, low, high, width.proof, "eq_refl", _differentiable(scope, f, low, high), slope.proof
    return concluded(
        goal,
        scope,
        known(f(high) - f(low), slope.signs | (width.signs & ZERO), "mean_value", *proof),
    )


@tactic("monotone between limits")
def _monotone(
    goal: Goal, term: Expr, symbol: Symbol, start: Expr, stop: Expr, then: Rule
) -> Evidence:
    scope, f = goal.informed, goal.cited.function(symbol, term)
    low, high = goal.cited.term(start), goal.cited.term(stop)
    first, last = (limit_of(end, f, 3) for end in both_ends(goal, symbol, low, high))
    if {first.value, last.value} & {UP, DOWN}:
        raise Stuck("the function is unbounded")
    inner, x, where = scope.inside(low, high)
    slope = _slope_signs(goal, f, symbol, low, high, then)
    each = pair(inner.prove(call("differentiable", f, x)), slope.proof(x, Assumed(where)))
    needs = scope.prove(call("Rbar_lt", low, high)), first.proof, last.proof, each.given(x, where)
    proof = signs_tree(slope.signs), f, low, high, first.value, last.value, *needs, "eq_refl"
    return concluded(goal, scope, known(last.value - first.value, slope.signs, "@monotone", *proof))


@tactic("no upward crossing")
def _barrier(goal: Goal, term: Expr, symbol: Symbol, start: Expr, stop: Expr) -> Evidence:
    scope, f = goal.informed, goal.cited.function(symbol, term)
    low, high = goal.cited.term(start), goal.cited.term(stop)
    inner, x, where = scope.between(low, high)
    at_zero = goal.cited.moving(symbol, x).into(inner.supposing(f(x), ZERO))
    falls = at_zero.shown(call("Derive", f, x), NEGATIVE).given(has(ZERO, f(x)))
    each = pair(inner.prove(call("differentiable", f, x)), falls).given(x, where)
    proof = (
        f,
        low,
        high,
        scope.prove(relation(low, "<", high)),
        scope.shown(f(low), NONPOSITIVE),
        each,
    )
    return concluded(goal, scope, known(f(high), NEGATIVE, "barrier", *proof))


def with_zero(scope: Scope, witness: Tree, zero: Tree, proof: Evidence) -> Scope:
    """Knowing that a witness, which is short for `zero`, is a zero in its range."""
    f, low, high = zero.parts
    proof = proof.of(call("is_zero_of", f, low, high, witness))
    for end, gap, side in (low, witness - low, "above"), (high, high - witness, "below"):
        if end not in (UP, DOWN):
            scope = scope.knowing(known(gap, POSITIVE, f"inside_{side}", Evidence("proj1", proof)))
    return scope.knowing(
        known(f(witness), ZERO, "has_order Null", f(witness), Evidence("proj2", proof))
    )


def sign_change(scope: Scope, zero: Tree, *ends: Motion) -> Evidence:
    f, low, high = zero.parts
    inner, x, where = scope.inside(low, high)
    first, last = (
        end.eventual_signs(f(end.variable), POSITIVE, NEGATIVE) or end.near.signs(f(end.variable))
        for end in ends
    )
    if {first.signs, last.signs} != {POSITIVE, NEGATIVE}:
        raise Stuck("the signs at the ends are not shown to be opposite")
    sides = (
        end.closed(has(k.signs, k.term), k.proof)
        for end, k in zip(ends, (first, last), strict=True)
    )
    in_order, continuous = (
        scope.prove(call("Rbar_lt", low, high)),
        continuity(inner, f, x).given(x, where),
    )
    return Evidence(
        "intermediate_value", f, low, high, truth(1 in last.signs), in_order, continuous, *sides
    )


@tactic("intermediate value theorem")
def _intermediate_value(goal: Goal, named: Witness) -> Evidence:
    scope, witness = goal.informed, goal.cited.term(named)
    zero = unfolded(witness)
    ends = both_ends(goal, named.function.variables[0], *zero.parts[1:])
    return with_zero(scope, witness, zero, sign_change(scope, zero, *ends)).prove(goal.claim)


@tactic("Rolle's theorem")
def _rolle(goal: Goal, zero: Witness, primitive: Expr) -> Evidence:
    scope, witness = goal.informed, goal.cited.term(zero)
    (f, low, high), whole = (
        unfolded(witness).parts,
        goal.cited.function(zero.function.variables[0], primitive),
    )
    inner, x, where = scope.inside(low, high)
    needs = (
        scope.prove(relation(low, "<", high)),
        _differentiable(scope, whole, low, high),
        inner.prove(relation(call("Derive", whole, x), "=", f(x))).given(x, where),
        scope.prove(relation(whole(low), "=", whole(high))),
    )
    proof = Evidence("rolle", whole, f, low, high, *needs)
    return with_zero(scope, witness, unfolded(witness), proof).prove(goal.claim)
