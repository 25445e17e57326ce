"""A goal, and the table of tactics by the names of their rules."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from sympy import Symbol

from ....kernel.rules import Rule
from ..citations import Citations
from ..evidence import (
    Evidence,
    Known,
    Stuck,
)
from ..scopes import Limit, Motion, Scope
from ..trees import Tree, call


class Goal(NamedTuple):
    scope: Scope
    """Without the cited facts."""
    claim: Tree
    cited: Citations
    learned: list[Scope]
    """The scopes in which its tactic has concluded."""
    moving: Symbol | None = None
    """The variable of its limit."""

    @property
    def informed(self) -> Scope:
        return self.cited.into(self.scope)

    def near(self, way: Tree, symbol: Symbol | None = None, outer: Scope | None = None) -> Motion:
        """A motion close to whose point the cited facts apply, and the cited limits are known."""
        motion = Motion(outer or self.informed, way)
        motion.near = self.cited.moving(symbol or self.moving, motion.variable).near(motion)
        motion.outer.answers[way] = motion
        return motion


TACTICS: dict[str, Callable[..., Evidence]] = {}


def tactic(*names: str) -> Callable[[Callable[..., Evidence]], Callable[..., Evidence]]:
    def register(function: Callable[..., Evidence]) -> Callable[..., Evidence]:
        TACTICS.update(dict.fromkeys(names, function))
        return function

    return register


def by_rule(goal: Goal, rule: Rule) -> Evidence:
    if rule.name not in TACTICS:
        raise Stuck(f"there is no tactic for the rule '{rule.name}'")
    return TACTICS[rule.name](goal, *rule.arguments, **({"then": rule.then} if rule.then else {}))


def concluded(goal: Goal, scope: Scope, *facts: Known) -> Evidence:
    for fact in facts:
        scope = scope.knowing(fact, fact.term.parts[0] if fact.term.kind == "+" else None)
    goal.learned.append(scope)
    return scope.prove(goal.claim)


def both_ends(goal: Goal, symbol: Symbol, low: Tree, high: Tree) -> list[Motion]:
    return [goal.near(call("from_above", low), symbol), goal.near(call("from_below", high), symbol)]


def limit_of(motion: Motion, f: Tree, derivatives: int) -> Limit:
    motion.derivatives_left = derivatives
    try:
        return motion.limit(f(motion.variable))
    finally:
        motion.derivatives_left = 0
