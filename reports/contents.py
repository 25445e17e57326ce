"""The report: the findings first, then the numbers, the derivations and what they trust."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from pseudostable.audit.catalogue import derivations
from pseudostable.audit.findings import Finding
from pseudostable.audit.mitra.tables import COUNTRIES
from pseudostable.audit.texts import texts
from pseudostable.derivations.verdicts import Verdict

from .document import (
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
from .figures.dependencies import dependency_figure
from .figures.model import overshoot_figure, papers_figures
from .figures.pyramids import neutral_figure
from .figures.results import table1_figure
from .figures.transitions import transitions_figure
from .study import Study
from .views import (
    audit,
    cross_check,
    populations,
    probe,
    published,
    scenario,
    structure,
    summary,
    table,
)
from .views import derivations as derivations_view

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
    "figures": "The paper's figures",
    "data": "Observed populations",
    "classical": "The classical models",
    "classical-refuted": "What does not hold in the classical texts",
    "graph": "How the results depend on each other",
    "derivations": "Derivations",
    "claims": "Every claim",
    "trust": "What a verdict trusts",
}
_IN_THE_GRAPH = re.compile(r"feichtinger\.(prop|eq2[567]|lemma|beyond-unimodal)")


def document(study: Study) -> Document:
    title = "The momentum of pseudostable populations, checked"
    return Document(
        title, f"Supplement to the note on {texts()[_OWN_PAPER].title}", list(_blocks(study))
    )


def _heading(name: str) -> Heading:
    return Heading(_SECTIONS[name], 1, f"section:{name}")


def _blocks(study: Study) -> Iterator[Block]:
    findings = study.audit.claims
    own = audit.claims_of(findings, _OWN_PAPER)
    yield Heading("Summary")
    yield from summary.blocks(findings)
    yield from audit.tallies(findings)
    yield paragraph(
        "A finding is counted once, with its parts and repeats. What is true in the setting in "
        "which a text proves it, and what may be the fault of our copy, is not counted as refuted."
    )
    sections = {
        name: title for name, title in _SECTIONS.items() if name != "data" or study.observed
    }
    contents = ((t, " (", Reference(f"section:{name}", t), "). ") for name, t in sections.items())
    yield paragraph(Strong("Contents. "), *(run for entry in contents for run in entry))
    yield _heading("table")
    yield paragraph(
        "The neutral time is when the momentum is 1, and the inflection time when it falls ",
        *("fastest. ", Code("table1.csv"), f" has both to {study.long_table.digits} digits."),
    )
    yield from table.blocks(study.table)
    yield table1_figure(study.table)
    yield _heading("refuted")
    yield overshoot_figure()
    yield from audit.refutations(own)
    yield from audit.unsettled(own)
    yield _heading("probe")
    yield from probe.blocks(study.probe)
    yield _heading("figures")
    yield paragraph("These are drawn again from the derived formulas, for the paper's model.")
    yield from papers_figures()
    yield neutral_figure(study.structure)
    yield from structure.blocks(study.structure)
    if study.observed:
        yield _heading("data")
        yield from populations.blocks(study.observed)
    yield from _classical(study)
    yield from _graphs(findings)
    yield _heading("derivations")
    yield from derivations_view.blocks(derivations().values(), audit.in_print(findings))
    yield _heading("claims")
    yield paragraph("Parts and repeats have rows of their own, under the finding that counts.")
    yield audit.sources(audit.claims_of(findings))
    yield from _trust(study)


def _graphs(findings: Sequence[Finding]) -> Iterator[Block]:
    yield _heading("graph")
    yield paragraph(
        "An arrow leads from a derivation to a result that cites it. A refuted claim hangs on the "
        "derivations that refute or correct it. Arrows that a longer path implies are left out."
    )
    propositions = [finding for finding in findings if _IN_THE_GRAPH.match(finding.id)]
    yield dependency_figure(
        "results", "The pseudostable paper's propositions.", propositions, findings
    )
    models = [f for f in findings if re.fullmatch(r"yadava\.m\d+|mitra\.eq(13|14|16|30)", f.id)]
    yield dependency_figure("classical-results", "The classical models.", models, findings)


def _classical(study: Study) -> Iterator[Block]:
    found = audit.claims_of(study.audit.claims, *(texts().keys() - {_OWN_PAPER}))
    yield _heading("classical")
    yield paragraph(
        "The momentum of a stable population follows from reproductive value, and every gradual "
        "decline from one result for any path of fertility. The other texts are checked against "
        "those derivations. Where one was at hand only as an OCR copy, each finding is on a claim "
        "as printed in the available text, and a slip may be the copy's."
    )
    yield from audit.what_matters(found)
    yield Heading(f"Every model, for {COUNTRIES[0]} in Mitra's table", 2)
    yield from scenario.blocks(study.scenario)
    yield transitions_figure(study.transitions)
    for tables in study.published:
        yield from published.blocks(tables)
    yield _heading("classical-refuted")
    yield paragraph("Each equation here is the claim that was tested, and does not hold.")
    yield from audit.refutations(found)
    yield from audit.unsettled(found)


def _trust(study: Study) -> Iterator[Block]:
    yield _heading("trust")
    columns = [Column("verdict"), Column("meaning", prose=True)]
    yield Grid(columns, [[str(verdict), meaning] for verdict, meaning in _MEANINGS.items()])
    proofs = (derivation.proof() for derivation in derivations().values())
    rules = sorted({step.rule.name for proof in proofs for step in proof.steps})
    yield paragraph(
        "A proof trusts SymPy's construction of terms, Arb's ball arithmetic, and the kernel's "
        "normal form, sign prover and rules, "
        "each of which checks its own hypotheses. The rules used here are: ",
        *listed(rules, "; "),
        ". The kernel is tested, not formally verified. Nor can it check that a printed claim was "
        "transcribed faithfully.",
    )
    yield Heading("The engines against each other", 2)
    yield from cross_check.blocks(study.cross_check)
    versions = (f"{name} {number}" for name, number in study.versions.items())
    yield paragraph("Computed with ", *listed(versions), ".")
