"""Yadava, Shruti and Pandey (2014), on the ultimate size after gradual declines."""

from collections.abc import Callable
from functools import partial

from flint import arb
from sympy import Expr, Integral, Lambda, Rational, exp

from pseudostable.derivations.classical import approximations, survival_gain
from pseudostable.derivations.classical.exponentials import primitive
from pseudostable.derivations.classical.paths import CLOSED, PATHS
from pseudostable.derivations.classical.replacement import (
    GROWS,
    PROPORTIONAL,
    REPLACES,
    REPRODUCTION,
    STABLE,
    K,
    final,
    keyfitz,
    over_ages,
    preston_guillot,
)
from pseudostable.derivations.classical.reproductive_value import (
    SURVIVORS,
    B,
    G,
    H,
    early_births,
    l,
    mean_age,
    phi,
    stable_births,
    stable_equivalent,
)
from pseudostable.derivations.classical.symbols import (
    R0,
    R1,
    A,
    L,
    T,
    b,
    e0,
    e1,
    nu,
    s,
    sigma,
    theta,
)
from pseudostable.derivations.classical.transition import births, born, h
from pseudostable.derivations.kernel.rules import (
    additivity,
    antiderivative,
    change_of_variable,
    substitution,
)
from pseudostable.derivations.kernel.statements.facts import Fact
from pseudostable.derivations.kernel.statements.forms import Relation, chain, equal
from pseudostable.derivations.kernel.terms.calculus import meaning, specialise, substitute
from pseudostable.derivations.symbols import a, alpha, beta, k, mu, omega, r, t, x
from pseudostable.derivations.verdicts import Verdict
from pseudostable.numerics.classical.values import Values, evaluate

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.numeric import shown, value_of, weighed
from ..evidence.symbolic import defines, derived, follows
from ..evidence.ultimate_size import (
    EXAMPLE,
    HARMLESS,
    LIVING,
    approximates,
    cells,
    checked,
    contradicted,
    damaged,
    error_of,
    number,
    resting,
    same,
    varied,
)
from . import consistency, corrections, printed, tables

# In the paper's favour, its mu is taken for the final mean age, and its normal curve for true.
_NORMAL = {L: printed.NORMAL_L, nu: mu, **printed.IN_SHARES}
_EARLY = chain(0, "<", t, "<", alpha, "<", beta)


def _model(formula: Expr, path: str) -> Callable[[], Evidence]:
    return lambda: same(formula, CLOSED[path].result, values=_NORMAL)


def _mended(formula: Expr, path: str, cause: str, right: Expr) -> Evidence:
    """`right` is the printed formula, changed as `cause` says."""
    fact = CLOSED[path].result
    found, mended = (same(size, fact, values=_NORMAL) for size in (formula, right))
    error = error_of(substitute(formula, _NORMAL), substitute(fact.value, _NORMAL))
    found = found.in_practice(f"For a transition of {EXAMPLE[A]} years the size is {error}.")
    return found.corrected(
        f"{cause} The size is {fact.value}.{_LEGEND * fact.value.has(L)}", mended
    )


_LEGEND = " Here nu is the stable mean age, L is exp(r²·sigma²)/R0, and theta is A1/A2."


def _m1() -> Evidence:
    exact = substitute(CLOSED["yadava-m1"].result.value, _NORMAL)
    left = error_of(substitute(corrections.M1_SIGN, _NORMAL), exact)
    cause = (
        f"It is mostly the sign of the last term, and with that put right it is only {left}. The "
        "rest is a stray factor exp(r²·sigma²) in that term."
    )
    return _mended(printed.M1, "yadava-m1", cause, corrections.M1)


def _gradual(test: Callable[[], Evidence], path: str) -> Callable[[], Evidence]:
    """An approximation to a path, which holds only where the path's own result does."""
    return lambda: resting(test(), CLOSED[path])


def _shortcut(formula: Expr, ours: Expr, fact: Fact, dropped: str) -> Evidence:
    return approximates(same(formula, fact, ours), dropped, formula, fact.relation.lhs)


