"""The report's section on a user's data."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from pseudostable.numerics.populations.results import Fit, Momentum, Projection

from ..document import Block, Heading, paragraph
from ..figures.canvas import figure
from ..figures.populations import draw_fit, draw_projection
from ..formats.records import Record
from . import fit, momentum, projection
from .observed import closing_blocks

_MOST_ROWS = 40


@dataclass(frozen=True)
class Observed:
    """What the data gave, and for each part that they did not, the reason."""

    momentum: Momentum | None
    fit: Fit | None
    projection: Projection | None
    reasons: dict[str, str]


def record(observed: Observed) -> Record:
    return {
        "momentum": observed.momentum and momentum.record(observed.momentum),
        "fit": observed.fit and fit.record(observed.fit),
        "projection": observed.projection and projection.record(observed.projection),
        "reasons": observed.reasons,
    }


def blocks(observed: Observed) -> Iterator[Block]:
    yield paragraph("These values are computed in floats from grouped data, and are not certified.")
    yield from (paragraph(f"No {part}: {reason}.") for part, reason in observed.reasons.items())
    if found := observed.momentum:
        yield Heading("Momentum", 2)
        yield from _abridged(len(found.rows))
        yield from momentum.blocks(Momentum(found.rows[:_MOST_ROWS], (), ()))
    if line := observed.fit:
        yield Heading("The decline of fertility", 2)
        yield from _abridged(len(line.rows))
        yield from fit.blocks(Fit(line.rows[:_MOST_ROWS], (), ()))
        caption = "The net reproduction rate and its exponential fit (as the paper's Figure 1)."
        yield figure("fit", caption, partial(draw_fit, line))
    if projected := observed.projection:
        yield Heading("A projection beside the closed forms", 2)
        caption = "Births and momentum, projected and analytic (as the paper's Figures 4 and 6)."
        yield figure("projection", caption, partial(draw_projection, projected))
        yield from projection.blocks(replace(projected, assumptions=(), problems=()))
    yield Heading("How the files were read", 2)
    parts = [part for part in (found, line, projected) if part]
    assumptions = tuple(dict.fromkeys(note for part in parts for note in part.assumptions))
    problems = tuple(dict.fromkeys(problem for part in parts for problem in part.problems))
    yield from closing_blocks(Momentum((), assumptions, problems[:_MOST_ROWS]))
    yield from _abridged(len(problems))


def _abridged(rows: int) -> Iterator[Block]:
    if rows > _MOST_ROWS:
        yield paragraph(f"The first {_MOST_ROWS} of {rows:,} rows; results.json has them all.")
