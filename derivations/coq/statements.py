"""The trusted translation: a statement of ours as a proposition of Coq, and as its text.

Coq's functions are total, so each statement comes with the proposition that its terms are
defined. docs/coq.md has the table of meanings, and library/Terms.v the definitions that it uses.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache, reduce
from typing import Any, NamedTuple

import sympy as sp
from sympy import Expr, Symbol, oo

from ..kernel.statements.forms import (
    Converges,
    Dominated,
    ForAll,
    Hypothesis,
    Relation,
    Statement,
    Tends,
)
from ..kernel.terms.named import (
    Arbitrary,
    Defined,
    Named,
    Partial,
    Witness,
    derivative_parts,
    integral_parts,
)
from ..kernel.terms.sign_sets import SIGNS, Signs
from ..kernel.terms.symbols import declared_signs
from . import trees
from .trees import DOWN, ONE, TRUE, UP, ZERO, Tree, call, conjunction, number, relation, variable


class Untranslatable(Exception):
    """A term that has no meaning in the table."""


class Meaning(NamedTuple):
    value: Tree
    needs: tuple[Tree, ...] = ()
    """What makes it defined."""


_LONGEST_NUMBER, _HIGHEST_POWER = 4096, 1000
_EVERYWHERE = {
    **{f: f.__name__ for f in (sp.exp, sp.sin, sp.cos, sp.atan, sp.erf, sp.erfc)},
    **{sp.sinh: "sinh", sp.cosh: "cosh", sp.tanh: "tanh", sp.asinh: "arcsinh", sp.Abs: "Rabs"},
}
_PARTIAL: dict[type, Callable[..., Meaning]] = {
    sp.gamma: lambda s: _if_positive(call("gamma_between", s, ZERO, UP), s),
    sp.factorial: lambda u: _if_positive(call("gamma_between", u + ONE, ZERO, UP), u + ONE),
    sp.lowergamma: lambda s, x: _if_positive(call("gamma_between", s, ZERO, x), s, x),
    sp.uppergamma: lambda s, x: _if_positive(call("gamma_between", s, x, UP), x),
    sp.expint: lambda n, x: _if_positive(call("exponential_integral", n, x), x),
    sp.Ei: lambda u: _if_positive(-call("exponential_integral", ONE, -u), -u),
    sp.log: lambda u: _if_positive(call("ln", u), u),
    sp.tan: lambda u: _quotient(call("sin", u), call("cos", u)),
    sp.cot: lambda u: _quotient(call("cos", u), call("sin", u)),
    sp.sec: lambda u: _quotient(ONE, call("cos", u)),
    sp.csc: lambda u: _quotient(ONE, call("sin", u)),
    sp.coth: lambda u: _quotient(call("cosh", u), call("sinh", u)),
    sp.sech: lambda u: _quotient(ONE, call("cosh", u)),
    sp.csch: lambda u: _quotient(ONE, call("sinh", u)),
    sp.asin: lambda u: Meaning(call("asin", u), (relation(u**2, "<=", ONE),)),
    sp.acos: lambda u: Meaning(call("acos", u), (relation(u**2, "<=", ONE),)),
    sp.acosh: lambda u: Meaning(
        call("ln", u + call("sqrt", u**2 - ONE)), (relation(u, ">=", ONE),)
    ),
    sp.atanh: lambda u: Meaning(
        (call("ln", ONE + u) - call("ln", ONE - u)) / number(2), (relation(u**2, "<", ONE),)
    ),
}


def _whole(n: int) -> Tree:
    if abs(n).bit_length() > _LONGEST_NUMBER:
        raise Untranslatable(f"a number has more than {_LONGEST_NUMBER} bits")
    return number(abs(n))


def _if_positive(value: Tree, *terms: Tree) -> Meaning:
    return Meaning(value, tuple(relation(term, ">", ZERO) for term in terms))


def _quotient(top: Tree, bottom: Tree) -> Meaning:
    return Meaning(top / bottom, (relation(bottom, "!=", ZERO),))


def _fun(x: Symbol, body: Tree) -> Tree:
    return Tree("fun", None, variable(x), body)


def _forall(x: Symbol, premises: Iterable[Tree], conclusion: Tree) -> Tree:
    whole = Tree("forall", None, _fun(x, trees.implication(premises, conclusion)))
    return TRUE if conclusion is TRUE else whole


def _eventually(motion: Tree, x: Symbol, claim: Tree) -> Tree:
    return TRUE if claim is TRUE else call("eventually", motion, _fun(x, claim))


def _combined(combine: Callable[..., Tree | Meaning], *parts: Meaning) -> Meaning:
    whole = combine(*(part.value for part in parts))
    whole = Meaning(whole) if isinstance(whole, Tree) else whole
    needs = (need for part in (*parts, whole) for need in part.needs if need is not TRUE)
    return Meaning(whole.value, tuple(dict.fromkeys(needs)))


@cache
def meaning(expr: Expr) -> Meaning:
    kind = type(expr)
    if isinstance(expr, Symbol):
        return Meaning(variable(expr))
    if expr is sp.pi or expr is sp.E:
        return Meaning(call("PI") if expr is sp.pi else call("exp", ONE))
    if isinstance(expr, sp.Rational):
        size = _whole(expr.p) if expr.q == 1 else _whole(expr.p) / _whole(expr.q)
        return Meaning(-size if expr < 0 else size)
    if kind is sp.Add:
        terms = sorted(map(meaning, expr.args), key=lambda term: term.value.kind == "-")
        return _combined(lambda *parts: trees.total(parts), *terms)
    if kind is sp.Mul or (kind is sp.Pow and _is_reciprocal(expr)):
        return _of_product(sp.Mul.make_args(expr))
    if kind is sp.Pow:
        return _of_power(*expr.args)
    if kind is sp.Integral:
        return _of_integral(expr)
    if kind is sp.Derivative:
        inner, x = derivative_parts(expr)
        body, needs = meaning(inner)
        nearby = _eventually(call("around", variable(x)), x, conjunction(needs))
        slope = _fun(x, body), variable(x)
        return Meaning(call("Derive", *slope), (nearby, call("differentiable", *slope)))
    return _combined(_operation(kind), *map(meaning, expr.args))


def _operation(kind: Any) -> Callable[..., Tree | Meaning]:
    if issubclass(kind, Arbitrary):
        return _unknown(kind)
    if issubclass(kind, Named):
        functions, _, whole = definition(kind)

        def named(*arguments: Tree) -> Meaning:
            need = Tree("defined", kind, *functions, *arguments)
            value = Tree("named", kind, *functions, *arguments)
            return Meaning(value, (need,) if whole.needs else ())

        return named
    if kind in (sp.Max, sp.Min):
        return lambda *u: reduce(lambda v, w: call(f"R{kind.__name__.lower()}", v, w), u)
    if kind in _EVERYWHERE:
        return lambda u: call(_EVERYWHERE[kind], u)
    if kind in _PARTIAL:
        return _PARTIAL[kind]
    raise Untranslatable(f"{kind.__name__} has no meaning in Coq here")


def _unknown(kind: type[Arbitrary]) -> Tree:
    if not issubclass(kind, Partial):
        return variable(kind)
    whole, names = variable(kind.of), ("partial_1", "partial_2") if kind.orders[1:] else ("Derive",)
    if len(kind.orders) > 2:
        raise Untranslatable("a function of more than two arguments has no meaning in Coq here")
    for name, order in zip(names, kind.orders, strict=True):
        for _ in range(order):
            whole = call(name, whole)
    return whole


def _is_reciprocal(expr: Expr) -> bool:
    return isinstance(expr, sp.Pow) and bool(expr.exp.is_Rational and expr.exp < 0)


def _of_product(factors: Sequence[Expr]) -> Meaning:
    scale = sp.Mul(*(factor for factor in factors if factor.is_Rational))
    top = [Meaning(_whole(scale.p))] * (abs(scale.p) != 1)
    bottom = [Meaning(_whole(scale.q))] * (scale.q != 1)
    for factor in factors:
        if _is_reciprocal(factor):
            value, needs = _of_power(factor.base, -factor.exp)
            bottom.append(Meaning(value, (*needs, relation(value, "!=", ZERO))))
        elif not factor.is_Rational:
            top.append(meaning(factor))

    def fraction(*parts: Tree) -> Tree:
        above, below = trees.product(parts[: len(top)]), trees.product(parts[len(top) :])
        size = above / below if bottom else above
        return -size if scale < 0 else size

    return _combined(fraction, *top, *bottom)


def _of_power(base: Expr, exponent: Expr) -> Meaning:
    def power(u: Tree, v: Tree) -> Meaning:
        if not exponent.is_Rational:
            return _if_positive(call("Rpower", u, v), u)
        if exponent.q > 2:
            return Meaning(call("root_power", u, v), (relation(u, ">=", ZERO),))
        if exponent.p > _HIGHEST_POWER:
            raise Untranslatable(f"an exponent is above {_HIGHEST_POWER}")
        root = u if exponent.q == 1 else call("sqrt", u)
        needs = [relation(u, ">=", ZERO)] * (exponent.q == 2)
        needs += [relation(u, "!=", ZERO)] * (exponent == 0)
        return Meaning(root if exponent.p == 1 else root**exponent.p, tuple(needs))

    return _combined(power, meaning(base), meaning(exponent))


def end(expr: Expr) -> Meaning:
    """The end of a range, or a point or a value of a limit, which alone may be infinite."""
    return Meaning(UP if expr == oo else DOWN) if expr in (oo, -oo) else meaning(expr)


def _of_integral(integral: sp.Integral, is_improper: bool = False) -> Meaning:
    integrand, x, low, high = integral_parts(integral)
    body, needs = meaning(integrand)
    if low == oo or high == -oo:
        raise Untranslatable("an integral that runs back from infinity has no meaning in Coq here")
    # SymPy has simplified with the variable's declared sign, so the range must keep to it.
    needs = (*_of_sign(variable(x), declared_signs(x) | {0}), *needs)
    is_improper = is_improper or bool({low, high} & {oo, -oo})
    names = ("Integral", "between", "integrable"), ("Improper", "inside", "converges")
    value, in_range, exists = names[is_improper]

    def over(a: Tree, b: Tree) -> Meaning:
        in_order = call("Rbar_lt", a, b) if is_improper else TRUE
        y, there = x, conjunction(needs)
        if variable(x) in a.free | b.free:
            y = sp.Dummy(x.name)
            there = trees.substituted(there, {variable(x): variable(y)})
        throughout = _forall(y, [call(in_range, a, b, variable(y))], there)
        parts = _fun(x, body), a, b
        return Meaning(call(value, *parts), (in_order, throughout, call(exists, *parts)))

    return _combined(over, end(low), end(high))


class Definition(NamedTuple):
    functions: tuple[Tree, ...]
    parameters: tuple[Tree, ...]
    body: Meaning


@cache
def definition(kind: type) -> Definition:
    if issubclass(kind, Defined):
        value, needs = meaning(kind.body())
        body = Meaning(
            value, (*(part for x in kind.parameters for part in declared(variable(x))), *needs)
        )
    elif issubclass(kind, Witness):
        f = _fun(kind.function.variables[0], meaning(kind.function.expr).value)
        body = Meaning(call("some_zero", f, end(kind.low).value, end(kind.high).value))
    else:
        raise Untranslatable(f"{kind.__name__} has no definition")
    functions = (x for x in _variables([body.value]) if isinstance(x.label, type))
    return Definition(tuple(functions), tuple(map(variable, kind.parameters)), body)


def _variables(parts: Iterable[Tree]) -> list[Tree]:
    """Functions first, and then by name."""
    found = frozenset[Tree]().union(*(part.free for part in parts))
    return sorted(found, key=lambda x: (not isinstance(x.label, type), x.order))


def _of_relation(claim: Relation, is_improper: bool = False) -> Meaning:
    is_improper = is_improper and isinstance(claim.lhs, sp.Integral)
    left = _of_integral(claim.lhs, True) if is_improper else meaning(claim.lhs)
    return _combined(lambda u, v: relation(u, claim.op, v), left, meaning(claim.rhs))


def of_statement(claim: Statement, is_improper: bool = False) -> Meaning:
    if isinstance(claim, Relation):
        return _of_relation(claim, is_improper)
    if isinstance(claim, Converges | Dominated):
        integral, needs = _of_integral(claim.integral, True)
        f, low, high = integral.parts
        if isinstance(claim, Converges):
            x, inside = f.parts[0].label, call("inside", low, high, f.parts[0])
            if f.parts[0] in low.free | high.free:
                raise Untranslatable(f"{x} is both bound and free")
            continuous = _forall(x, [inside], call("continuous", f, f.parts[0]))
            return Meaning(needs[-1], (*needs[:-1], continuous))
        point, s = meaning(claim.point), claim.variable
        nearby = _eventually(call("around", point.value), s, conjunction(needs[:-1]))
        return Meaning(
            call("dominated", _fun(s, f), point.value, low, high), (*point.needs, nearby)
        )
    x, point = claim.approach.variable, end(claim.approach.point)
    motion = call("from_above" if claim.approach.side > 0 else "from_below", point.value)
    if isinstance(claim, Tends):
        (body, needs), (limit, of_limit) = meaning(claim.expr), end(claim.value)
        whole = call("tends", motion, _fun(x, body), limit)
    else:
        (body, needs), of_limit = _of_relation(claim.relation), ()
        whole = _eventually(motion, x, body)
    nearby = _eventually(motion, x, conjunction([*declared(variable(x)), *needs]))
    return Meaning(whole, (*point.needs, *of_limit, nearby))


def of_hypothesis(hypothesis: Hypothesis) -> Tree:
    """It does not say that its terms are defined, which only makes the theorem stronger."""
    if not isinstance(hypothesis, ForAll):
        return of_statement(hypothesis).value
    premises = map(of_hypothesis, hypothesis.conditions)
    whole = trees.implication(premises, of_hypothesis(hypothesis.relation))
    for x in reversed(hypothesis.variables):
        whole = _forall(x, declared(variable(x)), whole)
    return whole


def _of_sign(x: Tree, signs: Signs) -> Iterator[Tree]:
    return (relation(x, op, ZERO) for op in SIGNS if SIGNS[op] == signs)


def declared(x: Tree) -> Iterator[Tree]:
    """What the declaration of a symbol or of an arbitrary function says."""
    if isinstance(x.label, type):
        kind: type[Arbitrary] = x.label
        if len(kind.parameters) > 2:
            raise Untranslatable("a function of more than two arguments has no meaning in Coq here")
        if kind.smooth or kind.parameters[1:]:
            yield call("smooth_2" if kind.parameters[1:] else "smooth", number(kind.smooth), x)
        else:
            yield call("continuous_everywhere", x)
        return
    yield from _of_sign(x, declared_signs(x.label))
    if x.label.is_integer:
        shifted = (x + ONE) / number(2) if x.label.is_odd else x
        yield call("whole", x / number(2) if x.label.is_even else shifted)


class Theorem(NamedTuple):
    """For all values of the variables that meet the premises, the claim holds and is defined."""

    variables: tuple[Tree, ...]
    premises: tuple[Tree, ...]
    claim: Tree
    defined: Tree
    exists: bool = False
    """Whether it says instead that the claim holds for some values."""


def theorem(claim: Statement, hypotheses: Sequence[Hypothesis], is_improper: bool) -> Theorem:
    value, needs = of_statement(claim, is_improper)
    given = list(map(of_hypothesis, hypotheses))
    variables = _variables([value, *needs, *given])
    if len({x.order[1] for x in variables}) < len(variables):
        raise Untranslatable("two variables have one name")
    premises = dict.fromkeys([*(part for x in variables for part in declared(x)), *given])
    return Theorem(tuple(variables), tuple(premises), value, conjunction(needs))


def existence(hypotheses: Sequence[Hypothesis]) -> Theorem:
    """That the hypotheses can be met."""
    given = list(map(of_hypothesis, hypotheses))
    variables = _variables(given)
    parts = [*(part for x in variables for part in declared(x)), *given]
    return Theorem(tuple(variables), (), conjunction(parts), TRUE, exists=True)


def particular(relations: Sequence[Relation], values: Mapping[Tree, Tree]) -> Theorem:
    meanings = list(map(_of_relation, relations))
    parts = [m.value for m in meanings], [need for m in meanings for need in m.needs]
    claim, defined = (trees.substituted(conjunction(part), values) for part in parts)
    return Theorem((), (), claim, defined)


def type_of(x: Tree) -> str:
    return "R -> " * len(getattr(x.label, "parameters", ())) + "R"


_INFIX: dict[Any, tuple[str, int]] = {"+": ("+", 50), "*": ("*", 40)}
_UNDOING = {"+": "-", "*": "/"}


def written(tree: Tree, name: Callable[[Tree], str | None], level: int = 200) -> str:
    """Coq's text, in brackets unless it binds as tightly as `level`.

    `name` names the variables and the definitions, and may abbreviate any other part.
    """

    def part(index: int, level: int) -> str:
        return written(tree.parts[index], name, level)

    kind, own = tree.kind, name(tree)
    if kind in ("call", "named", "defined", "at") and (own is None or kind in ("named", "defined")):
        head = [own or tree.label] if kind != "at" else []
        words = [*head, *(part(i, 0) for i in range(len(tree.parts)))]
        text, binds = " ".join(words), 10 if tree.parts else 0
    elif own is not None or kind == "number":
        text, binds = own or str(tree.label), 10 if " " in (own or "") else 0
    elif kind in _INFIX:
        (sign, binds), right = _INFIX[kind], tree.parts[1]
        if right.kind == _UNDOING[kind]:
            sign, right = right.kind, right.parts[0]
        text = f"{part(0, binds)} {sign} {written(right, name, binds - 1)}"
    elif kind in ("-", "/"):
        # Coq reads "- 2" as one number, and "- (2)" as the opposite of one.
        inner = f"({part(0, 0)})" if tree.parts[0].kind == "number" else part(0, 34)
        text, binds = f"{kind} {inner}", 35
    elif kind == "^":
        text, binds = f"{part(0, 29)} ^ {tree.label}", 30
    elif kind == "relation":
        text, binds = f"{part(0, 69)} {tree.label.replace('!=', '<>')} {part(1, 69)}", 70
    elif kind == "and":
        text, binds = " /\\ ".join(part(i, 79) for i in range(len(tree.parts))), 80
    elif kind == "implies":
        text, binds = f"{part(0, 98)} -> {part(1, 200)}", 99
    else:
        x, body = (tree if kind == "fun" else tree.parts[0]).parts
        opening = f"fun {name(x)} : R =>" if kind == "fun" else f"forall {name(x)} : R,"
        text, binds = f"{opening} {written(body, name)}", 200
    return text if binds <= level else f"({text})"
