"""As k tends to minus infinity, the time at which M falls fastest tends to mu/2.

Further than delta from there the fall vanishes, at all times together. Yet M drops by a fixed
amount in between.
"""

from sympy import Expr, Symbol, exp, factor

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import (
    Rule,
    additivity,
    algebra,
    cases,
    dominant_terms,
    eventually,
    intermediate_value,
    limit_laws,
    pointwise,
    rolle,
    sign,
)
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import Eventually, Relation, Tends, chain, equal
from ..kernel.terms.calculus import substitute
from ..kernel.terms.named import define, zero_of
from ..symbols import a, delta, k, mu, omega, t, t1, t2, x, y, y1, y2
from .abrupt_decline import abrupt_limit
from .age_structure import D, M, N, weight
from .concentration import ABRUPT, W, before, beyond, lower_tail, upper_tail
from .derivatives import A, A_young, d2M, dM, gap, slope
from .inflection import existence
from .model import DECLINE, POPULATION, RECTANGULAR, l
from .remote_times import mean_age_range
from .windows import old_window

EARLY, LATE = mu / 2 - delta, mu / 2 + delta
ROOM = (delta > 0, 2 * delta < mu, mu + 2 * delta < omega)
"""There is a window of ages, 2 delta wide, on each side of mu."""

mean_fall = define(
    "F_bar",
    (),
    lambda: (M(EARLY) - M(LATE)) / (2 * delta),
    given=(k, mu, omega, delta),
    latex=r"\bar{F}",
)()
typical = zero_of("xi", dM(x) + mean_fall, x, EARLY, LATE, latex=r"\xi")
_ENTERS = zero_of("eta_minus", dM(x) + mean_fall / 2, x, EARLY, typical, latex=r"\eta_{-}")
_LEAVES = zero_of("eta_plus", dM(x) + mean_fall / 2, x, typical, LATE, latex=r"\eta_{+}")
inflection = zero_of("t_steep", d2M(x), x, _ENTERS, _LEAVES, latex=r"\tilde{t}")


@derivation("steepest.fall", "Two bounds on the rate at which M falls")
def fall(proof: Proof) -> None:
    """Mortality makes the young younger, so only those above mu can open the gap in mean ages."""
    proof.assume(*DECLINE)
    born = proof.step("the young have an age", Relation(A_young(t), ">", 0), sign)
    using = born, mean_age_range["below omega"]
    narrow = proof.step("gap", Relation(gap(t), "<", omega), sign, *using)
    most = Relation(-dM(t), "<=", -k / mu * omega * M(t))
    proof.step("by the momentum", most, sign, narrow, slope.result)
    with proof.suppose(*chain(0, "<", y, "<", mu)):
        whole, young, old = (
            weight(low, high, (a - y) * l(a)) for low, high in ((0, omega), (0, mu), (mu, omega))
        )
        selected = Relation(weight(0, mu, (a - y) * (l(a) - l(y))), "<=", 0)
        sides = pointwise(a, 0, mu, then=cases(a <= y, a > y))
        unselected = l(y) * (A_young(t) - y) * N(t)
        capped = Relation(old, "<=", omega * weight(mu, omega))
        known = (
            proof.step("distance", equal((A(t) - y) * D(t), whole), algebra),
            proof.step("two ranges", equal(whole, young + old), additivity),
            proof.step("survivors are younger", selected, sides),
            proof.step("the young", equal(young, selected.lhs + unselected), algebra),
            proof.step("the old", capped, pointwise(a, mu, omega)),
        )
        most = Relation((A(t) - y) * D(t), "<=", unselected + capped.rhs)
        about = proof.step("about any age", most, sign, *known)
    left = weight(0, mu, mu - a)
    using = (
        proof.step("years until mu", equal((mu - A_young(t)) * N(t), left), algebra),
        proof.step("they are positive", Relation(left, ">", 0), sign),
    )
    below = proof.step("the young are below mu", Relation(A_young(t), "<", mu), sign, *using)
    most = Relation(gap(t) * D(t), "<=", omega * W(mu, omega))
    opened = proof.step("about their mean", most, sign, born, below, about.at({y: A_young(t)}))
    by_old = Relation(-dM(t), "<=", -k / mu * M(t) * omega * W(mu, omega) / D(t))
    proof.step("by the old", by_old, sign, opened, slope.result)


def _uniformly(proof: Proof, tail: Fact, nearest: Symbol) -> Fact:
    """A bound on a tail holds throughout, once it is taken at the time nearest to mu/2."""
    (falling,) = tail.value.atoms(exp)
    decay = exp(factor(substitute(falling.exp, {t: nearest})))
    lower = proof.step("exponent", Relation(falling.exp, "<=", decay.exp), sign)
    small = proof.step("decay", Relation(falling, "<=", decay), sign, lower)
    bound = Relation(tail.relation.lhs, "<=", tail.value / falling * decay)
    return proof.step("tail", bound, sign, tail, small)


