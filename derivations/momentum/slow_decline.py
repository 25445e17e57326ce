"""The momentum as k tends to 0: equation (26), with the terms of first and second order."""

from sympy import Derivative, Expr, Integral, factor

from ..guessing import in_terms_of, solved
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import additivity, algebra, lhopital, limit_laws, pointwise, sign
from ..kernel.statements.forms import Approach, Relation, Tends, equal
from ..kernel.terms.calculus import substitute
from ..kernel.terms.named import define
from ..symbols import a, k, mu, omega, t, x, y
from .age_structure import M
from .model import POPULATION, e0, l

FROM_BELOW, FROM_ABOVE = Approach(k, 0, -1), Approach(k, 0, 1)


def _stationary_moment(order: int) -> Expr:
    def body() -> Expr:
        return Integral(a**order * l(a), (a, 0, omega)) / e0

    latex = rf"\mathrm{{E}}[a^{{{order}}}]" if order > 1 else r"\mathrm{E}[a]"
    return define(f"E{order}", (), body, given=(omega,), latex=latex)()


STATIONARY_MOMENTS = {order: _stationary_moment(order) for order in (1, 2, 3, 4)}
mean_age = STATIONARY_MOMENTS[1]


def _taylor(expr: Expr, order: int) -> Expr:
    """The derivative of that order in k, at k = 0."""
    at_zero = substitute(Derivative(expr, k, order), {k: 0})
    return in_terms_of(at_zero, *reversed(STATIONARY_MOMENTS.values()), e0)


@derivation("slow.first-order", "A slow change of fertility leaves almost no momentum")
def first_order(proof: Proof) -> None:
    proof.assume(*POPULATION)
    proof.step("no change", equal(substitute(M(t), {k: 0}), 1), algebra)
    proof.step("limit", Tends(M(t), FROM_BELOW, 1), limit_laws)
    proof.step("limit from above", Tends(M(t), FROM_ABOVE, 1), limit_laws)
    proof.step("first order", Tends((M(t) - 1) / k, FROM_BELOW, _taylor(M(t), 1)), lhopital())


def _neutral_slope() -> Expr:
    second = _taylor(M(x + y * k), 2).xreplace({x: neutral_limit})
    return solved(second, y)


steepness = define(
    "s", (), lambda: factor(first_order["first order"].value.diff(t)), given=(mu, omega)
)()
neutral_limit = define(
    "t_hat_0",
    (),
    lambda: solved(first_order["first order"].value, t),
    given=(mu, omega),
    latex=r"\hat{t}_0",
)()
neutral_slope = define("t_hat_1", (), _neutral_slope, given=(mu, omega), latex=r"\hat{t}_1")()


@derivation("slow.second-order", "Where the terms of first and second order vanish")
def second_order(proof: Proof) -> None:
    proof.assume(*POPULATION, Relation(e0, ">=", mu))

    def excess(low: Expr | int, high: Expr) -> Expr:
        return Integral((a - mu) * l(a), (a, low, high))

    young = Relation(excess(0, mu), ">=", Integral(a - mu, (a, 0, mu)))
    parts = (
        proof.step("the young", young, pointwise(a, 0, mu)),
        proof.step("the old", Relation(excess(mu, omega), ">", 0), sign),
        proof.step(
            "together", equal(excess(0, mu) + excess(mu, omega), e0 * (mean_age - mu)), additivity
        ),
    )
    older = proof.step("mean age", Relation(mean_age, ">", mu / 2), sign, *parts)
    proof.step("steepness", Relation(steepness, ">", 0), sign, older)
    linear = Tends((M(neutral_limit + x) - 1) / k, FROM_BELOW, steepness * x)
    proof.step("first order", linear, lhopital(), older)
    close = neutral_limit + (neutral_slope + x) * k
    quadratic = Tends((M(close) - 1) / k**2, FROM_BELOW, steepness * x)
    proof.step("second order", quadratic, lhopital(2), older)
