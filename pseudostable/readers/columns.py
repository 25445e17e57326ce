"""From the cells above a column, and a sample of those in it, to what it holds."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import takewhile

from .grid import Column
from .labels import age_of, loose_age_of, uncoded
from .numbers import is_missing, is_number
from .options import MORTALITY
from .vocabulary import KEYS, is_total, label_of, sex_of, year_of

SEX_CODES = {"1": "male", "2": "female", "0": "both", "3": "both", "9": "both"}
_FITS: dict[str, Callable[[str], object]] = {
    "age": lambda text: loose_age_of(text) or is_total(text),
    "year": year_of,
    "until": year_of,
    "sex": lambda text: sex_of(text) or text in SEX_CODES,
    "width": lambda text: age_of(text) or text.lower() in ("-1", "inf", "+", "∞"),
    **dict.fromkeys(("unit", "location"), lambda text: not is_number(text)),
}
NO_NUMBERS = "it holds no numbers"
_SHORT = 4
"""Words in a cell above a name. More are a description of it, and no qualifier."""


def fit(key: str, column: Column) -> float:
    """The share of its cells that a key of this kind could hold."""
    texts = [uncoded(text) for text in column.samples if not is_missing(text)]
    if key == "indicator":
        return float(any(not is_number(text) and label_of(text).measure for text in texts))
    return sum(bool(_FITS.get(key, bool)(text)) for text in texts) / max(len(texts), 1)


def named(bare: Column, age: str | None = None) -> Column:
    """`age` is the cell above it that is one of a row of ages."""
    texts = [text for text in dict.fromkeys(reversed(bare.above)) if text]
    column = replace(bare, name="".join(texts[:1]), words=" | ".join(texts))
    if age is not None:
        before, column.age = split_age(age)
        texts = [before if text == age else text for text in texts]
    if age is not None or not _as_key(column, texts):
        describe(column, texts)
        texts = [text for text in column.samples if not is_missing(text)]
        if column.role and texts and sum(map(is_number, texts)) <= len(texts) // 8:
            column.leave_out(NO_NUMBERS)
    return column


def split_age(text: str) -> tuple[str, str | None]:
    """ "Female 0-4" and "pop_85+": a quantity or a sex, and then an age."""
    if loose_age_of(text):
        return "", text
    match = re.fullmatch(r"([^\d<]+?)[ _.:,]*(<?\d.*)", text)
    if match and age_of(match[2]) and not (label := label_of(match[1])).unknown:
        return (match[1], match[2]) if label.sex or label.measure else (text, None)
    return text, None


def _may_name_a_key(text: str) -> bool:
    label = label_of(text)
    is_other = not label.key and (label.measure or label.sex or label.period or label.has("cohort"))
    is_age = age_of(text) and not (text.isdigit() or label.plain_key)  # "Year1" is none.
    return not (is_other or is_age or is_total(text))


def _as_key(column: Column, texts: Sequence[str]) -> bool:
    """A corner may name the keys of the rows and of the columns, so the cells below decide."""
    options = []
    for text in takewhile(_may_name_a_key, texts):
        label = label_of(text)
        for key, rank in (KEYS[tag] for tag in label.tags if tag in KEYS):
            fits = fit(key, column) > 0.5 and (key in ("age", "year", "sex") or not label.unknown)
            # A plain name is believed, so that a bad cell under it is named.
            is_plain = label.says_only(*KEYS) and key not in ("width", "unit")
            if fits or (is_plain and (key != "year" or text == texts[-1])):
                options.append(((not fits, key == "year", rank), text, key, rank))
    if options:
        _, column.name, column.role, column.rank = min(options, key=lambda option: option[0])
        if label_of(column.name).unknown:
            column.rank += 10
            column.guess = f"is taken for the {column.role}, as its cells fit"
    return bool(options)


def describe(column: Column, texts: Sequence[str]) -> None:
    """The lowest text that names a quantity gives the role. The others qualify it."""
    labels = [label_of(text) for text in texts]
    at = next((i for i, label in enumerate(labels) if label.measure), len(labels))
    near = [x for i, x in enumerate(labels) if i <= at or len(texts[i].split()) <= _SHORT]
    tags = {tag for label in near for tag in label.tags}
    column.sex = min((x.sex for x in labels if x.sex), key="total".__eq__, default=None)
    column.period = next(filter(None, (year_of(x) or label_of(x).period for x in texts)), None)
    years = [label_of(text) for text in texts[:at] if year_of(text)]
    column.unknown = tuple(word for label in near if label not in years for word in label.unknown)
    column.role = "value"
    if at < len(labels):
        column.name, column.role, column.symbol = texts[at], labels[at].measure, labels[at].symbol
    # "Deaths" over "per 1000", or over "Rate".
    if column.role in ("deaths", "births", "value") and len(texts) > 1:
        together = label_of(" ".join(reversed(texts))).measure
        column.role = together if together in ("mx", "asfr", "maternity") else column.role
    if "rate" in tags and column.role in ("deaths", "births"):
        column.role = "mx" if column.role == "deaths" else "asfr"
    if any(label.measure == "other" for label in near):
        column.leave_out("it is another quantity")
    elif "cohort" in tags:
        column.leave_out("it follows a cohort, and not a year")
    elif "share" in tags and column.role in ("population", "value"):
        column.unknown += ("%",)
    elif "share" in tags and column.role not in MORTALITY:
        column.leave_out("it holds shares, which have no level")
