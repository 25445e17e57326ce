"""Under rectangular survival M has only one point of inflection: Proposition 1(e).

M has a negative Schwarzian derivative, so M″ rises through each of its zeros.
"""

from typing import Any, NamedTuple

from sympy import Derivative, Expr, S

from ..guessing import in_terms_of
from ..kernel.proof.steps import Derivation, Proof, derivation
from ..kernel.rules import (
    additivity,
    algebra,
    antiderivative,
    barrier,
    differentiation,
    sign,
    substitution,
)
from ..kernel.statements.forms import Relation, equal
from ..kernel.terms.calculus import substitute
from ..kernel.terms.named import define
from ..symbols import a, k, mu, omega, t, t1, t2, y
from .age_structure import MODEL, g, weight
from .error_integrals import monotone
from .gaussian import centre
from .rectangular import M_box

RECTANGLE = (k < 0, mu < omega)


def _moments(letter: str, low: Expr, high: Expr, distance: Expr) -> list[Expr]:
    def moment(n: int) -> Any:
        return define(
            f"{letter}{n}",
            (t,),
            lambda: weight(low, high, distance**n),
            given=MODEL,
            latex=f"{letter}_{n}",
        )

    return [moment(n)(t) for n in range(5)]


class Side(NamedTuple):
    """The ages on one side of mu, with the moments under g of their distance from it."""

    direction: int
    far: Expr
    moments: list[Expr]

    def margin(self, n: int) -> Expr:
        """It would be 0 if g fell exponentially with the distance, and without end."""
        m = self.moments
        return (n + 2) * m[n + 1] ** 2 - (n + 1) * m[n] * m[n + 2]


YOUNG = Side(-1, S.Zero, _moments("X", S.Zero, mu, mu - a))
OLD = Side(1, omega, _moments("Y", mu, omega, a - mu))
X, Y, Z = YOUNG.moments, OLD.moments, _moments("Z", S.Zero, omega, a - mu)


def _derivative(order: int) -> Any:
    primes = "'" * order
    return define(
        f"M_rect{primes}",
        (t,),
        lambda: Derivative(M_box(t), t, order),
        given=MODEL,
        latex=f"M^{{0}}{{}}{primes}",
    )


dM_box, d2M_box, d3M_box = map(_derivative, (1, 2, 3))


def _bound_moments(proof: Proof, side: Side) -> None:
    """Integrate by parts. What is left is positive by Cauchy and Schwarz's inequality."""
    proof.assume(*RECTANGLE)
    m, (low, high) = side.moments, (mu, side.far)[:: side.direction]
    distance = side.direction * (a - mu)
    width, last = substitute(distance, {a: side.far}), g(side.far, t)
    tilt = side.direction * (mu - centre())
    by_parts = [
        proof.step(
            f"by parts, order {n}",
            equal((n + 1) * m[n], width ** (n + 1) * last - k / mu * (m[n + 2] + tilt * m[n + 1])),
            antiderivative(side.direction * distance ** (n + 1) * g(a, t), a),
        )
        for n in range(3)
    ]
    for n in range(2):
        spread = m[n + 3] * m[n + 1] - m[n + 2] ** 2
        square = weight(low, high, distance ** (n + 1) * (distance - y) ** 2)
        expanded = m[n + 3] - 2 * y * m[n + 2] + y**2 * m[n + 1]
        using = (
            proof.step(f"a square, order {n}", Relation(square, ">=", 0), sign),
            proof.step(f"multiplied out, order {n}", equal(square, expanded), algebra),
        )
        quadratic = proof.step(f"for any y, order {n}", Relation(expanded, ">=", 0), sign, *using)
        lowest = quadratic.at({y: m[n + 2] / m[n + 1]})
        schwarz = proof.step(f"Cauchy-Schwarz, order {n}", Relation(spread, ">=", 0), sign, lowest)
        room, inside = width * m[n + 1] - m[n + 2], distance ** (n + 1) * (width - distance)
        using = (
            proof.step(
                f"within the range, order {n}", Relation(weight(low, high, inside), ">", 0), sign
            ),
            proof.step(f"in moments, order {n}", equal(room, weight(low, high, inside)), algebra),
        )
        near = proof.step(f"room, order {n}", Relation(room, ">", 0), sign, *using)
        both = -k / mu * spread + width ** (n + 1) * last * room
        same = equal(side.margin(n), both)
        using = (
            proof.step(f"two terms, order {n}", same, substitution, *by_parts[n : n + 2]),
            proof.step(
                f"their sum is positive, order {n}", Relation(both, ">", 0), sign, schwarz, near
            ),
        )
        proof.step(f"margin {n}", Relation(side.margin(n), ">", 0), sign, *using)


def _of_side(name: str, title: str, side: Side) -> Derivation:
    return Derivation(f"rectangular.{name}", title, lambda proof: _bound_moments(proof, side))


young_moments = _of_side("young-moments", "Bounds on the moments of the ages below mu", YOUNG)
old_moments = _of_side("old-moments", "Bounds on the moments of the ages above mu", OLD)


@derivation("rectangular.schwarzian", "Under rectangular survival the Schwarzian of M is negative")
def schwarzian(proof: Proof) -> None:
    """It is a sum of the four margins, each with a positive factor."""
    proof.assume(*RECTANGLE)
    splits = [
        proof.step(f"two sides, order {n}", equal(Z[n], (-1) ** n * X[n] + Y[n]), additivity)
        for n in range(4)
    ]
    derivatives = [
        proof.step(
            f"derivative {n}",
            equal(named(t), in_terms_of(named(t), *X[n::-1], *Z[n::-1])),
            differentiation,
        )
        for n, named in enumerate((dM_box, d2M_box, d3M_box), 1)
    ]
    first, second = X[0] * Y[1] + X[1] * Y[0], 3 * (X[1] * Y[2] + X[2] * Y[1]) / (X[1] * Y[1])
    margins = first * (X[0] * OLD.margin(1) / Y[1] + Y[0] * YOUNG.margin(1) / X[1]) + second * (
        X[0] * X[1] * OLD.margin(0) + Y[0] * Y[1] * YOUNG.margin(0)
    )
    total = (omega / mu) ** 2 * (k / (mu * Z[0])) ** 4 * margins
    bend = 3 * d2M_box(t) ** 2 - 2 * dM_box(t) * d3M_box(t)
    same = proof.step("in margins", equal(bend, total), substitution, *splits, *derivatives)
    known = (side[f"margin {n}"] for side in (young_moments, old_moments) for n in range(2))
    positive = proof.step("they are positive", Relation(total, ">", 0), sign, *known)
    proof.step("Schwarzian", Relation(bend, ">", 0), sign, same, positive)


@derivation("rectangular.one-inflection", "Under rectangular survival M″ has at most one zero")
def one_inflection(proof: Proof) -> None:
    proof.assume(*RECTANGLE)
    falls = proof.step("M falls", Relation(dM_box(t), "<", 0), sign, monotone.result)
    with proof.suppose(Relation(d2M_box(t), "=", 0)):
        product = Relation(dM_box(t) * d3M_box(t), "<", 0)
        level = proof.step("no curvature", equal(d2M_box(t) ** 2, 0), substitution)
        opposite = proof.step("opposite signs", product, sign, level, schwarzian.result)
        rises = proof.step("M″ rises", Relation(d3M_box(t), ">", 0), sign, falls, opposite)
    with proof.suppose(Relation(d2M_box(t1), ">=", 0), t1 < t2):
        rule = barrier(-d2M_box(t), t, t1, t2)
        proof.step("convex for good", Relation(d2M_box(t2), ">", 0), rule, rises)
