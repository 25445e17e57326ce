"""Rules for definite integrals of continuous functions."""

from collections.abc import Callable

from sympy import Add, Dummy, Expr, Integral, Mul, Symbol

from ..algebra.equations import vanishes
from ..errors import Refusal
from ..limits.asymptotics import find_limit
from ..limits.laws import is_infinite
from ..signs.context import Context
from ..statements.domain import Regularity, conditions
from ..statements.facts import require_unrestricted
from ..statements.forms import Approach, Relation, Statement, chain, equal
from ..terms.calculus import derivative, meaning, substitute, unfold
from ..terms.evaluation import rebuild
from ..terms.gate import admit
from ..terms.named import Defined, integral_parts, term
from ..terms.sign_sets import ANY_SIGN, POSITIVE
from ..terms.symbols import declared_signs
from .algebraic import sign
from .rule import Rule, conclude, defined_relation, of_kind, rule


def _change_integrals(expr: Expr, change: Callable[[Integral], Expr]) -> Expr:
    """Change the integrals that lie inside no other."""
    if isinstance(expr, Integral):
        return change(expr)
    return rebuild(expr, lambda part: _change_integrals(part, change))


def _additivity(statement: Statement, context: Context) -> None:
    """Write each integral as F(high) - F(low), for a formal antiderivative F."""
    relation = defined_relation(statement, context)
    origin = Dummy("origin", real=True)

    def difference(integral: Integral) -> Expr:
        integrand, x, low, high = integral_parts(integral)
        return Integral(integrand, (x, origin, high)) - Integral(integrand, (x, origin, low))

    if relation.op != "=" or not vanishes(_change_integrals(unfold(relation.gap), difference)):
        raise Refusal("the ranges of integration do not add up")


additivity = rule("additivity of the integral")(_additivity)()


@rule("antiderivative")
def antiderivative(statement: Statement, context: Context, primitive: Expr, x: Symbol) -> None:
    """The fundamental theorem: the derivative of `primitive` integrates to its increase."""
    gap = unfold(defined_relation(statement, context).gap)
    ranges: dict[tuple[Expr, Expr], None] = {}

    def note(integral: Integral) -> Expr:
        ranges[integral_parts(integral)[2:]] = None
        return integral

    _change_integrals(gap, note)
    if not ranges:
        raise Refusal("there is nothing to integrate")
    increases = []
    for low, high in ranges:
        context.require_regular(primitive, x, low, high, Regularity.SMOOTH)
        increase = substitute(primitive, {x: high}) - substitute(primitive, {x: low})
        increases.append(equal(Integral(derivative(primitive, x), (x, low, high)), increase))
    conclude(statement, context, *increases)


@rule("improper integral")
def improper_integral(statement: Statement, context: Context, primitive: Expr, x: Symbol) -> None:
    """An integral over an open range, finite or not, by the limits of an antiderivative."""
    relation = of_kind(statement, Relation)
    if not isinstance(relation.lhs, Integral):
        raise Refusal("the left side must be the integral")
    value = improper_value(relation.lhs, primitive, x, context)
    conclude(Relation(value, relation.op, relation.rhs), context)


def improper_value(integral: Integral, primitive: Expr, x: Symbol, context: Context) -> Expr:
    first, last = end_values(integral, primitive, x, context)
    if is_infinite(first) or is_infinite(last):
        raise Refusal("the integral diverges")
    return last - first


def end_values(
    integral: Integral, primitive: Expr, x: Symbol, context: Context
) -> tuple[Expr, Expr]:
    """The limits at both ends, finite or not, of an antiderivative on the open range."""
    integrand, variable, low, high = integral_parts(integral)
    context.require_unused(x, integral)
    admit(integral)
    inside = open_range(context, x, low, high)
    if declared_signs(variable) != ANY_SIGN:
        inside.require(Relation.of_sign(x, declared_signs(variable)), "as its variable is declared")
    needs = conditions(integrand, frozenset({(variable, Regularity.CONTINUOUS)}))
    inside.require_conditions(tuple(need.at({variable: x}) for need in needs))
    inside.require_conditions(conditions(primitive, frozenset({(x, Regularity.SMOOTH)})))
    inside.require(equal(derivative(primitive, x), substitute(integrand, {variable: x})))
    return (
        find_limit(primitive, Approach(x, low, 1), context),
        find_limit(primitive, Approach(x, high, -1), context),
    )


