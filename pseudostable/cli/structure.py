"""The command for the age structure of the model."""

from __future__ import annotations

from pathlib import Path

import click

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.momentum.model import Model

from .. import api
from .options import digits_option, format_option, model_options
from .output import emit
from .parsing import number_list
from .plots import plot_option, write_plot
from .progress import Meter


@click.command(epilog="\b\nExample:\n  pseudostable structure --k -0.025 --t 0,22 --plot ages.pdf")
@click.option("--k", required=True, metavar="X", help="The rate of change of fertility.")
@click.option("--t", required=True, metavar="LIST", help="Years since replacement fertility.")
@click.option(
    "--working-ages",
    default="15:65",
    show_default=True,
    metavar="FROM:TO",
    help="The exact ages that part the young, those of working age and the old.",
)
@digits_option()
@model_options
@format_option("json", "csv", "latex")
@plot_option
def structure(
    k: str, t: str, working_ages: str, model: Model, digits: int, form: str, plot: Path | None
) -> None:
    """Age groups and dependency ratios, beside the stationary population's."""
    if working_ages.count(":") != 1:
        raise InputError(f"--working-ages is FROM:TO, such as 15:65, not {working_ages[:40]!r}")
    (first, last), times = working_ages.split(":"), number_list(t, "t")
    with Meter("Integrating") as meter:
        result = api.structure(
            k, times, working_ages=(first, last), model=model, digits=digits, progress=meter
        )
    if plot:
        from pseudostable.reports.figures.pyramids import draw_structure

        write_plot(draw_structure, result, plot)
    emit("structure", result, form)
