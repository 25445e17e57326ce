"""The points of inflection: there is one, and as k tends to 0 it recedes like 1/k."""

from typing import Any

from sympy import Expr, Integral, exp, oo

from ..guessing import in_terms_of, solved
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import (
    additivity,
    algebra,
    eventually,
    intermediate_value,
    limit_laws,
    rolle,
    sign,
    substitution,
)
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import Eventually, Relation, Tends, chain, equal
from ..kernel.terms.calculus import meaning, substitute
from ..kernel.terms.named import define, zero_of
from ..symbols import a, k, mu, omega, r, t, x, x1, x2, y
from .age_structure import D, M, N, g, weight
from .births import difference_equation
from .derivatives import bend, curvature, d2M, dM
from .model import DECLINE, POPULATION, RECTANGULAR, e0, l
from .remote_times import remote_future, remote_past
from .shape import falling
from .slow_decline import FROM_BELOW
from .windows import between

Point = tuple[Expr, list[Fact]]


def time_of(growth: Expr) -> Expr:
    """The time at which the stable equivalent grows at this rate: equation (33)."""
    return solved(difference_equation.result.value - mu * growth, t)


def _moments(name: str, order: int, end: Expr, survival: Expr | int) -> Expr:
    def body() -> Expr:
        weight = exp(substitute(meaning(g(a, t)).exp, {t: time_of(r)}).expand())
        return Integral(a**order * weight * survival, (a, 0, end))

    given = tuple(dict.fromkeys((mu, end)))
    return define(f"{name}{order}", (r, k), body, given=given, latex=f"{name}_{order}")(r, k)


_MOMENTS = [_moments(*row) for n in range(3) for row in (("n", n, mu, 1), ("d", n, omega, l(a)))]
scaled = define(
    "q", (r, k), lambda: in_terms_of(curvature(time_of(r)), *_MOMENTS), given=(mu, omega)
)


@derivation("inflection.exists", "The momentum has a point of inflection")
def existence(proof: Proof) -> None:
    """M is bounded, so before and after a time at which it falls, it must fall more slowly."""
    proof.assume(*POPULATION)
    parts = weight(0, mu, l(a)) + weight(mu, omega, l(a))
    split = proof.step("two ranges", equal(D(t), parts), additivity)
    using = split, between("at least", 0, mu), between("none negative", mu, omega)
    alive = proof.step("population", Relation(D(t), ">=", l(mu) * N(t)), sign, *using)
    ceiling = e0 / (mu * l(mu))
    bounded = proof.step("bounded", Relation(M(t), "<=", ceiling), sign, alive)

    def mean_slope(name: str, f: Any, slope: Any, ends: tuple[Expr, Expr], *order: Fact) -> Point:
        """Where between the ends f has its mean slope."""
        rise, run = f(ends[1]) - f(ends[0]), ends[1] - ends[0]
        letter, side = name.split("_")
        point = zero_of(name, slope(x) * run - rise, x, *ends, latex=rf"\{letter}_{side}")
        rule = rolle(point, f(x) * run - rise * x)
        claims = (equal(slope(point) * run, rise), *chain(ends[0], "<", point, "<", ends[1]))
        names = (f"{what} {name}" for what in ("mean slope at", "lower end for", "upper end for"))
        return point, [proof.step(n, c, rule, *order) for n, c in zip(names, claims, strict=True)]

    with proof.suppose(y > 0, Relation(-dM(t) * y, ">=", ceiling)):
        proof.instance({k: -1, mu: 1, omega: 2, t: 1, y: 100, **RECTANGULAR})
        turning, known = [], []
        for side, ends, op in ((1, (t - y, t), "<"), (2, (t, t + y), ">")):
            xi, (mean, *order) = mean_slope(f"xi_{side}", M, dM, ends)
            lead = Relation((dM(xi) - dM(t)) * y, ">", 0)
            ahead = proof.step(f"lead at xi_{side}", lead, sign, mean, bounded.at({t: ends[0]}))
            slower = proof.step(f"slower at xi_{side}", Relation(dM(xi), ">", dM(t)), sign, ahead)
            inner = (xi, t) if op == "<" else (t, xi)
            eta, (mean, *within) = mean_slope(f"eta_{side}", dM, d2M, inner, *order)
            change = Relation(mean.relation.lhs, op, 0)
            changed = proof.step(f"change at eta_{side}", change, sign, mean, slower)
            bent = Relation(d2M(eta), op, 0)
            known += [*within, proof.step(f"bent at eta_{side}", bent, sign, changed, *order)]
            turning.append(eta)
        point = zero_of("t_tilde", d2M(x), x, *turning, latex=r"\tilde{t}")
        proof.step("inflection", equal(d2M(point), 0), intermediate_value(point), *known)


halved = zero_of("t_half", M(t) - e0 / (2 * mu), t, -oo, oo, latex="t_{1/2}")


@derivation("inflection.always", "Whenever fertility declines there is a point of inflection")
def always(proof: Proof) -> None:
    """M falls when it is at half of its first level, and that is all that the last result needs."""
    proof.assume(*DECLINE)
    ends = remote_past["momentum"], remote_future["momentum"]
    level = equal(M(halved), e0 / (2 * mu))
    half = proof.step("half way", level, intermediate_value(halved), *ends)
    there = falling["slope"].at({t: halved})
    falls = proof.step("M falls there", there.relation, sign, half, there)
    found = existence.result.at({t: halved, y: -existence["bounded"].value / dM(halved)})
    proof.step("inflection", found.relation, substitution, falls, found)


@derivation("inflection.law", "The points of inflection recede like 1/k")
def law(proof: Proof) -> None:
    """At a fixed growth rate r the curvature is continuous in k, so its changes of sign persist."""
    proof.assume(*POPULATION, x1 < x2)
    with proof.suppose(k < 0):
        same = proof.step(
            "time as a growth rate", equal(curvature(time_of(r)), scaled(r, k)), algebra
        )
    limit = proof.step("stable limit", Tends(scaled(r, k), FROM_BELOW, scaled(r, 0)), limit_laws)
    rate = zero_of("r_tilde", scaled(r, k), r, x1, x2, latex=r"\tilde{r}")
    with proof.suppose(k < 0, *chain(scaled(x1, k), ">", 0, ">", scaled(x2, k))):
        exists = intermediate_value(rate)
        zero = proof.step("a zero", equal(scaled(rate, k), 0), exists)
        here = same.at({r: rate}), bend["in terms of Q"].at({t: time_of(rate)})
        found = (
            proof.step("inflection", equal(d2M(time_of(rate)), 0), substitution, zero, *here),
            proof.step("lower bound", Relation(rate, ">", x1), exists),
            proof.step("upper bound", Relation(rate, "<", x2), exists),
        )
    with proof.suppose(*chain(scaled(x1, 0), ">", 0, ">", scaled(x2, 0))):
        ends = limit.at({r: x1}), limit.at({r: x2})
        for fact in found:
            near = Eventually(fact.relation, FROM_BELOW)
            proof.step(f"{fact.origin[1]}, for small k", near, eventually, *ends, fact)
