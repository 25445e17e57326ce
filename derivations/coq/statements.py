"""The trusted translation: from a statement of ours to the text of a theorem in Coq.

This module and library/Terms.v are all that a mark of Coq's rests on. Coq's functions are total, so
each term comes with what makes it defined. docs/coq.md has the table of meanings.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache, reduce
from itertools import groupby
from typing import Any, NamedTuple, cast

import sympy as sp
from sympy import Expr, Symbol, oo

from ..kernel.statements import forms
from ..kernel.terms import named
from ..kernel.terms.sign_sets import SIGNS, Signs
from ..kernel.terms.symbols import declared_signs
from .names import suggestions


class Untranslatable(Exception):
    """A term that has no meaning here."""


class Domain(NamedTuple):
    """Stands for the name of the proposition that a named quantity is defined."""

    of: type


class Code(NamedTuple):
    """Coq's text, with our own symbols and functions standing where their names will."""

    pieces: tuple[Any, ...]
    level: int = 0
    """How loosely it binds, on Coq's scale."""
    free: frozenset[Any] = frozenset()
    needs: tuple[Code, ...] = ()
    """What makes it defined."""

    @property
    def bare(self) -> Code:
        return self._replace(needs=())

    def needing(self, *more: Code) -> Code:
        needs = (need.bare for need in (*self.needs, *more) if need != TRUE)
        return self._replace(needs=tuple(dict.fromkeys(needs)))


# The text of terms and propositions

_LEVELS = {
    **{"forall": 200, "exists": 200, "fun": 200, "let": 200, "->": 99, "/\\": 80},
    **{"=": 70, "<>": 70, "<": 70, "<=": 70, ">": 70, ">=": 70},
    **{"+": 50, "-": 50, "*": 40, "/": 40, "^": 30},
}
_HOLE = re.compile(r"\{(\d+)(?::(\d+))?\}")


def code(template: str, *parts: Code) -> Code:
    """`{1:50}` is the second part, in brackets if its level is above 50. It keeps their needs."""
    first, *rest = _HOLE.split(template)
    pieces: list[Any] = [first]
    for index, level, text in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        part = parts[int(index)]
        pieces += ["(", *part.pieces, ")"] if part.level > int(level or 0) else part.pieces
        pieces.append(text)
    words = re.sub(r"\([^()]*\)", "_", template).split()
    level = max(_LEVELS.get(word, 10 if words[1:] else 0) for word in words)
    free = frozenset[Any]().union(*(part.free for part in parts))
    needs = dict.fromkeys(need for part in parts for need in part.needs)
    return Code(tuple(pieces), level, free, tuple(needs))


TRUE, ONE = code("True"), code("1")


def variable(x: Any) -> Code:
    return Code((x,), 0, frozenset({x}))


def _applied(head: Code, *arguments: Code) -> Code:
    return code(" ".join(f"{{{i}}}" for i in range(len(arguments) + 1)), head, *arguments)


def _binding(template: str, x: Any, body: Code) -> Code:
    """The needs of the body may mention x, so the caller must say where they hold."""
    return code(template, variable(x), body.bare)._replace(free=body.free - {x})


def _fun(x: Symbol, body: Code) -> Code:
    return _binding("fun {0} : R => {1:200}", x, body)


def _forall(x: Symbol, premises: Sequence[Code], conclusion: Code) -> Code:
    whole = _binding("forall {0} : R, {1:200}", x, _implying(premises, conclusion))
    return TRUE if conclusion == TRUE else whole


def _implying(premises: Sequence[Code], conclusion: Code, gap: str = " ") -> Code:
    template = f"{{0:98}} ->{gap}{{1:200}}"
    return reduce(lambda rest, first: code(template, first, rest), premises[::-1], conclusion)


def _all(claims: Iterable[Code], gap: str = " ") -> Code:
    first, *rest = [claim for claim in dict.fromkeys(claims) if claim != TRUE] or [TRUE]
    template = f" /\\{gap}".join(f"{{{i}:79}}" for i in range(len(rest) + 1))
    return code(template, first, *rest) if rest else first


