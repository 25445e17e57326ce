"""The theorem of a step, and the digest by which its statement is known."""

from __future__ import annotations

from functools import cache
from hashlib import sha256
from importlib.resources import files

from ..kernel.proof.steps import Step
from . import statements
from .statements import Theorem, Untranslatable, Vocabulary


def library(name: str) -> str:
    return (files(__package__) / "library" / f"{name}.v").read_text(encoding="utf-8")


@cache
def theorem_of(step: Step) -> Theorem:
    try:
        digest(theorem := statements.theorem(step.statement, step.hypotheses, step.fact.improper))
    except RecursionError:
        raise Untranslatable("its terms are nested too deeply") from None
    return theorem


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
