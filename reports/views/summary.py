"""The first page of the report: what holds, what does not, and what matters."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pseudostable.audit.findings import Finding
from pseudostable.derivations.verdicts import Verdict

from ..document import Block, Run, Strong, listed, paragraph
from ..notation import notation
from . import audit
from .settings import K

_MAIN_RESULTS = (
    "prop1a",
    "prop1b",
    "prop1c-rectangular",
    "prop1d",
    "prop1e-rectangular",
    "eq26",
    "eq27-infinity",
)
_NEW_RESULTS = (
    "beyond-unimodal",
    "beyond-neutral-limit",
    "beyond-inflection-constant",
    "prop2-steeper-rising-hazard",
)


def blocks(findings: Sequence[Finding]) -> Iterator[Block]:
    own = audit.claims_of(findings, "feichtinger")
    yield paragraph(
        *("In a pseudostable population fertility changes at a constant rate ", K, ". "),
        notation("Its momentum M is its ultimate size, were fertility to jump to replacement "),
        "level, over its present size. This report derives the working paper's formulas from its "
        "assumptions, and recomputes its numbers. Every verdict was computed in the run that wrote "
        "the report, and the short note that it supplements. Equation numbers without a dot are "
        "the working paper's; a later version may "
        "differ.",
    )
    yield paragraph(
        Strong("What holds. "),
        "Most of the paper does, as the counts below show. ",
        *_statements(own, _MAIN_RESULTS),
    )
    yield paragraph(Strong("Beyond the paper. "), *_statements(own, _NEW_RESULTS))
    yield paragraph(Strong("What does not hold, and whether it matters."))
    yield from audit.what_matters(own)


def _stands(finding: Finding) -> bool:
    return finding.verdict in (Verdict.PROVED, Verdict.CERTIFIED, Verdict.DEFINITION)


def _statements(findings: Sequence[Finding], names: Sequence[str]) -> list[Run]:
    by_name = {audit.short_id(finding): finding for finding in findings}
    chosen = (by_name[name] for name in names)
    return listed((notation(finding.statement) for finding in chosen if _stands(finding)), " ")
