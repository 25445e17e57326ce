"""Whether the inputs of Yadava, Shruti and Pandey (2014) can belong to one population."""

from fractions import Fraction
from functools import partial

from flint import arb

from derivations.classical import inequalities
from derivations.printed import classical_tables as tables
from numerics.audit.claims import Claim, Evidence
from numerics.audit.classical.common import resting
from numerics.audit.numeric import BITS, shown, weighed
from numerics.balls import ball, precision
from numerics.classical.admissible import Box, centre, reaches, rounded_box, rounding_to
from numerics.classical.compiled import Values, evaluate


def _inputs(*names: str, **exact: int) -> Box:
    return rounded_box({name: tables.YADAVA_INPUTS[name] for name in names}, **exact)


def _birth_rate() -> Evidence:
    box, lowest = _inputs("r", "e_0"), partial(evaluate, "lowest-birth-rate")
    with precision(BITS):
        possible = reaches(lowest, box, (Fraction(0), rounding_to(tables.YADAVA_INPUTS["b"])[1]))
        text = f"Whatever the life table, b is at least {shown(lowest(centre(box)), 5)}."
    found = resting(weighed(False, possible is False, text), inequalities.birth_rate)
    return found.corrected("With this r and e0, b is at least r/(1 - exp(-r·e0)).")


def _stable_mean_age() -> Evidence:
    """K < mu would not do: a mean age printed as 28 may be 28.4."""
    first, last = tables.YADAVA_AGES.values()
    box = _inputs("r", "mu", "variance", **tables.YADAVA_AGES)
    highest = partial(evaluate, "highest-stable-mean-age")
    least, _ = rounding_to(tables.YADAVA_STABLE_MEAN_AGE)
    with precision(BITS):
        possible = reaches(highest, box, (least, Fraction(last)))
        bound = shown(highest(centre(box)), 5)
    text = f"If births occur at all ages from {first} to {last}, K is at most {bound}."
    found = resting(weighed(False, possible is False, text), inequalities.mean_age_gap)
    return found.corrected("The value may be K at r* = 0, which is mu before rounding.")


def _factor(values: Values, row: int) -> arb:
    """The Q that the appendix's recipe needs in a row."""
    asfr, eligible, m = (ball(values[f"{name}{row}"]) for name in ("asfr", "eligible", "m"))
    return m * eligible / (5 * asfr)


def _appendix() -> Evidence:
    rows = enumerate(tables.YADAVA_APPENDIX)
    box = rounded_box({f"{name}{i}": text for i, row in rows for name, text in row.items()})
    with precision(BITS):
        possible = reaches(lambda at: _factor(at, 0) - _factor(at, 1), box, (Fraction(0),) * 2)
        first, second = (shown(_factor(centre(box), row), 4) for row in (0, 1))
    found = weighed(False, possible is False, f"Ages 15-19 need Q = {first}, and 20-24 {second}.")
    return found.corrected("The column falls slowly with age, as survival p(x) would.")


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
