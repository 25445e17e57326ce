"""The command that prints a derived result."""

from __future__ import annotations

import click

from pseudostable.numerics.errors import InputError

from ..formulas import derived
from .options import format_option
from .progress import Meter


@click.command(epilog="\b\nExample:\n  pseudostable formula dM --format python")
@click.argument("name", required=False)
@format_option("latex", "python", "json")
def formula(name: str | None, form: str) -> None:
    """A derived formula, with its hypotheses; or the list of them."""
    from pseudostable.derivations.expressions import SOURCES
    from pseudostable.reports.formats.records import as_json
    from pseudostable.reports.formats.terminal import show
    from pseudostable.reports.views import formulas as view

    if name is not None:
        with Meter("Deriving") as meter:
            meter(0, 1)
            found = derived(name)
        writers = {"text": view.as_text, "latex": view.as_latex, "python": view.as_python}
        click.echo(
            writers[form](found) if form in writers else as_json(view.record(found)), nl=False
        )
    elif form == "json":
        click.echo(as_json({"formulas": view.listing(SOURCES)}), nl=False)
    elif form == "text":
        show(view.listing_blocks(SOURCES))
    else:
        raise InputError(f"--format {form} needs the name of a formula")
