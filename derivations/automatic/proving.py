"""The order in which the tactics are tried."""

from contextlib import suppress

from ..kernel.errors import Refusal
from ..kernel.statements.forms import Relation
from . import algebraic_tactics as algebraic
from . import analytic_tactics as analytic
from . import integral_tactics as integral
from .search import Goal, Search

_FOR_STANDARD_GOALS = (
    algebraic.absolute_values,
    algebraic.whole_powers,
    algebraic.logarithms,
    algebraic.exponentials,
    algebraic.squaring,
    analytic.from_an_end,
    algebraic.factor_by_factor,
    algebraic.discriminant,
    algebraic.squares,
    algebraic.pythagoras,
    analytic.by_enclosures,
    analytic.at_a_turning_point,
)


def _reduced(goal: Goal) -> algebraic.Attempts:
    if algebraic.is_standard(goal):
        for tactic in _FOR_STANDARD_GOALS:
            with suppress(Refusal):
                yield from tactic(goal)


TACTICS = (integral.by_one_rule, algebraic.restated, _reduced)


def rules_that_prove(
    relation: Relation, hypotheses: tuple[Relation, ...], depths: range
) -> tuple[str, ...]:
    """The names of the rules in a proof of exactly this relation, or none if none is found."""
    search = Search(TACTICS)
    for depth in depths:
        with suppress(Refusal):
            fact = search.prove(Goal(relation, hypotheses, depth, search))
            if (fact.statement, fact.hypotheses, fact.provisos) == (relation, hypotheses, ()):
                return search.rules_behind(fact)
    return ()
