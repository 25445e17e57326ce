"""The derivations check, their closed forms are right, and a wrong one is refused."""

from fractions import Fraction

import mpmath
import pytest
from sympy import Rational, lambdify

from pseudostable.derivations.catalogue import derivations
from pseudostable.derivations.classical import paths
from pseudostable.derivations.classical.symbols import R0, R1, A, L, b, e0, nu, theta
from pseudostable.derivations.kernel.proof.steps import Derivation, StepFailure
from pseudostable.derivations.kernel.terms.calculus import unfold
from pseudostable.derivations.symbols import k, mu, r
from pseudostable.numerics.classical.values import evaluate
from pseudostable.numerics.enclosures.balls import precision

pytestmark = pytest.mark.xdist_group("audit")

NUMBERS = {b: "0.011", e0: 78, mu: 29, nu: "29.4", r: "-0.01", R0: "0.75", L: "1.34", R1: "0.9"}
NUMBERS |= {A: 12, theta: "0.3", k: "0.002"}


def test_every_derivation_checks_under_an_id_of_its_own():
    classical = derivations("classical").values()
    assert len({d.id for d in classical if d.proof().steps}) == len(classical) > 40


@pytest.mark.parametrize("name", paths.CLOSED)
def test_the_closed_form_is_what_the_evaluator_computes(name):
    with mpmath.workdps(40), precision(140):
        closed = lambdify(list(NUMBERS), unfold(paths.CLOSED[name].result.value), "mpmath")
        found = evaluate(name, {x.name: Fraction(value) for x, value in NUMBERS.items()})
        expected = closed(*map(mpmath.mpf, NUMBERS.values()))
        assert abs(mpmath.mpf(found.str(35, radius=False)) - expected) < 1e-30


def test_a_closed_form_that_is_off_by_a_millionth_is_refused(monkeypatch):
    tidy = paths.tidy
    monkeypatch.setattr(paths, "tidy", lambda expr: tidy(expr) * Rational(1_000_001, 1_000_000))
    wrong = Derivation("wrong", "", lambda proof: paths.derive(proof, paths.M3))
    with pytest.raises(StepFailure, match="surplus of births"):
        wrong.proof()
