"""A goal, and the table of tactics by the names of their rules."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from sympy import Symbol

from ....kernel.rules import Rule
from ....kernel.terms.sign_sets import ZERO
from ..citations import Citations
from ..evidence import (
    Evidence,
    Known,
    Stuck,
    known,
    pair,
)
from ..limits import continuity
from ..normal import expanded
from ..quotients import ARITHMETIC
from ..scopes import Limit, Motion, Scope, is_abbreviation, unfolded
from ..trees import Tree, call, function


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


def null(left: Tree, right: Tree, proof: Evidence) -> Known:
    return known(left - right, ZERO, "has_gap Null", left, right, proof)


def with_value(scope: Scope, integral: Tree, value: Tree, proof: Evidence) -> Scope:
    """Knowing that an improper integral converges, and to what."""
    proof = proof.of(call("converges_to", *integral.parts, value))
    exists = Evidence("ex_intro", call("converges_to", *integral.parts), value, proof)
    scope = scope.given(call("converges", *integral.parts), exists)
    return scope.knowing(null(integral, value, Evidence("improper_is", proof)), integral)


def outermost(scope: Scope, term: Tree) -> Iterator[Tree]:
    """The integrals that lie inside no other, with definitions and derivatives written out."""
    if term.calls("Integral", "Improper"):
        yield term
    elif term.calls("Derive"):
        yield from outermost(scope, scope.slope(*term.parts).value)
    else:
        inner = expanded(term)
        for part in term.parts[term.kind == "at" :] if inner is None else [inner]:
            yield from outermost(scope, part)


def smooth(scope: Scope, f: Tree, x: Tree) -> tuple[Tree, Evidence]:
    """The derivative at a variable as a function, which is continuous there."""
    value, proof = scope.slope(f, x)
    same = scope.normal(value, x)
    slope = function(x, same.right)
    return slope, pair(Evidence("derives_value", proof, same.proof), continuity(scope, slope, x))


def without_names(term: Tree) -> Tree:
    """With the definitions written out, but for those within an integral."""
    if is_abbreviation(term):
        return without_names(unfolded(term))
    if term.kind not in ARITHMETIC:
        return term
    return Tree(term.kind, term.label, *map(without_names, term.parts))