def _eventually(motion: Code, x: Symbol, claim: Code) -> Code:
    return TRUE if claim == TRUE else code("eventually {0} {1}", motion, _fun(x, claim))


def _number(n: int) -> Code:
    if n.bit_length() > 4096:
        raise Untranslatable("a number has more than 4096 bits")
    return code(str(n))


# The meaning of terms

_FUNCTIONS: dict[Any, tuple[str, ...]] = {
    # Ours: its value in Coq, and then what makes it defined.
    **{f: (f"{f.__name__} {{0}}",) for f in (sp.exp, sp.erf, sp.erfc, sp.sin, sp.cos, sp.atan)},
    **{f: (f"{f.__name__} {{0}}",) for f in (sp.sinh, sp.cosh, sp.tanh)},
    sp.asinh: ("arcsinh {0}",),
    sp.Abs: ("Rabs {0}",),
    sp.log: ("ln {0}", "{0:69} > 0"),
    sp.tan: ("sin {0} / cos {0}", "cos {0} <> 0"),
    sp.cot: ("cos {0} / sin {0}", "sin {0} <> 0"),
    sp.sec: ("1 / cos {0}", "cos {0} <> 0"),
    sp.csc: ("1 / sin {0}", "sin {0} <> 0"),
    sp.coth: ("cosh {0} / sinh {0}", "sinh {0} <> 0"),
    sp.sech: ("1 / cosh {0}", "cosh {0} <> 0"),
    sp.csch: ("1 / sinh {0}", "sinh {0} <> 0"),
    sp.asin: ("asin {0}", "{0} ^ 2 <= 1"),
    sp.acos: ("acos {0}", "{0} ^ 2 <= 1"),
    sp.acosh: ("ln ({0} + sqrt ({0} ^ 2 - 1))", "{0:69} >= 1"),
    sp.atanh: ("(ln (1 + {0}) - ln (1 - {0})) / 2", "{0} ^ 2 < 1"),
    sp.gamma: ("gamma_between {0} 0 p_infty", "{0:69} > 0"),
    sp.factorial: ("gamma_between ({0} + 1) 0 p_infty", "{0} + 1 > 0"),
    sp.lowergamma: ("gamma_between {0} 0 {1}", "{0:69} > 0", "{1:69} > 0"),
    sp.uppergamma: ("gamma_between {0} {1} p_infty", "{1:69} > 0"),
    sp.expint: ("exponential_integral {0} {1}", "{1:69} > 0"),
    sp.Ei: ("- exponential_integral 1 (- {0})", "- {0} > 0"),
}


def _defined_if(templates: Sequence[str], *parts: Code) -> Code:
    value, *needs = (code(template, *parts) for template in templates)
    return value.needing(*needs)


@cache
def meaning(expr: Expr) -> Code:
    kind = type(expr)
    if isinstance(expr, Symbol):
        return variable(expr)
    if expr is sp.pi or expr is sp.E:
        return code("PI" if expr is sp.pi else "exp 1")
    if kind in (sp.Add, sp.Mul) or isinstance(expr, sp.Rational) or _is_reciprocal(expr):
        terms = sorted(map(_of_product, sp.Add.make_args(expr)), key=lambda term: term[0] == "-")
        (sign, total), *rest = terms
        total = code("- {0:10}", total) if sign == "-" else total
        for sign, size in rest:
            total = code(f"{{0:50}} {sign} {{1:49}}", total, size)
        return total
    if kind is sp.Pow:
        return _of_power(*expr.args)
    if kind is sp.Integral:
        return _of_integral(expr)
    if kind is sp.Derivative:
        inner, x = named.derivative_parts(expr)
        body = meaning(inner)
        nearby = _eventually(code("around {0}", variable(x)), x, _all(body.needs))
        f, at = _fun(x, body), variable(x)
        return code("Derive {0} {1}", f, at).needing(nearby, code("differentiable {0} {1}", f, at))
    arguments = list(map(meaning, expr.args))
    if issubclass(kind, named.Arbitrary):
        return _applied(_of_arbitrary(kind), *arguments)
    if issubclass(kind, named.Named):
        functions, _, body = definition(cast(type, kind))
        arguments = [*map(variable, functions), *arguments]
        value, need = (_applied(Code((head,)), *arguments) for head in (kind, Domain(kind)))
        return value.needing(need) if body.needs else value
    if kind in (sp.Max, sp.Min):
        return reduce(lambda u, v: code(f"R{kind.__name__.lower()} {{0}} {{1}}", u, v), arguments)
    if kind in _FUNCTIONS and len(arguments) == 1 + ("{1}" in _FUNCTIONS[kind][0]):
        return _defined_if(_FUNCTIONS[kind], *arguments)
    raise Untranslatable(f"{kind.__name__} has no meaning in Coq here")


