"""Mitra's type I curve: the series (25) to (27), and the conclusion that he draws from it."""

from fractions import Fraction
from functools import partial

from flint import arb
from sympy import Expr, Rational

from pseudostable.derivations.classical import shapes
from pseudostable.derivations.classical.symbols import m1, m2
from pseudostable.derivations.kernel.statements.forms import Relation, equal
from pseudostable.derivations.kernel.terms.calculus import substitute
from pseudostable.derivations.symbols import r
from pseudostable.numerics.classical.values import evaluate
from pseudostable.numerics.enclosures.balls import ball, precision
from pseudostable.numerics.enclosures.reaching import centre, reaches, rounding_to

from ..evidence.claims import Evidence, all_of
from ..evidence.numeric import BITS, about, shown, value_of, weighed
from ..evidence.symbolic import follows
from ..evidence.ultimate_size import cells, checked
from . import printed, tables
from .cells import PRINTED, entries

_TERMS = 40
_CLOSE = Fraction(1, 10**25)


def _inputs(country: int) -> dict[str, Fraction]:
    values = {name: column[country] for name, column in tables.INPUTS.items()} | tables.AGES
    return {name: Fraction(value) for name, value in values.items()}


def coefficients() -> Evidence:
    found = checked(equal(shapes.moment_ratio(printed.i), printed.RISING))
    return found.resting_on(shapes.pearson["ratio of moments"])


def _summed(form: int) -> Evidence:
    """(26) or (27), put right, against the derived integral for each country."""
    gaps = []
    for values in map(_inputs, range(len(tables.COUNTRIES))):
        with precision(BITS):
            first, second = (evaluate(f"beta-{name}", values) for name in (m1, m2))
            rate, width = 2 * ball(values["r"]), ball(values["beta"] - values["alpha"])
            age, own, t = ("alpha", first, -1) if form == 26 else ("beta", second, 1)
            term = total = arb(1)
            for i in range(_TERMS):
                term *= t * rate * width / (i + 1) * (own + i) / (first + second + i)
                total += term
            # From here on each term is less than half of the one before.
            total += arb(0, abs(term).upper())
            series = ball(values["R_0"]) * (-rate * ball(values[age])).exp() * total
            gaps.append(abs(series - evaluate("beta-L-series", values)) < ball(_CLOSE))
    return weighed(all(gaps), False, "It gives the derived integral for each of the countries.")


def _series(form: int, prefactor: Expr, correction: str) -> Evidence:
    """The printed series has no r in it, so the prefactor alone must carry the dependence on r."""
    chile = _inputs(0)
    point = {symbol: Rational(chile[symbol.name]) for symbol in prefactor.free_symbols}
    said = value_of(prefactor / substitute(prefactor, {r: 0}), point)
    with precision(BITS):
        true, still = (evaluate("beta-L-series", x) for x in (chile, {**chile, "r": Fraction(0)}))
        true /= still
    text = (
        f"For Chile's curve the integral is {shown(true, 6)} of its value at r = 0. Whatever the "
        f"series sums to, the formula makes it {shown(said, 6)}."
    )
    found = weighed(False, not true.overlaps(said), text)
    return found.resting_on(shapes.pearson["ratio of moments"]).corrected(correction, _summed(form))


eq26 = partial(
    _series, 26, printed.EQ26_PREFACTOR, "The power is (-t)^i, with t = 2r(beta - alpha)."
)
eq27 = partial(
    _series, 27, printed.EQ27_PREFACTOR, "The factor is exp(-2r·beta), and the power t^i."
)


def faster_convergence() -> Evidence:
    other = printed.RISING.xreplace({m1: m2, m2: m1})
    smaller = follows(Relation(printed.RISING, "<", other), given=(Relation(m1, "<", m2),))
    with precision(BITS):
        exponents = [
            [evaluate(f"beta-{name}", _inputs(i)) for name in (m1, m2)]
            for i in range(len(tables.COUNTRIES))
        ]
    text = "If m1 < m2, each term of (26) is smaller than that of (27). It is so in each country."
    lower, higher = (m < n for m, n in exponents), (m > n for m, n in exponents)
    return all_of(smaller, weighed(all(lower), any(higher), text))


def row() -> Evidence:
    """With an inference: what the row would be with the two mean ages changed over."""
    guesses = []
    for values in map(_inputs, range(len(tables.COUNTRIES))):
        with precision(BITS):
            discount = evaluate("beta-L", {**values, "mu": values["nu"]})
            size = evaluate("eq13", {**values, "nu": values["mu"], "L": discount}, PRINTED)
        guesses.append(about(size))
    return cells("mitra", "table1", "type1").adding(
        f"A curve fitted to the stable mean age, with the stationary one as the divisor, gives "
        f"{', '.join(guesses)} for the printed {', '.join(tables.ROWS['type1'])}. That this is the "
        "cause is only an inference."
    )


def shortfall() -> Evidence:
    """Read generously: type I is 5 % or more below the printed row for Keyfitz's formula."""
    answers, above, values = [], [], []
    for entry in entries():
        if entry.row == "type1" and entry.column in tables.COUNTRIES[:2]:
            keyfitz = tables.ROWS["keyfitz"][tables.COUNTRIES.index(entry.column)]
            (reading,), (_, most) = entry.readings, rounding_to(keyfitz)
            with precision(BITS):
                low = Fraction(0), most * Fraction(95, 100)
                answers.append(reaches(reading.formula, reading.box, low))
                value = reading.formula(centre(reading.box))
                above.append(value > ball(most))
            values.append(
                f"For {entry.column} type I gives {shown(value, 5)}, and Keyfitz {keyfitz}."
            )
    text = " ".join(values)
    found = weighed(all(answers), False in answers, text)
    return found.corrected("Type I is above Keyfitz's value.", weighed(all(above), False, text))
