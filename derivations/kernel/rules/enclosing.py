"""The rule that proves by interval arithmetic."""

from sympy import AccumBounds, Expr, Integral, Symbol

from ..errors import Refusal
from ..signs.context import Context
from ..statements.forms import Statement, chain
from ..terms.balls import ball_signs, enclose
from ..terms.calculus import unfold
from ..terms.named import free
from .rule import defined_relation, rule

_MOST_PIECES = 4000
_MOST_HALVINGS = 40


@rule("enclosures on a subdivision")
def subdivision(statement: Statement, context: Context, x: Symbol, low: Expr, high: Expr) -> None:
    """A relation in `x` alone, by enclosures on pieces that cover a range with rational ends."""
    relation = defined_relation(statement, context)
    gap = unfold(relation.gap)
    if not (low.is_Rational and high.is_Rational) or free(gap) - {x} or gap.has(Integral):
        raise Refusal(f"the rule needs rational ends, and an elementary term in {x} alone")
    context.require_defined(x)
    for bound in chain(low, "<=", x, "<=", high):
        context.require(bound)
    pending = [(low, high, 0)]
    for _ in range(_MOST_PIECES):
        left, right, halvings = pending.pop()
        if not ball_signs(enclose(gap, {x: AccumBounds(left, right)})) <= relation.signs:
            at_ends = (ball_signs(enclose(gap, {x: end})) for end in (left, right))
            if halvings == _MOST_HALVINGS or not all(s <= relation.signs for s in at_ends):
                break
            middle = (left + right) / 2
            pending += [(left, middle, halvings + 1), (middle, right, halvings + 1)]
        if not pending:
            return
    raise Refusal(f"the enclosures do not decide it near {x} = {left}")
