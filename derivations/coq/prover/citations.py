"""The facts that a step cites, as instances of their theorems."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from sympy import Expr

from ...kernel.statements.facts import Fact
from ..sources import theorem_of
from . import reading
from .claims import remembering
from .evidence import Assumed, Evidence, Stuck, has
from .reading import Theorem, tree_of
from .scopes import Limit, Motion, Scope, from_relation
from .trees import Tree, function, substituted, unguarded, variable


class Citation(NamedTuple):
    theorem: Theorem
    arguments: tuple[Tree, ...]

    @staticmethod
    def of(fact: Fact) -> Citation:
        if fact.source is None:
            theorem = reading.theorem(theorem_of(fact.step))
            return Citation(theorem, theorem.variables)
        values = {variable(x): tree_of(value) for x, value in fact.substituted}
        return Citation.of(fact.source).given(values)

    def given(self, values: Mapping[Tree, Tree]) -> Citation:
        return self._replace(arguments=tuple(substituted(a, values) for a in self.arguments))

    @property
    def source(self) -> Tree:
        return Tree("theorem", self.theorem)

    def at(self, part: Tree) -> Tree:
        return substituted(part, dict(zip(self.theorem.variables, self.arguments, strict=True)))

    def applied(self, scope: Scope) -> tuple[Scope, Evidence]:
        """The scope that knows the terms of the claim to be defined, and the claim's evidence."""
        premises = (scope.prove(self.at(premise)) for premise in self.theorem.premises)
        whole = Assumed(self.source)(*self.arguments, *premises)
        scope = remembering(scope, self.at(self.theorem.defined), Evidence("proj2", whole))
        return scope, Evidence("proj1", whole).of(self.at(self.theorem.claim))


@dataclass(frozen=True)
class Citations:
    cited: tuple[Citation, ...]
    renamed: tuple[tuple[Tree, Tree], ...] = ()
    """The variables of the rules so far, with the variables of the proof that stand for them."""

    def moving(self, symbol: Expr, x: Tree) -> Citations:
        return replace(self, renamed=(*self.renamed, (variable(symbol), x)))

    def term(self, expr: Expr) -> Tree:
        return substituted(tree_of(expr), dict(self.renamed))

    def function(self, symbol: Expr, expr: Expr) -> Tree:
        x = variable(object())
        return function(x, self.moving(symbol, x).term(expr))

    def _here(self) -> list[Citation]:
        return [citation.given(dict(self.renamed)) for citation in self.cited]

    def into(self, scope: Scope) -> Scope:
        """With the cited relations whose hypotheses hold. Each may use those before it."""
        for citation in self._here():
            if not citation.theorem.claim.calls("tends", "eventually"):
                with suppress(Stuck):
                    scope, proof = citation.applied(scope)
                    scope = scope.given(citation.at(citation.theorem.claim), proof)
        return scope

    def near(self, motion: Motion, later: Expr | None = None) -> Scope:
        """The scope close to the point. Cited facts apply if their hypotheses hold eventually.

        Hypotheses on the variable `later` are left to a motion within this one.
        """
        scope, x = motion.near, motion.variable
        for law, proof in scope.laws:
            if law.calls("tends") and law.parts[0] is motion.way:
                _taking(motion, scope, law, proof)
        for citation in self._here():
            claim = citation.at(citation.theorem.claim)
            for premise in map(citation.at, map(unguarded, citation.theorem.premises)):
                if (
                    premise.kind == "relation"
                    and x in premise.free
                    and variable(later) not in premise.free
                ):
                    with suppress(Stuck):
                        scope = scope.given(premise, scope.prove(premise))
            if later is not None or (claim.kind != "relation" and claim.parts[0] is not motion.way):
                continue
            with suppress(Stuck):
                scope, proof = citation.applied(scope)
                if claim.kind == "relation":
                    scope = scope.given(claim, proof)
                elif x not in claim.free:
                    scope = _taking(motion, scope, claim, motion.regardless(claim, proof))
        return scope


def _taking(motion: Motion, scope: Scope, claim: Tree, proof: Evidence) -> Scope:
    body = claim.parts[1](motion.variable)
    if claim.calls("tends"):
        motion.limits.append((body, Limit(claim.parts[2], proof)))
        return scope
    gap, signs, there = from_relation(body, Assumed(body))
    eventual = Evidence(
        "whence", motion.function(has(signs, gap)), proof, there.given(motion.variable, body)
    )
    return scope.knowing(motion.acquire(gap, signs, eventual), body.parts[0])
