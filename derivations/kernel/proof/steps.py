"""A derivation is a chain of steps, each checked by a rule and then tried numerically."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from inspect import getdoc
from itertools import count, filterfalse
from threading import Thread, current_thread
from typing import Any

from sympy import Expr, Symbol
from sympy.core.relational import Relational

from ..algebra.normal_form import as_term, normal
from ..effort import OutOfBudget, OutOfTime, apart, budget, step_seconds, time_limit
from ..errors import Refusal
from ..limits.laws import Neighbourhood
from ..rules import sign
from ..rules.rule import Rule, require_rule
from ..signs.context import Context
from ..signs.prover import prover
from ..statements.facts import SEAL, Fact
from ..statements.forms import (
    ForAll,
    Hypothesis,
    Relation,
    Statement,
    Tends,
    admit_whole,
    as_relation,
)
from ..statements.names import Names, joined, names_in, names_of
from ..terms.calculus import unfold
from ..terms.named import Named, free
from ..terms.symbols import is_continuum
from .contradiction import contradict_each_other
from .instance_search import Hint, as_hint, find_instance
from .instances import Instance
from .sampling import Counterexample, Trial, try_relation

_POINTS_PER_STEP = 6
_POINTS_AFTER_REFUSAL = 24
_RESIDUAL_BUDGET = 20_000
_SEARCH = "search"


class StepFailure(Exception):
    """A step that its rule refused, or that is false at a sample point."""

    def __init__(
        self,
        step: str,
        reason: str,
        residual: Expr | None = None,
        counterexample: Counterexample | None = None,
    ) -> None:
        self.step, self.reason = step, reason
        self.residual, self.counterexample = residual, counterexample
        lines = [f"step '{step}' failed: {reason}"]
        if residual is not None:
            lines.append(f"residual: {residual}")
        lines.append(f"counterexample: {counterexample or 'none found, so the step may be true'}")
        super().__init__("\n".join(lines))


@dataclass(frozen=True)
class Step:
    """Plain data. A cited fact knows its own step, and what was substituted in it."""

    name: str
    rule: Rule
    fact: Fact
    local: tuple[Hypothesis, ...]
    """What is supposed for this step, beyond the derivation's assumptions."""
    cited: tuple[Fact, ...]
    samples: int
    """At how many points the statement was also evaluated."""

    @property
    def statement(self) -> Statement:
        return self.fact.statement

    @property
    def hypotheses(self) -> tuple[Hypothesis, ...]:
        return self.fact.hypotheses


def _recorded(
    origin: tuple[str, str],
    statement: Statement,
    rule: Rule,
    context: Context,
    local: tuple[Hypothesis, ...] = (),
    samples: int = 0,
) -> Step:
    fact = Fact(SEAL, statement, context.hypotheses, origin, improper=rule.improper)
    step = Step(origin[1], rule, fact, local, context.cited, samples)
    object.__setattr__(fact, "step", step)
    return step


@contextmanager
def _checking(name: str) -> Iterator[None]:
    """Work within the time limit. A refusal becomes the failure of the step with this name."""
    seconds = step_seconds.get()
    try:
        with time_limit(seconds):
            yield
    except Refusal as refusal:
        raise StepFailure(name, str(refusal)) from None
    except OutOfTime:
        prover.cache_clear()  # A question may have been cut off half way.
        raise StepFailure(name, f"not decided within the time limit of {seconds:g} s") from None
    except RecursionError:
        prover.cache_clear()
        raise StepFailure(name, "its terms are nested too deeply") from None


def check_step(
    name: str, statement: Statement, rule: Rule, context: Context, sampled: bool = True
) -> int:
    """Apply the rule, then try the statement at sample points and return their number."""
    with _checking(name):
        admit_whole(statement)
        reason = _why_refused(statement, rule, context)
    if reason is None:
        if not sampled:
            return 0
        trial = _try(statement, context, _POINTS_PER_STEP, thorough=False)
        if not trial.counterexample:
            return trial.points
        reason = f"{rule.name} accepted a false statement, which is a fault in the kernel"
    else:
        trial = _try(statement, context, _POINTS_AFTER_REFUSAL, thorough=True)
    raise StepFailure(name, reason, _residual(statement), trial.counterexample)


