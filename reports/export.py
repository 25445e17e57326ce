"""Chosen derivations and claims, as a LaTeX document or as text for a manuscript."""

from __future__ import annotations

from collections.abc import Sequence

from pseudostable.audit.catalogue import derivations
from pseudostable.audit.findings import Audit
from pseudostable.audit.run import audit
from pseudostable.derivations.kernel.proof.steps import Derivation
from pseudostable.numerics.progress import Progress

from .document import Block, Document, Heading
from .errors import CheckFailure
from .formats.latex import as_document, as_fragment
from .views import audit as audit_view
from .views import derivations as derivations_view


def export_latex(ids: Sequence[str], *, fragment: bool, progress: Progress | None) -> str:
    """With no ids, every derivation. A claim brings the derivations that it rests on."""
    catalogue = derivations()
    found = audit(tuple(ids or catalogue), progress, marks=False)
    require_as_recorded(found)
    wanted = {name for finding in found.claims for name in (finding.id, *finding.derivations)}
    claims = audit_view.claims_of(found.claims)
    chosen = (derivation for derivation in catalogue.values() if derivation.id in wanted)
    sections: dict[str, list[Block]] = {
        "Claims": [block for claim in claims for block in audit_view.details(claim, 2)],
        "Derivations": [*derivations_view.blocks(chosen, audit_view.in_print(claims))],
    }
    return _latex("Population momentum: checked derivations", sections, fragment=fragment)


def export_own(title: str, own: Sequence[Derivation], *, fragment: bool) -> str:
    return _latex(title, {"Derivations": [*derivations_view.blocks(own)]}, fragment=fragment)


def _latex(title: str, sections: dict[str, list[Block]], *, fragment: bool) -> str:
    if fragment:
        return as_fragment([block for blocks in sections.values() for block in blocks])
    body = [b for name, blocks in sections.items() if blocks for b in (Heading(name), *blocks)]
    return as_document(Document(title, "Every step was checked by pseudostable.", body))


def require_as_recorded(found: Audit) -> None:
    if not found.as_recorded:
        broken = [finding.id for finding in found.claims if not finding.as_recorded]
        others = f" and {len(broken) - 1} more" if len(broken) > 1 else ""
        raise CheckFailure(
            f"{broken[0]}{others} did not check as recorded: see `pseudostable verify {broken[0]}`"
        )
