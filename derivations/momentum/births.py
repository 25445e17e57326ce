"""Births, when all of them take place at age mu: equations (28), (29) and (11)."""

from sympy import Derivative, Expr, Lambda, cos, diff, exp, log, pi

from ..guessing import coefficients_that_cancel, solved, written_out
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import algebra, differentiation, sign, substitution
from ..kernel.statements.forms import Relation, equal
from ..kernel.terms.calculus import substitute
from ..kernel.terms.named import arbitrary, define
from ..symbols import B0, b1, b2, k, mu, t, x
from .model import R, reproduction

any_births = arbitrary("births", Lambda(t, exp(k * t * (t + mu) / (2 * mu))), latex="B")
periodic = arbitrary("P", Lambda(t, 1), Lambda(t, 2 + cos(2 * pi * t / mu)))

RENEWAL = (
    Relation(any_births(t - mu), ">", 0),
    equal(R(0), 1),
    equal(any_births(t), any_births(t - mu) * R(t)),
)


@derivation("births.difference-equation", "The difference equation of log births")
def difference_equation(proof: Proof) -> None:
    proof.assume(*RENEWAL)
    level = reproduction.result.value / R(0)
    renewal = proof.step(
        "renewal",
        equal(any_births(t), level * any_births(t - mu)),
        substitution,
        reproduction.result,
    )
    increase = log(any_births(t)) - log(any_births(t - mu))
    proof.step("take logarithms", equal(increase, written_out(log(level))), substitution, renewal)


def _excess(log_births: Expr) -> Expr:
    """By how much a trial solution misses the difference equation."""
    return log_births - substitute(log_births, {t: t - mu}) - difference_equation.result.value


@derivation("births.quadratic", "The quadratic solution")
def quadratic_solution(proof: Proof) -> None:
    trial = b1 * t + b2 * t**2
    found = coefficients_that_cancel(_excess(trial), t, b1, b2)
    with proof.suppose(*(equal(substitute(_excess(trial), {t: when}), 0) for when in (0, mu))):
        first = proof.step("linear coefficient", equal(b1, found[b1]), substitution)
        second = proof.step("quadratic coefficient", equal(b2, found[b2]), substitution)
        solution = equal(trial, substitute(trial, found))
        proof.step("log births", solution, substitution, first, second)


Y = define("Y", (t,), lambda: quadratic_solution["log births"].value, given=(k, mu))
B = define("B", (t,), lambda: B0 * exp(Y(t).body()), given=(k, mu, B0))


@derivation("births.path", "The path of births")
def birth_path(proof: Proof) -> None:
    increase = difference_equation.result.value
    proof.step("it solves the difference equation", equal(Y(t) - Y(t - mu), increase), algebra)
    renews = proof.step("it renews itself", equal(B(t), exp(increase) * B(t - mu)), algebra)
    with proof.suppose(equal(periodic(t), periodic(t - mu))):
        other = equal(periodic(t) * B(t), exp(increase) * periodic(t - mu) * B(t - mu))
        proof.step("so does any periodic multiple", other, substitution, renews)
    proof.step("births", equal(B(t), B(0) * exp(Y(t).body())), algebra)


@derivation("births.peak", "The peak and the symmetry of births")
def birth_peak(proof: Proof) -> None:
    growth = diff(Y(t).body(), t)
    peak = solved(growth, t)
    proof.step("growth of births", equal(Derivative(B(t), t), growth * B(t)), differentiation)
    proof.step("symmetry", equal(B(peak + x), B(peak - x)), algebra)
    with proof.suppose(k < 0, Relation(t, "!=", peak)):
        fall = written_out(Y(t) - Y(peak)).factor()
        bell = proof.step("bell shape", equal(B(t), B(peak) * exp(fall)), algebra)
        proof.step("peak", Relation(B(t), "<", B(peak)), sign, bell)
