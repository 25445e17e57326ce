"""What the paper leaves open or does not ask, for any survival function."""

from dataclasses import replace

from sympy import Rational

from pseudostable.derivations.momentum.abrupt_decline import abrupt_limit
from pseudostable.derivations.momentum.inflection import law, scaled
from pseudostable.derivations.momentum.neutral_time import slow
from pseudostable.derivations.momentum.shape import overshoot, unimodal
from pseudostable.derivations.momentum.slow_decline import first_order
from pseudostable.derivations.symbols import mu

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.numeric import shown, value_of, weighed
from ..evidence.symbolic import derived
from .evidence import in_model
from .printed import GOMPERTZ, PARAMETERS

INFLECTION_CONSTANT, _ROUNDING = "0.2064", Rational("0.00005")


def _inflection_law() -> Evidence:
    return derived(*(step.fact for step in law.proof().steps[-3:]))


def _inflection_constant() -> Evidence:
    """The law's hypothesis, for growth rates that round to the constant over mu."""
    ends = (Rational(INFLECTION_CONSTANT) + side * _ROUNDING for side in (-1, 1))
    low, high = (value_of(scaled(end / mu, 0), PARAMETERS, GOMPERTZ) for end in ends)
    text = f"Across that rounding, q(r, 0) goes from {shown(low, 4)} to {shown(high, 4)}."
    return all_of(weighed(low > 0 > high, False, text), _inflection_law())


_RESULTS = (
    Claim(
        "beyond-unimodal",
        "Once M has stopped rising it falls for good, so it has at most one peak.",
        lambda: derived(unimodal.result),
    ),
    Claim(
        "beyond-overshoot",
        "With any mortality below age mu, M is above e0/mu in the remote past.",
        lambda: derived(overshoot.result),
    ),
    Claim(
        "beyond-abrupt-limit",
        "The limit of M as k → -∞: up to t = -mu/2, from there to mu/2, at mu/2, and after.",
        lambda: derived(*(step.fact for step in abrupt_limit.proof().steps)),
    ),
    Claim(
        "beyond-first-order",
        "The term of first order in k of the momentum.",
        lambda: derived(first_order.result),
    ),
    Claim(
        "beyond-neutral-limit",
        "As k → 0 the neutral time has a finite limit, and a slope in k.",
        lambda: derived(slow["limit"], slow["slope"]),
    ),
    Claim(
        "beyond-inflection-law",
        "If the stable limit q(r, 0) of the curvature falls through 0 between two growth rates, "
        "then for small k there is an inflection at t = mu·r/k with r between them.",
        _inflection_law,
    ),
    Claim(
        "beyond-inflection-constant",
        f"In the paper's model an inflection recedes like {INFLECTION_CONSTANT}/k.",
        in_model(_inflection_constant),
    ),
)
CLAIMS = tuple(replace(result, ours=True) for result in _RESULTS)
