"""The numbers and the checkable sentences of the running text."""

from flint import arb
from sympy import Derivative, Expr, Rational, exp, log

from pseudostable.derivations.kernel.proof.instances import Instance
from pseudostable.derivations.kernel.rules import limit_laws
from pseudostable.derivations.kernel.statements.forms import Relation, Tends, equal
from pseudostable.derivations.kernel.terms.calculus import substitute
from pseudostable.derivations.momentum.age_structure import M
from pseudostable.derivations.momentum.births import B, birth_peak
from pseudostable.derivations.momentum.model import DECLINE, RECTANGULAR, e0, l
from pseudostable.derivations.momentum.neutral_time import (
    LONG_LIVED,
    at_replacement,
    neutral,
    unique,
)
from pseudostable.derivations.momentum.rectangular import M_box, ceiling
from pseudostable.derivations.momentum.remote_times import remote_past
from pseudostable.derivations.momentum.shape import overshoot
from pseudostable.derivations.symbols import B0, k, mu, omega, t, x, y
from pseudostable.derivations.verdicts import Verdict

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.numeric import about, rounds_to, shown, value_of, weighed
from ..evidence.symbolic import derived, follows
from .appendix import FALLING, RECTANGLE
from .dependency import favourable_ratios
from .evidence import in_model, neutral_time, point
from .examples import USUAL_RATE
from .printed import GOMPERTZ, PARAMETERS, PAST

PEAK = -mu / 2


def _value(expr: Expr) -> arb:
    return value_of(expr, PARAMETERS, GOMPERTZ)


def _years(start: str, end: str, rate: str) -> arb:
    return _value(log(Rational(end) / Rational(start)) / Rational(rate))


def _bell() -> Evidence:
    lower = Relation(B(t), "<", B(PEAK))
    return all_of(
        follows((equal(B(PEAK + x), B(PEAK - x)), equal(B(-mu), B(0))), birth_peak["symmetry"]),
        follows(lower, birth_peak["peak"], given=(*FALLING, Relation(t, "!=", PEAK))),
    )


def _births_turn() -> Evidence:
    growth = birth_peak["growth of births"]
    return all_of(
        *(
            follows(Relation(growth.relation.lhs, op, 0), growth, given=(*FALLING, when))
            for op, when in ((">", Relation(t, "<", PEAK)), ("<", Relation(t, ">", PEAK)))
        )
    )


def _narrower_bell() -> Evidence:
    rises = Relation(Derivative(B(PEAK + x) / B(PEAK), k), ">", 0)
    return follows(rises, given=(Relation(x, "!=", 0),))


def _mu_only_moves_the_peak() -> Evidence:
    """The example has the rate of Figure 3, and compares two ages at childbearing."""
    later = substitute(B(PEAK + x) / B(0), {mu: mu + y})
    point = {B0: 1, k: "-0.01", mu: 25, y: 10, x: 100}
    example = Instance({symbol: Rational(value) for symbol, value in point.items()})
    found = follows(equal(B(PEAK + x) / B(0), later), given=(*FALLING, y > 0), example=example)
    return found.corrected(
        "The peak is B(0)·exp(-k·mu/8) high, and the variance of the bell is -mu/k.",
        follows(
            equal(B(PEAK + x), B(0) * exp(-k * mu / 8 - x**2 / (2 * (-mu / k)))), given=FALLING
        ),
    )


def _tipping_point() -> Evidence:
    """The sentence describes Figure 5. Proposition 2 says that the time does depend on k."""
    fast, slow = neutral_time("-0.05"), neutral_time("-0.001")
    text = (
        f"Over the rates of Figure 5 it moves only from {about(fast, 4)} to {about(slow, 4)}. "
        "The paper gives its dependence on k itself, in Proposition 2 and Table 1."
    )
    return Evidence(Verdict.CERTIFIED if fast.overlaps(slow) else Verdict.APPROXIMATION, text)


def _either_side() -> Evidence:
    return all_of(
        *(
            follows(Relation(M(x), level, 1), unique[name], given=(*DECLINE, LONG_LIVED, when))
            for name, level, when in (
                ("before it", ">", Relation(x, "<", neutral)),
                ("after it", "<", Relation(x, ">", neutral)),
            )
        )
    )


def _ceiling_rectangular() -> Evidence:
    return follows(Relation(M_box(t), "<", omega / mu), ceiling.result, given=RECTANGLE)


def _ceiling() -> Evidence:
    peak, level = point(USUAL_RATE, -623)["M"], _value(e0 / mu)
    text = (
        f"In the paper's model at k = {USUAL_RATE}, M(-623) is {shown(peak)} "
        f"and e0/mu is {shown(level)}."
    )
    return weighed(False, peak > level, text).corrected(
        "With any mortality below age mu, M exceeds e0/mu in the remote past.",
        derived(overshoot.result),
    )


