"""A step without a rule. The search finds steps with rules, and the kernel checks each of them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from sympy import Derivative, S
from sympy.core.relational import Relational

from ..kernel import rules
from ..kernel.effort import OutOfBudget, budget
from ..kernel.errors import Refusal
from ..kernel.proof.steps import Proof, StepFailure, establish, idle_facts
from ..kernel.rules import Rule
from ..kernel.rules.integral import NoLimit
from ..kernel.signs.context import Context, Unmet
from ..kernel.statements.domain import Condition
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import (
    Converges,
    Eventually,
    Hypothesis,
    Relation,
    Statement,
    Tends,
    equal,
)
from ..kernel.terms.named import Witness
from . import integral_tactics as integral
from .algebraic_tactics import Attempts
from .proving import TACTICS
from .search import Goal, Search
from .theorems import Theorem

_DEPTHS = (0, 1, 2, 3)
_BUDGET = 400_000
_MOST_SIDE_CONDITIONS = 6


class SearchingProof(Proof):
    def step(
        self,
        name: str,
        statement: Statement | Relational,
        rule: Rule | Fact | Theorem | None = None,
        *using: Fact | Theorem,
    ) -> Fact:
        """Prove a statement from the assumptions and what is cited. The rule may be left out."""
        if isinstance(rule, Fact | Theorem):
            using = (rule, *using)
            rule = None
        facts = tuple(
            self._cited(name, item) if isinstance(item, Theorem) else item for item in using
        )
        if rule is None:
            earlier = tuple(step.fact for step in self.steps)
            return self._step_by_search(name, statement, partial(find_steps, earlier), facts)
        return super().step(name, statement, rule, *facts)

    def _cited(self, name: str, theorem: Theorem) -> Fact:
        taken = {step.name for step in self.steps}
        title = f"{name}, by {theorem.forms[0][1].name}"
        while title in taken:
            title += " again"
        for statement, rule in theorem.forms[:-1]:
            with suppress(StepFailure):
                return self._step_by_search(title, statement, partial(_by, rule), ())
        return super().step(title, *theorem.forms[-1])


def _by(rule: Rule, statement: Statement, context: Context) -> Fact:
    return establish(statement, rule, context.hypotheses)


def find_steps(earlier: Sequence[Fact], statement: Statement, context: Context) -> Fact:
    """An `earlier` fact is cited unasked only where it supplies a side condition."""
    search = Search(
        (
            _from_a_cited_side,
            integral.by_its_value,
            *TACTICS[:1],
            _witnesses,
            _by_cited_cases,
            integral.by_primitives,
            integral.by_lemmas,
            *TACTICS[1:],
        ),
        _at_once,
    )
    relation = statement if isinstance(statement, Relation) else equal(S.Zero, S.Zero)
    goal = Goal(relation, context.hypotheses, 0, search, context.cited)
    try:
        with budget(_BUDGET):
            goal = _with_facts_in_force(goal, earlier)
            if isinstance(statement, Relation):
                return _relation(goal, earlier)
            return _other(statement, goal)
    except OutOfBudget:
        reason = _NOT_FOUND
    except Refusal as refusal:
        reason = str(refusal)
    raise Refusal(f"{reason}{idle_facts(goal.context)}")


_NOT_FOUND = (
    "no rule was found: add a step in between, cite a fact, or name a rule to see what it lacks"
)


def _at_once(goal: Goal) -> Fact:
    if goal.relation.op == "=":
        is_derivative = any(side.has(Derivative) for side in goal.relation.terms)
        with suppress(Refusal):
            return goal.by(rules.differentiation if is_derivative else rules.algebra)
    return goal.by(integral.closing_rule(goal.relation))


def _witnesses(goal: Goal) -> Attempts:
    for witness in sorted(
        goal.relation.gap.atoms(Witness) | goal.relation.lhs.atoms(Witness), key=str
    ):
        yield partial(goal.by, rules.intermediate_value(witness))


def _from_a_cited_side(goal: Goal) -> Attempts:
    """Go on from where a cited equation with the same left side ends."""
    for fact in goal.facts:
        known = fact.statement
        if isinstance(known, Relation) and known.op == "=" and known.lhs == goal.relation.lhs:
            yield partial(_going_on, goal, fact)


def _going_on(goal: Goal, fact: Fact) -> Fact:
    rest = replace(goal, facts=tuple(other for other in goal.facts if other != fact))
    lemma = rest.lemma(replace(goal.relation, lhs=fact.value))
    return goal.by(integral.closing_rule(goal.relation), lemma)


def _by_cited_cases(goal: Goal) -> Attempts:
    """Split on the relation that a cited fact lacks."""
    needs = (goal.context.unmet(fact) for fact in goal.facts)
    for need in dict.fromkeys(need for need in needs if isinstance(need, Relation)):
        cases = (Relation(need.lhs, op, need.rhs) for op in ("<", "=", ">"))
        yield partial(goal.by, rules.cases(*cases))


def _relation(goal: Goal, earlier: Sequence[Fact]) -> Fact:
    with suppress(Refusal):
        return _at_once(goal)
    goal, missing = _with_side_conditions(goal, earlier)
    if missing is not None:
        # A rule may still show that its own integrals converge.
        if isinstance(missing, Unmet) and isinstance(missing.need.relation, Converges):
            for attempt in _attempts_that_show_convergence(replace(goal, depth=1)):
                with suppress(Refusal):
                    return attempt()
            raise Refusal(f"{missing}{_hint(goal, only_limits=True)}")
        raise missing
    goal.search.sampled.add(goal.relation)
    for depth in _DEPTHS:
        with suppress(Refusal):
            return goal.search.prove(replace(goal, depth=depth))
    raise Refusal(_NOT_FOUND + _hint(goal))


def _attempts_that_show_convergence(goal: Goal) -> Attempts:
    for tactic in (
        integral.by_its_value,
        integral.by_one_rule,
        integral.by_primitives,
        integral.by_lemmas,
    ):
        with suppress(Refusal):
            yield from tactic(goal)


def _hint(goal: Goal, only_limits: bool = False) -> str:
    """What the fundamental theorem lacks, if a primitive is in sight."""
    with suppress(Refusal):
        for attempt in islice(integral.by_primitives(goal), 2):
            try:
                attempt()
            except Refusal as refusal:
                if isinstance(refusal, NoLimit) or (isinstance(refusal, Unmet) and not only_limits):
                    return f". By the fundamental theorem: {refusal}"
    return ""


def _with_side_conditions(goal: Goal, earlier: Sequence[Fact]) -> tuple[Goal, Refusal | None]:
    """Cite lemmas that make the terms real numbers, as far as they are found."""
    for _ in range(_MOST_SIDE_CONDITIONS):
        try:
            goal.context.require_defined(*goal.relation.terms)
            break
        except Refusal as refusal:
            lemma = _supplied(refusal.need, goal, earlier) if isinstance(refusal, Unmet) else None
            if lemma is None or lemma in goal.facts:
                return goal, refusal
            goal = goal.citing(lemma)
    return goal, None


def _with_facts_in_force(goal: Goal, earlier: Sequence[Fact]) -> Goal:
    """Before each cited fact, cite lemmas for those of its hypotheses that need a search."""
    wanted, goal = goal.facts, replace(goal, facts=())
    for fact in wanted:
        for _ in range(_MOST_SIDE_CONDITIONS):
            need = goal.context.unmet(fact)
            if (
                need is None
                or (lemma := _supplied(need, goal, earlier)) is None
                or lemma in goal.facts
            ):
                break
            goal = goal.citing(lemma)
        goal = goal.citing(fact)
    return goal


def _supplied(need: Condition | Hypothesis, goal: Goal, earlier: Sequence[Fact]) -> Fact | None:
    for fact in reversed(earlier):
        if set(fact.hypotheses) <= set(goal.hypotheses) and goal.citing(fact).context.meets(need):
            return fact
    claim = need.relation if isinstance(need, Condition) and not need.ranges else need
    with suppress(Refusal):
        if isinstance(claim, Relation):
            return replace(goal, depth=1).lemma(claim)
        if isinstance(claim, Converges | Tends):
            return _other(claim, goal)
    return None


def _other(statement: Statement, goal: Goal) -> Fact:
    """A statement that is no relation."""
    for rule in _rules_for(statement):
        try:
            return goal.showing(statement, rule)
        except Refusal as refusal:
            last = refusal
    if isinstance(statement, Converges):
        with suppress(Refusal):
            value = integral.value_of(statement.integral, goal)
            return goal.showing(statement, rules.convergence, value)
    raise last


def _rules_for(statement: Statement) -> Iterator[Rule]:
    if isinstance(statement, Tends):
        yield from (rules.limit_laws, rules.dominant_terms)
    else:
        yield rules.eventually if isinstance(statement, Eventually) else rules.convergence
