"""Tactics for the rules about limits."""

from __future__ import annotations

from sympy import Expr, Symbol

from .. import trees
from ..evidence import (
    NONNEGATIVE,
    Evidence,
    has,
    pair,
)
from ..limits import as_value
from ..scopes import Motion, truth
from ..trees import DOWN, UP, Tree, call, function
from .goals import Goal, limit_of, tactic


@tactic("limit laws")
def _limit_laws(goal: Goal, derivatives: int = 0) -> Evidence:
    way, f, value = goal.claim.parts
    motion = goal.near(way)
    return as_value(motion, limit_of(motion, f, derivatives), value).proof


tactic("l'Hôpital's rule")(_limit_laws)
tactic("dominant terms")(lambda goal: _limit_laws(goal, 3))


@tactic("close to the limit")
def _eventually(goal: Goal) -> Evidence:
    motion = goal.near(goal.claim.parts[0])
    claim = goal.claim.parts[1](motion.variable)
    return motion.closed(claim, motion.near.prove(claim))


def _to_infinity(goal: Goal, bound: Expr) -> Evidence:
    way, f, value = goal.claim.parts
    motion, g = goal.near(way), goal.cited.function(goal.moving, bound)
    x = motion.variable
    gap = f(x) - g(x) if value is UP else g(x) - f(x)
    beyond = motion.closed(has(NONNEGATIVE, gap), motion.near.shown(gap, NONNEGATIVE))
    grows = as_value(motion, motion.limit(g(x)), value).proof
    return Evidence("@squeeze_to_infinity _", way, g, f, truth(value is UP), beyond, grows)


@tactic("squeeze")
def _squeeze(goal: Goal, lower: Expr, upper: Expr, margin: Symbol | None) -> Evidence:
    way, f, value = goal.claim.parts
    if value in (UP, DOWN):
        return _to_infinity(goal, lower if value is UP else upper)
    outer = goal.informed
    if margin is not None:
        small = Motion(outer, call("from_above", trees.ZERO))
        goal = goal._replace(cited=goal.cited.moving(margin, small.variable))
        small.near = goal.cited.near(small, later=goal.moving)
        outer = goal.cited.into(small.near)
    motion = goal.near(way, outer=outer)
    x = motion.variable
    low, high = (goal.cited.function(goal.moving, bound) for bound in (lower, upper))
    gaps = f(x) - low(x), high(x) - f(x)
    claim = Tree("and", None, *(has(NONNEGATIVE, gap) for gap in gaps))
    between = motion.closed(claim, pair(*(motion.near.shown(gap, NONNEGATIVE) for gap in gaps)))
    limits = [motion.limit(bound(x)) for bound in (low, high)]
    if margin is None:
        return Evidence(
            "@squeeze _",
            way,
            low,
            high,
            f,
            value,
            between,
            *(as_value(motion, found, value).proof for found in limits),
        )
    claims = [call("eventually", way, function(x, claim))]
    claims += [
        call("tends", way, bound, found.value)
        for bound, found in zip((low, high), limits, strict=True)
    ]
    each = small.closed(
        Tree("and", None, *claims), pair(between, *(found.proof for found in limits))
    )
    ends = (as_value(small, small.limit(found.value), value).proof for found in limits)
    bounds = map(small.function, (low, high))
    return Evidence(
        "@squeeze_with_margin _",
        way,
        small.way,
        *bounds,
        f,
        *(small.function(found.value) for found in limits),
        value,
        each,
        *ends,
    )