def _ryder() -> Evidence:
    dropped = "It is the linear decline without the factor sinh(rA/2)/(rA/2)."
    halfway = CLOSED["ryder"].result.value
    return _shortcut(printed.RYDER, halfway, approximations.ryder.result, dropped)


def _coale() -> Evidence:
    long, short = (approximations.coale[f"{word} transitions"] for word in ("long", "short"))
    dropped = "The long form lacks the factor (T/mu)·sinh(z)/z, with z = r(T - A)/2."
    extra = "The short form is it times exp(r(4A - T)(4A - 3T)/(32A)), which has no limit at A = 0."
    return all_of(
        _shortcut(printed.COALE_LONG, approximations.COALE_LONG, long, dropped),
        _shortcut(printed.COALE_SHORT, approximations.COALE_SHORT, short, extra),
    )


def _renewal() -> Evidence:
    founders, later = printed.EQ8
    backwards = -Integral(later.function, (x, t, 0))
    return all_of(
        checked(equal(G(t), founders), by=change_of_variable(x - t)),
        checked(equal(early_births(t) - G(t), backwards), by=change_of_variable(t - x)),
        checked(equal(backwards, later), by=additivity),
    )


def _stable_founders() -> Evidence:
    fact = births["by the mothers' age"]
    found = checked(equal(fact.value, printed.EQ10), given=_EARLY).resting_on(fact)
    mended = printed.EQ10.xreplace({exp(-r * alpha): exp(-r * x)})
    return found.corrected("The discount is exp(-rx).", checked(equal(fact.value, mended)))


def _only_founders() -> Evidence:
    """The example is a stable population whose fertility stays as it is."""
    example = varied({t: 30}, {H: STABLE[H], B: Lambda(t, b * exp(r * t))})
    given = chain(0, "<", t, "<", beta)
    found = checked(equal(early_births(t), printed.EQ12.rhs), given=given, example=example)
    correction = "After the first age, B also has the births to those born since time 0, as in (8)."
    return found.corrected(correction, _renewal())


def _ultimate() -> Evidence:
    at_replacement = {phi: Lambda(a, final(a))}
    spent = stable_births["their value is their births"].at({r: 0}).where(at_replacement)
    formula = equal(K, specialise(printed.EQ13, at_replacement))
    found = follows(formula, spent, given=spent.hypotheses, by=substitution)
    return resting(found, preston_guillot)


def _first_births(path: str, said: Expr, mended: Expr, correction: str) -> Evidence:
    """The births in the first stretch of a path."""
    _, shape = PATHS[path]
    surplus = meaning(shape.surpluses[0]).function
    level = surplus / exp(r * A * s) + substitute(L, shape.ending)
    right = specialise(born(t), {h: Lambda(s, level)})
    given, example = chain(0, "<", t, "<", A), varied({L: "0.655"})
    found = checked(equal(right, said), CLOSED[path], given=given, example=example)
    return found.corrected(correction, checked(equal(right, mended), given=given))


def _eq19() -> Evidence:
    values = {**_NORMAL, k: -r * T / A}
    found = same(printed.EQ19, CLOSED["yadava-m1"].result, values=values)
    return approximates(found, "It is exact but for the normal curve, with k = -log(R0)/A2.")


def _limits() -> Evidence:
    narrow = printed.M13.xreplace({sigma: 0})
    found = same(narrow, CLOSED["kulkarni-linear"].result)
    right = same(narrow, CLOSED["kulkarni-exponential"].result)
    other = same(corrections.M12.xreplace({sigma: 0}), CLOSED["kulkarni-linear"].result)
    correction = "M13 goes to the exponential decline, and M12 to the linear one."
    return found.corrected(correction, right, other)


def _parts() -> Evidence:
    """X and Y are births until A and from then until the first age."""
    ((multiplier, _),) = PATHS["kulkarni-linear"][1].stretches
    parts = (
        (printed.X, b * exp(r * t) * substitute(multiplier, {s: t / A}), 0, A),
        (printed.Y, b * exp(r * t) / R0, A, alpha),
    )
    return all_of(
        *(
            checked(
                equal(Integral(stream, (t, low, high)), said),
                given=(GROWS, Relation(A, ">", 0)),
                by=antiderivative(primitive(stream, t), t),
            )
            for said, stream, low, high in parts
        )
    )


