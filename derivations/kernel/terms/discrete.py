"""Terms with symbols that do not range over an interval, such as whole numbers.

SymPy's reasoning about them is not trusted. For positive integers it holds 1/(m + n) - 1/4 to be
positive, and for an even e it holds that e/3 is never 0 and that e/6 is whole. So it evaluates no
function of them, and the normal form and the sign prover give them their meaning.
"""

from functools import lru_cache

from sympy import (
    Abs,
    Add,
    Basic,
    Dummy,
    Expr,
    Function,
    Integral,
    Mul,
    Pow,
    Symbol,
    expand_mul,
    factorial,
)

from .named import CACHE_SIZE, Named, free
from .symbols import declared_signs, is_continuum, is_whole


@lru_cache(CACHE_SIZE)
def is_discrete(expr: Basic) -> bool:
    return not all(map(is_continuum, free(expr)))


def call(function: type, argument: Expr) -> Expr:
    """A function at an argument. SymPy evaluates it only if the argument has no such symbol."""
    return function(argument, evaluate=not is_discrete(argument))


def may_lose_sign(base: Expr, exponent: Expr) -> bool:
    """Whether SymPy could make the base negative, here or in any product that has the power.

    By what it takes the exponent to be, it drops the bars of |u|**v and joins (u**2)**v.
    """
    return isinstance(base, Abs | Pow) and is_discrete(exponent)


def may_be_opened(base: Expr, exponent: Expr) -> bool:
    """Whether SymPy, taking the base apart, would reach a function or power of such a symbol."""
    if exponent.is_Integer or not (isinstance(base, Mul | Pow) and is_discrete(base)):
        return False
    return any(map(is_discrete, (*base.atoms(Function), *(u.exp for u in base.atoms(Pow)))))


@lru_cache(CACHE_SIZE)
def widened(expr: Expr) -> Expr:
    """A term without such symbols that takes every value of this one.

    An integral becomes unknown too: SymPy holds that of u from -1 to 1 to be nonzero if u is.
    """
    if not (is_discrete(expr) or (expr.has(Integral) and (free(expr) or expr.has(Named)))):
        return expr
    if isinstance(expr, Symbol):
        return _of_symbol(expr)
    if hasattr(expr, "variables"):
        return Dummy(real=True)
    args = list(map(widened, expr.args))
    if all(map(is_whole, expr.args)):
        if isinstance(expr, factorial):
            return 1 + Dummy(nonnegative=True)
        if isinstance(expr, Pow) and args[0].is_positive and args[1].is_nonnegative:
            return (args[0] if args[1].is_positive else 1) + Dummy(nonnegative=True)
        if isinstance(expr, Mul):
            return expand_mul(Mul(*args))
    return expr.func(*args, evaluate=isinstance(expr, Add | Mul | Pow))


def _of_symbol(x: Symbol) -> Expr:
    signs = declared_signs(x)
    if x.is_integer and signs in ({1}, {-1}):
        least = 2 if x.is_even or x.is_prime or x.is_composite else 1
        return min(signs) * (least + Dummy(nonnegative=True))
    names = {-1: "negative", 0: "zero", 1: "positive"}
    return Dummy(real=True, **{name: False for sign, name in names.items() if sign not in signs})
