"""Replacing limits and integrals by values that the kernel has checked."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cmp_to_key
from itertools import islice, pairwise

from sympy import Add, Derivative, Dummy, Expr, Integral, Limit, Symbol, cos, oo, pi, sin

from ..kernel.errors import Refusal
from ..kernel.limits.asymptotics import find_limit
from ..kernel.limits.laws import Neighbourhood
from ..kernel.rules import antiderivative
from ..kernel.rules.integral import NoLimit, end_values, open_range
from ..kernel.signs.context import Context
from ..kernel.statements.domain import Regularity, conditions
from ..kernel.statements.forms import Approach, Relation, equal
from ..kernel.terms.calculus import substitute, unfold
from ..kernel.terms.evaluation import rebuild
from ..kernel.terms.named import integral_parts, is_infinite
from ..kernel.terms.symbols import declared_signs
from .primitives import primitives
from .trees import changed
from .zeros import zeros

_SIDES = {"+": (1,), "-": (-1,), "+-": (1, -1)}
_DEPTH = 12


class NoValue(Exception):
    """A limit or an integral is shown not to exist, not even as an infinite one."""


def value_of(expr: Expr, context: Context) -> Expr:
    """An equal term without limits, and with as few integrals as possible; or an infinity."""
    if isinstance(expr, Limit):
        return _limit(expr, context)
    if isinstance(expr, Integral):
        return _integral(expr, context)
    if isinstance(expr, Derivative):
        return _derivative(expr, context)
    return changed(expr, lambda part: _finite_value(part, context))


def _finite_value(expr: Expr, context: Context) -> Expr:
    if not expr.has(Limit, Integral):
        return expr
    try:
        value = value_of(expr, context)
    except NoValue as error:
        raise Refusal(str(error)) from None
    if is_infinite(value):
        raise Refusal(f"{expr} is infinite, and the kernel does no arithmetic with infinities")
    return value


def with_closed_integrands(expr: Expr) -> Expr:
    """An equal term, in which each integral within an improper one has its value, if found."""
    if not isinstance(expr, Integral):
        return rebuild(expr, with_closed_integrands) if expr.has(Integral) else expr
    integrand, variable, low, high = integral_parts(expr)
    if integrand.has(Integral) and expr.has(oo, -oo):
        with suppress(Refusal):
            inside = open_range(Context(), x := Dummy(variable.name, real=True), low, high)
            closed = _finite_value(substitute(integrand, {variable: x}), inside)
            return Integral(closed, (x, low, high))
    return expr


def _derivative(expr: Derivative, context: Context) -> Expr:
    """The terms must be equal near the point too, and not only at it."""
    for x, _ in expr.variable_count:
        if len(signs := declared_signs(x)) < 3 and 0 in signs:
            return expr
        context = context.forgetting(x)
    return Derivative(_finite_value(expr.expr, context), *expr.variable_count)


def _limit(limit: Limit, context: Context) -> Expr:
    body, x, point, direction = limit.args
    values = []
    for side in _SIDES[str(direction)]:
        approach = Approach(x, point, side)
        inner = _finite_value(body, Neighbourhood.of(context, approach).context)
        values.append(find_limit(inner, approach, context, _DEPTH))
    right, left = values[0], values[-1]
    finite = not (is_infinite(left) or is_infinite(right))
    if left == right or (finite and context.shows(equal(left, right))):
        return right
    if finite:
        context.require(Relation(left, "!=", right))
    raise NoValue(f"the limit is {left} from the left and {right} from the right")


def require_no_oscillation(limit: Limit, context: Context, is_sequence: bool) -> None:
    """A continuous angle that grows without bound passes through each phase again and again."""
    body, x, point, direction = limit.args
    waves = [wave for wave in body.atoms(sin, cos) if x in wave.free_symbols]
    angles = {wave.args[0] for wave in waves}
    if len(angles) != 1 or body.has(Limit, Integral, Derivative):
        return
    (angle,) = angles
    # Along whole numbers, only πx + mπ is known to have both of the phases 0 and π.
    if is_sequence and not (x.is_Dummy and (angle / pi - x).expand().is_Integer):
        return
    for side in _SIDES[str(direction)]:
        with suppress(Refusal):
            near = Neighbourhood.of(context, approach := Approach(x, point, side))
            near.require_defined(angle, level=Regularity.CONTINUOUS)
            if is_infinite(find_limit(angle, approach, context, 2)):
                near.require_defined(body)
                values: list[Expr] = []
                for phase in (0, pi) if is_sequence else (0, pi / 2, pi, -pi / 2):
                    frozen = _with_waves(body, {wave: wave.func(phase) for wave in waves})
                    values.append(find_limit(frozen, approach, context, 2))
                    if _differ(values[0], values[-1], context):
                        raise NoValue(f"the term oscillates between {values[0]} and {values[-1]}")


def _with_waves(expr: Expr, values: dict[Expr, Expr]) -> Expr:
    return values[expr] if expr in values else rebuild(expr, lambda u: _with_waves(u, values))


def _differ(first: Expr, second: Expr, context: Context) -> bool:
    if is_infinite(first) or is_infinite(second):
        return bool(first != second)
    return context.shows(Relation(first, "!=", second))


def _integral(integral: Integral, context: Context) -> Expr:
    integrand, variable, low, high = integral_parts(integral)
    low, high = (_finite_value(end, context) for end in (low, high))
    with suppress(Refusal):
        # What is shown with nothing assumed of the variable holds throughout the range.
        integrand = _finite_value(integrand, context.forgetting(variable))
    integral = Integral(integrand, (variable, low, high))
    x = Dummy(variable.name, real=True)
    try:
        if _precedes(low, high, context):
            return _over_ordered_range(integral, x, context)
        if _precedes(high, low, context):
            return -_over_ordered_range(Integral(integrand, (variable, high, low)), x, context)
        return _over_any_range(integral, x, context)
    except Refusal as refusal:
        try:
            context.require_defined(integral)
        except Refusal:
            raise refusal from None
    return integral


def _precedes(low: Expr, high: Expr, context: Context) -> bool:
    with suppress(Refusal):
        open_range(context, Dummy(real=True), low, high)
        return True
    return False


def _over_any_range(integral: Integral, x: Symbol, context: Context) -> Expr:
    context.require_defined(integral)
    integrand, variable, low, high = integral_parts(integral)
    for primitive in primitives(substitute(integrand, {variable: x}), x):
        with suppress(Refusal):
            value = substitute(primitive, {x: high}) - substitute(primitive, {x: low})
            antiderivative(primitive, x).check(equal(integral, value), context)
            return value
    raise Refusal(f"no antiderivative of {integrand} was found")


def _over_ordered_range(integral: Integral, x: Symbol, context: Context) -> Expr:
    """The sum over pieces on which the integrand is smooth. The kernel checks their order."""
    integrand, variable, low, high = integral_parts(integral)

    def order(first: Expr, second: Expr) -> int:
        return -1 if _precedes(first, second, context) else 1

    breaks = list(_breaks(integrand, variable))
    if integrand.has(sin, cos):
        # A primitive in tan(x/2) jumps where the integrand does not.
        for primitive in islice(primitives(substitute(integrand, {variable: x}), x), 1):
            with suppress(Refusal):
                breaks += _breaks(primitive, x)
    inner = [
        point
        for point in dict.fromkeys(breaks)
        if _precedes(low, point, context) and _precedes(point, high, context)
    ]
    parts = []
    for start, end in pairwise([low, *sorted(inner, key=cmp_to_key(order)), high]):
        first, last = _ends(Integral(integrand, (variable, start, end)), x, context)
        parts += [-first, last]
    if oo in parts and -oo in parts:
        raise NoValue(f"{integral} diverges to both oo and -oo")
    return next(filter(is_infinite, parts), None) or Add(*parts)


def _breaks(integrand: Expr, x: Symbol) -> Iterator[Expr]:
    for need in conditions(integrand, frozenset({(x, Regularity.SMOOTH)})):
        if isinstance(need.relation, Relation) and not need.ranges and x in need.symbols:
            yield from zeros(need.relation.gap, x)


def _ends(piece: Integral, x: Symbol, context: Context) -> tuple[Expr, Expr]:
    integrand, variable, low, high = integral_parts(piece)
    inside = open_range(context, x, low, high)
    plain = inside.without_absolute_values(unfold(substitute(integrand, {variable: x})))
    reason = Refusal(f"no antiderivative of {integrand} was found")
    for primitive in primitives(plain, x):
        try:
            return end_values(piece, primitive, x, context)
        except Refusal as refusal:
            # Only the limits are missing then: the primitive has been checked.
            for end, side in ((low, "+"), (high, "-")) if isinstance(refusal, NoLimit) else ():
                require_no_oscillation(Limit(primitive, x, end, side), context, False)
            reason = Refusal(f"{piece} could not be evaluated: {refusal}")
    raise reason
