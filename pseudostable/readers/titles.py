"""What the text above a table says of it: its quantity, sex, location, year and scale."""

import re
from collections.abc import Iterator, Sequence

from pseudostable.numerics.populations.data import Period

from .options import COUNTS, MEASURES
from .vocabulary import is_remark, label_of
from .words import folded

_ALL_AGES = re.compile(r"\b(all|tous|alle|todas|todos)\b")
_IN_THOUSANDS = re.compile(r"(?:\b(?:in|en|em|x)|[×(]) ?1[ ,.]?000\b|(?<!\d)['’]000s?\b|\(000s?\)")
# "Place, Life tables (…)" and "National life tables, Place".
_PLACE_FIRST = re.compile(
    r"(.+?)(?:, ?total population)?, ?((?:life tables|death rates|deaths|births|population size"
    r"|exposure to risk) \(|(?:period|cohort) (?:\S+ ){0,2}fertility)",
    re.IGNORECASE,
)
_PLACE_LAST = re.compile(r"(?:national|interim) life tables, ([^,\d]+?)(?:,.*)?", re.IGNORECASE)


def _own(titles: Sequence[str]) -> Iterator[str]:
    """Without sources and footnotes. A script's comments may well be its titles."""
    return (title for title in titles if not is_remark(title.lstrip("# ")))


def sex_in(titles: Sequence[str], has_rivals: bool = False) -> str | None:
    """From the nearest title that names any. "Total" gives way to a sex in the same heading."""
    found = None
    for title in _own(titles):
        label = label_of(title)
        if label.has("srb", "daughters") or not label.sex:
            continue
        if label.sex != "total":
            if label.sex != "both" or label.measure not in ("asfr", "births", "maternity"):
                return label.sex
        elif label.measure in (None, "population", "mx", "qx", "deaths"):
            is_other = label.has("unit", "value") or _ALL_AGES.search(folded(title))
            is_plain = not is_other and (has_rivals or not label.unknown)
            if is_plain or label.has("female") or "), total" in folded(title):
                found = "both"
    return found


def name_in(titles: Sequence[str]) -> str | None:
    """The nearest title that is a few unknown words, as the name of a place is."""
    for title in _own(titles):
        label = label_of(title)
        if label.unknown and len(title.split()) <= 5 and not (label.measure or label.sex):
            return title
    return None


def scale_in(texts: Sequence[str]) -> float:
    """The 1000 of "in thousands", in a header or else in a title."""
    for text in texts:
        if label_of(text).has("thousand") or _IN_THOUSANDS.search(folded(text)):
            return 1e3
        if label_of(text).has("million"):
            return 1e6
    return 1.0


def measure_in(titles: Sequence[str]) -> tuple[str | None, str]:
    """The quantity of the nearest title that is about any, and that title."""
    for title in _own(titles):
        match = _PLACE_FIRST.match(title)
        label = label_of(title[match.start(2) :] if match else title)
        if label.has("other") or (label.has("share") and label.measure != "population"):
            return None, title
        if label.measure in MEASURES and not label.unknown:
            return label.measure, title
        tags, is_broad = set(label.tags), label.has("subject", "fertility", "rate")
        said = tags if label.has("fertility") else tags | {label.measure or ""}
        counts = tags & {"deaths", "births"} or tags & {"exposure"} or tags & {"population"}
        named = said.intersection(MEASURES).difference(COUNTS) or (set() if is_broad else counts)
        if named or is_broad:
            return named.pop() if len(named) == 1 else None, title
    return None, ""


def location_in(titles: Sequence[str]) -> str | None:
    matches = (_PLACE_LAST.fullmatch(title) or _PLACE_FIRST.match(title) for title in titles)
    return next((match[1] for match in matches if match), None)


def period_in(titles: Sequence[str]) -> Period | None:
    """From a title that is a year alone, or is about the data and not about their publication."""
    for title in titles:
        label = label_of(title)
        about_data = label.measure or label.has("subject", "rate", "female", "male")
        about_edition = label.has("remark") or re.search("©|prospects", folded(title))
        if label.period and not about_edition and (about_data or not label.unknown):
            return label.period
    return None
