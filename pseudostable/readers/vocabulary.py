"""What the name of a column, or a title, says that the numbers are."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from pseudostable.numerics.populations.data import Period

from .labels import SEX_WORDS, folded, period_of, sex_of

# Names are compared as their letters and digits alone. Of several keys, the earliest is used.
KEYS = {
    "location": (
        "location(name)?|country(name|orarea)?|regionsubregioncountryorarea|popname|pais|pays",
        "name|entity|geo|region|area|place|state|land|territory|refarea",
    ),
    "code": ("locid|(location|country)(code|id)", "code|iso3?(alpha)?(code)?"),
    "year": (
        "(calendar)?year|yr|jahr|annee|an[n]?o|periodstart|(start|from)year|yearstart",
        "time(period)?|period[eo]?|refdate|referencedate.*|date",
        "midperiod",
    ),
    "until": ("periodend|(end|to)year|yearend",),
    "age": (
        "age(grp|group)?start|(start|exact)age|agefrom",
        "ages?(x|grp|groups?|class|band|range|(in)?years?|ofmother|lastbirthday)?|mothersage"
        "|(vollendetes)?alter(sgruppe)?|edad|idade|eta|grupodeedad",
        "x|ageinterval",
    ),
    "width": ("n|width|age(grp|group)?(span|width)|ageintervaln",),
    "sex": ("sex[eo]?|gender|geschlecht",),
    "variant": ("variant|scenario",),
    "indicator": ("indicator(name)?|element|indicde|measure|variable",),
}
_MEASURES = {
    "mx": "[n15]?mxn?|asdr|asmr|(agespecific)?(central)?(death|mortality)rates?|centralrate.*",
    "qx": "[n15]?qxn?|q|prob(ability|abilities)?(of)?(dying|death).*|deathprob.*"
    "|sterbewahrscheinlichkeit|quotientdemortalite|riesgodemuerte",
    "px": "[n15]?pxn?|prob(ability)?(of)?surv.*|survivalprobability|uberlebenswahrscheinlichkeit",
    "lx": "lx|(number(of)?)?(survivors|surviving|lives|alive)(toage.*|atage.*)?|survivorship"
    "|uberlebende|survivants|supervivientes",
    "nLx": "[n15]lx|lxn|(numberof)?personyears(lived)?(between.*)?|pylived",
    "ex": "ex|lifeexp(ectancy)?|expectationoflife(atagex)?",
    "e0": "e0|lex|lifeexpectancyatbirth",
    "asfr": "asfrs?|[n15]?fx|(agespecific)?(fertility|birth)rates?|(agespecific)?fertility",
    "maternity": "maternity(rates?|function)?|(asfr|fx|fertility)?daughters?(asfr|rate)?",
    "population": "pop(ulation)?(size|count|1jan|1july)?|[n15]?[nk]x|exposures?|bevolkerung"
    "|poblacion",
    "nrr": "nrr|r0|netreproducti(on|ve)(rate|ratio)(sexall.*)?",
    "srb": "srb|sexratioatbirth",
    "mac": "mac|meanage(at|of)?childbearing",
    "value": "(obs)?value",
}
# The first that a title matches counts, so that "deaths in the population" is not a population.
_TITLES = (
    (r"percent\w* .*fertility|total fertility|cumul|crude|\bratios? by|growth|density", None),
    (r"net reproduct|\bnrr\b", "nrr"),
    (r"sex ratio at birth", "srb"),
    (r"fertility rate|age.specific fertility|\basfr", "asfr"),
    (r"death rate|\bmx\b", "mx"),
    (r"probabilit\w+ of (dying|death)|\bqx\b", "qx"),
    (r"survivors", "lx"),
    (r"life expectancy at birth", "e0"),
    (r"deaths|births|mortality|migra|expect|life table|ratio\b|\brates?\b", None),
    (r"population|exposure", "population"),
)
_LOOKALIKES = re.compile(
    r"(per ?cent|%).*(asfr|fert)|(asfr|fert).*(cent|%)|total.?fertility"
    r"|error|confidence|lower|upper|father"
    r"|\bage\W+(in )?(months?|weeks?|days?)\b|\byear\W+of birth",
    re.IGNORECASE,
)
_DERIVED = re.compile(
    r"\b(s\.?[ed]|std|c\.?i|var(iance)?|log(it|10)?|ln|cum(ul\w*)?|crude|infant|change|diff\w*"
    r"|marital|parity|order|(first|second) (births?|child))\b|(^|\()1 ?-\W*[a-z]"
)
"""Marks a number that is made from a measure, or is a part of it: "qx (SE)", "1 - qx"."""
_BIRTHS_A_WOMAN = re.compile(r"(live ?)?births ?(per|/) ?(1[ ,.]?000 )?(wom[ae]n|females?)")
_PUBLISHERS = re.compile(r"population division|world population prospects|\bpop/\S+")
_PER = re.compile(
    r"(?:per|pro|por|pour|[/*×]|\bx) ?(1[ ,.]?000[ ,.]?000|100[ ,.]?000|10[ ,.]?000|1[ ,.]?000|100"
    r"|thousand|mille?|cent)(?![0-9a-z])(?: (?:wom[ae]n|females?)(?: births)?)?|(‰)|(%)"
    r"|^(1000|10[ ,.]?000|100[ ,.]?000) ?[*×·]? ?(?=n?[qmf]\(?x\b)"
)
_RADIX = re.compile(r"per ?\d[\d ,.]*(?:(?:fe)?male )?(?:live ?)?(?:births|born|newborns?)\b")
_PER_WORDS = {"thousand": 1000, "mil": 1000, "mille": 1000, "‰": 1000, "cent": 100, "%": 100}
_PER_WOMAN = re.compile(r"per ?(woman|female)( year)?")
_FILLER = re.compile(r"\b(in )?(thousands?|millions?|000s?)\b|,? as of .*")
_DAUGHTERS = re.compile(r"daughter|female (live )?births|births of girls")
_SONS = re.compile(r"\b(?:sons?|boys|males?) (?:and|&|\+|or) |(?:and|&|\+|or) (?:sons?|boys)\b")
_YEARS = re.compile(r"(?<![\d/.-])(?!1000)[12]\d{3}(?: ?[-/] ?\d{2,4})?(?![\d/-])")
"""In a title, 1000 is a unit or a radix."""
_DATABASE = re.compile(
    r"(.+?)(?:, ?total population)?, ?((?:life tables|death rates|deaths|population size"
    r"|exposure to risk) \(|(?:period|cohort) (?:\S+ ){0,2}fertility)",
    re.IGNORECASE,
)
_OFFICE = re.compile(r"(?:national|interim) life tables, ([^,\d]+?)(?:,.*)?", re.IGNORECASE)


class Meaning(NamedTuple):
    role: str | None = None
    rank: int = 0
    sex: str | None = None


@lru_cache(4096)
def meaning(name: str) -> Meaning:
    if len(name) > 200 or _LOOKALIKES.search(name):
        return Meaning()
    if name in ("L", "l"):
        return Meaning("nLx" if name == "L" else "lx")
    words = re.sub("_", " ", folded(re.sub(r"(?<=[a-z])(?=(Fem|M)ale)", " ", name)))
    if _BIRTHS_A_WOMAN.fullmatch(words):
        return Meaning("asfr")
    words = _FILLER.sub(" ", _PER_WOMAN.sub(" ", _PER.sub(" ", words)))
    outside = re.sub(r"\(.*?\)|\[.*?\]", " ", words)
    for text in (_letters(words), _letters(outside)):
        for role, patterns in KEYS.items():
            for rank, pattern in enumerate(patterns):
                if re.fullmatch(pattern, text):
                    return Meaning(role, rank)
    if _DERIVED.search(words):
        return Meaning()
    if (measure := _measure(words)) and not re.search(rf"\b({SEX_WORDS})\b", words):
        return Meaning(measure)
    sex, rest = _without_sex(words)
    symbol = re.search(r"\b[mqple] ?\(x(, ?n)?\)|\(n?[mqple]x\)|\b[mqple]x\W*$", rest)
    candidates = (rest, re.sub(r"\(.*?\)|\[.*?\]", " ", rest), symbol[0] if symbol else "")
    found = next(filter(None, map(_measure, candidates)), None)
    return Meaning(found or ("sexed" if sex and not _letters(candidates[1]) else None), 0, sex)


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def _measure(text: str) -> str | None:
    letters = _letters(text)
    return next((role for role, names in _MEASURES.items() if re.fullmatch(names, letters)), None)


def _without_sex(words: str) -> tuple[str | None, str]:
    joined = r"(?:fe)?males?\b|\b(?:fe)?male|total\b"
    match = re.search(rf"\b(?:{SEX_WORDS})\b", words) or re.search(joined, words)
    match = match or re.search(r"(?<=\w[ .(])[fm]\b(?! ?\(?x)|^[fm]$|^f(?=[ .]\w\w)", words)
    match = match or re.search(r"(?<=[(\[])[fwm](?=[)\]])", words)
    if match is None:
        return None, words
    return sex_of(match[0]), f"{words[: match.start()]} {words[match.end() :]}"


def per_in(text: str) -> float | None:
    """The 1000 of "per 1000"."""
    words = folded(text).replace("_", " ")
    if match := _PER.search(words):
        return _unit(match)
    return 1.0 if _PER_WOMAN.search(words) else None


def units_in(texts: Iterable[str]) -> set[float]:
    """Those of the first text that states any. "Per 100,000 births" is a radix, and no unit."""
    for text in texts:
        words = _RADIX.sub(" ", folded(text).replace("_", " "))
        if stated := per_in(words):
            return {stated, *map(_unit, _PER.finditer(words))}
    return set()


def _unit(match: re.Match[str]) -> float:
    unit = next(filter(None, match.groups()))
    return float(_PER_WORDS.get(unit) or re.sub(r"\D", "", unit))


def says_daughters(text: str) -> bool:
    """Daughters alone: "sons and daughters" are all births."""
    words = folded(text).replace("_", " ")
    return _DAUGHTERS.search(words) is not None and _SONS.search(words) is None


def sex_in(text: str) -> str | None:
    """The one sex that a title names."""
    words = _PER_WOMAN.sub(" ", _PER.sub(" ", folded(text)))
    named = {sex_of(word) for word in re.findall(rf"\b(?:{SEX_WORDS})\b", words)}
    if single := named - {"both"}:
        return single.pop() if len(single) == 1 else None
    both = re.search(r"both sexes|\), ?total\b", words) or sex_of(text) == "both"
    return "both" if both else None


def measure_in(titles: Sequence[str]) -> str | None:
    """What the nearest title that names any quantity names."""
    for title in titles:
        if (role := meaning(title).role) in _MEASURES and role != "value":
            return role
        match = _DATABASE.match(title)
        words = _PUBLISHERS.sub(" ", folded(title[match.start(2) :] if match else title))
        for pattern, role in _TITLES:
            if re.search(pattern, words):
                return role
    return None


def location_in(titles: Sequence[str]) -> str | None:
    """From the fixed titles of the HMD, the HFD and the ONS."""
    for title in titles:
        if match := _OFFICE.fullmatch(title) or _DATABASE.match(title):
            return match[1]
    return None


def period_in(titles: Sequence[str]) -> Period | None:
    for title in titles:
        if len(title) >= 4 and (period := period_of(title)) and len(str(period.start)) == 4:
            return period
        words = folded(title)
        about_data = re.search(r"life table|data for|mortality|fertility|population|rates", words)
        if about_data and not re.search(r"modified|source|prospects|revision|release|©", words):
            spans = _YEARS.findall(words)
            if len(set(spans)) == 1:
                return period_of(spans[0])
    return None
