"""Testing this paper's printed formulas, and the true values in its model."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache

from flint import arb

from pseudostable.derivations.kernel.proof.instances import Instance
from pseudostable.derivations.kernel.proof.steps import Derivation
from pseudostable.derivations.kernel.rules import Rule, sign
from pseudostable.derivations.kernel.statements.facts import Fact
from pseudostable.derivations.kernel.statements.forms import Hypothesis
from pseudostable.numerics.momentum.inflection_time import inflection_time as inflection_root
from pseudostable.numerics.momentum.model import PAPERS_MODEL
from pseudostable.numerics.momentum.neutral_time import neutral_time as neutral_root
from pseudostable.numerics.momentum.point import Point, enclose

from ..evidence.claims import Claim, Evidence
from ..evidence.numeric import BITS
from ..evidence.symbolic import defines, follows
from .printed import PRINTED

IN_MODEL = f"the paper's model: mu = {PAPERS_MODEL.mu} and survival {PAPERS_MODEL.survival}"
_DIGITS = 15


def as_printed(
    name: str,
    *sources: Derivation | Fact,
    given: Sequence[Hypothesis] = (),
    by: Rule = sign,
    example: Instance | None = None,
) -> Evidence:
    facts = (source.result if isinstance(source, Derivation) else source for source in sources)
    return follows(PRINTED[name], *facts, given=given, by=by, example=example)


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


def in_model(test: Callable[[], Evidence]) -> Callable[[], Evidence]:
    """A test that is made in the paper's model alone."""
    return lambda: test().assuming(IN_MODEL)


def point(k: str, t: int | arb) -> Point:
    return enclose(PAPERS_MODEL, k, t, BITS)


@cache
def neutral_time(k: str) -> arb:
    return neutral_root(PAPERS_MODEL, Fraction(k)).to_digits(_DIGITS)


@cache
def inflection_time(k: str) -> arb:
    return inflection_root(PAPERS_MODEL, Fraction(k)).to_digits(_DIGITS)
