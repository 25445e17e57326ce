"""The momentum of observed populations.

As in Preston, Heuveline and Guillot (2001), an age group's births fall at its middle.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any, TypeVar

import numpy as np

from ..errors import InputError, PrecisionError
from ..formulas.floats import Array
from ..survival.life_tables import LifeTables
from .data import Case, Counts, Fertility, Indices, Member
from .formulas import classical, group_weights
from .results import MomentumRow, Pyramid, all_rounded

FIELDS = MomentumRow._fields[2:-1]
_NEWTON_STEPS = 60
_STATIONARY = 2e-10
"""Below this r, 1 - 1/NRR has fewer digits than the formula for r = 0."""
_BATCH = 256

_STABLE = ("stable_birth_rate", "keyfitz", "frauenthal", "mitra", "stable_part", "nonstable_part")
_WEIGHTED = ("frauenthal_observed", "preston_guillot")
_GROWTH = ("r", "mu", "stable_mean_age", *_STABLE, *_WEIGHTED)
_OBSERVED = ("total_population", "birth_rate", *_WEIGHTED, "nonstable_part")

Batch = TypeVar("Batch")


def momentum_rows(
    cases: Sequence[Case], e0: float | None = None, total: float | None = None
) -> tuple[MomentumRow, ...]:
    rows: dict[int, MomentumRow] = {}
    year_of = {
        period: str(period) if period else None for period in {case.period for case in cases}
    }
    for indices, found in measured(cases, e0, total):
        # The stable part is Keyfitz's momentum.
        decimals = {name: found.decimals(name) for name in FIELDS if name != "stable_part"}
        columns = [decimals.get(name) or decimals["keyfitz"] for name in FIELDS]
        locations = [cases[index].location for index in indices]
        years = [year_of[cases[index].period] for index in indices]
        nullable: list[Sequence[object]] = [*columns, locations, years]
        absent = [[x is None for x in column] for column in nullable]
        known: dict[tuple[bool, ...], Mapping[str, str]] = {}
        reasons = [
            known[pattern]
            if pattern in known
            else known.setdefault(pattern, found.reasons(row, pattern))
            for row, pattern in enumerate(zip(*absent, strict=True))
        ]
        cells = zip(locations, years, *columns, reasons, strict=True)
        rows.update(zip(indices, map(MomentumRow._make, cells), strict=True))
    return tuple(rows[index] for index in range(len(cases)))


def measured(
    cases: Sequence[Case], e0: float | None = None, total: float | None = None
) -> Iterator[tuple[list[int], Measures]]:
    """The cases that share their arrays, by index, and their measures."""
    alike: dict[tuple[object, ...], list[int]] = {}
    for index, case in enumerate(cases):
        members = case.life, case.fertility, case.women
        alike.setdefault(tuple(x and x.batch for x in members), []).append(index)
    parts = [x[i : i + _BATCH] for x in alike.values() for i in range(0, len(x), _BATCH)]
    for part in parts:
        with np.errstate(all="ignore"):
            found = Measures([cases[i] for i in part], e0, total)
        yield part, found


def pyramids(cases: Sequence[Case], total: float | None = None) -> Iterator[Pyramid]:
    """For each case that has a whole life table and a population of known size."""
    for location, period, life, _, women, *_ in cases:
        if not (life and women and (women.batch.is_whole or total)):
            continue
        if not np.isfinite(e0 := life.batch.e0[life.row]):
            continue
        edges, counts = women.batch.edges, women.batch.counts[women.row]
        cells = np.union1d(life.batch.edges, edges)
        with np.errstate(all="ignore"):
            lived, beyond = _split(life.batch, np.array([life.row]), cells)
        ends = np.cumsum(np.nan_to_num([0, *lived[0], *beyond]))
        before = ends[np.searchsorted(cells, edges)]
        if women.batch.is_whole:  # The open group is drawn over 15 years, or it would be a spike.
            before[-1], edges = ends[-1], np.append(edges[:-1], edges[-2] + 15)
        title = " ".join(str(name) for name in (location, period) if name)
        shares = counts / (total or counts.sum())
        yield Pyramid(title, edges.tolist(), shares.tolist(), (np.diff(before) / e0).tolist())


def _stacked(members: Sequence[Member[Batch] | None]) -> tuple[Batch | None, Indices]:
    first = members[0]
    return None if first is None else first.batch, np.array([x.row for x in members if x], np.intp)


class Measures:
    """`values` has an array for each field that the data give, with NaN where they do not."""

    def __init__(self, cases: Sequence[Case], e0: float | None, total: float | None) -> None:
        self.values: dict[str, Array] = {}
        self._lacks: list[tuple[Any, str, Sequence[str]]] = []
        self._count = len(cases)
        life, self._lives = _stacked([case.life for case in cases])
        births, self._mothers = _stacked([case.fertility for case in cases])
        women, self._women = _stacked([case.women for case in cases])
        for name in ("nrr", "e0"):
            self.values[name] = np.array([case.published.get(name, np.nan) for case in cases])
        self._srb = np.array([case.srb or np.nan for case in cases])
        self._given = {"srb", "total_population"}
        self._given |= set() if life and births else {"nrr"}
        self._given |= set() if life and e0 is None else {"e0"}
        here = "for this location and year"
        self._lack(not life, f"there is no life table {here}", "e0", "nrr", *_GROWTH)
        fertile = ("tfr", "srb", "nrr", "birth_rate", *_GROWTH)
        self._lack(not births, f"there is no fertility by age {here}", *fertile)
        self._lack(not women, f"there is no population by age {here}", *_OBSERVED)
        if life:
            self._mortality(life)
        if e0 is not None:
            self.values["e0"] = np.full(len(cases), e0)
        if women:
            self._size(women, total)
        if births:
            self._fertility(births, life, women)

    def decimals(self, name: str) -> list[Decimal | None]:
        if name not in self.values:
            return [None] * self._count
        values = self.values[name].tolist()
        if name in self._given:  # With no more digits than they came with.
            return [Decimal(f"{x:.10g}") if x == x else None for x in values]
        return all_rounded(values)

    def _lack(self, where: Any, reason: str, *fields: str) -> None:
        self._lacks.append((np.broadcast_to(where, self._count), reason, fields))

    def reasons(self, row: int, absent: Sequence[bool]) -> dict[str, str]:
        """`absent` goes with `FIELDS`, and then with the location and the year."""
        reasons: dict[str, str] = {}
        for name, is_absent in zip((*FIELDS, "location", "year"), absent, strict=True):
            causes = (why for where, why, fields in self._lacks if name in fields and where[row])
            default = "it is not finite for these data" if name in FIELDS else "the files name none"
            reasons |= {name: next(causes, default)} if is_absent else {}
        return reasons

    def _mortality(self, life: LifeTables) -> None:
        self.values["e0"] = e0 = life.e0[self._lives]
        first, last = life.edges[0], life.edges[-1]
        short = f"the life table covers only ages {first:g} to {last:g}"
        self._lack(first > 0, short, "preston_guillot", "nonstable_part")
        self._lack(np.isnan(e0), f"{short}; give --e0", "e0", *_WEIGHTED)
        self._lack(np.isnan(e0), f"{short}, and the stable population needs them all", *_STABLE)

    def _size(self, women: Counts, total: float | None) -> None:
        counted = women.counts[self._women].sum(axis=1)
        if total is not None and total < counted.max() * (1 - 1e-3):
            raise InputError(
                f"total-population is {total:g}, but the file counts {counted.max():g} in its unit"
            )
        if total is None and not women.is_whole:
            short = f"the population stops at age {women.edges[-1]:g}; give --total-population"
            self._lack(True, short, *_OBSERVED)
            counted = counted * np.nan
        self.values["total_population"] = counted if total is None else np.full_like(counted, total)

    def _fertility(self, births: Fertility, life: LifeTables | None, women: Counts | None) -> None:
        rates, values = births.rates[self._mothers], self.values
        self._lack(births.daughters, "the rates count daughters only", "tfr", "srb")
        if not births.daughters:
            values |= {"tfr": rates @ np.diff(births.edges), "srb": self._srb}
            rates = rates / (1 + self._srb[:, None])
        if life is None:
            self._lack(True, "there is no life table for this location and year", "birth_rate")
            return
        # Cells within which no schedule changes its group.
        every = np.union1d(births.edges, women.edges if women else [])
        edges = np.union1d(life.edges, every[every > life.edges[0]])
        if np.isnan(life.remaining[self._lives]).any():
            edges = edges[edges <= life.edges[-1]]
        else:
            edges = edges[edges <= max(life.edges[-1], births.edges[-1])]
        lived, beyond = _split(life, self._lives, edges)
        outside = (births.edges[:-1] < edges[0]) | (births.edges[1:] > edges[-1])
        uncovered = rates[:, outside].any(axis=1)
        cause = "the life table does not cover every age of childbearing"
        self._lack(uncovered, cause, "nrr", "birth_rate", *_GROWTH)
        rates = np.pad(rates, ((0, 0), (1, 1)))[
            :, np.searchsorted(births.edges, edges[:-1], "right")
        ]
        rates[uncovered] = np.nan
        end = max(np.flatnonzero((rates > 0).any(axis=0)), default=0) + 1
        maternity = (lived * rates)[:, :end]
        values["nrr"] = nrr = maternity.sum(axis=1)
        self._lack(nrr == 0, "no daughters are born", *_GROWTH)
        stable = self._stable(edges, lived, beyond, life.remaining[self._lives], maternity)
        if women and edges[0] == 0:
            self._observed(women, edges, lived, stable, rates[:, :end])
        elif women:
            self._lack(True, "the life table does not start at age 0", *_OBSERVED)

    def _stable(
        self, edges: Array, lived: Array, beyond: Array, remaining: Array, maternity: Array
    ) -> Array:
        """Returns the stable population's share of each cell."""
        values, end = self.values, maternity.shape[1]
        middles, nrr = (edges[1:] + edges[:-1]) / 2, values["nrr"]
        values["r"] = r = lotka(middles[:end], maternity)
        discount = np.exp(-r[:, None] * middles)
        discounted = maternity * discount[:, :end]
        values["mu"], self._weights = group_weights(edges[: end + 1], maternity)
        values["stable_mean_age"], self._stable_weights = group_weights(
            edges[: end + 1], discounted
        )
        oldest = beyond * np.exp(-r * (edges[-1] + remaining))
        b = 1 / ((lived * discount).sum(axis=1) + oldest) * (1 if edges[0] == 0 else np.nan)
        symbols = {"b": b, "e_0": values["e0"], "R_0": nrr, "r": r, "mu": values["mu"]}
        symbols |= {"nu": values["stable_mean_age"], "L": (discounted * discount[:, :end]).sum(1)}
        for name in ("keyfitz", "mitra"):
            limit = classical(f"{name}-stationary", **symbols)
            values[name] = np.where(abs(r) < _STATIONARY, limit, classical(name, **symbols))
        values |= {"stable_birth_rate": b, "frauenthal": classical("frauenthal", **symbols)}
        shares: Array = b[:, None] * lived * discount
        return shares

    def _observed(
        self, women: Counts, edges: Array, lived: Array, stable: Array, rates: Array
    ) -> None:
        values, end = self.values, rates.shape[1]
        if women.edges[-2 if women.is_whole else -1] < edges[end]:
            self._lack(True, "the population is not given at every age of childbearing", *_OBSERVED)
            return
        groups = np.searchsorted(women.edges, edges[:-1], "right") - 1
        starts = np.flatnonzero(np.diff(groups, prepend=-1))
        groups = groups[:end]
        shares = women.counts[self._women][:, groups] / values["total_population"][:, None]

        def over(reference: Array) -> Array:
            """Within a group, the women are spread as in the reference population."""
            ratio: Array = shares / np.add.reduceat(reference, starts, axis=1)[:, groups]
            return ratio

        stationary = over(lived)
        values["birth_rate"] = b = (stationary * lived[:, :end] * rates).sum(axis=1)
        values["frauenthal_observed"] = classical(
            "frauenthal", b=b, e_0=values["e0"], R_0=values["nrr"]
        )
        values["preston_guillot"] = values["e0"] * (stationary * self._weights).sum(axis=1)
        values["nonstable_part"] = (over(stable) * self._stable_weights).sum(axis=1)


