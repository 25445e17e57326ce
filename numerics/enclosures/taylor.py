"""Polynomials and series with ball coefficients."""

from operator import mul

from flint import arb, arb_poly, arb_series

from .balls import coefficients, within


def generating_series(moments: list[arb], offset: arb, scale: arb, length: int) -> arb_series:
    """The integral of exp(τ·(offset + scale·x)) as a series in τ, from the moments in x."""
    factors = coefficients(arb_series([0, scale], prec=len(moments)).exp(), len(moments))
    centred = arb_series(list(map(mul, moments, factors)), prec=length)
    return centred * arb_series([0, offset], prec=length).exp()


def shortened(polynomial: arb_poly, terms: int) -> arb_poly:
    dropped = polynomial.coeffs()[terms:]
    return polynomial.truncate(terms) + within(sum(map(abs, dropped), arb(0)))


def keeps_its_sign(polynomial: arb_poly) -> bool:
    constant, *rest = polynomial.coeffs() or [arb(0)]
    return bool(abs(constant) > sum(map(abs, rest), arb(0)))