def open_range(context: Context, x: Symbol, low: Expr, high: Expr) -> Context:
    """The context strictly between two ends, which may be infinite and must be in order."""
    finite = [end for end in (low, high) if not is_infinite(end)]
    context.require_defined(*finite)
    if len(finite) == 2:
        context.require(Relation(low, "<", high))
    elif (is_infinite(low) and low > 0) or (is_infinite(high) and high < 0):
        raise Refusal(f"the range from {low} to {high} is empty")
    bounds = chain(low, "<", x, "<", high)
    return context.assuming(*(b for b in bounds if not any(map(is_infinite, b.terms))))


@rule("change of variable")
def change_of_variable(statement: Statement, context: Context, old_value: Expr) -> None:
    """Equate two integrals, where `old_value` gives the left variable in the right one."""
    relation = defined_relation(statement, context)
    (left_scale, left), (right_scale, right) = map(_scaled_integral, relation.terms)
    old, x, low, high = integral_parts(left)
    new, z, start, end = integral_parts(right)
    if relation.op != "=" or context.fresh(z, *relation.terms) != z:
        raise Refusal(f"the rule needs an equation, and {z} must not be otherwise in use")
    context.require_regular(old_value, z, start, end, Regularity.SMOOTH)
    context.require(equal(substitute(old_value, {z: start}), low), "for the lower limit")
    context.require(equal(substitute(old_value, {z: end}), high), "for the upper limit")
    # The path may leave the old range, so the old integrand must be continuous along it.
    require_unrestricted((x,))
    needs = conditions(old, frozenset({(x, Regularity.CONTINUOUS)}))
    context.require_conditions(
        tuple(need.at({x: old_value}).throughout(z, start, end) for need in needs)
    )
    carried = left_scale * substitute(old, {x: old_value}) * derivative(old_value, z)
    if not vanishes(carried - right_scale * new):
        raise Refusal("the integrands do not correspond")


def _scaled_integral(expr: Expr) -> tuple[Expr, Integral]:
    factors = [meaning(f) if isinstance(f, Defined) else f for f in Mul.make_args(expr)]
    integrals = [factor for factor in factors if isinstance(factor, Integral)]
    if len(integrals) != 1:
        raise Refusal(f"{expr} is not a multiple of one integral")
    return Mul(*(factor for factor in factors if factor is not integrals[0])), integrals[0]


@rule("monotonicity of the integral")
def pointwise(
    statement: Statement, context: Context, x: Symbol, low: Expr, high: Expr, then: Rule = sign
) -> None:
    """Integrate a relation that holds for every `x` strictly between `low` and `high`.

    The statement's integrals over that range, and its other terms spread evenly over the
    range, make up the relation, which `then` proves.
    """
    relation = defined_relation(statement, context)
    if relation.op == "!=" or context.fresh(x, *relation.terms, low, high) != x:
        raise Refusal(f"the rule needs an order, and {x} must not be otherwise in use")
    context.require_defined(low, high)
    integrand, rest = _split(relation.gap, x, low, high)
    if context.signs(high - low) != POSITIVE:
        context.require(Relation(low, "<=", high))
        context.assuming(equal(high, low)).require(
            Relation(rest, relation.op, 0), "for an empty range"
        )
    inside = context.assuming(*chain(low, "<", x, "<", high, ">", low))
    local = Relation(integrand + rest / (high - low), relation.op, 0)
    then.check(local, inside)


def _split(expr: Expr, x: Symbol, low: Expr, high: Expr) -> tuple[Expr, Expr]:
    """The term as the integral of the first part over the range, plus the second part."""
    if isinstance(expr, Integral):
        integrand, variable, start, end = integral_parts(expr)
        if (start, end) == (low, high):
            return substitute(integrand, {variable: x}), term(0)
    elif isinstance(expr, Add):
        integrands, rests = zip(*(_split(part, x, low, high) for part in expr.args), strict=True)
        return Add(*integrands), Add(*rests)
    elif isinstance(expr, Mul):
        for i, factor in enumerate(expr.args):
            integrand, rest = _split(factor, x, low, high)
            if integrand != 0:
                scale = Mul(*expr.args[:i], *expr.args[i + 1 :])
                return scale * integrand, scale * rest
    return term(0), expr
