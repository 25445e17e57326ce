"""Rectangular survival, where everyone lives to age omega: closed forms and limits."""

from typing import Any

from sympy import Derivative, Expr, factor

from ..guessing import in_terms_of, written_out
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import additivity, algebra, limit_laws, sign, substitution
from ..kernel.statements.forms import Relation, Tends, equal
from ..kernel.terms.calculus import specialise
from ..kernel.terms.named import define
from ..symbols import a, k, mu, omega, t, y
from .abrupt_decline import abrupt_limit
from .age_structure import MODEL, M, weight
from .concentration import ABRUPT
from .gaussian import ORDERS, closed_moment
from .model import RECTANGULAR
from .slow_decline import neutral_limit


def rectangular(expr: Expr) -> Expr:
    return specialise(expr, RECTANGULAR)


M_box = define(
    "M_rect",
    (t,),
    lambda: in_terms_of(rectangular(M(t)), weight(0, mu), weight(0, omega)),
    given=MODEL,
    latex=r"M^{0}",
)


def _closed(order: int) -> Any:
    latex = rf"\mathcal{{G}}_{order}"
    return define(
        f"G{order}", (y, t), lambda: closed_moment(order).value, given=(k, mu), latex=latex
    )


CLOSED = tuple(map(_closed, ORDERS))


@derivation("rectangular.erf", "The momentum and its derivatives in terms of erf")
def closed_form(proof: Proof) -> None:
    proof.assume(k < 0, mu < omega)
    proof.step("rectangular survival", equal(rectangular(M(t)), M_box(t)), algebra)
    named = [
        proof.step(
            f"order {n}", equal(weight(0, y, a**n), CLOSED[n](y, t)), substitution, closed_moment(n)
        )
        for n in ORDERS
    ]
    known = [fact.at({y: end}) for end in (mu, omega) for fact in named]
    for order, name in enumerate(("momentum", "slope", "curvature")):
        quantity = Derivative(M_box(t), (t, order)) if order else M_box(t)
        used = [fact for i, fact in enumerate(known) if i % len(ORDERS) <= order]
        moments = in_terms_of(quantity, *(fact.relation.lhs for fact in used))
        closed = moments.xreplace({fact.relation.lhs: fact.value for fact in used})
        proof.step(name, equal(quantity, closed), substitution, *used)


@derivation("rectangular.ceiling", "Under rectangular survival M stays below omega/mu")
def ceiling(proof: Proof) -> None:
    proof.assume(mu < omega)
    parts = weight(0, mu) + weight(mu, omega)
    split = proof.step("two ranges", equal(weight(0, omega), parts), additivity)
    proof.step("ceiling", Relation(M_box(t), "<", omega / mu), sign, split)


@derivation("rectangular.limits", "The limits in k under rectangular survival")
def limits_in_k(proof: Proof) -> None:
    proof.assume(mu < omega)
    for step in abrupt_limit.proof().steps:
        general = step.fact.where(RECTANGULAR)
        (when,) = {momentum.args[0] for momentum in step.statement.terms[0].atoms(M)}
        with proof.suppose(*step.local):
            limit = Tends(M_box(when), ABRUPT, written_out(general.value))
            proof.step(step.name, limit, limit_laws, general)
    limit = rectangular(neutral_limit)
    proof.step("neutral time", equal(limit, factor(written_out(limit)).expand()), algebra)
