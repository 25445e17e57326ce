"""A fact is a statement that holds for all values of its symbols that meet its hypotheses."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import InitVar, dataclass
from typing import TypeVar

from sympy import Expr, Lambda, Symbol, oo

from ..errors import Refusal
from ..terms.calculus import specialise, substitute
from ..terms.named import Arbitrary, Named, free, require_symbols, term
from ..terms.sign_sets import ANY_SIGN
from .domain import Condition, Regularity, conditions
from .forms import (
    ForAll,
    Hypothesis,
    Relation,
    Statement,
    bound_variables,
    declared_signs,
    require_continuum,
)

SEAL = object()
"""Only a checked step, or an instance of a fact, makes a fact."""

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
    """Whether it may hold an improper integral, which keeps later steps from using it."""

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
            require_continuum(x)
            provisos += conditions(value)
            if declared_signs(x) != ANY_SIGN:
                provisos.append(Condition(Relation.of_sign(value, declared_signs(x))))
        provisos += [proviso.at(terms) for proviso in self.provisos]
        hypotheses = tuple(instance(hypothesis, terms) for hypothesis in self.hypotheses)
        statement = instance(self.statement, terms)
        return Fact(SEAL, statement, hypotheses, self.origin, tuple(provisos), self.improper)

    def where(self, functions: Mapping[type[Named], Lambda]) -> Fact:
        """The fact for particular continuous functions in place of arbitrary ones."""
        if not isinstance(functions, Mapping) or not all(map(_fits, functions, functions.values())):
            raise Refusal(
                "`where` takes a Lambda with as many arguments for each arbitrary function"
            )
        provisos: list[Condition] = []
        for function in functions.values():
            require_unrestricted(function.variables)
            demands = frozenset((x, Regularity.INTERIOR) for x in function.variables)
            for need in conditions(function.expr, demands):
                for x in function.variables:
                    need = need.throughout(x, -oo, oo)
                provisos.append(need)
        for proviso in self.provisos:
            ranges = tuple(
                (x, specialise(low, functions), specialise(high, functions))
                for x, low, high in proviso.ranges
            )
            provisos.append(Condition(special_case(proviso.relation, functions), ranges))
        hypotheses = tuple(special_case(hypothesis, functions) for hypothesis in self.hypotheses)
        statement = special_case(self.statement, functions)
        return Fact(SEAL, statement, hypotheses, self.origin, tuple(provisos), self.improper)


def _fits(kind: object, function: object) -> bool:
    return (
        isinstance(kind, type)
        and issubclass(kind, Arbitrary)
        and isinstance(function, Lambda)
        and len(function.variables) == len(kind.parameters)
    )


def require_unrestricted(variables: tuple[Symbol, ...]) -> None:
    require_symbols(*variables)
    for x in variables:
        require_continuum(x)
        if not x.is_real or declared_signs(x) != ANY_SIGN:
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
