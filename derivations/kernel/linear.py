"""Linear arithmetic over monomials. The search is not trusted: its certificate is checked."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from derivations.kernel.polynomials import UNIT, Monomial, Polynomial, monomial_order


class Row(NamedTuple):
    """A polynomial that is non-negative, or positive if `strict`."""

    polynomial: Polynomial
    strict: bool


def contradictory(rows: Sequence[Row]) -> bool:
    """Whether non-negative multiples of the rows, a strict one among them, add up to zero."""
    useful = _cancellable([Row(Polynomial.of(UNIT), True), *dict.fromkeys(rows)])
    weights = _search(useful)
    return (
        all(weight > 0 for weight in weights.values())
        and any(useful[i].strict for i in weights)
        and not Polynomial.sum(useful[i].polynomial.scaled(w) for i, w in weights.items())
    )


def _cancellable(rows: list[Row]) -> list[Row]:
    """Drop each row with a monomial that no other row has with the opposite sign."""
    while True:
        seen = {(monomial, c > 0) for row in rows for monomial, c in row.polynomial}
        kept = [row for row in rows if all((m, c < 0) in seen for m, c in row.polynomial)]
        if len(kept) == len(rows):
            return rows
        rows = kept


def _search(rows: list[Row]) -> dict[int, Fraction]:
    """Weights that cancel every monomial and give the strict rows a total of 1, or none.

    This is the first phase of the simplex method, with Bland's rule against cycling.
    """
    total = len(rows)
    by_monomial: dict[Monomial, dict[int, Fraction]] = {}
    for column, row in enumerate(rows):
        for monomial, c in row.polynomial:
            by_monomial.setdefault(monomial, {})[column] = c
    equations = [by_monomial[monomial] for monomial in sorted(by_monomial, key=monomial_order)]
    equations.append({i: Fraction(1) for i in range(total + 1) if i == total or rows[i].strict})
    basis = [i - len(equations) for i in range(len(equations))]
    cost: dict[int, Fraction] = {}
    for equation in equations:
        _subtract(cost, equation, Fraction(-1))
    while total in cost:
        entering = min((i for i, c in cost.items() if c > 0 and i != total), default=None)
        if entering is None:
            return {}
        _, _, leaving = min(
            (equation.get(total, Fraction(0)) / equation[entering], basis[i], i)
            for i, equation in enumerate(equations)
            if equation.get(entering, 0) > 0
        )
        scale = equations[leaving][entering]
        pivot = equations[leaving] = {i: c / scale for i, c in equations[leaving].items()}
        basis[leaving] = entering
        for other in (*equations, cost):
            if other is not pivot and entering in other:
                _subtract(other, pivot, other[entering])
    solved = zip(basis, equations, strict=True)
    return {i: equation[total] for i, equation in solved if i >= 0 and total in equation}


def _subtract(target: dict[int, Fraction], source: dict[int, Fraction], factor: Fraction) -> None:
    for column, c in source.items():
        if value := target.get(column, 0) - factor * c:
            target[column] = value
        else:
            del target[column]
