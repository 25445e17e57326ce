"""Rules for limits."""

from sympy import Expr, Symbol, oo

from ..errors import Refusal
from ..limits.asymptotics import find_limit
from ..limits.laws import Neighbourhood, as_quotient
from ..signs.context import Context
from ..statements.forms import Approach, Eventually, Statement, Tends, chain
from ..terms.named import free, is_infinite
from .rule import of_kind, rule


def _limit_laws(statement: Statement, context: Context) -> None:
    claim = of_kind(statement, Tends)
    Neighbourhood.of(context, claim.approach).require_limit(claim.expr, claim.value)


def _dominant_terms(statement: Statement, context: Context) -> None:
    claim = of_kind(statement, Tends)
    found = find_limit(claim.expr, claim.approach, context)
    Neighbourhood.of(context, claim.approach).require_same(found, claim.value, claim.expr)


def _eventually(statement: Statement, context: Context) -> None:
    claim = of_kind(statement, Eventually)
    near = Neighbourhood.of(context, claim.approach)
    near.require_defined(*claim.relation.terms)
    if not near.holds(claim.relation):
        raise Refusal(f"cannot show {claim}")


limit_laws = rule("limit laws")(_limit_laws)()
dominant_terms = rule("dominant terms")(_dominant_terms)()
eventually = rule("close to the limit")(_eventually)()


@rule("l'Hôpital's rule")
def lhopital(statement: Statement, context: Context, times: int = 1) -> None:
    """L'Hôpital's rule, applied at most `times` over."""
    claim = of_kind(statement, Tends)
    near = Neighbourhood.of(context, claim.approach, derivatives=times)
    near.require_defined(claim.expr)
    near.require_same(near.by_lhopital(*as_quotient(claim.expr)), claim.value, claim.expr)


@rule("squeeze")
def squeeze(
    statement: Statement, context: Context, lower: Expr, upper: Expr, margin: Symbol | None = None
) -> None:
    """A term between two bounds with the same limit has that limit. Infinity needs one bound.

    With a `margin`, the bounds must hold eventually for each small enough positive margin,
    and it is their limits that tend to the value as the margin shrinks.
    """
    claim = of_kind(statement, Tends)
    sides = {oo: [lower], -oo: [upper]}
    bounds = sides.get(claim.value, [lower, upper])
    if is_infinite(claim.value) and margin is not None:
        raise Refusal("a squeeze with a margin needs a finite limit")
    context = context.forgetting(claim.approach.variable)
    small = None
    if margin is not None:
        if any(margin in free(part) for part in (*claim.terms, claim.approach.variable)):
            raise Refusal(f"the statement must not depend on the margin {margin}")
        small = Neighbourhood.of(context, Approach(margin, 0, 1))
    near = Neighbourhood.of(small.context if small else context, claim.approach)
    near.require_defined(claim.expr, *bounds)
    below, above = chain(lower, "<=", claim.expr, "<=", upper)
    for relation in {oo: [below], -oo: [above]}.get(claim.value, [below, above]):
        near.context.require(relation, f"as {claim.approach}")
    for bound in bounds:
        if small:
            small.require_limit(near.limit(bound), claim.value)
        else:
            near.require_limit(bound, claim.value)