def _split(life: LifeTables, rows: Indices, edges: Array) -> tuple[Array, Array]:
    """The years lived in finer cells, and beyond them. The hazard is constant in an interval."""
    remaining = life.remaining[rows, None]
    lived = np.hstack([life.lived[rows], life.alive[rows, -1:] * remaining])
    if len(edges) == len(life.edges):
        return lived[:, :-1], lived[:, -1]
    hazard = np.maximum(np.hstack([life.hazard[rows], 1 / remaining]), 1e-100)
    owner = np.searchsorted(life.edges, edges, "right") - 1
    into, hazard = edges - life.edges[owner], hazard[:, owner]
    share = np.exp(-hazard * into) * np.expm1(-hazard * np.diff(edges, append=np.inf))
    share /= np.expm1(-hazard * np.diff(life.edges, append=np.inf)[owner])
    cells = lived[:, owner] * share
    return cells[:, :-1], cells[:, -1]


def lotka(ages: Array, maternity: Array) -> Array:
    """Newton's method on the logarithm of Lotka's equation, which is convex and so converges."""
    fertile = (maternity > 0).any(axis=0)
    ages, maternity = ages[fertile], maternity[:, fertile]
    r = np.zeros(len(maternity))
    for _ in range(_NEWTON_STEPS):
        discounted = maternity * np.exp(-r[:, None] * ages)
        total = discounted.sum(axis=1)
        step = np.log(total) * total / (discounted @ ages)
        r += step
        if not (abs(step) > 1e-12).any():
            return r if fertile.any() else r * np.nan
    raise PrecisionError("Lotka's equation could not be solved")
