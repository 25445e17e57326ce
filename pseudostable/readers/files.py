"""From whatever a user passes to its tables. A file is told by its content, not by its name."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress

from .decoding import as_utf8, is_workbook, load
from .delimited import UnclosedQuote, read_text
from .frames import is_frame, read_frame
from .labels import clean
from .options import Reading
from .tables import Source, Table
from .workbook import read_workbook

EXAMPLE = "example"


def listed(data: object) -> list[object]:
    single = isinstance(data, str | bytes | os.PathLike) or is_frame(data)
    items = list(data) if isinstance(data, Iterable) and not single else [data]
    if not items:
        raise InputError(f"give at least one file, or the word {EXAMPLE}")
    return items


def read_tables(
    item: object, number: int, reading: Reading, progress: Progress | None, exactly: bool
) -> tuple[list[Table], list[str]]:
    """The tables of one input, and what was assumed to get at them."""
    notes = []
    if is_frame(item):
        name = f"table {number}"
        tables = read_frame(item, name, reading)
    elif not isinstance(item, str | os.PathLike):
        raise InputError(
            f"data is a path, a data frame or arrays by name, not {type(item).__name__}"
        )
    elif item == EXAMPLE:
        from pseudostable.numerics.populations.synthetic import NOTE, example

        name, notes = EXAMPLE, [NOTE]
        tables = read_frame(example(), name, reading)
    else:
        name = clean(os.fsencode(item).decode(errors="replace"))
        data = load(Path(item), name)
        if is_workbook(data):
            tables = read_workbook(data, name, reading, progress)
        else:
            data, guess = as_utf8(data, name, reading.encoding)
            notes = [f"{name}: not UTF-8, so read as {guess} (--encoding)."] if guess else []
            if not data or data.isspace():
                raise InputError(f"{name}: the file is empty")
            try:
                tables = read_text(data, Source(name), reading, progress, exactly)
            except UnclosedQuote as error:
                cause = "a quote is never closed, or this is not a text file"
                raise InputError(f"{name}, line {error}: {cause}") from None
    if not tables:
        raise InputError(
            f"{name}: no rows of data under a header with age or year and one of mx, qx, px, lx, "
            "nLx, asfr, maternity, population or nrr; name the columns with --column NAME=ROLE"
        )
    return tables, notes
