"""Linear arithmetic over monomials. The search is not trusted: its certificate is checked."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

from flint import fmpq

from ..algebra.polynomials import ONE, UNIT, Monomial, Polynomial, monomial_order
from ..terms.named import CACHE_SIZE


class Row(NamedTuple):
    """A polynomial that is non-negative, or positive if `strict`."""

    polynomial: Polynomial
    strict: bool


_ZERO = fmpq(0)
_ONE_IS_POSITIVE = Row(Polynomial.of(UNIT), True)


def contradictory(rows: Sequence[Row]) -> bool:
    """Whether non-negative multiples of the rows, a strict one among them, add up to zero."""
    return _has_certificate(frozenset([_ONE_IS_POSITIVE, *cancellable(rows)]))


@lru_cache(CACHE_SIZE)
def _has_certificate(useful: frozenset[Row]) -> bool:
    weights = certificate(useful)
    return (
        all(weight > 0 for weight in weights.values())
        and any(row.strict for row in weights)
        and not Polynomial.sum(row.polynomial.scaled(w) for row, w in weights.items())
    )


def certificate(useful: Iterable[Row]) -> dict[Row, Fraction]:
    """The multiples that the search finds, if any. They have not been checked."""
    rows = sorted(useful, key=lambda row: len(row.polynomial))
    return {rows[i]: Fraction(int(w.p), int(w.q)) for i, w in _search(rows).items()}


def linked(rows: Sequence[Row], goal: Polynomial) -> list[Row]:
    """The rows that share a monomial with the goal, or with such a row, and those without one.

    The rest could take part in a certificate only by contradicting each other.
    """
    reached, rest = goal.varying, rows
    while len(apart := [row for row in rest if reached.isdisjoint(row[0].varying)]) < len(rest):
        joined = (row[0].varying for row in rest if not reached.isdisjoint(row[0].varying))
        reached, rest = reached.union(*joined), apart
    return [row for row in rows if row[0].varying <= reached]


def cancellable(rows: Iterable[Row], beside: Polynomial = ONE) -> list[Row]:
    """Drop each row with a monomial that neither another row nor `beside` can cancel."""
    always = frozenset().union(*beside.marks, *ONE.marks)
    live = list(rows)
    marks = [row.polynomial.marks for row in live]
    while live:
        own, opposite = zip(*marks, strict=True)
        kept = list(map(always.union(*own).issuperset, opposite))
        if all(kept):
            break
        live, marks = list(compress(live, kept)), list(compress(marks, kept))
    return live


@lru_cache(CACHE_SIZE)
def _entries(polynomial: Polynomial) -> list[tuple[Monomial, fmpq]]:
    return [(monomial, fmpq(c.numerator, c.denominator)) for monomial, c in polynomial]


def _search(rows: list[Row]) -> dict[int, fmpq]:
    """Weights that cancel every monomial and give the strict rows a total of 1, or none.

    This is the first phase of the simplex method, with Bland's rule against cycling.
    """
    total = len(rows)
    by_monomial: dict[Monomial, dict[int, fmpq]] = {}
    for column, row in enumerate(rows):
        for monomial, c in _entries(row.polynomial):
            by_monomial.setdefault(monomial, {})[column] = c
    equations = [by_monomial[monomial] for monomial in sorted(by_monomial, key=monomial_order)]
    equations.append({i: fmpq(1) for i in range(total + 1) if i == total or rows[i].strict})
    basis = [i - len(equations) for i in range(len(equations))]
    cost: dict[int, fmpq] = {}
    for equation in equations:
        _subtract(cost, equation, fmpq(-1))
    while total in cost:
        entering = next((i for i in sorted(cost) if cost[i] > _ZERO and i != total), None)
        if entering is None:
            return {}
        _, _, leaving = min(
            (equation.get(total, _ZERO) / equation[entering], basis[i], i)
            for i, equation in enumerate(equations)
            if entering in equation and equation[entering] > _ZERO
        )
        scale = equations[leaving][entering]
        pivot = equations[leaving] = {i: c / scale for i, c in equations[leaving].items()}
        basis[leaving] = entering
        for other in (*equations, cost):
            if other is not pivot and entering in other:
                _subtract(other, pivot, other[entering])
    solved = zip(basis, equations, strict=True)
    return {i: equation[total] for i, equation in solved if i >= 0 and total in equation}


def _subtract(target: dict[int, fmpq], source: dict[int, fmpq], factor: fmpq) -> None:
    for column, c in source.items():
        if value := target.get(column, _ZERO) - factor * c:
            target[column] = value
        else:
            del target[column]
