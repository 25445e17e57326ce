"""Checking mortality schedules, finding where each one ends, and making life tables of them."""

from collections.abc import Iterator

import numpy as np

from pseudostable.numerics.formulas.floats import Array
from pseudostable.numerics.populations.data import Indices
from pseudostable.numerics.survival.life_tables import (
    OLD,
    Ending,
    LifeTables,
    accumulated,
    extrapolated,
    life_tables,
)

from .coded import Mask
from .numbers import last_place
from .options import MORTALITY, Reading
from .stacks import Entry, Stack
from .vocabulary import units_in
from .words import folded

OLDEST_OLD = 80
"""From here on a missing value or a final zero ends the table."""
_SURVIVORS_APART = 0.03
_YEARS_APART = 1.0
_NEGLIGIBLE = 0.02
_NO_HOLES_BELOW = 90
_LONGEST = 250
_ROUNDED = 3e-4


def mortality(stack: Stack, reading: Reading) -> Iterator[Entry]:
    raw, roles = stack.raw, [role for role in MORTALITY if role in stack.raw]
    if roles and stack.edges[0] > 0:  # Only what is counted from birth is of use.
        roles = ["nLx"] if "nLx" in raw else ["lx"] if "lx" in raw and reading.radix else []
        flag = "give --radix" if "lx" in raw else "give nLx"
        cause = f"is the first, but survival from age 0 is needed; add the rows, or {flag}"
        stack.refuse(not roles, next(iter(raw)), cause)
        raw = {role: raw[role] for role in roles}
    present = sum(~np.isnan(raw[role]).all(axis=1) << i for i, role in enumerate(roles))
    for mask in set(np.ravel(present).tolist()) - {0}:
        own = stack.part(np.equal(present, mask))
        used = [role for i, role in enumerate(roles) if mask >> i & 1]
        own.raw = {role: own.raw[role] for role in (*used, "ex") if role in raw}
        yield from _Tables(own, reading).entries()


