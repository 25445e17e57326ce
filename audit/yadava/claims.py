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
    STABLE,
    K,
    final,
    keyfitz,
    preston_guillot,
)
from pseudostable.derivations.classical.reproductive_value import (
    SURVIVORS,
    G,
    H,
    early_births,
    l,
    mean_age,
    phi,
    stable_births,
    stable_equivalent,
)
from pseudostable.derivations.classical.symbols import R0, R1, A, L, T, b, e0, nu, s, sigma, theta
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
from pseudostable.derivations.symbols import a, alpha, beta, k, mu, r, t, x
from pseudostable.numerics.classical.values import Values, evaluate

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.numeric import shown, value_of, weighed
from ..evidence.symbolic import defines, follows
from ..evidence.ultimate_size import (
    EXAMPLE,
    HARMLESS,
    approximates,
    cells,
    checked,
    contradicted,
    damaged,
    number,
    resting,
    same,
)
from . import consistency, printed, tables

# In the paper's favour, its mu is taken for the final mean age, and its normal curve for true.
_NORMAL = {L: printed.NORMAL_L, nu: mu, **printed.IN_SHARES}
_EARLY = chain(0, "<", t, "<", alpha, "<", beta)


def _model(formula: Expr, path: str, cause: str = "") -> Callable[[], Evidence]:
    def test() -> Evidence:
        fact = CLOSED[path].result
        found = same(formula, fact, values=_NORMAL)
        return found.corrected(f"{cause} The size is {fact.value}.{_LEGEND * fact.value.has(L)}")

    return test


_LEGEND = " Here nu is the stable mean age, L is exp(r²·sigma²)/R0, and theta is A1/A2."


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
    right = births["by the mothers' age"].value
    found = checked(equal(right, printed.EQ10), births, given=_EARLY)
    return found.corrected("The discount is exp(-rx).")


def _only_founders() -> Evidence:
    found = checked(equal(early_births(t), printed.EQ12.rhs), given=chain(0, "<", t, "<", beta))
    return found.corrected("After the first age, B also has the births to those born since time 0.")


def _ultimate() -> Evidence:
    at_replacement = {phi: Lambda(a, final(a))}
    spent = stable_births["their value is their births"].at({r: 0}).where(at_replacement)
    formula = equal(K, specialise(printed.EQ13, at_replacement))
    found = follows(formula, spent, given=spent.hypotheses, by=substitution)
    return resting(found, preston_guillot)


def _first_births(path: str, said: Expr, correction: str) -> Evidence:
    """The births in the first stretch of a path."""
    _, shape = PATHS[path]
    surplus = meaning(shape.surpluses[0]).function
    level = surplus / exp(r * A * s) + substitute(L, shape.ending)
    right = specialise(born(t), {h: Lambda(s, level)})
    found = checked(equal(right, said), CLOSED[path], given=chain(0, "<", t, "<", A))
    return found.corrected(correction)


def _eq19() -> Evidence:
    values = {**_NORMAL, k: -r * T / A}
    found = same(printed.EQ19, CLOSED["yadava-m1"].result, values=values)
    return approximates(found, "It is exact but for the normal curve, with k = -log(R0)/A2.")


def _limits() -> Evidence:
    narrow = printed.M13.xreplace({sigma: 0})
    found = same(narrow, CLOSED["kulkarni-linear"].result)
    right = same(narrow, CLOSED["kulkarni-exponential"].result)
    return found.corrected("M13 goes to the exponential decline, and M12 to the linear one.", right)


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
    return found.corrected("Its first product is alpha·exp(r·alpha).")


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
    return found.corrected("The last factor is 1 - R0*/R0, as (42) has it.")


