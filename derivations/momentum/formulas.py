"""The derived results as plain expressions in the moments of g, ready to be compiled."""

from functools import cache

from sympy import Expr, Symbol

from ..guessing import in_terms_of
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import algebra, substitution
from ..kernel.statements.forms import Relation, equal
from ..kernel.terms.calculus import meaning, unfold
from ..kernel.terms.evaluation import rebuild
from ..kernel.terms.named import Defined, define
from ..symbols import a, k, lam, mu, omega, t
from . import gaussian, slow_decline
from .age_structure import MODEL, D, M, N, momentum, weight
from .births import Y, birth_path
from .derivatives import A, A_young, bend, curvature, d2M, dM, gap, slope, variance, variance_young
from .model import POPULATION, e0, l


def _moments_of_order(n: int) -> tuple[Expr, Expr, Expr]:
    young, everyone = N(t), D(t)
    if n:
        young = define(
            f"N{n}", (t,), lambda: weight(0, mu, a**n), given=(k, mu), latex=rf"\mathcal{{N}}_{n}"
        )(t)
        everyone = define(
            f"D{n}",
            (t,),
            lambda: weight(0, omega, a**n * l(a)),
            given=MODEL,
            latex=rf"\mathcal{{D}}_{n}",
        )(t)
    rest = define(
        f"Z{n}",
        (t,),
        lambda: everyone - lam * young,
        given=(*MODEL, lam),
        latex=rf"\mathcal{{Z}}_{n}",
    )(t)
    return young, everyone, rest


YOUNG, EVERYONE, REST = zip(*map(_moments_of_order, gaussian.ORDERS), strict=True)


def _difference(n: int) -> Expr:
    """The difference of the two means of a**n, without what the two populations share."""
    return (REST[n] * YOUNG[0] - YOUNG[n] * REST[0]) / (YOUNG[0] * EVERYONE[0])


@derivation("momentum.moments", "The results in terms of the moments of g")
def in_moments(proof: Proof) -> None:
    proof.assume(*POPULATION)
    for name, quantity in (
        ("mean age", A(t)),
        ("mean age of the young", A_young(t)),
        ("variance", variance(t)),
        ("variance of the young", variance_young(t)),
    ):
        proof.step(name, equal(quantity, in_terms_of(quantity, *YOUNG, *EVERYONE)), algebra)
    # Exponentially small slopes are lost if A and A_mu are computed apart and then subtracted.
    differences = _difference(2), _difference(1)
    for name, quantity in (("gap", gap(t)), ("curvature", curvature(t))):
        stable = in_terms_of(quantity, *reversed(YOUNG), *differences)
        proof.step(name, equal(quantity, stable), algebra)
    with proof.suppose(Relation(k, "!=", 0), Relation(gap(t), "!=", 0)):
        # Scaling e0 by 1 + epsilon scales M alike, and moves its crossing of 1 by this much.
        shift = -M(t) / dM(t)
        known = slope.result
        using = momentum.result, known
        proof.step("sensitivity", equal(shift, -M(t) / known.value), substitution, *using)


def _plain(expr: Expr, known: dict[Expr, Expr]) -> Expr:
    if expr in known:
        return known[expr] if known[expr].is_Symbol else _plain(known[expr], known)
    if isinstance(expr, Defined):
        return _plain(meaning(expr), known)
    return rebuild(expr, lambda part: _plain(part, known))


@cache
def formulas() -> dict[str, Expr]:
    """Each result, over these symbols.

    Nn and Dn are the integrals of a**n * g up to mu, and of a**n * g * l up to omega. Zn is
    Dn minus any one multiple of Nn. Ln is the integral of a**n * l. The closed forms are
    those of the integral of a**n * g from 0 to y, for negative k.
    """
    birth_path.proof()
    slow_decline.second_order.proof()
    known: dict[Expr, Expr] = {e0: Symbol("e0")}
    for letter, moments in (("N", YOUNG), ("D", EVERYONE), ("Z", REST)):
        known |= {moment: Symbol(f"{letter}{n}") for n, moment in enumerate(moments)}
    known |= {E: Symbol(f"L{n}") / Symbol("L0") for n, E in slow_decline.STATIONARY_MOMENTS.items()}
    for fact in (slope.result, *(step.fact for step in in_moments.proof().steps[:-1])):
        known[fact.relation.lhs] = fact.value
    known[d2M(t)] = bend["in terms of Q"].value
    results = {
        "exponent": gaussian.exponent(),
        "log_births": Y(t),
        "M": M(t),
        "dM": dM(t),
        "d2M": d2M(t),
        "mean_age": A(t),
        "mean_age_young": A_young(t),
        "variance": variance(t),
        "variance_young": variance_young(t),
        "gap": gap(t),
        "curvature": curvature(t),
        "neutral_time_limit": slow_decline.neutral_limit,
        "neutral_time_slope": slow_decline.neutral_slope,
        "neutral_time_sensitivity": in_moments.result.value,
    }
    closed = {
        f"{name.replace(' ', '_')}_moment{n}": unfold(gaussian.closed_moment(n, name).value)
        for name in gaussian.ERROR_FUNCTIONS
        for n in gaussian.ORDERS
    }
    return {name: _plain(expr, known) for name, expr in results.items()} | closed
