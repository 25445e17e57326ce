"""The inequalities of Cauchy and Schwarz, and of Jensen, for integrals."""

from sympy import Expr, Integral, Symbol

from ..errors import Refusal
from ..signs.context import Context
from ..statements.domain import Regularity, conditions
from ..statements.facts import require_unrestricted
from ..statements.forms import Converges, Relation, Statement, between, equal
from ..terms.calculus import derivative, substitute
from ..terms.named import free
from .integral import open_range
from .rule import conclude, rule


@rule("Cauchy-Schwarz inequality")
def by_cauchy_schwarz(
    statement: Statement,
    context: Context,
    mixed: Expr,
    first: Expr,
    second: Expr,
    x: Symbol,
    low: Expr,
    high: Expr,
) -> None:
    """If `first` and `second` are not negative, and their product is at least the square of
    `mixed`, then the same holds of their integrals."""
    cross, left, right = (Integral(part, (x, low, high)) for part in (mixed, first, second))
    context.require_defined(left, right)
    context.require_premises(Converges(cross))
    s = context.fresh(x, cross, left, right)
    m, p, q = (substitute(part, {x: s}) for part in (mixed, first, second))
    for inside, _ in context.insides(s, low, high):
        for need in (Relation(p, ">=", 0), Relation(q, ">=", 0), Relation(m**2, "<=", p * q)):
            inside.require(need, f"for {s} between {low} and {high}")
    conclude(statement, context, Relation(cross**2, "<=", left * right))


@rule("Jensen's inequality")
def by_jensen(
    statement: Statement,
    context: Context,
    curve: Expr,
    u: Symbol,
    start: Expr,
    end: Expr,
    value: Expr,
    weight: Expr,
    mean: Expr,
    x: Symbol,
    low: Expr,
    high: Expr,
) -> None:
    """`curve` is convex or concave in `u` from `start` to `end`, and `value` stays between those.

    Then the curve at the weighted `mean` of the value lies below, or above, the mean of the curve.
    """
    if x in (free(curve) - {u}) | free(start) | free(end):
        raise Refusal(f"the convex function must not depend on {x}")
    total, moment, curved = (
        Integral(weight * part, (x, low, high))
        for part in (1, value, substitute(curve, {u: value}))
    )
    s = context.fresh(x, total, moment, curved, *(free(curve) - {u}), start, end)
    inside = open_range(context, s, low, high)
    continuity = frozenset({(x, Regularity.CONTINUOUS)})
    inside.require_conditions(tuple(need.at({x: s}) for need in conditions(value, continuity)))
    context.require_defined(total, moment, curved, mean)
    op = _order_of_means(curve, u, start, end, context)
    for need in (Relation(weight, ">=", 0), *between(value, start, end)):
        inside.require(need.map(lambda side: substitute(side, {x: s})), f"from {low} to {high}")
    context.require(Relation(total, ">", 0), "for the weight")
    context.require(equal(mean * total, moment), "for the mean")
    at_mean = substitute(curve, {u: mean})
    found = Relation(at_mean * total, op, curved), Relation(at_mean, op, curved / total)
    if context.shows(equal(total, 1)):
        found = Relation(at_mean, op, curved), equal(total, 1)
    conclude(statement, context, *between(mean, start, end), *found)


def _order_of_means(curve: Expr, u: Symbol, start: Expr, end: Expr, context: Context) -> str:
    v = context.fresh(u, *(free(curve) - {u}), start, end)
    require_unrestricted((u,))
    inside = open_range(context, v, start, end)
    for _ in range(2):
        needs = conditions(curve, frozenset({(u, Regularity.SMOOTH)}))
        inside.require_conditions(tuple(need.at({u: v}) for need in needs))
        curve = derivative(curve, u)
    bend = substitute(curve, {u: v})
    for sign, op in ((">=", "<="), ("<=", ">=")):
        if inside.shows(Relation(bend, sign, 0)):
            return op
    raise Refusal(
        f"the second derivative {bend} is not shown to keep one sign from {start} to {end}"
    )
