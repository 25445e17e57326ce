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
from .table1 import RATES

# The paper gives neither for Figure 9. These are the rates of its Table 1 and its Figure 7.
_RATE = "-0.025"
_RATES = (*RATES, _RATE)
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
    stationary = _ratios("0", arb(0))
    ratios = {rate: _ratios(rate, neutral_time(rate)) for rate in _RATES}
    pairs = [pair for own in ratios.values() for pair in zip(own, stationary, strict=True)]
    compared = "; ".join(
        f"{name} {shown(ours, 4)} against {shown(still, 4)}"
        for name, ours, still in zip(
            ("young", "old", "total"), ratios[_RATE], stationary, strict=True
        )
    )
    text = f"It was tried at each rate of Table 1 too. At k = {_RATE} they are: {compared}."
    found = weighed(all(x < y for x, y in pairs), any(x > y for x, y in pairs), text)
    return found.assuming(
        f"the working ages are from {_WORKING_AGES[0]} to {_WORKING_AGES[1]}",
        f"k is one of {', '.join(_RATES)}",
    )
