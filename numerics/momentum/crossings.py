"""Which crossing of M = 1 is the neutral time, or why there is none.

As a function of the tilt s = kt/mu, M rises from 0 and tends to e0/mu, with at most one peak on
the way. It crosses each level up to e0/mu at most once, and each higher level at most twice.
"""

from decimal import Decimal
from typing import Protocol, TypeVar

from ..errors import Missing
from .model import Model

NAME = "the neutral time"
START = 0.5 + 2**0.5 / 1000
"""An irrational share of mu, so that no search starts on a root that symmetry makes exact."""
_REASON_DIGITS = 8


class Time(Protocol):
    def rounded(self, digits: int) -> Decimal: ...


Root = TypeVar("Root", bound=Time)


class Search(Protocol[Root]):
    """What an engine finds out about M at one k."""

    def sign_of_excess(self) -> int | None:
        """The sign of the model's own e0 less mu, or None if it cannot be found."""

    def peak(self) -> Root: ...

    def exceeds_one(self, peak: Root) -> bool: ...

    def crossing(self, peak: Root | None = None, beyond_peak: bool = False) -> Root: ...


def only_crossing(model: Model, search: Search[Root]) -> Root:
    is_deathless = model.survival.is_one_until(model.mu)
    if model.e0 is not None:
        excess: int | None = (model.e0 > model.mu) - (model.e0 < model.mu)
    else:
        excess = 1 if is_deathless else search.sign_of_excess()
    if excess == 1:
        return search.crossing()
    if is_deathless:
        raise Missing("M stays below 1: with no deaths before mu it is below e0/mu, and e0 ≤ mu")
    peak = search.peak()
    if not search.exceeds_one(peak):
        raise Missing(
            "e0 is below mu, and M stays below 1, even at its peak at "
            f"t = {peak.rounded(_REASON_DIGITS)}"
        )
    main = search.crossing(peak)
    if excess == 0:
        return main
    if excess is None:
        raise Missing(
            f"M = 1 at t = {main.rounded(_REASON_DIGITS)}, but e0 cannot be told from mu, so there "
            "may be a second, remote crossing; set e0 equal to mu if it is"
        )
    other = search.crossing(peak, beyond_peak=True)
    times = sorted(root.rounded(_REASON_DIGITS) for root in (main, other))
    raise Missing(f"e0 is below mu, and M = 1 twice: at t = {times[0]} and at t = {times[1]}")
