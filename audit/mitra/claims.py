"""Mitra (1976), on an instantaneous decline of fertility that is faster at higher ages."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sympy import Abs, Derivative, Expr, Integral, Lambda, Max, exp, oo, sqrt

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
    NOT_NEGATIVE,
    SURVIVORS,
    ahead,
    l,
    mean_age,
    phi,
    stable_births,
)
from pseudostable.derivations.classical.symbols import R0, A, L, b, c, e0, nu, p, sigma
from pseudostable.derivations.classical.transition import births, general, h
from pseudostable.derivations.kernel.rules import (
    algebra,
    antiderivative,
    change_of_variable,
    limit_laws,
    substitution,
)
from pseudostable.derivations.kernel.statements.forms import (
    Approach,
    ForAll,
    Relation,
    Tends,
    chain,
    equal,
)
from pseudostable.derivations.kernel.terms.calculus import specialise, substitute
from pseudostable.derivations.momentum.model import m0
from pseudostable.derivations.symbols import a, alpha, beta, r, t, u, x, z

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.symbolic import defines, follows
from ..evidence.ultimate_size import (
    HARMLESS,
    POPULATION,
    approximates,
    cells,
    checked,
    damaged,
    resting,
    same,
    varied,
)
from . import printed, type_one

_SPAN = Relation(beta, ">", 0)
_SMOOTH = exp(r * a) * 504 * a**5 * (beta - a) ** 3 / beta**9
"""A maternity function without corners, for a double integral. It meets Lotka's equation."""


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
    fertility = specialise(
        exp(r * a) * (a - alpha) * (beta - a) / 4500 / l(a), POPULATION.functions
    )
    given = chain(0, "<", t, "<", alpha, "<", beta)
    example = varied({}, {m0: Lambda(a, Max(fertility, 0))})
    found = checked(equal(right, printed.EQ8), given=given, example=example)
    mended = checked(equal(right, printed.EQ8.xreplace({m0(x - t): m0(x + t)})), given=given)
    found = found.resting_on(births["by those old enough"])
    return found.corrected("Fertility is that of age x + t.", mended)


def _double_integral() -> Evidence:
    size = replacement.mitra.result.relation.lhs
    given = (_SPAN,)
    example = varied({nu: 27}, {phi: Lambda(a, _SMOOTH)})
    found = checked(
        equal(size, e0 / nu * printed.EQ9), replacement.mitra, given=given, example=example
    )
    shifted = Integral(exp(-r * (x + a)) * phi(a), (a, x, beta))
    inner = Integral(printed.EQ9.function, printed.EQ9.limits[0])
    right = all_of(
        checked(equal(shifted, inner), by=change_of_variable(x + t)),
        checked(equal(size, b * e0 / nu * Integral(shifted, (x, 0, beta))), given=given),
    )
    return found.corrected("The right side needs the factor B, which is back in (12).", right)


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
    given, example = (Relation(x, ">", alpha),), varied({printed.scale: 100, c: "0.28", p: 4})
    found = checked(equal(multiple, printed.GAMMA_NRR), given=given, example=example)
    right = checked(equal(multiple, substitute(printed.GAMMA_NRR, {x: alpha})), given=given)
    return found.corrected("R0 is K·exp(-c·alpha).", right)


def _gamma_fit() -> Evidence:
    facts = (shapes.gamma_moments[name] for name in ("rate", "shape"))
    formulas = [equal(fact.value, printed.GAMMA_FIT[fact.relation.lhs]) for fact in facts]
    return checked(formulas, shapes.gamma_moments)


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


def _series_converges() -> Evidence:
    """A term of the series is a moment of the schedule, for which any weight may stand."""
    weighted = Relation(over_ages((beta - a) * phi(a)), ">=", 0)
    found = follows(weighted, given=(_SPAN, NOT_NEGATIVE))
    bound = follows(Tends(Abs(r) * beta / (x + 1), Approach(x, oo), 0), by=limit_laws)
    return (
        all_of(found, bound)
        .assuming("a series converges if the ratio of its terms tends to 0 (taken on trust)")
        .adding(
            "It always does: each moment is at most beta times the one before, so the ratio of "
            "one term to the one before tends to 0."
        )
    )


def _gradual_is_larger() -> Evidence:
    """Against the abrupt decline to the same schedule."""
    fact = general.result
    above = ForAll((z,), chain(0, "<", z, "<", 1), Relation(h(z), ">", L))
    larger = Relation(fact.value, ">", replacement.stable_start.result.value)
    given, (extra,) = (GROWS, Relation(A, ">", 0), above), fact.value.atoms(Integral)
    surplus = follows(Relation(extra, ">", 0), given=given)
    gain = follows(equal(larger.gap, b * e0 / nu * A * extra), given=given, by=algebra)
    return follows(larger, *surplus.facts, *gain.facts, given=given).resting_on(fact)


def _row(name: str, what: str, test: Callable[[], Evidence] | None = None) -> Claim:
    test = test or partial(cells, "mitra", "table1", name)
    return Claim(f"table1.{name}", f"The row for {what} in Table 1.", test, "wrong result")


_COPIED = "Only if it is copied. The series (25) before it is right."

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
        "transcription",
        HARMLESS,
    ),
    Claim(
        "eq9",
        "Their sum is a double integral without the factor B.",
        _double_integral,
        "transcription",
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
    Claim(
        "gamma-nrr", "For the gamma curve, R0 is K·exp(-cx).", _gamma_nrr, "transcription", HARMLESS
    ),
    Claim("gamma-fit", "Its other parameters, from the mean and the variance.", _gamma_fit),
    Claim(
        "eq25",
        "The coefficients of the series for the type I curve (23) are its moments.",
        type_one.coefficients,
    ),
    Claim(
        "eq26",
        "That series, with (-i)^i in each term.",
        type_one.eq26,
        "transcription",
        _COPIED,
    ),
    Claim(
        "eq27",
        "Its other form, with exp(-2r) and i^i.",
        type_one.eq27,
        "transcription",
        _COPIED,
    ),
    Claim(
        "convergence", "As m1 < m2, (26) converges faster than (27).", type_one.faster_convergence
    ),
    Claim("eq28", "At u = r the mean age falls at the rate sigma².", _slope_of_mean),
    Claim("eq29", "The stable mean age is mu - r·sigma².", _stable_mean),
    Claim("eq30", "The ultimate size for any replacement schedule.", _general),
    Claim("series", "The first two terms of (30) in powers of r.", _power_series),
    Claim("series-converges", "That series will usually converge.", _series_converges),
    Claim(
        "gradual",
        "A gradual decline gives a larger size than an abrupt one to the same schedule.",
        _gradual_is_larger,
    ),
    Claim("trial", "The trial solution b·e0·(1 - r·mu*/2).", _trial),
    Claim(
        "trial-values", "The trial values of the four countries.", partial(cells, "mitra", "text")
    ),
    Claim("table1", "Table 1.", partial(cells, "mitra", "table1"), "wrong result"),
    _row("mu-star", "the stable mean age"),
    _row("keyfitz", "Keyfitz's formula"),
    _row("normal", "the normal curve"),
    _row("type3", "the gamma curve"),
    _row("type1", "the type I curve", type_one.row),
    Claim(
        "shortfall",
        "For Chile and Colombia, type I gives 6 to 7 % less.",
        type_one.shortfall,
        "wrong result",
        "Yes: it is the paper's main numerical conclusion.",
        part_of="table1",
    ),
)
