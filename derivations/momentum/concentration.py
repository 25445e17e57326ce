"""In the limits, almost all the weight of g lies in one narrow window of ages."""

from sympy import Expr, exp, factor, oo

from ..guessing import solved
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import additivity, pointwise, sign, squeeze
from ..kernel.statements.forms import Approach, Relation, Tends, chain, equal
from ..kernel.terms.calculus import meaning
from ..kernel.terms.named import define
from ..symbols import a, k, mu, omega, t, x, y, y1, y2
from .age_structure import MODEL, g, weight
from .gaussian import centre

PAST, FUTURE, ABRUPT = Approach(t, -oo), Approach(t, oo), Approach(k, -oo)
WINDOW = chain(0, "<=", y1, "<", y2, "<=", omega)

W = define("W", (y1, y2), lambda: weight(y1, y2), given=(t, k, mu))
before = define(
    "rho_minus", (y1, y2), lambda: W(0, y1) / W(y1, y2), given=(t, k, mu), latex=r"\rho_{-}"
)
beyond = define(
    "rho_plus", (y1, y2), lambda: W(y2, omega) / W(y1, y2), given=(t, *MODEL), latex=r"\rho_{+}"
)


def time_when_largest_is(age: Expr | int) -> Expr:
    return solved(centre() - age, t)


def _integral(low: Expr | int, high: Expr) -> Expr:
    return meaning(W(low, high))


def _relative(age: Expr, other: Expr) -> Expr:
    """g at one age over g at another, as one exponential."""
    return exp(factor(meaning(g(age, t)).exp - meaning(g(other, t)).exp))


@derivation("limits.bell", "The weight of a range of ages lies between its end values")
def bell(proof: Proof) -> None:
    proof.assume(k < 0, x <= y)
    for side, position, near, far in (
        ("falling", centre() <= x, x, y),
        ("rising", centre() >= y, y, x),
    ):
        with proof.suppose(position):
            for bound, end, order in (("at most", near, "<="), ("at least", far, ">=")):
                claim = Relation(_integral(x, y), order, (y - x) * g(end, t))
                proof.step(f"{side}, {bound}", claim, pointwise(a, x, y))


@derivation("limits.beyond", "The weight beyond a window vanishes")
def upper_tail(proof: Proof) -> None:
    proof.assume(k < 0, *WINDOW)
    middle, inner = (y1 + y2) / 2, (y1 + 3 * y2) / 4
    parts = W(y1, middle) + W(middle, inner) + W(inner, y2)
    split = proof.step("split the window", equal(W(y1, y2), parts), additivity)
    bound = 4 * (omega - y2) / (y2 - y1) * _relative(y2, inner)
    with proof.suppose(centre() <= middle):
        slice_ = bell["falling, at least"].at({x: middle, y: inner})
        least = Relation(W(y1, y2), ">=", (y2 - y1) / 4 * g(inner, t))
        window = proof.step("the window", least, sign, split, slice_)
        tail = bell["falling, at most"].at({x: y2, y: omega})
        small = proof.step("the ratio", Relation(beyond(y1, y2), "<=", bound), sign, window, tail)
        proof.step("abrupt decline", Tends(beyond(y1, y2), ABRUPT, 0), squeeze(0, bound), small)
    proof.step("remote past", Tends(beyond(y1, y2), PAST, 0), squeeze(0, bound), small)


@derivation("limits.before", "The weight before a window vanishes")
def lower_tail(proof: Proof) -> None:
    proof.assume(k < 0, *WINDOW)
    middle, inner = (y1 + y2) / 2, (3 * y1 + y2) / 4
    parts = W(y1, inner) + W(inner, middle) + W(middle, y2)
    split = proof.step("split the window", equal(W(y1, y2), parts), additivity)
    bound = 4 * y1 / (y2 - y1) * _relative(y1, inner)
    with proof.suppose(centre() >= middle):
        slice_ = bell["rising, at least"].at({x: inner, y: middle})
        least = Relation(W(y1, y2), ">=", (y2 - y1) / 4 * g(inner, t))
        window = proof.step("the window", least, sign, split, slice_)
        tail = bell["rising, at most"].at({x: 0, y: y1})
        small = proof.step("the ratio", Relation(before(y1, y2), "<=", bound), sign, window, tail)
        proof.step("abrupt decline", Tends(before(y1, y2), ABRUPT, 0), squeeze(0, bound), small)
    proof.step("remote future", Tends(before(y1, y2), FUTURE, 0), squeeze(0, bound), small)
