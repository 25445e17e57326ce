"""Polynomials and series with ball coefficients."""

from operator import mul

from flint import arb, arb_poly, arb_series

from .balls import coefficients, sign, within

_ANY_X = arb(0, 1)


def generating_series(moments: list[arb], offset: arb, scale: arb, length: int) -> arb_series:
    """The integral of exp(τ·(offset + scale·x)) as a series in τ, from the moments in x."""
    factors = coefficients(arb_series([0, scale], prec=len(moments)).exp(), len(moments))
    centred = arb_series(list(map(mul, moments, factors)), prec=length)
    return centred * arb_series([0, offset], prec=length).exp()


def shortened(polynomial: arb_poly, terms: int) -> arb_poly:
    """One of that many terms that holds the same values on [-1, 1]."""
    return polynomial.truncate(terms) + within(polynomial.right_shift(terms)(_ANY_X))


def keeps_its_sign(polynomial: arb_poly) -> bool:
    return bool(sign(polynomial(_ANY_X)))
