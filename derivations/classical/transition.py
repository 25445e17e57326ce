"""Any path of fertility that reaches replacement level before the first age of childbearing.

Until that age every mother was born before the change, so births are known in closed form.
"""

from sympy import Expr, Integral, Lambda, Max, Rational, exp

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import (
    additivity,
    antiderivative,
    change_of_variable,
    pointwise,
    sign,
    substitution,
)
from ..kernel.statements.forms import ForAll, Relation, chain, equal
from ..kernel.terms.calculus import meaning, specialise, substitute
from ..kernel.terms.named import arbitrary, define
from ..symbols import a, alpha, beta, r, t, u, v, x, y, z
from .replacement import (
    DISCOUNTED,
    FINAL_MEAN,
    GROWS,
    REPLACES,
    STABLE,
    J,
    final,
    over_ages,
    stable_start,
    to_come,
)
from .reproductive_value import G, early_births, phi
from .symbols import A, L, b, c, e0, nu, s

h = arbitrary("h", Lambda(s, 1 - s / 3))
"""The level of fertility once the share s of the transition has passed: the net maternity
function then, discounted at the old growth rate. It is 1 before the change and L after it."""


def childless_until_alpha(schedule: type) -> ForAll:
    return ForAll((z,), chain(0, "<=", z, "<=", alpha), equal(schedule(z), 0))


RAMP = Lambda(a, c * Max(a - alpha, 0))
"""Such a schedule, at whatever level c the hypotheses ask for."""
LATE_START = {final: RAMP, alpha: 15, beta: 45, A: 10, r: Rational(1, 50)}


@derivation("transition.births", "Births before the first age of childbearing")
def births(proof: Proof) -> None:
    """Here phi is the schedule in force at time t, so the last integral is the level h."""
    mothers = specialise(G(t), STABLE)
    older = Integral(exp(-r * a) * phi(a), (a, t, beta))
    by_age = equal(mothers, b * exp(r * t) * older)
    shifted = proof.step("by the mothers' age", by_age, change_of_variable(a - t))
    younger, everyone = Integral(older.function, (a, 0, t)), over_ages(older.function)
    whole = proof.step("all ages", equal(younger + older, everyone), additivity)
    with proof.suppose(childless_until_alpha(phi), *chain(0, "<=", t, "<=", alpha)):
        proof.instance({phi: RAMP})
        none = proof.step("no younger mothers", equal(younger, 0), sign)
        new = proof.step("no new mothers", equal(early_births(t) - G(t), 0), sign)
        founders = meaning(G(t)).function
        girls = Integral(founders, (y, 0, alpha - t))
        women = Integral(founders, (y, alpha - t, beta - t))
        split = proof.step("girls and women", equal(G(t), girls + women), additivity)
        young = proof.step("girls have no births", equal(girls, 0), sign)
        proof.step("by those old enough", equal(G(t), women), substitution, split, young)
        renewal = equal(specialise(early_births(t), STABLE), b * exp(r * t) * everyone)
        proof.step("births", renewal, substitution, shifted, whole, none, new)


def born(time: Expr) -> Expr:
    """The births of that derivation, with h for the level."""
    scale, _ = births.result.value.as_independent(Integral)
    return substitute(scale, {t: time}) * h(time / A)


def newborn(start: Expr, end: Expr) -> Expr:
    """What the girls born in a stretch of the transition are worth when it ends."""
    return Integral(born(t) * to_come(A - t), (t, start * A, end * A))


elders = define(
    "V_A", (), lambda: Integral(exp(-r * y) * to_come(y + A), (y, 0, beta - A)), given=(r, A, beta)
)()
"""What those born before the change are worth when it ends, for each birth a year at time 0."""