def _tail() -> Evidence:
    fact = approximations.linear_tail["the linear tail"]
    found = same(printed.Z, fact, b * fact.value)
    return found.corrected(
        "Its first product is alpha·exp(r·alpha).", same(corrections.Z, fact, b * fact.value)
    )


def _m4() -> Evidence:
    found = same(printed.M4, approximations.linear_tail.result)
    dropped = "It takes the births still to come as linear in age, where (7) is exact."
    return approximates(found, dropped, printed.M4, CLOSED["kulkarni-linear"].result.value)


def _m5() -> Evidence:
    dropped = (
        "It is the exponential decline without the factor (T/mu)·(1 - exp(-z))/z, z = r(T - A)."
    )
    return _shortcut(printed.M5, approximations.M5, approximations.coale["M5"], dropped)


def _last_factor() -> Evidence:
    """With r* = 0, R0* = 1 and k = 0, (41) has to be Keyfitz's formula."""
    found = same(b * e0 / (mu * r) * substitute(printed.EQ41_FACTOR, {R1: 1}), keyfitz.result)
    return found.corrected("The last factor is 1 - R0*/R0, as (42) has it.", _partial_decline(0))


_ESTIMATE = "It takes exp(ka) for exp(kT) at every age of childbearing, and is exact for k = 0."


def _eq40() -> Evidence:
    first, last = printed.EQ40
    return checked(equal(first, last), given=LIVING)


def _partial_decline(gain: Expr | int) -> Evidence:
    """The integral of (40), by parts. Each discounted sum takes the gain in survival as at T."""
    rate, later = printed.NEW_RATE, substitute(printed.PSI, {k: gain})
    discounted = exp(-(r - gain) * a) * phi(a)
    parts = Integral(discounted, (a, x, beta)) - exp(-(r - rate) * x) * later
    old = equal(over_ages(discounted), exp(gain * T))
    new = equal(substitute(later, {x: 0}), exp(gain * T) * R0 / R1)
    whole = R1 / R0 * Integral(exp(-(r - rate) * x) * later, (x, 0, beta))
    formula = equal(whole, exp(gain * T) * (1 - R1 / R0) / (r - rate))
    given = (GROWS, Relation(r, "!=", rate), old, new)
    return checked(formula, given=given, by=antiderivative(parts / (r - rate), x))


def _males() -> Evidence:
    """Stationary births of girls, times the sex ratio, living by the men's life table."""
    ratio, years = printed.SEX_RATIO, Integral(l(a), (a, 0, omega))
    men = Integral(ratio * K / e0 * l(a), (a, 0, omega))
    found = checked(
        equal(men, printed.MALES), preston_guillot, given=(equal(e1, years),), by=substitution
    )
    return found.assuming("the sex ratio at birth is constant, and l and e_1 are the men's")


def _figure1() -> Evidence:
    replaces = equal(specialise(REPLACES.lhs, PROPORTIONAL), 1)
    return checked(replaces, given=(REPRODUCTION,), by=substitution)


def _m6() -> Evidence:
    """A stationary end needs the new net reproduction rate, R1/R0, to be 1."""
    found = contradicted(equal(R1, R0), survival_gain.gain["R0 is not enough"])
    return found.corrected(
        "With m/R0 and better survival the NRR is R_1/R_0, and the population grows for ever. "
        f"Dividing fertility by R_1 gives {survival_gain.gain.result.value}, where e_1 and nu "
        "are life expectancy and the mean age under the new survival.",
        derived(survival_gain.gain.result),
    )


def _m7() -> Evidence:
    dropped = "It is M6 without the factor (b·e0/R0)·(T/mu)·sinh(rT/2)/(rT/2), and has its flaw."
    return _shortcut(printed.M7, survival_gain.M7, survival_gain.shortcuts.result, dropped)


def _excess() -> Evidence:
    def per_cent(model: str, values: Values) -> arb:
        return 100 * (evaluate(model, values) / evaluate("keyfitz", values) - 1)

    inputs, gain = tables.INPUTS, tables.GAIN
    return all_of(
        *(
            number(partial(per_cent, model), inputs, said, f"The excess of {model}", k=gain)
            for model, said in tables.EXCESS.items()
        )
    )


