"""The search for a proof. It is not trusted: all that it can return is a fact from the kernel."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from sympy import Symbol

from ..kernel.errors import Refusal
from ..kernel.proof.sampling import try_relation
from ..kernel.proof.steps import establish
from ..kernel.rules import Rule, sign
from ..kernel.signs.context import Context
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import Hypothesis, Relation, Statement

_MOST_GOALS = 400
_SAMPLES = 10


@dataclass(frozen=True)
class Goal:
    relation: Relation
    hypotheses: tuple[Hypothesis, ...]
    depth: int
    """How many more times the search may differentiate, or take a step as costly."""
    search: Search
    facts: tuple[Fact, ...] = ()
    """What every step may cite."""

    @property
    def relations(self) -> list[Relation]:
        return [h for h in self.hypotheses if isinstance(h, Relation)]

    @property
    def context(self) -> Context:
        return Context(self.hypotheses, self.facts)

    def by(self, rule: Rule, *facts: Fact) -> Fact:
        return self.showing(self.relation, rule, *facts)

    def showing(self, statement: Statement, rule: Rule, *facts: Fact) -> Fact:
        fact = establish(statement, rule, self.hypotheses, *dict.fromkeys((*self.facts, *facts)))
        self.search.record(fact, facts)
        return fact

    def citing(self, *facts: Fact) -> Goal:
        return replace(self, facts=tuple(dict.fromkeys((*self.facts, *facts))))

    def lemma(self, relation: Relation, *more: Relation) -> Fact:
        """Prove another relation, under more hypotheses if any are given."""
        goal = replace(self, relation=relation, hypotheses=(*self.hypotheses, *more))
        return self.search.prove(goal)

    def forgetting(self, x: Symbol) -> Goal:
        return replace(self, hypotheses=tuple(h for h in self.hypotheses if x not in h.symbols))

    def require_plausible(self, relation: Relation) -> None:
        if _fails_at_a_sample(relation, self.hypotheses):
            raise Refusal(f"{relation} is false")

    def deeper(self) -> Goal:
        if not self.depth:
            raise Refusal("the search is as deep as it may go")
        return replace(self, depth=self.depth - 1)


Tactic = Callable[[Goal], Iterator[Callable[[], Fact]]]
"""Offers attempts at a goal. An attempt gives a fact or raises `Refusal`."""


@lru_cache(4096)
def _fails_at_a_sample(relation: Relation, hypotheses: tuple[Hypothesis, ...]) -> bool:
    return try_relation(relation, hypotheses, _SAMPLES).counterexample is not None


class Search:
    def __init__(
        self, tactics: Sequence[Tactic], first: Callable[[Goal], Fact] | None = None
    ) -> None:
        """`first` is tried once on each goal, before the tactics."""
        self._tactics, self._first = tactics, first or (lambda goal: goal.by(sign))
        self.sampled: set[Relation] = set()
        """Relations that the caller has tried at points already."""
        self._proved: dict[object, Fact] = {}
        self._failed_at_depth: dict[object, float] = {}
        self._rules: dict[object, tuple[str, ...]] = {}

    def record(self, fact: Fact, cited: Sequence[Fact]) -> None:
        earlier = (name for other in cited for name in self.rules_behind(other))
        self._rules[fact.statement] = tuple(dict.fromkeys([*earlier, fact.origin[1]]))

    def rules_behind(self, fact: Fact) -> tuple[str, ...]:
        return self._rules.get(fact.statement, (fact.origin[1],))

    def prove(self, goal: Goal) -> Fact:
        key = goal.relation, goal.hypotheses, goal.facts
        is_new = key not in self._failed_at_depth
        if key not in self._proved and self._failed_at_depth.get(key, -1) < goal.depth:
            if len(self._failed_at_depth) >= _MOST_GOALS:
                raise Refusal("the search gave up")
            # Marked first, so that a goal which leads back to itself fails.
            self._failed_at_depth[key] = goal.depth
            is_untried = is_new and goal.relation not in self.sampled
            if is_untried and _fails_at_a_sample(goal.relation, goal.hypotheses):
                self._failed_at_depth[key] = float("inf")
            elif fact := self._first_success(goal, is_new):
                self._proved[key] = fact
        if key not in self._proved:
            raise Refusal(f"no proof of {goal.relation} was found")
        return self._proved[key]

    def _first_success(self, goal: Goal, is_new: bool) -> Fact | None:
        if is_new:
            with suppress(Refusal):
                return self._first(goal)
        for tactic in self._tactics:
            with suppress(Refusal):
                for attempt in tactic(goal):
                    with suppress(Refusal):
                        return attempt()
        return None
