"""A population whose measures are known in closed form, for writing in each layout."""

from itertools import pairwise
from math import exp

import pytest

from pseudostable import momentum

FEMALE, MALE = 0.04, 0.05
"""Constant death rates, so that e0 is 25 and 20."""
RATE = 0.3
"""Births of both sexes a woman-year, from age 20 to 35."""
E0 = 1 / FEMALE
NRR = RATE / 2.05 * (exp(-20 * FEMALE) - exp(-35 * FEMALE)) / FEMALE
SINGLE = list(range(101))
FIVES = list(range(0, 101, 5))
ABRIDGED = [0, 1, *FIVES[1:]]


def columns(ages=SINGLE, hazard=FEMALE, radix=100_000):
    """The last age is open. The population is the stationary one."""
    alive = [exp(-hazard * age) for age in ages]
    following = [*alive[1:], 0]
    lived = [radix * (a - b) / hazard for a, b in zip(alive, following, strict=True)]
    return {
        "age": list(ages),
        "mx": [hazard] * len(ages),
        "qx": [1 - b / a for a, b in zip(alive, following, strict=True)],
        "px": [b / a for a, b in zip(alive, following, strict=True)],
        "lx": [radix * a for a in alive],
        "Lx": lived,
        "ex": [1 / hazard] * len(ages),
        "asfr": [RATE * (20 <= age < 35) for age in ages],
        "population": lived,
    }


def labels(ages):
    ends = pairwise(ages)
    return [str(a) if b == a + 1 else f"{a}-{b - 1}" for a, b in ends] + [f"{ages[-1]}+"]


def rows(names="age mx asfr population", ages=SINGLE, hazard=FEMALE, before=()):
    table = columns(ages, hazard) | {"label": labels(ages)}
    cells = zip(*(table[name] for name in names.split()), strict=True)
    return [[*before, *(f"{x:.9g}" if isinstance(x, float) else x for x in row)] for row in cells]


def text(*lines, separator=","):
    joined = (x if isinstance(x, str) else separator.join(map(str, x)) for x in lines)
    return "\n".join(joined) + "\n"


def plain(names="age mx asfr population", ages=SINGLE, separator=","):
    return text(names.replace("label", "age").split(), *rows(names, ages), separator=separator)


def assert_known(row, *fields):
    known = {"e0": E0, "nrr": NRR, "preston_guillot": 1}
    for field in fields or known:
        assert float(getattr(row, field)) == pytest.approx(known[field], rel=2e-7), field


def only_row(*files, **options):
    (row,) = momentum(list(files), **options).rows
    return row
