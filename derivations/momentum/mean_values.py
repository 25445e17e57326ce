"""Two mean value theorems that the paper uses: equations (10) and (49)."""

from sympy import Expr, Integral, Lambda, cos, exp

from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import rolle, substitution
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import ForAll, Relation, chain, equal
from ..kernel.terms.calculus import substitute
from ..kernel.terms.named import arbitrary, zero_of
from ..symbols import a, alpha, beta, t, x, y
from .births import any_births
from .model import R, l, m, m0

f_slope = arbitrary("df", Lambda(x, cos(x)), Lambda(x, x), latex="f'")
g_slope = arbitrary("dg", Lambda(x, exp(x)), Lambda(x, 1 + x**2), latex="g'")


def increase(slope: Expr, end: Expr = beta) -> Expr:
    return Integral(slope, (a, alpha, end))


def positive_inside(expr: Expr) -> ForAll:
    return ForAll((x,), chain(alpha, "<", x, "<", beta), Relation(expr, ">", 0))


def _balance(top: Expr, bottom: Expr, integrate: bool = False) -> Expr:
    """Zero at y where top/bottom equals the ratio of their integrals; or its antiderivative."""
    parts = [increase(part, y) if integrate else substitute(part, {a: y}) for part in (top, bottom)]
    return parts[0] * increase(bottom) - parts[1] * increase(top)


def _locate(proof: Proof, point: Expr, top: Expr, bottom: Expr) -> tuple[Fact, ...]:
    rule = rolle(point, _balance(top, bottom, integrate=True))
    balanced = equal(substitute(_balance(top, bottom), {y: point}), 0)
    return (
        proof.step("balance", balanced, rule),
        proof.step("above alpha", Relation(point, ">", alpha), rule),
        proof.step("below beta", Relation(point, "<", beta), rule),
    )


mean_point = zero_of("x0", _balance(f_slope(a), g_slope(a)), y, alpha, beta, latex="x_0")


@derivation("mean-value.cauchy", "Cauchy's mean value theorem")
def cauchy(proof: Proof) -> None:
    proof.assume(alpha < beta, positive_inside(g_slope(x)))
    found = _locate(proof, mean_point, f_slope(a), g_slope(a))
    ratios = increase(f_slope(a)) / increase(g_slope(a)), f_slope(mean_point) / g_slope(mean_point)
    proof.step("ratio", equal(*ratios), substitution, *found)


_MATERNITY = l(a) * m(a, t)
_BIRTHS = any_births(t - a) * _MATERNITY
mothers_age = zero_of("mu_t", _balance(_BIRTHS, _MATERNITY), y, alpha, beta, latex=r"\mu(t)")
FERTILE = (Relation(alpha, "<", beta), positive_inside(l(x)), positive_inside(m0(x)))


@derivation("mean-value.renewal", "One age of mothers stands for all in the renewal equation")
def renewal(proof: Proof) -> None:
    proof.assume(*FERTILE)
    found = _locate(proof, mothers_age, _BIRTHS, _MATERNITY)
    births = equal(increase(_BIRTHS), any_births(t - mothers_age) * R(t))
    proof.step("births", births, substitution, *found)
