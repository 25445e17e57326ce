"""The momentum and the mean age, bounded by what happens in one window of ages."""

from sympy import Expr, Integral, Rational

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import additivity, algebra, change_of_variable, pointwise, sign, substitution
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import Relation, chain, equal
from ..kernel.terms.calculus import substitute
from ..symbols import a, delta, mu, omega, t, u, v, x, y, y1, y2, z
from .age_structure import D, M, N, g, weight
from .concentration import WINDOW, W, before, beyond, time_when_largest_is
from .derivatives import A
from .model import POPULATION, e0, l

outside = before(y1, y2) + beyond(y1, y2)


@derivation("limits.survivors", "The survivors in a range of ages")
def survivors(proof: Proof) -> None:
    proof.assume(*POPULATION)
    with proof.suppose(*chain(0, "<=", x, "<=", y, "<=", omega)):
        alive, born = weight(x, y, l(a)), weight(x, y)
        proof.step("none negative", Relation(alive, ">=", 0), pointwise(a, x, y))
        proof.step("at most all", Relation(alive, "<=", born), pointwise(a, x, y))
        proof.step("at most", Relation(alive, "<=", l(x) * born), pointwise(a, x, y))
        proof.step("at least", Relation(alive, ">=", l(y) * born), pointwise(a, x, y))


def between(name: str, low: Expr | int, high: Expr) -> Fact:
    return survivors[name].at({x: low, y: high})


@derivation("limits.population", "The population against the weight of a window")
def population_bounds(proof: Proof) -> None:
    proof.assume(*POPULATION, *WINDOW)
    parts = weight(0, y1, l(a)) + weight(y1, y2, l(a)) + weight(y2, omega, l(a))
    split = proof.step("three ranges", equal(D(t), parts), additivity)
    using = between("none negative", 0, y1), between("none negative", y2, omega)
    least = Relation(D(t), ">=", l(y2) * W(y1, y2))
    proof.step("at least", least, sign, split, between("at least", y1, y2), *using)
    using = between("at most all", 0, y1), between("at most all", y2, omega)
    most = Relation(D(t), "<=", (l(y1) + outside) * W(y1, y2))
    proof.step("at most", most, sign, split, between("at most", y1, y2), *using)


@derivation("limits.quotient", "Bounds on the momentum from bounds on its numerator")
def quotient_bounds(proof: Proof) -> None:
    proof.assume(*POPULATION, *chain(0, "<=", y1, "<", y2, "<", omega))
    with proof.suppose(Relation(u, ">", 0), Relation(N(t), ">=", u * W(y1, y2))):
        least = Relation(M(t), ">=", e0 / mu * u / (l(y1) + outside))
        proof.step("at least", least, sign, population_bounds["at most"])
    with proof.suppose(Relation(v, ">=", 0), Relation(N(t), "<=", v * W(y1, y2))):
        most = Relation(M(t), "<=", e0 / mu * v / l(y2))
        proof.step("at most", most, sign, population_bounds["at least"])


def _bound_momentum(proof: Proof, least: Fact | None, most: Fact) -> None:
    """Turn bounds on N, as multiples of the window's weight, into bounds on M."""
    for name, symbol, known in (("at least", u, least), ("at most", v, most)):
        if known:
            bound = quotient_bounds[name].at({symbol: known.value / W(y1, y2)})
            proof.step(name, bound.relation, sign, known, bound)


@derivation("limits.young-window", "The momentum, from a window below age mu")
def young_window(proof: Proof) -> None:
    proof.assume(*POPULATION, *chain(0, "<=", y1, "<", y2, "<=", mu))
    split = proof.step("three ranges", equal(N(t), W(0, y1) + W(y1, y2) + W(y2, mu)), additivity)
    rest = proof.step("the rest", equal(W(y2, omega), W(y2, mu) + W(mu, omega)), additivity)
    least = proof.step("numerator at least", Relation(N(t), ">=", W(y1, y2)), sign, split)
    most = Relation(N(t), "<=", (1 + outside) * W(y1, y2))
    _bound_momentum(proof, least, proof.step("numerator at most", most, sign, split, rest))


@derivation("limits.first-window", "The momentum, from a window that starts at birth")
def first_window(proof: Proof) -> None:
    proof.assume(*POPULATION, *chain(0, "<", y2, "<=", mu))
    nothing = proof.step("nothing before it", equal(before(0, y2), 0), algebra)
    for name in ("at least", "at most"):
        bound = young_window[name].at({y1: 0})
        simpler = bound.relation.map(lambda side: side.xreplace({before(0, y2): 0}))
        proof.step(name, simpler, sign, nothing, bound)


@derivation("limits.old-window", "The momentum, from a window above age mu")
def old_window(proof: Proof) -> None:
    proof.assume(*POPULATION, *chain(mu, "<=", y1, "<", y2, "<", omega))
    split = proof.step("two ranges", equal(W(0, y1), N(t) + W(mu, y1)), additivity)
    most = Relation(N(t), "<=", before(y1, y2) * W(y1, y2))
    _bound_momentum(proof, None, proof.step("numerator at most", most, sign, split))
    proof.step("at least", Relation(M(t), ">", 0), sign)


@derivation("limits.central-window", "The momentum, when the largest cohort is aged mu")
def central_window(proof: Proof) -> None:
    proof.assume(*POPULATION, *chain(0, "<", delta, "<", mu), mu + delta < omega)
    here = {t: time_when_largest_is(mu), y1: mu - delta, y2: mu + delta}
    left, whole, start, backwards, numerator, tail = (
        substitute(part, here)
        for part in (
            W(y1, mu),
            W(y1, y2),
            W(0, y1),
            Integral(g(z, t), (z, y2, mu)),
            N(t),
            before(y1, y2),
        )
    )
    mirror = proof.step("mirror", equal(left, -backwards), change_of_variable(2 * mu - z))
    halves = proof.step("two halves", equal(whole, left - backwards), additivity)
    split = proof.step("two ranges", equal(numerator, start + left), additivity)
    share = Rational(1, 2) + tail
    half = equal(numerator, share * whole)
    known = proof.step("half the window", half, substitution, mirror, halves, split)
    for name in ("at least", "at most"):
        bound = quotient_bounds[name].at({**here, u: share, v: share})
        proof.step(name, bound.relation, sign, known, bound)


@derivation("limits.mean-age", "The mean age, from a window of ages")
def mean_age_bounds(proof: Proof) -> None:
    proof.assume(*POPULATION, *chain(0, "<=", y1, "<", y2, "<", omega))
    for name, order, age, side, near, far, tail in (
        ("at most", "<=", y2, 1, (0, y2), (y2, omega), beyond(y1, y2)),
        ("at least", ">=", y1, -1, (y1, omega), (0, y1), before(y1, y2)),
    ):
        inside, out = (weight(low, high, (a - age) * l(a)) for low, high in (near, far))
        whole = weight(0, omega, (a - age) * l(a))
        distance = (A(t) - age) * D(t)
        centred = proof.step(f"{name}: distance", equal(distance, whole), algebra)
        split = proof.step(f"{name}: two ranges", equal(whole, inside + out), additivity)
        first = proof.step(f"{name}: near side", Relation(inside, order, 0), pointwise(a, *near))
        most = Relation(out, order, side * omega * weight(*far))
        second = proof.step(f"{name}: far side", most, pointwise(a, *far))
        total = Relation(distance, order, side * omega * tail * W(y1, y2))
        both = proof.step(f"{name}: together", total, sign, centred, split, first, second)
        bound = Relation(A(t), order, age + side * omega * tail / l(y2))
        proof.step(name, bound, sign, both, population_bounds["at least"])
