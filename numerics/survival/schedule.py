"""Survival schedules l(a): a law, or any SymPy expression."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..errors import InputError
from ..inputs import Number, as_decimal, exact
from .laws import LAWS, parameters_of
from .pieces import EVERYONE, Piece, call


@dataclass(frozen=True)
class Survival:
    """The share of a cohort that is alive at each age from 0 to omega."""

    name: str
    """A key of `LAWS`, the text of an expression, or "life table"."""
    parameters: tuple[tuple[str, Fraction], ...]
    pieces: tuple[Piece, ...]
    assumptions: tuple[str, ...] = ()
    """How a life table was read and closed, or how an expression was mended."""

    @staticmethod
    def law(name: str, /, **parameters: Number) -> Survival:
        """One of `LAWS`.

        >>> print(Survival.law("gompertz", alpha="1e-5", beta=0.11, omega=109))
        gompertz:alpha=0.00001,beta=0.11,omega=109
        """
        if name not in LAWS:
            raise InputError(f"unknown survival law {name!r}: choose from {', '.join(LAWS)}")
        names = parameters_of(name)
        takes = f"{name} takes {', '.join(names)}"
        if unknown := [key for key in parameters if key not in names]:
            raise InputError(f"unknown parameter {unknown[0]!r}: {takes}")
        if missing := [key for key in names if key not in parameters]:
            raise InputError(f"missing parameter {missing[0]!r}: {takes}")
        values = {key: exact(parameters[key], key) for key in names}
        omega = _last_age(values["omega"])
        logarithm = LAWS[name](*(values[key] for key in names[:-1]))
        formula = call("exp", call("add", *logarithm)) if logarithm else EVERYONE
        return Survival(name, tuple(values.items()), (Piece(Fraction(0), omega, formula),))

    @staticmethod
    def from_expression(expr: Any, age_symbol: Any, omega: Number) -> Survival:
        """l(a) from a SymPy expression that starts at 1, never rises and is never negative."""
        from ..formulas.gate import admit, rounding_bits
        from .expressions import pieces_of
        from .mending import checked

        last = _last_age(omega)
        written = pieces_of(admit(expr, "l", age_symbol), age_symbol, last)
        pieces, notes = checked(written, rounding_bits(expr))
        return Survival(str(expr), (("omega", last),), pieces, notes)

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
