"""Statements, hypotheses and definitions as LaTeX."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache

from sympy import Add, Basic

from pseudostable.derivations.kernel.statements.domain import Condition, Inside, Near
from pseudostable.derivations.kernel.statements.forms import (
    Approach,
    Converges,
    Dominated,
    Eventually,
    ForAll,
    Hypothesis,
    Relation,
    Statement,
    Tends,
)
from pseudostable.derivations.kernel.terms.named import Defined, Named, Partial, Witness

from .spelling import Thing, things_in
from .terms import TermPrinter, bracketed

_OPERATORS = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne"}
_ASCENDING = {"<", "<="}


Beside = frozenset[Thing]
"""What else stands on the page."""


def statement_latex(statement: Statement | ForAll, beside: Beside = frozenset()) -> str:
    printer = TermPrinter(statement.terms, beside)
    match statement:
        case Relation():
            return _relation(statement, printer)
        case ForAll(variables, conditions, relation):
            scope = _chains(conditions, printer) or map(printer.latex, variables)
            words = "for" if conditions else "for all"
            return rf"{_relation(relation, printer)} \text{{ {words} }} {', '.join(scope)}"
        case Tends(expr, approach, value):
            body = printer.latex(expr)
            if isinstance(expr, Add) or body.startswith("-"):
                body = bracketed(body)
            return rf"\lim_{{{_approach(approach, printer)}}} {body} = {printer.latex(value)}"
        case Eventually(relation, approach):
            when = rf"\text{{eventually, as }} {{{_approach(approach, printer)}}}"
            return rf"{_relation(relation, printer)} \qquad {when}"
        case Converges(integral):
            return rf"{printer.latex(integral)} \text{{ converges}}"
        case Dominated(point=point):
            integral, t = statement.as_written()
            printer = TermPrinter([integral, t, point], beside)
            near = printer.latex(t)
            near += "" if t == point else f" = {printer.latex(point)}"
            return rf"{printer.latex(integral)} \text{{ is dominated near }} {{{near}}}"


def hypotheses_latex(hypotheses: Iterable[Hypothesis], beside: Beside = frozenset()) -> list[str]:
    """One formula for each hypothesis, except that 0 < x and x < y become 0 < x < y."""
    hypotheses = list(hypotheses)
    relations = [item for item in hypotheses if isinstance(item, Relation)]
    printer = TermPrinter((term for relation in relations for term in relation.terms), beside)
    general = [
        statement_latex(item, beside) for item in hypotheses if not isinstance(item, Relation)
    ]
    return [*_chains(relations, printer), *general]


def condition_latex(condition: Condition, beside: Beside = frozenset()) -> str:
    ranges = [(*span, "[", "]") for span in condition.ranges]
    near = []
    while isinstance(claim := condition.relation, Inside | Near):
        condition = claim.condition
        if isinstance(claim, Near):
            near.append((claim.variable, claim.point))
        else:
            ranges.append((claim.variable, claim.low, claim.high, "(", ")"))
        ranges += [(*span, "[", "]") for span in condition.ranges]
    ends = (part for span in (*ranges, *near) for part in span[:3])
    # A range's variable stands for the integral's own, and keeps its name.
    bound = {span[0].name for span in ranges}
    beside = frozenset(thing for thing in beside if getattr(thing, "name", None) not in bound)
    beside |= things_in([*claim.terms, *ends])
    show = TermPrinter((), beside).latex
    return " ".join(
        [
            statement_latex(claim, beside),
            *(
                rf"\text{{ for }} {show(x)} \in {left}{show(low)}, {show(high)}{right}"
                for x, low, high, left, right in ranges
            ),
            *(rf"\text{{ and }} {show(t)} \text{{ near }} {show(point)}" for t, point in near),
        ]
    )


def definition_latex(quantity: type[Named], beside: Beside = frozenset()) -> str | None:
    """What a name stands for, or None for an arbitrary function."""
    name = quantity(*quantity.parameters)
    if issubclass(quantity, Defined):
        return statement_latex(Relation(name, "=", quantity.body()), beside)
    if issubclass(quantity, Witness):
        (variable,) = quantity.function.variables
        printer = TermPrinter([quantity.function, quantity.low, quantity.high], beside)
        low, high = printer.latex(quantity.low), printer.latex(quantity.high)
        root = f"{printer.latex(variable)} = {printer.latex(name)}"
        where = rf"\text{{at }} {{{root}}}, \qquad {low} < {printer.latex(name)} < {high}"
        return rf"{printer.latex(quantity.function.expr)} = 0 \qquad {where}"
    return None


def quantities(terms: Iterable[Basic]) -> Iterator[type[Named]]:
    """The names in these terms, each after the names that its own definition uses."""
    for term in terms:
        yield from _quantities_in(term)


@lru_cache(4096)
def _quantities_in(term: Basic) -> tuple[type[Named], ...]:
    found: list[type[Named]] = []
    for quantity in sorted({type(named) for named in term.atoms(Named)}, key=_name):
        if issubclass(quantity, Defined):
            found += quantities([quantity.body()])
        elif issubclass(quantity, Witness):
            found += quantities([quantity.function.expr, quantity.low, quantity.high])
        found.append(quantity.of if issubclass(quantity, Partial) else quantity)
    return tuple(dict.fromkeys(found))


def _name(quantity: type[Named]) -> tuple[str, str]:
    return quantity.__name__, quantity.latex


def _link(relation: Relation, printer: TermPrinter) -> str:
    return f" {_OPERATORS.get(relation.op, relation.op)} {printer.latex(relation.rhs)}"


def _relation(relation: Relation, printer: TermPrinter) -> str:
    return printer.latex(relation.lhs) + _link(relation, printer)


def _chains(relations: Iterable[Relation], printer: TermPrinter) -> list[str]:
    chains: list[str] = []
    last = None
    for relation in relations:
        if last and last.rhs == relation.lhs and {last.op, relation.op} <= _ASCENDING:
            chains[-1] += _link(relation, printer)
        else:
            chains.append(_relation(relation, printer))
        last = relation
    return chains


def _approach(approach: Approach, printer: TermPrinter) -> str:
    point = printer.latex(approach.point)
    if not approach.is_infinite:
        point = point if approach.point.is_Atom else bracketed(point)
        point = f"{{{point}}}^{{{'+' if approach.side > 0 else '-'}}}"
    return rf"{printer.latex(approach.variable)} \to {point}"