def _why_refused(statement: Statement, rule: Rule, context: Context) -> str | None:
    try:
        rule.check(statement, context)
    except Refusal as refusal:
        return f"{rule.name}: {refusal}{idle_facts(context)}"
    return None


def idle_facts(context: Context) -> str:
    """What each cited fact lacks, if it does not apply."""
    idle = (fact for fact in context.cited if fact.statement not in context.established)
    return "".join(f"; '{fact.origin[1]}' needs {context.unmet(fact)}" for fact in idle)


def _try(statement: Statement, context: Context, points: int, thorough: bool) -> Trial:
    if isinstance(statement, Relation):
        with suppress(StepFailure), _checking("sampling"):
            return try_relation(statement, context.hypotheses, points, thorough)
    return Trial(0)


def _residual(statement: Statement) -> Expr | None:
    if not isinstance(statement, Relation):
        return None
    with suppress(OutOfBudget, StepFailure), _checking("residual"), budget(_RESIDUAL_BUDGET):
        return as_term(normal(unfold(statement.gap)))
    return statement.gap


def establish(
    statement: Statement, rule: Rule, hypotheses: tuple[Hypothesis, ...], *using: Fact
) -> Fact:
    """One step on its own and without sampling, for a search that expects many refusals."""
    Context().admitting(*hypotheses)
    _require_genuine(rule, using)
    admit_whole(statement)
    rule.check(statement, context := Context(hypotheses, using))
    return _recorded((_SEARCH, rule.name), statement, rule, context).fact


def _require_genuine(rule: Rule, using: tuple[Fact, ...]) -> None:
    require_rule(rule)
    for fact in using:
        if type(fact) is not Fact:
            raise Refusal(f"a step cites only facts that steps have returned, not {fact!r}")