def _is_reciprocal(expr: Expr) -> bool:
    return isinstance(expr, sp.Pow) and bool(expr.exp.is_Rational and expr.exp < 0)


def _of_product(expr: Expr) -> tuple[str, Code]:
    """The sign of its coefficient, and the rest as one fraction."""
    factors = sp.Mul.make_args(expr)
    scale = sp.Mul(*(factor for factor in factors if factor.is_Rational))
    top, bottom = ([_number(n)] * (n != 1) for n in (abs(scale.p), scale.q))
    for factor in factors:
        if _is_reciprocal(factor):
            power = _of_power(factor.base, -factor.exp)
            bottom.append(power.needing(code("{0:69} <> 0", power)))
        elif not factor.is_Rational:
            top.append(meaning(factor))
    above, below = (
        reduce(lambda u, v: code("{0:40} * {1:39}", u, v), side or [ONE]) for side in (top, bottom)
    )
    return "-" if scale < 0 else "+", code("{0:40} / {1:39}", above, below) if bottom else above


def _of_power(base: Expr, exponent: Expr) -> Code:
    u, v = meaning(base), meaning(exponent)
    if not exponent.is_Rational:
        return _defined_if(("Rpower {0} {1}", "{0:69} > 0"), u, v)
    if exponent.q > 2:
        return _defined_if(("root_power {0} {1}", "{0:69} >= 0"), u, v)
    if exponent.p > 1000:
        raise Untranslatable("an exponent is above 1000")
    u = _defined_if(("sqrt {0}", "{0:69} >= 0"), u) if exponent.q == 2 else u
    u = u.needing(code("{0:69} <> 0", u)) if exponent == 0 else u
    return u if exponent.p == 1 else code("{0:10} ^ {1}", u, _number(exponent.p))


def _of_arbitrary(kind: type[named.Arbitrary]) -> Code:
    if len(kind.parameters) > 2:
        raise Untranslatable("a function of more than two arguments has no meaning in Coq here")
    if not issubclass(kind, named.Partial):
        return variable(kind)
    whole, slopes = (
        variable(kind.of),
        ("partial_1", "partial_2") if kind.orders[1:] else ("Derive",),
    )
    for slope, order in zip(slopes, kind.orders, strict=True):
        for _ in range(order):
            whole = _applied(code(slope), whole)
    return whole


def end(expr: Expr) -> Code:
    """The end of a range, or a point or a value of a limit, which alone may be infinite."""
    return code("p_infty" if expr == oo else "m_infty") if expr in (oo, -oo) else meaning(expr)


def _throughout(integral: sp.Integral, within: str, claims: Iterable[Code]) -> Code:
    """That the claims hold all over the range, whose ends may mention the variable's symbol."""
    _, x, *ends = named.integral_parts(integral)
    (low, high), claim = map(end, ends), _all(claims)
    y = sp.Dummy(x.name) if x in low.free | high.free else x
    pieces = tuple(
        y if isinstance(piece, Symbol) and piece == x else piece for piece in claim.pieces
    )
    claim = claim._replace(pieces=pieces, free=claim.free - {x})
    return _forall(y, [_applied(code(within), low, high, variable(y))], claim)


