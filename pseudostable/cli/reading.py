"""The flags that say how to read a file."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any

import click

from pseudostable.numerics.errors import InputError

from ..readers.options import CHOICES, ROLES, WARNING

Command = Callable[..., None]


def _settings(context: Any, parameter: Any, settings: Sequence[str]) -> dict[str, str] | None:
    flag, found = parameter.opts[0], dict[str, str]()
    for setting in settings:
        name, equals, value = (
            setting.rpartition("=") if flag == "--column" else setting.partition("=")
        )
        if not equals:
            raise InputError(f"{flag} is {parameter.metavar}, not {setting[:40]!r}")
        if found.setdefault(name, value.strip()) != value.strip():
            raise InputError(
                f"{flag} gives {name[:40]!r} two meanings, and holds for every file wherever it "
                f"stands; put the file first, as in {flag} 'FILE:{setting[:60]}'"
            )
    return found or None


def _years(context: Any, parameter: Any, text: str | None) -> tuple[int | None, int | None] | None:
    if text is None:
        return None
    if not (match := re.fullmatch(r"([0-9]{1,4})?[:-]([0-9]{1,4})?", text.strip())):
        raise InputError(f"--years is FROM:TO, such as 1985:2020, not {text[:40]!r}")
    first, last = (None if year is None else int(year) for year in match.groups())
    return first, last


years_option = click.option(
    "--years", metavar="FROM:TO", callback=_years, help="The years to fit; all by default."
)


def _choice(name: str, text: str) -> Callable[[Command], Command]:
    choices = click.Choice(CHOICES[name], case_sensitive=False)
    return click.option(f"--{name}", type=choices, help=text)


def _switch(flag: str, text: str) -> Callable[[Command], Command]:
    return click.option(flag, is_flag=True, default=None, help=text)


_LIFE_TABLE = {
    "location": click.option("--location", metavar="NAME", help="One location, by name or code."),
    "year": click.option("--year", metavar="YEAR", help="One year, or a period like 1985-1990."),
    "sex": _choice("sex", "Whose rows or columns to read; female by default."),
    "columns": click.option(
        "--column",
        "columns",
        multiple=True,
        callback=_settings,
        metavar="NAME=ROLE",
        help=f"What a column holds: {', '.join(ROLES)}. NAME may be a position from 1, and "
        "FILE:NAME is for one file.",
    ),
    "only": click.option(
        "--only",
        multiple=True,
        callback=_settings,
        metavar="NAME=LABEL",
        help="Read only the rows that have this label in this column.",
    ),
    "mortality_per": click.option("--mortality-per", metavar="N", help="The unit of mx, qx, px."),
    "radix": click.option("--radix", metavar="N", help="The births behind nLx."),
    "irregular_ages": _switch("--irregular-ages", "A long step between ages is a wide group."),
    "variant": click.option("--variant", metavar="NAME", help="A UN variant; medium by default."),
    "sheet": click.option("--sheet", metavar="NAME", help="One sheet of a workbook."),
    "encoding": click.option("--encoding", metavar="NAME", help="A code page, such as cp1250."),
    "decimal": _choice("decimal", "The decimal mark, where the numbers do not show it."),
}
_FERTILITY = (
    click.option("--srb", metavar="X", help="Boys born per girl; the files', or else 1.05."),
    _choice("births", "What the fertility rates count."),
    click.option("--fertility-per", metavar="N", help="The unit of fertility: 1 or 1000 women."),
    _switch("--same-location", "Join the files even if they name different locations."),
)
LIFE_TABLE_FLAGS = tuple(_LIFE_TABLE)
"""The names of the arguments that `life_table_options` adds."""


def life_table_options(command: Command) -> Command:
    for option in reversed(_LIFE_TABLE.values()):
        command = option(command)
    return command


def reading_options(command: Command) -> Command:
    """Each argument is a keyword of the functions in `pseudostable.populations`."""
    for option in reversed(_FERTILITY):
        command = option(command)
    return life_table_options(command)


def state_assumptions(notes: Sequence[str]) -> None:
    """On stderr, for CSV, which has no place for them."""
    for note in notes:
        click.echo(note if note.startswith(WARNING) else f"Assumed. {note}", err=True)


def state_warnings(notes: Sequence[str]) -> None:
    state_assumptions([note for note in notes if note.startswith(WARNING)])
