"""Changing the order of two integrals, over a rectangle or a triangle."""

from collections.abc import Iterator
from contextlib import suppress

from sympy import Abs, Expr, Integral, Mul, Symbol

from ..algebra.equations import vanishes
from ..errors import Refusal
from ..signs.context import Context
from ..signs.convergence import outermost_integrals
from ..statements.domain import Regularity, conditions
from ..statements.forms import Converges, Relation, Statement, equal
from ..terms.calculus import substitute, unfold
from ..terms.named import free, integral_parts, is_infinite
from .integral import open_range, split_over
from .rule import conclude, of_kind, rule

Range = tuple[Symbol, Expr, Expr]


def _order_of_integration(statement: Statement, context: Context) -> None:
    sides = map(unfold, of_kind(statement, Relation).terms)
    found: list[Relation] = []
    refusal = Refusal("there is no integral within another over a rectangle or a triangle")
    for integral in dict.fromkeys(part for side in sides for part in outermost_integrals(side)):
        try:
            found += exchanged(integral, context.assuming(*found))
        except Refusal as reason:
            refusal = reason
    if not found:
        raise refusal
    conclude(statement, context, *found)


order_of_integration = rule("order of integration")(_order_of_integration)()


def exchanged(integral: Integral, context: Context) -> Iterator[Relation]:
    """That the integral equals one in the other order, for each range that it has within."""
    body, variable, low, high = integral_parts(integral)
    x = context.fresh(variable, integral)
    body = substitute(body, {variable: x})
    inner = [integral_parts(part) for part in outermost_integrals(body) if x in free(part)]
    for (start, end), like in {(start, end): y for _, y, start, end in inner}.items():
        y = context.fresh(like, body, x, low, high)
        kernel, rest = split_over(body, y, start, end)
        first = (y, start, end), (x, low, high)
        if kernel == 0 or (second := _other_order(*first)) is None:
            continue
        other = _iterated(kernel, *second)
        if not _is_proper(integral, Integral(kernel, *first), context):
            if not vanishes(rest):
                raise Refusal(f"take {rest} out of the improper integral first")
            context.require_premises(Converges(integral))
            _require_absolute_convergence(kernel, first, second, context)
        yield equal(integral, other + (Integral(rest, (x, low, high)) if rest != 0 else 0))


def _other_order(inner: Range, outer: Range) -> tuple[Range, Range] | None:
    (y, start, end), (x, low, high) = inner, outer
    if x not in free(start) | free(end):
        return outer, inner
    if (start, end) == (low, x):
        return (x, y, high), (y, low, high)
    if (start, end) == (x, high):
        return (x, low, y), (y, low, high)
    is_bounded = not any(map(is_infinite, (start, end, low, high)))
    if is_bounded and x not in free(start) and vanishes(end - start + x - high):
        return (x, low, start + high - y), (y, start, start + high - low)
    return None


def _iterated(kernel: Expr, inner: Range, outer: Range) -> Integral:
    factors = Mul.make_args(kernel)
    within = Mul(*(factor for factor in factors if inner[0] in free(factor)))
    beside = Mul(*(factor for factor in factors if inner[0] not in free(factor)))
    return Integral(beside * Integral(within, inner), outer)


def _is_proper(integral: Integral, double: Integral, context: Context) -> bool:
    if not any(is_infinite(end) for _, *ends in double.limits for end in ends):
        with suppress(Refusal):
            context.require_conditions((*conditions(integral), *conditions(double)))
            return True
    return False


def _require_absolute_convergence(
    kernel: Expr, first: tuple[Range, Range], second: tuple[Range, Range], context: Context
) -> None:
    """Tonelli's theorem and Fubini's: the integral of the size must converge in one order."""
    (y, start, end), (x, low, high) = first
    region = open_range(open_range(context, x, low, high), y, start, end)
    demands = frozenset({(x, Regularity.CONTINUOUS), (y, Regularity.CONTINUOUS)})
    region.require_conditions(conditions(kernel, demands))
    for order in (first, second):
        context.require_premises(Converges(_iterated(kernel, *order)))
    size = kernel
    if not any(region.shows(Relation(kernel, op, 0)) for op in (">=", "<=")):
        factors = Mul.make_args(kernel)
        size = Mul(*(Abs(f, evaluate=False) if region.signs(f) >= {-1, 1} else f for f in factors))
    wholes = [_iterated(size, *order) for order in (second, first)]
    for whole in wholes:
        with suppress(Refusal):
            context.require_defined(whole)
            return
    context.require_defined(wholes[-1])
