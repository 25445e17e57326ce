"""The age structure c(a, t) = g·l/D, integrated over age groups, with every digit certified."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from flint import arb

from ..enclosures.balls import precision
from ..enclosures.rounding import SPARE_BITS, bits_for, ladder, rounded
from ..engines.arb_engine import ArbEngine
from ..errors import InputError, Missing
from ..inputs import (
    DEFAULT_DIGITS,
    Number,
    Numbers,
    as_decimal,
    check_digits,
    check_points,
    check_reach,
    exact,
    exact_list,
)
from ..progress import Progress, counted
from .further_results import AgeGroup, Structure, StructureRow
from .model import PAPERS_MODEL, Model
from .point import exponent_at

WORKING_AGES = (15, 65)
MAX_TIMES = 5000
_GROUP_STARTS = range(0, 121, 5)
_RATIOS = (
    *("young_share", "working_share", "old_share"),
    *("young_dependency", "old_dependency", "total_dependency"),
)


def structure(
    k: Number,
    t: Numbers,
    model: Model = PAPERS_MODEL,
    working_ages: Sequence[Number] = WORKING_AGES,
    digits: int = DEFAULT_DIGITS,
    progress: Progress | None = None,
) -> Structure:
    digits, rate, times = check_digits(digits), exact(k, "k"), exact_list(t, "t")
    check_points(len(times), MAX_TIMES)
    check_reach([rate], times)
    first, last = _working_ages(working_ages, model.omega)
    shares = _Shares(model, first, last, digits)
    stationary = shares.settled(Fraction(0), Fraction(0))
    rows, groups = [], []
    for time in counted(times, progress):
        found, when = shares.settled(rate, time), as_decimal(time)
        own = {name: found[name] for name in _RATIOS}
        values, reasons = _apart(own | {f"stationary_{x}": stationary[x] for x in _RATIOS})
        rows.append(StructureRow(when, **values, certified=True, reasons=reasons))
        for group in shares.groups:
            values, reasons = _apart({"share": found[group], "stationary_share": stationary[group]})
            start, end = map(as_decimal, group)
            groups.append(AgeGroup(when, start, end, **values, reasons=reasons))
    ages = as_decimal(first), as_decimal(last)
    return Structure(model, digits, as_decimal(rate), ages, tuple(rows), tuple(groups))


def _working_ages(ages: object, omega: Fraction) -> tuple[Fraction, Fraction]:
    if not isinstance(ages, tuple | list) or len(ages) != 2:
        raise InputError("the working ages are a pair, such as (15, 65)")
    first, last = (exact(age, "a working age") for age in ages)
    if not 0 <= first < min(last, omega):
        raise InputError(
            f"the working ages must start from 0, below their end and below omega = "
            f"{as_decimal(omega)}, not run from {as_decimal(first)} to {as_decimal(last)}"
        )
    return first, last


def _apart(
    found: Mapping[str, Decimal | Missing],
) -> tuple[dict[str, Decimal | None], dict[str, str]]:
    values = {name: x if isinstance(x, Decimal) else None for name, x in found.items()}
    return values, {name: str(x) for name, x in found.items() if isinstance(x, Missing)}


class _Shares:
    """Each cell of age is integrated apart, so that a tiny share has all its digits too."""

    def __init__(self, model: Model, first: Fraction, last: Fraction, digits: int) -> None:
        self._model, self._digits, omega = model, digits, model.omega
        edges = [*(Fraction(age) for age in _GROUP_STARTS if age < omega), omega]
        self.groups = list(pairwise(edges))
        self._broad = list(pairwise((Fraction(0), first, min(last, omega), omega)))
        self._cells = list(pairwise(sorted({*edges, first, min(last, omega)})))
        self._engines: dict[int, list[ArbEngine]] = {}

    def settled(self, k: Fraction, t: Fraction) -> dict[object, Decimal | Missing]:
        """By the name of a ratio, or by the ages of a group."""
        found: dict[object, Decimal | Missing] = {}
        for bits in ladder(bits_for(self._digits) + SPARE_BITS):
            balls = self._enclosed(k, t, bits)
            for name in balls.keys() - found.keys():
                try:
                    if (value := rounded(balls[name], self._digits)) is not None:
                        found[name] = value
                except Missing as reason:
                    found[name] = reason
            if len(found) == len(balls):
                break
        unsettled = Missing("its digits cannot be found, as next to nobody is of those ages")
        return dict.fromkeys(balls, unsettled) | found

    def _enclosed(self, k: Fraction, t: Fraction, bits: int) -> dict[object, arb]:
        if bits not in self._engines:
            # With mu = 0, an engine's range of the old is the whole of its schedule.
            survival = self._model.survival
            parts = (replace(survival, pieces=tuple(survival.between(*x))) for x in self._cells)
            self._engines[bits] = [ArbEngine(Fraction(0), part, bits) for part in parts]
        engines = self._engines[bits]
        with precision(engines[0].working_bits):
            exponent = exponent_at(self._model, k, t)
            weights = [engine.moments(exponent, 1).old[0] for engine in engines]

            def between(start: Fraction, end: Fraction) -> arb:
                cells = zip(self._cells, weights, strict=True)
                return sum((x for (age, _), x in cells if start <= age < end), arb(0))

            young, working, old = (between(*ages) for ages in self._broad)
            everyone = young + working + old
            ratios = [x / everyone for x in (young, working, old)]
            ratios += [x / working for x in (young, old, young + old)]
            found: dict[object, arb] = dict(zip(_RATIOS, ratios, strict=True))
            return found | {ages: between(*ages) / everyone for ages in self.groups}