def _longer_linear() -> Evidence:
    size = substitute(CLOSED["yadava-m1"].result.value, _NORMAL)
    exponential, linear = (value_of(size, {**EXAMPLE, theta: Rational(end)}) for end in (0, 1))
    text = (
        f"At the paper's inputs and A2 = {EXAMPLE[A]} the size is {shown(exponential, 6)} for "
        f"A1 = 0, and {shown(linear, 6)} for A1 = A2."
    )
    found = resting(weighed(linear < exponential, linear > exponential, text), CLOSED["yadava-m1"])
    larger = weighed(linear > exponential, False, text)
    return found.corrected("The linear decline gives the larger population.", larger)


def _wrong(id: str, statement: str, test: Callable[[], Evidence], of: str | None = None) -> Claim:
    return Claim(id, statement, test, "wrong result", part_of=of)


def _slip(id: str, statement: str, test: Callable[[], Evidence]) -> Claim:
    return Claim(id, statement, test, "misprint", HARMLESS)


def _of_the_copy(id: str, statement: str, test: Callable[[], Evidence]) -> Claim:
    return Claim(id, statement, test, "transcription", HARMLESS)


_UNKNOWN = {"yadava-m2": "the k of M2", "yadava-m3": "the interim NRR of M3"}
_HEADED = {"yadava-m7": " It is headed M9, which the text does not define."}

