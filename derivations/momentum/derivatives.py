"""How the momentum changes in time: equations (18) to (22), (31), (56) and (57)."""

from sympy import Derivative, Expr, Integral, factor

from ..guessing import in_terms_of
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import algebra, differentiation, sign, substitution
from ..kernel.statements.forms import Relation, equal
from ..kernel.terms.calculus import meaning
from ..kernel.terms.named import define
from ..symbols import a, k, mu, omega, t
from .age_structure import MODEL, D, M, N, c, weight
from .model import POPULATION, l

A = define("A", (t,), lambda: Integral(a * c(a, t), (a, 0, omega)), given=MODEL)
A_young = define("A_mu", (t,), lambda: weight(0, mu, a) / N(t), given=(k, mu), latex=r"A_{\mu}")
variance = define(
    "sigma2",
    (t,),
    lambda: Integral((a - A(t)) ** 2 * c(a, t), (a, 0, omega)),
    given=MODEL,
    latex=r"\sigma^{2}",
)
variance_young = define(
    "sigma2_mu",
    (t,),
    lambda: weight(0, mu, (a - A_young(t)) ** 2) / N(t),
    given=(k, mu),
    latex=r"\sigma^{2}_{\mu}",
)
gap = define("Delta", (t,), lambda: A(t) - A_young(t), given=MODEL, latex=r"\Delta")
dM = define("M'", (t,), lambda: Derivative(M(t), t), given=MODEL)
d2M = define("M''", (t,), lambda: Derivative(M(t), t, 2), given=MODEL)
curvature = define(
    "Q", (t,), lambda: factor(_second_derivative() / (M(t) * k**2 / mu**2)), given=MODEL
)


def _second_derivative() -> Expr:
    return in_terms_of(d2M(t), variance(t), variance_young(t), A_young(t), gap(t), M(t))


@derivation("momentum.slope", "The slope of the momentum")
def slope(proof: Proof) -> None:
    proof.assume(*POPULATION)
    dN, dD = Derivative(N(t), t), Derivative(D(t), t)
    proof.step("quotient rule", equal(dM(t), M(t) * (dN / N(t) - dD / D(t))), differentiation)
    young, everyone = weight(0, mu, a), weight(0, omega, a * l(a))
    proof.step("numerator", equal(dN, in_terms_of(dN, young)), differentiation)
    proof.step("denominator", equal(dD, in_terms_of(dD, everyone)), differentiation)
    by_ages = in_terms_of(dM(t), A(t), A_young(t), M(t))
    proof.step("mean ages", equal(dM(t), by_ages), differentiation)
    proof.step("slope", equal(dM(t), in_terms_of(dM(t), A_young(t), gap(t), M(t))), algebra)


@derivation("ages.ageing", "The mean ages rise with their variances")
def ageing(proof: Proof) -> None:
    proof.assume(*POPULATION)
    for who, mean, spread in (("young", A_young, variance_young), ("everyone", A, variance)):
        rise = Derivative(mean(t), t)
        proof.step(who, equal(rise, in_terms_of(rise, spread(t), mean(t))), differentiation)


@derivation("momentum.curvature", "The curvature of the momentum, and its points of inflection")
def bend(proof: Proof) -> None:
    proof.assume(*POPULATION)
    second = _second_derivative()
    bends = proof.step("curvature", equal(d2M(t), second), differentiation)
    scale = factor(second / meaning(curvature(t)))
    proof.step("in terms of Q", equal(d2M(t), scale * curvature(t)), algebra)
    with proof.suppose(Relation(k, "!=", 0), equal(d2M(t), 0)):
        positive = proof.step("momentum is positive", Relation(M(t), ">", 0), sign)
        condition = equal(gap(t) ** 2, variance(t) - variance_young(t))
        proof.step("inflection", condition, substitution, positive, bends)
