"""From SymPy's relation to the kernel's: exact numbers, and real symbols."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import sympy as sp
from sympy import Derivative, Dummy, Expr, Float, Integral, Limit, Mul, Pow, Rational, Symbol

from ..kernel.errors import Refusal
from ..kernel.statements.forms import Relation
from ..kernel.terms.named import integral_parts
from ..kernel.terms.symbols import is_whole, require_continuum
from .trees import changed, verbatim

_BY_THE_INVERSE = {sp.acot: sp.atan, sp.asec: sp.acos, sp.acsc: sp.asin, sp.acoth: sp.atanh}


@dataclass(frozen=True)
class Reading:
    relation: Relation
    """The statement, with a real symbol in the place of each free one."""
    originals: Mapping[Symbol, Symbol]
    """The user's symbol for each free symbol of the relation."""
    source: Relation | None = None
    """What was written, if the relation was got from it and agrees with it for real values."""

    sequences: tuple[Symbol, ...] = ()
    """The user's variables of limits that range over less than the real ones in their place."""

    @property
    def complex_symbols(self) -> frozenset[Symbol]:
        return frozenset(x for x, original in self.originals.items() if not original.is_real)

    @property
    def hypotheses(self) -> tuple[Relation, ...]:
        """What a symbol's being a whole number adds to its sign."""
        whole = [(x, n) for x, n in self.originals.items() if n.is_integer]
        return (
            *(Relation(x, ">=", 1) for x, n in whole if n.is_positive),
            *(Relation(x, "<=", -1) for x, n in whole if n.is_negative),
        )


def exact_readings(relation: Relation) -> dict[str, Relation]:
    """A Float may mean the decimal that it prints as, or the binary number that it is."""
    decimal = relation.map(lambda side: _exact(side, _as_printed))
    binary = relation.map(lambda side: _exact(side, Rational))
    return {"as decimals": decimal} | ({"as binary numbers": binary} if binary != decimal else {})


def _as_printed(number: Float) -> Rational:
    is_double = number._prec == 53 and Float(float(number)) == number
    return Rational(Fraction(Decimal(repr(float(number)) if is_double else str(number))))


def _exact(expr: Expr, value: Callable[[Float], Rational]) -> Expr:
    if isinstance(expr, Float):
        return value(expr)
    if expr is sp.GoldenRatio:
        return (1 + sp.sqrt(5)) / 2
    expr = changed(expr, lambda part: _exact(part, value))
    if isinstance(expr, sp.log) and len(expr.args) == 2:
        top, bottom = (verbatim(sp.log, [arg]) for arg in expr.args)
        return verbatim(Mul, [top, verbatim(Pow, [bottom, sp.S.NegativeOne])])
    return expr


def read(relation: Relation) -> Reading:
    symbols = sorted(frozenset().union(*map(_free_symbols, relation.terms)), key=str)
    names = {x: _real(x) for x in symbols}
    originals = {name: x for x, name in names.items()}
    limits = (limit for side in relation.terms for limit in side.atoms(Limit))
    sequences = tuple(x for limit in limits if (x := limit.args[1]).is_real and _real(x) != x)
    return Reading(relation.map(lambda side: replaced(side, names)), originals, None, sequences)


def read_whole(relation: Relation) -> Reading | None:
    """The same claim in whole numbers that have no parity declared. None if it has no such symbol.

    A value that fails here is not a value of the user's symbols.
    """
    symbols = sorted(frozenset().union(*map(_free_symbols, relation.terms)), key=str)
    if not any(x.is_integer for x in symbols):
        return None
    values, originals = {}, {}
    for x in symbols:
        values[x] = name = _real(x)
        if x.is_integer:
            way = -1 if x.is_nonpositive else 1
            least = int(bool(x.is_positive or x.is_negative))
            signed = {"nonnegative": True} if x.is_nonnegative or x.is_nonpositive else {}
            name = Dummy(x.name, integer=True, **signed)
            values[x] = way * (
                2 * name + 1 if x.is_odd else (2 if x.is_even else 1) * (name + least)
            )
            if least and not (x.is_odd or x.is_even):
                name = Dummy(x.name, integer=True, positive=True)
                values[x] = way * name
        originals[name] = name if x.is_integer else x
    return Reading(relation.map(lambda side: replaced(side, values)), originals)


