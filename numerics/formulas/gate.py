"""The one gate for a user's SymPy expression: what is listed here passes, and nothing else.

Every symbol is real, and every function has its usual real meaning. A float means the decimal that
it prints as. The gate never lets SymPy evaluate anything, so nothing rests on what SymPy infers.
"""

from collections.abc import Iterator
from typing import Any

import sympy as sp
from sympy.core import numbers
from sympy.functions.elementary.piecewise import ExprCondPair
from sympy.logic import boolalg

from ..errors import InputError
from ..inputs import exact

MAX_NODES = 100_000
MAX_DEPTH = 60
MAX_POWER = 10**9

FUNCTIONS = (
    *(sp.exp, sp.log, sp.erf, sp.erfc),
    *(sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc, sp.asin, sp.acos, sp.atan),
    *(sp.sinh, sp.cosh, sp.tanh, sp.coth, sp.sech, sp.csch, sp.asinh, sp.acosh, sp.atanh),
)
"""Each has one argument, and is analytic inside its domain."""
SWITCHES = (sp.Piecewise, sp.Min, sp.Max, sp.Abs, sp.sign, sp.Heaviside)
COMPARISONS = (sp.Lt, sp.Le, sp.Gt, sp.Ge, sp.Eq, sp.Ne)
CONNECTIVES = (sp.And, sp.Or, sp.Not, sp.Xor, sp.Implies, sp.Equivalent, sp.ITE)

_RATIONALS = (sp.Rational, sp.Integer, numbers.Zero, numbers.One, numbers.NegativeOne, numbers.Half)
_SYMBOLS = (sp.Symbol, sp.Dummy)
_CONSTANTS = (numbers.Pi, numbers.Exp1)
_OPERATIONS = (sp.Add, sp.Mul, sp.Pow, *FUNCTIONS, *SWITCHES)
_TRUTH_VALUES = (boolalg.BooleanTrue, boolalg.BooleanFalse)
_OF_ANY_POSITIVE = sp.Dummy(positive=True).assumptions0


def admit(value: object, what: str, *variables: object) -> sp.Expr:
    """`value` with exact numbers in place of its floats, or an InputError that names the cause.

    `what` is its name in that error. `variables` are symbols that will run over positive numbers.

    >>> a = sp.Symbol("a")
    >>> admit(sp.exp(-0.02 * a), "l", a)
    exp(-a/50)
    """
    if not isinstance(value, sp.Basic):
        # Text is refused, because SymPy would run it as code.
        if isinstance(value, str) or not hasattr(value, "__float__"):
            raise InputError(f"{what} must be a SymPy expression, not {type(value).__name__}")
        value = sp.Rational(exact(value, what))
    symbols = {node for node in _nodes(value, what) if type(node) in _SYMBOLS}
    admitted = _term(value, what)
    for variable in variables:
        _require_variable(variable, what)
        symbols.add(variable)
    _require_symbols(symbols, what)
    return admitted


def admit_function(function: sp.Lambda, what: str, *calculus: type) -> sp.Lambda:
    """Likewise a function for a proved result, which may also have nodes of the kinds `calculus`.

    Those are the kernel's, and its own gate gives them their meaning.
    """
    symbols = {node for node in _nodes(function, what) if type(node) in _SYMBOLS}
    body = _term(function.expr, what, calculus)
    _require_symbols(symbols, what)
    return function if body is function.expr else sp.Lambda(function.signature, body)


def rounding_bits(value: object) -> int | None:
    """The bits of the coarsest float in what `admit` has passed; None if it has no float."""
    floats = value.atoms(sp.Float) if isinstance(value, sp.Basic) else ()
    return min((number._prec for number in floats), default=None)


def _nodes(root: sp.Basic, what: str) -> Iterator[Any]:
    """Without recursion, and counting a shared part each time, as later work will."""
    waiting = [(root, 1)]
    for _ in range(MAX_NODES):
        node, depth = waiting.pop()
        if depth > MAX_DEPTH:
            raise InputError(f"{what} may be nested {MAX_DEPTH} deep at most")
        yield node
        waiting += [(part, depth + 1) for part in getattr(node, "args", ())]
        if not waiting:
            return
    raise InputError(f"{what} may have {MAX_NODES:,} parts at most")


def _term(node: Any, what: str, calculus: tuple[type, ...] = ()) -> sp.Expr:
    kind = type(node)
    if kind in _SYMBOLS or kind in _CONSTANTS:
        return node
    if kind in _RATIONALS or kind is sp.Float:
        return sp.Rational(exact(node, f"a number in {what}"))
    if issubclass(kind, calculus):
        return node.func(*(_argument(part, what, calculus) for part in node.args))
    if kind not in _OPERATIONS or (kind in FUNCTIONS and len(node.args) != 1):
        known = ", ".join(function.__name__ for function in (*FUNCTIONS, *SWITCHES))
        raise InputError(f"{what} cannot have {_name(node)}: use numbers, pi, powers, {known}")
    if kind is sp.Piecewise:
        pairs = [ExprCondPair(_term(x, what), _condition(when, what)) for x, when in node.args]
        return _with_parts(node, pairs)
    parts = [_term(part, what, calculus) for part in node.args]
    if kind is sp.Pow and parts[1].is_Rational and abs(parts[1]) > MAX_POWER:
        raise InputError(f"{what} may have powers up to {MAX_POWER:,}")
    return _with_parts(node, parts)


def _argument(node: Any, what: str, calculus: tuple[type, ...]) -> Any:
    """A term, or a variable with its range or its order."""
    if type(node) is not sp.Tuple:
        return _term(node, what, calculus)
    return sp.Tuple(*(x if x in (sp.oo, -sp.oo) else _term(x, what, calculus) for x in node))


def _condition(node: Any, what: str) -> Any:
    kind = type(node)
    if kind in _TRUTH_VALUES:
        return node
    if kind in COMPARISONS:
        return _with_parts(node, [_term(side, what) for side in node.args])
    if kind in CONNECTIVES:
        return _with_parts(node, [_condition(part, what) for part in node.args])
    raise InputError(
        f"a condition in {what} cannot have {_name(node)}: "
        "use comparisons such as < and >=, joined by &, | and ~"
    )


def _with_parts(node: Any, parts: list[Any]) -> Any:
    return node if tuple(parts) == node.args else type(node)(*parts, evaluate=False)


def _name(node: Any) -> str:
    if isinstance(node, sp.AppliedPredicate):
        return str(node.function)
    if type(node) in FUNCTIONS:
        return f"{type(node).__name__} with {len(node.args)} arguments"
    is_constant = isinstance(node, sp.Atom) and not isinstance(node, sp.Symbol)
    return str(node) if is_constant else type(node).__name__


def _require_variable(variable: Any, what: str) -> None:
    """SymPy has already simplified with what was declared, so that must be true of the range."""
    if type(variable) not in _SYMBOLS:
        kind = type(variable).__name__
        raise InputError(f"the variable of {what} must be a SymPy symbol, not {kind}")
    for fact, holds in sorted(variable._assumptions_orig.items()):
        if holds is not None and _OF_ANY_POSITIVE.get(fact) != holds:
            raise InputError(
                f"{variable} runs over positive real numbers, "
                f"so it cannot be declared {fact}={holds}"
            )


def _require_symbols(symbols: set[Any], what: str) -> None:
    names = sorted(map(str, symbols))
    for symbol in sorted(symbols, key=str):
        if names.count(str(symbol)) > 1:
            raise InputError(f"{what} has two different symbols with the name {symbol}")
        if symbol.is_real is False or not symbol.is_commutative:
            raise InputError(f"{symbol} must be real")
