"""Propositions 1 and 2, with equations (25) to (27), and the limits of the mean age."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from sympy import Derivative, Rational

from pseudostable.derivations.kernel.rules import algebra, cases, limit_laws
from pseudostable.derivations.kernel.statements.forms import Relation, Tends, equal
from pseudostable.derivations.momentum import steepest_time, steepness
from pseudostable.derivations.momentum.abrupt_decline import abrupt_limit
from pseudostable.derivations.momentum.age_structure import M
from pseudostable.derivations.momentum.derivatives import dM
from pseudostable.derivations.momentum.error_integrals import monotone
from pseudostable.derivations.momentum.inflection import always
from pseudostable.derivations.momentum.model import DECLINE, POPULATION, e0
from pseudostable.derivations.momentum.neutral_time import LONG_LIVED, abrupt, neutral, slow, unique
from pseudostable.derivations.momentum.one_inflection import one_inflection
from pseudostable.derivations.momentum.rectangular import limits_in_k, rectangular
from pseudostable.derivations.momentum.remote_times import remote_future, remote_past
from pseudostable.derivations.momentum.shape import falling, overshoot, unimodal
from pseudostable.derivations.momentum.slow_decline import (
    FROM_BELOW,
    STATIONARY_MOMENTS,
    first_order,
    neutral_slope,
    second_order,
)
from pseudostable.derivations.symbols import k, mu, omega, t, x
from pseudostable.numerics.momentum.model import PAPERS_MODEL, Model
from pseudostable.numerics.momentum.neutral_time import neutral_time
from pseudostable.numerics.survival.schedule import Survival

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.numeric import about, limit_in, shown, value_of, weighed
from ..evidence.symbolic import derived, follows
from . import examples
from .appendix import RECTANGLE
from .evidence import as_printed, formula, in_model, point
from .evidence import neutral_time as papers_neutral_time
from .examples import CRISIS_RATES, FAST_RATE, REMOTE, SILER, USUAL_RATE
from .printed import GOMPERTZ, PARAMETERS, PRINTED
from .table1 import RATES

_MEAN, _SQUARE = STATIONARY_MOMENTS[1], STATIONARY_MOMENTS[2]
FINITE_LIMIT = Tends(neutral, FROM_BELOW, (_SQUARE - mu**2 / 3) / (2 * _MEAN - mu) - mu / 2)


def _counterexample(found: bool, witness: str, printed: str | None = None) -> Evidence:
    """An example that agrees with a general claim leaves it open."""
    return replace(weighed(False, found, witness), formulas=PRINTED[printed] if printed else ())


def _always_falls() -> Evidence:
    rise = point(USUAL_RATE, REMOTE)["dM"]
    witness = f"In the paper's model at k = {USUAL_RATE}, M′({REMOTE}) is {shown(rise)}."
    usual, fast = examples.peak(PAPERS_MODEL, USUAL_RATE), examples.peak(SILER, FAST_RATE)
    consequence = (
        f"Hardly in the paper's model: at k = {USUAL_RATE} the peak is at t = {usual.time:.0f}, "
        f"when the NRR is {about(usual.nrr, 2)}. With high infant mortality and a fast decline it "
        f"does: for {SILER.survival} and k = {FAST_RATE}, M peaks at t = {fast.time:.5f}, "
        f"{about(fast.excess, 2)} % above e0/mu."
    )
    found = _counterexample(rise > 0, witness, "prop1c").in_practice(consequence)
    return found.corrected(
        "M has at most one peak, and falls wherever it is at most e0/mu. With any mortality "
        "below age mu it first rises above e0/mu.",
        derived(unimodal.result, falling["slope"], overshoot.result),
    )


def _one_neutral_time() -> Evidence:
    given = (*DECLINE, LONG_LIVED)
    return all_of(
        follows(equal(M(neutral), 1), unique["existence"], given=given),
        follows(equal(x, neutral), unique["unique"], given=(*given, equal(M(x), 1))),
    )


def _one_inflection() -> Evidence:
    zeros = examples.zeros_of(PAPERS_MODEL, USUAL_RATE, REMOTE, -REMOTE)["d2M"]
    found = [f"[{zero.low}, {zero.high}]" for zero in zeros]
    witness = f"In the paper's model at k = {USUAL_RATE}, M″ is 0 in {' and in '.join(found)}."
    return _counterexample(len(found) > 1, witness).corrected(
        "M has at least one point of inflection, and under rectangular survival only one.",
        _one_inflection_rectangular(),
    )


def _one_inflection_rectangular() -> Evidence:
    return derived(always.result, one_inflection.result).adding(
        "M″ has a zero for any survival. Under rectangular survival it is positive at all times "
        "after a zero, so it has no other."
    )


def _step_function() -> Evidence:
    true_limit = abrupt_limit["it is below age mu"]
    here = {**PARAMETERS, t: Rational(0)}
    found, printed = limit_in(true_limit, here, GOMPERTZ), value_of(e0 / mu, here, GOMPERTZ)
    witness = (
        f"In the paper's model at t = 0 the proved limit is {shown(found)}, "
        f"and e0/mu is {shown(printed)}."
    )
    early = _counterexample(found > printed, witness, "eq25 early").resting_on(true_limit)
    early = early.corrected(
        "It holds under rectangular survival, which is the setting of Appendix B. Otherwise the "
        "limit for -mu/2 < t < mu/2 is e0/(mu·l(t + mu/2)), and the rest of (25) holds.",
        derived(true_limit, abrupt_limit["the largest cohort is not yet born"]),
        _step_function_rectangular(),
    )
    given = (*POPULATION, Relation(t, ">", mu / 2))
    return all_of(early, as_printed("eq25 late", abrupt_limit, given=given, by=limit_laws))


def _step_function_rectangular() -> Evidence:
    facts = [step.fact for step in limits_in_k.proof().steps[:-1]]
    either = cases(t <= -mu / 2, t > -mu / 2, then=limit_laws)
    early, late = ((Relation(mu, "<", omega), Relation(t, op, mu / 2)) for op in "<>")
    return all_of(
        as_printed("eq25-rectangular early", *facts, given=early, by=either),
        as_printed("eq25-rectangular late", *facts, given=late, by=limit_laws),
        derived(limits_in_k["it is aged mu"]),
    )


def _neutral_time_escapes() -> Evidence:
    using, given = (second_order["mean age"], slow["limit"]), (*POPULATION, LONG_LIVED)
    limit = limit_in(slow["limit"], PARAMETERS, GOMPERTZ)
    witness = f"In the paper's model the proved limit is {shown(limit, 18)}."
    found = _counterexample(limit.is_finite(), witness, "eq27-zero").resting_on(slow["limit"])
    return found.corrected(
        "The limit is (E[a²] - mu²/3)/(2·E[a] - mu) - mu/2, with the moments of the stationary "
        "population. Under rectangular survival that is omega/3 - mu/6.",
        follows(FINITE_LIMIT, *using, given=given, by=limit_laws),
        follows(equal(limits_in_k.result.value, omega / 3 - mu / 6), by=algebra),
        derived(limits_in_k.result),
    )


def _neutral_time_rises() -> Evidence:
    rates, short = ("-0.1", "-0.02", "-0.001"), Model(30, Survival.law("rectangular", omega=50))
    times = [neutral_time(short, Fraction(rate)).to_digits(12) for rate in rates]
    witness = (
        f"With rectangular survival, mu = {short.mu} and omega = {short.omega}, the neutral times "
        f"at k = {', '.join(rates)} are {', '.join(shown(time, 7) for time in times)}."
    )
    slope, room = rectangular(neutral_slope), Relation(mu, "<", omega)
    signs = (
        follows(Relation(slope, op, 0), given=(room, Relation(omega, op, 2 * mu))) for op in "<>"
    )
    return _counterexample(times[0] > times[1] > times[2], witness).corrected(
        "Under rectangular survival and for k near 0, it rises with k if omega > 2·mu, and falls "
        "if omega < 2·mu. In the paper's model it rises over all the rates of Table 1.",
        weighed(all(x > y for x, y in pairwise(map(papers_neutral_time, RATES))), False, ""),
        derived(slow["slope"]),
        *signs,
    )


def _steeper() -> Evidence:
    slower, faster = map(examples.steepest_in_crisis, CRISIS_RATES)
    age = examples.CRISIS_AGE
    witness = (
        f"With mu = 30 and omega = {examples.CRISIS_OMEGA}, let l be 1 until age {age}, fall "
        f"linearly to {examples.CRISIS_SURVIVORS} at {age + 1}, and stay there. The steepest slope "
        f"over all time is {shown(slower, 5)} at k = {CRISIS_RATES[0]}, and only "
        f"{shown(faster, 5)} at k = {CRISIS_RATES[1]}."
    )
    found = _counterexample(slower < faster, witness).resting_on(*examples.crisis_bounds())
    return found.corrected(
        "It holds if the hazard never falls, as under rectangular and Gompertz survival.",
        _steeper_if_hazard_rises(),
    )


def _steeper_if_hazard_rises() -> Evidence:
    fact = steepness.steeper.result
    found = follows(Relation(Derivative(dM(t), k), ">", 0), fact, given=fact.hypotheses)
    text = "Wherever M′ is least, it rises with k: the kernel checks that by a heat equation."
    return replace(found, text=text) if found.holds else found


def _inflection_at_the_jump() -> Evidence:
    near = (step.fact for step in steepest_time.steepest.proof().steps[-5:])
    others = (steepest_time.inside[f"no {x} time is the steepest"] for x in ("early", "late"))
    return derived(*near, *others).adding(
        "For any delta and all k that are low enough, there is an inflection within delta of mu/2, "
        "and M falls faster somewhere in that window than at any time outside it."
    )


CLAIMS = (
    formula(
        "prop1a", "M tends to e0/mu in the remote past.", remote_past, given=DECLINE, by=limit_laws
    ),
    formula(
        "prop1b", "M tends to 0 in the remote future.", remote_future, given=DECLINE, by=limit_laws
    ),
    Claim(
        "prop1c",
        "M always falls. For general survival the paper only conjectures this.",
        in_model(_always_falls),
        "conjecture",
    ),
    formula(
        "prop1c-rectangular",
        "Under rectangular survival M always falls.",
        monotone,
        given=RECTANGLE,
    ),
    Claim("prop1d", "If e0 > mu, there is exactly one time at which M = 1.", _one_neutral_time),
    Claim(
        "prop1e",
        "There is only one point of inflection. The paper rests this on simulations.",
        in_model(_one_inflection),
        "conjecture",
        "Hardly: the second one lies centuries in the past, where M rises to its peak.",
        part_of="prop1c",
    ),
    Claim(
        "prop1e-existence",
        "There is at least one point of inflection.",
        lambda: derived(always.result),
    ),
    Claim(
        "prop1e-rectangular",
        "Under rectangular survival there is only one point of inflection.",
        _one_inflection_rectangular,
    ),
    Claim(
        "eq25",
        "As k → -∞, M tends to e0/mu before t = mu/2, and to 0 after.",
        _step_function,
        "scope",
        "Little: the difference is the mortality below age mu, and no decline is that abrupt.",
    ),
    Claim(
        "eq25-rectangular",
        "Under rectangular survival M tends to a step function. At the step it tends to e0/(2·mu).",
        _step_function_rectangular,
    ),
    formula(
        "eq26",
        "As k → 0, M tends to 1 at every time.",
        lambda: first_order["limit"],
        given=POPULATION,
        by=limit_laws,
    ),
    Claim(
        "eq27-zero",
        "As k → 0 the neutral time tends to infinity.",
        _neutral_time_escapes,
        "wrong result",
        "Yes: however slow the decline, momentum turns neutral within about a generation.",
    ),
    formula(
        "eq27-infinity",
        "As k → -∞ the neutral time tends to mu/2.",
        abrupt,
        given=(*POPULATION, LONG_LIVED),
        by=limit_laws,
    ),
    Claim(
        "prop2-monotone",
        "The neutral time rises with k.",
        _neutral_time_rises,
        "wrong result",
        "Little: the paper is right where lives last more than twice the age at childbearing, as "
        "in its model and in today's "
        "human populations.",
    ),
    Claim(
        "prop2-steeper",
        "A faster decline makes M steeper.",
        _steeper,
        "scope",
        "No: the example needs a hazard that falls sharply just after the age at childbearing.",
    ),
    Claim(
        "prop2-steeper-rising-hazard",
        "If the hazard never falls, a faster decline makes the steepest slope of M steeper.",
        _steeper_if_hazard_rises,
        ours=True,
    ),
    Claim(
        "prop2-inflection",
        "As k → -∞ the inflection at which M falls fastest tends to mu/2. "
        "The paper rests this on simulations.",
        _inflection_at_the_jump,
    ),
    formula(
        "mean-age-past",
        "The mean age tends to 0 in the past.",
        lambda: remote_past["mean age"],
        given=DECLINE,
        by=limit_laws,
    ),
    formula(
        "mean-age-future",
        "The mean age tends to omega in the future.",
        lambda: remote_future["mean age"],
        given=DECLINE,
        by=limit_laws,
    ),
)
