"""From the labels of a schedule's ages to the edges of its intervals."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from .labels import Age


class Ages(NamedTuple):
    edges: tuple[float, ...]
    """One more than the labels. An unbounded last group is as wide as the one before."""
    last: str
    """The last label is "open", "closed" or, as a bare number, "unsaid"."""


class BadAges(Exception):
    def __init__(self, index: int, cause: str) -> None:
        super().__init__(cause)
        self.index = index


@lru_cache(64)
def is_nested(ages: Sequence[Age]) -> bool:
    """Whether some groups hold others, or take their start from the others."""
    return any(age.kind == "rest" for age in ages) or any(_inside(age, ages) for age in ages)


def _inside(group: Age, ages: Sequence[Age]) -> list[int]:
    """The narrower groups that start in this one, if there are several. "5-10" may end at 10."""
    if group.kind in ("bare", "dash", "rest"):
        return []
    end = _end(group)
    found = [
        index
        for index, age in enumerate(ages)
        if group.start <= age.start and age != group and age.kind != "rest"
        if age.start < end or (age.start == end and group.kind == "range" and _end(age) <= end)
        if _end(age) <= end or age.start > group.start
    ]
    return found if len({ages[index].start for index in found}) > 1 else []


def _end(age: Age) -> float:
    return math.inf if age.kind in ("open", "over") else max(age.start, age.stop)


@lru_cache(64)
def partition(
    ages: Sequence[Age], filled: Sequence[bool]
) -> tuple[dict[int, Age], dict[int, list[int]]]:
    """The finest groups by their index, and the parts of each group that they replace."""
    wide = {index: _inside(age, ages) for index, age in enumerate(ages)}
    kept = dict(enumerate(ages))
    for index, parts in wide.items():
        if parts and filled[index] and not any(filled[part] for part in parts):
            kept = {i: age for i, age in kept.items() if i not in parts}
    kept = {i: x for i, x in kept.items() if not any(part in kept for part in wide[i])}
    if ages[-1].kind == "rest":
        kept = {
            i: x for i, x in kept.items() if any(filled[i:-1]) or (x.kind == "rest" and filled[i])
        }
    if len(kept) > 2:
        *_, (_, earlier), (_, before), (index, last) = kept.items()
        end = before.stop + (before.kind == "range") or 2 * before.start - earlier.start
        if last.kind == "rest" and _end(before) == math.inf:
            del kept[index]
        elif last.kind == "rest" or (last.kind == "over" and end == last.start + 1):
            is_exact = earlier.stop == before.start and before.kind == "range"
            kept[index] = Age(end - is_exact, kind="open")
        elif last.kind == "over":
            kept[index] = last._replace(kind="open")
    sums = {
        index: own
        for index, parts in wide.items()
        if (own := [part for part in parts if part in kept]) and filled[index]
        if ages[own[0]].start == ages[index].start and _end(ages[own[-1]]) <= _end(ages[index])
    }
    for index in sums:
        if _end(ages[index]) == math.inf and len(ages) - 1 in kept.keys() - sums[index]:
            sums[index].append(len(ages) - 1)
    return kept, sums


@lru_cache(64)
def edges_of(labels: Sequence[Age], irregular: bool, of_mothers: bool) -> Ages:
    """`labels` are in order. Among mothers, "under 20" is one group like the next."""
    ages = list(labels)
    if len(ages) < 2:
        raise BadAges(0, "there is only one age")
    for index, (age, following) in enumerate(pairwise(ages), 1):
        if age.start == following.start:
            raise BadAges(
                index,
                f"age {age.start:g} appears twice; remove one, or name the column that tells "
                "them apart with --column NAME=location, year or sex, or --only NAME=LABEL",
            )
        if age.kind == "open":
            raise BadAges(index, f"age {following.start:g} comes after an open group; remove one")
    if of_mothers and ages[0].kind == "under" and len(ages) > 2:
        ages[0] = ages[0]._replace(start=max(ages[0].stop - (ages[2].start - ages[1].start), 0))
    starts = [age.start for age in ages]
    spans = [(a, b.start) for a, b in pairwise(ages) if a.kind == "range" and a.start > 0]
    extra = int(2 * sum(a.stop == following for a, following in spans) <= len(spans))
    _check_stated_ends(ages, extra, 2 * len(spans) >= len(ages) - 2 > 0)
    if not irregular:
        _check_not_midpoints(ages)
        _check_steps(ages)
    last = ages[-1]
    if last.kind in ("range", "exact"):
        end = last.stop + (extra if last.kind == "range" else 0)
        return Ages((*starts, max(end, last.start + 1e-9)), "closed")
    # Nordic tables write "85-" for the open group; typed ones write every age with a dash.
    is_open = last.kind == "open" or (last.kind == "dash" and ages[-2].kind != "dash")
    return Ages((*starts, 2 * starts[-1] - starts[-2]), "open" if is_open else "unsaid")


def _check_stated_ends(ages: Sequence[Age], extra: int, mostly_ranges: bool) -> None:
    for index, (age, following) in enumerate(pairwise(ages), 1):
        if age.kind == "range":
            ends = [age.stop + extra, *([age.stop] if (age.start, age.stop) == (0, 1) else [])]
        elif age.kind in ("exact", "under"):
            ends = [age.stop]
        else:
            ends = [age.start + 1] if mostly_ranges else [following.start]
        if all(abs(end - following.start) > 1e-9 for end in ends):
            fault = "a gap" if following.start > ends[0] else "an overlap"
            raise BadAges(
                index,
                f"{fault} in the ages: one group ends at {ends[0]:g} and the next starts at "
                f"{following.start:g}; correct the rows",
            )


def _check_not_midpoints(ages: Sequence[Age]) -> None:
    halves = all(age.start % 1 == 0.5 for age in ages)
    if all(age.kind == "bare" for age in ages) and (
        halves or all(age.start % 5 == 2 for age in ages)
    ):
        raise BadAges(
            0,
            f"ages {ages[0].start:g}, {ages[1].start:g}, … look like the middles of groups; write "
            "where each group starts, or give --irregular-ages if they do start there",
        )


def _check_steps(ages: Sequence[Age]) -> None:
    """Bare ages do not say where they end, so a long step among regular ones may be a lost row."""
    steps = [round(b.start - a.start, 9) for a, b in pairwise(ages)]
    usual, count = min(Counter(steps).items(), key=lambda item: (-item[1], item[0]))
    regular = 2 * count > len(steps) - (ages[0].start == 0 and steps[0] < usual) * 2
    for index, step in enumerate(steps if regular and count > 1 else []):
        # 0, 1, 2, 3, 4, 5, 10, 15, 20 is a change of step, and no gap.
        lone = index == len(steps) - 1 and steps[index - 1] == usual
        if step > usual and (usual in steps[index:] or lone) and ages[index].kind in _BARE:
            raise BadAges(
                index + 1,
                f"a gap in the ages: {ages[index].start:g} is followed by "
                f"{ages[index + 1].start:g}, where the usual step is {usual:g}; add the row, or "
                "give --irregular-ages if the group is that wide",
            )


_BARE = ("bare", "dash")
