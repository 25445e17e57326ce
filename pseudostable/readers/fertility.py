"""Checking fertility schedules, and settling their unit and whose births they count."""

import numpy as np

from pseudostable.numerics.formulas.floats import Array
from pseudostable.numerics.populations.data import Fertility

from .numbers import last_place
from .options import Reading
from .stacks import Entry, Stack
from .vocabulary import label_of, says_daughters, units_in

_CHILDREN, _USUAL_CHILDREN = (0.1, 25), (0.6, 11)
_UNIT = "give --fertility-per 1 or --fertility-per 1000"


def fertility(stack: Stack, reading: Reading) -> list[Entry]:
    long, edges, ((role, rates),) = stack.long, stack.edges, stack.raw.items()
    column = long.first.column
    fertile = (edges[1:] > 15) & (edges[:-1] < 50)
    stack.refuse(np.isnan(rates) & fertile, role, "is missing; fill it in, with 0 if it is 0")
    rates = np.nan_to_num(rates, posinf=0)
    cut = np.zeros(rates.shape, bool)
    cut[:, 0], cut[:, -1] = edges[0] > 19, edges[-1] < 41 and stack.ages.last != "open"
    cause = "is where the schedule is cut off; add the other ages, with 0 if they have no births"
    stack.refuse(cut & (rates > 0), role, cause)
    barren = (edges[1:] <= 8) | (edges[:-1] >= 65)
    cause = f"is at no age of childbearing; correct it, or give {long.flag(role)}"
    stack.refuse(barren & (rates > 0), role, cause)
    per, how = _unit(stack, role, rates, reading)
    long.record_unit(role, per)
    rates = rates / per
    children = rates @ np.diff(edges)
    over = "is over one birth a year; correct it, or "
    stack.refuse(rates > 1, role, lambda i: over + _better(children[i] * per))
    if not reading.fertility_per:
        # Rates per 100 or per 10,000 women must not pass for rates per 1000.
        low, high = _USUAL_CHILDREN if (how and per > 1) or long.is_in_doubt else _CHILDREN
        odd = (children > high) | ((children > 0) & (children < low / (1 + (role == "maternity"))))
        cause = "starts a schedule of {:.4g} births a woman; "
        stack.refuse(odd, role, lambda i: cause.format(children[i]) + _better(children[i] * per))
    has_sons = bool(long.over) and (column.sex, long.sex) == ("female", "both")  # They were added.
    daughters = role == "maternity" or (says_daughters(column.words) and not has_sons)
    of_females = long.sex == "female" if long.over else label_of(column.name).sex == "female"
    is_titled = not has_sons and any(map(says_daughters, long.table.titles[:2]))
    in_doubt = (column.sex and of_females) or ("daughters" in long.table.notes and not is_titled)
    cause = "may count daughters or all births; give --births daughters or both"
    stack.refuse(bool(in_doubt and not (daughters or reading.births)), role, cause)
    daughters = reading.births == "daughters" if reading.births else daughters or is_titled
    notes = [
        f"fertility is column {long.name(role)}: "
        f"{'daughters' if daughters else 'births of both sexes'} "
        f"(--births), per {'woman' if per == 1 else f'{per:,g} women'}{how}."
    ]
    if stack.ages.last != "closed" and rates[:, -1].any():
        notes.append(f"the last group of mothers ends at age {edges[-1]:g}.")
    return stack.entries(Fertility(edges, rates, daughters), notes)


def _unit(stack: Stack, role: str, rates: Array, reading: Reading) -> tuple[float, str]:
    long = stack.long
    if reading.fertility_per or long.over:
        return reading.fertility_per or 1.0, ""
    units = units_in([long.first.column.words, *long.table.titles])
    if len(units) > 1:
        stack.refuse(True, role, f"is under a title with several units; {_UNIT}")
    stated, sums = max(units, default=None), rates.sum(axis=1)
    slack = min(max(last_place(rates) * np.sqrt(rates.shape[1]) / sums.max(), 6e-4), 0.02)
    for whole in (1, 100, 1000) if stated is None else (100,) if stated == 100 else ():
        if (abs(sums / whole - 1) < slack).all() and np.count_nonzero(rates[0]) > 2:
            cause = f"starts what look like shares of all births, as they add up to {whole}"
            flag = f"--fertility-per {1 if whole == 1 else stated or 1000:g}"
            stack.refuse(True, role, f"{cause}; if they are rates, give {flag}")
    if stated:
        return stated, ""
    return 1000.0 if long.typical_rate > 10 else 1.0, ", as its size shows (--fertility-per)"


def _better(total: float) -> str:
    """The power of 10 that gives a woman from 1 to 10 children."""
    per = 10 ** np.floor(np.log10(total))
    return f"give its unit, such as --fertility-per {per:g}"