def _limit_is_omega_over_mu() -> Evidence:
    """The sentence follows the remark on rectangular survival, and is read in that setting."""
    fact = remote_past.result.where(RECTANGULAR)
    found = follows(Tends(M_box(t), PAST, omega / mu), fact, given=RECTANGLE, by=limit_laws)
    return found.assuming("survival is rectangular, as in the remark before the sentence")


def _life_expectancy(printed: str) -> Evidence:
    return rounds_to(printed, _value(e0), "Life expectancy")


def _two_to_three() -> Evidence:
    level = _value(e0 / mu)
    return weighed(
        2 < level < 3, level < 2 or level > 3, f"In the paper's model e0/mu is {shown(level)}."
    )


def _one_in_a_million() -> Evidence:
    earlier, last = (_value(l(age) * 10**6) for age in (omega - 1, omega))
    text = f"Of a million born, {shown(earlier, 5)} reach 108 and {shown(last, 5)} reach 109."
    return weighed(last <= 1 < earlier, last > 1, text)


def _fast_decline() -> Evidence:
    yearly = _value(log(Rational(2, 3)) / log(Rational("0.95")))
    found = rounds_to("7.9", yearly, "The time").assuming("the 5 % are compounded yearly")
    return found.adding(f"With k = -0.05 it would be {about(_years('3', '2', '-0.05'))}.")


def _slow_decline() -> Evidence:
    years = _years("3", "2", "-0.001")
    return weighed(years > 400, years <= 400, f"At k = -0.001 it takes {shown(years)} years.")


CLAIMS = (
    Claim("births-bell", "Births are symmetric about their peak at t = -mu/2.", _bell),
    Claim("births-turn", "Births rise until t = -mu/2, and fall from then on.", _births_turn),
    Claim("births-steeper", "A faster decline concentrates births at their peak.", _narrower_bell),
    Claim(
        "births-mu",
        "mu sets the timing of the peak in births, but not its level or shape.",
        _mu_only_moves_the_peak,
        "loose wording",
        "Little: mu differs far less between populations than k does.",
    ),
    Claim(
        "momentum-at-replacement",
        "M(0) > 1.",
        lambda: follows(
            Relation(M(0), ">", 1), at_replacement.result, given=(*DECLINE, Relation(e0, ">=", mu))
        ),
    ),
    Claim(
        "momentum-sides", "M is above 1 before the neutral time, and below 1 after.", _either_side
    ),
    Claim("ceiling-rectangular", "Under rectangular survival M < e0/mu.", _ceiling_rectangular),
    Claim(
        "ceiling",
        "e0/mu is the largest value of M.",
        in_model(_ceiling),
        "conjecture",
        "Hardly: the overshoot is tiny in the paper's model, though larger if many children die.",
        part_of="prop1c",
    ),
    Claim(
        "limit-omega",
        "Under rectangular survival the limit in the past is the upper age limit omega over mu.",
        _limit_is_omega_over_mu,
    ),
    Claim(
        "two-to-three",
        "The momentum of the remote past is between 2 and 3.",
        in_model(_two_to_three),
    ),
    Claim(
        "tipping-point",
        "In Figure 5 the time at which M = 1 does not depend on k.",
        in_model(_tipping_point),
    ),
    Claim(
        "e0",
        "Life expectancy in the paper's model is 79.33.",
        in_model(lambda: _life_expectancy("79.33")),
        "wrong result",
        "Yes near k = 0, where an error of this size in e0 moves the neutral time by years.",
    ),
    Claim(
        "age-limit", "At age 109 at most one in a million is alive.", in_model(_one_in_a_million)
    ),
    Claim(
        "footnote1",
        "At k = -0.02 the NRR falls from 2.937 to 0.358 in 105.2305 years.",
        lambda: rounds_to("105.2305", _years("2.937", "0.358", "-0.02"), "The time"),
    ),
    Claim(
        "fast-decline",
        "At 5 % a year the NRR falls from 3 to 2 in 7.9 years.",
        _fast_decline,
    ),
    Claim("slow-decline", "At 0.1 % a year that takes more than 400 years.", _slow_decline),
    Claim(
        "colombia-limit",
        "For Colombia in 1985, e0/mu = 71.12/27.79 = 2.56.",
        lambda: rounds_to("2.56", _value(Rational("71.12") / Rational("27.79")), "The ratio"),
    ),
    Claim(
        "figure9",
        "At the neutral time every dependency ratio is below the stationary population's.",
        in_model(favourable_ratios),
    ),
)
