"""The momentum as k tends to minus infinity: equation (25), and what holds in its place."""

from sympy import Expr

from ..kernel.proof.steps import Derivation, Proof, derivation
from ..kernel.rules import squeeze
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import Tends, chain
from ..kernel.terms.calculus import substitute
from ..symbols import delta, mu, t, y1, y2
from .age_structure import M
from .concentration import ABRUPT, lower_tail, time_when_largest_is, upper_tail
from .gaussian import centre
from .model import POPULATION, e0, l
from .windows import central_window, first_window, old_window, young_window


@derivation("abrupt.limit", "After an abrupt decline one cohort outweighs all others")
def abrupt_limit(proof: Proof) -> None:
    proof.assume(*POPULATION)
    first, last = time_when_largest_is(0), time_when_largest_is(mu)

    def case(name: str, value: Expr | int, bounds: Derivation, window: dict[Expr, Expr]) -> Fact:
        low, high = (bounds[bound].at(window) for bound in ("at least", "at most"))
        tails = (tail["abrupt decline"].at(window) for tail in (lower_tail, upper_tail))
        limit = Tends(substitute(M(t), window), ABRUPT, value)
        return proof.step(name, limit, squeeze(low.value, high.value, delta), low, high, *tails)

    def around(age: Expr) -> dict[Expr, Expr]:
        return {y1: age - delta, y2: age + delta}

    with proof.suppose(t <= first):
        case("the largest cohort is not yet born", e0 / mu, first_window, {y1: 0, y2: delta})
    with proof.suppose(*chain(first, "<", t, "<", last)):
        case("it is below age mu", e0 / (mu * l(centre())), young_window, around(centre()))
    case("it is aged mu", e0 / (2 * mu * l(mu)), central_window, {**around(mu), t: last})
    with proof.suppose(t > last):
        case("it is above age mu", 0, old_window, {y1: mu, y2: mu + delta})
