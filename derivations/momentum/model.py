"""The model's assumptions: fixed survival, and fertility that changes at a constant rate."""

from sympy import Integral, Lambda, exp

from ..guessing import written_out
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import algebra
from ..kernel.statements.forms import ForAll, Relation, chain, equal
from ..kernel.terms.named import arbitrary, define
from ..symbols import a, alpha, beta, k, mu, omega, t, x, y

l = arbitrary(
    "l",
    Lambda(a, exp(-2 * a / omega)),
    Lambda(a, 1),
    Lambda(a, 1 - a / omega),
    Lambda(a, exp((1 - exp(4 * a / omega)) / 50)),
)
RECTANGULAR = {l: Lambda(a, 1)}

SURVIVAL = (
    equal(l(0), 1),
    ForAll((x, y), chain(0, "<=", x, "<=", y, "<=", omega), Relation(l(y), "<=", l(x))),
    ForAll((x,), chain(0, "<=", x, "<", omega), Relation(l(x), ">", 0)),
    Relation(l(omega), ">=", 0),
)
POPULATION = (Relation(mu, "<", omega), *SURVIVAL)
DECLINE = (*POPULATION, Relation(k, "<", 0))

e0 = define("e0", (), lambda: Integral(l(a), (a, 0, omega)), given=(omega,), latex="e_0")()

m0 = arbitrary("m0", Lambda(a, 1 + a**2), Lambda(a, exp(-(a**2))), latex="m_0")
m = define("m", (a, t), lambda: m0(a) * exp(k * t), given=(k,))
R = define("R", (t,), lambda: Integral(l(a) * m(a, t), (a, alpha, beta)), given=(k, alpha, beta))


@derivation("model.reproduction", "The net reproduction rate")
def reproduction(proof: Proof) -> None:
    proof.step("the level factors out", equal(R(t), R(0) * written_out(R(t) / R(0))), algebra)
