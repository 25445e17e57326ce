"""Survival schedules l(a): the four laws, and any SymPy expression."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from numerics.age_functions import AGE, Tree, call
from numerics.errors import InputError
from numerics.inputs import Number, as_decimal, exact

LAWS: dict[str, tuple[str, ...]] = {
    "rectangular": ("omega",),
    "gompertz": ("alpha", "beta", "omega"),
    "makeham": ("alpha", "beta", "gamma", "omega"),
    "siler": ("a1", "b1", "a2", "a3", "b3", "omega"),
}
_SLOPES = ("beta", "b1", "b3")
EVERYONE = Fraction(1)
"""The formula of a piece in which nobody has died yet."""


class Piece(NamedTuple):
    """l(a) on a range of ages where one formula holds."""

    start: Fraction
    end: Fraction
    formula: Tree


@dataclass(frozen=True)
class Survival:
    """The share of a cohort that is alive at each age from 0 to omega."""

    name: str
    """A key of `LAWS`, the text of an expression, or "life table"."""
    parameters: tuple[tuple[str, Fraction], ...]
    pieces: tuple[Piece, ...]
    assumptions: tuple[str, ...] = ()
    """How a life table was read and closed."""

    @staticmethod
    def law(name: str, /, **parameters: Number) -> Survival:
        """One of `LAWS`.

        >>> print(Survival.law("gompertz", alpha="1e-5", beta=0.11, omega=109))
        gompertz:alpha=0.00001,beta=0.11,omega=109
        """
        if name not in LAWS:
            raise InputError(f"unknown survival law {name!r}: choose from {', '.join(LAWS)}")
        takes = f"{name} takes {', '.join(LAWS[name])}"
        if unknown := [key for key in parameters if key not in LAWS[name]]:
            raise InputError(f"unknown parameter {unknown[0]!r}: {takes}")
        if missing := [key for key in LAWS[name] if key not in parameters]:
            raise InputError(f"missing parameter {missing[0]!r}: {takes}")
        values = {key: exact(parameters[key], key) for key in LAWS[name]}
        omega = _last_age(values["omega"])
        for key, value in values.items():
            if value < 0 and key not in _SLOPES:
                raise InputError(f"{key} must not be negative: it is a death rate")
        formula = _survivors(_hazard_terms(values))
        return Survival(name, tuple(values.items()), (Piece(Fraction(0), omega, formula),))

    @staticmethod
    def from_expression(expr: Any, age_symbol: Any, omega: Number) -> Survival:
        """l(a) from a SymPy expression that starts at 1, never rises and is never negative."""
        from numerics.survival_checks import check_survival
        from numerics.survival_expressions import pieces_of

        last = _last_age(omega)
        pieces = pieces_of(expr, age_symbol, last)
        check_survival(pieces)
        return Survival(str(expr), (("omega", last),), pieces)

    def __hash__(self) -> int:
        # Engines are looked up by their schedule at every point, and it may have many pieces.
        return hash((self.name, len(self.pieces)))

    @property
    def omega(self) -> Fraction:
        return self.pieces[-1].end

    def between(self, start: Fraction, end: Fraction) -> list[Piece]:
        parts = (Piece(max(p.start, start), min(p.end, end), p.formula) for p in self.pieces)
        return [part for part in parts if part.start < part.end]

    def is_one_until(self, age: Fraction) -> bool:
        return all(piece.formula == EVERYONE for piece in self.pieces if piece.start < age)

    @property
    def is_rectangular(self) -> bool:
        return self.is_one_until(self.omega)

    def __str__(self) -> str:
        values = ",".join(f"{key}={as_decimal(value)}" for key, value in self.parameters)
        return f"{self.name}:{values}"


def _last_age(omega: Number) -> Fraction:
    if (value := exact(omega, "omega")) <= 0:
        raise InputError("omega must be positive")
    return value


def _hazard_terms(values: dict[str, Fraction]) -> list[tuple[Fraction, Fraction]]:
    """Every law's hazard is a sum of level·exp(slope·a); these are its (level, slope) pairs."""
    zero = Fraction(0)
    slopes = {
        "alpha": values.get("beta", zero),
        "gamma": zero,
        "a1": -values.get("b1", zero),
        "a2": zero,
        "a3": values.get("b3", zero),
    }
    return [(values[level], slope) for level, slope in slopes.items() if values.get(level)]


def _survivors(hazard: list[tuple[Fraction, Fraction]]) -> Tree:
    logarithm = [
        call("mul", -level / slope, call("expm1", call("mul", slope, AGE)))
        if slope
        else call("mul", -level, AGE)
        for level, slope in hazard
    ]
    return call("exp", call("add", *logarithm)) if logarithm else EVERYONE
