"""How each value in Mitra's table comes from its printed inputs."""

from collections.abc import Iterator
from functools import partial

from pseudostable.numerics.classical.models import MODELS, size
from pseudostable.numerics.classical.values import evaluate
from pseudostable.numerics.enclosures.reaching import Formula, rounded_box
from pseudostable.numerics.formulas.family import Family

from ..evidence.cells import Entry, Reading
from . import tables

PRINTED = Family("audit.mitra.printed", "audit.mitra.generated", "audit/mitra/printed.py")


def _printed(name: str) -> Formula:
    return partial(evaluate, name, family=PRINTED)


def _eq13(discounted: Formula) -> Formula:
    return lambda values: _printed("eq13")({**values, "L": discounted(values)})


def entries() -> Iterator[Entry]:
    # The series (26) is misprinted, so type I is the series as derived.
    rows: dict[str, tuple[Formula, Formula]] = {
        "mu-star": (_printed("eq29"), partial(evaluate, "normal-nu")),
        "keyfitz": (_printed("eq1"), partial(size, MODELS["keyfitz"])),
        "normal": (_eq13(_printed("eq18")), partial(size, MODELS["mitra-normal"])),
        "type3": (_eq13(_printed("gamma")), partial(size, MODELS["mitra-gamma"])),
        "type1": (_eq13(partial(evaluate, "beta-L-series")), partial(size, MODELS["mitra-beta"])),
        "trial": (_printed("trial"), partial(size, MODELS["mitra-beta"])),
    }
    for row, (formula, derived) in rows.items():
        for i, country in enumerate(tables.COUNTRIES):
            inputs = {name: column[i] for name, column in tables.INPUTS.items()}
            box = rounded_box(inputs, **tables.AGES)
            readings = [Reading(formula, box)]
            if row == "normal":
                readings.append(Reading(_eq13(_printed("eq20")), box, "by (20)"))
            table = "text" if row == "trial" else "table1"
            yield Entry(table, row, country, tables.ROWS[row][i], tuple(readings), derived)
