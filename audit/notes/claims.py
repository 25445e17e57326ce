"""The Princeton course notes on population momentum (spring 2017)."""

from functools import partial

from flint import arb
from sympy import Integral

from pseudostable.derivations.classical import approximations, inequalities, observed
from pseudostable.derivations.classical.replacement import keyfitz, preston_guillot
from pseudostable.derivations.classical.reproductive_value import (
    l,
    mean_age,
    stable_births,
    stable_equivalent,
)
from pseudostable.derivations.classical.symbols import c0, c1, n, nu, w
from pseudostable.derivations.kernel.rules import substitution
from pseudostable.derivations.kernel.statements.forms import Relation, chain, equal
from pseudostable.derivations.symbols import a, beta, r, x
from pseudostable.numerics.classical.values import Values, evaluate
from pseudostable.numerics.enclosures.balls import ball
from pseudostable.numerics.errors import InputError

from ..evidence.claims import Claim, Evidence, all_of, unpublished
from ..evidence.observed import compared, on_data, undecided
from ..evidence.symbolic import defines, derived
from ..evidence.ultimate_size import (
    LIVING,
    approximates,
    checked,
    contradicted,
    number,
    same,
    varied,
)
from ..observations import Source
from . import printed

_AN_AGE = (*LIVING, *chain(0, "<=", x, "<=", beta))


_GROUP = varied(
    {printed.LIVED: "4.7", printed.FERTILITY: "0.1", c0: "0.25", c1: "0.5", nu: "26.6", w: "1.2"}
)


def _nrr() -> Evidence:
    daughters = printed.LIVED * printed.FERTILITY
    found = checked(equal(daughters, printed.NRR_TERM), example=_GROUP)
    lived, born = (Integral(l(a) * rate, (a, x, x + n)) for rate in (1, printed.FERTILITY))
    right = checked(equal(born, lived * printed.FERTILITY))
    return found.corrected("The NRR is the sum of L times F over the age groups.", right)


def _discrete() -> Evidence:
    fact = observed.groups.result
    found = checked(equal(fact.value, printed.MOMENTUM_TERM), observed.groups, example=_GROUP)
    right = checked(equal(fact.value, n * printed.MOMENTUM_TERM))
    return found.corrected("Multiply by the width n, and divide F by the NRR.", right)


def _keyfitz_steps() -> Evidence:
    fact = keyfitz.result
    first, second, third = printed.KEYFITZ_STEPS
    return all_of(
        checked([equal(fact.relation.lhs, first), equal(first, second)], keyfitz, given=LIVING),
        checked(equal(third, fact.value), given=(*LIVING, *fact.hypotheses), by=substitution),
    )


def _stable_mean_age() -> Evidence:
    claim = equal(inequalities.mean(r), inequalities.mean(0))
    found = contradicted(claim, inequalities.mean_age["stable mothers are younger"])
    return found.corrected(
        "It is the mean age in the stationary population.", same(printed.KEYFITZ, keyfitz.result)
    )


def _frauenthal() -> Evidence:
    fact = approximations.frauenthal.result
    found = same(printed.FRAUENTHAL, fact, approximations.FRAUENTHAL)
    dropped = "It is Keyfitz's formula without the factor (T/mu)·sinh(rT/2)/(rT/2)."
    return approximates(found, dropped, printed.FRAUENTHAL, fact.relation.lhs)


def _letter() -> Evidence:
    found = checked(printed.VALUE_REARRANGED, given=(*_AN_AGE, *chain(0, "<=", a, "<=", beta)))
    right = checked(equal(printed.VALUE.lhs, printed.VALUE_REARRANGED.rhs), given=_AN_AGE)
    return found.corrected("The left side is v(x).", right)


def _example() -> Evidence:
    def judged(inputs: dict[str, str]) -> Evidence:
        formula = partial(evaluate, "frauenthal")
        return number(formula, inputs, printed.WESTERN_ASIA_FRAUENTHAL, "The quotient")

    right = judged({**printed.WESTERN_ASIA, "e_0": "70.3"})
    return judged(printed.WESTERN_ASIA).corrected("With e0 = 70.3 the result is as printed.", right)


def _world() -> Evidence:
    def product(values: Values) -> arb:
        return ball(values["stable"]) * ball(values["non-stable"])

    results = printed.WORLD_PRODUCT, printed.WORLD_TOTAL
    return all_of(*(number(product, printed.WORLD, result, "The product") for result in results))


