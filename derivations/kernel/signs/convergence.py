"""Whether an integral converges at one end: by its growth, or by comparison with one that does."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from sympy import Abs, Expr, Integral, Symbol

from ..algebra.normal_form import as_term, factored, is_zero, normal, power, product
from ..algebra.polynomials import Polynomial
from ..errors import Refusal
from ..statements.domain import may_be_improper
from ..statements.forms import Converges, Hypothesis, Relation
from ..terms.calculus import substitute, unfold
from ..terms.named import CACHE_SIZE, is_infinite
from .growth import Gauge, by_shape

_MOST_COMBINED = 3


class Known(NamedTuple):
    """An integrand, in the gauge's variable, whose integral converges as the gauge requires."""

    integrand: Expr
    is_absolute: bool


def path_to(end: Expr, side: int, y: Symbol) -> Expr:
    """As `y` grows, this goes to the end from above (+1) or from below (-1)."""
    return -side * y if is_infinite(end) else end + side / y


def carried(integrand: Expr, x: Symbol, end: Expr, side: int, y: Symbol) -> Expr:
    """The integrand after that change of variable, up to its sign."""
    moved = substitute(unfold(integrand), {x: path_to(unfold(end), side, y)})
    return moved if is_infinite(end) else moved / y**2


def converges(integrand: Expr, gauge: Gauge, known: Sequence[Known]) -> bool:
    return _is_dominated(integrand, gauge, known) or _is_combination(
        normal(integrand), gauge, known, known, _MOST_COMBINED
    )


def _is_dominated(integrand: Expr, gauge: Gauge, known: Sequence[Known]) -> bool:
    if gauge.is_integrable(integrand):
        return True
    for other in known:
        with suppress(Refusal):
            if other.is_absolute and _is_nonzero_multiple(other.integrand, gauge):
                top, bottom = (
                    factored(Abs(u, evaluate=False)) for u in (integrand, other.integrand)
                )
                if gauge.is_bounded(top / bottom):
                    return True
    return False


def _is_nonzero_multiple(integrand: Expr, gauge: Gauge) -> bool:
    """A known integral says nothing of its varying factor if its constant factor may be 0."""
    constant, _ = factored(integrand).as_independent(gauge.y, as_Add=False)
    return 0 not in gauge.signs(constant)


def _is_combination(
    whole: Polynomial, gauge: Gauge, known: Sequence[Known], unused: Sequence[Known], depth: int
) -> bool:
    """Whether multiples of known integrands leave only terms that are dominated."""
    stubborn = {
        shape: coefficient
        for shape, coefficient in by_shape(whole, gauge.y).items()
        if not is_zero(coefficient)
        and not _is_dominated(as_term(Polynomial.of(shape)), gauge, known)
    }
    if not stubborn:
        return True
    for i, other in enumerate(unused if depth else ()):
        shapes = by_shape(theirs := normal(other.integrand), gauge.y)
        shared = (s for s in stubborn if s in shapes and 0 not in gauge.signs(as_term(shapes[s])))
        if (pivot := next(shared, None)) is not None:
            rest = whole - product([stubborn[pivot], power(shapes[pivot], -1), theirs])
            if _is_combination(rest, gauge, known, [*unused[:i], *unused[i + 1 :]], depth - 1):
                return True
    return False


@lru_cache(CACHE_SIZE)
def implied_convergence(hypothesis: Hypothesis) -> tuple[Converges, ...]:
    """A relation that holds has real numbers for its terms, so its integrals converge."""
    sides = hypothesis.terms if isinstance(hypothesis, Relation) else ()
    found = (integral for side in sides for integral in outermost_integrals(unfold(side)))
    with suppress(Refusal):
        return tuple(map(Converges, dict.fromkeys(filter(may_be_improper, found))))
    return ()


def outermost_integrals(expr: Expr) -> Iterator[Integral]:
    if isinstance(expr, Integral):
        yield expr
    elif expr.has(Integral):
        for arg in expr.args:
            yield from outermost_integrals(arg)
