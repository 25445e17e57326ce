"""Evidence on a printed number or a numeric statement, from enclosures."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

from flint import arb
from sympy import Expr, Lambda, Symbol

from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.proof.steps import establish
from pseudostable.derivations.kernel.rules import Rule
from pseudostable.derivations.kernel.signs.context import Context
from pseudostable.derivations.kernel.statements.facts import Fact, instance, special_case
from pseudostable.derivations.kernel.statements.forms import ForAll
from pseudostable.derivations.kernel.terms.balls import enclose
from pseudostable.derivations.kernel.terms.calculus import specialise, substitute, unfold
from pseudostable.derivations.kernel.terms.named import Named
from pseudostable.derivations.verdicts import Verdict
from pseudostable.numerics.enclosures.balls import ball, precision

from .claims import Evidence

BITS = 128


def shown(value: arb, digits: int = 10) -> str:
    """The ball as text, with a radius that covers the digits left out."""
    text: str = value.str(digits, radius=True)
    return text


def about(value: arb, digits: int = 3) -> str:
    """For a sentence: only digits that the ball makes certain, to within a unit in the last."""
    return f"{Decimal(value.str(digits, radius=False)):,f}"


def weighed(holds: bool, fails: bool, text: str) -> Evidence:
    """A comparison of balls can be false both ways, and is then undecided."""
    if fails:
        return Evidence(Verdict.REFUTED, "An enclosure rules it out.", witness=text)
    return Evidence(Verdict.CERTIFIED if holds else Verdict.OPEN, text)


def rounds_to(printed: str, value: arb, name: str) -> Evidence:
    """Whether a value lies within half a unit in the last printed place."""
    places = -int(Decimal(printed).as_tuple().exponent)
    with precision(BITS):
        distance, half = abs(value - ball(Fraction(printed))), ball(Fraction(1, 2) / 10**places)
    text = f"{name} is {shown(value)}, and {printed} is printed."
    evidence = weighed(distance <= half, distance > half, text)
    digits = len(Decimal(printed).as_tuple().digits) + 2
    right = f"{name} is {about(value, digits)}."
    return evidence.corrected(right, weighed(value.is_finite(), False, right))


def value_of(
    expr: Expr, point: Mapping[Symbol, Expr], functions: Mapping[type[Named], Lambda] | None = None
) -> arb:
    """A term of the derivations, enclosed for particular values and functions."""
    value = enclose(unfold(substitute(specialise(expr, functions or {}), point)), {}, BITS)
    return value.real if value.imag.contains(0) else arb.nan()


def limit_in(
    fact: Fact,
    point: Mapping[Symbol, Expr],
    functions: Mapping[type[Named], Lambda],
    by: Rule | None = None,
) -> arb:
    """The value of a proved limit or bound in a model, which must meet its hypotheses.

    `by` shows those on a function, where signs alone do not.
    """
    for hypothesis in fact.hypotheses:
        case = instance(special_case(hypothesis, functions), point)
        if by and isinstance(case, ForAll):
            establish(case.relation, by, case.conditions)
        elif not Context().meets(case):
            raise Refusal(f"the model is not shown to meet {hypothesis}")
    return value_of(fact.value, point, functions)
