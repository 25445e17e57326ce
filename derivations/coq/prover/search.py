"""From a step to the lines of its Coq proof."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

from sympy import Integral, Symbol

from ...kernel.effort import OutOfBudget, budget
from ...kernel.errors import Refusal
from ...kernel.proof.steps import Step
from ...kernel.statements.forms import Eventually, Relation, Tends
from ...kernel.terms.calculus import unfold
from ...kernel.terms.named import integral_parts
from ...kernel.terms.symbols import declared_signs
from ..sources import theorem_of
from . import claims, limits, normal, reading, signs, slopes
from .citations import Citation, Citations
from .elementary import FinerUnit
from .evidence import Evidence, Stuck, pair
from .reading import declared, tree_of
from .scopes import Scope, Workshop, written_out
from .tactics.goals import Goal, by_rule
from .trees import ONE, ZERO, Tree, function, substituted, variable

_BUDGET = 1_000_000
_MOST_RESTARTS = 40


class _Methods:
    normal = staticmethod(normal.normal)
    show = staticmethod(signs.show)
    signs = staticmethod(signs.signs)
    prove = staticmethod(claims.prove)
    limit = staticmethod(limits.limit)
    slope = staticmethod(slopes.slope)


class Search:
    """The proofs of one derivation's steps, which share what they find."""

    def __init__(self) -> None:
        self._start = Scope(Workshop(_Methods(), {}))

    def __call__(self, find: Callable[[Scope], Evidence]) -> Evidence:
        """Within the budget, and from the start whenever an exponential needs a finer unit."""
        try:
            with budget(_BUDGET):
                for _ in range(_MOST_RESTARTS):
                    try:
                        return find(self._start)
                    except FinerUnit:
                        self._start = Scope(Workshop(_Methods(), self._start.shop.units))
        except (OutOfBudget, RecursionError, Refusal):
            self._start = Scope(Workshop(_Methods(), {}))
        raise Stuck("the search for a proof ran out of its budget")


def _moving(step: Step) -> Symbol | None:
    """The variable of the step's limit, or that of the integral on its right side."""
    if isinstance(step.statement, Tends | Eventually):
        return step.statement.approach.variable
    if step.rule.name != "change of variable" or not isinstance(step.statement, Relation):
        return None
    right = step.statement.rhs
    return next(
        (integral_parts(i)[1] for side in (right, unfold(right)) for i in side.atoms(Integral)),
        None,
    )


def stand_in(x: Tree) -> Tree:
    """Any value will do for a variable that only the cited facts or the rule mention."""
    if hasattr(x.label, "parameters"):
        return reduce(lambda body, y: function(variable(y), body), x.label.parameters, ONE)
    possible = declared_signs(x.label)
    return ONE if 1 in possible else -ONE if -1 in possible else ZERO


def terms_of(step: Step) -> list[Tree]:
    """Those that it puts into the facts that it cites, and those of its rule."""
    arguments = (term for fact in step.cited for term in Citation.of(fact).arguments)
    return [*arguments, *map(tree_of, step.rule.terms)]


def proof_of(step: Step, scope: Scope) -> Evidence:
    """As a function of the theorems that the step cites."""
    theorem = reading.theorem(theorem_of(step))
    cited = tuple(map(Citation.of, step.cited))
    used = terms_of(step)
    others = sorted(
        {x for part in used for x in part.free} - set(theorem.variables), key=lambda x: x.order
    )
    premises = [substituted(premise, {}) for premise in theorem.premises]
    of_others = [premise for x in others for premise in declared(x)]
    values = {x: stand_in(x) for x in others}
    met = [scope.prove(substituted(premise, values)) for premise in of_others]
    for premise in (*premises, *of_others):
        scope = claims.assuming(scope, premise)
    theorems = [*dict.fromkeys(citation.source for citation in cited)]
    for source in theorems:
        scope = scope.assuming(source)
    goal = Goal(scope, substituted(theorem.claim, {}), Citations(cited), [], _moving(step))
    defined = substituted(theorem.defined, {})
    try:
        proof = by_rule(goal, step.rule)
    except Stuck:
        # Linearity may need to know that the integrals of the claim converge.
        if not any(part.calls("Improper") for part in written_out(goal.claim)):
            raise
        scope = claims.remembering(scope, defined, goal.informed.prove(defined))
        proof = by_rule(goal := goal._replace(scope=scope), step.rule)
    try:
        proof = pair(proof, goal.informed.prove(defined))
    except Stuck:
        # What the rule shows on the way, such as convergence, may be needed for this too.
        if not goal.learned:
            raise
        proof = pair(proof, goal.learned[-1].prove(defined))
    proof = proof.given(*others, *of_others)(*values.values(), *met)
    return proof.given(*theorems, *theorem.variables, *premises)
