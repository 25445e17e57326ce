"""The commands that check the paper and write it up."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from pseudostable.derivations.kernel.effort import DEFAULT_SECONDS
from pseudostable.numerics.errors import InputError

from .. import checking
from .options import format_option
from .output import emit
from .progress import Meter
from .reading import reading_options, years_option

_ids_argument = click.argument("ids", nargs=-1, metavar="[ID... | FILE.py]")
_time_limit_option = click.option(
    "--time-limit",
    type=float,
    default=DEFAULT_SECONDS,
    show_default=True,
    metavar="SECONDS",
    help="For one step. A step that runs out is open.",
)


@click.command(epilog="\b\nExample:\n  pseudostable verify feichtinger.eq21 feichtinger.prop1")
@_ids_argument
@_time_limit_option
@format_option("json", "csv")
@click.option("--coq", is_flag=True, help="Have Coq check the steps again. Coq must be installed.")
@click.option("--data", multiple=True, metavar="FILE...", help="For the claims that need data.")
@click.option("--e0", metavar="X", help="Life expectancy, where the life table stops early.")
@click.option("--total-population", metavar="N", help="All women, where their ages stop early.")
@reading_options
def verify(
    ids: tuple[str, ...], time_limit: float, form: str, data: tuple[str, ...], **options: Any
) -> None:
    """Check the paper's claims and our derivations.

    An ID may be a prefix; with none, everything is checked. A refuted claim of the paper is a
    finding. The exit status is 1 only if a derivation breaks or a verdict changes.
    FILE.py is a script of your own derivations. It is run, as python would run it.
    """
    with Meter("Checking") as meter:
        more = [name for name in ids if data and _is_data(name)]
        audit = checking.verify(
            [name for name in ids if name not in more],
            progress=meter,
            time_limit=time_limit,
            data=[*data, *more] or None,
            **options,
        )
    emit("audit", audit, form, rows="claims")
    if not audit.as_recorded:
        raise click.exceptions.Exit(1)


def _is_data(name: str) -> bool:
    """An option takes one value, so the other files after --data arrive among the ids."""
    from pseudostable.audit.catalogue import claims, derivations

    is_id = any(id.startswith(name) for id in (*claims(), *derivations()))
    return not is_id and not name.lower().endswith(".py") and ("/" in name or Path(name).exists())


@click.command(epilog="\b\nExample:\n  pseudostable latex momentum.slope --fragment > slope.tex")
@_ids_argument
@click.option("--fragment", is_flag=True, help="No preamble: amsmath text to \\input.")
@_time_limit_option
def latex(ids: tuple[str, ...], fragment: bool, time_limit: float) -> None:
    """Derivations as LaTeX, on stdout.

    An ID names derivations or claims, as in verify. A claim brings the derivations that it rests
    on. With no ID, every derivation is written. FILE.py is a script of your own.
    """
    with Meter("Deriving") as meter:
        text = checking.latex(ids, fragment=fragment, progress=meter, time_limit=time_limit)
    click.echo(text, nl=False)


@click.command(epilog="\b\nExample:\n  pseudostable coq feichtinger.eq21 --out slope")
@_ids_argument
@click.option("--out", required=True, metavar="DIR", help="The folder.")
@_time_limit_option
def coq(ids: tuple[str, ...], out: str, time_limit: float) -> None:
    """The steps as theorems of Coq, with their proofs, in one folder.

    An ID names derivations or claims, as in verify. Writing the project needs no Coq, and building
    it needs no Python. It replaces only files that an earlier run wrote.
    """
    if not out:
        raise InputError("--out needs the name of a folder")
    with Meter("Finding proofs") as meter:
        project = checking.coq(ids, out=out, progress=meter, time_limit=time_limit)

    from pseudostable.reports.document import paragraph
    from pseudostable.reports.formats.terminal import show

    lines = [f"Theorems written to {project.folder}: {len(project.theorems)}."]
    lines += [f"Left out: {label}: {why}." for label, why in project.left_out.items()]
    if project.untried:
        lines.append(f"Coq is not installed, so it has not tried {len(project.untried)} of them.")
    lines.append("Build them there with: coq_makefile -f _CoqProject -o Makefile && make")
    show(map(paragraph, lines))


@click.command(epilog="\b\nExample:\n  pseudostable report --out report")
@click.option("--out", default="report", show_default=True, metavar="DIR", help="The folder.")
@click.option(
    "--data", multiple=True, metavar="FILE...", help="Files as for momentum, fit and project."
)
@click.argument("more_data", nargs=-1, metavar="")
@years_option
@reading_options
def report(out: str, data: tuple[str, ...], more_data: tuple[str, ...], **options: Any) -> None:
    """The main job: audit, Table 1 and derivations, in one folder.

    It writes note.tex, its supplement report.tex, index.html, table1.csv, results.json, figures
    and, where TeX is installed, note.pdf and report.pdf. It replaces only files that an earlier
    report wrote.
    """
    if not out:
        raise InputError("--out needs the name of a folder")
    if more_data and not data:
        raise InputError(f"{more_data[0]!r} needs --out or --data in front of it")
    with Meter("Starting") as meter:
        files = [*data, *more_data] or None
        written = checking.report(out, data=files, stage=meter.stage, **options)

    from pseudostable.reports.document import Heading, paragraph
    from pseudostable.reports.formats.terminal import show
    from pseudostable.reports.views.audit import headlines

    figures = [path for path in written.files if path.name.startswith("figure-")]
    names = [paragraph(str(path)) for path in written.files if path not in figures]
    names.append(paragraph(f"{figures[0].with_name('figure-*.pdf')} ({len(figures)} figures)"))
    no_pdf = [paragraph(f"No PDF: {written.why_no_pdf}")] if written.why_no_pdf else []
    show([*headlines(written.audit), Heading("Written"), *names, *no_pdf])
