"""Verdicts on the printed claims and on our derivations."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from pseudostable.audit.findings import Audit, Finding
from pseudostable.audit.texts import texts
from pseudostable.derivations.verdicts import Verdict

from ..document import (
    Block,
    Code,
    Column,
    Equation,
    Grid,
    Heading,
    Paragraph,
    Reference,
    Run,
    Strong,
    listed,
    paragraph,
)
from ..formats.records import Record
from ..labels import label
from ..maths.statements import statement_latex
from ..notation import notation
from .derivations import NO_INSTANCE

_PREFIX = "feichtinger."
_FAULTS = {
    "wrong result": "Wrong results",
    "conjecture": "Conjectures that fail",
    "misprint": "Misprints",
    "loose wording": "Loose wording",
    None: "Other refuted statements",
}
_GRAVE = ("wrong result", "conjecture")
_OVERVIEW = (Column("id"), Column("verdict"), Column("statement", prose=True))
_FIELDS = ("id", "verdict", "statement", "evidence", "fault", "witness", "correction")


def record(audit: Audit) -> Record:
    claims = [
        {
            **{name: getattr(finding, name) for name in _FIELDS},
            "consequence": finding.consequence,
            "derivations": list(finding.derivations),
            "as_recorded": finding.as_recorded,
            "failure": finding.failure,
            "instance": finding.instance,
        }
        for finding in audit.claims
    ]
    return {"as_recorded": audit.as_recorded, "claims": claims}


def blocks(audit: Audit) -> Iterator[Block]:
    """A handful of findings in full; more as a list, with the refuted ones in full."""
    if len(audit.claims) <= 8:
        for finding in audit.claims:
            yield from details(finding, 1)
    else:
        yield overview(audit.claims)
        yield from refutations(audit.claims)
    yield Heading("Summary")
    yield from tallies(audit.claims)
    yield from surprises(audit)


def claims_of(findings: Iterable[Finding], *papers: str) -> list[Finding]:
    """The claims of these papers; by default, of all."""
    return [f for f in findings if f.id.partition(".")[0] in (papers or texts())]


def short_id(finding: Finding) -> str:
    return finding.id.removeprefix(_PREFIX)


def tallies(findings: Sequence[Finding]) -> Iterator[Paragraph]:
    groups = {
        f"Claims of {text.title}": claims_of(findings, name) for name, text in texts().items()
    }
    printed = {finding.id for finding in claims_of(findings)}
    groups["Derivations"] = [finding for finding in findings if finding.id not in printed]
    for name, group in groups.items():
        if counts := Counter(finding.verdict for finding in group):
            tally = ", ".join(f"{counts[v]} {v}" for v in Verdict if v in counts)
            yield paragraph(f"{name}: {tally}.")


def in_print(findings: Iterable[Finding]) -> dict[str, list[str]]:
    """For each derivation, the numbered results of the papers whose verdicts rest on it."""
    places: dict[str, dict[str, None]] = {}
    for finding in claims_of(findings):
        paper, _, name = finding.id.partition(".")
        if numbered := re.match(r"eq(\d+)|prop(\d)([a-e]?)(?![a-z])|lemma-a(\d)", name):
            equation, proposition, part, lemma = numbered.groups()
            place = f"Proposition {proposition}{part and f'({part})'}"
            place = f"({equation})" if equation else f"Lemma A.{lemma}" if lemma else place
            for source in finding.derivations:
                places.setdefault(source, {})[texts()[paper].possessive + place] = None
    return {source: list(found) for source, found in places.items()}


def surprises(audit: Audit) -> Iterator[Paragraph]:
    if audit.as_recorded and claims_of(audit.claims):
        yield paragraph("Every verdict is the one on record.")
    for finding in audit.claims:
        if not finding.as_recorded:
            change = (
                f"it is now {finding.verdict}, and on record as {finding.recorded or 'nothing'}"
            )
            yield paragraph(Strong("FAILED "), Code(finding.id), f": {finding.failure or change}")


def by_fault(findings: Iterable[Finding]) -> dict[str, list[Finding]]:
    """The refuted claims, with misprints kept apart from wrong results."""
    refuted = [finding for finding in findings if finding.verdict == Verdict.REFUTED]
    groups = {title: [f for f in refuted if f.fault == fault] for fault, title in _FAULTS.items()}
    return {title: group for title, group in groups.items() if group}


def headlines(audit: Audit) -> Iterator[Paragraph]:
    """The findings in a few lines."""
    yield from tallies(audit.claims)
    yield from _named(by_fault(claims_of(audit.claims, "feichtinger")))


def _named(groups: dict[str, list[Finding]]) -> Iterator[Paragraph]:
    for title, group in groups.items():
        names = (Code(short_id(finding)) for finding in leading(group))
        yield paragraph(Strong(f"{title}: "), *listed(names), ".")


def leading(findings: Sequence[Finding]) -> list[Finding]:
    """Without the parts of a claim that is itself among them, such as the cells of a column."""
    ids = {finding.id for finding in findings}
    return [finding for finding in findings if finding.id.rpartition(".")[0] not in ids]


def overview(findings: Iterable[Finding]) -> Grid:
    rows: list[list[Run]] = [[Code(f.id), _verdict(f), f.statement] for f in findings]
    return Grid(_OVERVIEW, rows)


def sources(findings: Iterable[Finding]) -> Grid:
    """The overview, with the derivations that each claim rests on."""
    rows: list[list[Run]] = []
    for finding in findings:
        derived = (" See ", *references(finding.derivations), ".") if finding.derivations else ()
        statement = paragraph(notation(finding.statement.rstrip(".") + "."), *derived)
        rows.append([Code(short_id(finding)), _verdict(finding), statement])
    return Grid(_OVERVIEW, rows)


def what_matters(findings: Iterable[Finding]) -> Iterator[Block]:
    """Results and conjectures that fail, each with its consequence; then the lesser slips."""
    groups = by_fault(findings)
    grave = [f for fault in _GRAVE for f in leading(groups.pop(_FAULTS[fault], []))]
    if grave:
        columns = [Column("refuted"), Column("claim", True), Column("in practice", True)]
        yield Grid(
            columns,
            [
                [Code(short_id(f)), *map(notation, (f.statement, f.consequence or ""))]
                for f in grave
            ],
        )
    yield from _named(groups)


def refutations(findings: Iterable[Finding]) -> Iterator[Block]:
    for title, group in by_fault(findings).items():
        yield Heading(title, 2)
        for finding in leading(group):
            yield from details(finding, 3)


def unsettled(findings: Iterable[Finding]) -> Iterator[Block]:
    remaining = [f for f in findings if f.verdict in (Verdict.OPEN, Verdict.NOT_CHECKABLE)]
    if remaining:
        yield Heading("What is not settled", 2)
    for finding in remaining:
        yield from details(finding, 3)


def confirmed(findings: Sequence[Finding]) -> Iterator[Paragraph]:
    for verdict in (Verdict.PROVED, Verdict.CERTIFIED, Verdict.APPROXIMATION, Verdict.DEFINITION):
        if names := [Code(short_id(f)) for f in findings if f.verdict == verdict]:
            yield paragraph(Strong(f"{verdict.capitalize()}: "), *listed(names), ".")


def details(finding: Finding, level: int) -> Iterator[Block]:
    remark = NO_INSTANCE if finding.may_be_empty else finding.fault
    yield Heading(f"{finding.id}: {finding.verdict}{f' ({remark})' if remark else ''}", level)
    yield paragraph(notation(finding.statement))
    yield from (Equation(statement_latex(formula)) for formula in finding.formulas)
    parts = {
        "Evidence": finding.evidence,
        "Instance": None if claims_of([finding]) else finding.instance,
        "Witness": finding.witness,
        "Correction": finding.correction,
        "In practice": finding.consequence,
    }
    if finding.witness and not any(map(str.isdigit, finding.evidence)):
        del parts["Evidence"]  # It only says that there is a witness.
    for name, text in parts.items():
        if text:
            yield paragraph(Strong(f"{name}."), " ", notation(text))
    if others := [name for name in finding.derivations if name != finding.id]:
        yield paragraph(Strong("Rests on"), " ", *references(others), ".")


def references(derivation_ids: Iterable[str]) -> list[Run]:
    return listed(Reference(label(name), name) for name in derivation_ids)


def _verdict(finding: Finding) -> Run:
    if finding.may_be_empty:
        return Strong(f"{finding.verdict} ({NO_INSTANCE})")
    notable = finding.verdict in (Verdict.REFUTED, Verdict.OPEN)
    return Strong(finding.verdict) if notable else str(finding.verdict)
