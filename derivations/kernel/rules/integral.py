"""Rules for one definite integral, which may be improper."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from sympy import Add, Derivative, Dummy, Expr, Integral, Mul, Symbol

from ..algebra.equations import vanishes
from ..errors import Refusal
from ..limits.asymptotics import find_limit
from ..signs.context import Context
from ..signs.convergence import outermost_integrals
from ..statements.domain import Regularity, conditions, may_be_improper
from ..statements.facts import require_unrestricted
from ..statements.forms import (
    Approach,
    Converges,
    Relation,
    Statement,
    Tends,
    between,
    chain,
    equal,
)
from ..terms.calculus import derivative, evaluate_derivatives, meaning, substitute, unfold
from ..terms.evaluation import rebuild
from ..terms.gate import admit
from ..terms.named import Defined, free, integral_parts, is_infinite, term
from ..terms.sign_sets import ANY_SIGN, NEGATIVE, POSITIVE, SIGNS
from ..terms.symbols import declared_signs
from .algebraic import sign
from .asymptotic import dominant_terms
from .rule import Rule, conclude, defined_relation, of_kind, rule


class NoLimit(Refusal):
    """A primitive is not shown to have a limit at an end of the range."""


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
    _by_increases(statement, context, (primitive,), x, open_ends=False)


@rule("integration by parts")
def by_parts(statement: Statement, context: Context, u: Expr, v: Expr, x: Symbol) -> None:
    """The integrals of u·v′ and u′·v add up to the increase of u·v."""
    _by_increases(statement, context, (u, v), x, open_ends=True)


@rule("improper integral")
def improper_integral(statement: Statement, context: Context, primitive: Expr, x: Symbol) -> None:
    """An integral over an open range, finite or not, by the limits of an antiderivative."""
    if isinstance(statement, Converges):
        improper_value(statement.integral, primitive, x, context)
        return
    relation = of_kind(statement, Relation)
    if not isinstance(relation.lhs, Integral):
        _by_increases(statement, context, (primitive,), x, open_ends=True)
        return
    try:
        value = improper_value(relation.lhs, primitive, x, context)
        conclude(Relation(value, relation.op, relation.rhs), context)
    except Refusal as refusal:
        try:
            _by_increases(statement, context, (primitive,), x, open_ends=True)
        except Refusal:
            raise refusal from None


def _by_increases(
    statement: Statement, context: Context, factors: tuple[Expr, ...], x: Symbol, open_ends: bool
) -> None:
    """Use the fundamental theorem for a product, on each range of the statement where it holds."""
    sides = map(unfold, of_kind(statement, Relation).terms)
    integrals = list(dict.fromkeys(part for side in sides for part in outermost_integrals(side)))
    increases: dict[tuple[Expr, Expr], Expr] = {}
    refusals = [Refusal("there is nothing to integrate")] * (not integrals)
    for ends in dict.fromkeys(integral_parts(integral)[2:] for integral in integrals):
        try:
            increases[ends] = _increase(factors, x, *ends, context, open_ends)
        except Refusal as refusal:
            refusals.append(refusal)
    if not increases:
        raise refusals[0]
    slope = derivative(Mul(*factors), x)
    found = [equal(Integral(slope, (x, *ends)), rise) for ends, rise in increases.items()]
    try:
        conclude(statement, context, *found)
    except Refusal as refusal:
        same = [
            equal(integral, increases[ends])
            for integral in integrals
            if (ends := integral_parts(integral)[2:]) in increases
            and _has_integrand(integral, slope, x, context)
        ]
        if not same:
            raise (refusals or [refusal])[0] from None
        conclude(statement, context, *found, *same)


def _increase(
    factors: tuple[Expr, ...], x: Symbol, low: Expr, high: Expr, context: Context, open_ends: bool
) -> Expr:
    primitive = Mul(*factors)
    if not (is_infinite(low) or is_infinite(high)):
        try:
            for factor in factors:
                context.require_regular(factor, x, low, high, Regularity.SMOOTH)
            return substitute(primitive, {x: high}) - substitute(primitive, {x: low})
        except Refusal:
            if not open_ends:
                raise
    require_unrestricted((x,))
    s = context.fresh(x, low, high, *(y for factor in factors for y in free(factor) - {x}))
    inside = open_range(context, s, low, high)
    for factor in factors:
        needs = conditions(factor, frozenset({(x, Regularity.SMOOTH)}))
        inside.require_conditions(tuple(need.at({x: s}) for need in needs))
    first, last = (
        _end_value(substitute(primitive, {x: s}), Approach(s, end, side), context)
        for end, side in ((low, 1), (high, -1))
    )
    return rise_between(primitive, first, last, context)


def rise_between(f: Expr, first: Expr, last: Expr, context: Context) -> Expr:
    """The difference of two limits of `f`, as a real number that a conclusion may mention."""
    if is_infinite(first) or is_infinite(last):
        raise Refusal(f"{f} is unbounded: its limits at the ends are {first} and {last}")
    # A limit may come in normal form, which can split a convergent integral into divergent ones.
    # Every integral in a conclusion is taken to converge.
    context.require_defined(*outermost_integrals(unfold(last - first)))
    return last - first


def _end_value(primitive: Expr, approach: Approach, context: Context) -> Expr:
    try:
        return find_limit(primitive, approach, context)
    except Refusal as refusal:
        raise NoLimit(
            f"{refusal}. The primitive needs a limit at {approach.point}: assume the signs of "
            f"its rates, or assume or cite Tends({primitive}, ...)"
        ) from None


def _has_integrand(integral: Integral, slope: Expr, x: Symbol, context: Context) -> bool:
    """Whether the two agree inside the range, by what the context knows of their functions."""
    integrand, variable, low, high = integral_parts(integral)
    s = context.fresh(x, integral, *(free(slope) - {x}))
    with suppress(Refusal):
        context.require_premises(Converges(integral))
        same = equal(substitute(integrand, {variable: s}), substitute(slope, {x: s}))
        return all(inside.shows(same) for inside, _ in context.insides(s, low, high))
    return False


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
        _end_value(primitive, Approach(x, low, 1), context),
        _end_value(primitive, Approach(x, high, -1), context),
    )


def open_range(context: Context, x: Symbol, low: Expr, high: Expr) -> Context:
    """The context strictly between two ends, which may be infinite and must be in order."""
    finite = [end for end in (low, high) if not is_infinite(end)]
    context.require_defined(*finite)
    if len(finite) == 2:
        context.require(Relation(low, "<", high))
    elif (is_infinite(low) and low > 0) or (is_infinite(high) and high < 0):
        raise Refusal(f"the range from {low} to {high} is empty")
    return context.assuming(*between(x, low, high))


@rule("change of variable")
def change_of_variable(statement: Statement, context: Context, old_value: Expr) -> None:
    """Equate two integrals, where `old_value` gives the left variable in the right one."""
    try:
        _change_on_closed_range(statement, context, old_value)
    except Refusal:
        sides = (_scaled_integral(side)[1] for side in of_kind(statement, Relation).terms)
        if not any(map(may_be_improper, sides)):
            raise
        _change_on_open_range(of_kind(statement, Relation), context, old_value)


def _change_on_closed_range(statement: Statement, context: Context, old_value: Expr) -> None:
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


def _change_on_open_range(relation: Relation, context: Context, old_value: Expr) -> None:
    """The path stays inside the old range and tends to its ends, so both converge if one does."""
    (left_scale, left), (right_scale, right) = map(_scaled_integral, relation.terms)
    old, x, low, high = integral_parts(left)
    new, variable, start, end = integral_parts(right)
    if relation.op != "=":
        raise Refusal("the rule needs an equation")
    context.require_defined(left_scale, right_scale)
    claims = Converges(left), Converges(right)
    for claim in claims:
        context.require_premises(claim)
    z = context.fresh(variable, *relation.terms, *(free(old_value) - {variable}))
    path = substitute(old_value, {variable: z})
    inside = open_range(context, z, start, end)
    inside.require_conditions(conditions(path, frozenset({(z, Regularity.SMOOTH)})))
    if (width := context.width(low, high)) not in (POSITIVE, NEGATIVE):
        raise Refusal(f"cannot tell the order of {low} and {high}")
    for bound in between(path, *(low, high)[:: min(width)]):
        inside.require(bound, "to stay inside the old range")
    for point, side, value in ((start, 1, low), (end, -1, high)):
        dominant_terms.check(Tends(path, Approach(z, point, side), value), context)
    carried = left_scale * substitute(old, {x: path}) * derivative(path, z)
    inside.require(
        equal(carried, right_scale * substitute(new, {variable: z})), "of the integrands"
    )
    for known, other_scale in zip(claims, (right_scale, left_scale), strict=True):
        if context.meets(known) and 0 not in context.signs(other_scale):
            context = context.assuming(*claims)
            break
    context.require_defined(*relation.terms)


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
    relation = of_kind(statement, Relation)
    inherits = False
    try:
        context.require_defined(*relation.terms)
    except Refusal:
        if not (inherits := _may_inherit_convergence(relation, context, low, high)):
            raise
    if relation.op == "!=" or context.fresh(x, *relation.terms, low, high) != x:
        raise Refusal(f"the rule needs an order, and {x} must not be otherwise in use")
    as_written = split_over(relation.gap, x, low, high)
    written_out = split_over(relation.gap, x, low, high, through_names=True)
    try:
        _integrate(
            relation.op, *(written_out if inherits else as_written), context, x, low, high, then
        )
    except Refusal:
        if inherits or written_out == as_written:
            raise
        _integrate(relation.op, *written_out, context, x, low, high, then)


def _may_inherit_convergence(relation: Relation, context: Context, low: Expr, high: Expr) -> bool:
    """Whether one side of an equation lacks only the convergence that equal integrands give it."""
    for own, other in (relation.terms, relation.terms[::-1]) if relation.op == "=" else ():
        with suppress(Refusal):
            scale, integral = _scaled_integral(own)
            context.require_defined(other, scale)
            context.require_premises(Converges(integral))
            context.assuming(Converges(integral)).require_defined(own)
            is_plain = integral_parts(integral)[2:] == (low, high) and not unfold(scale).has(
                Integral
            )
            if is_plain and 0 not in context.signs(scale):
                return True
    return False


def _integrate(
    op: str,
    integrand: Expr,
    rest: Expr,
    context: Context,
    x: Symbol,
    low: Expr,
    high: Expr,
    then: Rule,
) -> None:
    if is_infinite(low) or is_infinite(high):
        inside = open_range(context, x, low, high)
        context.require(Relation.of_sign(rest, SIGNS[op] | {0}), "outside the integrals")
        then.check(Relation(integrand, op, 0), inside)
        return
    context.require_defined(low, high)
    if context.signs(high - low) != POSITIVE:
        context.require(Relation(low, "<=", high))
        context.assuming(equal(high, low)).require(Relation(rest, op, 0), "for an empty range")
    inside = context.assuming(*chain(low, "<", x, "<", high, ">", low))
    then.check(Relation(integrand + rest / (high - low), op, 0), inside)


def split_over(
    expr: Expr, x: Symbol, low: Expr, high: Expr, through_names: bool = False
) -> tuple[Expr, Expr]:
    """The term as the integral of the first part over the range, plus the second part."""
    split = partial(split_over, x=x, low=low, high=high, through_names=through_names)
    if isinstance(expr, Integral):
        integrand, variable, start, end = integral_parts(expr)
        if (start, end) == (low, high):
            return substitute(integrand, {variable: x}), term(0)
    elif isinstance(expr, Add):
        integrands, rests = zip(*map(split, expr.args), strict=True)
        return Add(*integrands), Add(*rests)
    elif isinstance(expr, Mul):
        for i, factor in enumerate(expr.args):
            integrand, rest = split(factor)
            if integrand != 0:
                scale = Mul(*expr.args[:i], *expr.args[i + 1 :])
                return scale * integrand, scale * rest
    elif through_names and isinstance(expr, Defined | Derivative):
        parts = split(meaning(expr) if isinstance(expr, Defined) else evaluate_derivatives(expr))
        if parts[0] != 0:
            return parts
    return term(0), expr
