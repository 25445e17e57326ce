"""Named quantities, and the free and bound variables of a term."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from itertools import count
from threading import get_ident
from typing import Any, ClassVar, cast

from sympy import (
    Basic,
    Derivative,
    Dummy,
    Expr,
    Function,
    Integral,
    Lambda,
    Rational,
    S,
    Symbol,
    Tuple,
)
from sympy.printing.str import StrPrinter

from ..effort import apart
from ..errors import Refusal

CACHE_SIZE = 1 << 16
HIGHEST_DERIVATIVE = 100
_SERIALS = count()


def term(value: Expr | int) -> Expr:
    """A SymPy term. Text is refused, because parsing it would run eval."""
    if isinstance(value, Expr) and not isinstance(value, Lambda):
        return value
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Rational(int(value.numerator), int(value.denominator))
    if isinstance(value, float):
        raise Refusal(f"{value} is a float, which is not exact; use Rational")
    raise Refusal(f"{value!r} is not a SymPy term, an int or a Fraction")


def require_symbols(*values: object) -> None:
    for value in values:
        if not isinstance(value, Symbol):
            raise Refusal(f"{value!r} is not a SymPy symbol")


@lru_cache(CACHE_SIZE)
def shown(expr: Expr) -> str:
    """The term as text. To sort the terms of a sum, SymPy would run a quadrature."""
    return _printed(expr, "none" if _has_quadrature(expr) else None)


@lru_cache(CACHE_SIZE)
def _has_quadrature(expr: Basic) -> bool:
    is_one = isinstance(expr, Integral) and not expr.free_symbols
    return is_one or any(map(_has_quadrature, expr.args))


class _Printer(StrPrinter):  # type: ignore[misc]
    """Prints each part of a term only once."""

    def _print(self, expr: object, **options: Any) -> Any:
        if isinstance(expr, Expr) and expr.args and not options:
            return _printed(expr, self._settings["order"])
        return super()._print(expr, **options)


@lru_cache(CACHE_SIZE)
def _printed(expr: Expr, order: str | None) -> str:
    return str(StrPrinter._print(_Printer({"order": order}), expr))


class Named(Function):  # type: ignore[misc]
    """A real quantity with a name.

    It carries every symbol that it depends on as an argument, so substitution and
    differentiation reach them all. A caller gives only the first `visible` ones.
    """

    latex: ClassVar[str]
    visible: ClassVar[int]
    parameters: ClassVar[tuple[Symbol, ...]]
    serial: ClassVar[int]
    """Orders quantities of one name."""
    is_real = True
    is_number = False

    def __new__(cls, *args: Expr | int, **options: Any) -> Any:
        if len(args) == cls.visible:
            args = (*args, *cls.parameters[cls.visible :])
        if len(args) != len(cls.parameters):
            raise Refusal(f"{cls.__name__} takes {cls.visible} arguments")
        return Expr.__new__(cls, *map(term, args))

    def _eval_evalf(self, prec: int) -> None:
        """Keep SymPy from calling an mpmath function that happens to share the name."""

    def _sympystr(self, printer: StrPrinter) -> str:
        shown = [printer.doprint(arg) for arg in self.args[: self.visible]]
        hidden = list(self.bindings().items())[self.visible :]
        shown += [f"{name}={printer.doprint(arg)}" for name, arg in hidden if arg != name]
        return type(self).__name__ + (f"({', '.join(shown)})" if shown else "")

    def bindings(self) -> dict[Symbol, Expr]:
        return dict(zip(self.parameters, self.args, strict=True))


class Defined(Named):
    """An abbreviation of `body()`, which is computed on first use."""

    body: ClassVar[staticmethod[[], Expr]]


class Arbitrary(Named):
    """Any function of real numbers that has `smooth` continuous derivatives everywhere.

    Its `examples` are as the script gave them.
    """

    examples: ClassVar[tuple[Lambda, ...]]
    smooth: ClassVar[int] = 0

    def fdiff(self, argindex: int = 1) -> Expr:
        """What SymPy's `diff` calls."""
        if not self.smooth:
            return super().fdiff(argindex)
        return slope_of(type(self), argindex - 1)(*self.args)


