"""Evidence on a formula for the ultimate size, and on the cells of a published table."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache

from flint import arb
from sympy import Expr, Lambda, Max, Rational, Symbol, exp, sqrt

from pseudostable.derivations.classical.reproductive_value import SURVIVORS, l, phi
from pseudostable.derivations.classical.symbols import R0, R1, A, b, e0, n, sigma, theta
from pseudostable.derivations.kernel.proof.instances import Functions, Instance
from pseudostable.derivations.kernel.proof.steps import Derivation
from pseudostable.derivations.kernel.rules import Rule, algebra
from pseudostable.derivations.kernel.statements.facts import Fact
from pseudostable.derivations.kernel.statements.forms import Hypothesis, Relation, Statement, equal
from pseudostable.derivations.kernel.terms.calculus import substitute
from pseudostable.derivations.kernel.terms.named import free, unknowns
from pseudostable.derivations.symbols import a, alpha, beta, k, mu, r, t, x
from pseudostable.derivations.verdicts import Verdict
from pseudostable.numerics.enclosures.balls import precision
from pseudostable.numerics.enclosures.reaching import (
    Formula,
    centre,
    reaches,
    rounded_box,
    rounding_to,
)
from pseudostable.numerics.enclosures.rounding import to_places

from ..published import Cell
from .cells import published_tables
from .claims import Evidence
from .numeric import BITS, about, shown, value_of
from .symbolic import follows
from .witnesses import decimal

EXAMPLE: dict[Symbol, Expr] = {
    **{b: Rational("0.0238"), r: Rational("0.016"), R0: Rational("1.546"), e0: Rational("65.3")},
    **{mu: Rational(28), sigma: sqrt(Rational("50.06")), alpha: Rational(15), beta: Rational(45)},
    **{k: Rational("0.001"), A: Rational(10), theta: Rational(1, 2), R1: Rational(6, 5)},
}
"""The population on which formulas are compared: that of Yadava and others, filled in."""
_SURVIVAL = exp(-a / 400 - exp((a - 75) / 11) + exp(Rational(-75, 11)))
_MATERNITY = exp(r * a) * Max((a - alpha) * (beta - a), 0) / 4500
POPULATION = Instance(
    {**EXAMPLE, t: Rational(5), x: Rational(25), a: Rational(20), n: Rational(5)},
    {l: Lambda(a, _SURVIVAL), phi: Lambda(a, _MATERNITY)},
)
"""With ages, a time and schedules for a witness. The maternity function meets Lotka's equation."""
LIVING: tuple[Hypothesis, ...] = (Relation(beta, ">", 0), SURVIVORS)

HARMLESS = "No: the result that it leads to does not depend on it."
ROUNDED = "each input is within half a unit of its last printed digit"


def varied(
    values: Mapping[Symbol, Expr | str | int], functions: Functions | None = None
) -> Instance:
    """The population, with more values or functions."""
    point = {name: Rational(value) for name, value in values.items()}
    return Instance({**POPULATION.point, **point}, {**POPULATION.functions, **(functions or {})})


def checked(
    formulas: Statement | Iterable[Statement],
    *sources: Derivation,
    given: Sequence[Hypothesis] = (),
    by: Rule = algebra,
    example: Instance = POPULATION,
) -> Evidence:
    """Printed formulas against the terms of some derivations, which must themselves check."""
    return resting(follows(formulas, given=given, by=by, example=example), *sources)


def resting(found: Evidence, *sources: Derivation) -> Evidence:
    return found.resting_on(*(source.result for source in sources))


def _where(*terms: Expr) -> str:
    others = [y for y in (A, theta, k, R1, alpha, beta) if any(y in free(term) for term in terms)]
    settings = "".join(f", {y} = {decimal(EXAMPLE[y])}" for y in others).replace("theta", "A_1/A_2")
    return f"At the inputs of Yadava and others{settings},"


def _compared(printed: Expr, exact: Expr) -> tuple[arb, str]:
    """The relative difference in the example, and a sentence on it."""
    values = [value_of(term, EXAMPLE) for term in (printed, exact)]
    with precision(BITS):
        gap = values[0] / values[1] - 1
    per_cent = to_places(lambda: 100 * gap, 2)
    text = f"it is {shown(values[0], 7)} against {shown(values[1], 7)}, off by {per_cent} %."
    return gap, f"{_where(printed, exact)} {text}"