def _over_range(
    integral: sp.Integral, within: str, in_order: bool = False
) -> tuple[Code, Code, Code]:
    """The integrand as a function, which needs to be defined on the range, and the two ends."""
    integrand, x, start, stop = named.integral_parts(integral)
    if start == oo or stop == -oo:
        raise Untranslatable("an integral that runs back from infinity has no meaning in Coq here")
    body, low, high = meaning(integrand), end(start), end(stop)
    # SymPy has simplified with the variable's declared sign, so the range must keep to it.
    needs = *_of_sign(x, declared_signs(x) | {0}), *body.needs
    order = code("Rbar_lt {0} {1}", low, high) if in_order else TRUE
    throughout = _throughout(integral, within, needs)
    return _fun(x, body).needing(*low.needs, *high.needs, order, throughout), low, high


def _of_integral(integral: sp.Integral, is_improper: bool = False) -> Code:
    if is_improper or {oo, -oo} & {*named.integral_parts(integral)[2:]}:
        improper = "Improper {0} {1} {2}", "converges {0} {1} {2}"
        return _defined_if(improper, *_over_range(integral, "inside", True))
    proper = "Integral {0} {1} {2}", "integrable {0} {1} {2}"
    return _defined_if(proper, *_over_range(integral, "between"))


class Definition(NamedTuple):
    functions: tuple[Any, ...]
    parameters: tuple[Symbol, ...]
    body: Code


@cache
def definition(kind: type) -> Definition:
    if issubclass(kind, named.Defined):
        body = meaning(kind.body())
        body = body.bare.needing(*_declarations(kind.parameters), *body.needs)
    elif issubclass(kind, named.Witness):
        span = sp.Integral(kind.function.expr, (*kind.function.variables, kind.low, kind.high))
        body = code("some_zero {0} {1} {2}", *_over_range(span, "inside"))
    else:
        raise Untranslatable(f"{kind.__name__} has no definition")
    functions = (x for x in _variables([body]) if isinstance(x, type))
    return Definition(tuple(functions), kind.parameters, body)


# The meaning of statements


def _of_relation(claim: forms.Relation, is_improper: bool = False) -> Code:
    is_integral = isinstance(claim.lhs, sp.Integral)
    left = _of_integral(claim.lhs, is_improper) if is_integral else meaning(claim.lhs)
    return code(f"{{0:69}} {claim.op.replace('!=', '<>')} {{1:69}}", left, meaning(claim.rhs))


def _of_statement(claim: forms.Statement, is_improper: bool = False) -> Code:
    if isinstance(claim, forms.Relation):
        return _of_relation(claim, is_improper)
    if isinstance(claim, forms.Converges):
        f, low, high = _over_range(claim.integral, "inside", True)
        x = variable(named.integral_parts(claim.integral)[1])
        continuous = _throughout(claim.integral, "inside", [code("continuous {0} {1}", f, x)])
        return code("converges {0} {1} {2}", f, low, high).needing(continuous)
    if isinstance(claim, forms.Dominated):
        (f, low, high), point = _over_range(claim.integral, "inside", True), meaning(claim.point)
        nearby = _eventually(code("around {0}", point), claim.variable, _all(f.needs))
        parts = _fun(claim.variable, f), point, low.bare, high.bare
        return code("dominated {0} {1} {2} {3}", *parts).needing(nearby)
    x, side = claim.approach.variable, "from_above" if claim.approach.side > 0 else "from_below"
    motion = _applied(code(side), end(claim.approach.point))
    if isinstance(claim, forms.Tends):
        body = meaning(claim.expr)
        whole = code("tends {0} {1} {2}", motion, _fun(x, body), end(claim.value))
    else:
        whole = _eventually(motion, x, body := _of_relation(claim.relation))
    return whole.needing(_eventually(motion, x, _all([*declared(x), *body.needs])))


