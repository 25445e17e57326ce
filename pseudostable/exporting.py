"""Running Coq for `verify`, and writing a Coq project to a folder."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from pseudostable.audit.coq_project import project_of, rechecked
from pseudostable.audit.findings import Audit
from pseudostable.derivations.coq import running
from pseudostable.derivations.coq.record import recorded
from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress, counted
from pseudostable.reports.errors import CheckFailure
from pseudostable.reports.folder import ReportFolder


@dataclass(frozen=True)
class CoqProject:
    folder: Path
    theorems: tuple[str, ...]
    left_out: Mapping[str, str]
    """Each step that is not a theorem there, with the reason."""
    untried: tuple[str, ...]
    """The theorems whose proofs Coq has not seen, as it is not installed."""


@contextmanager
def _in_our_terms() -> Iterator[None]:
    try:
        yield
    except running.CoqMissing as error:
        raise InputError(str(error)) from None
    except running.CoqFailure as error:
        raise CheckFailure(str(error)) from None


def require_coq() -> None:
    with _in_our_terms():
        running.require_coq()


def with_coq(audit: Audit, progress: Progress | None) -> Audit:
    with _in_our_terms():
        return rechecked(audit.claims, progress)


def folder_for(path: Path) -> ReportFolder:
    folder = ReportFolder(path, ("_CoqProject",))
    folder.check()
    return folder


def write(audit: Audit, folder: ReportFolder, progress: Progress | None) -> CoqProject:
    if broken := next((finding for finding in audit.claims if finding.failure), None):
        raise CheckFailure(f"{broken.id}: {broken.failure}")
    project = project_of(audit.claims)
    if not project.items:
        raise InputError(
            "these claims rest on no step of the kernel, so there is nothing to export"
        )
    for item in project.items:
        if item.digest in {*recorded().left_out.values()} - recorded().digests:
            item.why_not = item.why_not or "it did not close in the run on record"
    untried = [item for item in project.items if item.digest not in recorded().digests]
    is_tried = False
    if any(item.find and not item.why_not for item in untried):
        with _in_our_terms(), suppress(running.CoqMissing):
            running.require_coq()
            is_tried = True
    if is_tried:
        with _in_our_terms():
            running.check(project, progress)
    else:
        searched = (item for file in project.files for item in project.search(file))
        for _ in zip(counted(project.items, progress), searched, strict=True):
            pass
    folder.replace({name: text.encode() for name, text in project.contents().items()})
    kept = [item for item in project.items if not project.leaves_out(item)]
    return CoqProject(
        folder.path,
        tuple(item.name for item in kept),
        {item.label: item.why_not for item in project.items if item.why_not},
        tuple(item.name for item in kept if item in untried and not is_tried),
    )