class Partial(Arbitrary):
    """The derivative of the function `of`, taken in each argument as often as `orders` says."""

    of: ClassVar[type[Arbitrary]]
    orders: ClassVar[tuple[int, ...]]


class Witness(Named):
    """Some zero of `function` strictly between `low` and `high`, where there is one.

    Nothing is known of it until a rule shows that a zero exists, and it need not vary
    continuously with its parameters.
    """

    function: ClassVar[Lambda]
    low: ClassVar[Expr]
    high: ClassVar[Expr]


def _named(
    kind: type[Named],
    name: str,
    latex: str | None,
    arguments: tuple[Symbol, ...],
    hidden: Iterable[Symbol] = (),
    **attributes: object,
) -> Any:
    parameters = (*arguments, *hidden)
    if not (isinstance(name, str) and name) or not isinstance(latex, str | None):
        raise Refusal(f"a name must be text, not {name!r}")
    require_symbols(*parameters)
    if len(set(parameters)) != len(parameters):
        raise Refusal(f"{name} names a parameter twice")
    attributes |= {"latex": latex or name, "visible": len(arguments), "parameters": parameters}
    attributes["serial"] = next(_SERIALS)
    return type(kind)(name, (kind,), attributes)  # type: ignore[misc]


def define(
    name: str,
    arguments: tuple[Symbol, ...],
    body: Callable[[], Expr],
    *,
    given: tuple[Symbol, ...] = (),
    latex: str | None = None,
) -> Any:
    """Name `body()` as a function of `arguments` that also depends on the symbols `given`."""

    if isinstance(body, Basic) or not callable(body):
        raise Refusal(f"the body of {name} must be a function such as `lambda: x**2`")
    if not (isinstance(arguments, tuple | list) and isinstance(given, tuple | list)):
        raise Refusal(f"the arguments of {name} must be a tuple of symbols, such as (x,)")

    unfinished: set[int] = set()

    @cache
    def closed_body() -> Expr:
        if (caller := get_ident()) in unfinished:
            raise Refusal(f"{name} is defined in terms of itself")
        unfinished.add(caller)
        try:
            with apart():
                value = term(body())
            unknowns(value)  # This reads the definitions within, and so finds a circle.
        finally:
            unfinished.remove(caller)
        if stray := free(value) - {*arguments, *given}:
            raise Refusal(f"{name} depends on {sorted(map(str, stray))} without saying so")
        return value

    return _named(Defined, name, latex, arguments, given, body=staticmethod(closed_body))


def arbitrary(name: str, *examples: Lambda, latex: str | None = None, smooth: int = 0) -> Any:
    """Any function with `smooth` continuous derivatives, of as many arguments as the examples."""
    is_count = isinstance(smooth, numbers.Integral) and not isinstance(smooth, bool)
    if not (is_count and 0 <= smooth <= HIGHEST_DERIVATIVE):
        raise Refusal(f"smooth is a whole number from 0 to {HIGHEST_DERIVATIVE}, not {smooth!r}")
    arities = {len(e.variables) if isinstance(e, Lambda) else 0 for e in examples}
    if len(arities) != 1 or 0 in arities:
        raise Refusal(f"{name} needs examples of one arity to sample with, such as Lambda(x, 1)")
    require_symbols(*examples[0].variables)
    parameters = tuple(Symbol(x.name, real=True) for x in examples[0].variables)
    return _named(Arbitrary, name, latex, parameters, examples=examples, smooth=int(smooth))


def slope_of(kind: type[Arbitrary], index: int) -> Any:
    """The derivative in one argument. Continuous derivatives may be taken in any order."""
    require_differentiable(kind)
    of, orders = (kind.of, kind.orders) if issubclass(kind, Partial) else (kind, ())
    orders = orders or (0,) * kind.visible
    return _partial(cast(Any, of), tuple(n + (i == index) for i, n in enumerate(orders)))


