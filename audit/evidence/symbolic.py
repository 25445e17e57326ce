"""Evidence on a printed formula: a proof by the kernel, or else a counterexample."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from pseudostable.derivations.kernel.proof.instances import Instance
from pseudostable.derivations.kernel.proof.steps import Proof, StepFailure
from pseudostable.derivations.kernel.rules import Rule, sign
from pseudostable.derivations.kernel.statements.facts import Fact
from pseudostable.derivations.kernel.statements.forms import ForAll, Hypothesis, Statement
from pseudostable.derivations.verdicts import Verdict

from .claims import Evidence, all_of, distinct
from .hypotheses import in_words
from .witnesses import witness_in

PRINTED = "printed"
"""The origin of a fact that is a printed statement, and so belongs to no derivation."""


def follows(
    formulas: Statement | Iterable[Statement],
    *facts: Fact,
    given: Sequence[Hypothesis] = (),
    by: Rule = sign,
    example: Instance | None = None,
) -> Evidence:
    """Put printed formulas through the kernel, with our derived facts to draw on.

    A witness is taken from the `example` if it can be, to have values that a demographer knows.
    """
    listed = [formulas] if isinstance(formulas, Statement) else formulas
    proof = Proof(PRINTED)
    proof.assume(*given)
    return all_of(*(_judge(proof, formula, by, facts, example) for formula in listed))


def _judge(
    proof: Proof, formula: Statement, rule: Rule, cited: Sequence[Fact], example: Instance | None
) -> Evidence:
    sources = distinct([(fact.origin[0] for fact in cited if fact.origin[0] != PRINTED)])
    try:
        fact = proof.step(f"formula {len(proof.steps) + 1}", formula, rule, *cited)
    except StepFailure as failure:
        witness = witness_in(example, formula, proof.assumptions) if example else None
        if not (witness or failure.counterexample):
            text = f"Neither proved nor refuted. {failure.reason}"
            return Evidence(Verdict.OPEN, text, (formula,), sources)
        text, witness = (
            "It fails at a point, in ball arithmetic.",
            witness or f"It fails {failure.counterexample}.",
        )
        found = Evidence(Verdict.REFUTED, text, (formula,), sources, witness)
        return found.assuming(*map(str, proof.assumptions))
    text = f"Checked by the kernel ({rule.name}){_assuming(fact.hypotheses)}."
    return replace(derived(fact), text=text, derivations=sources)


def _assuming(hypotheses: Sequence[Hypothesis]) -> str:
    """Hypotheses on an arbitrary function are long, and the derivations print them in full."""
    laws = any(isinstance(hypothesis, ForAll) for hypothesis in hypotheses)
    plain = [str(h) for h in hypotheses if not isinstance(h, ForAll)]
    listed = [h for h in plain if not (laws and h.startswith("l("))]
    given = f", given that {', '.join(listed)}" if listed else ""
    return ", for any functions as the derivations assume them" * laws + given


def derived(*facts: Fact) -> Evidence:
    """A result of our own, which is proved by the steps that made these facts."""
    parts = (
        Evidence(
            Verdict.PROVED,
            "Every step is checked by the kernel.",
            (fact.statement,),
            (fact.origin[0],),
            settings=(fact.hypotheses,),
            facts=(fact,),
            hypotheses=in_words(fact),
        )
        for fact in facts
    )
    return all_of(*parts)


def defines(
    formulas: Statement | Iterable[Statement], given: Sequence[Hypothesis] = ()
) -> Evidence:
    """A printed definition, which must be the one that our derivations use."""
    same = follows(formulas, given=given)
    if same.verdict != Verdict.PROVED:
        return same
    return replace(same, verdict=Verdict.DEFINITION, text="Our derivations use this definition.")
