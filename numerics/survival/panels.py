"""Ranges of age that are halved on demand, and the search that decides which of them matter."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import count
from typing import Any, TypeVar

from flint import acb, arb, arb_mat, arb_poly

from ..enclosures.balls import BALLS, REGIONS, ball, within
from ..errors import PrecisionError
from .pieces import Tree, evaluate

_SPARE_PANELS = 5_000
_PANELS_A_BIT = 16
_RADII = (2, 3, 4, 6, 8, 12, 16, 32, 1 << 10, 1 << 32)

Result = TypeVar("Result")


class TooSharp(PrecisionError):
    """The integrand changes faster than panels can follow."""


class Panel:
    """The ages centre + half_width·x for |x| ≤ 1, and what is known of l there.

    A panel keeps balls, so it is used only at the precision that it was made at.
    """

    def __init__(self, start: Fraction, end: Fraction, formula: Tree) -> None:
        self.start, self.end, self.formula = start, end, formula
        self.centre = ball((start + end) / 2)
        self.half_width = ball((end - start) / 2)
        self.memo: dict[object, Any] = {}
        """What the engines have worked out for this panel that does not depend on k or t."""

    @cached_property
    def halves(self) -> tuple[Panel, Panel]:
        middle = (self.start + self.end) / 2
        return Panel(self.start, middle, self.formula), Panel(middle, self.end, self.formula)

    def powers_of_age(self, terms: int, count: int) -> arb_mat:
        """Column j < count holds a**j as a polynomial in x, of that many terms."""
        if (key := ("powers", terms, count)) not in self.memo:
            age = arb_poly([self.centre, self.half_width])
            powers = [age**j for j in range(count)]
            self.memo[key] = arb_mat([[p[i] for p in powers] for i in range(terms)])
        matrix: arb_mat = self.memo[key]
        return matrix

    @cached_property
    def central_value(self) -> arb:
        value: arb = evaluate(self.formula, BALLS, self.centre)
        return value

    @cached_property
    def largest_mass(self) -> arb:
        """An upper bound on the integral of l, which never rises."""
        first = evaluate(self.formula, BALLS, ball(self.start))
        largest: arb = first.upper() if first < 1 else arb(1)
        return 2 * self.half_width * largest

    def discs(self) -> Iterator[tuple[int, arb]]:
        """Pairs (radius, bound): l is analytic on the complex disc |x| ≤ radius, and ≤ bound."""
        for radius in _RADII:
            spread = within(radius * self.half_width)
            size = evaluate(self.formula, REGIONS, acb(self.centre + spread, spread)).abs_upper()
            if not size.is_finite():
                return
            yield radius, size


def cover(
    roots: Iterable[Panel],
    bound: Callable[[Panel], arb],
    resolve: Callable[[Panel], tuple[arb, Result] | None],
    bits: int,
) -> tuple[list[Result], list[tuple[Panel, arb]]]:
    """Split `roots` into panels that are resolved and panels too light to matter at `bits`.

    `bound` is an upper bound on a panel's integral. `resolve` gives a lower bound on it and a
    result, or None if the panel must be halved. The heaviest panel is always taken first, so no
    peak can be missed, however narrow.
    """
    order = count()
    waiting = [(-bound(panel).upper(), next(order), panel) for panel in roots]
    heapq.heapify(waiting)
    # A singularity of l takes a few panels for each bit.
    most = 2 * len(waiting) + _SPARE_PANELS + _PANELS_A_BIT * bits
    results = []
    negligible = arb(0)
    while waiting and not -waiting[0][0] <= negligible:
        panel = heapq.heappop(waiting)[2]
        if (resolved := resolve(panel)) is not None:
            negligible += resolved[0].lower().max(arb(0)) * arb((1, -bits))
            results.append(resolved[1])
            continue
        for half in panel.halves:
            number = next(order)
            heapq.heappush(waiting, (-bound(half).upper(), number, half))
        if number > most:
            raise TooSharp(f"l cannot be resolved near age {float(panel.centre):.6g}")
    return results, [(panel, -key) for key, _, panel in waiting]
