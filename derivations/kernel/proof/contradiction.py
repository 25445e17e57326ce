"""Showing that hypotheses cannot hold together."""

from functools import lru_cache, partial
from itertools import islice, product

from sympy import Integral, Rational

from ..algebra.normal_form import normal
from ..signs.context import Context
from ..signs.elementary import rows_of
from ..signs.linear import contradictory
from ..statements.domain import conditions
from ..statements.forms import ForAll, Hypothesis, Relation
from ..terms.calculus import substitute, unfold
from ..terms.named import Arbitrary, free


def contradict_each_other(hypotheses: tuple[Hypothesis, ...]) -> bool:
    """Whether that is shown, also by what the laws say at the ends and middles of their ranges."""
    if Context(hypotheses).prover.is_contradictory():
        return True
    plain = tuple(h for h in hypotheses if not any(unfold(u).has(Integral) for u in h.terms))
    about_functions = any(isinstance(h, ForAll) for h in plain)
    return about_functions and _laws_clash(plain)


@lru_cache(1024)
def _laws_clash(hypotheses: tuple[Hypothesis, ...]) -> bool:
    plain = tuple(h for h in hypotheses if isinstance(h, Relation))
    relations = Context(plain)
    laws = [h for h in hypotheses if isinstance(h, ForAll)]
    mentioned = (f for h in plain for u in h.terms for f in u.atoms(Arbitrary))
    places = dict.fromkeys(sorted((u for f in mentioned for u in f.args), key=str))
    for law in laws:
        sides = (u for condition in law.conditions for u in condition.terms)
        ends = list(dict.fromkeys(u for u in sides if not free(u) & set(law.variables)))
        inner = [sum(ends) / len(ends)] if ends[1:] else [u + n for u in ends for n in (1, -1)]
        places |= dict.fromkeys([*ends, *inner] or [Rational(0), Rational(1)])
    places = {u: None for u in places if all(map(relations.meets, conditions(u)))}
    cases = []
    for law in laws:
        for values in islice(product(places, repeat=len(law.variables)), 64):
            chosen = dict(zip(law.variables, values, strict=True))
            case = law.map(partial(substitute, values=chosen))
            if all(relations.signs(part.gap) <= part.signs for part in case.conditions):
                cases.append(case.relation)
    rows = (row for h in (*plain, *cases) for row in rows_of(normal(unfold(h.gap)), h.signs))
    return any(not relations.signs(case.gap) & case.signs for case in cases) or contradictory(
        list(rows)
    )
