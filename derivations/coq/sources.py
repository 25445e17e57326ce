"""The theorem of a step, and the digest by which its statement is known."""

from __future__ import annotations

from functools import cache
from hashlib import sha256
from importlib.resources import files

from sympy import Integral, oo

from ..kernel.effort import OutOfBudget, budget
from ..kernel.errors import Refusal
from ..kernel.proof.steps import Step
from ..kernel.signs.context import Context
from ..kernel.statements.domain import conditions
from ..kernel.statements.forms import Convergence, ForAll, Hypothesis, Relation
from ..kernel.terms.calculus import unfold
from ..kernel.terms.named import integral_parts
from . import statements
from .statements import Theorem, Untranslatable, Vocabulary

_BUDGET = 50_000


def library(name: str) -> str:
    return (files(__package__) / "library" / f"{name}.v").read_text(encoding="utf-8")


@cache
def theorem_of(step: Step) -> Theorem:
    try:
        _require_one_reading(step.hypotheses)
        digest(theorem := statements.theorem(step.statement, step.hypotheses, step.fact.improper))
    except RecursionError:
        raise Untranslatable("its terms are nested too deeply") from None
    return theorem


@cache
def _require_one_reading(hypotheses: tuple[Hypothesis, ...]) -> None:
    """Over a finite range Coq's integral is the proper one, and the kernel's may not be.

    In a claim that leaves a side condition unproved. In a hypothesis it would go unseen.
    """
    if not hypotheses:
        return
    *earlier, last = hypotheses
    _require_one_reading(tuple(earlier))
    context = Context((*earlier, *(last.conditions if isinstance(last, ForAll) else ())))
    try:
        parts = (part for side in last.terms for part in unfold(side).atoms(Integral))
        finite = [i for i in parts if any(not {oo, -oo} & {*ends} for _, *ends in i.limits)]
        if isinstance(last, Convergence) and last.integral in finite:
            *_, low, high = integral_parts(last.integral)
            context.require(Relation(low, "<", high))
            finite = [part for part in finite if part != last.integral]
        for integral in finite:
            with budget(_BUDGET):
                context.require_conditions(conditions(integral))
    except (Refusal, OutOfBudget):
        raise Untranslatable(
            "a hypothesis has an integral over a finite range that may be improper"
        ) from None


@cache
def digest(theorem: Theorem) -> str:
    """It changes with the statement, with any definition in it, and with the meaning of terms."""
    vocabulary = Vocabulary()
    text = vocabulary.statement(theorem)
    parts = [_meanings(), text, *map(vocabulary.definition, list(vocabulary.used))]
    return sha256("\n".join(parts).encode()).hexdigest()[:20]


@cache
def _meanings() -> str:
    return library("Terms")
