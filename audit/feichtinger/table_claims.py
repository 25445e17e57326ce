"""Table 1, cell by cell, and what the text says about it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from flint import arb

from pseudostable.derivations.verdicts import Verdict

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.numeric import about, rounds_to, shown, weighed
from .evidence import in_model, inflection_time, neutral_time
from .table1 import RATES, ROWS

_CONSEQUENCES = {
    "neutral": "Yes for slow declines, where the printed times are years too early; at "
    "realistic rates they are off by days. The authors flag the slow rows as artefacts themselves.",
    "inflection": "Yes: the true times are years earlier, and centuries for slow declines. "
    "The printed ones follow the true neutral time: see the probe.",
}


def _column(name: str, index: int, true_time: Callable[[str], arb]) -> Iterator[Claim]:
    def cell(row: tuple[str, ...]) -> Evidence:
        return rounds_to(row[index], true_time(row[0]), f"The {name} time at k = {row[0]}")

    def whole() -> Evidence:
        cells = [cell(row) for row in ROWS]
        wrong = sum(found.verdict == Verdict.REFUTED for found in cells)
        times = ", ".join(true_time(k).str(6, radius=False) for k in RATES)
        text = f"Enclosures rule out {wrong} of the {len(cells)} printed values."
        enclosed = weighed(all(true_time(k).is_finite() for k in RATES), False, times)
        return replace(all_of(*cells), text=text).corrected(f"From the top: {times}.", enclosed)

    id, consequence = f"table1-{name}", _CONSEQUENCES[name]
    yield Claim(id, f"The {name} times of Table 1.", whole, "wrong result", consequence)
    for number, row in enumerate(ROWS, 1):
        statement = f"At k = {row[0]} the {name} time is {row[index]}."
        yield Claim(f"{id}.row{number}", statement, partial(cell, row), "wrong result", consequence)


def _close_together() -> Evidence:
    """Close means within a year. It is refuted only if the two are that close in no row."""
    gaps = {k: abs(neutral_time(k) - inflection_time(k)) for k in RATES}
    closest = min(gaps, key=lambda k: gaps[k].mid())
    text = f"They are closest at k = {closest}, {shown(gaps[closest], 6)} years apart."
    close, apart = all(gap < 1 for gap in gaps.values()), all(gap > 1 for gap in gaps.values())
    found = weighed(close, apart, text)
    first = weighed(all(inflection_time(k) < neutral_time(k) for k in RATES), False, text)
    least = about(gaps[closest], 2)
    return found.corrected(f"The inflection comes first, by {least} years or more.", first)


def _artefacts() -> Evidence:
    pairs = [
        pair for time in (neutral_time, inflection_time) for pair in pairwise(map(time, RATES[:5]))
    ]
    neutral, inflection = pairs[:4], pairs[4:]
    ordered = all(a > b for a, b in neutral) and all(a < b for a, b in inflection)
    text = (
        f"From k = {RATES[0]} to {RATES[4]} the enclosures of each true time are strictly ordered."
    )
    return weighed(ordered, False, text if ordered else "The enclosures are not in order.")


_CLAIMS = (
    *_column("neutral", 1, neutral_time),
    *_column("inflection", 2, inflection_time),
    Claim(
        "table1-note",
        "The neutral time and the inflection time are surprisingly close.",
        _close_together,
        "wrong result",
        "Yes: it describes the printed column, not the model.",
        part_of="table1-inflection",
    ),
    Claim(
        "table1-artefacts", "The lack of monotony near k = 0 is a numerical artefact.", _artefacts
    ),
)
CLAIMS = tuple(replace(claim, test=in_model(claim.test)) for claim in _CLAIMS)
