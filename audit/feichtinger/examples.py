"""The populations in which a general claim fails, and the certified numbers that show it."""

from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import product
from typing import NamedTuple

from flint import arb
from sympy import Lambda, Max, Rational

from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.rules import cases, sign
from pseudostable.derivations.kernel.statements.facts import Fact
from pseudostable.derivations.momentum.model import l
from pseudostable.derivations.momentum.steepest_time import early, late
from pseudostable.derivations.symbols import a, delta, k, mu, omega, t, t1, t2, x, y
from pseudostable.numerics.enclosures.balls import ball, precision
from pseudostable.numerics.enclosures.roots import Root
from pseudostable.numerics.momentum.derivative_signs import zeros_of_derivative
from pseudostable.numerics.momentum.further_results import Zero
from pseudostable.numerics.momentum.model import PAPERS_MODEL, Model
from pseudostable.numerics.momentum.point import enclose
from pseudostable.numerics.momentum.zeros import zeros
from pseudostable.numerics.survival.schedule import Survival

from ..evidence.numeric import BITS, limit_in

USUAL_RATE, FAST_RATE = "-0.02", "-0.5"
REMOTE = -800
SILER = Model(
    30, Survival.law("siler", a1="0.15", b1=1, a2="0.005", a3="5e-5", b3="0.1", omega=105)
)
"""Mortality as it was before the demographic transition."""

CRISIS_AGE, CRISIS_SURVIVORS, CRISIS_OMEGA = 33, Rational(1, 1000), 100
CRISIS_RATES = ("-0.3", "-0.5")
_CRISIS = 1 - (1 - CRISIS_SURVIVORS) * (Max(a - CRISIS_AGE, 0) - Max(a - CRISIS_AGE - 1, 0))
_DIGITS = 8
_CRISIS_TIMES = (-400, 400)


@cache
def zeros_of(model: Model, rate: str, first: int, last: int) -> dict[str, list[Zero]]:
    """All the zeros of M′ and of M″ in a range."""
    found = zeros(rate, first, last, model, _DIGITS)
    if any(zero.status != "unique" for zero in found):
        raise Refusal(f"a zero at k = {rate} is undecided")
    return {name: [zero for zero in found if zero.quantity == name] for name in ("dM", "d2M")}


class Peak(NamedTuple):
    time: Decimal
    nrr: arb
    excess: arb
    """Of M over e0/mu, in per cent."""


@cache
def peak(model: Model, rate: str) -> Peak:
    reach = -REMOTE if model == PAPERS_MODEL else int(model.mu)
    (zero,) = zeros_of(model, rate, -reach, reach)["dM"]
    assert zero.t is not None
    there = enclose(model, rate, zero.t, BITS)
    with precision(BITS):
        excess = 100 * (there["M"] * ball(model.mu) / there["e0"] - 1)
        return Peak(zero.t, (there["k"] * there["t"]).exp(), excess)


def crisis_bounds() -> tuple[Fact, Fact]:
    return early.result, late.result


@cache
def steepest_in_crisis(rate: str) -> arb:
    """The least slope of M over all time, if nearly everyone dies within one year of age.

    In a range of times it is at a zero of M″, and outside it two proved bounds keep M flat.
    """
    model = Model(30, Survival.from_expression(_CRISIS, a, CRISIS_OMEGA))
    start, stop = map(arb, _CRISIS_TIMES)
    slopes = []
    for bend in zeros_of_derivative(model, Fraction(rate), 2, start, stop, lambda share: None):
        if not isinstance(bend, Root):
            raise Refusal(f"a zero at k = {rate} is undecided")
        slopes.append(enclose(model, rate, bend.to_digits(2 * _DIGITS), BITS)["dM"])
    first, *others = slopes
    with precision(BITS):
        for slope in others:
            first = first.min(slope)
    here = {k: Rational(rate), mu: Rational(model.mu), omega: CRISIS_OMEGA, delta: 14}
    by_age = sign
    for age, corner in product((x, y), (CRISIS_AGE, CRISIS_AGE + 1)):
        by_age = cases(age <= corner, age > corner, then=by_age)
    for bound, end, time in zip(crisis_bounds(), (t1, t2), _CRISIS_TIMES, strict=True):
        point = {name: Rational(value) for name, value in {**here, end: time, t: time}.items()}
        if not limit_in(bound, point, {l: Lambda(a, _CRISIS)}, by_age) < -first:
            raise Refusal(f"M is not shown to be flat beyond t = {time}")
    return first
