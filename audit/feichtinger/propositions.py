"""Propositions 1 and 2, with equations (25) to (27), and the limits of the mean age."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from sympy import Rational

from pseudostable.derivations.kernel.rules import cases, limit_laws
from pseudostable.derivations.kernel.statements.forms import Relation, Tends, equal
from pseudostable.derivations.momentum.abrupt_decline import abrupt_limit
from pseudostable.derivations.momentum.age_structure import M
from pseudostable.derivations.momentum.error_integrals import monotone
from pseudostable.derivations.momentum.inflection import existence
from pseudostable.derivations.momentum.model import DECLINE, POPULATION, e0
from pseudostable.derivations.momentum.neutral_time import LONG_LIVED, abrupt, neutral, slow, unique
from pseudostable.derivations.momentum.rectangular import limits_in_k
from pseudostable.derivations.momentum.remote_times import remote_future, remote_past
from pseudostable.derivations.momentum.shape import falling, overshoot, unimodal
from pseudostable.derivations.momentum.slow_decline import (
    FROM_BELOW,
    STATIONARY_MOMENTS,
    first_order,
    second_order,
)
from pseudostable.derivations.symbols import mu, omega, t, x
from pseudostable.derivations.verdicts import Verdict
from pseudostable.numerics.momentum.model import Model
from pseudostable.numerics.momentum.neutral_time import neutral_time
from pseudostable.numerics.momentum.zeros import zeros
from pseudostable.numerics.survival.schedule import Survival

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.numeric import limit_in, shown, value_of, weighed
from ..evidence.symbolic import derived, follows
from .appendix import RECTANGLE
from .evidence import USUAL_RATE, as_printed, formula, inflection_time, point
from .printed import GOMPERTZ, PARAMETERS, PRINTED
from .table1 import RATES

_REMOTE = -800


def _rectangular(last_age: int) -> Model:
    return Model(30, Survival.law("rectangular", omega=last_age))


def _counterexample(found: bool, witness: str, printed: str | None = None) -> Evidence:
    """An example that agrees with a general claim leaves it open."""
    return replace(weighed(False, found, witness), formulas=PRINTED[printed] if printed else ())


def _always_falls() -> Evidence:
    rise = point(USUAL_RATE, _REMOTE)["dM"]
    witness = f"In the paper's model at k = {USUAL_RATE}, M′({_REMOTE}) is {shown(rise)}."
    return _counterexample(rise > 0, witness, "prop1c").corrected(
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


def _inflections(k: str, model: Model, reach: int) -> list[str] | None:
    """Every zero of M″ within that many years of t = 0, unless some are undecided."""
    found = [zero for zero in zeros(k, -reach, reach, model, 8) if zero.quantity == "d2M"]
    if any(zero.status != "unique" for zero in found):
        return None
    return [f"[{zero.low}, {zero.high}]" for zero in found]


def _one_inflection() -> Evidence:
    found = _inflections(USUAL_RATE, Model(), -_REMOTE) or []
    witness = f"In the paper's model at k = {USUAL_RATE}, M″ is 0 in {' and in '.join(found)}."
    return _counterexample(len(found) > 1, witness).corrected(
        "M has at least one point of inflection.", derived(existence.result)
    )


def _one_inflection_rectangular() -> Evidence:
    rates, last_age, reach = ("-0.005", "-0.02", "-0.2"), 80, 500
    found = {k: _inflections(k, _rectangular(last_age), reach) for k in rates}
    counts = ", ".join("undecided" if z is None else str(len(z)) for z in found.values())
    text = (
        f"With mu = 30, omega = {last_age} and k = {', '.join(rates)}, the certified numbers of "
        f"zeros of M″ for |t| ≤ {reach} are {counts}. We have no general proof."
    )
    return _counterexample(any(len(z or ()) > 1 for z in found.values()), text)


def _inflection_exists() -> Evidence:
    return derived(falling["slope"], existence.result)


def _step_function() -> Evidence:
    true_limit = abrupt_limit["it is below age mu"]
    here = {**PARAMETERS, t: Rational(0)}
    found, printed = limit_in(true_limit, here, GOMPERTZ), value_of(e0 / mu, here, GOMPERTZ)
    witness = (
        f"In the paper's model at t = 0 the proved limit is {shown(found)}, "
        f"and e0/mu is {shown(printed)}."
    )
    early = _counterexample(found > printed, witness, "eq25 early").corrected(
        "For -mu/2 < t < mu/2 the limit is e0/(mu·l(t + mu/2)). The rest of (25) holds.",
        derived(true_limit, abrupt_limit["the largest cohort is not yet born"]),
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
    )


def _neutral_time_escapes() -> Evidence:
    first, second = STATIONARY_MOMENTS[1], STATIONARY_MOMENTS[2]
    finite = Tends(neutral, FROM_BELOW, (second - mu**2 / 3) / (2 * first - mu) - mu / 2)
    using, given = (second_order["mean age"], slow["limit"]), (*POPULATION, LONG_LIVED)
    limit = limit_in(slow["limit"], PARAMETERS, GOMPERTZ)
    witness = f"In the paper's model the proved limit is {shown(limit, 18)}."
    return _counterexample(limit.is_finite(), witness, "eq27-zero").corrected(
        "The limit is (E[a²] - mu²/3)/(2·E[a] - mu) - mu/2, with the moments of the stationary "
        "population. Under rectangular survival that is omega/3 - mu/6.",
        follows(finite, *using, given=given, by=limit_laws),
        derived(limits_in_k.result),
    )


def _neutral_time_rises() -> Evidence:
    rates = ("-1", "-0.1", "-0.001")
    times = [neutral_time(_rectangular(50), Fraction(k)).to_digits(12) for k in rates]
    witness = (
        f"With rectangular survival, mu = 30 and omega = 50, the neutral times at "
        f"k = {', '.join(rates)} are {', '.join(shown(time, 7) for time in times)}."
    )
    return _counterexample(times[0] > times[1] > times[2], witness).corrected(
        "The direction depends on survival. Near k = 0 it is that of a slope in closed form.",
        derived(slow["slope"]),
    )


def _steeper() -> Evidence:
    slopes = [point(k, inflection_time(k))["dM"] for k in RATES]
    steepens = all(slower > faster for slower, faster in pairwise(slopes))
    text = (
        f"In the paper's model the steepest slope {'grows' if steepens else 'does not grow'} with "
        f"|k| over the rates of Table 1, from {shown(slopes[0], 4)} to {shown(slopes[-1], 4)}. "
        "We have no proof for other rates and models."
    )
    return _counterexample(any(slower < faster for slower, faster in pairwise(slopes)), text)


def _inflection_at_the_jump() -> Evidence:
    rates = ("-1", "-10", "-1000")
    times = ", ".join(shown(inflection_time(k), 7) for k in rates)
    text = f"In the paper's model at k = {', '.join(rates)} it is {times}. We have no proof."
    return Evidence(Verdict.OPEN, text)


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
        _always_falls,
        "conjecture",
        "Hardly: in the paper's model M rises only while the NRR is above 100,000.",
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
        _one_inflection,
        "conjecture",
        "Hardly: the second one lies centuries in the past, where M is almost flat.",
    ),
    Claim("prop1e-existence", "There is at least one point of inflection.", _inflection_exists),
    Claim(
        "prop1e-rectangular",
        "Under rectangular survival there is only one point of inflection.",
        _one_inflection_rectangular,
    ),
    Claim(
        "eq25",
        "As k → -∞, M tends to e0/mu before t = mu/2, and to 0 after.",
        _step_function,
        "wrong result",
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
        "Little: it does rise over the rates of Table 1 in the paper's model.",
    ),
    Claim("prop2-steeper", "A faster decline makes M steeper.", _steeper),
    Claim(
        "prop2-inflection",
        "As k → -∞ the inflection time tends to mu/2. The paper rests this on simulations.",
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
