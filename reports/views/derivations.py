"""Derivations as a textbook sets them: notation, assumptions, then steps with their reasons."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby

from derivations.kernel.facts import Fact
from derivations.kernel.proof import Derivation, Proof, Step, StepFailure
from derivations.kernel.statements import Hypothesis
from derivations.kernel.terms import Named
from reports.document import (
    Block,
    Code,
    Equation,
    Heading,
    Maths,
    Reference,
    Run,
    Strong,
    listed,
    paragraph,
)
from reports.errors import CheckFailure
from reports.labels import label
from reports.maths.statements import (
    definition_latex,
    hypotheses_latex,
    quantities,
    statement_latex,
)
from reports.maths.terms import TermPrinter


def blocks(derivations: Iterable[Derivation]) -> Iterator[Block]:
    """Each derivation under a heading. A name is explained once, before its first use."""
    explained: set[type[Named]] = set()
    for derivation in derivations:
        try:
            proof = derivation.proof()
        except StepFailure as failure:
            raise CheckFailure(str(failure)) from failure
        yield Heading(derivation.title, 2, label(derivation.id))
        assumed = _hypotheses("Assume ", proof.assumptions)
        yield paragraph("Derivation ", Code(derivation.id), ". ", *assumed)
        new = [name for name in dict.fromkeys(_names(proof)) if name not in explained]
        explained.update(new)
        yield from _notation(new)
        yield from _steps(proof)


def _names(proof: Proof) -> Iterator[type[Named]]:
    local = (part for step in proof.steps for part in (*step.local, step.statement))
    return quantities(term for part in (*proof.assumptions, *local) for term in part.terms)


def _notation(names: list[type[Named]]) -> Iterator[Block]:
    definitions = {name: definition_latex(name) for name in names}
    for name in (name for name in names if definitions[name] is None):
        function = Maths(TermPrinter().latex(name(*name.parameters)))
        yield paragraph("Let ", function, " be any continuous function.")
    if formulas := [latex for latex in definitions.values() if latex]:
        yield paragraph("Define")
        yield from map(Equation, formulas)


def _hypotheses(lead: str, hypotheses: Iterable[Hypothesis]) -> list[Run]:
    formulas = [Maths(latex) for latex in hypotheses_latex(hypotheses)]
    return [lead, *listed(formulas, "; "), ". "] if formulas else []


def _steps(proof: Proof) -> Iterator[Block]:
    supposing = False
    for local, steps in groupby(proof.steps, key=lambda step: step.local):
        scope = _hypotheses("Suppose ", local) or ["In general: "] * supposing
        supposing = bool(local)
        for step in steps:
            name = Strong(f"{step.name.rstrip('.')}.")
            yield paragraph(*scope, name, " ", *_reason(step, proof.id))
            yield Equation(statement_latex(step.statement), label(proof.id, step.name))
            scope = ["In the same case: "] if local else []


def _reason(step: Step, within: str) -> list[Run]:
    sources = dict.fromkeys(_source(fact, within) for fact in step.cited)
    return [f"By {step.rule.name}", *([", from ", *listed(sources)] if sources else []), ":"]


def _source(fact: Fact, within: str) -> Run:
    if fact.origin is None:
        return Maths(statement_latex(fact.statement))
    derivation_id, step_name = fact.origin
    where = "" if derivation_id == within else f" in {derivation_id}"
    return Reference(label(derivation_id, step_name), f"“{step_name}”{where}")
