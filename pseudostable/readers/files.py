"""From whatever a user passes to its tables. A file is told by its content, not by its name."""

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress

from .decoding import as_utf8, is_workbook, load
from .delimited import read_text
from .grid import Column, File, Table
from .labels import clean
from .numbers import is_number
from .workbook import read_workbook

EXAMPLE = "example"
MAX_ROWS = 20_000_000
_FRAME = pd.DataFrame, Mapping, np.ndarray
_LAST_ROWS = 20


def listed(data: object) -> list[tuple[object, str]]:
    """Each input, with its name."""
    single = isinstance(data, (str, bytes, os.PathLike, *_FRAME))
    items = list(data) if isinstance(data, Iterable) and not single else [data]
    if not items:
        raise InputError(f"give at least one file, or the word {EXAMPLE}")
    return [(item, _name(item, number)) for number, item in enumerate(items, 1)]


def _name(item: object, number: int) -> str:
    if isinstance(item, str | os.PathLike):
        return clean(os.fsencode(item).decode(errors="replace"))
    if isinstance(item, _FRAME):
        return f"table {number}"
    raise InputError(f"data is a path, a data frame or arrays by name, not {type(item).__name__}")


def tables_in(item: object, file: File, notes: list[str], progress: Progress | None) -> list[Table]:
    """`notes` gets what there is to say of the example."""
    if not isinstance(item, str | os.PathLike):
        return _read_frame(item, file)
    if item == EXAMPLE:
        from pseudostable.numerics.populations.synthetic import NOTE, example

        notes.append(NOTE)
        return _read_frame(example(), file)
    if is_workbook(data := load(Path(item), file.name)):
        return read_workbook(data, file, progress)
    data, guess = as_utf8(data, file.name, file.reading.encoding)
    if not data or data.isspace():
        raise InputError(f"{file.name}: the file is empty")
    file.notes += [f"not UTF-8, so read as {guess} (--encoding)."] if guess else []
    return read_text(data, file)


def _read_frame(item: Any, file: File) -> list[Table]:
    """A data frame, arrays by name, or a structured array."""
    if isinstance(item, np.ndarray) and item.dtype.names is None:
        raise InputError(f"{file.name}: an array has no names; pass {{'age': …, 'lx': …}}")
    try:
        frame = item if isinstance(item, pd.DataFrame) else pd.DataFrame(item)
        named = set(frame.index.names) - {None}
        frame = frame.reset_index(drop=named <= set(frame.columns))
    except (ValueError, TypeError) as error:
        raise InputError(f"{file.name}: not a table ({clean(error)})") from None
    if len(frame) > MAX_ROWS:
        raise InputError(f"{file.name}: past the limit of {MAX_ROWS:,} rows")
    places = range(frame.shape[1])
    table = Table(file, frame.set_axis(places, axis="columns"), np.arange(len(frame)))
    is_numbered = frame.columns.equals(table.body.columns)  # By pandas, for want of a header.
    for index, name in enumerate(frame.columns):
        cells = () if is_numbered else name if isinstance(name, tuple) else (name,)
        above = [re.sub(r"^Unnamed: \d.*", "", clean(cell)) for cell in cells]
        table.columns.append(Column(table, index, above, index))
    last = frame.tail(_LAST_ROWS).map(clean).to_numpy()  # Where pandas has put any footnotes.
    table.below = [" ".join(cells) for cells in last if not any(map(is_number, cells))]
    return [table] if frame.size else []
