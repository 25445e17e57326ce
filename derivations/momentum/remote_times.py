"""The remote past and future: Proposition 1(a) and (b), and the limits of the mean age."""

from sympy import Derivative

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import additivity, algebra, sign, squeeze
from ..kernel.statements.forms import Relation, Tends, chain, equal
from ..separable import Separable
from ..symbols import a, delta, k, mu, omega, t, y, y1, y2
from .age_structure import D, M, weight
from .concentration import FUTURE, PAST, lower_tail, upper_tail
from .derivatives import A, ageing, variance
from .model import DECLINE, POPULATION, e0, l
from .windows import first_window, mean_age_bounds, old_window


@derivation("ages.range", "The mean age rises, and stays below the highest age")
def mean_age_range(proof: Proof) -> None:
    proof.assume(*POPULATION)
    left = weight(0, omega, (omega - a) * l(a))
    years = proof.step("years left", equal((omega - A(t)) * D(t), left), algebra)
    some = proof.step("they are positive", Relation(left, ">", 0), sign)
    below = proof.step("below omega", Relation(A(t), "<", omega), sign, years, some)
    with proof.suppose(*chain(0, "<", y, "<", omega)):
        spread = (a - y) ** 2 * l(a)
        parts = weight(0, y, spread) + weight(y, omega, spread)
        split = proof.step("two ranges", equal(weight(0, omega, spread), parts), additivity)
        both = proof.step("each is positive", Relation(parts, ">", 0), sign)
        wide = proof.step("spread", Relation(weight(0, omega, spread), ">", 0), sign, split, both)
    about_mean = wide.at({y: A(t)})
    same = equal(variance(t) * D(t), about_mean.relation.lhs)
    using = below, about_mean, proof.step("spread about the mean", same, algebra)
    varies = proof.step("variance", Relation(variance(t), ">", 0), sign, *using)
    with proof.suppose(k < 0):
        rises = Relation(Derivative(A(t), t), ">", 0)
        proof.step("it rises", rises, sign, varies, ageing["everyone"])


_NEWBORN = {y1: 0, y2: delta}
_OLDEST = {y1: omega - 2 * delta, y2: omega - delta}


def _past_mean_age(proof: Proof) -> None:
    tail = upper_tail["remote past"].at(_NEWBORN)
    oldest = mean_age_bounds["at most"].at(_NEWBORN)
    proof.step("mean age", Tends(A(t), PAST, 0), squeeze(0, oldest.value, delta), oldest, tail)


def _past_momentum(proof: Proof) -> None:
    tail = upper_tail["remote past"].at(_NEWBORN)
    low, high = (first_window[bound].at(_NEWBORN) for bound in ("at least", "at most"))
    limit = Tends(M(t), PAST, e0 / mu)
    proof.step("momentum", limit, squeeze(low.value, high.value, delta), low, high, tail)


remote_past = Separable(
    "limits.past",
    "In the remote past almost everyone is newborn",
    DECLINE,
    {"mean age": _past_mean_age, "momentum": _past_momentum},
)


def _future_mean_age(proof: Proof) -> None:
    tail = lower_tail["remote future"].at(_OLDEST)
    low, high = mean_age_bounds["at least"].at(_OLDEST), mean_age_range["below omega"]
    bounds = squeeze(low.value, high.value, delta)
    proof.step("mean age", Tends(A(t), FUTURE, omega), bounds, low, high, tail)


def _future_momentum(proof: Proof) -> None:
    tail = lower_tail["remote future"].at(_OLDEST)
    bound = old_window["at most"].at(_OLDEST)
    proof.step("momentum", Tends(M(t), FUTURE, 0), squeeze(0, bound.value, delta), bound, tail)


remote_future = Separable(
    "limits.future",
    "In the remote future almost everyone is aged omega",
    DECLINE,
    {"mean age": _future_mean_age, "momentum": _future_momentum},
)
