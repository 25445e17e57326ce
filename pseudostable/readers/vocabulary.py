"""What a label says: a quantity or a key, a sex, a year, a unit, and words that are not known."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from pseudostable.numerics.populations.data import Period

from .labels import period_of
from .options import COUNTS, MEASURES
from .words import PHRASES, SMALL, TAGS, any_of, folded, stem

KEYS = {
    tag: (key, rank)
    for key, tags in {
        "location": "location region",
        "code": "code iso",
        "year": "year time midperiod",
        "age": "age_start age x",
        **{key: key for key in ("until", "width", "sex", "variant", "indicator", "unit")},
    }.items()
    for rank, tag in enumerate(tags.split())
}
KEY_ROLES = {key for key, _ in KEYS.values()}
SEXES = ("female", "male")
_SYMBOL = re.compile(r"([n145]?)([qpmlefdtnk])([xy])(n?)(?<![fdtnk]y)")
_OF_LETTER = {"f": "asfr", "d": "deaths", "t": "other", "n": "population", "k": "population"}
_LETTERS = {"f": "female", "w": "female", "m": "male", "h": "male", "t": "total", "b": "both"}
_LONGEST, _MOST_WORDS = 500, 7

_WOMEN = any_of(PHRASES["female"])
_POWER = r"1[ ,.']?000[ ,.']?000|100[ ,.']?000|10[ ,.']?000|1[ ,.']?000"
_BORN = rf"(?:(?:fe)?male )?(?:live ?)?{any_of([*PHRASES['births'], 'born', 'newborn'])}"
_RADIX = re.compile(rf"(?:per|pro|por|pour|je|out of|radix\W*) ?(?:{_POWER}) ?(?={_BORN})")
_PER = re.compile(
    rf"(?:\b(?:per|pro|por|pour|je|auf)(?: cada)?|[/*×]|\bx) ?"
    rf"({_POWER}|100|thousand|mille|mil|cent)"
    rf"(?![0-9a-z])(?: (?:{_WOMEN}s?(?: births)?|{any_of(PHRASES['population'])}|persons)\b)?"
    rf"|(‰)|(%)|^({_POWER}) ?[*×·]? ?(?=n?[qmf]\(?x\b)"
    rf"|(?:\b(?:per|pro|por|par|je)|/) ?(){_WOMEN}s?\b(?:[ -]years?)?"
)
_PER_CENT = re.compile(r"%|\w+ ?cent")
_PER_WORDS = {"thousand": 1000, "mil": 1000, "mille": 1000, "‰": 1000, "cent": 100, "%": 100, "": 1}
_YEARS = re.compile(
    r"(?<![\d/-])(?<!\d[.,])(?:\d\d?[./]\d\d?[./])?(?:[xy]|yr)?"
    r"((?:1[5-9]|2[0-3])\d\d(?:-\d\d-\d\d|(?: ?[-/] ?| (?:to|a|bis) )(?:\d{4}|\d\d))?)(?![\d/-])"
)
# Days, widths of groups, "x+1", a radix, a clock and the mark of a footnote qualify nothing.
_ADMITTED = re.compile(
    rf"(?:\b\d\d?(?:st|th|er|o)?\W*(?:de |of )?{any_of(PHRASES['month'])}\b)"
    rf"|\b{any_of(PHRASES['month'])} \d\d?(?:st)?\b|\b\d\d?\.\d\d?\.|\bx ?\+ ?[1n5]\b|\b\dx\d+\b"
    rf"|\b[15]\W?(?:years?|yr|ans?|jahre?|anos?)\b|\b(?:{_POWER})\b|00:00:00"
    r"|(?<=\w) ?[(\[]?\d[)\]]$|\b[ld]['’]|['’]s\b|\bpop/\S+"
)


class Label(NamedTuple):
    tags: tuple[str, ...] = ()
    """Of the known phrases, in order."""
    unknown: tuple[str, ...] = ()
    symbol: str = ""
    """Such as "qx", without its prefix."""
    letter: str = ""
    """The single letter that gives the sex."""
    period: Period | None = None
    measure: str | None = None
    """"other" for a quantity that is of no use."""

    def has(self, *tags: str) -> bool:
        return any(tag in self.tags for tag in tags)

    @property
    def key(self) -> str | None:
        """ "Age (years)" is an age."""
        found = [KEYS[tag][0] for tag in self.tags if tag in KEYS]
        is_other = self.measure or self.period or self.has("cohort")
        return None if is_other else min(found, key="year".__eq__, default=None)

    @property
    def plain_key(self) -> str | None:
        return None if self.unknown else self.key

    @property
    def sex(self) -> str | None:
        """ "total" is both sexes, unless something else gives a sex."""
        named = [sex for sex in SEXES if self.has(sex)]
        if len(named) == 1:
            return named[0]
        return "both" if self.has("both") else "total" if named or self.has("total") else None

    def says_only(self, *tags: str) -> bool:
        """Some of these, and nothing else that matters."""
        rest = set(self.tags) - {"admitted", "age", "sex", "year", *tags}
        return self.has(*tags) and not (rest or self.unknown or self.period)


@lru_cache(4096)
def label_of(text: str) -> Label:
    words = folded(re.sub(r"(?<=[a-z]{2})(?=[A-Z])|_", " ", text[:_LONGEST]))
    units = [match[0] for match in _PER.finditer(_RADIX.sub(" ", words))]
    words = _PER.sub(" ", _RADIX.sub(" ", words))
    periods = {period_of(found) for found in _YEARS.findall(words)}
    words = _ADMITTED.sub(" ", _YEARS.sub(" ", words) if len(periods) == 1 else words)
    tags, unknown, symbols, letter = [], [], [], ""
    for word, tag in _tagged(re.findall(r"[^\W_]+", words)):
        if match := _SYMBOL.fullmatch(word):
            symbols.append(match)
        elif tag is None and word in _LETTERS:
            letter = word
        elif tag is None:
            unknown.append(word)
        else:
            tags.append(tag)
    # Among unknown words a letter may be anything.
    if letter and not {"female", "male"} & set(tags):
        if unknown:
            unknown, letter = [*unknown, letter], ""
        else:
            tags.append(_LETTERS[letter])
    measure = _measure(tags, units, bool(unknown))
    symbol = symbols[0][2] + symbols[0][3] if symbols else ""
    if symbols and "other" not in tags:
        named = {_of_symbol(match, measure) for match in symbols}
        measure = named.pop() if len(named) == 1 else "other"
    elif text in ("q", "Q", "l", "L"):
        measure, unknown = {"l": "lx", "L": "nLx"}.get(text, "qx"), []
    if any(_PER_CENT.fullmatch(unit) for unit in units):
        tags.append("share")
    period = periods.pop() if len(periods) == 1 else None
    return Label(tuple(tags), tuple(unknown), symbol, letter, period, measure)


def _tagged(words: list[str]) -> Iterator[tuple[str, str | None]]:
    """The longest known phrase at each place, and the words that are in none."""
    start = 0
    while start < len(words):
        for end in range(min(start + _MOST_WORDS, len(words)), start, -1):
            run = words[start:end]
            if len(run) > 1 and any(word.isdigit() for word in run):
                continue
            whole = "".join(map(stem, run))
            short = "".join(stem(word) for word in run if word not in SMALL)
            tag = TAGS.get(whole) or (None if {run[0], run[-1]} & SMALL else TAGS.get(short))
            if tag or (_SYMBOL.fullmatch(whole) and (len(run) == 1 or "y" not in run[:-1])):
                yield whole, tag
                break
        else:
            end = start + 1
            if words[start] not in SMALL:
                yield from _unglued(words[start]) or [(words[start], None)]
        start = end


def _unglued(word: str) -> list[tuple[str, str | None]]:
    """ "popfemale" and "qxf": a quantity with a qualifier."""
    for cut in range(2, min(len(word), 30)):
        parts = [(x, TAGS.get(stem(x))) for x in (word[:cut], word[cut:])]
        named = [tag in MEASURES or bool(_SYMBOL.fullmatch(x) and "x" in x) for x, tag in parts]
        known = [(tag and len(x) > 2) or x in "fm" or _ADMITTED.fullmatch(x) for x, tag in parts]
        if (named[0] and known[1]) or (known[0] and named[1]):
            return [(x, "admitted" if x[0].isdigit() else tag) for x, tag in parts]
    return []


def _of_symbol(match: re.Match[str], in_words: str | None) -> str:
    if match[2] == "l" and (match[1] or match[4] or in_words == "nLx"):
        return "nLx"
    if match[2] == "e" and in_words == "exposure":
        return in_words
    return _OF_LETTER.get(match[2], match[2] + "x")


def _measure(tags: list[str], units: list[str], has_unknown: bool) -> str | None:
    rated = [x for x in units if not _PER_CENT.fullmatch(x) and x[0] not in "x×*"]
    as_rates = {"deaths": "mx"} if rated else {}
    if any(re.search(_WOMEN, unit) for unit in rated):
        as_rates |= {"births": "asfr", "daughters": "maternity"}
    same = {"fertility": "asfr", "daughters": "births"} | as_rates
    named = list(dict.fromkeys(x for tag in tags if (x := same.get(tag, tag)) in MEASURES))
    is_ratio = "male" in tags and not named and "births" in as_rates  # Men per 100 women.
    if "other" in tags or is_ratio:
        return "other"
    if "daughters" in tags and set(named) <= {"births", "asfr", "maternity"}:
        counted = named == ["births"] and {"value"} & set(tags)
        return "births" if counted else "maternity"
    rates = [name for name in named if name not in COUNTS]
    # "Fertility rate (live births)" is one quantity. With unknown words it may be some of them.
    if len(named) > 1 and (len(rates) != 1 or has_unknown):
        return "exposure" if set(named) == {"population", "exposure"} else "other"
    return next(iter(rates or named), None)


def sexes_of(labels: Sequence[Label]) -> list[str | None]:
    """Beside H for hombres or homens, M is for mujeres or mulheres."""
    iberian = {label.letter for label in labels} >= {"h", "m"}
    return ["female" if iberian and label.letter == "m" else label.sex for label in labels]


def is_remark(text: str) -> bool:
    """The start of a line that is about the table."""
    first = re.match(r"[^\W\d]*", text)
    marked = re.match(r"#(?![A-Za-z/0]+[!?]?$)|[*©]|```", text)
    return bool(marked or (first and label_of(first[0]).tags == ("remark",)))


def year_of(text: str) -> Period | None:
    """Also of "Année 2021" and "2021 (p)"."""
    period = period_of(text)
    if period is None and len(text) < 40 and re.search(r"(?<![\d.,])[12]\d{3}(?![\d.,])", text):
        label = label_of(text)
        is_plain = not label.unknown and {*label.tags} <= {"year", "time", "admitted"}
        period = label.period if is_plain and not label.measure else None
    return period if period and 1500 <= period.start < 2400 else None


def sex_of(text: str) -> str | None:
    """The sex, if the text says that and nothing else."""
    label = label_of(text)
    return label.sex if label.says_only("female", "male", "both", "total") else None


def is_total(text: str) -> bool:
    return label_of(text).says_only("total", "both", "not_stated")


def says_daughters(text: str) -> bool:
    """Daughters alone: "sons and daughters" and "male and female births" are all births."""
    return label_of(text).has("daughters") and not label_of(text).has("male")


def units_in(texts: Iterable[str]) -> set[float]:
    """The 1000 of "per 1000", from the first text with any. "Per 1000 births" is a radix."""
    for text in texts:
        matches = _PER.finditer(_RADIX.sub(" ", folded(text[:_LONGEST]).replace("_", " ")))
        units = [next(x for x in match.groups() if x is not None) for match in matches]
        if units:
            return {float(_PER_WORDS.get(unit) or re.sub(r"\D", "", unit)) for unit in units}
    return set()