def same(
    printed: Expr, fact: Fact, exact: Expr | None = None, values: Mapping[Symbol, Expr] = {}
) -> Evidence:
    """A printed closed form against the right side of a fact, or against `exact` if it is given.

    A difference in the example refutes it, however small. Only the kernel can prove it.
    """
    printed, exact = (
        substitute(term, values) for term in (printed, fact.value if exact is None else exact)
    )
    formula = equal(exact, printed)
    taken = [f"{name} = {value}" for name, value in values.items() if name in free(fact.value)]
    if formula.symbols <= EXAMPLE.keys():
        gap, text = _compared(printed, exact)
        if gap.is_finite() and not gap.contains(0):
            differs = "An enclosure tells the derived formula, on the left, from the printed one."
            found = Evidence(Verdict.REFUTED, differs, (formula,), witness=text)
            return found.resting_on(fact).assuming(*taken)
    plain = (h for h in fact.hypotheses if not any(map(unknowns, h.terms)))
    given = [h.map(lambda side: substitute(side, values)) for h in plain if isinstance(h, Relation)]
    found = follows(formula, given=[h for h in given if h.symbols], by=algebra)
    return found.resting_on(fact).assuming(*taken)


def error_of(printed: Expr, exact: Expr) -> str:
    """How far a formula is off in the example."""
    gap, _ = _compared(printed, exact)
    with precision(BITS):
        return f"{about(abs(100 * gap), 2)} % too {'small' if gap < 0 else 'large'}"


def approximates(
    found: Evidence, dropped: str, printed: Expr | None = None, exact: Expr | None = None
) -> Evidence:
    """A formula that checks as our derived approximation, with its error in the example."""
    if not found.holds:
        return found
    size = "" if printed is None or exact is None else f" {_compared(printed, exact)[1]}"
    return replace(found, verdict=Verdict.APPROXIMATION, text=dropped + size)


def contradicted(claim: Relation, fact: Fact) -> Evidence:
    """A claim whose opposite may follow from a fact."""
    opposite = follows(claim.negated(), fact, given=fact.hypotheses)
    if not opposite.holds:
        return replace(opposite, verdict=Verdict.OPEN, witness=None, formulas=(claim,))
    witness = f"In every case {fact.statement}."
    text = "The kernel proves the opposite."
    return replace(opposite, verdict=Verdict.REFUTED, text=text, formulas=(claim,), witness=witness)


def damaged(how: str) -> Callable[[], Evidence]:
    return lambda: Evidence(Verdict.NOT_CHECKABLE, f"A legible copy is missing: here {how}.")


@cache
def _cells(paper: str) -> tuple[Cell, ...]:
    return published_tables(paper, 6).rows


def cells(paper: str, table: str, row: str | None = None, missing: str = "") -> Evidence:
    """`missing` is an input that the row needs, and that the text does not give."""
    chosen = [cell for cell in _cells(paper) if cell.table == table and row in (None, cell.row)]
    statuses = {cell.status for cell in chosen}
    if wrong := [cell for cell in chosen if cell.status == "wrong"]:
        text = (
            f"For {len(wrong)} of its {len(chosen)} values, enclosures rule out every input that "
            "rounds to the printed ones."
        )
        first = wrong[0]
        witness = (
            f"For {_name(first)} the value {first.printed} is printed. The printed formula gives "
            f"{first.recomputed}, and reaches {first.low} and {first.high} by rounding."
        )
        right = "; ".join(f"{_name(cell)}: {cell.derived}" for cell in wrong)
        correction = f"By the derived formulas, {right}."
        if len(wrong) > 6:
            correction = f"Run: pseudostable table --paper {paper}"
        off = [abs(100 * (cell.printed / (cell.derived or cell.printed) - 1)) for cell in wrong]
        span = " to ".join(dict.fromkeys(f"{end:.0f}" for end in (min(off), max(off))))
        found = Evidence(Verdict.REFUTED, text, witness=witness, correction=correction)
        consequence = f"Yes: those values are off by {span} % from the derived formulas."
        return found.assuming(ROUNDED).in_practice(consequence)
    if "not-checkable" in statuses:
        return Evidence(Verdict.NOT_CHECKABLE, f"The text does not give {missing or 'an input'}.")
    if not statuses or "undecided" in statuses:
        return Evidence(Verdict.OPEN, "The enclosures are too wide to decide.")
    readings = "".join({f", with {cell.reading}": None for cell in chosen if cell.reading})
    text = f"Inputs that round to the printed ones give each value{readings}."
    return Evidence(Verdict.CERTIFIED, text).assuming(ROUNDED)


def _name(cell: Cell) -> str:
    return " ".join(filter(None, (cell.row.removeprefix("yadava-"), cell.column)))


def number(
    formula: Formula, inputs: Mapping[str, str], printed: str, name: str, **exact: str
) -> Evidence:
    """A number in the text, which is wrong only if no rounding of its inputs explains it."""
    box = rounded_box(inputs, **exact)
    with precision(BITS):
        found, value = reaches(formula, box, rounding_to(printed)), formula(centre(box))
    text = f"{name} is {shown(value, 7)}, and {printed} is printed."
    if found is False:
        ruled_out = "Enclosures rule out every input that rounds to the printed ones."
        return Evidence(Verdict.REFUTED, ruled_out, witness=text).assuming(ROUNDED)
    if found is None:
        return Evidence(Verdict.OPEN, text)
    text += " Inputs that round to the printed ones give that."
    return Evidence(Verdict.CERTIFIED, text).assuming(ROUNDED)
