"""Rules that need no theorem of analysis."""

from sympy import Derivative

from ..algebra.equations import vanishes
from ..errors import Refusal
from ..signs.context import Context
from ..statements.forms import Relation, Statement
from ..terms.calculus import meaning
from ..terms.named import Defined
from .rule import Rule, conclude, defined_relation, rule


def _identity(statement: Statement, context: Context) -> None:
    relation = defined_relation(statement, context)
    if relation.op != "=" or not vanishes(relation.gap):
        raise Refusal("the two sides do not have the same normal form")


def _derivative_identity(statement: Statement, context: Context) -> None:
    sides = (meaning(side) if isinstance(side, Defined) else side for side in statement.terms)
    if not any(side.has(Derivative) for side in sides):
        raise Refusal("there is nothing to differentiate")
    _identity(statement, context)


def _by_equations(statement: Statement, context: Context) -> None:
    if defined_relation(statement, context).op != "=":
        raise Refusal("substitution proves equations only")
    conclude(statement, context)


algebra = rule("algebra")(_identity)()
differentiation = rule("differentiation")(_derivative_identity)()
substitution = rule("substitution")(_by_equations)()
sign = rule("signs")(conclude)()


@rule("cases")
def cases(
    statement: Statement, context: Context, *alternatives: Relation, then: Rule = sign
) -> None:
    """Prove the statement under each alternative. Together they must cover everything."""
    for branch in alternatives:
        case = context.admitting(branch)
        if not case.prover.is_contradictory():
            then.check(statement, case)
    if not context.assuming(*(b.negated() for b in alternatives)).prover.is_contradictory():
        raise Refusal("the cases are not shown to cover every possibility")