class Proof:
    def __init__(self, id: str, sampled: bool = True) -> None:
        self.id, self._sampled = id, sampled
        self.assumptions: tuple[Hypothesis, ...] = ()
        self.steps: tuple[Step, ...] = ()
        self.hints: tuple[Hint, ...] = ()
        self._local: tuple[Hypothesis, ...] = ()
        self._names: Names = {}
        self._auxiliary: set[str] = set()

    def assume(self, *hypotheses: Hypothesis | Relational) -> None:
        """State what the whole derivation assumes."""
        if self.steps or self._local:
            raise StepFailure(f"{self.id}: assumptions", "they must come before the first step")
        self.assumptions += self._admit(hypotheses)

    @contextmanager
    def suppose(self, *hypotheses: Hypothesis | Relational) -> Iterator[None]:
        """Add hypotheses to the steps inside. Their facts keep them."""
        outer = self._local
        self._local += self._admit(hypotheses)
        try:
            yield
        finally:
            self._local = outer

    def _admit(self, given: tuple[Hypothesis | Relational, ...]) -> tuple[Hypothesis, ...]:
        with _checking(f"{self.id}: assumptions"):
            added = tuple(h if isinstance(h, Hypothesis) else as_relation(h) for h in given)
            names = self._with_names(added)
            context = Context((*self.assumptions, *self._local)).admitting(*added)
            for limit in (h for h in added if isinstance(h, Tends)):
                Neighbourhood.of(context, limit.approach).require_defined(limit.expr)
            if contradict_each_other(context.hypotheses):
                raise Refusal("they contradict each other")
        self._names = names
        return added

    def _with_names(self, parts: Sequence[Statement | ForAll], *terms: Expr) -> Names:
        return joined([self._names, *map(names_of, parts), *map(names_in, terms)])

    def instance(self, values: Mapping[Symbol | type[Named], Expr | int]) -> None:
        """Give values and functions that meet the hypotheses in force. Any left out are sought."""
        with _checking(f"{self.id}: instance"):
            hint = as_hint(values)
            if find_instance((*self.assumptions, *self._local), (hint,)) is None:
                raise Refusal(
                    "it is not shown to be real and continuous and to meet the hypotheses"
                )
        self.hints += (hint,)

    def instances(self) -> dict[tuple[Hypothesis, ...], Instance | None]:
        """An instance, where one is found, of each set of hypotheses that a step has."""
        stated = (step.fact for step in self.steps if step.name not in self._auxiliary)
        return instances_of(stated, self.hints)

    def step(self, name: str, statement: Statement | Relational, rule: Rule, *using: Fact) -> Fact:
        """Prove a statement by a rule, from the assumptions and the facts cited."""
        label = f"{self.id}: {name}"
        statement, names = self._read(name, statement, using, rule)
        context = Context((*self.assumptions, *self._local), using)
        samples = check_step(label, statement, rule, context, self._sampled)
        step = _recorded((self.id, name), statement, rule, context, self._local, samples)
        self.steps, self._names = (*self.steps, step), names
        return step.fact

    def _read(
        self, name: str, statement: Statement | Relational, using: tuple[Fact, ...], rule: Rule
    ) -> tuple[Statement, Names]:
        label = f"{self.id}: {name}"
        if not isinstance(name, str):
            raise StepFailure(label, "a step's first argument is its name")
        if any(step.name == name for step in self.steps):
            raise StepFailure(label, "another step has the same name")
        with _checking(label):
            _require_genuine(rule, using)
            if not isinstance(statement, Statement):
                statement = as_relation(statement)
            admit_whole(statement)
            cited = [part for fact in using for part in (fact.statement, *fact.hypotheses)]
            return statement, self._with_names([statement, *cited], *rule.terms)

    def _step_by_search(
        self,
        name: str,
        statement: Statement | Relational,
        search: Callable[[Statement, Context], Fact],
        using: tuple[Fact, ...],
    ) -> Fact:
        """The search is not trusted: only `establish` can make the fact that it returns."""
        label = f"{self.id}: {name}"
        statement, names = self._read(name, statement, using, sign)
        context = Context((*self.assumptions, *self._local), using)
        trial = _try(statement, context, _POINTS_PER_STEP, thorough=False)
        try:
            if trial.counterexample:
                raise StepFailure(label, "the statement is false")
            with _checking(label):
                fact = search(statement, context)
                wanted = statement, context.hypotheses, _SEARCH
                if fact.source or (fact.statement, fact.hypotheses, fact.origin[0]) != wanted:
                    raise Refusal("the search has proved something else")
        except StepFailure as failure:
            if not trial.counterexample:
                trial = _try(statement, context, _POINTS_AFTER_REFUSAL, thorough=True)
            residual = _residual(statement)
            raise StepFailure(label, failure.reason, residual, trial.counterexample) from None
        self._names = names
        return self._adopted(fact, name, {}, trial.points)

    def _adopted(self, fact: Fact, name: str, done: dict[int, Fact], samples: int | None) -> Fact:
        """Record a search's fact as a step, after those that it cites. They have no `samples`."""
        if fact.origin[0] != _SEARCH or id(fact) in done:
            return done.get(id(fact), fact)
        if fact.source:
            source = self._adopted(fact.source, name, done, None)
            return replace(fact, seal=SEAL, origin=source.origin, source=source)
        cited = tuple(self._adopted(other, name, done, None) for other in fact.step.cited)
        if samples is None:
            taken = {step.name for step in self.steps}
            name = next(own for n in count(1) if (own := f"{name}, part {n}") not in taken)
            self._auxiliary.add(name)
        local = tuple(h for h in fact.hypotheses if h not in self.assumptions)
        context = Context(fact.hypotheses, cited)
        step = _recorded(
            (self.id, name), fact.statement, fact.step.rule, context, local, samples or 0
        )
        self.steps, done[id(fact)] = (*self.steps, step), step.fact
        return step.fact

    def named(self, names: str) -> Any:
        """The symbols and functions that have these names here, as `sympy.symbols` gives them."""
        if unknown := [name for name in names.split() if name not in self._names]:
            own = (name for name, thing in self._names.items() if _is_own(thing))
            raise Refusal(f"{self.id} has no {unknown[0]!r}, only {', '.join(sorted(own))}")
        found = tuple(self._names[name] for name in names.split())
        return found[0] if len(found) == 1 else found