def _m6() -> Evidence:
    """A stationary end needs the new net reproduction rate, R1/R0, to be 1."""
    found = contradicted(equal(R1, R0), survival_gain.gain["R0 is not enough"])
    return found.corrected(
        "With m/R0 and better survival the NRR is R_1/R_0, and the population grows for ever. "
        f"Dividing fertility by R_1 gives {survival_gain.gain.result.value}, where e_1 and nu "
        "are life expectancy and the mean age under the new survival."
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
    return found.corrected("The linear decline gives the larger population.")


def _wrong(id: str, statement: str, test: Callable[[], Evidence], consequence: str) -> Claim:
    return Claim(id, statement, test, "wrong result", consequence)


def _slip(id: str, statement: str, test: Callable[[], Evidence]) -> Claim:
    return Claim(id, statement, test, "misprint", HARMLESS)


_SMALL = "Slightly: the size is too small by 1 to 2 % for a transition of 10 years."
_TABLES = "Yes: most values are 10 to 20 % below what the formulas give."
_FACTOR = "Yes, if it is copied."

CLAIMS = (
    Claim("eq1", "Keyfitz's formula.", lambda: same(printed.KEYFITZ, keyfitz.result)),
    Claim("eq2", "Ryder's adjustment for a gradual decline.", _ryder),
    Claim("eq3", "Coale's two formulas for an exponential decline.", _coale),
    Claim(
        "eq5",
        "Kulkarni's exponential decline (4), also in (37).",
        _model(printed.KULKARNI_EXPONENTIAL, "kulkarni-exponential"),
    ),
    Claim(
        "eq7", "Kulkarni's linear decline (6).", _model(printed.KULKARNI_LINEAR, "kulkarni-linear")
    ),
    Claim("eq8", "The two parts of the renewal equation.", _renewal),
    Claim(
        "eq9",
        "The stable age distribution.",
        lambda: defines(equal(specialise(H(x) * l(x), STABLE), printed.EQ9)),
    ),
    _slip(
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
        partial(_first_births, "yadava-m1", printed.EQ17, "It multiplies both terms."),
    ),
    Claim("eq19", "The first (19): the size after a linear, then exponential decline.", _eq19),
    _wrong(
        "m1",
        "M1, equation (20): that size in terms of T.",
        _model(printed.M1, "yadava-m1", "The last term has the wrong sign and a stray factor."),
        "Yes: the size is far too small, and can be negative.",
    ),
    _wrong(
        "m11",
        "M11, equation (21): M1 with no exponential stretch.",
        _model(printed.M11, "yadava-m11", "The second term does not belong."),
        _SMALL,
    ),
    Claim(
        "m12",
        "M12, equation (22): Kumar's linear decline.",
        _model(printed.M12, "yadava-m11", "The factor 1/(rA) is missing."),
        "misprint",
        f"{_FACTOR} The size is too small by that factor.",
    ),
    _wrong(
        "m13",
        "M13, equation (23): M1 with no linear stretch.",
        _model(printed.M13, "yadava-m13", "It holds only where exp(r²·sigma²) is 1."),
        _SMALL,
    ),
    _slip("case-iv", "For small r, M13 goes to Kulkarni's linear decline.", _limits),
    Claim("eq25", "G for M2.", damaged("m/R0 is doubled in two cases, and p(x) and dx are lost")),
    _slip(
        "eq26",
        "In the births of M2, the second term has exp(kt).",
        partial(_first_births, "yadava-m2", printed.EQ26, "It has exp(-kt)."),
    ),
    Claim(
        "m2",
        "M2, equation (27): a damped linear decline.",
        _model(printed.M2, "yadava-m2", "The first divisor is r*, not r."),
        "misprint",
        f"{_FACTOR} The size is too small by the share k/r.",
    ),
    Claim("m21", "M21, equation (28): M2 without damping.", _model(printed.M21, "yadava-m21")),
    Claim("m3", "M3, equations (30) and (31): two steps.", _model(printed.M3, "yadava-m3")),
    Claim("m31", "M31, equation (32): M3 with R0* = 1.", _model(printed.M31, "yadava-m31")),
    Claim("eq34", "The parts X and Y of the births.", _parts),
    _slip("eq35", "The part Z, also in the first line of (35).", _tail),
    Claim("m4", "M4, equation (36): a linear decline with a linear tail.", _m4),
    Claim("m5", "M5, equation (38): the size is about b·e0.", _m5),
    Claim(
        "eq39",
        "If growth settles, the population is its reproductive value over K·b*.",
        lambda: checked(
            printed.EQ39,
            stable_equivalent,
            given=(Relation(beta, ">", 0), SURVIVORS, Relation(mean_age, ">", 0)),
        ),
    ),
    Claim(
        "eq41",
        "The last factor of (41) is 1 - R0/R0*.",
        _last_factor,
        "misprint",
        f"{_FACTOR} It makes the population negative.",
    ),
    _wrong(
        "m6",
        "M6, equation (42): with m/R0 and better survival, the population becomes stationary.",
        _m6,
        "Yes for k > 0: there is no ultimate size. For k = 0 it is Keyfitz's formula.",
    ),
    Claim("m7", "M7, equations (43) to (45): the size is about exp(kT) times the root of R0.", _m7),
    *consistency.CLAIMS,
    _wrong("table1", "Table 1.", partial(cells, "yadava", "table1"), _TABLES),
    *(
        _wrong(
            f"table1.{name.removeprefix('yadava-')}",
            f"The column for {name} in Table 1.",
            partial(cells, "yadava", "table1", name),
            _TABLES,
        )
        for name in tables.TABLE1
    ),
    _wrong("table2", "Table 2.", partial(cells, "yadava", "table2"), _TABLES),
    _wrong(
        "text-values",
        "The values of M1, M5, M6 and M7 in the text.",
        partial(cells, "yadava", "text"),
        _TABLES,
    ),
    Claim("excess", "M5 and M7 are about 27 and 4 % above Keyfitz's value.", _excess),
    _wrong(
        "longer-linear",
        "A longer linear stretch gives a smaller population.",
        _longer_linear,
        "Yes: the comparison is the wrong way round.",
    ),
)
