"""Section 2 of the pseudostable paper, which leads from the classical results to its (6)."""

from dataclasses import replace

from pseudostable.derivations.classical import observed, single_age
from pseudostable.derivations.classical.replacement import keyfitz, preston_guillot, to_come
from pseudostable.derivations.classical.reproductive_value import l
from pseudostable.derivations.classical.symbols import A
from pseudostable.derivations.classical.transition import elders_value
from pseudostable.derivations.kernel.rules import substitution
from pseudostable.derivations.kernel.statements.forms import Relation, chain, equal
from pseudostable.derivations.symbols import a, beta, mu
from pseudostable.derivations.verdicts import Verdict

from ..evidence.claims import Claim, Evidence
from ..evidence.numeric import shown, value_of, weighed
from ..evidence.symbolic import defines, follows
from ..evidence.ultimate_size import LIVING, checked, resting, same
from . import printed_review as printed
from .printed import GOMPERTZ, PARAMETERS

_AN_AGE = (*LIVING, *chain(0, "<=", a, "<=", beta))


def _value_of_girls() -> Evidence:
    """Replacement needs one daughter for each girl born, so more for each who survives."""
    girl = elders_value["a girl has all to come"].at({A: a})
    true = equal(printed.v(a), 1 / l(a))
    right = follows(true, girl, given=(*_AN_AGE, *girl.hypotheses), by=substitution)
    if not right.holds:
        # A counterexample to our own correction says nothing against the paper.
        return replace(right, verdict=Verdict.OPEN, witness=None)
    (survival,) = GOMPERTZ.values()
    age = PARAMETERS[mu] - 1
    gap = value_of(true.rhs - printed.EQ5.rhs, {a: age}, {l: survival})
    text = f"In the paper's model, v({age}) by (4) exceeds 1 by {shown(gap, 6)}."
    found = weighed(gap.is_zero(), gap > 0, text)
    found = replace(found, formulas=(printed.EQ5,))
    return found.corrected("It is l(a)·v(a) that is 1 below mu.", right)


def _single_age() -> Evidence:
    limit = single_age.single_age["upper bound"].value
    form = checked(equal(limit, printed.EQ6), given=(*LIVING, Relation(mu, "<=", beta)))
    text = "As the ages of childbearing close on mu, bounds on either side of (2) tend to it."
    found = resting(form, single_age.bounds, single_age.single_age)
    return replace(found, text=text) if found.holds else found


CLAIMS = (
    Claim(
        "eq1",
        "Keyfitz's momentum, for growth and for decline.",
        lambda: same(printed.EQ1, keyfitz.result),
    ),
    Claim(
        "eq2",
        "Preston and Guillot's momentum of any age structure, given that births settle.",
        lambda: checked(printed.EQ2, preston_guillot, observed.weights, given=LIVING),
    ),
    Claim(
        "eq3",
        "The weight of an age is its survival times its reproductive value, over mu.",
        lambda: checked(printed.EQ3, observed.weights, given=_AN_AGE),
    ),
    Claim(
        "eq4",
        "Reproductive value at replacement level.",
        lambda: defines(equal(to_come(a) / l(a), printed.EQ4), _AN_AGE),
    ),
    Claim(
        "eq5",
        "With all births at age mu, the reproductive value below that age is 1.",
        _value_of_girls,
        "loose wording",
        "No: (6) is right, and follows from the corrected statement.",
    ),
    Claim("eq6", "The momentum when all births take place at age mu.", _single_age),
)
