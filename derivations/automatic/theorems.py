"""General inequalities, to be cited like facts. Each is checked where it is cited."""

from dataclasses import dataclass

from sympy import Dummy, Expr, Integral, Lambda, Symbol, oo

from ..kernel.errors import Refusal
from ..kernel.rules import Rule, by_cauchy_schwarz, by_jensen
from ..kernel.statements.forms import Relation
from ..kernel.terms.calculus import apply
from ..kernel.terms.gate import admitted_function
from ..kernel.terms.named import require_symbols, term

Span = tuple[Symbol, Expr, Expr]


@dataclass(frozen=True)
class Theorem:
    """Forms of one inequality. The step that cites it gets the first that holds there."""

    forms: tuple[tuple[Relation, Rule], ...]


def cauchy_schwarz(f: Expr, g: Expr, over: Span, *, weight: Expr | int = 1) -> Theorem:
    """(∫ w·f·g)² ≤ ∫ w·f² · ∫ w·g², for a weight that is not negative. `over` is (x, low, high)."""
    f, g, weight, over = term(f), term(g), term(weight), _span(over)
    integrands = weight * f * g, weight * f**2, weight * g**2
    mixed, first, second = (Integral(part, over) for part in integrands)
    return Theorem(
        ((Relation(mixed**2, "<=", first * second), by_cauchy_schwarz(*integrands, *over)),)
    )


def jensen(
    curve: Lambda,
    f: Expr,
    over: Span,
    *,
    weight: Expr | int = 1,
    within: tuple[Expr, Expr] | None = None,
) -> Theorem:
    """A convex curve at the weighted mean of f is at most the mean of the curve.

    For a concave curve it is at least that. The
    curve's second derivative must keep its sign on the open range `within`, which holds the
    values of f. By default that is the whole line, or else the positive numbers.
    """
    if not isinstance(curve, Lambda) or len(curve.variables) != 1:
        raise Refusal("jensen takes a function of one variable first, such as Lambda(u, exp(u))")
    if within is not None and not (isinstance(within, tuple | list) and len(within) == 2):
        raise Refusal("`within` is a pair of ends, such as (0, oo)")
    curve, f, weight, over = admitted_function(curve), term(f), term(weight), _span(over)
    total, moment, curved = (Integral(weight * part, over) for part in (1, f, apply(curve, f)))
    (u,) = curve.variables
    ranges = [within] if within else [(-oo, oo), (0, oo)]
    if u.is_positive:
        u, ranges = Dummy(u.name, real=True), [within or (0, oo)]
    body = apply(curve, u)
    return Theorem(
        tuple(
            (
                Relation(apply(curve, mean), op, bound),
                by_jensen(body, u, *ends, f, weight, mean, *over),
            )
            for mean, bound in ((moment, curved), (moment / total, curved / total))
            for ends in ranges
            for op in ("<=", ">=")
        )
    )


def _span(over: Span) -> Span:
    if not (isinstance(over, tuple | list) and len(over) == 3):
        raise Refusal("a range is a variable and two ends, such as (a, 0, oo)")
    require_symbols(over[0])
    return over[0], term(over[1]), term(over[2])
