"""A SymPy expression in age as pieces, on each of which one analytic formula holds."""

from fractions import Fraction
from itertools import pairwise
from typing import Any

import sympy as sp

from ..errors import InputError
from ..inputs import exact
from .pieces import AGE, Call, Piece, Tree, call

_FUNCTIONS = (sp.exp, sp.log, sp.sin, sp.cos, sp.atan, sp.erf, sp.erfc)
_HYPERBOLIC = (sp.sinh, sp.cosh, sp.tanh, sp.sech, sp.csch, sp.coth)
_FLOAT_NOISE = 1e-12


def pieces_of(expr: Any, age: Any, omega: Fraction) -> tuple[Piece, ...]:
    if not isinstance(age, sp.Symbol):
        raise InputError(f"the age must be a SymPy symbol, not {type(age).__name__}")
    if isinstance(expr, int | float | Fraction):
        expr = sp.Rational(exact(expr, "l"))
    if not isinstance(expr, sp.Expr):
        # Text is refused, because SymPy would run it as code.
        raise InputError(f"l must be a SymPy expression, not {type(expr).__name__}")
    if others := sorted(map(str, expr.free_symbols - {age})):
        raise InputError(f"l may depend on the age alone, but it has the symbol {others[0]}")
    a = sp.Dummy("a", real=True)
    floats = {x: sp.Rational(_meant(x)) for x in expr.atoms(sp.Float)}
    curve = expr.xreplace({age: a, **floats})
    if floats:
        # SymPy turns exp(c - c*exp(a)) with a float c into 1.0000…*exp(-c*exp(a)), rounding it.
        at_birth = curve.subs(a, 0)
        if at_birth.is_real and at_birth != 1 and abs(at_birth.evalf(30) - 1) < _FLOAT_NOISE:
            curve = curve / at_birth
    ages = sorted({Fraction(0), omega} | {x for x in _breaks(curve, a) if 0 < x < omega})
    pieces: list[Piece] = []
    for start, end in pairwise(ages):
        formula = _tree(_branch(curve, {a: sp.Rational((start + end) / 2)}), a)
        if pieces and pieces[-1].formula == formula:
            start = pieces.pop().start
        pieces.append(Piece(start, end, formula))
    return tuple(pieces)


def _meant(number: sp.Float) -> Fraction:
    """The decimal that a float prints as."""
    is_double = number._prec <= 53 and sp.Float(float(number)) == number
    return exact(repr(float(number)) if is_double else str(number), "a number in l")


def _breaks(expr: sp.Expr, a: sp.Symbol) -> set[Fraction]:
    """The ages at which the expression may pass from one formula to another."""
    switches = [r.lhs - r.rhs for r in expr.atoms(sp.core.relational.Relational)]
    switches += [part.args[0] for part in expr.atoms(sp.Abs, sp.sign, sp.Heaviside)]
    switches += [x - y for part in expr.atoms(sp.Min, sp.Max) for x in part.args for y in part.args]
    found = set()
    for switch in (switch for switch in switches if switch.has(a)):
        polynomial = switch.as_poly(a)
        rational = polynomial is not None and (polynomial.domain.is_QQ or polynomial.domain.is_ZZ)
        roots = polynomial.real_roots() if rational else [sp.nan]
        if not all(root.is_Rational for root in roots):
            raise InputError("l may change its formula only at rational ages, as in a < 40")
        found |= {Fraction(root.p, root.q) for root in roots}
    return found


def _branch(expr: sp.Expr, inside: dict[sp.Symbol, sp.Rational]) -> sp.Expr:
    """The formula that holds around one age."""
    if isinstance(expr, sp.Piecewise):
        for value, condition in expr.args:
            if condition.subs(inside) is sp.true:
                return _branch(value, inside)
        raise InputError(f"l has no value at age {float(*inside.values()):.6g}")
    if isinstance(expr, sp.Min | sp.Max):
        value = expr.subs(inside)
        return _branch(next(x for x in expr.args if x.subs(inside) == value), inside)
    if isinstance(expr, sp.Abs):
        return sp.sign(expr.args[0].subs(inside)) * _branch(expr.args[0], inside)
    if isinstance(expr, sp.sign | sp.Heaviside):
        return expr.subs(inside)
    parts = tuple(_branch(part, inside) for part in expr.args)
    return expr if parts == expr.args else expr.func(*parts)


def _tree(expr: sp.Expr, a: sp.Symbol) -> Tree:
    if expr == a:
        return AGE
    if expr.is_Rational:
        return Fraction(expr.p, expr.q)
    if expr is sp.pi:
        return Call("pi")
    if expr is sp.E:
        return call("exp", Fraction(1))
    if isinstance(expr, _HYPERBOLIC):
        return _tree(expr.func(a).rewrite(sp.exp).xreplace({a: expr.args[0]}), a)
    if isinstance(expr, sp.tan):
        x = _tree(expr.args[0], a)
        return call("mul", call("sin", x), call("pow", call("cos", x), Fraction(-1)))
    if isinstance(expr, (*_FUNCTIONS, sp.Add, sp.Mul, sp.Pow)):
        return call(type(expr).__name__.lower(), *(_tree(part, a) for part in expr.args))
    known = ", ".join(function.__name__ for function in (*_FUNCTIONS, sp.tan))
    name = expr if expr.is_Atom else type(expr).__name__
    raise InputError(f"l cannot have {name}: use powers, {known}, hyperbolic functions or pieces")