def _split() -> Evidence:
    dropped = (
        "The product misses by an integral of the excess over the stable age distribution against "
        "the difference of two weights. It vanishes for a stable start."
    )
    return approximates(derived(observed.split.result), dropped)


def _western_asia(source: Source) -> Evidence:
    """A file that names its location is a later estimate than the textbook's."""
    row = source.momentum("Western Asia", "1995-2000")[0]
    values = {"the NRR": row.nrr, "the mean age": row.mu, "the momentum": row.preston_guillot}
    pairs = zip(values.items(), printed.WESTERN_ASIA_RESULTS, strict=True)
    numbers = [(name, value, said) for (name, value), said in pairs if value is not None]
    if len(numbers) < len(values):
        so_far = compared(*numbers).text.rstrip(".") + ", but " if numbers else ""
        raise InputError(f"{so_far}there is no momentum, as {row.reasons['preston_guillot']}")
    found = compared(*numbers)
    return undecided(found, "These are not the textbook's data.") if source.locations else found


CLAIMS = (
    Claim(
        "nrr", "The NRR is L times F over L.", _nrr, "transcription", "No: the rest uses the sum."
    ),
    Claim(
        "mean-age",
        "An age group adds its mid-point times its daughters to the mean age.",
        lambda: same(printed.MEAN_AGE_TERM, observed.groups["its part of the mean age"]),
    ),
    Claim(
        "discrete",
        "The momentum is the sum over age groups of w times c over s.",
        _discrete,
        "misprint",
        "Yes, if it is copied: with groups of five years it gives a fifth of the momentum.",
    ),
    Claim("keyfitz", "Keyfitz's formula.", lambda: same(printed.KEYFITZ, keyfitz.result)),
    Claim(
        "keyfitz-steps",
        "The steps from the general formula to Keyfitz's.",
        _keyfitz_steps,
        part_of="keyfitz",
    ),
    Claim(
        "stable-mean-age",
        "The mean age in Keyfitz's formula is the stable one.",
        _stable_mean_age,
        "loose wording",
        "No: elsewhere the notes call it the stationary one.",
    ),
    Claim("frauenthal", "Keyfitz's formula is nearly b·e0 over the root of the NRR.", _frauenthal),
    Claim(
        "frauenthal-example",
        "0.029 times 79.3 over the root of 1.7028 is 1.57.",
        _example,
        "transcription",
        "No: one digit of e0 is wrong, and the result is right.",
    ),
    Claim("value", "Fisher's reproductive value.", lambda: defines(printed.VALUE, _AN_AGE)),
    Claim(
        "rearranged-value",
        "The rearranged integral from age x is v(a).",
        _letter,
        "transcription",
        "No: it is one letter.",
    ),
    Claim(
        "stable-equivalent",
        "If P(t)·exp(-rt) settles, it does so at Q, the total reproductive value over b·A.",
        lambda: checked(
            printed.STABLE_EQUIVALENT,
            *(stable_births, stable_equivalent),
            given=(*LIVING, Relation(mean_age, ">", 0)),
        ),
    ),
    Claim(
        "preston-guillot",
        "The stationary size S, and Preston and Guillot's momentum, given that births settle.",
        lambda: checked(
            [printed.STATIONARY_SIZE, printed.MOMENTUM],
            preston_guillot,
            observed.weights,
            given=LIVING,
        ),
    ),
    Claim("split", "Total momentum is nearly stable times non-stable momentum.", _split),
    Claim("world", "For the world, 1.173 times 1.193 is 1.399, beside a total of 1.398.", _world),
    on_data(
        "western-asia",
        "In Western Asia the NRR is 1.7028, the mean age 26.6 and the momentum 1.61.",
        _western_asia,
        "Box 7.3 of Preston, Heuveline and Guillot's Demography (2001) as a file, such as "
        "box73_western_asia_1995_2000.csv, with the box's --e0 and --total-population",
        "Western Asia",
        unnamed=True,
    ),
    Claim(
        "least-developed",
        "In the least developed countries, 1.468 of a momentum of 1.513 is stable.",
        unpublished("the age groups, survival and fertility of these countries around 2005"),
    ),
)
