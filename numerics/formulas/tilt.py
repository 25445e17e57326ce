"""What the engines need beside the derived results, worked out from those results."""

import sympy as sp

from pseudostable.derivations.momentum.formulas import formulas as derived

from .printing import without_assumptions

_FAMILIES = "NDZ"


def formulas() -> dict[str, sp.Expr]:
    plain = {name: without_assumptions(expr) for name, expr in derived().items()}
    plain |= _exponent_parts(plain["exponent"])
    plain["conditioning"] = _conditioning(plain["neutral_time_sensitivity"])
    return plain | _derivative_signs(plain["M"] * plain["gap"])


def _conditioning(sensitivity: sp.Expr) -> sp.Expr:
    """k times the sensitivity, in a form that can be evaluated at k = 0."""
    k = sp.Symbol("k")
    scaled = sp.factor(k * sensitivity)
    if scaled.has(k):
        raise ValueError(f"{sensitivity} does not grow like 1/k")
    return scaled


def _exponent_parts(exponent: sp.Expr) -> dict[str, sp.Expr]:
    """log g = linear·a + quadratic·a², where time only tilts: d(linear)/dt = -tilt_rate."""
    a, t = sp.symbols("a t")
    quadratic, linear, constant = sp.Poly(exponent, a).all_coeffs()
    tilt_rate = sp.factor(-linear.diff(t))
    if constant != 0 or quadratic.has(t) or tilt_rate.has(t):
        raise ValueError(f"the engines cannot integrate exp({exponent})")
    return {"linear": sp.factor(linear), "quadratic": sp.factor(quadratic), "tilt_rate": tilt_rate}


def _derivative_signs(slope: sp.Expr) -> dict[str, sp.Expr]:
    """Polynomials in the moments with the signs of M's first three derivatives in the tilt.

    Each is homogeneous in each family of moments, so a family may be scaled on its own.
    """
    families = [sp.symbols(f"{family}0:4") for family in _FAMILIES]
    signs = {}
    for order in (1, 2, 3):
        numerator, denominator = sp.fraction(sp.cancel(slope))
        positive = dict.fromkeys(sp.symbols("e0 mu N0 D0"), 1)
        if len(sp.Add.make_args(denominator)) > 1 or not denominator.subs(positive).is_positive:
            raise ValueError(f"the sign of {denominator} is not known")
        for family in families:
            if not sp.Poly(numerator, *family).is_homogeneous:
                raise ValueError(f"{numerator} is not homogeneous in {family}")
        polynomial = sp.expand(numerator.subs(dict.fromkeys(sp.symbols("e0 mu"), 1)))
        signs[f"derivative_sign{order}"] = sp.collect(polynomial, families[1], sp.factor)
        slope = -sum(slope.diff(f[n]) * f[n + 1] for f in families for n in range(3))
    return signs
