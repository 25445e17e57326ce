"""What the two precise engines share: the panels of a model, and the sum over them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from contextlib import AbstractContextManager
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from flint import arb, arb_mat

from ..enclosures.balls import precision, within
from ..survival.effort import spend
from ..survival.panels import Panel, TooSharp, cover
from ..survival.pieces import EVERYONE, Piece
from ..survival.schedule import Survival
from ..survival.slips import too_steep

_MAX_KEPT_PANELS = 5_000

Part: TypeAlias = tuple[Panel, list[arb]]


class Exponent(NamedTuple):
    """log g = linear·a + quadratic·a²."""

    linear: arb
    quadratic: arb

    def on(self, panel: Panel) -> tuple[arb, arb, arb]:
        """The coefficients of 1, x and x² on a panel."""
        bend = self.quadratic * panel.centre
        slope = self.linear + bend
        h = panel.half_width
        return slope * panel.centre, (slope + bend) * h, self.quadratic * h * h

    def largest_integral(self, panel: Panel) -> arb:
        level, slope, bend = self.on(panel)
        rise = abs(slope)
        peaks_at_an_end = rise >= -2 * bend
        return (level + rise + (bend if peaks_at_an_end else abs(bend))).exp() * panel.largest_mass


class Ranges(NamedTuple):
    """The ranges of age that the moments are put together from."""

    deathless: Any
    """From birth for as long as l is 1, but not past mu. It counts in both N and D."""
    young: Any
    """From there to mu, with weight 1."""
    young_survivors: Any
    """The same ages with weight l."""
    old: Any
    """From mu to omega, with weight l."""


def _split_ages(mu: Fraction, survival: Survival) -> Ranges:
    """The pieces of each range."""
    first_death = min([p.start for p in survival.pieces if p.formula != EVERYONE] + [mu])

    def everyone(start: Fraction, end: Fraction) -> list[Piece]:
        return [Piece(start, end, EVERYONE)] if start < end else []

    return Ranges(
        everyone(Fraction(0), first_death),
        everyone(first_death, mu),
        survival.between(first_death, mu),
        survival.between(mu, survival.omega),
    )


class Engine(ABC):
    """Integrates a**j·g·l for one model, aiming at `bits` of relative accuracy."""

    arithmetic: Any
    """What the formulas are evaluated in."""

    def __init__(self, mu: Fraction, survival: Survival, bits: int) -> None:
        self.mu, self.survival, self.bits = mu, survival, bits
        self.reach = 20 + bits // 32
        """How far log g may move from its central value within a resolved panel."""
        self.working_bits = bits + 3 * self.reach + 24
        self._plant()

    def _plant(self) -> None:
        with self.precision():
            ranges = _split_ages(self.mu, self.survival)
            self._roots = [[Panel(*piece) for piece in pieces] for pieces in ranges]
        self._seen: set[Panel] = set()

    def precision(self) -> AbstractContextManager[None]:
        return precision(self.working_bits)

    def moments(self, exponent: Exponent, count: int) -> Ranges:
        """For each range, the integrals of a**j·g·l for j < count."""
        with self.precision():
            return Ranges(*(_total(parts, count) for parts in self.by_panel(exponent, count)))

    def by_panel(self, exponent: Exponent, count: int) -> Ranges:
        """For each range, its panels with their integrals of x**j·g·l for j < count."""
        with self.precision():
            if len(self._seen) > _MAX_KEPT_PANELS:
                self._plant()
            try:
                return Ranges(*(self._parts(roots, exponent, count) for roots in self._roots))
            except TooSharp as error:
                raise too_steep(self.survival, str(error)) from None

    def _parts(self, roots: list[Panel], exponent: Exponent, count: int) -> list[Part]:
        def resolve(panel: Panel) -> tuple[arb, Part] | None:
            self._seen.add(panel)
            level, slope, bend = exponent.on(panel)
            if not abs(slope) + abs(bend) < self.reach:
                return None
            found = self.integrate(panel, level, slope, bend, count)
            return None if found is None else (found[0], (panel, found))

        if not roots:
            return []
        # Most often one panel will do, and the search can be skipped.
        if len(roots) == 1 and (whole := resolve(roots[0])):
            return [whole[1]]
        parts, light = cover(roots, exponent.largest_integral, resolve, self.bits)
        spend(len(parts) - len(roots), self.survival)
        return parts + [(panel, [within(mass)] * count) for panel, mass in light]

    @abstractmethod
    def integrate(
        self, panel: Panel, level: arb, slope: arb, bend: arb, count: int
    ) -> list[arb] | None:
        """The moments in x on a panel where log g = level + slope·x + bend·x²; None to halve it."""

    @abstractmethod
    def from_ball(self, value: arb) -> Any:
        """A ball as a number of the engine's arithmetic."""

    @abstractmethod
    def to_ball(self, value: Any) -> arb:
        """A number of the engine's arithmetic as a ball."""


def _total(parts: list[Part], count: int) -> list[arb]:
    if not parts:
        return [arb(0)] * count
    first, *rest = (arb_mat(1, count, x) * panel.powers_of_age(count) for panel, x in parts)
    entries: list[arb] = sum(rest, first).entries()
    return entries
