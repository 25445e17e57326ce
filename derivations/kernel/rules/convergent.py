"""Rules that show an improper integral to converge."""

from sympy import Expr, Integral, Symbol

from ..errors import Refusal
from ..signs.context import Context
from ..statements.domain import Condition
from ..statements.forms import Convergence, Converges, Relation, Statement
from ..terms.calculus import substitute
from ..terms.named import integral_parts
from .algebraic import sign
from .rule import Rule, of_kind, rule


def _by_growth(statement: Statement, context: Context) -> None:
    if not isinstance(statement, Convergence):
        raise Refusal(f"the rule proves Converges and Dominated only, not {statement}")
    context.require_premises(statement)
    context.require_conditions((Condition(statement),))


convergence = rule("order of growth")(_by_growth)()


@rule("comparison")
def comparison(
    statement: Statement, context: Context, bound: Expr, x: Symbol, then: Rule = sign
) -> None:
    """An integral converges if its integrand is no larger in size than one whose integral does."""
    claim = of_kind(statement, Converges)
    integrand, variable, low, high = integral_parts(claim.integral)
    context.require_unused(x, claim.integral)
    context.require_premises(claim)
    context.require_defined(Integral(bound, (x, low, high)))
    integrand = substitute(integrand, {variable: x})
    for inside, _ in context.insides(x, low, high):
        signs = inside.signs(integrand)
        for way in sorted(signs - {0}) or [1]:
            then.check(Relation(way * integrand, "<=", bound), inside)
