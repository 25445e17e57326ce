"""Verdicts on the printed claims and on our derivations."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from pseudostable.audit.findings import Audit, Finding
from pseudostable.audit.tally import DERIVATIONS, OURS, counts, grouped, leading, owner, parts_of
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
_MOST_NAMED = 12
_FAULTS = {
    "wrong result": "Wrong results",
    "conjecture": "Conjectures that fail",
    "misprint": "Misprints",
    "loose wording": "Loose wording",
    None: "Other refuted statements",
    "scope": "True in the text's setting, but not beyond it",
    "transcription": "Possibly the fault of the copy at hand",
}
_EXCUSED = {
    "scope": "true in the text's setting only",
    "transcription": "possibly the copy's fault",
}
_GRAVE = ("wrong result", "conjecture")
_UNSETTLED = (Verdict.OPEN, Verdict.NOT_CHECKABLE)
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
            "hypotheses": list(finding.hypotheses),
            "part_of": finding.part_of,
            "ours": finding.ours,
            "rechecked": finding.rechecked,
        }
        for finding in audit.claims
    ]
    summary = {"as_recorded": audit.as_recorded, "counts": counts(audit.claims)}
    return {**summary, "recheck": audit.recheck, "claims": claims}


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
    yield from second_check(audit)
    yield from surprises(audit)


def second_check(audit: Audit) -> Iterator[Paragraph]:
    counts = audit.recheck
    if not counts["steps"]:
        return
    source = "In this run" if audit.coq_ran else "By the record of an earlier run,"
    proved = [finding for finding in audit.claims if finding.verdict == Verdict.PROVED]
    others = [Code(finding.id) for finding in proved if not finding.rechecked]
    rest: tuple[Run, ...] = ()
    if others and not audit.coq_ran and not counts["closed"]:
        rest = (" ", Code("verify --coq"), " runs it.")
    elif len(others) > _MOST_NAMED:
        rest = (f" {len(others)} results are proved, but not rechecked.",)
    elif others:
        rest = (" Proved, but not rechecked: ", *listed(others), ".")
    yield paragraph(
        f"{source} Coq closed {counts['closed']} of the {counts['steps']} steps.", *rest
    )


def claims_of(findings: Iterable[Finding], *papers: str) -> list[Finding]:
    """The claims of these papers; by default, of all."""
    return [f for f in findings if f.id.partition(".")[0] in (papers or texts())]


def short_id(finding: Finding) -> str:
    return finding.id.removeprefix(_PREFIX)


def tallies(findings: Sequence[Finding]) -> Iterator[Paragraph]:
    titles = {name: f"Claims of {text.title}" for name, text in texts().items()}
    titles |= {OURS: "Results of our own", DERIVATIONS: "Derivations"}
    for name, own in counts(findings).items():
        tally = ", ".join(f"{count} {_EXCUSED.get(kind, kind)}" for kind, count in own.items())
        yield paragraph(f"{titles[name]}: {tally}.")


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


def by_fault(findings: Sequence[Finding]) -> dict[str, list[Finding]]:
    """The refuted findings, with misprints kept apart from wrong results."""
    refuted = [finding for finding in leading(findings) if finding.verdict == Verdict.REFUTED]
    groups = {title: [f for f in refuted if f.fault == fault] for fault, title in _FAULTS.items()}
    return {title: group for title, group in groups.items() if group}


def headlines(audit: Audit) -> Iterator[Paragraph]:
    """The findings in a few lines."""
    yield from tallies(audit.claims)
    yield from second_check(audit)
    yield from _named(by_fault(claims_of(audit.claims, "feichtinger")))


def _named(groups: dict[str, list[Finding]]) -> Iterator[Paragraph]:
    for title, group in groups.items():
        names = (Code(short_id(finding)) for finding in group)
        yield paragraph(Strong(f"{title}:"), " ", *listed(names), ".")


def _standing(finding: Finding) -> tuple[Run, ...]:
    if finding.part_of:
        return "Counted with ", Code(finding.part_of.partition(".")[2]), ". "
    return ("Our own result. ",) if finding.ours else ()


def overview(findings: Sequence[Finding]) -> Grid:
    rows: list[list[Run]] = [
        [Code(f.id), _verdict(f), paragraph(*_standing(f), f.statement)] for f in grouped(findings)
    ]
    return Grid(_OVERVIEW, rows)


def sources(findings: Sequence[Finding]) -> Grid:
    """The overview, with the way from each claim to its evidence and its derivations."""
    rows: list[list[Run]] = []
    facets, explained = [], {finding.id for finding in _explained(findings)}
    for finding in grouped(findings):
        derived = (" See ", *references(finding.derivations), ".") if finding.derivations else ()
        statement = notation(finding.statement.rstrip(".") + ".")
        name = short_id(finding)
        link = Reference(_anchor(finding), name) if finding.id in explained else Code(name)
        excuse = f" ({finding.fault})" if finding.fault in _EXCUSED else ""
        verdict = f"{finding.verdict}{excuse}" if excuse else _verdict(finding)
        rows.append([link, verdict, paragraph(*_standing(finding), statement, *derived)])
        text = texts()[owner(finding)].title if not finding.ours else "our own results"
        facets.append({"text": text, "verdict": str(finding.verdict)})
    return Grid(_OVERVIEW, rows, facets=facets)


def what_matters(findings: Sequence[Finding]) -> Iterator[Block]:
    """Results and conjectures that fail, each with its consequence; then the lesser slips."""
    groups = by_fault(findings)
    grave = [f for fault in _GRAVE for f in groups.pop(_FAULTS[fault], [])]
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


def _anchor(finding: Finding) -> str:
    return f"claim:{finding.id}"


def _explained(findings: Sequence[Finding]) -> list[Finding]:
    """Those that do not hold or are not settled, but for the cells of a table that is refuted."""
    ids = {finding.id for finding in findings if finding.verdict == Verdict.REFUTED}
    notable = (f for f in findings if f.verdict in (Verdict.REFUTED, *_UNSETTLED))
    return [finding for finding in notable if finding.id.rpartition(".")[0] not in ids]


def _with_parts(finding: Finding, findings: Sequence[Finding]) -> Iterator[Block]:
    for part in (finding, *parts_of(finding, _explained(findings))):
        yield from details(part, 3, _anchor(part))


def refutations(findings: Sequence[Finding]) -> Iterator[Block]:
    for title, group in by_fault(findings).items():
        yield Heading(title, 2)
        for finding in group:
            yield from _with_parts(finding, findings)


def unsettled(findings: Sequence[Finding]) -> Iterator[Block]:
    remaining = [finding for finding in leading(findings) if finding.verdict in _UNSETTLED]
    if remaining:
        yield Heading("What is not settled", 2)
    for finding in remaining:
        yield from _with_parts(finding, findings)


def confirmed(findings: Sequence[Finding]) -> Iterator[Paragraph]:
    for verdict in (Verdict.PROVED, Verdict.CERTIFIED, Verdict.APPROXIMATION, Verdict.DEFINITION):
        if names := [Code(short_id(f)) for f in leading(findings) if f.verdict == verdict]:
            yield paragraph(Strong(f"{verdict.capitalize()}:"), " ", *listed(names), ".")


def details(finding: Finding, level: int, anchor: str | None = None) -> Iterator[Block]:
    remark = NO_INSTANCE if finding.may_be_empty else finding.fault
    title = f"{finding.id}: {finding.verdict}{f' ({remark})' if remark else ''}"
    yield Heading(title, level, anchor)
    yield paragraph(*_standing(finding), notation(finding.statement))
    yield from (Equation(statement_latex(formula)) for formula in finding.formulas)
    parts = {
        "Evidence": finding.evidence,
        "Instance": None if claims_of([finding]) else finding.instance,
        "Witness": finding.witness,
        "Correction": finding.correction,
        "In practice": finding.consequence,
    }
    if level < 3 and claims_of([finding]):  # On its own, and not one of a long list.
        parts["Hypotheses"] = "; ".join(finding.hypotheses) + "." if finding.hypotheses else None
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
