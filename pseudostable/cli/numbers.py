"""The commands that compute numbers."""

from __future__ import annotations

from pathlib import Path

import click

from pseudostable.numerics.inputs import as_decimal, exact
from pseudostable.numerics.momentum.model import Model

from .. import api
from .options import digits_option, engine_option, format_option, model_options
from .output import emit
from .parsing import number_list
from .plots import plot_option, write_plot
from .progress import Meter

_LIST = "a,b,c or from:to:step"


@click.command(epilog="\b\nExample:\n  pseudostable table --k -0.01,-0.02 --digits 30")
@click.option("--k", metavar="LIST", help=f"Rates of change of fertility, {_LIST}; or Table 1's.")
@digits_option()
@engine_option
@model_options
@format_option("json", "csv", "latex")
def table(k: str | None, model: Model, digits: int, engine: str, form: str) -> None:
    """Neutral and inflection times: Table 1, or any other rates.

    The neutral time is when the momentum M is 1, and the inflection time when it falls fastest.
    """
    rates = None if k is None else number_list(k, "k")
    with Meter("Solving") as meter:
        result = api.table(rates, model=model, digits=digits, engine=engine, progress=meter)
    emit("table", result, form)


@click.command(epilog="\b\nExample:\n  pseudostable curve --k -0.02 --t -50:50:25 --format csv")
@click.option("--k", required=True, metavar="LIST", help=f"Rates of change of fertility, {_LIST}.")
@click.option("--t", required=True, metavar="LIST", help="Years since replacement fertility.")
@digits_option()
@engine_option
@model_options
@format_option("json", "csv", "latex")
@plot_option
def curve(
    k: str, t: str, model: Model, digits: int, engine: str, form: str, plot: Path | None
) -> None:
    """The momentum M, its derivatives, ages and births."""
    rates, times = number_list(k, "k"), number_list(t, "t")
    with Meter("Evaluating") as meter:
        result = api.curve(rates, times, model=model, digits=digits, engine=engine, progress=meter)
    if plot:
        from pseudostable.reports.figures.results import draw_curve

        write_plot(draw_curve, result, plot)
    emit("curve", result, form)


@click.command(epilog="\b\nExample:\n  pseudostable zeros --k -0.02 --from -1000 --to 100")
@click.option("--k", required=True, metavar="X", help="The rate of change of fertility.")
@click.option("--from", "t_from", required=True, metavar="T", help="The first time.")
@click.option("--to", "t_to", required=True, metavar="T", help="The last time.")
@digits_option()
@model_options
@format_option("json", "csv", "latex")
def zeros(k: str, t_from: str, t_to: str, model: Model, digits: int, form: str) -> None:
    """Every peak and inflection of M on a range of times.

    These are the zeros of its first two derivatives, each certified unique or marked undecided.
    """
    from pseudostable.numerics.momentum.further_results import Search

    scope = exact(k, "k"), exact(t_from, "--from"), exact(t_to, "--to")
    with Meter("Searching") as meter:
        found = api.zeros(*scope, model=model, digits=digits, progress=meter)
    rate, first, last = map(as_decimal, scope)
    emit("zeros", Search(model, digits, rate, first, last, found), form)


@click.command(epilog="\b\nExample:\n  pseudostable probe --digits 8")
@digits_option()
@model_options
@format_option("json", "latex")
def probe(model: Model, digits: int, form: str) -> None:
    """The neutral time near k = 0, and the printed artefacts."""
    with Meter("Probing") as meter:
        result = api.probe(model=model, digits=digits, progress=meter)
    emit("probe", result, form)
