"""The numbers and the checkable sentences of the running text."""

from flint import arb
from sympy import Derivative, Expr, Rational, exp, log

from pseudostable.derivations.kernel.statements.forms import Relation, equal
from pseudostable.derivations.momentum.age_structure import M
from pseudostable.derivations.momentum.births import B, birth_peak
from pseudostable.derivations.momentum.model import DECLINE, e0, l
from pseudostable.derivations.momentum.neutral_time import (
    LONG_LIVED,
    at_replacement,
    neutral,
    unique,
)
from pseudostable.derivations.momentum.rectangular import M_box, ceiling
from pseudostable.derivations.momentum.remote_times import remote_past
from pseudostable.derivations.momentum.shape import overshoot
from pseudostable.derivations.symbols import k, mu, omega, t, x

from ..evidence.claims import Claim, Evidence, all_of, unpublished
from ..evidence.numeric import limit_in, rounds_to, shown, value_of, weighed
from ..evidence.symbolic import derived, follows
from .appendix import FALLING, RECTANGLE
from .dependency import favourable_ratios
from .evidence import USUAL_RATE, neutral_time, point
from .printed import GOMPERTZ, PARAMETERS

PEAK = -mu / 2


def _in_model(expr: Expr) -> arb:
    return value_of(expr, PARAMETERS, GOMPERTZ)


def _years(start: str, end: str, rate: str) -> arb:
    return _in_model(log(Rational(end) / Rational(start)) / Rational(rate))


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
    unchanged = [equal(Derivative(B(PEAK + x) / B(0), mu), 0)]
    return follows(unchanged, given=FALLING).corrected(
        "The peak is B(0)·exp(-k·mu/8) high, and the variance of the bell is -mu/k.",
        follows(
            equal(B(PEAK + x), B(0) * exp(-k * mu / 8 - x**2 / (2 * (-mu / k)))), given=FALLING
        ),
    )


def _tipping_point() -> Evidence:
    fast, slow = neutral_time("-0.05"), neutral_time("-0.001")
    text = (
        f"In the paper's model M = 1 at t = {shown(fast, 7)} for k = -0.05, "
        f"and at {shown(slow, 7)} for k = -0.001."
    )
    found = weighed(False, not fast.overlaps(slow), text)
    return found.corrected("It depends on k, though weakly, as Table 1 itself shows.")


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
    peak, level = point(USUAL_RATE, -623)["M"], _in_model(e0 / mu)
    text = (
        f"In the paper's model at k = {USUAL_RATE}, M(-623) is {shown(peak)} "
        f"and e0/mu is {shown(level)}."
    )
    return weighed(False, peak > level, text).corrected(
        "With any mortality below age mu, M exceeds e0/mu in the remote past.",
        derived(overshoot.result),
    )


def _limit_is_omega_over_mu() -> Evidence:
    found = limit_in(remote_past.result, {**PARAMETERS, k: Rational(USUAL_RATE)}, GOMPERTZ)
    printed = _in_model(omega / mu)
    text = f"In the paper's model the proved limit is {shown(found)}; omega/mu is {shown(printed)}."
    return weighed(False, found < printed, text).corrected(
        "It is e0/mu, as Proposition 1(a) says.", derived(remote_past.result)
    )


def _life_expectancy(printed: str) -> Evidence:
    return rounds_to(printed, _in_model(e0), "Life expectancy")


def _two_to_three() -> Evidence:
    level = _in_model(e0 / mu)
    return weighed(
        2 < level < 3, level < 2 or level > 3, f"In the paper's model e0/mu is {shown(level)}."
    )


def _one_in_a_million() -> Evidence:
    earlier, last = (_in_model(l(age) * 10**6) for age in (omega - 1, omega))
    text = f"Of a million born, {shown(earlier, 5)} reach 108 and {shown(last, 5)} reach 109."
    return weighed(last <= 1 < earlier, last > 1, text)


def _fast_decline() -> Evidence:
    found = rounds_to("7.9", _years("3", "2", "-0.05"), "The time at k = -0.05")
    yearly = rounds_to("7.9", _in_model(log(Rational(2, 3)) / log(Rational("0.95"))), "It")
    return found.corrected(f"{found.correction} 7.9 is for 5 % compounded yearly.", yearly)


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
        _ceiling,
        "conjecture",
        "Hardly: the overshoot is tiny in the paper's model, though larger if many children die.",
    ),
    Claim(
        "limit-omega",
        "The limit in the past is the upper age limit omega over mu.",
        _limit_is_omega_over_mu,
        "loose wording",
        "No: the two agree under rectangular survival, and the proposition itself is right.",
    ),
    Claim("two-to-three", "The momentum of the remote past is between 2 and 3.", _two_to_three),
    Claim(
        "tipping-point",
        "The time at which M = 1 does not depend on k.",
        _tipping_point,
        "loose wording",
        "Little: over the rates of Figure 5 it moves by a year and a half.",
    ),
    Claim(
        "e0",
        "Life expectancy in the paper's model is 79.33, or 79.3.",
        lambda: all_of(_life_expectancy("79.33"), _life_expectancy("79.3")),
        "wrong result",
        "Yes near k = 0, where an error of this size in e0 moves the neutral time by years.",
    ),
    Claim("age-limit", "At age 109 at most one in a million is alive.", _one_in_a_million),
    Claim(
        "footnote1",
        "At k = -0.02 the NRR falls from 2.937 to 0.358 in 105.2305 years.",
        lambda: rounds_to("105.2305", _years("2.937", "0.358", "-0.02"), "The time"),
    ),
    Claim(
        "fast-decline",
        "At 5 % a year the NRR falls from 3 to 2 in 7.9 years.",
        _fast_decline,
        "loose wording",
        "No: it is an illustration.",
    ),
    Claim("slow-decline", "At 0.1 % a year that takes more than 400 years.", _slow_decline),
    Claim(
        "colombia-limit",
        "For Colombia in 1985, e0/mu = 71.12/27.79 = 2.56.",
        lambda: rounds_to("2.56", _in_model(Rational("71.12") / Rational("27.79")), "The ratio"),
    ),
    Claim(
        "figure9",
        "At the neutral time every dependency ratio is below the stationary population's.",
        favourable_ratios,
    ),
    Claim(
        "colombia-simulation",
        "The simulations for Colombia match the births (11), and give M = 2.55 in the remote past.",
        unpublished("the schedules or the projection behind Figures 4 and 6"),
    ),
    Claim(
        "un-figures",
        "The rates of Figure 1, Colombia's e0 and mean ages, the extreme NRRs, and footnote 3.",
        unpublished("the United Nations data that these come from"),
    ),
)
