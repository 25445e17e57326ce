"""Ball arithmetic on numbers, on power series and on complex regions."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from fractions import Fraction
from typing import Any

from flint import acb, arb, arb_series, ctx, fmpq

from pseudostable.derivations.precision import working_precision

from ..errors import PrecisionError

_NO_CAP = 1 << 24


def precision(bits: int) -> AbstractContextManager[None]:
    """Work at `bits`; a power series keeps the length that it was made with."""
    return working_precision(bits, _NO_CAP)


def ball(number: Fraction | arb) -> arb:
    if isinstance(number, arb):
        return number
    return arb(fmpq(number.numerator, number.denominator))


def fraction(exact: arb) -> Fraction:
    """The number that a ball of radius 0 is."""
    mantissa, exponent = exact.man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def within(size: arb) -> arb:
    """Every number from -size to size."""
    return arb(0, size.abs_upper())


def sign(value: arb) -> int:
    """1 or -1 where that is certain, otherwise 0."""
    return 1 if value > 0 else -1 if value < 0 else 0


def log2_size(value: arb) -> int:
    """A whole number n, nearly the least, with |value| < 2**n."""
    mantissa, exponent = value.abs_upper().man_exp()
    return int(exponent) + int(mantissa).bit_length()


def coefficients(series: arb_series | arb, count: int) -> list[arb]:
    """The first `count` coefficients, with the trailing zeros that Arb drops."""
    if isinstance(series, arb_series) and series.prec < count:
        # Padding this one with zeros would give wrong digits.
        raise PrecisionError("a power series was cut short: another thread set flint.ctx.cap")
    found = [series] if isinstance(series, arb) else series.coeffs()
    return found[:count] + [arb(0)] * (count - len(found))


class Balls:
    """The arithmetic that formulas and survival trees are evaluated in: real balls or series."""

    def number(self, value: Fraction) -> Any:
        return ball(value)

    def pi(self) -> Any:
        return arb.pi()

    def exp(self, x: Any) -> Any:
        return x.exp()

    def expm1(self, x: Any) -> Any:
        if not isinstance(x, arb_series):
            return x.expm1()
        terms = coefficients(x.exp(), x.prec)
        terms[0] = coefficients(x, 1)[0].expm1()
        return arb_series(terms, prec=x.prec)

    def log(self, x: Any) -> Any:
        return x.log()

    def sqrt(self, x: Any) -> Any:
        return x.sqrt()

    def sin(self, x: Any) -> Any:
        return x.sin()

    def cos(self, x: Any) -> Any:
        return x.cos()

    def atan(self, x: Any) -> Any:
        return x.atan()

    def erf(self, x: Any) -> Any:
        return x.erf()

    def erfc(self, x: Any) -> Any:
        return x.erfc()

    def kummer(self, upper: Any, lower: Any, z: Any) -> Any:
        """The series with a bound on its tail: Arb's own choice is slow and wide for intervals."""
        terms = ctx.prec + 6 * int(float(z.abs_upper()))
        return acb(z).hypgeom([upper], [lower], n=terms).real

    def integral(self, integrand: Callable[[Any, Any], Any], values: Any) -> Any:
        """Over s from 0 to 1. The integrand is entire, so no branch cut has to be watched for."""
        inside = _ComplexValues(values)

        def at(s: acb, _analytic: bool) -> acb:
            inside.s = s
            return acb(integrand(REGIONS, inside))

        return acb.integral(at, 0, 1).real if at(acb(0.5), False).is_finite() else arb.nan()

    def whole_power(self, x: Any, n: int) -> Any:
        """By multiplication, as Arb's own power is undefined on a ball around zero."""
        if n < 0:
            return self.whole_power(self.reciprocal(x), -n)
        if n < 2:
            return x if n else self.number(Fraction(1))
        root = self.whole_power(x, n // 2)
        return root * root * x if n % 2 else root * root

    def reciprocal(self, x: Any) -> Any:
        if isinstance(x, arb_series) and not sign(coefficients(x, 1)[0]):
            return arb_series([arb.nan()] * x.prec, prec=x.prec)
        return 1 / x

    def power(self, x: Any, p: Any) -> Any:
        # A panel that ends at a root, as that of sqrt(1 - a/omega), is a ball a little past it.
        if isinstance(x, arb) and isinstance(p, arb) and x.contains(0) and p > 0:
            return arb(0).union(x.abs_upper() ** p)
        return (self.log(x) * p).exp()


class Regions(Balls):
    """Complex balls. A result is finite only where the function is analytic on the whole ball."""

    def number(self, value: Fraction) -> Any:
        return acb(ball(value))

    def pi(self) -> Any:
        return acb.pi()

    def log(self, x: Any) -> Any:
        return x.log(analytic=True)

    def sqrt(self, x: Any) -> Any:
        return x.sqrt(analytic=True)

    def atan(self, x: Any) -> Any:
        clear_of_the_cuts = sign(x.real) or abs(x.imag) < 1
        return x.atan() if clear_of_the_cuts else acb(arb.nan())


class _ComplexValues:
    s: acb

    def __init__(self, real: Any) -> None:
        self._real = real

    def __getattr__(self, symbol: str) -> acb:
        value = self.__dict__[symbol] = acb(getattr(self._real, symbol))
        return value


BALLS = Balls()
REGIONS = Regions()
