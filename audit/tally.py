"""Counting findings, not ids. Every count that is shown anywhere comes from here."""

from collections import Counter
from collections.abc import Iterable, Sequence

from pseudostable.derivations.verdicts import Verdict

from .findings import Finding
from .texts import texts

OURS, DERIVATIONS = "ours", "derivations"
EXCUSED = ("scope", "transcription")
"""The faults that are not counted against an author."""
OUTCOMES = (*map(str, Verdict), *EXCUSED)


def leading(findings: Sequence[Finding]) -> list[Finding]:
    """Without the parts and repeats of a finding that is itself among them."""
    ids = {finding.id for finding in findings}
    return [finding for finding in findings if finding.part_of not in ids]


def parts_of(finding: Finding, findings: Iterable[Finding]) -> list[Finding]:
    return [other for other in findings if other.part_of == finding.id]


def grouped(findings: Sequence[Finding]) -> list[Finding]:
    """Each finding, followed by its parts."""
    return [part for first in leading(findings) for part in (first, *parts_of(first, findings))]


def owner(finding: Finding) -> str:
    name = finding.id.partition(".")[0]
    return OURS if finding.ours else name if name in texts() else DERIVATIONS


def outcome(finding: Finding) -> str:
    return str(finding.fault if finding.fault in EXCUSED else finding.verdict)


def counts(findings: Sequence[Finding]) -> dict[str, dict[str, int]]:
    """By text, with our own results and derivations apart, and then by outcome."""
    found = Counter((owner(finding), outcome(finding)) for finding in leading(findings))
    every = {
        name: {kind: found[name, kind] for kind in OUTCOMES if found[name, kind]}
        for name in (*texts(), OURS, DERIVATIONS)
    }
    return {name: own for name, own in every.items() if own}
