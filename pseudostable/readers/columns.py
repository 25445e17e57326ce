"""From the cells above a column, and a sample of those in it, to what it holds."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pseudostable.numerics.populations.data import Period

from .headers import is_year
from .labels import age_of, loose_age_of, period_of, uncoded
from .numbers import is_missing, is_number
from .options import MORTALITY
from .vocabulary import KEYS, Label, is_total, label_of, sex_of

SEX_CODES = {"1": "male", "2": "female", "0": "both", "3": "both", "9": "both"}
_FITS: dict[str, Callable[[str], object]] = {
    "age": lambda text: loose_age_of(text) or is_total(text),
    "year": is_year,
    "until": is_year,
    "sex": lambda text: sex_of(text) or text in SEX_CODES,
    "width": lambda text: age_of(text) or text.lower() in ("-1", "inf", "+", "∞"),
    "unit": lambda text: not is_number(text),
}
NO_NUMBERS = "it holds no numbers"
_SHORT = 4
"""Words in a cell above a name. More are a description of it, and no qualifier."""


@dataclass(eq=False)
class Column:
    index: int
    name: str
    """The cell that gives its role."""
    words: str
    """All that the header says of it."""
    role: str | None = None
    """A key, a quantity, or "value" for numbers that something else must name."""
    rank: int = 0
    """Among the keys of one role, the lowest is used."""
    sex: str | None = None
    period: Period | None = None
    age: str | None = None
    unknown: tuple[str, ...] = ()
    """Its qualifiers that are not admitted."""
    symbol: str = ""
    forced: bool = False
    """Whether the user gave its role."""
    in_rows: bool = False
    """Whether its name is that of an indicator, and stands in the rows."""
    per: float | None = None
    """The unit in which its rates were read."""
    read_for: str | None = None
    """Its sex, by the rows or the titles."""
    guess: str = ""
    left_out: str = ""
    """Why, if it is."""

    @property
    def handle(self) -> int | str:
        """What --column calls it."""
        return self.name if self.in_rows else self.index

    @property
    def title(self) -> str:
        return repr(self.name[:60]) if self.name else str(self.index + 1)

    def leave_out(self, why: str) -> None:
        self.role, self.left_out = None, why


def fit(key: str, samples: Sequence[str]) -> float:
    """The share of these cells that a key of this kind could hold."""
    texts = [uncoded(text) for text in samples if not is_missing(text)]
    if key == "indicator":
        return float(any(not is_number(text) and label_of(text).measure for text in texts))
    test = _FITS.get(key, lambda text: key != "location" or not is_number(text))
    return sum(bool(test(text)) for text in texts) / len(texts) if texts else 0


def column_from(
    index: int, cells: Sequence[str], samples: Sequence[str], age: str | None
) -> Column:
    """`age` is the cell among them that is one of a row of ages."""
    texts = [text for text in dict.fromkeys(reversed(cells)) if text]
    column = Column(index, texts[0] if texts else "", " | ".join(texts))
    if age is not None:
        before, column.age = split_age(age)
        texts = [before if text == age else text for text in texts]
    if age is not None or not _as_key(column, texts, samples):
        describe(column, texts)
        texts = [text for text in samples if not is_missing(text)]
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


def _as_key(column: Column, texts: Sequence[str], samples: Sequence[str]) -> bool:
    """A corner may name the keys of the rows and of the columns, so the cells below decide."""
    named: list[tuple[str, Label]] = []
    for text in texts:
        label = label_of(text)
        if (age_of(text) and not text.isdigit()) or is_total(text):
            break
        if label.key:
            named.append((text, label))
        elif label.measure or label.sex or label.period or "cohort" in label.tags:
            break
    options = [(text, label, *KEYS[x]) for text, label in named for x in label.tags if x in KEYS]
    options.sort(key=lambda option: (option[2] == "year", option[3]))
    fitting = (
        (text, label, key, rank)
        for text, label, key, rank in options
        if fit(key, samples) > 0.5 and (key in ("age", "year", "sex") or not label.unknown)
    )
    # A plain name is believed, so that a bad cell under it is named.
    plain = (
        (text, label, key, rank)
        for text, label, key, rank in options
        if not label.unknown
        and {*label.tags} <= {*KEYS, "admitted"}
        and key not in ("width", "unit")
        and (key != "year" or text == texts[-1])
    )
    if (found := next(fitting, None) or next(plain, None)) is None:
        return False
    column.name, label, column.role, rank = found
    column.rank = rank + 10 * bool(label.unknown)
    if label.unknown:
        column.guess = f"is taken for the {column.role}, as its cells fit"
    return True


def describe(column: Column, texts: Sequence[str]) -> None:
    """The lowest text that names a quantity gives the role. The others qualify it."""
    labels = [label_of(text) for text in texts]
    at = next((i for i, label in enumerate(labels) if label.measure), len(labels))
    near = [x for i, x in enumerate(labels) if i <= at or len(texts[i].split()) <= _SHORT]
    tags = {tag for label in near for tag in label.tags}
    sexes = [label.sex for label in labels if label.sex]
    column.sex = next((sex for sex in sexes if sex != "total"), "total" if sexes else None)
    periods = ((is_year(x) and period_of(x)) or label_of(x).period for x in texts)
    column.period = next(filter(None, periods), None)
    column.unknown = tuple(
        word
        for label in near
        for word in label.unknown
        if not (label in labels[:at] and is_year(texts[labels.index(label)]))
    )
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
