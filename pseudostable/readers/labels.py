"""The cells that say which row this is: ages, years and places."""

import html
import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

from pseudostable.numerics.populations.data import Period

from .words import AGE_PHRASES, PHRASES, any_of, folded

Kind = Literal["bare", "dash", "range", "exact", "under", "open", "over", "rest"]
OLDEST = 150
_LONGEST = 60

_COLOURS = re.compile(r"\x1b\[[0-9;]*m")
# Control characters, and the marks that reorder or hide text on a screen.
_UNSEEN = re.compile("[\x00-\x1f\x7f-\x9f\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]")
_N = r"(\d{1,3}(?:[.,]\d{1,9})?(?:e\+?\d\d?)?)"
_SAID = {kind: any_of(phrases) for kind, phrases in AGE_PHRASES.items()}
_FILLER = re.compile(
    rf"(?<![a-z]){_SAID['filler']}(?![a-z])|^(?:y|age|alter|edad|idade)_?(?=[ \d]|[lg][te]|open)"
    r"|(?<=\d)y$|d'age"
)
# Each form of a label, its kind, and what to add to its last number to have its stop.
_FORMS: tuple[tuple[str, Kind, int], ...] = (
    (_N, "bare", 0),
    (rf"{_N} ?-", "dash", 0),
    (rf"\[?{_N} ?(?:[-_]|{_SAID['to']}) ?{_N}[)\]]?", "range", 0),
    (rf"{_N} ?(?:{_SAID['to_under']}|- ?(?:<|{_SAID['under']})) ?{_N}", "exact", 0),
    (rf"{_N} ?(?:\+|{_SAID['and_over']})|(?:>=|≥|{_SAID['from']}) ?{_N}", "open", 0),
    (rf"(?:>|{_SAID['over']}) ?{_N}", "over", 0),
    (rf"(?:<|{_SAID['under']}) ?{_N}", "under", 0),
    (rf"{_N} {_SAID['and_under']}|(?:<=|≤|le) ?{_N}", "under", 1),
)
_NOT_YEARS = re.compile(rf"\b{any_of(PHRASES['other'] + PHRASES['month'])}\b|^\d+-[a-z]")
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
    kind: Kind = "bare"
    """A `range` may or may not include its `stop`; `exact` and `under` do not. "Over 85" may or
    may not include 85. The `rest` are those older than the other labels."""


def clean(cell: object) -> str:
    """A cell as one line of printable text."""
    if isinstance(cell, float):
        return "" if cell != cell else f"{cell:.15g}"
    text = "" if cell is None else str(cell)
    if not (text.isascii() and text.isprintable()):
        text = text.encode(errors="replace").decode()
        text = unicodedata.normalize("NFC", _UNSEEN.sub(" ", _COLOURS.sub("", text)))
    return " ".join(text.split())


def uncoded(label: str) -> str:
    """Without the code of "F: Female"."""
    return re.sub(r"^[A-Z0-9_-]+: (?=.)", "", label)


@lru_cache(4096)
def age_of(label: str) -> Age | None:
    if len(label) > _LONGEST:
        return None
    text = " ".join(_FILLER.sub(" ", folded(html.unescape(label)).strip("'*")).split()).rstrip(". ")
    if text == "open":
        return Age(OLDEST, kind="rest")
    for form, kind, extra in _FORMS:
        if match := re.fullmatch(form, text):
            first, *others = (float(x.replace(",", ".")) for x in match.groups() if x)
            if max(first, *others, 0) > OLDEST or (others and others[0] < first):
                return None
            return Age(0, first + extra, kind) if kind == "under" else Age(first, sum(others), kind)
    return None


def is_summary(label: str) -> bool:
    """Such as "TFR (15-49)", in a column of ages."""
    return bool(re.match(rf"{_SAID['summary']}\b", folded(label)))


@lru_cache(4096)
def loose_age_of(label: str) -> Age | None:
    """Also a number before words of another language. The ages around it must then bear it out."""
    if (age := age_of(label)) or not label[:1].isdigit() or _NOT_YEARS.search(folded(label)):
        return age
    return age_of(re.sub(r"[^\W\d]+\.?", " ", label).replace("~", "-").strip())


@lru_cache(4096)
def period_of(label: str) -> Period | None:
    """A year, a date or a span. The HMD's `1959+` is 1959 within new borders."""
    text = re.sub(r"\b([12])[,. ](\d{3})(?![\de])", r"\1\2", folded(label).strip("'* "))
    if match := re.fullmatch(r"(\d{4}) ?(?:-|/|to|_|a|bis) ?(\d{4}|\d\d)", text):
        start, end = int(match[1]), int(match[2])
        if len(match[2]) == 2:
            end = start + (end - start) % 100
            return Period(start, end) if end - start <= 10 else None
        return Period(start, end) if start <= end else None
    dates = r"(\d{4})-\d\d-\d\d(?: 00:00:00)?|\d\d?[./]\d\d?[./](\d{4})"
    if match := re.fullmatch(rf"(\d{{1,4}})(?:[.,]0+|[.,]5|\+)?|{dates}", text):
        return Period(year := int(match[1] or match[2] or match[3]), year)
    if re.fullmatch(r"\d\.\d+e\+?0?3", text) and float(text).is_integer():
        return Period(year := int(float(text)), year)
    return None


@lru_cache(4096)
def place_key(name: str) -> str:
    """What the spellings of one place have in common."""
    text = re.sub(r"^the ", "", folded(name).replace("&", "and"))
    key = re.sub(r"[\s.,'’*()_-]", "", text) or text
    return _SAME_PLACE.get(key, key)
