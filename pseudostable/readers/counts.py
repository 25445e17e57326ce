"""Checking populations by age."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from pseudostable.numerics.populations.data import Counts
from pseudostable.numerics.survival.life_tables import OLD

from .mortality import OLDEST_OLD
from .options import Reading
from .stacks import Entry, Stack

_ROLE = "population"


def population(stack: Stack, reading: Reading) -> Iterator[Entry]:
    counts, starts, last = stack.values(_ROLE), stack.starts, stack.ages.last
    if starts[0] > 0:
        cause = "is the first, but the girls from age 0 are needed; add the rows"
        stack.refuse_all(_ROLE, f"{cause}, or give --column NAME=ignore")
    missing = np.isnan(counts)
    at_the_end = np.logical_and.accumulate(missing[:, ::-1], axis=1)[:, ::-1]
    stack.refuse(missing & ~(at_the_end & (starts > OLDEST_OLD)), _ROLE, "is missing; fill it in")
    counts = np.nan_to_num(counts, posinf=0)
    stack.refuse(counts.sum(axis=1, keepdims=True) == 0, _ROLE, "starts a population of nobody")
    is_whole = last == "open" or starts[-1] >= (OLD if last == "unsaid" else 95)
    notes = [f"the population is column {stack.long.fields[_ROLE].name}."]
    if is_whole and last != "open":
        notes.append(f"the population's last group, from age {starts[-1]:g}, holds all the oldest.")
    if missing.any():
        notes.append("a missing population at the oldest ages is 0.")
    chosen = stack.sound(np.ones(len(counts), bool))
    batch = Counts(np.array(stack.ages.edges), counts[chosen], is_whole)
    yield from stack.entries(chosen, batch, notes)
    yield from stack.refusals()
