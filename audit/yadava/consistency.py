"""Whether the inputs of Yadava, Shruti and Pandey (2014) can belong to one population."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from flint import arb

from pseudostable.derivations.classical import inequalities
from pseudostable.derivations.verdicts import Verdict
from pseudostable.numerics.classical.values import Values, evaluate
from pseudostable.numerics.enclosures.balls import ball, precision
from pseudostable.numerics.enclosures.reaching import (
    Box,
    Formula,
    Span,
    centre,
    reaches,
    rounded_box,
    rounding_to,
)

from ..evidence.claims import Claim, Evidence
from ..evidence.numeric import BITS, shown, weighed
from ..evidence.symbolic import derived
from ..evidence.ultimate_size import resting
from . import tables


def _inputs(*names: str, **exact: int) -> Box:
    return rounded_box({name: tables.INPUTS[name] for name in names}, **exact)


def _out_of_reach(formula: Formula, box: Box, target: Span, witness: str) -> Evidence:
    """Reaching the target is only necessary, so the claim is refuted or stays open."""
    with precision(BITS):
        return weighed(False, reaches(formula, box, target) is False, witness)


def _at_centre(formula: Formula, box: Box, digits: int) -> str:
    with precision(BITS):
        return shown(formula(centre(box)), digits)


def _birth_rate() -> Evidence:
    box, lowest = _inputs("r", "e_0"), partial(evaluate, "lowest-birth-rate")
    _, most = rounding_to(tables.INPUTS["b"])
    text = f"Whatever the life table, b is at least {_at_centre(lowest, box, 5)}."
    found = resting(_out_of_reach(lowest, box, (Fraction(0), most), text), inequalities.birth_rate)
    bound = 1 / inequalities.birth_rate.result.value
    return found.corrected(
        f"With this r and e0, b is at least {bound}.", derived(inequalities.birth_rate.result)
    )


def _stable_mean_age() -> Evidence:
    """The text also lets K tend to mu, and a mean age printed as 28 may be 28.4."""
    first, last = tables.AGES.values()
    box = _inputs("r", "mu", "variance", **tables.AGES)
    highest = partial(evaluate, "highest-stable-mean-age")
    least, _ = rounding_to(tables.STABLE_MEAN_AGE)
    bound = _at_centre(highest, box, 5)
    text = f"If births occur at all ages from {first} to {last}, K is at most {bound}."
    found = _out_of_reach(highest, box, (least, Fraction(last)), text)
    found = resting(found, inequalities.mean_age_gap)
    low, high = rounding_to(tables.INPUTS["mu"])
    if found.verdict != Verdict.REFUTED or not low <= least <= high:
        return found
    text = (
        f"The text does not give the growth rate r* at which it takes K. At r* = r it would be at "
        f"most {bound}. At r* = 0 it is mu, and the value rounds to the printed mu."
    )
    return replace(found, verdict=Verdict.NOT_CHECKABLE, text=text, witness=None)


def _factor(row: int, values: Values) -> arb:
    """The Q that the appendix's recipe needs in a row."""
    asfr, eligible, m = (ball(values[f"{name}{row}"]) for name in ("asfr", "eligible", "m"))
    return m * eligible / (5 * asfr)


def _appendix() -> Evidence:
    rows = enumerate(tables.APPENDIX)
    box = rounded_box({f"{name}{i}": text for i, row in rows for name, text in row.items()})
    first, second = (_at_centre(partial(_factor, row), box, 4) for row in (0, 1))
    text = f"Ages 15-19 need Q = {first}, and 20-24 {second}."
    found = _out_of_reach(lambda at: _factor(0, at) - _factor(1, at), box, (Fraction(0),) * 2, text)
    young, older = ({name: Fraction(x) for name, x in row.items()} for row in tables.APPENDIX)
    falls = 1 > young["m"] > older["m"] and young["asfr"] < older["asfr"]
    correction = "The column falls where fertility rises, as survival p(x) would."
    return found.corrected(correction, weighed(falls, False, correction))


CLAIMS = (
    Claim(
        "inputs",
        "A stable population has b = 0.0238, r = 0.016 and e0 = 65.3.",
        _birth_rate,
        "wrong result",
        "Yes: the sizes that follow are those of no population.",
    ),
    Claim(
        "stable-mean-age",
        "With r = 0.016, mu = 28 and a variance of 50.06, the stable mean age K is 28.19.",
        _stable_mean_age,
        "loose wording",
        "No: K does not enter the ultimate sizes.",
    ),
    Claim(
        "appendix",
        "In Appendix A, m(x) is 5·Q times the ASFR over the share of eligible women.",
        _appendix,
        "misprint",
        "Slightly: R0, mu and the variance cannot be recomputed from it.",
    ),
)
