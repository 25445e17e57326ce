"""Mitra (1976), on an instantaneous decline of fertility that is faster at higher ages."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from sympy import Derivative, Expr, Integral, Lambda, Rational, exp, sqrt

from pseudostable.derivations.classical import inequalities, replacement, shapes
from pseudostable.derivations.classical.replacement import (
    AGE_DEPENDENT,
    GROWS,
    LOTKA,
    REPLACES,
    STABLE,
    over_ages,
)
from pseudostable.derivations.classical.reproductive_value import (
    SURVIVORS,
    ahead,
    l,
    mean_age,
    phi,
    stable_births,
)
from pseudostable.derivations.classical.symbols import R0, b, c, e0, nu, p, sigma
from pseudostable.derivations.classical.transition import births
from pseudostable.derivations.kernel.rules import antiderivative, substitution
from pseudostable.derivations.kernel.statements.forms import Relation, chain, equal
from pseudostable.derivations.kernel.terms.calculus import specialise, substitute
from pseudostable.derivations.momentum.model import m0
from pseudostable.derivations.symbols import a, alpha, beta, r, t, u, x
from pseudostable.numerics.classical.values import evaluate
from pseudostable.numerics.enclosures.balls import precision
from pseudostable.numerics.enclosures.reaching import centre, reaches, rounding_to

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.numeric import BITS, shown, value_of, weighed
from ..evidence.symbolic import defines, follows
from ..evidence.ultimate_size import HARMLESS, approximates, cells, checked, damaged, resting, same
from . import printed, tables
from .cells import entries

_SPAN = Relation(beta, ">", 0)


def _stable_births() -> Evidence:
    spent = stable_births["their value is their births"]
    return follows(printed.EQ3, spent, given=(_SPAN, Relation(mean_age, ">", 0)), by=substitution)


def _replaces() -> Evidence:
    total = equal(specialise(REPLACES.lhs, AGE_DEPENDENT), REPLACES.rhs)
    return checked(total, given=(LOTKA,), by=substitution)


def _one_mean_age() -> Evidence:
    stationary = specialise(replacement.FINAL_MEAN.rhs, AGE_DEPENDENT)
    return checked(equal(stationary, mean_age), replacement.mitra)


def _founders() -> Evidence:
    fact = births["by those old enough"]
    given = (*fact.hypotheses, Relation(alpha, "<", beta), SURVIVORS)
    return follows(printed.EQ7, fact, given=given, by=substitution)


def _founders_if_stable() -> Evidence:
    schedule = {phi: Lambda(a, exp(-r * a) * l(a) * m0(a))}
    right = specialise(specialise(births["by those old enough"].value, STABLE), schedule)
    found = checked(
        equal(right, printed.EQ8), births, given=chain(0, "<", t, "<", alpha, "<", beta)
    )
    return found.corrected("Fertility is that of age x + t.")


def _double_integral() -> Evidence:
    right = e0 / nu * printed.EQ9
    found = checked(
        equal(replacement.mitra.result.relation.lhs, right), replacement.mitra, given=(_SPAN,)
    )
    return found.corrected("The right side needs the factor B, which is back in (12).")


def _by_parts() -> Evidence:
    parts = Integral(exp(-2 * r * a) * phi(a), (a, 0, x))
    parts -= exp(-r * x) * Integral(exp(-r * a) * phi(a), (a, 0, x))
    return checked(printed.EQ11, given=(Relation(r, ">", 0),), by=antiderivative(parts / r, x))


def _ultimate_births() -> Evidence:
    formula = equal(replacement.mitra.result.value / e0, printed.EQ12)
    given = (GROWS, replacement.TWICE_DISCOUNTED)
    return checked(formula, replacement.mitra, given=given, by=substitution)


def _cauchy() -> Evidence:
    fact = inequalities.discount.result
    return follows(printed.EQ14, fact, given=fact.hypotheses)


def _falling_mean() -> Evidence:
    falls, younger = (inequalities.mean_age[x] for x in ("it falls", "stable mothers are younger"))
    return all_of(
        checked(printed.EQ16, inequalities.mean_age, given=inequalities.FERTILE),
        follows([falls.statement, younger.statement], falls, younger, given=younger.hypotheses),
    )


def _normal_discount(rate: Expr | int) -> Expr:
    return R0 * substitute(shapes.normal["discount"].value, {u: rate})


def _normal_integral() -> Evidence:
    fact = shapes.normal["discount"]
    curve = R0 * substitute(fact.relation.lhs.function, {u: 2 * r})
    return all_of(
        checked(equal(curve, exp(-2 * r * a) * printed.EQ17)),
        same(printed.EQ18, fact, _normal_discount(2 * r)),
    )


def _normal_only(found: Evidence) -> Evidence:
    dropped = (
        "It is exact for a normal curve on the whole line. For a real one it drops the third and "
        "higher cumulants."
    )
    return approximates(found, dropped)


def _lotka_for_normal() -> Evidence:
    return _normal_only(same(printed.EQ19, shapes.normal["discount"], R0 / _normal_discount(r)))


def _gamma_integral() -> Evidence:
    exact = shapes.gamma_discount(2 * r) / shapes.gamma_discount(r)
    given = (Relation(c + r, ">", 0), Relation(c + 2 * r, ">", 0))
    return checked(equal(exact, printed.GAMMA), shapes.gamma, given=given)


def _gamma_nrr() -> Evidence:
    """(22) is K·exp(-c·alpha) times a gamma density in the age since alpha."""
    multiple = printed.EQ22 / (c**p * (x - alpha) ** (p - 1) * exp(-c * (x - alpha)))
    found = checked(equal(multiple, printed.GAMMA_NRR), given=(Relation(x, ">", alpha),))
    return found.corrected("R0 is K·exp(-c·alpha).")


def _gamma_fit() -> Evidence:
    facts = (shapes.gamma_moments[name] for name in ("rate", "shape"))
    formulas = [equal(fact.value, printed.GAMMA_FIT[fact.relation.lhs]) for fact in facts]
    return checked(formulas, shapes.gamma_moments)


def _pearson_terms() -> Evidence:
    return checked(equal(shapes.moment_ratio(printed.i), printed.RISING), shapes.pearson)


def _series(prefactor: Expr, correction: str) -> Evidence:
    """The printed series has no r in it, so the prefactor alone must carry the dependence on r."""
    chile = {name: Fraction(column[0]) for name, column in tables.INPUTS.items()}
    chile |= {name: Fraction(age) for name, age in tables.AGES.items()}
    point = {symbol: Rational(chile[symbol.name]) for symbol in prefactor.free_symbols}
    said = value_of(prefactor / substitute(prefactor, {r: 0}), point)
    with precision(BITS):
        true = evaluate("beta-L-series", chile) / evaluate(
            "beta-L-series", {**chile, "r": Fraction(0)}
        )
    text = (
        f"For Chile's curve the integral is {shown(true, 6)} of its value at r = 0. Whatever the "
        f"series sums to, the formula makes it {shown(said, 6)}."
    )
    found = resting(weighed(False, not true.overlaps(said), text), shapes.pearson)
    return found.corrected(correction)


def _slope_of_mean() -> Evidence:
    """As printed, with sigma² the variance of the maternity function, where that is exact."""
    slope = inequalities.mean_age["slope"].at({u: 0})
    claim = equal(
        slope.relation.lhs, substitute(printed.EQ28, {sigma: sqrt(inequalities.spread(0))})
    )
    found = follows(claim, slope, given=slope.hypotheses)
    dropped = "The slope at u = r is minus the stable variance, which is sigma² only at r = 0."
    at_r = equal(Derivative(inequalities.mean(r), r), printed.EQ28)
    return approximates(replace(found, formulas=(at_r,)), dropped)


def _stable_mean() -> Evidence:
    fact = shapes.normal["mean age"]
    found = same(printed.EQ29, fact, substitute(fact.value, {u: r}))
    dropped = "It is right to first order in r for any curve, and exact for a normal one."
    return approximates(resting(found, inequalities.mean_age), dropped)


def _general() -> Evidence:
    formula = equal(replacement.stable_start.result.value, printed.EQ30)
    given = (GROWS, replacement.DISCOUNTED)
    return checked(formula, replacement.stable_start, given=given, by=substitution)


def _coefficient(order: int) -> Expr:
    return b * e0 / nu * replacement.series[f"term {order}, growing"].value


def _power_series() -> Evidence:
    formulas = [equal(_coefficient(1), b * e0), equal(_coefficient(2), printed.SERIES_SLOPE)]
    given = (REPLACES, replacement.FINAL_MEAN)
    return checked(formulas, replacement.series, given=given, by=substitution)


def _trial() -> Evidence:
    variance = over_ages((a - nu) ** 2 * replacement.final(a))
    kept = b * e0 + r * _coefficient(2) + b * e0 * r * variance / (2 * nu)
    given = (REPLACES, replacement.FINAL_MEAN)
    found = checked(equal(kept, printed.TRIAL), replacement.series, given=given, by=substitution)
    dropped = "It drops -b·e0·r·variance/(2·mu*), and the terms from r² on."
    return approximates(found, dropped)


def _shortfall() -> Evidence:
    """Read generously: type I is 5 % or more below the printed row for Keyfitz's formula."""
    answers, values = [], []
    for entry in entries():
        if entry.row == "type1" and entry.column in tables.COUNTRIES[:2]:
            keyfitz = tables.ROWS["keyfitz"][tables.COUNTRIES.index(entry.column)]
            (reading,), most = entry.readings, rounding_to(keyfitz)[1] * Fraction(95, 100)
            with precision(BITS):
                answers.append(reaches(reading.formula, reading.box, (Fraction(0), most)))
                value = shown(reading.formula(centre(reading.box)), 5)
            values.append(f"For {entry.column} type I gives {value}, and Keyfitz {keyfitz}.")
    found = weighed(all(answers), False in answers, " ".join(values))
    return found.corrected("Type I is slightly above Keyfitz's value.")


