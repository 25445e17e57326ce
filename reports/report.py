"""The main job: the whole study, written to one folder."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from .document import Figure
from .folder import ReportFolder
from .pdf import TexMissing, typeset

if TYPE_CHECKING:
    from pseudostable.audit.findings import Audit
    from pseudostable.numerics.progress import Progress

    from .views.populations import Observed

FILES = (
    "note.pdf",
    "report.pdf",
    "index.html",
    "note.tex",
    "report.tex",
    "table1.csv",
    "results.json",
)


@dataclass(frozen=True)
class Report:
    files: tuple[Path, ...]
    audit: Audit
    why_no_pdf: str | None


def write_report(
    out: Path,
    version: str,
    stage: Callable[[str], Progress | None],
    observe: Callable[[], Observed] | None = None,
) -> Report:
    """`observe` reads the user's data. It comes before the long work, as the data may be bad."""
    folder = ReportFolder(out, FILES)
    folder.check()
    # Imported after the check, so that a bad folder is refused before SymPy loads.
    from .contents import document
    from .formats.html import as_html
    from .formats.latex import as_document
    from .formats.records import as_csv, as_json
    from .note.writing import note
    from .study import run_study

    study = run_study(version, stage, observe() if observe else None)
    stage("Drawing")
    page, record = document(study), study.record()
    comment, more = note(study)
    figures = {x.file: x.pdf for x in (*page.blocks, *more) if isinstance(x, Figure)}
    stage("Typesetting")
    texts = {
        "index.html": as_html(page),
        "note.tex": comment,
        "report.tex": as_document(page),
        "table1.csv": as_csv(record["table"]["rows"]),
        "results.json": as_json(record),
    }
    files = {name: text.encode() for name, text in texts.items()}
    why_no_pdf = None
    try:
        for name in ("note", "report"):
            files[f"{name}.pdf"] = typeset(texts[f"{name}.tex"], figures).pdf
    except TexMissing as missing:
        why_no_pdf = str(missing)
    folder.replace(files | figures)
    written = (*(name for name in FILES if name in files), *figures)
    return Report(tuple(out / name for name in written), study.audit, why_no_pdf)
