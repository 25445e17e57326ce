"""The momentum of observed populations."""

from __future__ import annotations

from collections.abc import Iterator

from pseudostable.numerics.populations.results import Momentum

from ..document import Block, Run, paragraph
from ..formats.records import Record
from .observed import closing_blocks, closing_record, grid, reason_paragraphs
from .settings import E0, MU

_KEYS: dict[str, Run] = {"location": "location", "year": "year"}
_RATES: dict[str, Run] = {
    "e0": E0,
    "tfr": "TFR",
    "nrr": "NRR",
    "r": "r",
    "mu": MU,
    "stable_mean_age": "stable mean age",
    "total_population": "population",
}
_MOMENTA: dict[str, Run] = {
    "keyfitz": "Keyfitz",
    "frauenthal": "Frauenthal",
    "mitra": "Mitra",
    "frauenthal_observed": "Frauenthal, observed b",
    "preston_guillot": "Preston-Guillot",
    "nonstable_part": "non-stable part",
}


def record(result: Momentum) -> Record:
    return {"rows": [row._asdict() for row in result.rows], **closing_record(result)}


def blocks(result: Momentum) -> Iterator[Block]:
    for titles in (_RATES, _MOMENTA):
        table = grid(result.rows, _KEYS | titles)
        if len(table.columns) > table.keys:
            yield table
    if any(row.nonstable_part is not None for row in result.rows):
        yield paragraph(
            "Keyfitz's momentum is the stable part of Preston and Guillot's, which is close to "
            "the product of the two parts."
        )
    yield from reason_paragraphs(result.rows, _RATES | _MOMENTA)
    yield from closing_blocks(result)
