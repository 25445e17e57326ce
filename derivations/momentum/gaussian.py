"""The completed square, (34) to (41), and the closed forms in erf and erfc that it gives."""

from sympy import Dummy, Expr, Integral, Poly, erf, erfc, exp, factor, pi, sqrt

from ..guessing import coefficients_that_cancel
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import algebra, antiderivative, change_of_variable, substitution
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import equal
from ..kernel.terms.calculus import meaning, substitute
from ..kernel.terms.named import define
from ..symbols import a, k, mu, t, y, z
from .age_structure import M, N, g, weight
from .model import POPULATION

ORDERS = (0, 1, 2)


def exponent() -> Expr:
    return meaning(g(a, t)).exp


def sharpness() -> Expr:
    """The exponent of g is its highest value minus this times the squared distance from there."""
    return -Poly(exponent(), a).nth(2)


def centre() -> Expr:
    """The age of the largest cohort, or the years until it is born if negative."""
    return (Poly(exponent(), a).nth(1) / (2 * sharpness())).expand()


def height() -> Expr:
    return factor(substitute(exponent(), {a: centre()}))


standardised = define(
    "zeta", (a, t), lambda: sqrt(sharpness()) * (a - centre()), given=(k, mu), latex=r"\zeta"
)
# With a minus sign in front of z, SymPy would turn erfc(-z) into 2 - erfc(z), which cancels.
mirrored = define(
    "zeta_bar",
    (a, t),
    lambda: sqrt(sharpness()) * (centre() - a),
    given=(k, mu),
    latex=r"\bar{\zeta}",
)
ERROR_FUNCTIONS = {
    "erf": erf(standardised(a, t)),
    # Where erf is close to 1 or -1 at both ends, its difference cancels and these do not.
    "erfc right": -erfc(standardised(a, t)),
    "erfc left": erfc(mirrored(a, t)),
}


@derivation("gaussian.square", "Completing the square")
def completed_square(proof: Proof) -> None:
    bell = exp(-sharpness() * (a - centre()) ** 2)
    proof.step("square", equal(g(a, t), exp(height()) * bell), algebra)
    with proof.suppose(k < 0):
        scale = exp(height()) / sqrt(sharpness())
        standard = Integral(exp(-(z**2)), (z, standardised(0, t), standardised(y, t)))
        age = centre() + z / sqrt(sharpness())
        proof.step("standardise", equal(weight(0, y), scale * standard), change_of_variable(age))


def _primitive(order: int, error_function: Expr) -> Expr:
    """An antiderivative of a**order * g: a polynomial times g, plus a multiple of erf."""
    multiple, *lower = unknowns = [Dummy() for _ in range(order + 1)]
    polynomial = sum((b * a**n for n, b in enumerate(lower)), 0 * a)
    slope_over_g = polynomial.diff(a) + polynomial * exponent().diff(a) + multiple
    found = coefficients_that_cancel(slope_over_g - a**order, a, *unknowns)
    area = sqrt(pi) * exp(height()) / (2 * sqrt(sharpness())) * error_function
    return (polynomial * g(a, t) + multiple * area).xreplace(found)


@derivation("gaussian.moments", "The moments of g in closed form")
def closed_moments(proof: Proof) -> None:
    proof.assume(k < 0)
    for name, error_function in ERROR_FUNCTIONS.items():
        for order in ORDERS:
            primitive = _primitive(order, error_function)
            increase = substitute(primitive, {a: y}) - substitute(primitive, {a: 0})
            moment = equal(weight(0, y, a**order), increase.collect(exp(height()), factor))
            proof.step(f"{name}, order {order}", moment, antiderivative(primitive, a))


def closed_moment(order: int, name: str = "erf") -> Fact:
    return closed_moments[f"{name}, order {order}"]


@derivation("gaussian.numerator", "The numerator in closed form, for any survival")
def closed_numerator(proof: Proof) -> None:
    proof.assume(*POPULATION, k < 0)
    known = closed_moment(0).at({y: mu})
    numerator = proof.step("numerator", equal(N(t), known.value), substitution, known)
    closed = meaning(M(t)).xreplace({N(t): numerator.value})
    proof.step("momentum", equal(M(t), closed), substitution, numerator)
