"""One name means one thing: a symbol, a function, a definition or a constant."""

from collections.abc import Iterable
from functools import lru_cache

from sympy import Basic, Function, Integral, NumberSymbol, Symbol

from ..errors import Refusal
from ..terms.named import CACHE_SIZE, Arbitrary, Defined, Named, Partial, Witness, integral_parts
from .forms import ForAll, Statement, bound_variables

Names = dict[str, object]


def joined(parts: Iterable[Names]) -> Names:
    names: Names = {}
    for part in parts:
        for name, thing in part.items():
            if not _is_same(known := names.setdefault(name, thing), thing):
                raise Refusal(
                    f"the name {name} means two things, {_described(known)} and "
                    f"{_described(thing)}: rename one of them"
                )
    return names


def names_of(part: Statement | ForAll) -> Names:
    return _outside(bound_variables(part), *part.terms)


@lru_cache(CACHE_SIZE)
def names_in(expr: Basic) -> Names:
    """A bound variable has its name only within its scope."""
    if isinstance(expr, Symbol | NumberSymbol):
        return {getattr(expr, "name", str(expr)): expr}
    if isinstance(expr, Integral):
        integrand, variable, low, high = integral_parts(expr)
        return joined([_outside([variable], integrand), names_in(low), names_in(high)])
    parts = list(map(names_in, expr.args))
    if isinstance(expr, Function):
        parts.append({type(expr).__name__: type(expr)})
    if isinstance(expr, Partial):
        parts.append({expr.of.__name__: expr.of})
    elif isinstance(expr, Defined):
        parts.append(_outside(expr.parameters, expr.body()))
    elif isinstance(expr, Witness):
        scope = *expr.parameters, *expr.function.variables
        parts.append(_outside(scope, expr.function.expr, expr.low, expr.high))
    return joined(parts)


def _outside(bound: Iterable[Symbol], *scope: Basic) -> Names:
    own = joined(map(names_in, sorted(bound, key=str)))
    inside = joined([own, *map(names_in, scope)])
    return {name: thing for name, thing in inside.items() if name not in own}


def _is_same(first: object, second: object) -> bool:
    """The same definition may be made twice, as by a function that is called twice."""
    if isinstance(first, type) and isinstance(second, type) and first is not second:
        if issubclass(first, Defined) and issubclass(second, Defined):
            return (first.parameters, first.body()) == (second.parameters, second.body())
        return False
    return first == second


def _described(thing: object) -> str:
    if isinstance(thing, Symbol):
        kinds = ("positive", "negative", "nonnegative", "nonpositive", "nonzero", "real")
        sign = next((kind for kind in kinds if thing.assumptions0.get(kind)), "complex")
        return f"a {sign} {'whole number' if thing.is_integer else type(thing).__name__.lower()}"
    if isinstance(thing, type) and issubclass(thing, Named):
        if issubclass(thing, Defined):
            return f"the definition {thing.body()}"
        return "an arbitrary function" if issubclass(thing, Arbitrary) else "a zero"
    return "one of SymPy's own"
