"""The two numbers that Coq checks in the paper's model. Our engine says where they lie."""

from collections.abc import Iterator
from fractions import Fraction
from math import floor

from flint import arb
from sympy import Rational

from pseudostable.derivations.coq.project import Case
from pseudostable.derivations.kernel.proof.instances import Instance
from pseudostable.derivations.kernel.statements.forms import Relation, chain
from pseudostable.derivations.momentum.derivatives import bend, d2M
from pseudostable.derivations.momentum.neutral_time import neutral, unique
from pseudostable.derivations.symbols import k, x

from .evidence import inflection_time, neutral_time
from .examples import USUAL_RATE
from .printed import GOMPERTZ, PARAMETERS
from .table1 import RATES

RESTS_ON = {unique.id, bend.id}


def _between(time: arb, decimals: int) -> tuple[Rational, Rational]:
    below = floor(Fraction(time.mid().str(15, radius=False)) * 10**decimals)
    return Rational(below, 10**decimals), Rational(below + 1, 10**decimals)


def _model(rate: str) -> Instance:
    return Instance({**PARAMETERS, k: Rational(rate)}, GOMPERTZ)


def cases() -> Iterator[Case]:
    low, high = _between(neutral_time(slowest := RATES[0]), 4)
    sides = unique["too early"].at({x: low}), unique["too late"].at({x: high})
    yield Case("neutral time", chain(low, "<", neutral, "<", high), _model(slowest), sides)
    low, high = _between(inflection_time(USUAL_RATE), 3)
    change = Relation(d2M(low), "<", 0), Relation(d2M(high), ">", 0)
    yield Case("inflection time", change, _model(USUAL_RATE))