def _free_symbols(expr: Expr) -> frozenset[Symbol]:
    if isinstance(expr, Symbol):
        return frozenset({expr})
    if isinstance(expr, Integral | Limit):
        body, x, *ends = _binding(expr)
        return (_free_symbols(body) - {x}).union(*map(_free_symbols, ends))
    return frozenset().union(*map(_free_symbols, expr.args))


def _binding(expr: Integral | Limit) -> tuple[Expr, ...]:
    """The body, the bound variable, and the terms outside its scope."""
    return integral_parts(expr) if isinstance(expr, Integral) else tuple(expr.args[:3])


def _real(x: Symbol) -> Symbol:
    """A symbol that ranges over an interval, and over all real values that `x` may take."""
    if not isinstance(x, Symbol) or not x.is_commutative or x.is_finite is False:
        raise Refusal(f"{x} does not stand for a number")
    if x.is_real:
        try:
            require_continuum(x)
        except Refusal:
            signs = ("positive", "negative", "nonnegative", "nonpositive", "nonzero")
            return Dummy(x.name, real=True, **{s: True for s in signs if x.assumptions0.get(s)})
        return x
    return Dummy(x.name, real=True)


def _in_known_functions(expr: Expr, x: Symbol) -> Expr:
    """A term that is equal wherever it is real. The kernel shows that it is so where it matters."""
    if isinstance(expr, Integral | Limit | Derivative) or not expr.has(x):
        return expr
    expr = changed(expr, lambda part: _in_known_functions(part, x))
    if isinstance(expr, Pow) and expr.base.is_Rational and expr.base < 0 and is_whole(expr.exp):
        wave = verbatim(sp.cos, [sp.pi * expr.exp])
        return (
            wave
            if expr.base == -1
            else verbatim(Mul, [wave, verbatim(Pow, [-expr.base, expr.exp])])
        )
    if isinstance(expr, sp.binomial):
        n, k = expr.args
        top, *below = (verbatim(sp.factorial, [u]) for u in (n, k, n - k))
        return verbatim(Mul, [top, *map(_inverse, below)])
    if type(expr) in _BY_THE_INVERSE:
        return verbatim(_BY_THE_INVERSE[type(expr)], [_inverse(expr.args[0])])
    if isinstance(expr, sp.sign | sp.sinc):
        (u,) = expr.args
        top = verbatim(sp.Abs if isinstance(expr, sp.sign) else sp.sin, [u])
        return verbatim(Mul, [top, _inverse(u)])
    return expr


def _inverse(expr: Expr) -> Expr:
    return verbatim(Pow, [expr, sp.S.NegativeOne])


def replaced(expr: Expr, values: Mapping[Symbol, Expr]) -> Expr:
    """Put new symbols or numbers in for free symbols, and make each bound variable real."""
    if isinstance(expr, Symbol):
        return values.get(expr, expr)
    if isinstance(expr, Derivative) and not all(
        values.get(x, x).is_Symbol for x, _ in expr.variable_count
    ):
        raise Refusal(f"no number can be put in for the variable of {expr}")
    if not isinstance(expr, Integral | Limit):
        return changed(expr, lambda part: replaced(part, values))
    body, x, *ends = _binding(expr)
    # A limit along the reals is also one along the integers, but only at infinity.
    if x.is_real and _real(x) != x and not (isinstance(expr, Limit) and ends[0].is_infinite):
        raise Refusal(f"{x} does not range over an interval of real numbers")
    body = replaced(_in_known_functions(body, x), {**values, x: (name := _real(x))})
    ends = [replaced(end, values) for end in ends]
    if isinstance(expr, Limit):
        return Limit(body, name, *ends, expr.args[3])
    return Integral(body, (name, *ends))
