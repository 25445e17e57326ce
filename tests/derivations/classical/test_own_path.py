"""A user's own path of fertility."""

from decimal import Decimal

import mpmath
import pytest
from sympy import Function, Integral, Max, Piecewise, Symbol, cos, exp, gamma, pi, symbols

from pseudostable import InputError, closed_form, scenario

pytestmark = pytest.mark.xdist_group("audit")

t, A, R0, r, q = symbols("t A R0 r q")
INPUTS = {"birth_rate": "0.0334", "r": "0.0235", "e0": "62.7", "nrr": "1.95", "mu": "29.1"}
NUMBERS = dict(zip(symbols("b r e0 R0 mu A"), [*INPUTS.values(), "10"], strict=True))


def by_quadrature(path):
    """K = C·(1 - exp(rA)/R0 + r·∫ exp(rt)·path dt)."""
    b, rate, e0, nrr, mu, years = map(mpmath.mpf, NUMBERS.values())
    level = path.subs({A: years, R0: nrr, r: rate})
    cuts = [0, 5, 20 * (1 - 1 / nrr), years]
    births = mpmath.quad(lambda x: mpmath.exp(rate * x) * float(level.subs(t, x)), cuts)
    return float(b * e0 / (mu * rate) * (1 - mpmath.exp(rate * years) / nrr + rate * births))


@pytest.mark.parametrize(
    ("path", "verdict"),
    [
        (1 - (1 - 1 / R0) * (t / A) ** 2, "proved"),
        (1 / R0 + (1 - 1 / R0) * (1 + cos(pi * t / A)) / 2, "proved"),
        (Piecewise((1, t < 5), (exp(-r * t), True)), "proved"),
        (Max(1 - 0.05 * t, 1 / R0), "proved"),
        (1 / (1 + t / 10), "open"),
    ],
    ids=str,
)
def test_the_formula_and_its_row(path, verdict):
    found, expected = closed_form(path, t), by_quadrature(path)
    assert found.verdict == verdict
    assert found.formula.has(Integral) == (verdict == "open")
    assert float(found.formula.subs(NUMBERS).evalf(20)) == pytest.approx(expected, rel=1e-12)
    row = scenario(**INPUTS, variance="49.4", years=10, path=found, digits=14).rows[-1]
    assert float(row.value) == pytest.approx(expected, rel=1e-12)
    assert row.measured_error == 0


def test_a_parameter_keeps_its_symbol_and_its_exception():
    found = closed_form(exp(-q * t), t)
    assert q in found.formula.free_symbols
    assert not all(c.subs({q: 1, r: 1, A: 1}) for c in found.conditions)
    with pytest.raises(InputError, match="a number in place of q"):
        scenario(**INPUTS, years=10, path=found)


def test_a_symbol_is_never_captured():
    own = Symbol("s", real=True)
    assert own in closed_form(1 / (1 + own**2 * t), t).formula.free_symbols


def test_limits_are_taken_for_it_too():
    path = closed_form(1 - t / 20, t)
    still = scenario(birth_rate="0.0125", r=0, e0=80, nrr=1, mu=25, years=10, path=path)
    assert still.rows[-1].value == 1 - Decimal("2.5") / 25
    abrupt = scenario(**INPUTS, years=0, path=path).rows
    assert abrupt[-1].value == abrupt[0].value


@pytest.mark.parametrize(
    "path",
    ["1 - t", Function("f")(t), gamma(t), t**1000, Piecewise((1, t**2 < 5), (0, True)), None],
    ids=str,
)
def test_what_is_not_a_path_is_refused(path):
    with pytest.raises(InputError):
        closed_form(path, t)


@pytest.mark.parametrize("path", [1 - t, 1 / t, Piecewise((1, t < 20), (0, True))], ids=str)
def test_a_path_that_does_not_fit_the_inputs_is_refused(path):
    with pytest.raises(InputError, match="within years"):
        scenario(**INPUTS, years=10, path=closed_form(path, t))