@cache
def _of_hypothesis(hypothesis: forms.Hypothesis, is_assumed: bool) -> tuple[Code, ...]:
    """To assume it, Coq must find its terms defined; and to meet it, show them to be so.

    Some terms have a value for us and none in Coq, such as (-1)**n. Nothing may follow from those.
    """
    if not isinstance(hypothesis, forms.ForAll):
        stated = _of_statement(hypothesis)
        if is_assumed and stated.needs:
            return (code("if_defined {0} {1}", _all(stated.needs), stated.bare),)
        return *stated.needs, stated.bare
    premises = [p for c in hypothesis.conditions for p in _of_hypothesis(c, not is_assumed)]
    whole = _implying(premises, _all(_of_hypothesis(hypothesis.relation, is_assumed)))
    for x in reversed(hypothesis.variables):
        whole = _forall(x, declared(x), whole)
    return (whole,)


def _of_sign(x: Symbol, signs: Signs) -> list[Code]:
    ops = (op.replace("!=", "<>") for op in SIGNS if SIGNS[op] == signs)
    return [code(f"{{0}} {op} 0", variable(x)) for op in ops]


_DECLARATIONS = {"real", "positive", "negative", "zero", "integer", "even", "odd"}


@cache
def declared(x: Any) -> list[Code]:
    """What the declaration of a symbol or of an arbitrary function says."""
    if isinstance(x, Symbol):
        own = {name: held for name, held in x.assumptions0.items() if name in _DECLARATIONS}
        if sp.Dummy(**own).assumptions0 != x.assumptions0:
            raise Untranslatable(f"what is declared of {x} has no meaning in Coq here")
        whole = "({0} / 2)" if x.is_even else "(({0} + 1) / 2)" if x.is_odd else "{0}"
        is_whole = [code(f"whole {whole}", variable(x))] if x.is_integer else []
        return [*_of_sign(x, declared_signs(x)), *is_whole]
    if not (x.smooth or x.parameters[1:]):
        return [code("continuous_everywhere {0}", _of_arbitrary(x))]
    smooth = code("smooth_2" if x.parameters[1:] else "smooth")
    return [_applied(smooth, _number(x.smooth), _of_arbitrary(x))]


def _declarations(variables: Iterable[Any]) -> Iterator[Code]:
    return (claim for x in variables for claim in declared(x))


def _variables(parts: Iterable[Code]) -> tuple[Any, ...]:
    """Functions first, and then by name."""
    found = frozenset[Any]().union(*(part.free for part in parts))
    if len({str(x) for x in found}) < len(found):
        raise Untranslatable("two variables have one name")
    return tuple(sorted(found, key=lambda x: (isinstance(x, Symbol), str(x))))


def _binders(variables: Iterable[Any]) -> Code:
    pieces: list[Any] = []
    for arity, alike in groupby(variables, lambda x: len(getattr(x, "parameters", ()))):
        pieces += [
            " " * bool(pieces) + "(",
            *(p for x in alike for p in (x, " ")),
            f": {'R -> ' * arity}R)",
        ]
    return Code(tuple(pieces))


class Theorem(NamedTuple):
    """For all values of the variables that meet the premises, the claim holds and is defined."""

    variables: tuple[Any, ...]
    premises: tuple[Code, ...]
    claim: Code
    defined: Code | None
    """Without this, it says instead that the claim holds for some values."""

    @property
    def whole(self) -> Code:
        word, body = "exists", self.claim
        if self.defined is not None:
            both = code("{0:79}\n  /\\ {1:80}", self.claim, self.defined)
            word, body = "forall", _implying(self.premises, both, "\n  ")
        quantified = code(f"{word} {{0}},\n  {{1:200}}", _binders(self.variables), body)
        return quantified if self.variables else body


def theorem(
    claim: forms.Statement, hypotheses: Sequence[forms.Hypothesis], is_improper: bool
) -> Theorem:
    stated = _of_statement(claim, is_improper)
    given = [part for hypothesis in hypotheses for part in _of_hypothesis(hypothesis, True)]
    variables = _variables([stated, *stated.needs, *given])
    premises = dict.fromkeys([*_declarations(variables), *given])
    return Theorem(variables, tuple(premises), stated.bare, _all(stated.needs))


