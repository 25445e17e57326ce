"""The flags that several commands share."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.inputs import DEFAULT_DIGITS, ENGINES, MAX_DIGITS
from pseudostable.numerics.momentum.model import PAPERS_MODEL, PAPERS_MU, Model
from pseudostable.numerics.survival.laws import LAWS, parameters_of
from pseudostable.numerics.survival.schedule import Survival

from .. import populations
from .parsing import survival_law
from .progress import Meter
from .reading import LIFE_TABLE_FLAGS, Command, life_table_options, state_assumptions

_LAWS = "; ".join(f"{law} ({', '.join(parameters_of(law))})" for law in LAWS)

engine_option = click.option(
    "--engine",
    type=click.Choice(ENGINES),
    default="arb",
    show_default=True,
    help="Certified, high precision, or fast floats.",
)


def digits_option(most: int = MAX_DIGITS) -> Callable[[Command], Command]:
    text = f"Significant digits, all of them right; at most {most:,}."
    return click.option(
        "--digits", type=int, default=DEFAULT_DIGITS, show_default=True, metavar="N", help=text
    )


def format_option(*formats: str) -> Callable[[Command], Command]:
    choices = click.Choice(("text", *formats))
    return click.option("--format", "form", type=choices, default="text", show_default=True)


def model_options(command: Command) -> Command:
    """Turn --mu, --survival, --life-table and --e0 into the argument `model`."""

    @click.option(
        "--mu", default=str(PAPERS_MU), show_default=True, metavar="X", help="Age at childbearing."
    )
    @click.option(
        "--survival", metavar="LAW:name=value,...", help=f"The paper's, unless one of: {_LAWS}."
    )
    @click.option("--e0", metavar="X", help="Override life expectancy in the prefactor of M alone.")
    @click.option("--life-table", metavar="FILE", help="Survival from a file, or `example`.")
    @life_table_options
    @wraps(command)
    def with_model(
        mu: str, survival: str | None, e0: str | None, life_table: str | None, **others: Any
    ) -> None:
        flags = {name: x for name in LIFE_TABLE_FLAGS if (x := others.pop(name)) is not None}
        model = Model(mu, _schedule(survival, life_table, flags), e0)
        command(model=model, **others)
        if others.get("form") == "csv":
            state_assumptions(model.survival.assumptions)

    return with_model


def _schedule(law: str | None, file: str | None, flags: dict[str, Any]) -> Survival:
    if file is not None and law is not None:
        raise InputError("give --life-table or --survival, not both")
    if file is not None:
        with Meter("Reading") as meter:
            return populations.life_table(file, progress=meter, **flags)
    if flags:
        flag = next(iter(flags)).replace("_", "-").replace("columns", "column")
        raise InputError(f"--{flag} needs --life-table")
    return PAPERS_MODEL.survival if law is None else survival_law(law)
