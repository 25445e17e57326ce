"""Tactics for the rules that need no theorem of analysis."""

from __future__ import annotations

from sympy import Expr, Symbol

from ....kernel.rules import Rule
from ....kernel.statements.forms import Relation
from ....kernel.terms.sign_sets import ANY_SIGN
from .. import trees
from ..evidence import (
    ByTactic,
    Evidence,
    Known,
    Stuck,
    has,
    signs_tree,
)
from ..scopes import gap_of, to_relation
from ..signs import absurd
from ..trees import Tree, function, relation
from .goals import Goal, by_rule, tactic


@tactic("algebra", "differentiation", "substitution", "signs", "order of growth")
def _directly(goal: Goal) -> Evidence:
    return goal.informed.prove(goal.claim)


@tactic("cases")
def _cases(goal: Goal, *alternatives: Relation, then: Rule) -> Evidence:
    if not alternatives:
        return absurd(goal.informed, goal.claim)
    first, *others = alternatives
    gap = goal.cited.term(first.lhs) - goal.cited.term(first.rhs)
    case = goal._replace(scope=goal.scope.supposing(gap, first.signs, gap.parts[0]))
    try:
        proof = by_rule(case, then)
    except Stuck:
        proof = absurd(case.informed, goal.claim)
    rest = _cases(
        goal._replace(scope=goal.scope.supposing(gap, ANY_SIGN - first.signs)), *others, then=then
    )
    branches = proof.given(has(first.signs, gap)), rest.given(has(ANY_SIGN - first.signs, gap))
    return Evidence("by_cases", signs_tree(first.signs), gap, goal.claim, *branches)


@tactic("enclosures on a subdivision")
def _subdivision(goal: Goal, symbol: Symbol, start: Expr, stop: Expr) -> Evidence:
    scope, (gap, signs) = goal.informed, gap_of(goal.claim)
    standard = scope.normal(gap, True)
    x, low, high = map(goal.cited.term, (symbol, start, stop))
    within = trees.conjunction([relation(low, "<=", x), relation(x, "<=", high)])
    claim = Tree(
        "forall", None, function(x, trees.implication([within], has(signs, standard.right)))
    )
    proof = ByTactic(claim, "enclose_on_range")(x, scope.prove(within))
    return to_relation(goal.claim, standard.carry(Known(standard.right, signs, proof)))
