"""What every view of observed populations says: assumptions, problems and missing values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from pseudostable.numerics.populations.results import Fit, Momentum, Projection

from ..document import Block, Column, Grid, Run, Strong, paragraph
from ..formats.records import Record


def closing_record(result: Momentum | Fit | Projection) -> Record:
    problems = [problem._asdict() for problem in result.problems]
    return {"assumptions": list(result.assumptions), "problems": problems}


def closing_blocks(result: Momentum | Fit | Projection) -> Iterator[Block]:
    yield from (paragraph(Strong("Assumed. "), note) for note in result.assumptions)
    yield from (paragraph(Strong("Left out. "), str(problem)) for problem in result.problems)


def grid(rows: Sequence[Any], titles: Mapping[str, Run]) -> Grid:
    """Of those fields that some row has."""
    names = [name for name in titles if any(getattr(row, name) is not None for row in rows)]
    columns = [
        ["missing" if (x := getattr(row, name)) is None else x for row in rows] for name in names
    ]
    keys = sum(name in ("location", "year", "t") for name in names)
    return Grid([Column(titles[name]) for name in names], list(zip(*columns, strict=True)), keys)


def reason_paragraphs(rows: Iterable[Any], titles: Mapping[str, Run]) -> Iterator[Block]:
    """One note for each reason, with the fields that it explains and the first row that has it."""
    rows = list(rows)
    found: dict[str, tuple[dict[str, None], list[Any]]] = {}
    for row in rows:
        for name, reason in row.reasons.items():
            if name in titles and name not in ("location", "year"):
                names, places = found.setdefault(reason, ({}, []))
                names[name] = None
                places += [] if places and places[-1] is row else [row]
    for reason, (names, (first, *others)) in found.items():
        where = ""
        if len(others) + 1 < len(rows):
            where = " for " + " ".join(filter(None, (first.location, getattr(first, "year", ""))))
            where += f" and {len(others)} more" if others else ""
        yield paragraph(f"No {', '.join(names)}{where}: {reason.rstrip('.')}.")
