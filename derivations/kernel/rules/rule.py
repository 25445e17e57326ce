"""What a rule is: a name and arguments. The check that goes with the name is the kernel's."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import update_wrapper
from inspect import Parameter, signature
from typing import Any, Concatenate, ParamSpec, TypeVar

from sympy import Expr, Symbol

from ..errors import Refusal
from ..signs.context import Context
from ..statements.forms import Relation, Statement, admit_whole, as_relation
from ..terms.gate import admit, admit_ends
from ..terms.named import Witness, require_symbols, term
from ..terms.symbols import require_continuum

Kind = TypeVar("Kind", bound=Statement)
Arguments = ParamSpec("Arguments")
_CHECKS: dict[str, Callable[..., None]] = {}


@dataclass(frozen=True)
class Rule:
    name: str
    arguments: tuple[Any, ...] = ()
    then: Rule | None = None
    """The rule for what this one reduces the statement to."""

    def __post_init__(self) -> None:
        if self.name not in _CHECKS:
            raise Refusal(f"'{self.name}' is not one of the kernel's rules")

    def check(self, statement: Statement, context: Context) -> None:
        """Return only if the statement holds in the context; raise `Refusal` otherwise."""
        context.require_as_written(statement)
        inner = {"then": self.then} if self.then else {}
        _CHECKS[self.name](statement, context, *self.arguments, **inner)

    @property
    def terms(self) -> tuple[Expr, ...]:
        """Those in its arguments."""
        parts = (arg.terms if isinstance(arg, Relation) else [arg] for arg in self.arguments)
        own = (side for part in parts for side in part if isinstance(side, Expr))
        return *own, *(self.then.terms if self.then else ())

    @property
    def improper(self) -> bool:
        """Whether it is, or ends in, the rule for improper integrals."""
        return self.name == "improper integral" or bool(self.then and self.then.improper)


def rule(
    name: str,
) -> Callable[
    [Callable[Concatenate[Statement, Context, Arguments], None]], Callable[Arguments, Rule]
]:
    """Make a check into a function of its other arguments, each read as it is annotated."""

    def register(check: Callable[..., None]) -> Callable[..., Rule]:
        if name in _CHECKS or not check.__module__.startswith(f"{__package__}."):
            raise Refusal(f"'{name}' cannot be added to the kernel's rules")
        _CHECKS[name] = check
        whole = signature(check)
        own = whole.replace(parameters=list(whole.parameters.values())[2:], return_annotation=Rule)

        def make(*given: Any, **named: Any) -> Rule:
            bound = own.bind(*given, **named)
            bound.apply_defaults()
            then = _read(Rule, bound.arguments.pop("then")) if "then" in own.parameters else None
            arguments = []
            for key, value in bound.arguments.items():
                parameter = own.parameters[key]
                several = value if parameter.kind is Parameter.VAR_POSITIONAL else [value]
                arguments += [_read(parameter.annotation, one) for one in several]
            return Rule(name, tuple(arguments), then)

        make.__signature__ = own  # type: ignore[attr-defined]
        return update_wrapper(make, check)

    return register


def _read(kind: object, value: Any) -> Any:
    if kind is Expr:
        admit_ends(value := term(value))
    elif kind is Relation:
        admit_whole(value := as_relation(value))
    elif kind is Rule:
        require_rule(value)
    elif kind is Symbol or (kind == Symbol | None and value is not None):
        require_symbols(value)
        require_continuum(value)
    elif kind is Witness:
        if not isinstance(value, Witness):
            raise Refusal(f"{value} is not a witness; `zero_of` makes one")
        admit(value)
    elif kind is int and not (isinstance(value, int) and value >= 1):
        raise Refusal(f"a rule cannot be applied {value!r} times")
    return value


def require_rule(rule: object) -> None:
    if type(rule) is not Rule:
        name = getattr(rule, "__name__", None)
        raise Refusal(
            f"{name} must be called to give a rule" if name else f"{rule!r} is not a rule"
        )


def of_kind(statement: Statement, kind: type[Kind]) -> Kind:
    if not isinstance(statement, kind):
        raise Refusal(f"the rule does not prove a statement of this form: {statement}")
    return statement


def defined_relation(statement: Statement, context: Context) -> Relation:
    """The statement as a relation between terms that are real numbers in the context."""
    relation = of_kind(statement, Relation)
    context.require_defined(*relation.terms)
    return relation


def conclude(statement: Statement, context: Context, *conclusions: Relation) -> None:
    """Require the statement to follow from what a theorem has just given."""
    informed = context.assuming(*conclusions)
    informed.require(defined_relation(statement, informed))
