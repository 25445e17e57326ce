"""Fisher's reproductive value is conserved, and so fixes the stable equivalent population.

That births settle at all is Lotka's theorem, which the texts cite and the kernel does not
prove. Shown here is that they can settle nowhere else.
"""

from sympy import Derivative, Expr, Integral, Lambda, exp

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import algebra, antiderivative, differentiation, mean_value, sign, substitution
from ..kernel.statements.forms import ForAll, Relation, chain, equal
from ..kernel.terms.calculus import substitute
from ..kernel.terms.named import arbitrary, define
from ..symbols import a, beta, r, t, x, y, z
from .symbols import b, s

l = arbitrary("l", Lambda(a, exp(-a / 50)))
"""Survival. Unlike that of the pseudostable model, it need not fall, or end at an age omega."""
phi = arbitrary("phi", Lambda(a, 2 * a * exp(r * a) / beta**2), latex=r"\varphi")
"""The net maternity function: survival times fertility."""
H = arbitrary("H", Lambda(x, exp(-r * x)))
"""The births x years before time 0, so that H(x) l(x) women are x years old then."""
B = arbitrary("births", Lambda(t, exp(r * t)), latex="B")
"""The births from time 0 on."""

RATES = (r, beta)

ahead = define(
    "Psi", (x,), lambda: Integral(exp(-r * a) * phi(a), (a, x, beta)), given=RATES, latex=r"\Psi"
)
mean_age = define(
    "A_r", (), lambda: Integral(a * exp(-r * a) * phi(a), (a, 0, beta)), given=RATES
)()
G = define("G", (t,), lambda: Integral(H(y) * phi(y + t), (y, 0, beta - t)), given=(beta,))
value = define("v", (x,), lambda: exp(r * x) * ahead(x) / l(x), given=RATES)
founders = define(
    "V_old",
    (t,),
    lambda: Integral(H(y) * exp(r * y) * ahead(y + t), (y, 0, beta - t)),
    given=RATES,
    latex=r"V_{\mathrm{old}}",
)
"""What those alive at time 0 are still worth at time t, discounted to time 0."""
cohorts = define(
    "V_new",
    (x, t),
    lambda: Integral(B(s) * exp(-r * s) * ahead(t - s), (s, x, t)),
    given=RATES,
    latex=r"V_{\mathrm{new}}",
)
"""Likewise for those born from time x to time t."""

LOTKA = equal(ahead(0), 1)
NOT_NEGATIVE = ForAll((z,), chain(0, "<=", z, "<=", beta), Relation(phi(z), ">=", 0))
SURVIVORS = ForAll((z,), chain(0, "<=", z, "<=", beta), Relation(l(z), ">", 0))


def early_births(time: Expr) -> Expr:
    """The renewal equation, while some of those alive at time 0 are below the last age."""
    return G(time) + Integral(B(s) * phi(time - s), (s, 0, time))


def late_births(time: Expr) -> Expr:
    return Integral(B(s) * phi(time - s), (s, time - beta, time))


RENEWAL = (
    ForAll((z,), chain(0, "<=", z, "<=", beta), equal(B(z), early_births(z))),
    ForAll((z,), chain(beta, "<=", z), equal(B(z), late_births(z))),
)


@derivation("value.conserved", "Reproductive value grows at Lotka's rate from the start")
def conserved(proof: Proof) -> None:
    proof.assume(LOTKA)
    for name, total, law, (first, last) in (
        ("until the last age", founders(t) + cohorts(0, t), RENEWAL[0], (0, beta)),
        ("ever after", cohorts(t - beta, t), RENEWAL[1], (beta, x)),
    ):
        with proof.suppose(last > first, law):
            kept = equal(substitute(total, {t: last}), substitute(total, {t: first}))
            proof.step(name, kept, mean_value(total, t, first, last))


@derivation("value.stable-births", "Where births settle")
def stable_births(proof: Proof) -> None:
    """The last step is an average of discounted births, so they can tend to nothing else."""
    proof.assume(beta > 0)
    decline = equal(Derivative(founders(t), t), -exp(-r * t) * G(t))
    proof.step("the founders lose value by giving birth", decline, differentiation)
    spent = equal(Integral(exp(-r * t) * G(t), (t, 0, beta)), founders(0))
    proof.step("their value is their births", spent, antiderivative(-founders(t), t))
    with proof.suppose(NOT_NEGATIVE, *chain(0, "<=", y, "<=", beta)):
        proof.step("no weight is negative", Relation(ahead(y), ">=", 0), sign)
    weights = Integral(ahead(x - s), (s, x - beta, x))
    parts = Integral(a * exp(-r * a) * phi(a), (a, x - s, beta)) - (x - s) * ahead(x - s)
    unit = proof.step("sum of the weights", equal(weights, mean_age), antiderivative(parts, s))
    with proof.suppose(x > beta, LOTKA, *RENEWAL, Relation(mean_age, ">", 0)):
        average = equal(cohorts(x - beta, x) / weights, founders(0) / mean_age)
        kept = conserved["until the last age"], conserved["ever after"]
        proof.step("average of the discounted births", average, substitution, unit, *kept)


Q = define("Q", (), lambda: stable_births.result.value / b, given=(*RATES, b))()
"""The stable population, of birth rate b, whose births are those on which the real ones settle."""


@derivation("value.stable-equivalent", "The stable equivalent population")
def stable_equivalent(proof: Proof) -> None:
    proof.assume(beta > 0, SURVIVORS, Relation(mean_age, ">", 0))
    total = Integral(H(x) * l(x) * value(x), (x, 0, beta))
    proof.step("by reproductive value", equal(Q, total / (b * mean_age)), algebra)
