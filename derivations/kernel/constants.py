"""A check on SymPy's automatic evaluation, where it rests on floating point.

SymPy takes the sign of a constant from a few uncertified digits, and simplifies with it: it
turns |log(1 + π/10**30) - 1/10**40| into the negative of the right answer.
"""

from functools import lru_cache

from sympy import Add, Expr, Function, Integral

from derivations.kernel.balls import constant_signs
from derivations.kernel.errors import Refusal
from derivations.kernel.terms import CACHE_SIZE, Named, free


@lru_cache(CACHE_SIZE)
def require_rightly_judged(expr: Expr) -> None:
    """Refuse a term with a constant part whose sign SymPy claims and Arb does not confirm."""
    if not expr.has(Function, Integral):
        return
    if not hasattr(expr, "variables"):
        for part in expr.args:
            require_rightly_judged(part)
    constant = Add(*(part for part in Add.make_args(expr) if _is_constant(part)))
    if constant.has(Function, Integral):
        claims = {-1: constant.is_negative, 0: constant.is_zero, 1: constant.is_positive}
        excluded = {sign for sign, possible in claims.items() if possible is False}
        # A function without a real value here has no sign; the side conditions refuse it.
        if 0 < len(excluded) < len(claims) and excluded & constant_signs(constant):
            raise Refusal(f"SymPy may misjudge the sign of {constant}")


def _is_constant(expr: Expr) -> bool:
    return not free(expr) and not expr.has(Named)
