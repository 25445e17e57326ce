"""The report: the findings first, then the numbers, the derivations and what they trust."""

from __future__ import annotations

from collections.abc import Iterator

from derivations.catalogue import derivations
from derivations.verdicts import Verdict
from reports.document import (
    Block,
    Code,
    Column,
    Document,
    Grid,
    Heading,
    Reference,
    Strong,
    listed,
    paragraph,
)
from reports.study import Study
from reports.views import audit, cross_check, probe, table
from reports.views import derivations as derivations_view
from reports.views.common import K

_MEANINGS = {
    Verdict.PROVED: "Every step is checked under stated assumptions, from proved results only.",
    Verdict.CERTIFIED: "A rigorous enclosure confirms a number, within its printed rounding.",
    Verdict.APPROXIMATION: "Not exact, and not claimed to be. The error is derived or measured.",
    Verdict.REFUTED: "There is a certified counterexample, or a provably non-zero residual.",
    Verdict.OPEN: "Neither proved nor refuted. Sampling alone never proves.",
    Verdict.DEFINITION: "There is nothing to check.",
    Verdict.NOT_CHECKABLE: "The inputs are not published, or not part of this package.",
}
_SECTIONS = {
    "table": "Table 1 regenerated",
    "refuted": "What does not hold",
    "probe": "The artefacts of the printed table",
    "engines": "The engines against each other",
    "derivations": "Derivations",
    "claims": "Every claim",
    "trust": "What a verdict trusts",
}


def document(study: Study) -> Document:
    title = "The momentum of pseudostable populations, checked"
    return Document(title, f"An audit of {audit.PAPER}", list(_blocks(study)))


def _heading(name: str) -> Heading:
    return Heading(_SECTIONS[name], 1, f"section:{name}")


def _blocks(study: Study) -> Iterator[Block]:
    yield from _summary(study)
    yield _heading("table")
    yield paragraph(
        "The neutral time is when the momentum is 1, and the inflection time when it falls ",
        *("fastest. ", Code("table1.csv"), f" has both to {study.long_table.digits} digits."),
    )
    yield from table.blocks(study.table)
    yield _heading("refuted")
    yield from audit.refutations(study.audit.claims)
    yield from audit.unsettled(study.audit.claims)
    yield _heading("probe")
    yield from probe.blocks(study.probe)
    yield _heading("engines")
    yield from cross_check.blocks(study.cross_check)
    yield _heading("derivations")
    yield from derivations_view.blocks(derivations().values())
    yield _heading("claims")
    yield audit.sources(audit.printed_claims(study.audit))
    yield from _trust(study)


def _summary(study: Study) -> Iterator[Block]:
    yield Heading("Summary")
    yield paragraph(
        *("In a pseudostable population fertility changes at a constant rate ", K, ". "),
        "Its momentum is its ultimate size, were fertility to jump to replacement level, over its "
        "present size. This report derives the working paper's formulas from its assumptions and "
        "recomputes its numbers. Every verdict was computed in the run that wrote the report. "
        "Equation numbers without a dot are the working paper's; a later version may differ.",
    )
    yield from audit.tallies(study.audit.claims)
    yield from audit.what_matters(study.audit.claims)
    contents = ((t, " (", Reference(f"section:{name}", t), "). ") for name, t in _SECTIONS.items())
    yield paragraph(Strong("Contents. "), *(run for entry in contents for run in entry))


def _trust(study: Study) -> Iterator[Block]:
    yield _heading("trust")
    columns = [Column("verdict"), Column("meaning", prose=True)]
    yield Grid(columns, [[str(verdict), meaning] for verdict, meaning in _MEANINGS.items()])
    proofs = (derivation.proof() for derivation in derivations().values())
    rules = sorted({step.rule.name for proof in proofs for step in proof.steps})
    yield paragraph(
        "A proof trusts SymPy's polynomial algebra, Arb's ball arithmetic and the kernel's rules, "
        "each of which checks its own hypotheses. The rules used here are: ",
        *listed(rules, "; "),
        ". The kernel is tested, not formally verified. Nor can it check that a printed claim was "
        "transcribed faithfully.",
    )
    versions = (f"{name} {number}" for name, number in study.versions.items())
    yield paragraph("Computed with ", *listed(versions), ".")
