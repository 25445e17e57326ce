"""Numbers as people write them: either decimal mark, thousands separators, signs for "missing"."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd
from pandas.api.types import is_float_dtype, is_integer_dtype

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.formulas.floats import Array

from .labels import clean
from .layout import Field
from .options import Reading
from .tables import Table

MISSING = ("", ".", "..", "...", "…", "-", "–", "—", ":", "NA", "N/A", "#N/A", "NaN", "NULL")
_MISSING = {sign.lower() for sign in MISSING} | {"n.a.", "none"}
_FORMS = {
    name: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eE][-+]?\d{1,3})?",
        re.ASCII,
    )
    for name, mark, group in (("point", ".", ","), ("comma", ",", "."))
}
_PLAIN = {"point": str.maketrans("", "", ", '’"), "comma": str.maketrans(",", ".", ". '’")}
_COUNTS = ("lx", "nLx", "population")
_SAMPLE = 5000


def _text(cell: object) -> str:
    text = clean(cell)
    return text if text.isascii() else unicodedata.normalize("NFKC", text).replace("−", "-")


def decimal_mark(table: Table, fields: Sequence[Field], reading: Reading) -> str:
    """The mark that the table's own numbers show. 1,234 shows none, unless it cannot be 1234."""
    if known := reading.decimal or table.decimal:
        return known
    votes: Counter[str] = Counter()
    doubt: tuple[int, str] | None = None
    for field in fields:
        cells = table.body[field.column]
        texts = [] if _is_numeric(cells) else cells.drop_duplicates().iloc[:_SAMPLE].tolist()
        for text in (_text(cell) for cell in texts if isinstance(cell, str)):
            fits = [name for name, form in _FORMS.items() if form.fullmatch(text)]
            if len(fits) == 1:
                votes[fits[0]] += 1
            elif fits and ("." in text or "," in text):
                if field.role not in _COUNTS or ("." in text and table.separator in (",", " ")):
                    votes["point" if "." in text else "comma"] += 1
                elif doubt is None:
                    doubt = int(np.argmax(cells.map(_text).to_numpy() == text)), text
        if votes.total() > _SAMPLE:
            break
    if doubt and not votes and table.separator != ",":
        raise InputError(
            f"{table.source.at(table.lines[doubt[0]])}: {doubt[1]} may have a decimal mark or "
            "a thousands separator; give --decimal point or --decimal comma"
        )
    return "comma" if votes["comma"] > votes["point"] else "point"


def _is_numeric(cells: pd.Series[float]) -> bool:
    return is_float_dtype(cells) or is_integer_dtype(cells)


def column_of(table: Table, column: int, mark: str) -> Array:
    """NaN where a value is missing, and infinity where a cell is no finite number."""
    cells = table.body[column]
    if _is_numeric(cells):
        return np.asarray(cells.to_numpy(dtype=float, na_value=np.nan))
    codes, distinct = pd.factorize(cells)
    values: Array = np.array([*(_number(cell, mark) for cell in distinct.tolist()), np.nan])[codes]
    return values


def _number(cell: object, mark: str) -> float:
    if isinstance(cell, float):
        return cell
    text = _text(cell)
    mark = mark if isinstance(cell, str) else "point"
    if _FORMS[mark].fullmatch(text):
        return float(text.translate(_PLAIN[mark]))
    return math.nan if text.lower() in _MISSING else math.inf
