"""Running pdflatex, where it is installed."""

from __future__ import annotations

import re
import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from .errors import CheckFailure

_MOST_PASSES = 4
_SECONDS_FOR_A_PASS = 300
_ADVICE = (
    "Install TeX Live (on Debian or Ubuntu: apt-get install texlive-latex-base "
    "texlive-latex-recommended) and run the report again, or upload the .tex files to an editor."
)


class TexMissing(Exception):
    """TeX, or a package that the document needs, is not installed."""


class Typeset(NamedTuple):
    pdf: bytes
    log: str


def typeset(latex: str, pictures: Mapping[str, bytes] | None = None) -> Typeset:
    program = shutil.which("pdflatex")
    if program is None:
        raise TexMissing(f"pdflatex was not found. {_ADVICE}")
    with TemporaryDirectory() as name:
        source = Path(name, "report.tex")
        source.write_text(latex, encoding="utf-8")
        for file, content in (pictures or {}).items():
            Path(name, file).write_bytes(content)
        for _ in range(_MOST_PASSES):
            log = _run(program, source)
            if not re.search(r"Rerun (to get|LaTeX)", log):
                break
        return Typeset(source.with_suffix(".pdf").read_bytes(), log)


def _run(program: str, source: Path) -> str:
    try:
        run = subprocess.run(
            [program, "-interaction=nonstopmode", "-halt-on-error", source.name],
            cwd=source.parent,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_SECONDS_FOR_A_PASS,
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise CheckFailure(f"pdflatex failed: {error}") from error
    log = run.stdout.decode("utf-8", "replace")
    if missing := re.search(r"File `(\S+)' not found", log):
        raise TexMissing(f"TeX lacks {missing[1]}. {_ADVICE}")
    if run.returncode or not source.with_suffix(".pdf").exists():
        cause = re.search(r"^! (.*)", log, re.MULTILINE)
        raise CheckFailure(f"pdflatex failed: {cause[1] if cause else 'it gave no reason'}")
    return log
