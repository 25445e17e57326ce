"""Derivations as a textbook sets them: notation, assumptions, then steps with their reasons."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import groupby

from sympy import Dummy, Expr

from pseudostable.audit.evidence.hypotheses import smoothness_in_words
from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.proof.steps import Derivation, Proof, Step, StepFailure
from pseudostable.derivations.kernel.signs.context import Context
from pseudostable.derivations.kernel.statements.domain import Condition, Inside, Near, conditions
from pseudostable.derivations.kernel.statements.facts import Fact
from pseudostable.derivations.kernel.statements.forms import Convergence, Hypothesis, Relation
from pseudostable.derivations.kernel.terms.named import Arbitrary, Defined, Named, unknowns
from pseudostable.derivations.momentum.model import SURVIVAL

from ..document import (
    Aside,
    Block,
    Code,
    Equation,
    Heading,
    Maths,
    Paragraph,
    Reference,
    Run,
    Strong,
    listed,
    paragraph,
)
from ..errors import CheckFailure
from ..labels import label
from ..maths.spelling import things_in
from ..maths.statements import (
    Beside,
    condition_latex,
    definition_latex,
    hypotheses_latex,
    quantities,
    statement_latex,
)
from ..maths.terms import TermPrinter
from ..notation import notation, with_greek

NO_INSTANCE = "no instance of the hypotheses is known"
_SYMBOLS = {"mu", "omega", "erf", "erfc", "exp"}


def blocks(
    derivations: Iterable[Derivation], in_print: Mapping[str, Sequence[str]] | None = None
) -> Iterator[Block]:
    """Each derivation under a heading, with the printed results that rest on it.

    A name, and what is assumed of survival, is spelt out once.
    """
    explained: set[type[Named]] = set()
    survival: Reference | None = None
    for derivation in derivations:
        try:
            proof = derivation.proof()
        except StepFailure as failure:
            raise CheckFailure(str(failure)) from failure
        here = Reference(label(derivation.id), derivation.id)
        yield Heading(with_greek(derivation.title), 2, here.label)
        printed = (in_print or {}).get(derivation.id)
        yield paragraph(
            *("Derivation ", Code(derivation.id)),
            f", for {', '.join(printed)}. " if printed else ". ",
            notation(" ".join(derivation.summary.split())),
        )
        if None in proof.instances().values():
            yield paragraph(Strong(f"It is proved, but {NO_INSTANCE}."))
        beside = _things(proof)
        yield from _assumptions(proof.assumptions, survival, beside)
        if set(SURVIVAL) <= set(proof.assumptions):
            survival = survival or here
        new = [name for name in dict.fromkeys(_names(proof)) if name not in explained]
        explained.update(new)
        yield from _notation(new, beside)
        yield from _steps(proof, beside)
        if needs := _side_conditions(proof, beside):
            yield Aside(
                "Side conditions that were checked", here, paragraph(*listed(needs, "; "), ".")
            )


def _assumptions(
    assumed: Sequence[Hypothesis], survival: Reference | None, beside: Beside
) -> Iterator[Block]:
    known: list[Run] = []
    if survival and set(SURVIVAL) <= set(assumed):
        assumed = [hypothesis for hypothesis in assumed if hypothesis not in SURVIVAL]
        known = [paragraph("survival as in ", survival)]
    if parts := [*known, *map(Maths, hypotheses_latex(assumed, beside))]:
        yield paragraph(Strong("Assume "), *listed(parts, "; "), ".")


def _terms(proof: Proof) -> Iterator[Expr]:
    local = (part for step in proof.steps for part in (*step.local, step.statement))
    return (term for part in (*proof.assumptions, *local) for term in part.terms)


def _names(proof: Proof) -> Iterator[type[Named]]:
    return quantities(_terms(proof))


def _things(proof: Proof) -> Beside:
    """All that has a name in the derivation and its definitions."""
    names = set(_names(proof))
    bodies = (name.body() for name in names if issubclass(name, Defined))
    heads = (name(*name.parameters) for name in names)
    things = things_in([*_terms(proof), *bodies, *heads])
    return frozenset(thing for thing in things if not isinstance(thing, Dummy))


def _notation(names: list[type[Named]], beside: Beside) -> Iterator[Block]:
    definitions = {name: definition_latex(name, beside) for name in names}
    if free := [name for name in names if definitions[name] is None]:
        for smooth, alike in groupby(sorted(free, key=_smoothness), key=_smoothness):
            functions = (
                Maths(TermPrinter((), beside).latex(name(*name.parameters))) for name in alike
            )
            kind = smoothness_in_words(smooth)
            yield paragraph("Let ", *listed(functions, " and "), f" be {kind}.")
    # A name such as M' needs no definition.
    if formulas := [f for f in definitions.values() if f and len(set(f.split(" = "))) > 1]:
        yield paragraph("Define")
        yield from map(Equation, formulas)


def _smoothness(name: type[Named]) -> int:
    return name.smooth if issubclass(name, Arbitrary) else 0


def _steps(proof: Proof, beside: Beside) -> Iterator[Block]:
    for index, (local, steps) in enumerate(groupby(proof.steps, key=lambda step: step.local)):
        if local:
            supposed = map(Maths, hypotheses_latex(local, beside))
            yield paragraph(Strong("Suppose "), *listed(supposed, "; "), ".")
        elif index:
            yield paragraph(Strong("In general"), ", without that supposition:")
        for step in steps:
            latex = statement_latex(step.statement, beside)
            yield Equation(latex, label(proof.id, step.name), _reason(step, proof.id))


def _sentence(phrase: str) -> str:
    """With a capital, unless it starts with a symbol, whose case matters."""
    word = re.split(r"[\s,:]", phrase)[0]
    is_word = word.replace("-", "").isalpha() and word.isascii() and len(word) > 1
    capital = (is_word and word not in _SYMBOLS) or re.match(r"a [a-z]{3}", phrase)
    return phrase[0].upper() + phrase[1:] if capital else phrase


def _reason(step: Step, within: str) -> Paragraph:
    sources = dict.fromkeys(_source(fact, within) for fact in step.cited)
    cited = [", from ", *listed(sources)] if sources else []
    return paragraph(notation(_sentence(step.name)), f": {step.rule.name}", *cited)


def _source(fact: Fact, within: str) -> Run:
    derivation_id, step_name = fact.origin
    where = "" if derivation_id == within else f" in {derivation_id}"
    return Reference(label(derivation_id, step_name), f"“{step_name}”{where}")


def _side_conditions(proof: Proof, beside: Beside) -> list[Run]:
    """What makes the terms real numbers, leaving out what holds with no assumption at all."""
    needs: list[Condition] = []
    for step in proof.steps:
        for term in step.statement.terms if not isinstance(step.statement, Convergence) else ():
            # Infinity, as the value of a limit, is not a term.
            with suppress(Refusal):
                needs += _conditions_met(term, step)
    kept = (need for need in needs if not _goes_without_saying(need))
    return [Maths(latex) for latex in dict.fromkeys(condition_latex(need, beside) for need in kept)]


def _conditions_met(term: Expr, step: Step) -> tuple[Condition, ...]:
    """An improper integral need not meet them at its ends."""
    proper, improper = conditions(term), conditions(term, frozenset(), True)
    if proper == improper or not isinstance(step.statement, Relation):
        return proper
    return proper if all(map(Context(step.hypotheses, step.cited).meets, proper)) else improper


def _goes_without_saying(need: Condition) -> bool:
    if isinstance(claim := need.relation, Inside | Near):
        return _goes_without_saying(claim.condition)
    if not isinstance(claim, Relation):
        return False
    gap = claim.gap
    if isinstance(gap, Defined) and unknowns(gap.body()):
        # Its sign comes from the unknown function, and long arguments only cost time.
        gap = gap.func(*gap.parameters)
    return Context().signs(gap) <= claim.signs
