"""Hypotheses on arbitrary functions, at the arguments that occur."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import product

from ...kernel.terms.sign_sets import Signs
from .evidence import Evidence, Known, Stuck
from .scopes import Scope, from_relation, gap_of, to_relation
from .trees import Tree, unguarded

_MOST_CASES = 64


def instances(scope: Scope, terms: Iterable[Tree], only: Signs | None = None) -> Iterator[Known]:
    applied = [part for term in terms for part in _outside_functions(term) if part.kind == "at"]
    for law, proof in scope.laws:
        if law.kind != "forall":
            continue
        inner, count = law, 0
        while inner.kind in ("forall", "implies"):
            count += inner.kind == "forall"
            inner = inner.parts[0].parts[1] if inner.kind == "forall" else inner.parts[1]
        inner = unguarded(inner)
        if inner.kind != "relation" or (only and gap_of(inner)[1] != only):
            continue
        about = (part for part in applied if not part.parts[0].free.isdisjoint(law.free))
        arguments = dict.fromkeys(argument for part in about for argument in part.parts[1:])
        for values in list(product(arguments, repeat=count))[:_MOST_CASES]:
            with suppress(Stuck):
                yield scope.once((law, values), lambda: _case(scope, law, proof, values))  # noqa: B023


def _outside_functions(term: Tree) -> Iterator[Tree]:
    yield term
    for part in term.parts if term.kind != "fun" else ():
        yield from _outside_functions(part)


def _case(scope: Scope, law: Tree, proof: Evidence, values: tuple[Tree, ...]) -> Known:
    pending = list(values)
    while law.kind != "relation":
        if law.kind == "forall":
            law, proof = law.parts[0](pending[0]), proof(pending.pop(0))
        elif law.calls("if_defined"):
            law, proof = law.parts[1], proof(scope.prove(law.parts[0]))
        else:
            condition, law = law.parts
            if condition.kind != "relation":
                raise Stuck("a condition is not an order")
            proof = proof(to_relation(condition, scope.plain.signs(gap_of(condition)[0])))
    return from_relation(law, proof)
