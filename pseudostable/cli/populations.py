"""The commands on observed populations."""

from __future__ import annotations

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from pseudostable.numerics.errors import InputError
from pseudostable.reports.views import view_named

from .. import populations
from .options import format_option
from .output import emit
from .plots import plot_option, write_plot
from .progress import Meter
from .reading import reading_options, state_assumptions, state_warnings, years_option

if TYPE_CHECKING:
    from pseudostable.numerics.populations.results import Fit, Momentum, Projection

_PROBLEMS_SHOWN = 20


_files = click.argument("files", nargs=-1, required=True, metavar="FILE...")


@click.command(epilog="\b\nExample:\n  pseudostable inspect example")
@_files
@reading_options
@format_option("json", "csv")
def inspect(files: tuple[str, ...], form: str, **options: Any) -> None:
    """The tables in files, the role of each column, and what is guessed, left out or refused.

    It takes the flags of the other commands, and shows every location and year.
    """
    hints = {name: x for name, x in options.items() if name not in ("location", "year", "srb")}
    with Meter("Reading") as meter:
        result = populations.inspect(files, progress=meter, **hints)
    emit("inspection", result, form)


@click.command(epilog="\b\nExample:\n  pseudostable momentum example --year 1985")
@_files
@click.option("--e0", metavar="X", help="Life expectancy, where the life table stops early.")
@click.option("--total-population", metavar="N", help="All women, where their ages stop early.")
@reading_options
@format_option("json", "csv", "latex")
@plot_option
def momentum(files: tuple[str, ...], form: str, plot: Path | None, **options: Any) -> None:
    """The momentum of real populations, from life tables, fertility and population by age.

    The word `example` in place of a file is a synthetic population.
    """
    with _no_collection():
        with Meter("Reading") as meter:
            result = populations.momentum(files, progress=meter, **options)
        if plot:
            from pseudostable.reports.figures.pyramids import draw_observed

            write_plot(draw_observed, result, plot)
        _finish("momentum", result, form)
        del result


@click.command(epilog="\b\nExample:\n  pseudostable fit example --years 1985:2020")
@_files
@years_option
@click.option("--life-table", metavar="FILE", help="One more file, for the neutral year.")
@click.option("--mu", metavar="X", help="Age at childbearing; the files', or else 30.")
@reading_options
@format_option("json", "csv", "latex")
@plot_option
def fit(
    files: tuple[str, ...], life_table: str | None, form: str, plot: Path | None, **options: Any
) -> None:
    """k and the replacement year, from an NRR series or from schedules.

    With a life table, also the year in which momentum turns neutral. --year chooses that table.
    """
    with Meter("Fitting") as meter:
        every = [*files, *filter(None, [life_table])]
        result = populations.fit(every, progress=meter, **options)
    if plot:
        from pseudostable.reports.figures.populations import draw_fit

        write_plot(draw_fit, result, plot)
    _finish("fit", result, form)


@click.command(epilog="\b\nExample:\n  pseudostable project example --year 1985 --k -0.0191")
@_files
@click.option("--k", metavar="X", help="The rate of change of fertility; fitted by default.")
@years_option
@click.option("--start-nrr", default="8", show_default=True, metavar="X", help="The first NRR.")
@click.option("--final-nrr", metavar="X", help="The NRR at which the decline stops.")
@click.option("--until", metavar="T", help="The last year, counted from replacement.")
@reading_options
@format_option("json", "csv", "latex")
@plot_option
def project(files: tuple[str, ...], form: str, plot: Path | None, **options: Any) -> None:
    """A cohort-component projection beside the closed forms.

    Fertility keeps the age pattern of --year and falls exponentially; mortality is fixed.
    """
    with Meter("Projecting") as meter:
        result = populations.project(files, progress=meter, **options)
    if plot:
        from pseudostable.reports.figures.populations import draw_projection

        write_plot(draw_projection, result, plot)
    _finish("projection", result, form)


@contextmanager
def _no_collection() -> Iterator[None]:
    """A large batch makes many objects and no cycles, and the collector would go over them all."""
    was_enabled = gc.isenabled()
    gc.disable()
    atexit.register(gc.freeze)
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _finish(view_name: str, result: Momentum | Fit | Projection, form: str) -> None:
    """The good rows of a batch are printed, but a script must still hear of the bad ones."""
    from pseudostable.reports.formats import bulk, plain_text

    view = view_named(view_name)
    if len(result.rows) < bulk.LONG or form == "latex":
        emit(view_name, result, form)
    elif form == "text":
        click.echo("\n".join(plain_text.long_text(view.blocks(result))))
    elif form == "json":
        click.echo(bulk.long_json(view.record(result)), nl=False)
    else:
        click.echo(bulk.long_csv(view.record(result)["rows"]), nl=False)
    (state_assumptions if form == "csv" else state_warnings)(result.assumptions)
    if result.problems:
        *first, last = result.problems[:_PROBLEMS_SHOWN]
        for problem in first:
            click.echo(f"pseudostable: {problem}", err=True)
        more = len(result.problems) - _PROBLEMS_SHOWN
        raise InputError(f"{last} (and {more} more)" if more > 0 else str(last))
