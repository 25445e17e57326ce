"""The flags that several commands share."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from numerics.inputs import DEFAULT_DIGITS, ENGINES, MAX_DIGITS
from numerics.model import PAPERS_MODEL, PAPERS_MU, Model
from numerics.survival import LAWS
from pseudostable.cli.parsing import survival_law

Command = Callable[..., None]

_LAWS = "; ".join(f"{law} ({', '.join(names)})" for law, names in LAWS.items())

digits_option = click.option(
    "--digits",
    type=int,
    default=DEFAULT_DIGITS,
    show_default=True,
    metavar="N",
    help=f"Significant digits, all of them right; at most {MAX_DIGITS:,}.",
)
engine_option = click.option(
    "--engine",
    type=click.Choice(ENGINES),
    default="arb",
    show_default=True,
    help="Certified, high precision, or fast floats.",
)


def format_option(*formats: str) -> Callable[[Command], Command]:
    choices = click.Choice(("text", *formats))
    return click.option("--format", "form", type=choices, default="text", show_default=True)


def model_options(command: Command) -> Command:
    """Turn --mu, --survival and --e0 into the argument `model`."""

    @click.option(
        "--mu", default=str(PAPERS_MU), show_default=True, metavar="X", help="Age at childbearing."
    )
    @click.option(
        "--survival", metavar="LAW:name=value,...", help=f"The paper's, unless one of: {_LAWS}."
    )
    @click.option("--e0", metavar="X", help="Override life expectancy in the prefactor of M alone.")
    @wraps(command)
    def with_model(mu: str, survival: str | None, e0: str | None, **others: Any) -> None:
        schedule = PAPERS_MODEL.survival if survival is None else survival_law(survival)
        command(model=Model(mu, schedule, e0), **others)

    return with_model
