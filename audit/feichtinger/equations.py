"""Equations (7) to (33), (56) and (57): births, the age structure and the momentum."""

from sympy import Derivative, Lambda, Rational, exp

from pseudostable.derivations.kernel.proof.instances import Instance
from pseudostable.derivations.kernel.rules import algebra, differentiation
from pseudostable.derivations.kernel.statements.forms import Relation, equal
from pseudostable.derivations.momentum.age_structure import age_structure, cohort_weight, momentum
from pseudostable.derivations.momentum.births import RENEWAL, birth_path, difference_equation
from pseudostable.derivations.momentum.derivatives import A, ageing, bend, d2M, gap, slope
from pseudostable.derivations.momentum.mean_values import FERTILE, renewal
from pseudostable.derivations.momentum.model import DECLINE, POPULATION, R, m0, reproduction
from pseudostable.derivations.momentum.remote_times import mean_age_range
from pseudostable.derivations.symbols import a, alpha, beta, k, mu, t

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.symbolic import follows
from .evidence import as_printed, definition, formula
from .printed import GOMPERTZ, PARAMETERS, PRINTED, mean_age_rectangular

REPLACEMENT = (equal(R(0), 1),)


def _ageing() -> Evidence:
    rate = ageing["everyone"]
    rises = Relation(Derivative(A(t), t), ">", 0)
    return all_of(
        as_printed("eq31", rate, given=POPULATION),
        follows(rises, mean_age_range.result, given=DECLINE),
    )


def _stable_growth() -> Evidence:
    """With all births at age mu, the characteristic equation is exp(-r*mu)*R = 1."""
    solves = equal(exp(-(k * t / mu) * mu) * R(t), 1)
    return follows((*PRINTED["eq33"], solves), reproduction.result, given=REPLACEMENT)


def _characteristic() -> Evidence:
    """In the example, fertility is a normal curve about age mu."""
    point = {**PARAMETERS, alpha: 15, beta: 45, k: "-0.02", t: -30}
    fertility = {m0: Lambda(a, Rational("0.07") * exp(-((a - 30) ** 2) / 64))}
    example = Instance({x: Rational(value) for x, value in point.items()}, GOMPERTZ | fertility)
    printed = as_printed("characteristic-equation", given=FERTILE, example=example)
    return printed.corrected(
        "The exponent is -r·a: the factor a is missing. With births at age mu, (33) solves that.",
        _stable_growth(),
    )


CLAIMS = (
    definition("eq7", "Fertility changes at the rate k, and keeps its pattern by age."),
    formula("eq8", "The net reproduction rate changes at the rate k.", reproduction, given=FERTILE),
    formula("eq9", "The level of fertility leaves the renewal equation.", given=REPLACEMENT),
    formula("eq10", "One age of mothers stands for all.", renewal, given=FERTILE),
    formula(
        "eq11",
        "Births are a quadratic exponential. It is the polynomial solution for log B; "
        "any multiple with period mu also solves (28).",
        birth_path,
    ),
    formula("eq12", "The age structure.", age_structure, given=POPULATION),
    formula("eq13", "The weight g of a cohort.", cohort_weight),
    formula("eq14", "The momentum as a ratio of integrals.", momentum, given=POPULATION),
    formula("eq15", "The momentum as numerator over denominator.", momentum, given=POPULATION),
    definition("eq16", "The numerator and the denominator."),
    formula("eq17", "The weight g in terms of tau.", cohort_weight),
    formula("eq18", "The quotient rule for M′.", slope, given=POPULATION, by=differentiation),
    formula("eq19", "The slope of the numerator.", slope, by=differentiation),
    formula("eq20", "The slope of the denominator.", slope, by=differentiation),
    formula("eq21", "M′ from the two mean ages.", slope, given=POPULATION, by=differentiation),
    definition("eq22", "The two mean ages.", POPULATION),
    definition("eq23", "Rectangular survival."),
    Claim(
        "eq24",
        "The mean age under rectangular survival.",
        lambda: follows(mean_age_rectangular(), by=algebra),
    ),
    formula(
        "eq28",
        "Renewal with all births at age mu.",
        lambda: difference_equation["renewal"],
        given=RENEWAL,
    ),
    formula(
        "eq29",
        "The difference equation of log births.",
        lambda: difference_equation["renewal"],
        difference_equation,
        given=RENEWAL,
    ),
    definition("eq30", "The mean age.", POPULATION),
    Claim(
        "eq31",
        "The mean age rises in proportion to the variance. "
        "This is exact, though the text calls it a linear approximation.",
        _ageing,
    ),
    definition("eq32", "The variance of age.", POPULATION),
    Claim(
        "eq33", "The stable equivalent's growth rate, with all births at age mu.", _stable_growth
    ),
    formula("eq56", "M″ from mean ages and variances.", bend, given=POPULATION, by=differentiation),
    formula(
        "eq57",
        "The condition for a point of inflection.",
        slope,
        bend,
        given=(*DECLINE, Relation(gap(t), "!=", 0), equal(d2M(t), 0)),
    ),
    formula(
        "young-ageing",
        "The mean age of the young rises in proportion to their variance (Appendix C).",
        lambda: ageing["young"],
        given=POPULATION,
    ),
    Claim(
        "characteristic-equation",
        "The growth rate (33) solves the characteristic equation above it.",
        _characteristic,
        "misprint",
        "No: (33) is what the right equation gives.",
    ),
)
