"""The report: the findings first, then the numbers, the derivations and what they trust."""

from __future__ import annotations

from collections.abc import Iterator

from derivations.catalogue import derivations
from derivations.printed.classical_tables import MITRA_COUNTRIES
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
from reports.views import audit, cross_check, probe, published, scenario, table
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
_OWN_PAPER = "feichtinger"
_SECTIONS = {
    "table": "Table 1 regenerated",
    "refuted": "What does not hold",
    "probe": "The artefacts of the printed table",
    "engines": "The engines against each other",
    "classical": "The classical models",
    "classical-refuted": "What does not hold in the classical texts",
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
    own = audit.claims_of(study.audit.claims, _OWN_PAPER)
    yield from audit.refutations(own)
    yield from audit.unsettled(own)
    yield _heading("probe")
    yield from probe.blocks(study.probe)
    yield _heading("engines")
    yield from cross_check.blocks(study.cross_check)
    yield from _classical(study)
    yield _heading("derivations")
    yield from derivations_view.blocks(derivations().values())
    yield _heading("claims")
    yield audit.sources(audit.claims_of(study.audit.claims))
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
    yield from audit.what_matters(audit.claims_of(study.audit.claims, _OWN_PAPER))
    contents = ((t, " (", Reference(f"section:{name}", t), "). ") for name, t in _SECTIONS.items())
    yield paragraph(Strong("Contents. "), *(run for entry in contents for run in entry))


def _classical(study: Study) -> Iterator[Block]:
    found = audit.claims_of(study.audit.claims, *(audit.PAPERS.keys() - {_OWN_PAPER}))
    yield _heading("classical")
    yield paragraph(
        "The momentum of a stable population follows from reproductive value, and every gradual "
        "decline from one result for any path of fertility. Three texts are checked against "
        "those derivations. They were at hand only as OCR copies, so each finding is on a claim "
        "as printed in the available text, and a slip may be the copy's."
    )
    yield from audit.what_matters(found)
    yield Heading(f"Every model, for {MITRA_COUNTRIES[0]} in Mitra's table", 2)
    yield from scenario.blocks(study.scenario)
    for tables in study.published:
        yield from published.blocks(tables)
    yield _heading("classical-refuted")
    yield from audit.refutations(found)
    yield from audit.unsettled(found)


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
