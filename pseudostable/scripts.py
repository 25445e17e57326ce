"""Running a user's script of derivations, and saying at which line it fails."""

from __future__ import annotations

import runpy
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path

from pseudostable.audit.findings import Finding
from pseudostable.audit.rechecking import marked
from pseudostable.audit.run import of_derivation
from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.proof.steps import Derivation, StepFailure
from pseudostable.derivations.verdicts import Verdict
from pseudostable.numerics.errors import InputError
from pseudostable.reports.errors import CheckFailure


def findings(path: Path) -> Iterator[Finding]:
    """One finding for each derivation in the script."""
    try:
        own = _load(path)
    except StepFailure as failure:
        yield _failed(path.name, "The script", path, failure)
        return
    for derivation in own:
        try:
            with _running(path):
                derivation.proof()
        except StepFailure as failure:
            yield _failed(derivation.id, derivation.title, path, failure)
        else:
            yield marked(of_derivation(derivation))


def checked(path: Path) -> list[Derivation]:
    """The script's derivations, if every one of them holds."""
    try:
        own = _load(path)
        with _running(path):
            for derivation in own:
                derivation.proof()
    except StepFailure as failure:
        raise CheckFailure(f"{_place(path, failure)}: {failure}") from failure
    return own


def _load(path: Path) -> list[Derivation]:
    if not path.is_file():
        raise InputError(f"there is no script {path}")
    with _running(path):
        names = runpy.run_path(str(path), run_name="derivations_of_the_user")
    own = list(dict.fromkeys(item for item in names.values() if isinstance(item, Derivation)))
    if not own:
        raise InputError(f"{path} has no @derivation: see docs/tutorial.md")
    ids = [derivation.id for derivation in own]
    if repeated := [id for id in ids if ids.count(id) > 1]:
        raise InputError(f"{path} has two derivations with the id {repeated[0]!r}")
    return own


@contextmanager
def _running(path: Path) -> Iterator[None]:
    """The script finds its neighbours, and what it prints stays out of our results."""
    folder = str(path.resolve().parent)
    sys.path.insert(0, folder)
    try:
        with redirect_stdout(sys.stderr):
            yield
    except StepFailure:
        raise
    except (Exception, SystemExit) as error:
        cause = str(error) if isinstance(error, Refusal) else f"{type(error).__name__}: {error}"
        raise InputError(f"{_place(path, error)}: {cause}") from error
    finally:
        sys.path.remove(folder)


def _place(path: Path, error: BaseException) -> str:
    """The innermost line of the script, also where the kernel has reworded the error."""
    lines = [error.lineno] if isinstance(error, SyntaxError) else []
    cause: BaseException | None = error
    while cause is not None:
        frames = traceback.extract_tb(cause.__traceback__)
        lines += [frame.lineno for frame in frames if frame.filename == str(path)]
        cause = cause.__context__
    return f"{path}, line {lines[-1]}" if lines else str(path)


def _failed(id: str, title: str, path: Path, failure: StepFailure) -> Finding:
    witness = failure.counterexample
    return Finding(
        id,
        Verdict.REFUTED if witness else Verdict.OPEN,
        title,
        "A step is false." if witness else "A step could not be checked.",
        witness=str(witness) if witness else None,
        failure=f"{_place(path, failure)}: {failure}",
    )
