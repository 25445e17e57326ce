"""Numbers as people write them: either decimal mark, thousands separators, flags and "missing"."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Mapping

import numpy as np
import pandas as pd
from pandas.api.types import is_float_dtype, is_integer_dtype

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.formulas.floats import Array

from .grid import Table
from .labels import clean
from .options import COUNTS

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
# Break, estimate, provisional and the like. No k or m, which may be a scale.
_FLAG = re.compile(r"(?<=[\d:])(?: [bcdefnprsuz]{1,3}| ?\*{1,3}| ?[(\[][bcdefnprsuz][)\]]|[pr])$")
_BARE = re.compile(r"[0-9.,]+")
_LARGE = ("lx", "nLx", "value", *COUNTS)
_SAMPLE = 5000


def _text(cell: object) -> str:
    if isinstance(cell, str) and _BARE.fullmatch(cell):
        return cell
    text = clean(cell)
    text = text if text.isascii() else unicodedata.normalize("NFKC", text).replace("−", "-")
    return text if text[-1:].isdigit() else _FLAG.sub("", text)


def is_number(cell: object) -> bool:
    if isinstance(cell, float):
        return cell == cell
    text = _text(cell)
    return bool(_FORMS["point"].fullmatch(text) or _FORMS["comma"].fullmatch(text))


def is_missing(cell: object) -> bool:
    return _text(cell).lower() in _MISSING


def decimal_mark(table: Table, roles: Mapping[int, str], insist: bool = True) -> str:
    """The mark that the numbers in these columns show. 1,234 shows none, if it can be 1234."""
    if table.decimal:
        return table.decimal
    sure: Counter[str] = Counter()
    likely: Counter[str] = Counter()
    doubt: tuple[int, str] | None = None
    for column, role in roles.items():
        cells = table.body[column]
        texts = [] if _is_numeric(cells) else cells.drop_duplicates().iloc[:_SAMPLE].tolist()
        for text in (_text(cell) for cell in texts if isinstance(cell, str)):
            fits = [name for name, form in _FORMS.items() if form.fullmatch(text)]
            if len(fits) == 1:
                sure[fits[0]] += 1
            elif fits and ("." in text or "," in text):
                if role == "lx" and text in ("100,000", "100.000"):  # The usual radix.
                    likely["comma" if "." in text else "point"] += _SAMPLE
                elif role not in _LARGE or ("." in text and table.separator in (",", " ")):
                    likely["point" if "." in text else "comma"] += 1
                elif doubt is None:
                    doubt = int(np.argmax(cells.map(_text).to_numpy() == text)), text
        if sure.total() > _SAMPLE / 10:
            break
    votes = sure or likely
    if insist and doubt and not votes and (table.separator != "," or "." in doubt[1]):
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


def last_place(values: Array) -> float:
    """The unit to which these numbers were rounded."""
    some = values[np.isfinite(values)][:_SAMPLE]
    exact = (n for n in range(9) if np.allclose(some, some.round(n), rtol=1e-12, atol=0))
    return 10.0 ** -next(exact, 9)
