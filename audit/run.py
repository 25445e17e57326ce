"""Run the derivations and the claims, and compare their verdicts with those on record."""

import os
import re
import sys
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial

from pseudostable.derivations import catalogue
from pseudostable.derivations.kernel.effort import seconds_per_step
from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.proof.instances import Instance
from pseudostable.derivations.kernel.proof.steps import Derivation, StepFailure, instance_of
from pseudostable.derivations.verdicts import Verdict
from pseudostable.numerics.errors import InputError, PrecisionError
from pseudostable.numerics.progress import Progress

from . import parallel
from .catalogue import claims, derivations, recorded
from .evidence.claims import Claim, Evidence
from .evidence.hypotheses import in_words, on_trust, shared
from .findings import Audit, Finding
from .observations import Observations
from .rechecking import marked


def audit(
    ids: Iterable[str] = (),
    progress: Progress | None = None,
    share: bool = False,
    data: Observations | None = None,
    marks: bool = True,
) -> Audit:
    """The findings on the claims and derivations with these ids or prefixes; by default, all.

    With `share`, a whole audit leaves the classical texts to a second core. Without `marks`, the
    findings do not say what Coq has closed.
    """
    ids = list(ids)
    printed = claims(ids or [""])
    checks: dict[str, Callable[[], Finding]] = {
        **{id: partial(_of_claim, claim, data) for id, claim in printed.items()},
        **{id: partial(of_derivation, proof) for id, proof in derivations().items()},
    }
    chosen = select(ids, checks)
    findings: dict[str, Finding] = {}

    def check(wanted: Iterable[str]) -> None:
        # Claims rest on derivations, so taking those first makes the progress even.
        for id in sorted(wanted, key=lambda id: id in printed):
            if progress:
                progress(len(findings), len(chosen))
            findings[id] = marked(checks[id]()) if marks else checks[id]()

    if share and _is_whole(chosen) and (os.cpu_count() or 1) > 1:
        apart = [*catalogue.derivations("classical"), *filter(_is_classical, claims())]
        with parallel.started(apart) as wait:
            check(id for id in chosen if id not in apart)
            findings |= {finding.id: finding for finding in wait()}
    check([id for id in chosen if id not in findings])
    return Audit(tuple(findings[id] for id in chosen))


def _is_whole(chosen: Collection[str]) -> bool:
    return derivations().keys() <= set(chosen) and claims().keys() <= set(chosen)


def _is_classical(id: str) -> bool:
    """The pseudostable paper reviews the classical results in its equations (1) to (6)."""
    if claims()[id].on_data:
        return False  # The files stay in this process.
    return not id.startswith("feichtinger.") or bool(re.fullmatch(r"feichtinger.eq[1-6]", id))


def select(ids: Iterable[str], known: Mapping[str, object]) -> list[str]:
    """A whole id brings its parts, so eq1 does not bring eq10. Anything else is a prefix."""
    chosen: set[str] = set()
    for id in ids:
        prefixes = (f"{id}.", f"{id}-") if id in known else (id,)
        matches = {name for name in known if name == id or name.startswith(prefixes)}
        if not matches or not id:
            every = (*claims(), *derivations())
            families = ", ".join(dict.fromkeys(name.partition(".")[0] for name in every))
            raise InputError(f"no claim or derivation has the id {id!r}: ids start with {families}")
        chosen |= matches
    return [name for name in known if name in chosen or not chosen]


def of_derivation(derivation: Derivation) -> Finding:
    id, title = derivation.id, derivation.title
    try:
        steps = derivation.proof().steps
    except StepFailure as failure:
        return _broken(id, title, Verdict.PROVED, failure)
    rules = ", ".join(dict.fromkeys(step.rule.name for step in steps))
    evidence = f"{len(steps)} checked step{'s' * (len(steps) > 1)}: {rules}."
    cited = (fact.origin[0] for step in steps for fact in step.cited)
    sources = tuple(dict.fromkeys([*cited, id]))
    facts = tuple(step.fact for step in steps)
    instance = _as_text(derivation.proof().instances().values())
    return Finding(
        id,
        Verdict.PROVED,
        title,
        evidence,
        (),
        sources,
        recorded=Verdict.PROVED,
        instance=instance,
        facts=facts,
        derivation=derivation,
        hypotheses=(*shared([*map(in_words, facts)], "for some steps"), *on_trust(facts)),
    )


def _as_text(instances: Collection[Instance | None]) -> str | None:
    if None in instances:
        return None
    texts = filter(None, dict.fromkeys(map(str, instances)))
    return "; and for other steps, ".join(texts) or "any values, as there are no hypotheses"


def _instance_of(found: Evidence) -> str | None:
    if found.verdict != Verdict.PROVED:
        return None
    sources = (derivations()[id] for id in found.derivations if id in derivations())
    hints = [hint for source in sources for hint in source.proof().hints]
    return _as_text([instance_of(setting, hints) for setting in found.settings])


def _of_claim(claim: Claim, data: Observations | None) -> Finding:
    on_record = recorded().get(claim.id)
    try:
        if data and claim.on_data:
            found = claim.on_data(data)
            on_record = found.verdict  # The record is of a run without files.
        else:
            found = claim.test()
    except (StepFailure, Refusal, PrecisionError) as failure:
        broken = _broken(claim.id, claim.statement, on_record, failure)
        return replace(broken, part_of=claim.part_of, ours=claim.ours)
    refuted = found.verdict == Verdict.REFUTED
    return Finding(
        claim.id,
        found.verdict,
        claim.statement,
        found.text,
        found.formulas,
        found.derivations,
        found.witness,
        found.correction,
        claim.fault if refuted else None,
        (found.consequence or claim.consequence) if refuted else None,
        on_record,
        instance=_instance_of(found),
        facts=found.facts,
        hypotheses=(*found.hypotheses, *on_trust(found.facts)),
        part_of=claim.part_of,
        ours=claim.ours,
    )


def _broken(id: str, statement: str, on_record: Verdict | None, failure: Exception) -> Finding:
    evidence = "A check of ours broke."
    return Finding(id, Verdict.OPEN, statement, evidence, recorded=on_record, failure=str(failure))


if __name__ == "__main__":
    with seconds_per_step(float(sys.argv[1])):
        parallel.hand_back(audit(sys.argv[2:]).claims)