@derivation("transition.elders", "The value of those born before the change, when it ends")
def elders_value(proof: Proof) -> None:
    proof.assume(beta > A)
    discounted, moment = exp(-r * a) * final(a), (a - A) * final(a)
    known = {}
    for name, integrand in (("daughters", final(a)), ("discounted", discounted), ("ages", moment)):
        young, old = Integral(integrand, (a, 0, A)), Integral(integrand, (a, A, beta))
        whole = proof.step(f"{name}, in all", equal(young + old, over_ages(integrand)), additivity)
        with proof.suppose(childless_until_alpha(final), alpha >= A):
            known[name] = whole, proof.step(f"{name}, until A", equal(young, 0), sign)
    parts = y * to_come(y + A) - Integral(moment, (a, y + A, beta))
    still = equal(substitute(elders, {r: 0}), Integral(moment, (a, A, beta)))
    stationary = proof.step("by parts, if stationary", still, antiderivative(parts, y))
    with proof.suppose(GROWS):
        later = exp(r * A) * Integral(discounted, (a, y + A, beta))
        parts = (later - exp(-r * y) * to_come(y + A)) / r
        growing = proof.step(
            "by parts", equal(elders, -substitute(parts, {y: 0})), antiderivative(parts, y)
        )
    with proof.suppose(childless_until_alpha(final), alpha >= A, REPLACES):
        proof.instance(LATE_START)
        proof.step(
            "a girl has all to come", equal(to_come(A), 1), substitution, *known["daughters"]
        )
        with proof.suppose(FINAL_MEAN):
            value = equal(substitute(elders, {r: 0}), nu - A)
            proof.step("value, if stationary", value, substitution, stationary, *known["ages"])
        with proof.suppose(GROWS, DISCOUNTED):
            value = equal(elders, (1 - L * exp(r * A)) / r)
            cited = growing, *known["daughters"], *known["discounted"]
            proof.step("value", value, substitution, *cited)


@derivation("transition.general", "The ultimate size after any path of fertility")
def general(proof: Proof) -> None:
    """Once the share s of the transition has passed, the net maternity function discounted at
    the old rate r is h(s). A path may be cut into stretches, each from a share u to a share v."""
    proof.assume(Relation(A, ">", 0), beta > A)
    stream = Integral(born(t), (t, u * A, v * A))
    with proof.suppose(
        childless_until_alpha(final), alpha >= A, REPLACES, *chain(0, "<=", u, "<", v, "<=", 1)
    ):
        proof.instance(LATE_START)
        whole = elders_value["a girl has all to come"].at({A: A - x})
        worth = newborn(u, v)
        each = pointwise(x, u * A, v * A, then=substitution)
        girls = proof.step("each girl is worth one birth", equal(worth, stream), each, whole)
    by_share = b * A * Integral(exp(r * A * s) * h(s), (s, u, v))
    shares = proof.step("births by share", equal(stream, by_share), change_of_variable(A * s))
    with proof.suppose(GROWS):
        final_level = A * Integral(exp(r * A * s) * L, (s, 0, 1))
        spent = equal(elders_value.result.value, J - final_level)
        lost = proof.step("what the elders lose", spent, antiderivative(L * exp(r * A * s) / r, s))
    entire = {u: 0, v: 1}
    daughters = girls.at(entire), shares.at(entire)
    size = e0 / nu * (b * elders + substitute(worth, entire))
    result = b * e0 / nu * (J + A * Integral(exp(r * A * s) * (h(s) - L), (s, 0, 1)))
    with proof.suppose(childless_until_alpha(final), alpha >= A, REPLACES):
        with proof.suppose(FINAL_MEAN):
            still = result.xreplace({J: stable_start["if stationary"].value})
            flat = equal(size, still).map(lambda side: substitute(side, {r: 0, L: 1}))
            cited = elders_value["value, if stationary"], *(fact.at({r: 0}) for fact in daughters)
            proof.step("ultimate size, if stationary", flat, substitution, *cited)
        with proof.suppose(GROWS, DISCOUNTED):
            cited = elders_value.result, lost, *daughters
            proof.step("ultimate size", equal(size, result), substitution, *cited)


@derivation("transition.stretch", "What one stretch of a path adds to the ultimate size")
def stretch(proof: Proof) -> None:
    """A path with jumps or corners is a row of such stretches, each with its own level h."""
    girls = general["each girl is worth one birth"]
    proof.assume(*girls.hypotheses, GROWS)
    proof.instance(LATE_START)
    surplus = Integral(exp(r * A * s) * (h(s) - L), (s, u, v))
    steady = equal(A * Integral(exp(r * A * s), (s, u, v)), (exp(r * A * v) - exp(r * A * u)) / r)
    known = proof.step("steady growth", steady, antiderivative(exp(r * A * s) / r, s))
    worth = equal(newborn(u, v), b * (A * surplus + L * steady.rhs))
    proof.step("worth", worth, substitution, girls, general["births by share"], known)
