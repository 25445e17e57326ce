"""The proved limits, which no sample point can try, against plain quadrature near the limit."""

import mpmath
import pytest
from sympy import Lambda, Rational, exp

from pseudostable.audit.evidence.numeric import limit_in
from pseudostable.derivations.momentum.abrupt_decline import abrupt_limit
from pseudostable.derivations.momentum.model import l
from pseudostable.derivations.momentum.neutral_time import abrupt, slow
from pseudostable.derivations.momentum.remote_times import remote_future, remote_past
from pseudostable.derivations.momentum.slow_decline import first_order
from pseudostable.derivations.symbols import a, k, mu, omega, t

# The proofs take a while, and the whole audit runs them anyway.
pytestmark = pytest.mark.xdist_group("audit")

MU, OMEGA = 2, 7
mp = mpmath.mp.clone()
mp.dps = 25


def survival(age):
    return mp.exp(-age / 5)


def integral(factor, end, rate, time):
    """Scaled by the largest cohort, and split around it."""
    peak = min(max(time + mp.mpf(MU) / 2, 0), OMEGA)

    def log_births(when):
        return rate * when * (when + MU) / (2 * MU)

    def integrand(age):
        return factor(age) * mp.exp(log_births(time - age) - log_births(time - peak))

    cuts = {peak + side * mp.mpf(8) ** -n for side in (-1, 1) for n in range(7)}
    return mp.quad(integrand, sorted({0, end, *(c for c in cuts if 0 < c < end)}))


def momentum(rate, time):
    e0 = 5 * (1 - survival(mp.mpf(OMEGA)))
    young = integral(lambda _: 1, MU, rate, time)
    return e0 / MU * young / integral(survival, OMEGA, rate, time)


def proved(fact, time=0):
    point = {mu: Rational(MU), omega: Rational(OMEGA), t: Rational(time), k: Rational(-1)}
    return float(limit_in(fact, point, {l: Lambda(a, exp(-a / 5))}))


@pytest.mark.parametrize(("limits", "time"), [(remote_past, -(10**5)), (remote_future, 10**5)])
def test_remote_times(limits, time):
    mean = integral(lambda x: x * survival(x), OMEGA, -1, time) / integral(
        survival, OMEGA, -1, time
    )
    assert proved(limits["mean age"]) == pytest.approx(float(mean), abs=1e-3)
    assert proved(limits["momentum"]) == pytest.approx(float(momentum(-1, time)), abs=1e-3)


@pytest.mark.parametrize(("case", "time"), [(0, -2), (1, 0), (2, 1), (3, 2)])
def test_abrupt_decline(case, time):
    fact = abrupt_limit.proof().steps[case].fact
    assert proved(fact, time) == pytest.approx(float(momentum(-(10**6), time)), abs=2e-3)


def test_first_order_term():
    rate = mp.mpf("-1e-9")
    assert proved(first_order.result, 3) == pytest.approx(float((momentum(rate, 3) - 1) / rate))


def test_neutral_time_near_zero():
    limit, slope, rate = proved(slow["limit"]), proved(slow["slope"]), mp.mpf("-1e-5")
    early, late = (limit + rate * (slope + error) for error in (1e-3, -1e-3))
    assert momentum(rate, early) > 1 > momentum(rate, late)


def test_neutral_time_after_an_abrupt_decline():
    limit = proved(abrupt.result)
    assert momentum(-(10**6), limit - 0.01) > 1 > momentum(-(10**6), limit + 0.01)