def existence(hypotheses: Sequence[forms.Hypothesis]) -> Theorem:
    """That the hypotheses can be met."""
    given = [part for hypothesis in hypotheses for part in _of_hypothesis(hypothesis, False)]
    variables = _variables(given)
    return Theorem(variables, (), _all([*_declarations(variables), *given], "\n  "), None)


def value_of(expr: Expr) -> Code:
    """A term, an infinite end or a function."""
    if not isinstance(expr, sp.Lambda):
        return end(expr)
    return reduce(lambda body, x: _fun(x, body), expr.variables[::-1], meaning(expr.expr))


def particular(relations: Sequence[forms.Relation], values: Mapping[Any, Expr]) -> Theorem:
    """That the relations hold of some values, each of which may mention those before it."""
    stated = _all(map(_of_relation, relations))
    parts = [stated.bare, _all(stated.needs)]
    for x, value in reversed(list(values.items())):
        template = "let {0} := {1:200} in\n  {2:200}"
        parts = [code(template, variable(x), value_of(value), part).bare for part in parts]
    return Theorem((), (), *parts)


# Names

_GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|"
    "upsilon|phi|chi|psi|omega"
)
_LETTER = rf"([A-Za-z]|{_GREEK}|{_GREEK.title()})[0-9]*(_[A-Za-z0-9]+)*'*"
# No keyword, and no word above or in Terms.v, has one of these forms. Tests hold us to that.
IDENTIFIER = re.compile(
    rf"(?!(R|[pm]_infty|gamma_between)$)((defined_)?{_LETTER}|[A-Za-z][A-Za-z0-9_']*_)"
)


def _is_defined_in_coq(thing: object) -> bool:
    kinds = named.Defined, named.Witness
    return isinstance(thing, Domain) or (isinstance(thing, type) and issubclass(thing, kinds))


class Vocabulary:
    """The identifiers of one Coq project. In one text, no two things have the same."""

    def __init__(self) -> None:
        self._names: dict[Hashable, str] = {}
        self.used: dict[type, None] = {}
        """The named quantities so far, each after those in its definition."""

    def name(self, thing: Any) -> str:
        """That of a named quantity or of its domain."""
        kind = thing.of if isinstance(thing, Domain) else thing
        if kind not in self.used:
            for inner in filter(_is_defined_in_coq, definition(kind).body.pieces):
                self.name(inner)
            self.used[kind] = None
            own = self._new(self._names, kind, kind.__name__)
            self._new(self._names, Domain(kind), f"defined_{own}")
        return self._names[thing]

    @staticmethod
    def _new(names: dict[Hashable, str], thing: Hashable, wanted: str) -> str:
        safe = filter(IDENTIFIER.fullmatch, suggestions(wanted))
        return names.setdefault(thing, next(name for name in safe if name not in names.values()))

    def text(self, whole: Code) -> str:
        things = dict.fromkeys(piece for piece in whole.pieces if not isinstance(piece, str))
        names = {thing: self.name(thing) for thing in things if _is_defined_in_coq(thing)}
        for x in [x for x in things if x not in names]:
            self._new(names, x, getattr(x, "name", str(x)))
        return "".join(p if isinstance(p, str) else names[p] for p in whole.pieces)

    def statement(self, theorem: Theorem) -> str:
        return f"\n  {self.text(theorem.whole)}"

    def definition(self, kind: type) -> str:
        functions, parameters, body = definition(kind)
        binders = _binders([*functions, *parameters])
        lines = [code("Definition {0} {1} : R :=\n  {2:200}.\n", Code((kind,)), binders, body)]
        if body.needs:
            parts = Code((Domain(kind),)), binders, _all(body.needs)
            lines.append(code("Definition {0} {1} : Prop :=\n  {2:200}.\n", *parts))
        return "".join(map(self.text, lines))
