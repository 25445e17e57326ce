"""Numbers as people write them: either decimal mark, thousands separators, flags and "missing"."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

import numpy as np

from pseudostable.numerics.formulas.floats import Array

from .coded import coded
from .grid import Column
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
_LARGE = ("lx", "nLx", "value", None, *COUNTS)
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


def decimal_mark(columns: Sequence[Column], insist: bool = True) -> str:
    """The mark that the numbers in these columns show. 1,234 shows none, if it can be 1234."""
    table, sure, likely, doubt = columns[0].table, Counter[str](), Counter[str](), None
    if known := table.decimal or table.file.reading.decimal:
        return known
    for column in (x for x in columns if not _is_numeric(x) and sure.total() <= _SAMPLE / 10):
        cells = column.cells.drop_duplicates().iloc[:_SAMPLE]
        for row, cell in zip(cells.index, cells, strict=True):
            text = _text(cell) if isinstance(cell, str) else ""
            fits = [name for name, form in _FORMS.items() if form.fullmatch(text)]
            if len(fits) == 1:
                sure[fits[0]] += 1
            elif fits and ("." in text or "," in text):
                if column.role == "lx" and text in ("100,000", "100.000"):  # The usual radix.
                    likely["comma" if "." in text else "point"] += _SAMPLE
                elif column.role not in _LARGE or ("." in text and table.separator in (",", " ")):
                    likely["point" if "." in text else "comma"] += 1
                else:
                    doubt = doubt or (text, row)
    votes = sure or likely
    if insist and doubt and not votes and (table.separator != "," or "." in doubt[0]):
        cause = f"{doubt[0]} may have a decimal mark or a thousands separator"
        raise table.refusal(f"{cause}; give --decimal point or --decimal comma", doubt[1])
    return "comma" if votes["comma"] > votes["point"] else "point"


def _is_numeric(column: Column) -> bool:
    return column.cells.dtype.kind in "fiu"


def numbers_in(columns: Sequence[Column], insist: bool = True) -> list[Array]:
    """NaN where a value is missing, and infinity where a cell is no finite number."""
    mark, found = decimal_mark(columns, insist), []
    for column in columns:
        if _is_numeric(column):
            found.append(column.cells.to_numpy(dtype=float, na_value=np.nan))
        else:
            codes, cells = coded(column.cells)
            found.append(np.array([_number(cell, mark) for cell in cells])[codes])
    return found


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
