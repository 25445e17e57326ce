"""An equation with the imaginary unit, as two equations between real terms."""

from functools import partial, reduce

import sympy as sp
from sympy import Add, Expr, Mul, Pow

from ..kernel.algebra.normal_form import as_term, normal
from ..kernel.errors import Refusal
from ..kernel.signs.context import Context
from ..kernel.statements.forms import Relation
from ..kernel.terms.evaluation import applied

Parts = tuple[Expr, Expr]
_LARGEST_POWER = 64


def as_real_equations(relation: Relation) -> tuple[Relation, Relation]:
    """The real and the imaginary part, for real values of the symbols."""
    if relation.op != "=":
        raise Refusal("of the relations between complex numbers, only equations are checked")
    (a, b), (c, d) = map(_parts, relation.terms)
    return Relation(a, "=", c), Relation(b, "=", d)


def _parts(expr: Expr) -> Parts:
    if expr == sp.I:
        return sp.S.Zero, sp.S.One
    if not expr.has(sp.I):
        Context().require_defined(expr)
        return expr, sp.S.Zero
    if isinstance(expr, Add):
        real, imaginary = zip(*map(_parts, expr.args), strict=True)
        return Add(*real), Add(*imaginary)
    if isinstance(expr, Mul):
        return reduce(_times, map(_parts, expr.args))
    if isinstance(expr, Pow) and expr.exp.is_Integer and 0 < abs(expr.exp) <= _LARGEST_POWER:
        a, b = _parts(expr.base)
        if expr.exp < 0:
            Context().require(Relation(size := a**2 + b**2, "!=", 0))
            a, b = a / size, -b / size
        return reduce(_times, [(a, b)] * abs(int(expr.exp)))
    if type(expr) not in (sp.exp, sp.cos, sp.sin, sp.Abs):
        raise Refusal(f"the kernel does not reason about complex values of {expr}")
    a, b = _parts(expr.args[0])
    cos, sin, cosh, sinh, exp = (
        partial(applied, kind) for kind in (sp.cos, sp.sin, sp.cosh, sp.sinh, sp.exp)
    )
    if isinstance(expr, sp.exp):
        return exp(a) * cos(b), exp(a) * sin(b)
    if isinstance(expr, sp.cos):
        return cos(a) * cosh(b), -sin(a) * sinh(b)
    if isinstance(expr, sp.sin):
        return sin(a) * cosh(b), cos(a) * sinh(b)
    return applied(Pow, a**2 + b**2, sp.S.Half), sp.S.Zero


def _times(left: Parts, right: Parts) -> Parts:
    (a, b), (c, d) = left, right
    return as_term(normal(a * c - b * d)), as_term(normal(a * d + b * c))
