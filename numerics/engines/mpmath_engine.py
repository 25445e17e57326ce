"""The mpmath engine: Gauss quadrature of g·l, and the formulas on mpmath's intervals.

It shares no series with the Arb engine, which makes each a check on the other. Arb supplies only
the rule, and the bound that says when a panel is fine enough for it. The sums themselves are in
floating point with guard bits, so the result is not called certified.
"""

from fractions import Fraction
from typing import Any

from flint import arb
from mpmath import libmp
from mpmath.ctx_iv import MPIntervalContext
from mpmath.ctx_mp import MPContext

from ..enclosures.balls import within
from ..enclosures.gauss import gauss_legendre
from ..survival.panels import Panel
from ..survival.pieces import evaluate
from ..survival.schedule import Survival
from .engine import Engine


class Mpmath:
    """The arithmetic of a private mpmath context, so that the caller's precision is untouched."""

    def __init__(self, context: Any, bits: int) -> None:
        self.context = context
        context.prec = bits

    def number(self, value: Fraction) -> Any:
        return self.context.mpf(value.numerator) / value.denominator

    def pi(self) -> Any:
        return +self.context.pi

    def whole_power(self, x: Any, n: int) -> Any:
        return x**n

    def power(self, x: Any, p: Any) -> Any:
        return x**p

    def __getattr__(self, name: str) -> Any:
        return getattr(self.context, name)


class MpmathEngine(Engine):
    def __init__(self, mu: Fraction, survival: Survival, bits: int) -> None:
        super().__init__(mu, survival, bits)
        self.arithmetic = Mpmath(MPIntervalContext(), self.working_bits)
        self._floats = Mpmath(MPContext(), bits + 32)
        # l may cancel, as 1 - a/omega does; its values are kept, so twice the bits cost little.
        self._wide_floats = Mpmath(MPContext(), 2 * self.working_bits)
        self._order = 2 * (bits // 10 + 6)

    def integrate(
        self, panel: Panel, level: arb, slope: arb, bend: arb, count: int
    ) -> list[arb] | None:
        errors = self._errors(panel, abs(slope), abs(bend), count)
        if errors is None:
            return None
        mp = self._floats.context
        nodes, weights = self._rule(panel, count)
        linear, quadratic = self._float(slope), self._float(bend)
        values = [mp.exp((linear + quadratic * x) * x) for x in nodes]
        sums = [_exactly(mp.fdot(values, column)._mpf_) for column in weights]
        rounding = sums[0] * within(arb((1, -self.bits)) + (slope.rad() + bend.rad()).expm1())
        scale = level.exp()
        return [(x + rounding + error) * scale for x, error in zip(sums, errors, strict=True)]

    def _errors(self, panel: Panel, slope: arb, bend: arb, count: int) -> list[arb] | None:
        """The rule's error for each moment, or None if it is too large.

        An n-point rule errs by at most (64/15)·size/(rho**(2n-2)·(rho²-1)) where the integrand is
        analytic and below `size` in the Bernstein ellipse rho, which lies in a disc of the panel.
        """
        allowed = panel.central_value * arb((1, -self.bits))
        for radius, size in panel.discs:
            rho = arb(2 * radius - 1)
            error = 5 * size * ((slope + bend * radius) * radius).exp()
            error /= rho ** (2 * self._order - 2) * (rho * rho - 1)
            if error * radius ** (count - 1) < allowed * (-slope - bend).exp():
                return [within(error * panel.half_width * radius**j) for j in range(count)]
        return None

    def _rule(self, panel: Panel, count: int) -> tuple[list[Any], list[list[Any]]]:
        """The nodes x, and for each j the weights times x**j·l(a)."""
        if count not in panel.memo:
            wide, mp = self._wide_floats, self._floats.context
            rule = gauss_legendre(self._order, self.working_bits)
            nodes = [self._float(x) for x, _ in rule]
            centre = wide.number((panel.start + panel.end) / 2)
            half_width = wide.number((panel.end - panel.start) / 2)
            ages = [centre + half_width * wide.context.mpf(x) for x in nodes]
            columns = [
                [
                    self._float(weight) * mp.mpf(half_width * evaluate(panel.formula, wide, age))
                    for (_, weight), age in zip(rule, ages, strict=True)
                ]
            ]
            while len(columns) < count:
                columns.append([w * x for w, x in zip(columns[-1], nodes, strict=True)])
            panel.memo[count] = nodes, columns
        found: tuple[list[Any], list[list[Any]]] = panel.memo[count]
        return found

    def _float(self, value: arb) -> Any:
        return self._floats.context.mpf(_raw(value.mid()))

    def from_ball(self, value: arb) -> Any:
        ends = (_raw(value.lower()), _raw(value.upper()))
        return self.arithmetic.context.make_mpf(ends)

    def to_ball(self, value: Any) -> arb:
        if any(end in (libmp.finf, libmp.fninf, libmp.fnan) for end in value._mpi_):
            return arb.nan()
        low, high = map(_exactly, value._mpi_)
        return low.union(high)


def _raw(exact: arb) -> Any:
    if not exact.is_finite():
        return libmp.fnan
    mantissa, exponent = exact.man_exp()
    return libmp.from_man_exp(int(mantissa), int(exponent))


def _exactly(raw: tuple[int, int, int, int]) -> arb:
    negative, mantissa, exponent, _ = raw
    return arb((-int(mantissa) if negative else int(mantissa), int(exponent)))
