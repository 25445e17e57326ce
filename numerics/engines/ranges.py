"""The ranges of age that the precise engines integrate over, and how they add up to moments."""

from fractions import Fraction
from typing import Any, NamedTuple

from ..survival.pieces import EVERYONE, Piece
from ..survival.schedule import Survival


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


SIGNS_OF_RANGES = {"N": Ranges(1, 1, 0, 0), "D": Ranges(1, 0, 1, 1), "Z": Ranges(0, -1, 1, 1)}
"""How the ranges add up to each family of moments, with Z = D - N."""


def split_ages(mu: Fraction, survival: Survival) -> Ranges:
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


def cancels_deathless(moments: Ranges) -> bool:
    """Whether the range that N and D share holds most of the weight of the young.

    M' and M'' can then be exponentially small, and keep their digits only if it is left out.
    """
    return bool(moments.deathless[0] > moments.young[0])


def families(moments: Ranges) -> dict[str, list[Any]]:
    """The moments N, D and Z, where Z is D, or D - N with the shared range left out of both."""
    deathless, young, survivors, old = moments
    mortal = [x + y for x, y in zip(survivors, old, strict=True)]
    found = {
        "N": [x + y for x, y in zip(deathless, young, strict=True)],
        "D": [x + y for x, y in zip(deathless, mortal, strict=True)],
    }
    if cancels_deathless(moments):
        return found | {"Z": [x - y for x, y in zip(mortal, young, strict=True)]}
    return found | {"Z": found["D"]}
