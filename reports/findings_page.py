"""docs/findings.md, written from a run: `python -m reports.findings_page docs/findings.md`."""

from __future__ import annotations

import sys
from pathlib import Path

from numerics.audit.findings import Audit
from numerics.audit.run import audit
from reports.document import Block, Code, Document, Heading, paragraph
from reports.export import require_as_recorded
from reports.formats.markdown import as_markdown
from reports.views import audit as view


def findings_page(found: Audit) -> str:
    blocks: list[Block] = [
        *view.headlines(found),
        paragraph(Code("pseudostable verify ID"), " gives the evidence for any claim below."),
        Heading("What does not hold"),
        *view.refutations(found.claims),
        *view.unsettled(found.claims),
        Heading("What holds"),
        *view.confirmed(view.claims_of(found.claims)),
    ]
    subtitle = f"On {view.PAPER}. This page is written from a run by 'make findings'."
    return as_markdown(Document("Findings", subtitle, blocks))


if __name__ == "__main__":
    run = audit()
    require_as_recorded(run)
    Path(sys.argv[1]).write_text(findings_page(run), encoding="utf-8")
