"""Fertility jumps to replacement level: Preston and Guillot, Mitra's general case, and Keyfitz."""

from sympy import Expr, Integral, Lambda, Symbol, exp, factorial

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import antiderivative, lhopital, substitution
from ..kernel.statements.forms import Approach, Relation, Tends, equal
from ..kernel.terms.calculus import specialise, substitute, unfold
from ..kernel.terms.named import arbitrary, define
from ..symbols import a, beta, mu, r, x, y
from .reproductive_value import B, H, phi, stable_births
from .symbols import R0, L, T, b, c0, c1, e0, nu

final = arbitrary("phi_star", Lambda(a, 2 * a / beta**2), latex=r"\varphi^{*}")
"""The net maternity function in which the change ends."""

to_come = define(
    "Psi_star", (x,), lambda: Integral(final(a), (a, x, beta)), given=(beta,), latex=r"\Psi^{*}"
)


def over_ages(integrand: Expr) -> Expr:
    return Integral(integrand, (a, 0, beta))


REPLACES = equal(over_ages(final(a)), 1)
FINAL_MEAN = equal(nu, over_ages(a * final(a)))
DISCOUNTED = equal(L, over_ages(exp(-r * a) * final(a)))
GROWS = Relation(r, "!=", 0)
STABLE = {H: Lambda(x, b * exp(-r * x))}
"""The births that made a stable population of size 1."""

K = define("K", (), lambda: _ultimate_size(), given=(e0, nu, beta))()
"""The ultimate size."""
J = define("J", (), lambda: _stable_value(), given=(L, r))()
"""The reproductive value of a stable population, for each birth a year."""


@derivation("replacement.preston-guillot", "The momentum of any population")
def preston_guillot(proof: Proof) -> None:
    """Stationary births times life expectancy."""
    weights, births = (
        fact.at({r: 0}).where({phi: Lambda(a, final(a))})
        for fact in (stable_births["sum of the weights"], stable_births.result)
    )
    proof.assume(*births.hypotheses, FINAL_MEAN)
    proof.instance({H: Lambda(x, 1), B: Lambda(x, 1)})
    worth = Integral(H(y) * to_come(y), (y, 0, beta))
    size = equal(e0 * births.relation.lhs, e0 * worth / nu)
    proof.step("ultimate size", size, substitution, weights, births)


@derivation("replacement.stable-start", "The momentum of a stable population")
def stable_start(proof: Proof) -> None:
    proof.assume(REPLACES)
    worth = Integral(exp(-r * x) * to_come(x), (x, 0, beta))
    with proof.suppose(FINAL_MEAN):
        parts = x * to_come(x) - Integral(a * final(a), (a, x, beta))
        proof.step("if stationary", equal(substitute(worth, {r: 0}), nu), antiderivative(parts, x))
    with proof.suppose(GROWS, DISCOUNTED):
        parts = (Integral(exp(-r * a) * final(a), (a, x, beta)) - exp(-r * x) * to_come(x)) / r
        value = proof.step("value", equal(worth, (1 - L) / r), antiderivative(parts, x))
        size = specialise(K, STABLE)
        proof.step("ultimate size", equal(size, b * e0 / nu * value.value), substitution, value)


def _ultimate_size() -> Expr:
    return preston_guillot.result.value


def _stable_value() -> Expr:
    return stable_start["value"].value


LOTKA = equal(over_ages(exp(-r * a) * phi(a)), 1)
REPRODUCTION = equal(R0, over_ages(phi(a)))
MEAN = equal(mu, over_ages(a * phi(a)) / R0)
TWICE_DISCOUNTED = equal(L, over_ages(exp(-2 * r * a) * phi(a)))
PROPORTIONAL = {final: Lambda(a, phi(a) / R0)}
AGE_DEPENDENT = {final: Lambda(a, exp(-r * a) * phi(a))}


@derivation("replacement.keyfitz", "Keyfitz: fertility falls alike at every age")
def keyfitz(proof: Proof) -> None:
    proof.assume(LOTKA, REPRODUCTION, MEAN)
    ending = {nu: mu, L: 1 / R0}
    for name, hypothesis in (("mean age", FINAL_MEAN), ("discounted", DISCOUNTED)):
        integral = specialise(hypothesis.rhs, PROPORTIONAL)
        proof.step(name, equal(integral, ending[hypothesis.lhs]), substitution)
    with proof.suppose(GROWS):
        general = stable_start.result.at(ending).where(PROPORTIONAL)
        proof.step("ultimate size", general.relation, substitution, general)


def proportional_ending() -> dict[Symbol, Expr]:
    """The values of nu and L when fertility ends at m/R0."""
    return {nu: keyfitz["mean age"].value, L: keyfitz["discounted"].value}


@derivation("replacement.mitra", "Mitra: fertility falls faster at higher ages")
def mitra(proof: Proof) -> None:
    """The final schedule is the stable one, so nu is the stable mean age, not mu."""
    stable_mean = equal(nu, over_ages(a * exp(-r * a) * phi(a)))
    proof.assume(LOTKA, TWICE_DISCOUNTED, stable_mean, GROWS)
    general = stable_start.result.where(AGE_DEPENDENT)
    proof.step("ultimate size", general.relation, substitution, general)


@derivation("replacement.level", "The level of a mixture of the two schedules")
def level(proof: Proof) -> None:
    proof.assume(LOTKA, TWICE_DISCOUNTED)
    mixed = over_ages(exp(-r * a) * (c0 + c1 * exp(-r * a)) * phi(a))
    proof.step("level", equal(mixed, c0 + c1 * L), substitution)


@derivation("replacement.generation", "As growth stops, a generation lasts the mean age")
def generation(proof: Proof) -> None:
    """The old schedule is R0 times one that replaces, and Lotka's equation then gives R0."""
    proof.assume(REPLACES, FINAL_MEAN)
    length = substitute(unfold(T), {R0: 1 / DISCOUNTED.rhs})
    for name, side in (("shrinking", -1), ("growing", 1)):
        proof.step(name, Tends(length, Approach(r, 0, side), nu), lhopital())


@derivation("replacement.series", "The momentum of a stable population in powers of r")
def series(proof: Proof) -> None:
    """Each limit is a coefficient of 1 - L, which times b e0/(r nu) is the ultimate size."""
    rest = over_ages(final(a)) - DISCOUNTED.rhs
    for order in (1, 2, 3):
        coefficient = -over_ages(a**order * final(a)) * (-1) ** order / factorial(order)
        for name, side in (("shrinking", -1), ("growing", 1)):
            limit = Tends(rest / r**order, Approach(r, 0, side), coefficient)
            proof.step(f"term {order}, {name}", limit, lhopital(order))
        rest -= coefficient * r**order
