"""Figure 9: dependency ratios at the neutral time, against the stationary ones."""

from itertools import pairwise

from flint import arb
from sympy import Rational

from pseudostable.derivations.momentum.age_structure import weight
from pseudostable.derivations.momentum.model import l
from pseudostable.derivations.symbols import a, k, omega, t
from pseudostable.numerics.enclosures.balls import fraction, precision

from ..evidence.claims import Evidence
from ..evidence.numeric import BITS, shown, value_of, weighed
from .evidence import neutral_time
from .printed import GOMPERTZ, PARAMETERS

# The paper gives neither for Figure 9. The rate is that of Figure 7.
_RATE = "-0.025"
_WORKING_AGES = (15, 65)


def _ratios(rate: str, time: arb) -> list[arb]:
    """Young, old and total. The size of an age group is monotone in t, so its ends enclose it."""
    with precision(BITS):
        ends = [Rational(fraction(end)) for end in (time.lower(), time.upper())]
    points = [{**PARAMETERS, k: Rational(rate), t: end} for end in ends]
    sizes = (
        [value_of(weight(low, high, l(a)), here, GOMPERTZ) for here in points]
        for low, high in pairwise((0, *_WORKING_AGES, omega))
    )
    with precision(BITS):
        young, working, old = (first.union(last) for first, last in sizes)
        return [young / working, old / working, (young + old) / working]


def favourable_ratios() -> Evidence:
    pairs = list(zip(_ratios(_RATE, neutral_time(_RATE)), _ratios("0", arb(0)), strict=True))
    compared = "; ".join(
        f"{name} {shown(ours, 4)} against {shown(stationary, 4)}"
        for name, (ours, stationary) in zip(("young", "old", "total"), pairs, strict=True)
    )
    text = (
        f"In the paper's model at k = {_RATE}, with working ages from {_WORKING_AGES[0]} to "
        f"{_WORKING_AGES[1]}: {compared}."
    )
    return weighed(all(x < y for x, y in pairs), any(x > y for x, y in pairs), text)
