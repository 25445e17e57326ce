"""From whatever a user passes to its tables. A file is told by its content, not by its name."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress

from .decoding import as_utf8, is_workbook, load
from .delimited import UnclosedQuote, read_text, too_wide, whole
from .frames import is_frame, read_frame
from .grid import Source, Table
from .labels import clean
from .layout import Layout, settle_other_keys
from .numbers import decimal_mark
from .options import Reading
from .workbook import read_workbook

EXAMPLE = "example"


def listed(data: object) -> list[tuple[object, str]]:
    """Each input, with its name."""
    single = isinstance(data, str | bytes | os.PathLike) or is_frame(data)
    items = list(data) if isinstance(data, Iterable) and not single else [data]
    if not items:
        raise InputError(f"give at least one file, or the word {EXAMPLE}")
    return [(item, _name(item, number)) for number, item in enumerate(items, 1)]


def _name(item: object, number: int) -> str:
    if is_frame(item):
        return f"table {number}"
    if not isinstance(item, str | os.PathLike):
        kind = type(item).__name__
        raise InputError(f"data is a path, a data frame or arrays by name, not {kind}")
    return clean(os.fsencode(item).decode(errors="replace"))


def read_tables(
    item: object,
    source: Source,
    reading: Reading,
    lay_out: Callable[[Table], Layout],
    notes: list[str],
    progress: Progress,
    exactly: bool,
) -> None:
    """Hands each table to `lay_out`, and adds to `notes` what was assumed to get at them."""
    rest = None
    if not isinstance(item, str | os.PathLike):
        tables = read_frame(item, source._replace(unit="row"))
    elif item == EXAMPLE:
        from pseudostable.numerics.populations.synthetic import example

        tables = read_frame(example(), source._replace(unit="row"))
    elif is_workbook(data := load(Path(item), source.name)):
        tables = read_workbook(data, source, reading.sheet, progress)
    else:
        data, guess = as_utf8(data, source.name, reading.encoding)
        notes += [f"not UTF-8, so read as {guess} (--encoding)."] if guess else []
        if not data or data.isspace():
            raise InputError(f"{source.name}: the file is empty")
        try:
            tables, is_head = read_text(data, source)
        except UnclosedQuote as error:
            cause = "a quote is never closed, or this is not a text file"
            raise InputError(f"{source.at(error.args[0])}: {cause}") from None
        rest = data if is_head else None
    for layout in [lay_out(replace(table, decimal=reading.decimal)) for table in tables]:
        table, roles = layout.table, {x.index: x.role or "" for x in layout.fields}
        if roles and table.misaligned:
            raise InputError(too_wide(source.at(table.misaligned), len(table.header)))
        settle_other_keys(layout)
        if roles and rest:
            keys = sorted({*(x.index for x in layout.keys), *layout.only})
            head = replace(table, decimal=decimal_mark(table, roles))
            layout.table = whole(rest, head, keys, list(roles), progress, exactly)