CLAIMS = (
    Claim("eq1", "Keyfitz's formula.", lambda: same(printed.KEYFITZ, keyfitz.result)),
    Claim("eq2", "Ryder's adjustment for a gradual decline.", _gradual(_ryder, "kulkarni-linear")),
    Claim(
        "eq3",
        "Coale's two formulas for an exponential decline.",
        _gradual(_coale, "kulkarni-exponential"),
    ),
    Claim(
        "eq5",
        "Kulkarni's exponential decline (4), also in (37).",
        _model(printed.KULKARNI_EXPONENTIAL, "kulkarni-exponential"),
    ),
    Claim(
        "eq7", "Kulkarni's linear decline (6).", _model(printed.KULKARNI_LINEAR, "kulkarni-linear")
    ),
    Claim("males", "The men are the women times the sex ratio and the ratio of the e0.", _males),
    Claim("figure1", "After the abrupt change of Figure 1 the NRR is 1.", _figure1),
    Claim(
        "figures",
        "The curves of Figures 1 to 4.",
        lambda: Evidence(Verdict.NOT_CHECKABLE, "The pictures are missing from the copy at hand."),
    ),
    Claim("eq8", "The two parts of the renewal equation.", _renewal),
    Claim(
        "eq9",
        "The stable age distribution.",
        lambda: defines(equal(specialise(H(x) * l(x), STABLE), printed.EQ9)),
    ),
    _of_the_copy(
        "eq10",
        "In (10) and (11) the founders' births are discounted by exp(-r·alpha).",
        _stable_founders,
    ),
    _slip("eq12", "After the first age, B equals G.", _only_founders),
    Claim(
        "eq13", "If births settle, the size is e0 times the founders' births over mu.", _ultimate
    ),
    Claim(
        "eq14",
        "G, by cases.",
        damaged("its left side is f(x), and its first two cases are the same"),
    ),
    Claim(
        "eq15",
        "G for a stable start.",
        damaged("its last range is empty, and fertility lacks its time"),
    ),
    _slip(
        "eq17",
        "In the linear stretch of M1, b·exp(rt) multiplies only the first term.",
        partial(
            _first_births, "yadava-m1", printed.EQ17, corrections.EQ17, "It multiplies both terms."
        ),
    ),
    Claim("eq19", "The first (19): the size after a linear, then exponential decline.", _eq19),
    _wrong("m1", "M1, equation (20): that size in terms of T.", _m1),
    _wrong(
        "m11",
        "M11, equation (21): M1 with no exponential stretch.",
        partial(
            _mended, printed.M11, "yadava-m11", "The second term does not belong.", corrections.M12
        ),
        of="m1",
    ),
    Claim(
        "m12",
        "M12, equation (22): Kumar's linear decline.",
        partial(
            _mended, printed.M12, "yadava-m11", "The factor 1/(rA) is missing.", corrections.M12
        ),
        "misprint",
    ),
    _wrong(
        "m13",
        "M13, equation (23): M1 with no linear stretch.",
        partial(
            _mended, printed.M13, "yadava-m13", "It has the stray factor of M1.", corrections.M13
        ),
        of="m1",
    ),
    _slip("case-iv", "For small r, M13 goes to Kulkarni's linear decline.", _limits),
    Claim("eq25", "G for M2.", damaged("m/R0 is doubled in two cases, and p(x) and dx are lost")),
    _of_the_copy(
        "eq26",
        "In the births of M2, the second term has exp(kt).",
        partial(_first_births, "yadava-m2", printed.EQ26, corrections.EQ26, "It has exp(-kt)."),
    ),
    Claim(
        "m2",
        "M2, equation (27): a damped linear decline.",
        partial(
            _mended, printed.M2, "yadava-m2", "The first divisor is r*, not r.", corrections.M2
        ),
        "transcription",
    ),
    Claim(
        "m21",
        "M21, equation (28): M2 without damping.",
        _model(printed.M21, "yadava-m21"),
        part_of="eq7",
    ),
    Claim("m3", "M3, equations (30) and (31): two steps.", _model(printed.M3, "yadava-m3")),
    Claim(
        "m31",
        "M31, equation (32): M3 with R0* = 1.",
        _model(printed.M31, "yadava-m31"),
        part_of="eq1",
    ),
    Claim("eq34", "The parts X and Y of the births.", _parts),
    _of_the_copy("eq35", "The part Z, also in the first line of (35).", _tail),
    Claim(
        "m4",
        "M4, equation (36): a linear decline with a linear tail.",
        _gradual(_m4, "kulkarni-linear"),
    ),
    Claim(
        "m5", "M5, equation (38): the size is about b·e0.", _gradual(_m5, "kulkarni-exponential")
    ),
    Claim(
        "eq39",
        "If growth settles, the population is its reproductive value over K·b*.",
        lambda: checked(
            printed.EQ39,
            stable_equivalent,
            given=(Relation(beta, ">", 0), SURVIVORS, Relation(mean_age, ">", 0)),
        ),
    ),
    Claim("eq40", "That population, with the new rates written out.", _eq40),
    Claim(
        "eq41-general",
        "For any r* and R0*, the integral of (40) is the middle form of (41).",
        lambda: approximates(_partial_decline(k), _ESTIMATE),
    ),
    Claim(
        "eq41",
        "The last factor of (41) is 1 - R0/R0*.",
        _last_factor,
        "misprint",
        "Only if it is copied, as it makes the population negative.",
    ),
    Claim(
        "m6",
        "M6, equation (42): with m/R0 and better survival, the population becomes stationary.",
        _m6,
        "wrong result",
        "Yes for k > 0: there is no ultimate size. For k = 0 it is Keyfitz's formula.",
    ),
    Claim("m7", "M7, equations (43) to (45): the size is about exp(kT) times the root of R0.", _m7),
    *consistency.CLAIMS,
    _wrong("table1", "Table 1.", partial(cells, "yadava", "table1")),
    *(
        _wrong(
            f"table1.{name.removeprefix('yadava-')}",
            f"The column for {name} in Table 1.{_HEADED.get(name, '')}",
            partial(cells, "yadava", "table1", name, _UNKNOWN.get(name, "")),
        )
        for name in tables.TABLE1
    ),
    _wrong("table2", "Table 2.", partial(cells, "yadava", "table2"), of="table1"),
    _wrong(
        "text-values",
        "The values of M1, M5, M6 and M7 in the text.",
        partial(cells, "yadava", "text"),
        of="table1",
    ),
    Claim("excess", "M5 and M7 are about 27 and 4 % above Keyfitz's value.", _excess),
    Claim(
        "longer-linear",
        "As Figure 3 shows, a longer linear stretch gives a smaller population.",
        _longer_linear,
        "wrong result",
        "Yes: the comparison is the wrong way round. It describes the printed Table 2.",
        part_of="table1",
    ),
)
