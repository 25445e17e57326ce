"""The page of findings and its picture, from a run: `make findings`."""

from __future__ import annotations

import sys
from pathlib import Path

from pseudostable.audit.feichtinger.table1 import RATES
from pseudostable.audit.findings import Audit
from pseudostable.audit.run import audit
from pseudostable.numerics.momentum.tabulate import table

from .document import Block, Code, Document, Heading, paragraph
from .export import require_as_recorded
from .figures.results import table1_figure
from .formats.markdown import as_markdown
from .views import audit as view


def findings_page(found: Audit) -> str:
    printed = [finding for finding in view.claims_of(found.claims) if not finding.ours]
    own = view.claims_of(printed, "feichtinger")
    classical = [finding for finding in printed if finding not in own]
    ours = [finding for finding in found.claims if finding.ours]
    blocks: list[Block] = [
        *view.headlines(found),
        paragraph(
            Code("pseudostable verify ID"),
            " gives the evidence for any claim below, and its hypotheses. "
            "A finding is counted once, with its parts and repeats.",
        ),
        Heading("The pseudostable paper"),
        *view.refutations(own),
        *view.unsettled(own),
        Heading("What holds", 2),
        *view.confirmed(own),
        Heading("Our own results", 2),
        view.overview(ours),
        Heading("The classical texts"),
        paragraph("These were at hand only as OCR copies, so a slip may be the copy's."),
        *view.what_matters(classical),
        *view.confirmed(classical),
    ]
    subtitle = "This page is written from a run by 'make findings'."
    return as_markdown(Document("Findings", subtitle, blocks))


if __name__ == "__main__":
    run = audit()
    require_as_recorded(run)
    folder = Path(sys.argv[1])
    (folder / "findings.md").write_text(findings_page(run), encoding="utf-8", newline="\n")
    (folder / "table1.svg").write_bytes(table1_figure(table(RATES)).svg)