def require_differentiable(kind: type[Arbitrary]) -> None:
    if not kind.smooth:
        of = kind.of if issubclass(kind, Partial) else kind
        raise Refusal(
            f"{kind(*kind.parameters)} is not known to be differentiable: "
            f"declare {of.__name__} with smooth={of.smooth + 1}"
        )


@cache
def _partial(of: Any, orders: tuple[int, ...]) -> Any:
    below = "".join(f"d{x}" * n for x, n in zip(of.parameters, orders, strict=True))
    name = f"d{of.__name__}/{below}" if orders[1:] else of.__name__ + "'" * orders[0]
    own = {"of": of, "orders": orders, "smooth": of.smooth - sum(orders), "examples": ()}
    return _named(Partial, name, None, of.parameters, (), **own)


def function_of(variables: tuple[Symbol, ...], expr: Expr) -> Lambda:
    """A Lambda that keeps its variables, even if it is the identity."""
    return Expr.__new__(Lambda, Tuple(*variables), expr)


def zero_of(
    name: str, expr: Expr, variable: Symbol, low: Expr, high: Expr, *, latex: str | None = None
) -> Expr:
    """Name a zero of `expr` in `variable`, between `low` and `high`."""
    require_symbols(variable)
    expr, low, high = term(expr), term(low), term(high)
    hidden = sorted((free(expr) - {variable}) | free(low) | free(high), key=str)
    function = function_of((variable,), expr)
    return _named(Witness, name, latex, (), hidden, function=function, low=low, high=high)()


@lru_cache(CACHE_SIZE)
def free(expr: Basic) -> frozenset[Symbol]:
    if isinstance(expr, Symbol):
        return frozenset({expr})
    if isinstance(expr, Integral):
        integrand, variable, low, high = integral_parts(expr)
        return (free(integrand) - {variable}) | free(low) | free(high)
    return frozenset().union(*map(free, expr.args))


def integral_parts(integral: Integral) -> tuple[Expr, Symbol, Expr, Expr]:
    """The integrand, variable and limits of the outermost integral."""
    *inner, outer = integral.limits
    if len(outer) != 3 or not isinstance(outer[0], Symbol):
        raise Refusal(f"{integral} is not a definite integral")
    return (Integral(integral.function, *inner) if inner else integral.function), *outer


def is_infinite(value: Expr) -> bool:
    return value is S.Infinity or value is S.NegativeInfinity


def derivative_parts(derivative: Derivative) -> tuple[Expr, Symbol]:
    """The differentiated term and the variable of the outermost derivative."""
    if not all(isinstance(x, Symbol) and n.is_Integer for x, n in derivative.variable_count):
        raise Refusal(f"{derivative} is not a derivative of fixed order in a symbol")
    *inner, outer = derivative.variables
    return (Derivative(derivative.expr, *inner) if inner else derivative.expr), outer


@cache
def _spare(name: str, number: int) -> Dummy:
    return Dummy(name + "'" * number, real=True)


def fresh(like: Symbol, taken: Iterable[Symbol]) -> Symbol:
    """A real variable that is not `taken`: `like` itself if that will do."""
    taken = set(taken)
    if like not in taken and like.assumptions0 == _spare("x", 0).assumptions0:
        return like
    spares = (_spare(like.name.rstrip("'"), number) for number in count(1))
    return next(spare for spare in spares if spare not in taken)


@lru_cache(CACHE_SIZE)
def unknowns(expr: Basic) -> frozenset[type[Named]]:
    """The arbitrary functions and witnesses that a term rests on, through its definitions."""
    found = frozenset().union(*map(unknowns, expr.args))
    if isinstance(expr, Defined):
        return found | unknowns(expr.body())
    if isinstance(expr, Partial):
        return found | {expr.of}
    return found | {type(expr)} if isinstance(expr, Named) else found
