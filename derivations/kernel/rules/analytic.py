"""The intermediate and mean value theorems, and their consequences."""

from contextlib import suppress

from sympy import Expr, Symbol

from ..errors import Refusal
from ..limits.asymptotics import find_limit
from ..limits.laws import Neighbourhood
from ..signs.context import Context
from ..statements.domain import Regularity, conditions
from ..statements.forms import Approach, Relation, Statement, between, chain, equal
from ..terms.calculus import derivative, substitute
from ..terms.named import Witness, is_infinite
from ..terms.sign_sets import NEGATIVE, POSITIVE, Signs
from .algebraic import sign
from .integral import open_range, rise_between
from .rule import Rule, conclude, of_kind, rule


def _unpack(witness: Witness, context: Context) -> tuple[Expr, Symbol, Expr, Expr]:
    """The witness's function, its variable and the ends of its range."""
    if witness.args != witness.parameters:
        raise Refusal(f"{witness} is not a witness at its own parameters")
    (x,) = witness.function.variables
    context.require_unused(x, witness)
    return witness.function.expr, x, witness.low, witness.high


def _conclude_existence(statement: Statement, context: Context, witness: Witness) -> None:
    f, x, low, high = _unpack(witness, context)
    bounds = between(witness, low, high)
    conclude(statement, context, *bounds, equal(substitute(f, {x: witness}), 0))


@rule("intermediate value theorem")
def intermediate_value(statement: Statement, context: Context, witness: Witness) -> None:
    """A continuous function with opposite signs at the ends of a range has a zero inside."""
    f, x, low, high = _unpack(witness, context)
    inside = open_range(context, x, low, high)
    continuity = conditions(f, frozenset({(x, Regularity.CONTINUOUS)}))
    inside.require_conditions(continuity)

    def signs_at(end: Expr, side: int) -> Signs:
        if is_infinite(end):
            return Neighbourhood.of(context, Approach(x, end, side)).signs(f)
        context.require_conditions(tuple(need.at({x: end}) for need in continuity))
        value = substitute(f, {x: end})
        strict = (s for s in (POSITIVE, NEGATIVE) if context.shows(Relation.of_sign(value, s)))
        return next(strict, frozenset())

    if {signs_at(low, 1), signs_at(high, -1)} != {POSITIVE, NEGATIVE}:
        raise Refusal(f"{f} is not shown to have opposite signs at {low} and {high}")
    _conclude_existence(statement, context, witness)


@rule("Rolle's theorem")
def rolle(statement: Statement, context: Context, witness: Witness, primitive: Expr) -> None:
    """The derivative of a function with equal values at the ends vanishes in between."""
    f, x, low, high = _unpack(witness, context)
    context.require_regular(primitive, x, low, high, Regularity.SMOOTH)
    inside = open_range(context, x, low, high)
    inside.require_defined(f)
    inside.require(equal(derivative(primitive, x), f))
    context.require(equal(substitute(primitive, {x: low}), substitute(primitive, {x: high})))
    _conclude_existence(statement, context, witness)


def _slope_between(
    f: Expr, x: Symbol, low: Expr, high: Expr, context: Context
) -> tuple[Expr, Expr, Expr]:
    """The derivative and the end values of a function that is smooth on the closed range."""
    context.require_unused(x, low, high)
    context.require_regular(f, x, low, high, Regularity.SMOOTH)
    context.require(Relation(low, "<=", high))
    return derivative(f, x), substitute(f, {x: low}), substitute(f, {x: high})


@rule("mean value theorem")
def mean_value(
    statement: Statement,
    context: Context,
    f: Expr,
    x: Symbol,
    low: Expr,
    high: Expr,
    then: Rule = sign,
) -> None:
    """A function changes over a range in the direction that its derivative has inside it."""
    of_kind(statement, Relation)
    slope, first, last = _slope_between(f, x, low, high, context)
    inside = context.assuming(*chain(low, "<", x, "<", high))
    signs = _kept_signs(slope, inside, then) | (context.signs(high - low) & {0})
    conclude(statement, context, Relation.of_sign(last - first, signs))


@rule("monotone between limits")
def monotone(
    statement: Statement,
    context: Context,
    f: Expr,
    x: Symbol,
    low: Expr,
    high: Expr,
    then: Rule = sign,
) -> None:
    """The mean value theorem on an open range, with finite limits as the values at its ends."""
    of_kind(statement, Relation)
    context.require_unused(x, low, high)
    inside = open_range(context, x, low, high)
    inside.require_conditions(conditions(f, frozenset({(x, Regularity.SMOOTH)})))
    signs = _kept_signs(derivative(f, x), inside, then)
    first = find_limit(f, Approach(x, low, 1), context)
    last = find_limit(f, Approach(x, high, -1), context)
    conclude(statement, context, Relation.of_sign(rise_between(f, first, last, context), signs))


def _kept_signs(slope: Expr, inside: Context, then: Rule) -> Signs:
    for op in ("=", ">", "<", ">=", "<="):
        with suppress(Refusal):
            then.check(Relation(slope, op, 0), inside)
            return Relation(slope, op, 0).signs
    raise Refusal(f"the derivative {slope} is not shown to keep one sign")


@rule("no upward crossing")
def barrier(
    statement: Statement, context: Context, f: Expr, x: Symbol, low: Expr, high: Expr
) -> None:
    """A function that is not positive at `low`, and falls wherever it is 0, is negative later."""
    slope, first, last = _slope_between(f, x, low, high, context)
    context.require(Relation(low, "<", high))
    context.require(Relation(first, "<=", 0), "at the start")
    at_zero = context.assuming(*chain(low, "<=", x, "<=", high), equal(f, 0))
    at_zero.require(Relation(slope, "<", 0), f"where {f} = 0")
    conclude(statement, context, Relation(last, "<", 0))
