"""What the claims on this paper share."""

from collections.abc import Callable, Sequence
from functools import cache

from flint import arb

from derivations.kernel.facts import Fact
from derivations.kernel.proof import Derivation
from derivations.kernel.rules import Rule, sign
from derivations.kernel.statements import Hypothesis
from derivations.printed.feichtinger import PRINTED
from derivations.printed.table1 import ROWS
from numerics.audit.claims import Claim, Evidence
from numerics.audit.numeric import BITS
from numerics.audit.symbolic import defines, follows
from numerics.enclosures import Point, enclose, inflection_time_ball, neutral_time_ball
from numerics.model import PAPERS_MODEL

RATES = tuple(row[0] for row in ROWS)
USUAL_RATE = "-0.02"
_DIGITS = 15


def as_printed(
    name: str, *sources: Derivation | Fact, given: Sequence[Hypothesis] = (), by: Rule = sign
) -> Evidence:
    facts = (source.result if isinstance(source, Derivation) else source for source in sources)
    return follows(PRINTED[name], *facts, given=given, by=by)


def formula(
    id: str,
    statement: str,
    *sources: Derivation | Callable[[], Fact],
    given: Sequence[Hypothesis] = (),
    by: Rule = sign,
) -> Claim:
    """A printed formula that should follow from facts, which are derived when it is tested."""

    def test() -> Evidence:
        facts = (source if isinstance(source, Derivation) else source() for source in sources)
        return as_printed(id, *facts, given=given, by=by)

    return Claim(id, statement, test)


def definition(id: str, statement: str, given: Sequence[Hypothesis] = ()) -> Claim:
    return Claim(id, statement, lambda: defines(PRINTED[id], given))


def point(k: str, t: int | arb) -> Point:
    return enclose(PAPERS_MODEL, k, t, BITS)


@cache
def neutral_time(k: str) -> arb:
    return neutral_time_ball(PAPERS_MODEL, k, _DIGITS)


@cache
def inflection_time(k: str) -> arb:
    return inflection_time_ball(PAPERS_MODEL, k, _DIGITS)