def _row(name: str, what: str, consequence: str | None = None) -> Claim:
    test = partial(cells, "mitra", "table1", name)
    return Claim(
        f"table1.{name}", f"The row for {what} in Table 1.", test, "wrong result", consequence
    )


_TABLE = "Yes: the curves agree to 2 %, so the differences that the paper discusses are not there."
_COPIED = "Yes, if it is copied. The series (25) before it is right."

CLAIMS = (
    Claim("eq1", "Keyfitz's formula.", lambda: same(printed.KEYFITZ, replacement.keyfitz.result)),
    Claim("eq2", "Lotka's equation.", lambda: defines(equal(printed.EQ2.lhs, ahead(0)))),
    Claim(
        "eq3",
        "If births settle, it is on the founders' discounted births over the mean age.",
        _stable_births,
    ),
    Claim("eq4", "Fertility times exp(-rx) is at replacement level.", _replaces),
    Claim(
        "eq6", "In (5) and (6) the new stationary mean age is the old stable one.", _one_mean_age
    ),
    Claim("eq7", "The births to those alive at the start, up to the first age.", _founders),
    Claim(
        "eq8",
        "In a stable population they use fertility at age x - t.",
        _founders_if_stable,
        "misprint",
        HARMLESS,
    ),
    Claim(
        "eq9",
        "Their sum is a double integral without the factor B.",
        _double_integral,
        "misprint",
        HARMLESS,
    ),
    Claim(
        "eq10",
        "The double integral, split in two.",
        damaged("a is both a variable and its limit, and dx is lost"),
    ),
    Claim("eq11", "The second part, by parts.", _by_parts),
    Claim("eq12", "The ultimate births.", _ultimate_births),
    Claim(
        "eq13",
        "The ultimate size after an age-dependent decline, with the stable mean age.",
        lambda: same(printed.EQ13, replacement.mitra.result),
    ),
    Claim("eq14", "The twice-discounted maternity function is at least 1/R0.", _cauchy),
    Claim(
        "eq15",
        "The mean age under a discount rate.",
        lambda: defines(printed.EQ15, inequalities.FERTILE),
    ),
    Claim("eq16", "That mean age falls as the rate rises.", _falling_mean),
    Claim("eq18", "The integral for the normal curve (17).", _normal_integral),
    Claim("eq19", "R0 in terms of r, the mean and the variance.", _lotka_for_normal),
    Claim(
        "eq20",
        "The integral is exp(r²·sigma²)/R0.",
        lambda: _normal_only(same(printed.EQ20, shapes.normal.result)),
    ),
    Claim("eq22", "The integral for the gamma curves (21) and (22).", _gamma_integral),
    Claim("gamma-nrr", "For the gamma curve, R0 is K·exp(-cx).", _gamma_nrr, "misprint", HARMLESS),
    Claim("gamma-fit", "Its other parameters, from the mean and the variance.", _gamma_fit),
    Claim("eq25", "The coefficients of the series for the type I curve (23).", _pearson_terms),
    Claim(
        "eq26",
        "That series, with (-i)^i in each term.",
        lambda: _series(printed.EQ26_PREFACTOR, "The power is (-t)^i, with t = 2r(beta - alpha)."),
        "misprint",
        _COPIED,
    ),
    Claim(
        "eq27",
        "Its other form, with exp(-2r) and i^i.",
        lambda: _series(printed.EQ27_PREFACTOR, "The factor is exp(-2r·beta), and the power t^i."),
        "misprint",
        _COPIED,
    ),
    Claim("eq28", "At u = r the mean age falls at the rate sigma².", _slope_of_mean),
    Claim("eq29", "The stable mean age is mu - r·sigma².", _stable_mean),
    Claim("eq30", "The ultimate size for any replacement schedule.", _general),
    Claim("series", "The first two terms of (30) in powers of r.", _power_series),
    Claim("trial", "The trial solution b·e0·(1 - r·mu*/2).", _trial),
    Claim(
        "trial-values", "The trial values of the four countries.", partial(cells, "mitra", "text")
    ),
    Claim("table1", "Table 1.", partial(cells, "mitra", "table1"), "wrong result", _TABLE),
    _row("mu-star", "the stable mean age"),
    _row("keyfitz", "Keyfitz's formula"),
    _row("normal", "the normal curve"),
    _row("type3", "the gamma curve", _TABLE),
    _row("type1", "the type I curve", _TABLE),
    Claim(
        "shortfall",
        "For Chile and Colombia, type I gives 6 to 7 % less.",
        _shortfall,
        "wrong result",
        "Yes: it is the paper's main numerical conclusion.",
    ),
)
