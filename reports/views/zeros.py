"""The zeros of M′ and M″ on a range of times."""

from __future__ import annotations

from collections.abc import Iterator

from pseudostable.numerics.momentum.further_results import Search

from ..document import Block, Column, Grid, Run, paragraph
from ..formats.records import Record
from .curve import TITLES
from .settings import K, T, model_paragraph, model_record

HEADER = ("quantity", "t", "low", "high", "status", "reasons")
_UNDECIDED = "the range may hold any number of zeros"


def record(search: Search) -> Record:
    rows = [
        {
            **{name: getattr(zero, name) for name in HEADER[:-1]},
            "reasons": {"t": _UNDECIDED} if zero.t is None else {},
        }
        for zero in search.zeros
    ]
    return {
        "model": model_record(search.model),
        "digits": search.digits,
        "k": search.k,
        "t_from": search.t_from,
        "t_to": search.t_to,
        "rows": rows,
    }


def blocks(search: Search) -> Iterator[Block]:
    both: tuple[Run, ...] = (TITLES["dM"], " and ", TITLES["d2M"])
    where: tuple[Run, ...] = (T, " from ", search.t_from, " to ", search.t_to)
    scope = (" at ", K, " = ", search.k, ", for ", *where)
    yield model_paragraph(search.model)
    if not search.zeros:
        yield paragraph(*both, " have no zero", *scope, ".")
        return
    yield paragraph("Every zero of ", *both, *scope, ":")
    rows: list[list[Run]] = [
        [TITLES[zero.quantity], zero.status, "" if zero.t is None else zero.t, zero.low, zero.high]
        for zero in search.zeros
    ]
    titles: tuple[Run, ...] = ("zero of", "status", T, "from", "to")
    yield Grid([Column(title) for title in titles], rows, keys=2)
    if any(zero.t is None for zero in search.zeros):
        yield paragraph(f"Undecided: {_UNDECIDED}.")
