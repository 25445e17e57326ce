"""Rules that need no theorem of analysis."""

from sympy import Derivative
from sympy.core.relational import Relational

from ..algebra.equations import vanishes
from ..errors import Refusal
from ..signs.context import Context
from ..statements.forms import Relation, Statement, as_relation
from ..terms.calculus import meaning
from ..terms.named import Defined
from .rule import Rule, conclude, defined_relation, require_rule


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


algebra = Rule("algebra", _identity)
differentiation = Rule("differentiation", _derivative_identity)
substitution = Rule("substitution", _by_equations)
sign = Rule("signs", conclude)


def cases(*alternatives: Relation | Relational, then: Rule = sign) -> Rule:
    """Prove the statement under each alternative. Together they must cover everything."""
    require_rule(then)
    branches = tuple(map(as_relation, alternatives))

    def check(statement: Statement, context: Context) -> None:
        for branch in branches:
            case = context.admitting(branch)
            if not case.prover.is_contradictory():
                then.check(statement, case)
        if not context.assuming(*(b.negated() for b in branches)).prover.is_contradictory():
            raise Refusal("the cases are not shown to cover every possibility")

    return Rule("cases", check, improper=then.improper)
