"""What a symbol's SymPy assumptions mean to the kernel. Any other assumption is refused."""

from functools import lru_cache

from sympy import Add, Dummy, Expr, Mul, Pow, Symbol

from ..errors import Refusal
from .sign_sets import Signs

_SIGNS = ("positive", "negative", "zero", "nonnegative", "nonpositive", "nonzero")
_WHOLE = ("integer", "even", "odd")
# These only narrow what is claimed. A value for the symbol must have them.
_NARROWING = ("rational", "irrational", "algebraic", "transcendental", "noninteger")
_OF_PRIMES = ("prime", "composite")
_KNOWN = ("real", *_SIGNS, *_WHOLE, *_NARROWING, *_OF_PRIMES)


def _declared(symbol: Symbol, names: tuple[str, ...]) -> dict[str, bool]:
    """All that follows from those of the symbol's assumptions that have these names."""
    own = {name: held for name, held in symbol.assumptions0.items() if name in names}
    return dict(Symbol("x", **own).assumptions0)


def require_admitted(symbol: Symbol) -> None:
    if type(symbol) not in (Symbol, Dummy):
        raise Refusal(f"the kernel does not reason about {type(symbol).__name__}: {symbol}")
    if not symbol.is_real:
        raise Refusal(f"{symbol} is not declared real; use Symbol(..., real=True)")
    if unknown := symbol.assumptions0.keys() - _declared(symbol, _KNOWN).keys():
        raise Refusal(f"the kernel does not know the assumption {min(unknown)!r} of {symbol}")


@lru_cache(4096)
def declared_signs(symbol: Symbol) -> Signs:
    """The signs that a symbol's SymPy assumptions leave."""
    excluded = {-1: symbol.is_negative, 0: symbol.is_zero, 1: symbol.is_positive}
    return frozenset(sign for sign, possible in excluded.items() if possible is not False)


@lru_cache(4096)
def is_continuum(symbol: Symbol) -> bool:
    """Whether no more is declared of it than a sign, so that it can be moved continuously."""
    return not symbol.is_zero and symbol.assumptions0 == _declared(symbol, ("real", *_SIGNS))


def require_continuum(symbol: Symbol) -> None:
    require_admitted(symbol)
    if not is_continuum(symbol):
        raise Refusal(f"{symbol} does not range over an interval of real numbers")


def is_whole(expr: Expr) -> bool:
    """Whether the term is a whole number by its form."""
    if isinstance(expr, Symbol):
        return bool(expr.is_integer)
    if isinstance(expr, Pow):
        return bool(expr.exp.is_Integer and expr.exp >= 0) and is_whole(expr.base)
    return all(map(is_whole, expr.args)) if isinstance(expr, Add | Mul) else bool(expr.is_Integer)


def require_of_its_kind(symbol: Symbol, value: Expr) -> None:
    """Refuse a value that lacks what is declared of the symbol beyond its sign."""
    if is_continuum(symbol):
        return
    declared = symbol.assumptions0
    by_sign = _declared(symbol, ("real", *_SIGNS))
    if declared == _declared(symbol, ("integer", *_SIGNS)) and symbol.is_integer:
        fits = is_whole(value)
    else:
        # SymPy is asked only of a plain number or of a symbol, where it computes nothing.
        beyond = (name for name in declared if name not in by_sign)
        fits = bool(value.is_Rational or value.is_Symbol) and all(
            getattr(value, f"is_{name}", None) is declared[name] for name in beyond
        )
    if not fits:
        raise Refusal(f"{value} is not shown to be the kind of number that {symbol} is")
