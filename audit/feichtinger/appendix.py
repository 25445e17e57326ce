"""Appendix B: equations (34) to (55), and Lemmas A.1 and A.2."""

from sympy import Rational, sqrt

from pseudostable.derivations.kernel.proof.instances import Instance
from pseudostable.derivations.kernel.rules import (
    algebra,
    change_of_variable,
    differentiation,
    limit_laws,
)
from pseudostable.derivations.kernel.statements.forms import Relation, Tends, chain
from pseudostable.derivations.momentum.error_integrals import (
    from_zero,
    lemma1,
    lemma2,
    monotone,
    ratio,
    whole_line,
)
from pseudostable.derivations.momentum.gaussian import centre, completed_square, sharpness
from pseudostable.derivations.momentum.mean_values import cauchy
from pseudostable.derivations.momentum.rectangular import M_box, limits_in_k
from pseudostable.derivations.symbols import k, mu, omega, t, u, v, x, y, z

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.symbolic import follows
from .evidence import as_printed, definition, formula
from .printed import ABRUPT, momentum_in_p

FALLING = (Relation(k, "<", 0),)
RECTANGLE = (*FALLING, Relation(mu, "<", omega))
WIDTH = (Relation(y, ">", 0),)
WIDTHS = chain(0, "<", u, "<", v)
_VALUES = {k: "-0.02", mu: 30, omega: 80, t: 0, x: "-0.27", u: "0.55", v: "1.46"}
_EXAMPLE = Instance({symbol: Rational(value) for symbol, value in _VALUES.items()})
"""x, u and v are those of (41) for the other values, to two places."""


def _substitution() -> Evidence:
    return as_printed(
        "eq38", given=FALLING, by=change_of_variable(centre() + z / sqrt(sharpness()))
    )


def _logarithm() -> Evidence:
    right = follows(ratio["logarithm"].statement, ratio["logarithm"], given=WIDTHS)
    return as_printed("eq45", given=WIDTHS, example=_EXAMPLE).corrected(
        "log J = F(x, v) - F(x, u).", right
    )


def _lemma1() -> Evidence:
    return as_printed("eq47", lemma1["above 0"], lemma1["below 2y"], given=WIDTH)


def _lemma2() -> Evidence:
    return as_printed("eq51", lemma2, given=WIDTHS)


def _cauchy() -> Evidence:
    facts = (cauchy[name] for name in ("above alpha", "below beta", "ratio"))
    return as_printed("eq49", *facts, given=cauchy.proof().assumptions)


def _scale() -> Evidence:
    right = follows(momentum_in_p(sqrt(-k / (2 * mu))), monotone["as a ratio"], given=RECTANGLE)
    return as_printed("eq54", given=RECTANGLE, example=_EXAMPLE).corrected(
        "p is the square root of -k/(2·mu).", right
    )


def _four_cases() -> Evidence:
    """The paper's x is the start of the range, and its a and b are mu and omega."""
    start, facts = -(mu / 2 + t), [step.fact for step in limits_in_k.proof().steps[:-1]]
    limits = (
        (chain(0, "<", start), omega / mu),
        (chain(start + omega, "<", 0), 0),
        (chain(start + mu, "<", 0, "<", start + omega), 0),
        (chain(start, "<", 0, "<", start + mu), omega / mu),
    )
    return all_of(
        *(
            follows(
                Tends(M_box(t), ABRUPT, limit), *facts, given=(*RECTANGLE[1:], *case), by=limit_laws
            )
            for case, limit in limits
        )
    )


def _whole_line() -> Evidence:
    (step,) = whole_line.proof().steps
    return as_printed("eq55", whole_line, by=step.rule)


_LEMMA1 = "The slope of F in x is 2·delta, for some delta between 0 and y."
_LEMMA2 = "The slope of F in x rises with y."

CLAIMS = (
    formula(
        "eq34", "Completing the square leaves the ratio as it is.", completed_square, by=algebra
    ),
    formula("eq35", "The integrand is a Gaussian.", given=FALLING, by=algebra),
    definition("eq36", "The standardised age z.", FALLING),
    formula("eq37", "The differential of age.", given=FALLING, by=differentiation),
    Claim("eq38", "The integral in the standardised age.", _substitution),
    formula("eq39", "The new limits of integration.", given=FALLING, by=algebra),
    definition("eq40", "The ratio J of two Gaussian integrals.", WIDTHS),
    formula(
        "eq41",
        "At these x, u and v, J is the momentum without its prefactor.",
        lambda: monotone["as a ratio"],
        given=RECTANGLE,
    ),
    formula("eq42", "J rises with x.", ratio, given=WIDTHS),
    definition("eq43", "The function F.", WIDTH),
    formula("eq44", "The slope of log J.", ratio, given=WIDTHS, by=differentiation),
    Claim("eq45", "The logarithm of J.", _logarithm, "misprint", "No: (44) has the right sign."),
    formula("eq46", "The slope of F.", lemma1, given=WIDTH, by=differentiation),
    Claim("eq47", _LEMMA1, _lemma1, part_of="lemma-a1"),
    formula("eq48", "The integral, measured from 0.", from_zero, given=WIDTH),
    Claim("eq49", "Cauchy's mean value theorem, where g′ is positive.", _cauchy),
    formula("eq50", "The ratio of the increases, at the delta of (47).", from_zero, given=WIDTH),
    Claim("eq51", _LEMMA2, _lemma2, part_of="lemma-a2"),
    formula("eq52", "The mixed derivative of F.", lemma2, given=WIDTH, by=differentiation),
    formula(
        "eq53", "The mixed derivative is positive.", lambda: lemma2["it is positive"], given=WIDTH
    ),
    Claim(
        "eq54",
        "The momentum as a ratio of Gaussian integrals, with p = -k/(2·mu).",
        _scale,
        "misprint",
        "No: p tends to infinity with -k either way, and that is all that the sketch uses.",
    ),
    Claim(
        "eq54-cases",
        "In the four cases after (54), M tends to omega/mu, 0, 0 and omega/mu.",
        _four_cases,
    ),
    Claim("eq55", "The Gaussian integral.", _whole_line),
    Claim("lemma-a1", _LEMMA1, _lemma1),
    Claim("lemma-a2", _LEMMA2, _lemma2),
    formula("square", "Adding (mu/2)·tau² completes the square.", by=algebra),
)
