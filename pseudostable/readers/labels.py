"""The cells that say which row this is: ages, years, sexes and places."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

from pseudostable.numerics.populations.data import Period

OLDEST = 150

_COLOURS = re.compile(r"\x1b\[[0-9;]*m")
# Control characters, and the marks that reorder or hide text on a screen.
_UNSEEN = re.compile("[\x00-\x1f\x7f-\x9f\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]")
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))
_N = r"(\d{1,3}(?:[.,]\d{1,9})?(?:e\+?\d\d?)?)"
_AGE_WORDS = re.compile(r"\b(aged?|years?|yrs?|old|ans?|anos?|anni|jahren?|de)\b|^y_?|(?<=\d)y\b")
_OVER = r"(?:and|or|&|und|et|y|e|ou) ?(?:over|older|above|more|up|mehr|alter|plus|mas|mais|piu|\+)"
_SEXES = {
    "female": "females?|wom[ae]n|girls|frauen|weiblich|femmes?|mujer(?:es)?|mulheres|femmine",
    "male": "males?|men|boys|manner|maenner|mannlich|hommes?|hombres?|homens|maschi",
    "both": "both ?sexes(?: combined)?|both|total|persons|insgesamt|ensemble|ambos sexos",
}
SEX_WORDS = "|".join(_SEXES.values())
_LETTERS = {"f": "female", "w": "female", "m": "male", "t": "both", "b": "both", "all": "both"}
_TOTAL = re.compile(r"(grand )?totals?|tot|sum|all( ages)?|insgesamt|ensemble|unk(nown)?|mean")
_SAME_PLACE = {
    "usa": "unitedstates",
    "us": "unitedstates",
    "unitedstatesofamerica": "unitedstates",
    "uk": "unitedkingdom",
    "gbrnp": "unitedkingdom",
    "russianfederation": "russia",
    "czechrepublic": "czechia",
    "southkorea": "republicofkorea",
}


class Age(NamedTuple):
    start: float
    stop: float = 0
    kind: Literal["bare", "dash", "range", "exact", "under", "open"] = "bare"
    """A `range` may or may not include its `stop`; `exact` and `under` do not."""


def clean(cell: object) -> str:
    """A cell as one line of printable text."""
    if isinstance(cell, float):
        return "" if cell != cell else f"{cell:.15g}"
    text = "" if cell is None else str(cell)
    if not (text.isascii() and text.isprintable()):
        text = text.encode(errors="replace").decode()
        text = unicodedata.normalize("NFC", _UNSEEN.sub(" ", _COLOURS.sub("", text)))
    return " ".join(text.split())


@lru_cache(4096)
def folded(text: str) -> str:
    """Without case, accents or typographic forms."""
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_DASHES)
    return re.sub("[\u0300-\u036f]", "", letters)


@lru_cache(4096)
def age_of(label: str) -> Age | None:
    text = " ".join(_AGE_WORDS.sub(" ", folded(label).strip("'*")).split()).rstrip(". ")
    found = None
    if match := re.fullmatch(rf"{_N}( ?-)?", text):
        found = Age(_number(match[1]), kind="dash" if match[2] else "bare")
    elif match := re.fullmatch(rf"\[?{_N} ?(?:-|to|a|bis|_) ?{_N}[)\]]?", text):
        start, stop = _number(match[1]), _number(match[2])
        found = Age(start, stop, "range") if start <= stop else None
    elif match := re.fullmatch(rf"{_N} ?(?:\+|plus|{_OVER})|(?:>=|≥|ge) ?{_N}", text):
        found = Age(_number(match[1] or match[2]), kind="open")
    elif match := re.fullmatch(rf"(?:<|lt|under|unter|less than|below|menos|moins) ?{_N}", text):
        found = Age(0, _number(match[1]), "under")
    elif match := re.fullmatch(rf"{_N} (?:and|or) (?:under|less|younger)|(?:<=|≤) ?{_N}", text):
        found = Age(0, _number(match[1] or match[2]) + 1, "under")
    return found if found and max(found.start, found.stop) <= OLDEST else None


def _number(text: str) -> float:
    return float(text.replace(",", "."))


@lru_cache(4096)
def period_of(label: str) -> Period | None:
    """A year or a span. The HMD's `1959+` is 1959 within new borders."""
    text = re.sub(r"\b([12])[,. ](\d{3})(?![\de])", r"\1\2", folded(label).strip("'* "))
    if match := re.fullmatch(r"(\d{4}) ?(?:-|/|to|_) ?(\d{4}|\d\d)", text):
        start, end = int(match[1]), int(match[2])
        if len(match[2]) == 2:
            end = start + (end - start) % 100
            return Period(start, end) if end - start <= 10 else None
        return Period(start, end) if start <= end else None
    match = re.fullmatch(r"(\d{1,4})(?:[.,]0+|[.,]5|\+)?|(\d{4})-\d\d-\d\d(?: 00:00:00)?", text)
    if match:
        return Period(year := int(match[1] or match[2]), year)
    if re.fullmatch(r"\d\.\d+e\+?0?3", text) and float(text).is_integer():
        return Period(year := int(float(text)), year)
    return None


def sex_of(label: str) -> str | None:
    """The sex, if the label says that and nothing else."""
    text = folded(label).strip(" .:*")
    named = (sex for sex, words in _SEXES.items() if re.fullmatch(words, text))
    return _LETTERS.get(text) or next(named, None)


def is_total(label: str) -> bool:
    return _TOTAL.fullmatch(folded(label).strip(" .:*")) is not None


def place_key(name: str) -> str:
    """What the spellings of one place have in common."""
    text = re.sub(r"^the ", "", folded(name).replace("&", "and"))
    key = re.sub(r"[\s.,'’*()_-]", "", text) or text
    return _SAME_PLACE.get(key, key)