def _is_own(thing: object) -> bool:
    return isinstance(thing, Symbol) or (isinstance(thing, type) and issubclass(thing, Named))


def instances_of(
    facts: Iterable[Fact], hints: Sequence[Hint]
) -> dict[tuple[Hypothesis, ...], Instance | None]:
    """One for each set of hypotheses that is not part of another. Later facts come first."""
    discrete: dict[tuple[Hypothesis, ...], set[Symbol]] = {}
    for fact in reversed(list(facts)):
        stated = (x for side in fact.statement.terms for x in free(side))
        discrete.setdefault(fact.hypotheses, set()).update(filterfalse(is_continuum, stated))
    found: dict[tuple[Hypothesis, ...], Instance | None] = {}
    for hypotheses, symbols in discrete.items():
        if symbols or not any(set(hypotheses) < set(other) for other in discrete):
            found[hypotheses] = instance_of(hypotheses, hints, frozenset(symbols))
    return found


def instance_of(
    hypotheses: tuple[Hypothesis, ...],
    hints: Sequence[Hint],
    symbols: frozenset[Symbol] = frozenset(),
) -> Instance | None:
    with suppress(StepFailure), _checking("instance"):
        return find_instance(hypotheses, (*reversed(hints), ()), symbols)
    return None


class Derivation:
    """A proof script. It runs on first use, and never at import time."""

    kind_of_proof: type[Proof] = Proof
    is_sampled = False
    """Whether accepted steps are also tried at points. The tests do that for our own."""

    def __init__(self, id: str, title: str, script: Callable[[Proof], object]) -> None:
        self.id, self.title, self._script = id, title, script
        self.summary = getdoc(script) or ""
        self.topic = str(getattr(script, "__module__", "script")).rpartition(".")[2]
        self._proof: Proof | None = None
        self._running: Thread | None = None

    def proof(self) -> Proof:
        if self._proof is None:
            proof = self.kind_of_proof(self.id, self.is_sampled)
            if self._running is current_thread():
                raise Refusal(f"{self.id} cites itself")
            self._running = current_thread()
            try:
                with apart():
                    self._script(proof)
            except Refusal as refusal:
                raise StepFailure(f"{self.id}: step {len(proof.steps) + 1}", str(refusal)) from None
            finally:
                self._running = None
            if not proof.steps:
                raise StepFailure(self.id, "the derivation has no steps")
            self._proof = proof
        return self._proof

    def __getitem__(self, name: str) -> Fact:
        facts = {step.name: step.fact for step in self.proof().steps}
        if name not in facts:
            raise Refusal(f"{self.id} has no step {name!r}, only {', '.join(map(repr, facts))}")
        return facts[name]

    def named(self, names: str) -> Any:
        """Its symbols and functions with these names, which are separated by spaces."""
        return self.proof().named(names)

    @property
    def result(self) -> Fact:
        """The fact of the last step."""
        return self.proof().steps[-1].fact


def derivation(id: str, title: str) -> Callable[[Callable[[Proof], object]], Derivation]:
    if not (isinstance(id, str) and isinstance(title, str) and id):
        raise Refusal("a derivation needs an id and a title, both of them text")
    return lambda script: Derivation(id, title, script)
