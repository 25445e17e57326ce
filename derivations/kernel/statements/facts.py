"""A fact is a statement that holds for all values of its symbols that meet its hypotheses."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import InitVar, dataclass, field
from typing import Any, TypeVar

from sympy import Expr, Lambda, Symbol, oo

from ..errors import Refusal
from ..terms.calculus import derivative, specialise, substitute
from ..terms.gate import admit, admitted_function
from ..terms.named import Arbitrary, Named, Partial, free, require_symbols, term
from ..terms.sign_sets import ANY_SIGN
from ..terms.symbols import declared_signs, require_continuum, require_of_its_kind
from .domain import Condition, Regularity, conditions
from .forms import ForAll, Hypothesis, Relation, Statement, bound_variables

SEAL = object()
"""Only a checked step, or an instance of a fact, makes a fact."""

Substitution = tuple[tuple[Symbol | type[Named], Expr], ...]
Part = TypeVar("Part", bound=Statement | ForAll)


@dataclass(frozen=True)
class Fact:
    seal: InitVar[object]
    statement: Statement
    hypotheses: tuple[Hypothesis, ...]
    origin: tuple[str, str]
    """The derivation and the step that proved it."""
    provisos: tuple[Condition, ...] = ()
    """What makes the values that were put in for its symbols admissible."""
    improper: bool = False
    """Whether the rule for improper integrals proved it."""
    source: Fact | None = field(default=None, compare=False, repr=False)
    """The fact of which this one is an instance."""
    substituted: Substitution = field(default=(), compare=False)
    """What was put in for that fact's symbols, or for its functions."""
    step: Any = field(default=None, compare=False, repr=False)
    """The `Step` that proved it, unless it is an instance."""

    def __post_init__(self, seal: object) -> None:
        if seal is not SEAL:
            raise Refusal("a fact comes only from a checked step")

    @property
    def relation(self) -> Relation:
        if not isinstance(self.statement, Relation):
            raise Refusal(f"{self.statement} is not a relation")
        return self.statement

    @property
    def value(self) -> Expr:
        """The right side of an equation, or the value of a limit."""
        return self.statement.terms[-1]

    def at(self, values: Mapping[Symbol, Expr | int]) -> Fact:
        """The fact for particular values. Its hypotheses are checked where it is used."""
        if not isinstance(values, Mapping):
            raise Refusal("`at` takes a mapping from symbols to terms, such as {x: 1}")
        require_symbols(*values)
        terms = {x: term(value) for x, value in values.items()}
        provisos: list[Condition] = []
        for x, value in terms.items():
            provisos += needs_of_value(x, value)
        provisos += [proviso.at(terms) for proviso in self.provisos]
        hypotheses = tuple(instance(hypothesis, terms) for hypothesis in self.hypotheses)
        return self._case(instance(self.statement, terms), hypotheses, provisos, terms)

    def where(self, functions: Mapping[type[Named], Lambda]) -> Fact:
        """The fact for particular functions, smooth enough, in place of arbitrary ones."""
        if not isinstance(functions, Mapping) or not all(
            map(is_function_for, functions, functions.values())
        ):
            raise Refusal(
                "`where` takes a Lambda with as many arguments for each arbitrary function"
            )
        functions = {kind: admitted_function(function) for kind, function in functions.items()}
        provisos = [need for pair in functions.items() for need in needs_of_function(*pair)]
        provisos += [proviso.where(functions) for proviso in self.provisos]
        hypotheses = tuple(special_case(hypothesis, functions) for hypothesis in self.hypotheses)
        return self._case(special_case(self.statement, functions), hypotheses, provisos, functions)

    def _case(
        self,
        statement: Statement,
        hypotheses: tuple[Hypothesis, ...],
        provisos: list[Condition],
        put_in: Mapping[Any, Expr],
    ) -> Fact:
        parts = statement, hypotheses, self.origin, tuple(provisos), self.improper
        return Fact(SEAL, *parts, source=self, substituted=tuple(put_in.items()))

    @property
    def general(self) -> Fact:
        """The fact as its step proved it."""
        return self.source.general if self.source else self


def needs_of_value(x: Symbol, value: Expr) -> Iterator[Condition]:
    """What makes a term a value that the symbol may take."""
    admit(x)
    yield from conditions(value)
    require_of_its_kind(x, value)
    if declared_signs(x) != ANY_SIGN:
        yield Condition(Relation.of_sign(value, declared_signs(x)))


def needs_of_function(kind: type[Named], function: Lambda) -> Iterator[Condition]:
    """What makes a function real everywhere, and as smooth as the arbitrary one."""
    require_unrestricted(variables := function.variables)
    smooth = kind.smooth if issubclass(kind, Arbitrary) else 0
    demands = frozenset(
        (x, Regularity.SMOOTH if smooth else Regularity.CONTINUOUS) for x in variables
    )
    layer = [function.expr]
    for order in range(max(smooth, 1)):
        if order:
            layer = list(dict.fromkeys(derivative(body, x) for body in layer for x in variables))
        for need in dict.fromkeys(need for body in layer for need in conditions(body, demands)):
            for x in variables:
                need = need.throughout(x, -oo, oo)
            yield need


def is_function_for(kind: object, function: object) -> bool:
    return (
        isinstance(kind, type)
        and issubclass(kind, Arbitrary)
        and not issubclass(kind, Partial)
        and isinstance(function, Lambda)
        and len(function.variables) == len(kind.parameters)
    )


def require_unrestricted(variables: tuple[Symbol, ...]) -> None:
    require_symbols(*variables)
    for x in variables:
        require_continuum(x)
        if declared_signs(x) != ANY_SIGN:
            raise Refusal(f"{x} must be declared real and nothing more")


def instance(part: Part, values: Mapping[Symbol, Expr]) -> Part:
    bound = bound_variables(part)
    present = frozenset().union(*map(free, part.terms)) - bound
    live = {x: value for x, value in values.items() if x in present}
    _refuse_capture(part, frozenset().union(*map(free, live.values())))
    return part.map(lambda side: substitute(side, live))  # type: ignore[return-value]


def special_case(part: Part, functions: Mapping[type[Named], Lambda]) -> Part:
    _refuse_capture(part, frozenset().union(*(f.free_symbols for f in functions.values())))
    return part.map(lambda side: specialise(side, functions))  # type: ignore[return-value]


def _refuse_capture(part: Statement | ForAll, incoming: frozenset[Symbol]) -> None:
    if captured := incoming & bound_variables(part):
        raise Refusal(f"{', '.join(map(str, captured))} is bound in: {part}")
