"""The public functions that check mathematics and write it up."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from functools import partial
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pseudostable.derivations.kernel.effort import DEFAULT_SECONDS, as_seconds, seconds_per_step
from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import part

from .version import VERSION

if TYPE_CHECKING:
    from pseudostable.audit.findings import Audit
    from pseudostable.audit.observations import Observations
    from pseudostable.derivations.automatic.outcome import Outcome
    from pseudostable.numerics.progress import Progress
    from pseudostable.reports.report import Report
    from pseudostable.reports.views.populations import Observed

    from .exporting import CoqProject
    from .populations import Data

Name = str | PathLike[str]


def verify(
    ids: Name | Iterable[Name] = (),
    *,
    progress: Progress | None = None,
    time_limit: float = DEFAULT_SECONDS,
    data: Data | None = None,
    coq: bool = False,
    **options: Any,
) -> Audit:
    """Check the claims and derivations with these ids or prefixes; by default, all.

    A name that ends in .py is a script of your own derivations, and is run. A step that takes
    longer than `time_limit` seconds is `open`. `data` decides the claims that need files, and
    `options` are those of `momentum`. With `coq`, Coq checks the steps again; without it,
    `rechecked` comes from the record of our last run.
    """
    if not coq:
        return _audit(ids, progress, time_limit, _files(data, options), share=True)
    from .exporting import require_coq, with_coq

    require_coq()
    found = _audit(ids, part(progress, 0, 10), time_limit, _files(data, options), share=False)
    return with_coq(found, part(progress, 10, 100))


def coq(
    ids: Name | Iterable[Name] = (),
    *,
    out: Name,
    progress: Progress | None = None,
    time_limit: float = DEFAULT_SECONDS,
) -> CoqProject:
    """Write the steps of these claims, derivations or scripts as a Coq project in a folder."""
    from .exporting import folder_for, write

    folder = folder_for(Path(out))
    found = _audit(ids, part(progress, 0, 20), time_limit, None, share=False)
    return write(found, folder, part(progress, 20, 100))


def _audit(
    ids: Name | Iterable[Name],
    progress: Progress | None,
    time_limit: float,
    files: Observations | None,
    share: bool,
) -> Audit:
    """Findings that come from a second core have no steps for Coq."""
    from pseudostable.audit import run
    from pseudostable.audit.findings import Audit

    from .scripts import findings

    known, scripts = _ids_and_scripts(ids)
    with _each_step_within(time_limit):
        ours = (
            run.audit(known, progress, share=share, data=files).claims
            if known or not scripts
            else ()
        )
        return Audit((*ours, *(finding for script in scripts for finding in findings(script))))


def _files(data: Data | None, options: dict[str, Any]) -> Observations | None:
    given = _given(data, options)
    if data is None:
        return None
    from .observations import Files

    return Files(data, given)


def _given(data: Data | None, options: dict[str, Any]) -> dict[str, Any]:
    given = {name: value for name, value in options.items() if value is not None}
    if data is None and given:
        raise InputError(f"{next(iter(given))} applies to data, and none is given")
    return given


def check(statement: Any, *, time_limit: float = 10.0) -> Outcome:
    """Prove or refute one SymPy relation. After `time_limit` seconds the verdict is `open`."""
    from pseudostable.derivations.automatic import checking

    try:
        return checking.check(statement, time_limit=time_limit)
    except (TypeError, ValueError) as error:
        raise InputError(str(error)) from None


def latex(
    ids: Name | Iterable[Name] = (),
    *,
    fragment: bool = False,
    progress: Progress | None = None,
    time_limit: float = DEFAULT_SECONDS,
) -> str:
    """Derivations and claims, or one script's derivations, as a document or a fragment."""
    from pseudostable.reports.export import export_latex, export_own

    from .scripts import checked

    known, scripts = _ids_and_scripts(ids)
    if scripts and len(known) + len(scripts) > 1:
        raise InputError("latex takes ids, or one script on its own")
    with _each_step_within(time_limit):
        if not scripts:
            return export_latex(known, fragment=fragment, progress=progress)
        return export_own(scripts[0].name, checked(scripts[0]), fragment=fragment)


def _each_step_within(time_limit: object) -> AbstractContextManager[None]:
    try:
        return seconds_per_step(as_seconds(time_limit))
    except (TypeError, ValueError) as error:
        raise InputError(str(error)) from None


def report(
    out: Name = "report",
    *,
    data: Data | None = None,
    stage: Callable[[str], Progress | None] = lambda name: None,
    **options: Any,
) -> Report:
    """Write the whole report to a folder; with `data`, also its momentum, fit and projection.

    `options` are those of `project` that say how to read the data and what to take from it.
    `stage` is called with the name of each part as it starts, and may return a progress callback.
    """
    from pseudostable.reports.report import write_report

    given = _given(data, options)
    if data is None:
        return write_report(Path(out), VERSION, stage)
    return write_report(Path(out), VERSION, stage, partial(_observe, data, given, stage))


def _observe(
    data: Data, options: dict[str, Any], stage: Callable[[str], Progress | None]
) -> Observed:
    """Files that give no result at all are bad input; a part that they cannot give is named."""
    from pseudostable.reports.views.populations import Observed

    from .populations import fit, momentum, project

    if isinstance(data, Iterator):
        data = list(data)
    one_year = {name: value for name, value in options.items() if name != "years"}
    jobs: dict[str, Callable[..., Any]] = {
        "momentum": partial(momentum, data, **one_year),
        "fit": partial(fit, data, **options),
        "projection": partial(project, data, **options),
    }
    found, reasons = dict.fromkeys(jobs), {}
    for name, job in jobs.items():
        try:
            found[name] = job(progress=stage(f"Reading the data for the {name}"))
        except InputError as error:
            reasons[name] = str(error)
    if len(reasons) == len(jobs):
        raise InputError(reasons["momentum"])
    return Observed(**found, reasons=reasons)


def _ids_and_scripts(names: Name | Iterable[Name]) -> tuple[list[str], list[Path]]:
    listed = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    if not all(isinstance(name, str | PathLike) for name in listed):
        raise InputError("ids must be a string or a path, or several")
    texts = list(dict.fromkeys(str(fspath(name)) for name in listed))
    scripts = [Path(text) for text in texts if text.lower().endswith(".py")]
    return [text for text in texts if Path(text) not in scripts], scripts
