"""What a rule is."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from ..errors import Refusal
from ..signs.context import Context
from ..statements.forms import Relation, Statement

Kind = TypeVar("Kind", bound=Statement)


@dataclass(frozen=True)
class Rule:
    name: str
    check: Callable[[Statement, Context], None]
    """Returns only if the statement holds in the context; raises `Refusal` otherwise."""
    improper: bool = False
    """Whether it proves statements about improper integrals."""

    def __post_init__(self) -> None:
        if not str(getattr(self.check, "__module__", "")).startswith(f"{__package__}."):
            raise Refusal(f"'{self.name}' is not one of the kernel's rules")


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
