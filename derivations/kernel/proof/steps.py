"""A derivation is a chain of steps, each checked by a rule and then tried numerically."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from inspect import getdoc

from sympy import Expr
from sympy.core.relational import Relational

from ..algebra.normal_form import as_term, normal
from ..errors import Refusal
from ..rules.rule import Rule, require_rule
from ..signs.context import Context
from ..statements.facts import SEAL, Fact
from ..statements.forms import ForAll, Hypothesis, Relation, Statement, as_relation
from ..terms.calculus import unfold
from .sampling import Counterexample, Trial, try_relation

_POINTS_PER_STEP = 6
_POINTS_AFTER_REFUSAL = 24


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


def check_step(name: str, statement: Statement, rule: Rule, context: Context) -> int:
    """Apply the rule, then try the statement at sample points and return their number."""
    try:
        rule.check(statement, context)
    except Refusal as refusal:
        trial = _try(statement, context, _POINTS_AFTER_REFUSAL, thorough=True)
        idle = (fact for fact in context.cited if fact.statement not in context.established)
        hints = "".join(
            f"; '{fact.origin[1]}' needs {context.unmet(fact) or 'a proper integral'}"
            for fact in idle
        )
        reason = f"{rule.name}: {refusal}{hints}"
        raise StepFailure(name, reason, _residual(statement), trial.counterexample) from None
    trial = _try(statement, context, _POINTS_PER_STEP, thorough=False)
    if trial.counterexample:
        reason = f"{rule.name} accepted a false statement, which is a fault in the kernel"
        raise StepFailure(name, reason, _residual(statement), trial.counterexample)
    return trial.points


def _try(statement: Statement, context: Context, points: int, thorough: bool) -> Trial:
    if not isinstance(statement, Relation):
        return Trial(0)
    return try_relation(statement, context.hypotheses, points, thorough)


def _residual(statement: Statement) -> Expr | None:
    if not isinstance(statement, Relation):
        return None
    with suppress(Refusal):
        return as_term(normal(unfold(statement.gap)))
    return statement.gap


def establish(
    statement: Statement, rule: Rule, hypotheses: tuple[Hypothesis, ...], *using: Fact
) -> Fact:
    """One step on its own and without sampling, for a search that expects many refusals."""
    Context().admitting(*hypotheses)
    _require_genuine(rule, using)
    rule.check(statement, Context(hypotheses, using))
    return Fact(SEAL, statement, hypotheses, ("search", rule.name), improper=rule.improper)


def _require_genuine(rule: Rule, using: tuple[Fact, ...]) -> None:
    require_rule(rule)
    for fact in using:
        if type(fact) is not Fact:
            raise Refusal(f"a step cites only facts that steps have returned, not {fact!r}")


class Proof:
    def __init__(self, id: str) -> None:
        self.id = id
        self.assumptions: tuple[Hypothesis, ...] = ()
        self.steps: tuple[Step, ...] = ()
        self._local: tuple[Hypothesis, ...] = ()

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
        try:
            added = tuple(h if isinstance(h, ForAll) else as_relation(h) for h in given)
            context = Context((*self.assumptions, *self._local)).admitting(*added)
            if context.prover.is_contradictory():
                raise Refusal("they contradict each other")
        except Refusal as refusal:
            raise StepFailure(f"{self.id}: assumptions", str(refusal)) from None
        return added

    def step(self, name: str, statement: Statement | Relational, rule: Rule, *using: Fact) -> Fact:
        """Prove a statement by a rule, from the assumptions and the facts cited."""
        label = f"{self.id}: {name}"
        if not isinstance(name, str):
            raise StepFailure(label, "a step's first argument is its name")
        if any(step.name == name for step in self.steps):
            raise StepFailure(label, "another step has the same name")
        try:
            _require_genuine(rule, using)
            if not isinstance(statement, Statement):
                statement = as_relation(statement)
        except Refusal as refusal:
            raise StepFailure(label, str(refusal)) from None
        context = Context((*self.assumptions, *self._local), using)
        samples = check_step(label, statement, rule, context)
        fact = Fact(SEAL, statement, context.hypotheses, (self.id, name), improper=rule.improper)
        self.steps += (Step(name, rule, fact, self._local, using, samples),)
        return fact


class Derivation:
    """A proof script. It runs on first use, and never at import time."""

    def __init__(self, id: str, title: str, script: Callable[[Proof], object]) -> None:
        self.id, self.title, self._script = id, title, script
        self.summary = getdoc(script) or ""
        self._proof: Proof | None = None

    def proof(self) -> Proof:
        if self._proof is None:
            proof = Proof(self.id)
            try:
                self._script(proof)
            except Refusal as refusal:
                raise StepFailure(f"{self.id}: step {len(proof.steps) + 1}", str(refusal)) from None
            if not proof.steps:
                raise StepFailure(self.id, "the derivation has no steps")
            self._proof = proof
        return self._proof

    def __getitem__(self, name: str) -> Fact:
        facts = {step.name: step.fact for step in self.proof().steps}
        if name not in facts:
            raise Refusal(f"{self.id} has no step {name!r}, only {', '.join(map(repr, facts))}")
        return facts[name]

    @property
    def result(self) -> Fact:
        """The fact of the last step."""
        return self.proof().steps[-1].fact


def derivation(id: str, title: str) -> Callable[[Callable[[Proof], object]], Derivation]:
    if not (isinstance(id, str) and isinstance(title, str) and id):
        raise Refusal("a derivation needs an id and a title, both of them text")
    return lambda script: Derivation(id, title, script)
