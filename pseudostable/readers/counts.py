"""Checking counts by age, and making rates of deaths and births."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pseudostable.numerics.formulas.floats import Array
from pseudostable.numerics.populations.data import Counts, Member, Period
from pseudostable.numerics.survival.life_tables import OLD

from .ages import Ages
from .choosing import Long
from .mortality import OLDEST_OLD
from .options import Reading
from .stacks import Entry, Stack
from .titles import scale_in

_STRAY = 0.005
"""The share of births that may be to mothers of ages whose women are not given."""


def counts(stack: Stack, reading: Reading) -> list[Entry]:
    edges, last, ((role, values),) = stack.edges, stack.ages.last, stack.raw.items()
    starts = edges[:-1]
    missing = np.isnan(values)
    at_the_end = np.logical_and.accumulate(missing[:, ::-1], axis=1)[:, ::-1]
    barren = (edges[1:] <= 15) | (starts >= 50)
    may_lack = barren if role == "births" else at_the_end & (starts > OLDEST_OLD)
    stack.refuse(missing & ~may_lack, role, "is missing; fill it in")
    values = np.nan_to_num(values, posinf=0)
    totals = values.sum(axis=1, keepdims=True)
    stack.refuse(totals == 0, role, "starts a count of nobody")
    is_whole = last == "open" or starts[-1] >= (OLD if last == "unsaid" else 95)
    notes = [f"the population is column {stack.long.name(role)}."]
    if is_whole and last != "open":
        notes.append(f"the population's last group, from age {starts[-1]:g}, holds all the oldest.")
    if missing.any():
        notes.append("a missing population at the oldest ages is 0.")
    is_unit = any(np.allclose(totals, whole, rtol=1e-3) for whole in (1, 100))
    if is_unit or "%" in stack.long.first.column.unknown:
        notes.append("the population is in shares, so its total is no number of people.")
    return stack.entries(Counts(edges, values, is_whole), notes)


def as_population(people: Sequence[Entry], has_fertility: bool) -> Iterator[Entry]:
    """Beside fertility, the women of its ages alone are its denominator, and no population."""
    longs = {long: replace(long, quantity="population") for long in {x.long for x in people}}
    for entry in people:
        long, value = entry.long, entry.value
        if isinstance(value, Member) and (start := value.batch.edges[0]) > 0:
            if has_fertility and start >= 10:
                long.first.leave_out("it has only the ages of childbearing")
                continue
            entry = entry.refused(
                f"population starts at age {start:g}, but the girls from age 0 are needed; "
                f"add the rows, or give {long.flag(long.quantity)}"
            )
        yield entry if long.quantity == "population" else entry._replace(long=longs[long])


def as_rates(events: Sequence[Entry], people: Sequence[Entry], reading: Reading) -> Iterator[Stack]:
    """Each count of deaths or births over the people of its location and year, if there are any."""
    sex = "female" if events[0].long.quantity == "births" else events[0].long.sex
    shelves: dict[Period | None, dict[str | None, Entry]] = {}
    for entry in sorted(people, key=lambda x: (x.long.quantity != "exposure", x.long.sex is None)):
        if entry.long.sex in (sex, None) or sex is None:
            shelves.setdefault(entry.key[1], {}).setdefault(entry.location, entry)
    alike: dict[object, list[tuple[Entry, Entry]]] = {}
    for entry in events:
        shelf = shelves.get(entry.key[1]) or shelves.get(None, {})
        if entry.key[1] is None and len(shelves) == 1:
            (shelf,) = shelves.values()
        partner = shelf.get(entry.location) or shelf.get(None)
        if len(shelf) == 1 and (entry.key[0] is None or reading.same_location):
            (partner,) = shelf.values()
        if partner:
            key = entry.key[0] or partner.key[0], entry.key[1] or partner.key[1]
            kind = tuple(getattr(x.value, "batch", x) for x in (entry, partner))
            alike.setdefault(kind, []).append((entry._replace(key=key), partner))
    for pairs in alike.values():
        stack = _divided(*zip(*pairs, strict=True))
        _require_one_year(stack, reading)
        yield stack


def _require_one_year(stack: Stack, reading: Reading) -> None:
    """Over a population, the events of several years may be their sum or a year's mean."""
    long, periods = stack.long, [key[1] for key in stack.keys]
    is_settled = reading.mortality_per if long.quantity == "mortality" else reading.fertility_per
    if long.over and long.over.quantity == "population" and not is_settled:
        years = [x.last - x.start + 1 if x else 1 for x in periods]
        flag = f"--{long.quantity}-per"
        stack.refuse(
            np.greater(years, 1),
            next(iter(long.strands)),
            lambda i: (
                f"is for {periods[i]}; give {flag} {years[i]} if the counts are summed "
                f"over those years, or {flag} 1 if they are a year's"
            ),
        )


def _divided(events: Sequence[Entry], people: Sequence[Entry]) -> Stack:
    """In the age groups that the two have in common."""
    own, over = events[0].long, people[0].long
    if are_deaths := own.quantity == "deaths":
        long = Long("mortality", own.table, {"mx": own.first}, own.sex or over.sex, over)
    else:
        long = Long("fertility", own.table, {"asfr": own.first}, own.sex, over)
    if not (problem := events[0].problem or people[0].problem):
        top, bottom = _stacked(events, are_deaths), _stacked(people, are_deaths)
        edges = np.intersect1d(top.edges, bottom.edges)
        happened, exposed = _regrouped(top, edges), _regrouped(bottom, edges)
        lost = happened.sum(axis=1) < (1 - _STRAY) * top.counts.sum(axis=1)
        if len(edges) >= 4 and (are_deaths or not lost.any()):
            last = "open" if edges[-1] == np.inf else "closed"
            edges[-1] = 2 * edges[-2] - edges[-3] if last == "open" else edges[-1]
            rates = {next(iter(long.strands)): np.where(exposed > 0, happened / exposed, np.nan)}
            rows = np.broadcast_to([[entry.row] for entry in events], exposed.shape)
            return Stack(long, [x.key for x in events], Ages((*edges.tolist(),), last), rows, rates)
        problem = f"{events[0].place}: its age groups do not match those of {people[0].place}"
        problem += "; regroup one"
    refusals = {x.key: Entry(x.key, long, x.row, None, problem) for x in events}
    return Stack(long, [], Ages((), ""), np.empty(0, int), {}, refusals)


def _stacked(entries: Sequence[Entry], is_unbounded: bool) -> Counts:
    """In people. For mortality, an open group has no end to share."""
    members = [entry.value for entry in entries if isinstance(entry.value, Member)]
    batch, long = members[0].batch, entries[0].long
    edges = np.append(batch.edges[:-1], np.inf) if is_unbounded and batch.is_whole else batch.edges
    scale = scale_in([long.first.column.words, *long.table.titles])
    return Counts(edges, scale * batch.counts[[x.row for x in members]], batch.is_whole)


def _regrouped(batch: Counts, edges: Array) -> Array:
    places = np.searchsorted(batch.edges, edges)
    if len(places) < 2:
        return batch.counts[:, :0]
    return np.add.reduceat(batch.counts[:, : places[-1]], places[:-1], axis=1)
