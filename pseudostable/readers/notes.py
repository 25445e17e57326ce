"""A sex that is stated only in a note: below a table, among its titles, beside it or on a sheet.

A note is free text, and may be about anything. So it never chooses a table. It only keeps one that
names no sex from being read for another than the note's.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from textwrap import wrap

from .grid import File, Table
from .options import FERTILITY, MORTALITY
from .titles import sex_in
from .vocabulary import SEXES, is_remark, label_of, says_daughters
from .words import NOTE_PHRASES, PHRASES, any_of, folded

_FEMALE, _MALE = (rf"\b{any_of(PHRASES[sex])}s?\b" for sex in SEXES)
_AND, _NOT, _SEE = (rf"(?<!\w){any_of(NOTE_PHRASES[x])}(?!\w)" for x in ("and", "not", "see"))
_ANY, _NEAR = f"(?:{_FEMALE}|{_MALE})", r"(?:\W+\w+){0,3}\W+"
_SEX = any_of(PHRASES["sex"])
_TOGETHER = rf"{_ANY} {_AND} (?:\w+ )?{_ANY}"
_ELSEWHERE = rf"(?:{_NOT}|{_SEE}){_NEAR}{_ANY}|{_ANY}{_NEAR}{_SEE}"
_CUE = any_of([x for tag in (*SEXES, "both", "total", "daughters", "sex") for x in PHRASES[tag]])
_FEW, _LONGEST = 5, 400


def read_notes(file: File) -> None:
    """A table without a note of its own has all those of its sheet."""
    if file.setting("column", "notes") == "ignore":
        return
    asides = _sexes_in(file.asides)
    for _, group in groupby(file.tables, lambda table: table.sheet):
        every = list(group)
        if not (tables := [table for table in every if table.fields]):
            continue
        above = [_sexes_in(x for x in table.heading if is_remark(x)) for table in tables]
        are_captioned = _move_captions(tables)
        below = [
            _sexes_in(x for x in table.below if are_captioned or is_remark(x) or x.endswith("."))
            for table in tables[:-1]
        ]
        stray = (text for table in every if not table.fields for text in _stray(table))
        last = _sexes_in([*tables[-1].below, *stray])
        own = [*above[:-1], above[-1] | last] if above[0] else [*below, last]
        shared = {sex: text for notes in own for sex, text in notes.items()} or asides
        for table, notes in zip(tables, own, strict=True):
            table.notes = _sexes_in(_beside(table)) | notes or shared


def objection(table: Table, quantity: str) -> str:
    """Why its notes keep a quantity that names no sex from being that of the sex asked for."""
    wanted, notes = table.file.reading.sex, {**table.notes}
    notes.pop("daughters", None)
    if not (others := [sex for sex in notes if sex != wanted]):
        return ""
    said, flag = f"the note {notes[others[0]][:80]!r}", table.file.flag("notes", "ignore")
    if len(notes) > 1 or "unclear" in notes:
        return f"{said} leaves the sex in doubt; if the {quantity} is for {wanted!r}, give {flag}"
    return (
        f"by {said}, the {quantity} is for sex {others[0]!r}, not {wanted!r}; "
        f"give --sex {others[0]}, or {flag} if the note is about something else"
    )


def _move_captions(tables: Sequence[Table]) -> bool:
    """If like words name a sex below every table and above none but those, they are no headings."""
    captions = [next((x for x in t.below if _sexes_in([x])), "") for t in tables]
    forms = {(is_remark(x), x.endswith("."), not label_of(x).unknown) for x in captions}
    if not all(captions) or len(forms) > 1 or sex_in(tables[0].heading):
        return False
    for table in tables[1:]:
        table.heading = [x for x in table.heading if not _sexes_in([x])]
        table.earlier = [x for x in table.earlier if not _sexes_in([x])]
    return True


def _beside(table: Table) -> list[str]:
    """The text in a column that is not used, and over an empty one."""
    idle = (x for x in table.having(None) if not (x.forced or x.only) and len(x.samples) <= _FEW)
    return [text for column in idle for text in column.samples or [column.words]]


def _stray(table: Table) -> list[str]:
    """A note with numbers in it may have passed for a table."""
    cells = (text for x in table.columns for text in (x.words, *x.samples))
    return [*table.below, *(cells if len(table.lines) <= _FEW else ())]


def _sexes_in(texts: Iterable[str]) -> dict[str, str]:
    """Each sex that is named, with a sentence that names it."""
    cued = (text for text in dict.fromkeys(texts) if re.search(_CUE, folded(text)))
    sentences = (x for text in cued for x in re.split(r"(?<=[.;]) (?=\D)", text))
    parts = (part for sentence in sentences for part in wrap(sentence, _LONGEST))
    return {sex: part for part in parts if (sex := _sex_of(part))}


def _sex_of(sentence: str) -> str | None:
    """Also "daughters" for the births that are counted, and "unclear"."""
    label, text = label_of(sentence), folded(sentence)
    named = [sex for sex in SEXES if label.has(sex)]
    if label.has("srb", "nrr") or (named == ["male"] and re.search(_FEMALE, text)):
        return None  # So many boys per 100 girls.
    is_of_boys = label.sex == "male" and not label.has("share", "other", "daughters")
    is_of_lives = label.has(*MORTALITY, "deaths", "population") or re.search(r"100\W?000", text)
    is_of_births = label.has(*FERTILITY, "fertility", "births", "daughters")
    if is_of_births and not (is_of_lives or is_of_boys):
        return "daughters" if says_daughters(sentence) and not re.search(r"\d\d", text) else None
    if label.letter and not label.has("sex"):  # The flag of a value.
        return None
    is_all = label.sex == "total" and label.has("population") and not (named or label.unknown)
    if is_all or re.search(_TOGETHER, text) or (label.has("both") and re.search(_SEX, text)):
        return "both"
    return "unclear" if len(named) > 1 or re.search(_ELSEWHERE, text) else next(iter(named), None)