class _Tables:
    """The schedules of a stack that have the same columns."""

    def __init__(self, stack: Stack, reading: Reading) -> None:
        self._stack, self._reading, self._refuse = stack, reading, stack.refuse
        self._raw, self._basis, self._edges = stack.raw, next(iter(stack.raw)), stack.edges
        self._per = {role: self._unit(role) for role in self._raw if role in ("qx", "px", "mx")}
        self._radix = self._find_radix()
        self._columns = {
            role: x / (self._radix[:, None] if role in ("lx", "nLx") else self._per.get(role, 1))
            for role, x in self._raw.items()
        }
        for role in set(self._raw) - {"ex"}:
            stack.long.record_unit(role, self._per.get(role) or float(self._radix[0]))

    def _drop(self, role: str) -> str:
        return f"correct it, or give {self._stack.long.flag(role)}"

    def _other_unit(self, role: str) -> str:
        is_larger = (self._raw[role][:, self._edges[:-1] < OLDEST_OLD] > 1000).any()
        unit = 100_000 if is_larger else 1000
        return f"correct it, or give --mortality-per {unit} if that is the unit"

    def _unit(self, role: str) -> float:
        long = self._stack.long
        if self._reading.mortality_per or long.over:
            return self._reading.mortality_per or 1.0
        units = units_in([(column := long.strands[role].column).name])
        # A unit further off may be that of another column, as in "survivors per 100,000".
        values = self._raw[role][:, self._edges[:-1] < OLDEST_OLD]
        if not units and (values > 1).sum() > max(1, 0.05 * (values > 0).sum()):
            units = units_in((column.words, *(x.replace("%", "") for x in long.table.titles)))
            cause = "is under a title with several units; give --mortality-per"
            self._refuse(len(units) > 1, role, cause)
        return max(units, default=1.0)

    def _find_radix(self) -> Array:
        raw = self._raw
        if "lx" in raw and self._edges[0] == 0:
            self._refuse(raw["lx"][:, 0] == 0, "lx", "must be the number born; correct it")
            return raw["lx"][:, 0]
        if self._reading.radix or "nLx" not in raw:
            return np.full(len(self._stack.keys), self._reading.radix or 1.0)
        alive = raw["nLx"][:, 0] / (self._edges[1] - self._edges[0])
        radix: Array = 10 ** np.ceil(np.log10(alive / (1 + _ROUNDED)))
        unclear = (alive == 0) | (alive / radix <= (0.55 if self._edges[0] == 0 else 0.3))
        self._refuse(unclear, "nLx", "fits no radix that is a power of 10; give --radix")
        return radix

    def entries(self) -> Iterator[Entry]:
        self._check_values()
        counts, endings = self._ends()
        self._refuse(counts < 3, self._basis, "starts a table of under 3 usable ages")
        sound, per = self._stack.sound, self._per.get(self._basis, 1.0)
        per = self._reading.radix or per if self._edges[0] else per
        for count, ending in sorted({*zip(counts[sound], endings[sound], strict=True)}):
            own = self._stack.part(chosen := sound & (counts == count) & (endings == ending))
            rows = slice(None) if chosen.all() else chosen
            columns = {role: values[rows, :count] for role, values in self._columns.items()}
            given = own.raw[self._basis]
            tables = life_tables(self._edges[: count + 1], columns, self._basis, ending, given, per)
            doubts = self._doubt_the_end(tables) if ending == "open" else []
            self._compare(own, columns, tables)
            yield from own.entries(tables, self._notes(chosen, tables, ending) + doubts)

    def _check_values(self) -> None:
        columns, starts = self._columns, self._edges[:-1]
        for role in ("qx", "px"):
            if role in columns:
                cause = f"is a probability above 1; {self._other_unit(role)}"
                self._refuse(columns[role] > 1, role, cause)
        if "px" in columns:
            self._check_px_is_not_lx()
        if "mx" in columns:
            # Percentages stay under 1 until about age 60, and only then show what they are.
            ages = [starts == 0, starts < 60, starts < OLDEST_OLD]
            highest = np.select(ages, [3, 1, 1.5], np.inf)
            cause = f"is no death rate at that age; {self._other_unit('mx')}"
            self._refuse(columns["mx"] > highest, "mx", cause)
        for role, slack in (("lx", 1e-12), ("nLx", _ROUNDED)):
            if role in columns:
                alive = columns[role] / (np.diff(self._edges) if role == "nLx" else 1)
                before = np.hstack([np.ones((len(alive), 1)), alive[:, :-1]])
                rises = alive > before + slack
                if role == "nLx":  # The open group holds all later years.
                    rises[:, -1] &= self._stack.ages.last != "open" and starts[-1] < OLD
                self._refuse(rises, role, f"makes the survivors rise; {self._drop(role)}")

    def _check_px_is_not_lx(self) -> None:
        """In words, a "survival probability" may be counted from birth."""
        column, values = self._stack.long.strands["px"].column, self._columns["px"]
        if not column.forced and "surv" in folded(column.words):
            from_birth = (values[:, 0] == 1) & ~(np.diff(values) > 0).any(axis=1)
            flags = " or ".join(map(column.flag, ("lx", "px")))
            cause = f"only falls from 1, as survival from birth does; give {flags}"
            self._refuse(from_birth, "px", cause)

    def _ends(self) -> tuple[Indices, np.ndarray]:
        """How many rows of each schedule are used, and what the last of them is."""
        basis, starts, label = self._basis, self._edges[:-1], self._stack.ages.last
        values, size = self._columns[basis], len(starts)
        missing = np.isnan(values)
        if label != "closed" and basis in ("qx", "px") and (label == "open" or starts[-1] >= OLD):
            missing[:, -1] = False  # Nothing is lost: it would be 1 or 0.
        # Rows up to the one in which the last person dies.
        gone = values == {"qx": 1, "mx": np.inf}.get(basis, 0)
        alive = np.where(gone.any(axis=1), gone.argmax(axis=1) + (basis in ("qx", "px")), size + 1)
        used = np.arange(size) < alive[:, None]
        for role, column in self._columns.items():
            if role != "ex":
                wrong = np.isnan(column[:, starts < OLDEST_OLD]) & used[:, starts < OLDEST_OLD]
                wrong[:, size - 1 :] &= label != "open"
                self._refuse(wrong, role, "is missing; fill it in")
        later = np.logical_or.accumulate((values > 0)[:, ::-1], axis=1)[:, ::-1]
        young = starts < _NO_HOLES_BELOW
        self._refuse(missing & used & later & young, basis, "is missing; fill it in")
        if basis in ("qx", "px"):
            goes_on = (~used & (values > 0) & (values < 1)).any(axis=1, keepdims=True)
            cause = "leaves nobody for the later ages; correct it"
            self._refuse(gone & goes_on & young, basis, cause)
        known = np.where(missing.any(axis=1), missing.argmax(axis=1), size)
        if basis in ("qx", "px", "mx"):
            empty = (values == (basis == "px")) & (starts >= OLDEST_OLD)
            kept = ~empty & (np.arange(size) < known[:, None])
            known = np.where(kept.any(axis=1), size - kept[:, ::-1].argmax(axis=1), 0)
        counts = np.minimum(alive, known)
        whole = counts == size
        is_open = whole & (label == "open")
        if basis in ("qx", "px"):
            is_open |= whole & ((alive == size) | np.isnan(values[:, -1]))
            is_open &= (label != "closed") | (starts[-1] >= OLD)
        elif basis == "lx":
            is_open |= starts[counts - 1] >= OLD
        else:
            is_open |= whole & (label == "unsaid" and starts[-1] >= OLD)
        extinct = (alive <= known) & ~(whole & is_open)
        if basis == "nLx":
            is_open, extinct = is_open | extinct, np.zeros_like(extinct)
        if "ex" in self._columns:
            is_open |= whole & (starts[-1] >= OLD) & (self._columns["ex"][:, -1] > 0)
        return counts, np.select([extinct, is_open], ["extinct", "open"], "closed")

    def _doubt_the_end(self, tables: LifeTables) -> list[str]:
        """A table that was cut short looks like one whose last group is open."""
        label = self._stack.ages.last
        if label == "open" or self._basis in ("qx", "px") or "ex" in self._raw:
            return []
        trend = extrapolated(tables.edges, tables.hazard, tables.alive)
        at_stake = tables.alive[:, -1] * abs(tables.remaining - trend)
        # The rate of an open group is well above that of the single year before it.
        is_one_year = (tables.remaining * tables.hazard[:, -1] > 0.8) | (tables.remaining < 1)
        is_one_year &= tables.edges[-1] - tables.edges[-2] <= 1
        cut = (is_one_year | (label == "closed")) & (at_stake > _NEGLIGIBLE)
        tables.remaining[at_stake > 2 * _YEARS_APART] = np.nan
        tables.remaining[cut] = trend[cut]
        note = "a last row that only continues the ages before is no open group, and a Gompertz"
        return [f"{note} line closes that table."] if cut.any() else []

    def _compare(self, stack: Stack, columns: dict[str, Array], tables: LifeTables) -> None:
        """Columns that say the same thing must agree, or one of them is not what it seems."""
        widths, refuse, drop = np.diff(tables.edges), stack.refuse, self._drop
        for role in (role for role in MORTALITY if role in columns and role != self._basis):
            if role == "nLx":
                mean = columns[role][:, : len(widths)] / widths
                gap = np.maximum(mean - tables.alive[:, :-1], tables.alive[:, 1:] - mean)
            elif role == "lx":
                gap = abs(columns[role][:, : len(widths)] - tables.alive[:, :-1])
            else:
                total = accumulated(tables.edges, role, columns[role])
                gap = abs(np.exp(-np.cumsum(total, axis=1)) - tables.alive[:, 1:])
            refuse(gap > _SURVIVORS_APART, role, f"does not agree with {self._basis}; {drop(role)}")
            if role in ("lx", "mx") and self._basis != "nLx":
                cause = f"does not agree with {self._basis} on who dies before the next age"
                wrong = self._steps_apart(role, columns[role], tables)
                refuse(wrong, role, f"{cause}; add any lost row, {drop(role)}")
        if "ex" in columns:
            wrong = abs(columns["ex"][:, 0] - tables.e0) > _YEARS_APART
            refuse(wrong, "ex", f"is not what {self._basis} gives; {drop('ex')}")
        cause = f"starts a table with a life expectancy above {_LONGEST}; check --mortality-per"
        refuse(tables.e0 > _LONGEST, self._basis, cause)
        if self._stack.long.is_in_doubt:
            old = (tables.edges[:-1] >= 70) & (tables.edges[:-1] < 90)
            usual = (tables.e0 > 15) & (tables.e0 < 95) & (tables.hazard[:, old] > 0.02).any(axis=1)
            refuse(~usual, self._basis, "starts no life table of people")

    def _steps_apart(self, role: str, values: Array, tables: LifeTables) -> np.ndarray:
        """Age by age, beyond rounding. A lost row shifts the survivors too little to be seen."""
        widths = np.diff(tables.edges)
        count = int(np.searchsorted(tables.edges[1:], 60, "right"))
        own = accumulated(tables.edges, role, values)[:, :count]
        basis = (tables.hazard * widths)[:, :count]
        gap = abs(own - basis) - (0.05 if role == "lx" else 0.3) * basis - 1e-4
        for name in (role, self._basis) if (gap > 0).any() else ():
            unit = last_place(self._raw[name]) / self._per.get(name, np.nanmin(self._radix))
            gap -= (
                2 * unit * (widths[:count] if name == "mx" else 1 / tables.alive[:, 1 : count + 1])
            )
        wrong: np.ndarray = gap > 0
        return wrong

    def _notes(self, chosen: Mask, tables: LifeTables, ending: Ending) -> list[str]:
        long, basis, edge = self._stack.long, self._basis, f"{tables.edges[-1]:g}"
        unit = "" if self._per.get(basis, 1) == 1 else f", per {self._per[basis]:,g}"
        lived = "by the usual separation factors"
        if own := [role for role in ("nLx", "mx") if role in self._raw]:
            lived = f"from {own[0]}"
        notes = [f"mortality is {basis} (column {long.name(basis)}{unit}); years lived {lived}."]
        if "nLx" in self._raw and "lx" not in self._raw:
            radices = ", ".join(f"{radix:,g}" for radix in np.unique(self._radix[chosen]))
            notes.append(f"the radix of nLx is {radices} (--radix).")
        sources = {"nLx": "its nLx", "ex": "its ex", "mx": "1/mx"}
        stated = [words for role, words in sources.items() if role in self._raw]
        if np.isnan(tables.remaining).all():
            closing = f"the life table stops at age {edge}, and is not closed"
        elif ending != "closed" and stated:
            closing = f"the last age group, {edge}+, is closed with {stated[0]}"
        elif ending == "extinct":
            closing = f"all who reach age {edge} die by {tables.limit:g}"
        else:
            closing = f"ages {edge}+ are closed with a Gompertz line through the ages before"
        if ending == "closed" and basis == "lx":
            closing += "; its last group has the hazard of the one before"
        return [*notes, closing + "."]
