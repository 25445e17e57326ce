"""Checking counts by age, and making rates of deaths and births."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pseudostable.numerics.formulas.floats import Array
from pseudostable.numerics.populations.data import Counts, Member, Period
from pseudostable.numerics.survival.life_tables import OLD

from .ages import Ages
from .choosing import Long
from .labels import place_key
from .mortality import OLDEST_OLD
from .options import Reading
from .stacks import Entry, Stack
from .vocabulary import scale_in

_STRAY = 0.005
"""The share of births that may be to mothers of ages whose women are not given."""


def counts(stack: Stack, reading: Reading) -> Iterator[Entry]:
    role, edges, last = stack.long.quantity, np.array(stack.ages.edges), stack.ages.last
    values, starts = stack.values(role), stack.starts
    missing = np.isnan(values)
    at_the_end = np.logical_and.accumulate(missing[:, ::-1], axis=1)[:, ::-1]
    may_lack = (
        (edges[1:] <= 15) | (starts >= 50)
        if role == "births"
        else at_the_end & (starts > OLDEST_OLD)
    )
    stack.refuse(missing & ~may_lack, role, "is missing; fill it in")
    values = np.nan_to_num(values, posinf=0)
    totals = values.sum(axis=1, keepdims=True)
    stack.refuse(totals == 0, role, "starts a count of nobody")
    is_whole = last == "open" or starts[-1] >= (OLD if last == "unsaid" else 95)
    column = stack.long.fields[role]
    notes = [f"the population is column {stack.long.name(role)}."]
    if is_whole and last != "open":
        notes.append(f"the population's last group, from age {starts[-1]:g}, holds all the oldest.")
    if missing.any():
        notes.append("a missing population at the oldest ages is 0.")
    if "%" in column.unknown or any(np.allclose(totals, x, rtol=1e-3) for x in (1, 100)):
        notes.append("the population is in shares, so its total is no number of people.")
    chosen = stack.sound(np.ones(len(values), bool))
    yield from stack.entries(chosen, Counts(edges, values[chosen], is_whole), notes)
    yield from stack.refusals()


def as_population(people: Sequence[Entry], has_fertility: bool) -> Iterator[Entry]:
    """Beside fertility, the women of its ages alone are its denominator, and no population."""
    longs = {long: replace(long, quantity="population") for long in {x.long for x in people}}
    for entry in people:
        long, value = entry.long, entry.value
        if isinstance(value, Member) and (start := value.batch.edges[0]) > 0:
            if has_fertility and start >= 10:
                long.first.leave_out("it has only the ages of childbearing")
                continue
            problem = (
                f"{entry.place}: population starts at age {start:g}, but the girls from age 0 are "
                f"needed; add the rows, or give {long.flag(long.quantity, 'ignore')}"
            )
            entry = entry._replace(value=None, problem=problem)
        yield entry if long.quantity == "population" else entry._replace(long=longs[long])


def as_rates(
    events: Sequence[Entry], people: Sequence[Entry], reading: Reading
) -> Iterator[Stack | Entry]:
    """Each count of deaths or births over the people of its location and year, if there are any."""
    sex = "female" if events[0].long.quantity == "births" else events[0].long.sex
    shelves: dict[Period | None, dict[str | None, Entry]] = {}
    for entry in sorted(people, key=lambda x: (x.long.quantity != "exposure", x.long.sex is None)):
        if entry.long.sex in (sex, None) or sex is None:
            shelves.setdefault(entry.key[1], {}).setdefault(_place(entry), entry)
    alike: dict[tuple[object, ...], list[tuple[Entry, Entry]]] = {}
    for entry in events:
        shelf = shelves.get(entry.key[1]) or shelves.get(None, {})
        if entry.key[1] is None and len(shelves) == 1:
            (shelf,) = shelves.values()
        partner = shelf.get(_place(entry)) or shelf.get(None)
        if len(shelf) == 1 and (entry.key[0] is None or reading.same_location):
            (partner,) = shelf.values()
        if partner is None:
            continue
        entry = entry._replace(key=(entry.key[0] or partner.key[0], entry.key[1] or partner.key[1]))
        if isinstance(entry.value, Member) and isinstance(partner.value, Member):
            alike.setdefault((entry.value.batch, partner.value.batch), []).append((entry, partner))
        else:
            long = _of_rates(entry.long, partner.long, np.empty((0, 0)), [])
            yield Entry(entry.key, long, entry.line, None, entry.problem or partner.problem)
    for pairs in alike.values():
        yield from _divided(*zip(*pairs, strict=True))


def _place(entry: Entry) -> str | None:
    return entry.key[0] and place_key(entry.key[0])


def _divided(events: Sequence[Entry], people: Sequence[Entry]) -> Iterator[Stack | Entry]:
    """In the age groups that the two have in common."""
    top, bottom = _stacked(events), _stacked(people)
    is_open = top.is_whole and bottom.is_whole and events[0].long.quantity == "deaths"
    if events[0].long.quantity == "deaths":  # An open group has no end to share.
        top, bottom = (
            replace(x, edges=np.append(x.edges[:-1], np.inf)) if x.is_whole else x
            for x in (top, bottom)
        )
    edges = np.intersect1d(top.edges, bottom.edges)
    happened, exposed = (_regrouped(x, edges) for x in (top, bottom))
    rates = np.where(exposed > 0, happened / exposed, np.nan)
    long = _of_rates(events[0].long, people[0].long, rates, [entry.line for entry in events])
    lost = happened.sum(axis=1) < (1 - _STRAY) * top.counts.sum(axis=1)
    if len(edges) < 4 or (long.quantity == "fertility" and lost.any()):
        problem = f"{events[0].place}: its age groups do not match those of {people[0].place}"
        yield from (Entry(x.key, long, x.line, None, f"{problem}; regroup one") for x in events)
        return
    edges[-1] = 2 * edges[-2] - edges[-3] if is_open else edges[-1]
    ages = Ages(tuple(edges.tolist()), "open" if is_open else "closed")
    yield Stack(long, [x.key for x in events], ages, np.arange(rates.size).reshape(rates.shape))


def _stacked(entries: Sequence[Entry]) -> Counts:
    members = [entry.value for entry in entries if isinstance(entry.value, Member)]
    batch: Counts = members[0].batch
    long = entries[0].long
    scale = scale_in([long.first.column.words, *long.titles])
    return replace(batch, counts=scale * batch.counts[[member.row for member in members]])


def _regrouped(batch: Counts, edges: Array) -> Array:
    places = np.searchsorted(batch.edges, edges)
    if len(places) < 2:
        return batch.counts[:, :0]
    return np.add.reduceat(batch.counts[:, : places[-1]], places[:-1], axis=1)


def _of_rates(events: Long, people: Long, rates: Array, lines: list[int]) -> Long:
    quantity, role = ("mortality", "mx") if "deaths" in events.values else ("fertility", "asfr")
    return replace(
        events,
        quantity=quantity,
        strands={role: events.first},
        values={role: rates.ravel()},
        lines=np.repeat(lines, rates.shape[1]),
        sex=events.sex if quantity == "fertility" else events.sex or people.sex,
        over=people,
    )