@derivation("steepest.early", "A bound on the fall of M at all early times")
def early(proof: Proof) -> None:
    proof.assume(*DECLINE, *ROOM, *chain(t, "<=", t1, "<=", EARLY))
    start = mu - 2 * delta
    tail = _uniformly(proof, upper_tail["the ratio"].at({y1: start, y2: mu}), t1)
    split = proof.step("two ranges", equal(N(t), W(0, start) + W(start, mu)), additivity)
    window = proof.step("the window", Relation(N(t), ">=", W(start, mu)), sign, split)
    least = Relation(D(t), ">=", l(mu) * W(start, mu))
    alive = proof.step("population", least, sign, window, existence["population"])
    share = W(mu, omega) / D(t)
    by_tail = proof.step("the old", Relation(share, "<=", beyond(start, mu) / l(mu)), sign, alive)
    few = proof.step("they are few", Relation(share, "<=", tail.value / l(mu)), sign, by_tail, tail)
    bounded = existence["bounded"]
    product = Relation(M(t) * share, "<=", bounded.value * few.value)
    both = proof.step("with M", product, sign, few, bounded)
    most = Relation(-dM(t), "<=", -k / mu * omega * both.value)
    proof.step("fall", most, sign, both, fall["by the old"])


@derivation("steepest.late", "A bound on the fall of M at all late times")
def late(proof: Proof) -> None:
    proof.assume(*DECLINE, *ROOM, *chain(t, ">=", t2, ">=", LATE))
    window: dict[Symbol, Expr] = {y1: mu, y2: mu + 2 * delta}
    tail = _uniformly(proof, lower_tail["the ratio"].at(window), t2)
    by_tail = old_window["at most"].at(window)
    bound = by_tail.value.xreplace({before(mu, mu + 2 * delta): tail.value})
    small = proof.step("momentum", Relation(M(t), "<=", bound), sign, by_tail, tail)
    most = Relation(-dM(t), "<=", -k / mu * omega * bound)
    proof.step("fall", most, sign, small, fall["by the momentum"])


def _outside() -> dict[str, Fact]:
    return {"early": early.result.at({t1: EARLY}), "late": late.result.at({t2: LATE})}


def _flat(side: Fact) -> Relation:
    return Relation(side.value, "<", mean_fall / 2)


@derivation("steepest.between", "Where M is flat outside a window, it is steepest inside")
def inside(proof: Proof) -> None:
    """At xi M has its mean fall. On either side it has half of that, and between those it bends."""
    proof.assume(*DECLINE, *ROOM, *map(_flat, _outside().values()))
    proof.instance({k: -100, mu: 4, omega: 8, delta: 1, **RECTANGULAR})

    def locate(name: str, point: Expr, zero: Relation, rule: Rule, *using: Fact) -> list[Fact]:
        claims = zero, *chain(point.low, "<", point, "<", point.high)
        names = name, f"{name}: lower end", f"{name}: upper end"
        return [proof.step(n, c, rule, *using) for n, c in zip(names, claims, strict=True)]

    before_it, after_it = _outside().values()
    positive = proof.step("M drops", Relation(mean_fall, ">", 0), sign)
    rule = rolle(typical, M(x) + mean_fall * x)
    mean = locate("the mean fall", typical, equal(dM(typical), -mean_fall), rule)
    halves = []
    for name, point, end in (
        ("half of it before", _ENTERS, before_it.at({t: EARLY})),
        ("half of it after", _LEAVES, after_it.at({t: LATE})),
    ):
        half = equal(dM(point), -mean_fall / 2)
        halves += locate(name, point, half, intermediate_value(point), positive, *mean, end)
    bends = equal(d2M(inflection), 0)
    _, *ends = locate("inflection", inflection, bends, rolle(inflection, dM(x)), *halves)
    proof.step("it is not early", Relation(inflection, ">", EARLY), sign, ends[0], halves[1])
    proof.step("it is not late", Relation(inflection, "<", LATE), sign, ends[1], halves[-1])
    for name, side, when in (("early", before_it, t <= EARLY), ("late", after_it, t >= LATE)):
        with proof.suppose(when):
            slower = Relation(dM(t), ">", dM(typical))
            proof.step(f"no {name} time is the steepest", slower, sign, side, positive, mean[0])


@derivation("steepest.abrupt", "After an abrupt decline M has its steepest inflection at mu/2")
def steepest(proof: Proof) -> None:
    """However small delta is, M is flat outside the window once k is low enough."""
    proof.assume(*POPULATION, *ROOM)
    high = abrupt_limit["it is below age mu"].at({t: EARLY})
    low = abrupt_limit["it is above age mu"].at({t: LATE})
    drop = Tends(mean_fall, ABRUPT, high.value / (2 * delta))
    stays = proof.step("the drop stays", drop, limit_laws, high, low)
    flat = []
    for name, side in _outside().items():
        vanishes = Tends(side.value, ABRUPT, 0)
        flat.append(proof.step(f"the {name} bound vanishes", vanishes, dominant_terms))
        near = Eventually(_flat(side), ABRUPT)
        proof.step(f"flat when {name}, for low k", near, eventually, flat[-1], stays)
    for name in ("inflection", "it is not early", "it is not late"):
        near = Eventually(inside[name].relation, ABRUPT)
        proof.step(f"{name}, for low k", near, eventually, stays, *flat, inside[name])
