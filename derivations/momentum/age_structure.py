"""The age structure and the momentum: equations (12) to (17)."""

from sympy import Expr, Integral, exp

from ..guessing import in_terms_of, written_out
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import algebra, sign
from ..kernel.statements.forms import Relation, equal
from ..kernel.terms.named import define
from ..symbols import a, k, mu, omega, t, x
from .births import B, Y
from .model import POPULATION, e0, l

MODEL = (k, mu, omega)


@derivation("ages.cohort-weight", "The size of the cohort born a years ago")
def cohort_weight(proof: Proof) -> None:
    relative = exp(written_out(Y(t - a) - Y(t)))
    proof.step("relative to births now", equal(B(t - a) / B(t), relative), algebra)


g = define("g", (a, t), lambda: cohort_weight.result.value, given=(k, mu))


def weight(low: Expr | int, high: Expr, factor: Expr | int = 1) -> Expr:
    """The integral of `factor` times g between two ages."""
    return Integral(factor * g(a, t), (a, low, high))


N = define("N", (t,), lambda: weight(0, mu), given=(k, mu), latex=r"\mathcal{N}")
D = define("D", (t,), lambda: weight(0, omega, l(a)), given=MODEL, latex=r"\mathcal{D}")


@derivation("ages.structure", "The age structure")
def age_structure(proof: Proof) -> None:
    proof.assume(*POPULATION)
    everyone = Integral(B(t - x) * l(x), (x, 0, omega))
    size = proof.step("population size", equal(everyone, B(t) * D(t)), algebra)
    proof.step("someone is alive", Relation(D(t), ">", 0), sign)
    alive = B(t - a) * l(a)
    share = g(a, t) * l(a) * in_terms_of(alive / everyone / (g(a, t) * l(a)), D(t))
    proof.step("share of each age", equal(alive / everyone, share), algebra, size)


c = define("c", (a, t), lambda: age_structure.result.value, given=MODEL)


@derivation("momentum.formula", "The momentum")
def momentum(proof: Proof) -> None:
    """Girls below age mu will each have one daughter, and older women none: equation (6)."""
    proof.assume(*POPULATION)
    ultimate = e0 / mu * Integral(c(a, t) / l(a), (a, 0, mu))
    quotient = in_terms_of(ultimate, e0, N(t), D(t))
    proof.step("momentum", equal(ultimate, quotient), algebra)
    proof.step("it is positive", Relation(quotient, ">", 0), sign)


M = define("M", (t,), lambda: momentum["momentum"].value, given=MODEL)
