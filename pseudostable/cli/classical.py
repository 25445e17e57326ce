"""The command for the classical models, and the published tables that `table` shows."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import click
from click.core import ParameterSource

from pseudostable.audit.texts import having
from pseudostable.numerics.classical.inputs import FIRST_AGE, LAST_AGE, MAX_DIGITS, SMALL_RATE
from pseudostable.numerics.errors import InputError

from .. import api
from . import numbers
from .options import digits_option, format_option
from .output import emit
from .reading import Command

_OWN_PAPER = "feichtinger"


def _number(flag: str, text: str, required: bool = False) -> Callable[[Command], Command]:
    return click.option(flag, metavar="X", required=required, help=text)


@click.command(
    epilog="\b\nExample:\n  pseudostable scenario --birth-rate 0.0334 --r 0.0235 --e0 62.7 "
    "--nrr 1.95 --mu 29.1 \\\n    --variance 49.4 --years 10"
)
@_number("--birth-rate", "Births per person and year, such as 0.0334.", required=True)
@_number("--r", "The intrinsic growth rate per year.", required=True)
@_number("--e0", "Life expectancy at birth.", required=True)
@_number("--nrr", "The net reproduction rate before the change.", required=True)
@_number("--mu", "The stationary mean age of childbearing before the change.", required=True)
@_number("--variance", "Of that age: for Mitra's models, and to measure errors.")
@_number("--years", "The length of the transition: for the gradual models.")
@_number("--first-age", f"Of childbearing.  [default: {FIRST_AGE}]")
@_number("--last-age", f"Of childbearing.  [default: {LAST_AGE}]")
@_number("--linear-years", "M1: how long the decline is linear.  [default: half of years]")
@_number("--damping", f"M2: the rate k of its damping.  [default: {SMALL_RATE}]")
@_number("--interim-nrr", "M3: the NRR until the end.  [default: half way from nrr to 1]")
@_number("--survival-gain", f"M6, M7: the fall k in the hazard.  [default: {SMALL_RATE}]")
@digits_option(MAX_DIGITS)
@format_option("json", "csv", "latex")
def scenario(form: str, **inputs: Any) -> None:
    """Ultimate size by Keyfitz, Mitra and the gradual models.

    The population is stable, and its fertility goes to replacement level. Each value is the
    ultimate size over the present size.
    """
    emit("scenario", api.scenario(**inputs), form)


def _with_papers(table: click.Command) -> click.Command:
    """The command `table`, with the choice of another paper's tables."""

    def callback(paper: str, **options: Any) -> None:
        context = click.get_current_context()
        if paper == _OWN_PAPER:
            context.invoke(table, **options)
            return
        for option in table.params:
            source = context.get_parameter_source(option.name or "")
            if source is ParameterSource.COMMANDLINE and option.name not in ("digits", "form"):
                raise InputError(f"{option.opts[0]} does not apply to --paper {paper}")
        emit("published", api.published_tables(paper, digits=options["digits"]), options["form"])

    choice = click.Option(
        ["--paper"],
        type=click.Choice((_OWN_PAPER, *having("cells")), case_sensitive=False),
        default=_OWN_PAPER,
        show_default=True,
        help="Whose tables. Those of the others come from their printed inputs alone.",
    )
    params = [choice, *table.params]
    return click.Command(table.name, None, callback, params, table.help, table.epilog)


table = _with_papers(numbers.table)
