"""Checking fertility schedules, and settling their unit and whose births they count."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from pseudostable.numerics.formulas.floats import Array
from pseudostable.numerics.populations.data import Fertility

from .options import Reading
from .stacks import Entry, Stack
from .vocabulary import meaning, per_in, says_daughters, units_in

_MOST_CHILDREN = 25
_FEWEST_CHILDREN = 0.1
_UNIT = "give --fertility-per 1 or --fertility-per 1000"


def fertility(stack: Stack, reading: Reading) -> Iterator[Entry]:
    ((role, field),) = stack.long.fields.items()
    edges, rates = np.array(stack.ages.edges), stack.values(role)
    fertile = (edges[1:] > 15) & (edges[:-1] < 50)
    stack.refuse(np.isnan(rates) & fertile, role, "is missing; fill it in, with 0 if it is 0")
    rates = np.nan_to_num(rates, posinf=0)
    cut = np.zeros(rates.shape, bool)
    cut[:, 0], cut[:, -1] = edges[0] > 19, edges[-1] < 41 and stack.ages.last != "open"
    cause = "is where the schedule is cut off; add the other ages, with 0 if they have no births"
    stack.refuse(cut & (rates > 0), role, cause)
    per, how = _unit(stack, role, rates, reading)
    rates = rates / per
    stack.refuse(rates > 1, role, f"is over one birth a year; correct it, or {_UNIT}")
    children = rates @ np.diff(edges)
    if not reading.fertility_per:
        odd = (children > _MOST_CHILDREN) | ((children > 0) & (children < _FEWEST_CHILDREN))
        cause = "starts a schedule of {:.4g} births a woman; " + _UNIT
        stack.refuse(odd[:, None], role, lambda index: cause.format(children[index]))
    daughters = role == "maternity" or says_daughters(field.words)
    if not daughters and not reading.births and meaning(field.name).sex == "female":
        stack.refuse_all(role, "may count daughters or all births; give --births daughters or both")
    daughters = daughters or any(map(says_daughters, stack.long.titles[:2]))
    daughters = reading.births == "daughters" if reading.births else daughters
    notes = [
        f"fertility is column {field.name}: {'daughters' if daughters else 'births of both sexes'} "
        f"(--births), per {'woman' if per == 1 else f'{per:,g} women'}{how}."
    ]
    if stack.ages.last != "closed" and rates[:, -1].any():
        notes.append(f"the last group of mothers ends at age {edges[-1]:g}.")
    chosen = stack.sound(np.ones(len(rates), bool))
    yield from stack.entries(chosen, Fertility(edges, rates[chosen], daughters), notes)
    yield from stack.refusals()


def _unit(stack: Stack, role: str, rates: Array, reading: Reading) -> tuple[float, str]:
    if reading.fertility_per:
        return reading.fertility_per, ""
    stated = per_in(stack.long.fields[role].words)
    if not stated:
        units = units_in(stack.long.titles)
        if len(units) > 1:
            stack.refuse_all(role, f"is under a title with several units; {_UNIT}")
        stated = max(units, default=None)
    shares = abs(rates.sum(axis=1) - 100) < 0.06
    if stated == 100 or (stated is None and shares.all()):
        stack.refuse_all(role, f"starts what look like percentages of all births; if not, {_UNIT}")
    if stated:
        return stated, ""
    return (
        1000.0 if stack.long.typical_rate > 10 else 1.0
    ), ", as its size shows (--fertility-per)"
