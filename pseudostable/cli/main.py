"""The `pseudostable` command, and its exit statuses."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Sequence

import click

from pseudostable.numerics.errors import InputError, PrecisionError
from pseudostable.reports.errors import CheckFailure

from ..version import VERSION
from .loading import Commands
from .spelling import spell_what_cannot_be_encoded

FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130


@click.group(
    commands=Commands(),
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    invoke_without_command=True,
    epilog="\b\nExample:\n  pseudostable report",
)
@click.version_option(VERSION, message="%(prog)s %(version)s")
@click.pass_context
def commands(context: click.Context) -> None:
    """Checked derivations and certified numbers for the momentum of pseudostable populations,
    after Feichtinger, Rau and Novak (VID Working Paper 01/2023)."""
    if context.invoked_subcommand is None:
        click.echo(context.get_help())


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    try:
        return commands.main(arguments, "pseudostable", standalone_mode=False) or 0
    except click.ClickException as error:
        return _stop(error.format_message(), BAD_INPUT)
    except InputError as error:
        return _stop(str(error), BAD_INPUT)
    except (PrecisionError, CheckFailure) as error:
        return _stop(str(error), FAILED)
    except OSError as error:
        return _stop(error.strerror or str(error), FAILED)
    except (click.Abort, KeyboardInterrupt):
        return _stop("interrupted", INTERRUPTED)


def _stop(cause: str, status: int) -> int:
    line = "".join(char if char.isprintable() else " " for char in cause)
    click.echo(f"pseudostable: {line}", err=True)
    return status


def main() -> None:
    spell_what_cannot_be_encoded()
    gc.freeze()  # What has been imported stays, so the collector need not go over it.
    gc.set_threshold(200_000)  # Nor often over what is yet to be, such as SymPy.
    os.environ.setdefault("SYMPY_CACHE_SIZE", "20000")  # Its 1,000 terms are too few for a proof.
    status = run()
    gc.freeze()  # Nor over anything at the exit.
    sys.exit(status)
