"""Proof terms, which know the variables and assumptions that they use."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...kernel.terms.sign_sets import ANY_SIGN, NEGATIVE, POSITIVE, SIGNS, ZERO, Signs
from . import trees
from .trees import Tree, call

NONNEGATIVE, NONPOSITIVE, NONZERO = SIGNS[">="], SIGNS["<="], SIGNS["!="]
_SIGN_NAMES = {
    **{NEGATIVE: "Negative", ZERO: "Null", POSITIVE: "Positive", NONZERO: "Nonzero"},
    **{NONNEGATIVE: "Nonnegative", NONPOSITIVE: "Nonpositive", ANY_SIGN: "Any"},
    frozenset[int](): "Never",
}


class Stuck(Exception):
    """No proof was found this way."""


class Evidence:
    """A lemma applied to arguments. An argument is evidence, a tree or plain text."""

    __slots__ = ("arguments", "binders", "claim", "head", "uses")

    def __init__(self, head: str, *arguments: Evidence | Tree | str | int) -> None:
        self.head, self.arguments = head, arguments
        self.binders: tuple[Tree, ...] = ()
        self.claim: Tree | None = None
        uses = [a.uses for a in arguments if isinstance(a, Evidence)]
        uses += [a.free for a in arguments if isinstance(a, Tree)]
        self.uses: frozenset[Tree] = frozenset().union(*uses)
        """Its variables and assumptions."""

    def of(self, claim: Tree) -> Evidence:
        """The same with its claim stated, so that the script can name it and use it again."""
        stated = Evidence("", self)
        stated.claim, stated.uses = claim, self.uses | claim.free
        return stated

    def __call__(self, *arguments: Evidence | Tree | str) -> Evidence:
        return Evidence("", self, *arguments)

    def given(self, *binders: Tree) -> Evidence:
        """As a function of some variables and assumptions."""
        closed = Evidence("", self)
        closed.binders = binders
        closed.uses = self.uses.union(*(binder.free for binder in binders)) - set(binders)
        return closed


class Assumed(Evidence):
    def __init__(self, claim: Tree) -> None:
        super().__init__("")
        self.claim, self.uses = claim, claim.free | {claim}


class ByTactic(Evidence):
    """A claim that a tactic proves on its own. `head` is the tactic."""

    def __init__(self, claim: Tree, tactic: str) -> None:
        super().__init__(tactic)
        self.claim, self.uses = claim, claim.free


class Witnessed(Evidence):
    """That something exists, by its values and the evidence about them."""

    def __init__(self, values: Sequence[Tree], proof: Evidence) -> None:
        super().__init__("", proof)
        self.values = values


def pair(*parts: Evidence) -> Evidence:
    return parts[0] if len(parts) == 1 else Evidence("conj", parts[0], pair(*parts[1:]))


def component(whole: Evidence, index: int, count: int) -> Evidence:
    """One of `count` propositions in a conjunction."""
    for _ in range(index):
        whole = Evidence("proj2", whole)
    return whole if index == count - 1 else Evidence("proj1", whole)


def signs_tree(signs: Signs) -> Tree:
    return call(_SIGN_NAMES[signs])


def has(signs: Signs, term: Tree) -> Tree:
    return call("has", signs_tree(signs), term)


class Known(NamedTuple):
    """That a term has one of some signs."""

    term: Tree
    signs: Signs
    proof: Evidence

    def weakened(self, signs: Signs) -> Evidence:
        if not self.signs <= signs:
            raise Stuck("a sign is not shown")
        if self.signs == signs:
            return self.proof
        return Evidence("has_weaker", signs_tree(signs), self.proof, "eq_refl")

    def meet(self, other: Known) -> Known:
        if self.signs <= other.signs or other.signs <= self.signs:
            return self if self.signs <= other.signs else other
        return known(self.term, self.signs & other.signs, "has_both", self.proof, other.proof)


def known(term: Tree, signs: Signs, lemma: str, *arguments: Evidence | Tree | str | int) -> Known:
    return Known(term, signs, Evidence(lemma, *arguments).of(has(signs, term)))


class Equal(NamedTuple):
    """That two terms are equal. There is no evidence if they are the same to Coq."""

    left: Tree
    right: Tree
    evidence: Evidence | None = None

    @property
    def proof(self) -> Evidence:
        return self.evidence or Evidence("same", self.right)

    def then(self, other: Equal) -> Equal:
        if self.evidence and other.evidence:
            return equal(self.left, other.right, "eq_trans", self.evidence, other.evidence)
        return Equal(self.left, other.right, self.evidence or other.evidence)

    @property
    def reversed(self) -> Equal:
        return Equal(self.right, self.left, self.evidence and Evidence("eq_sym", self.evidence))

    def carry(self, fact: Known) -> Known:
        """What is known of the right side holds of the left."""
        if self.evidence is None:
            return known(self.left, fact.signs, "", fact.proof)
        return known(self.left, fact.signs, "has_equal", self.evidence, fact.proof)


def equal(left: Tree, right: Tree, lemma: str, *arguments: Evidence | Tree | str | int) -> Equal:
    return Equal(left, right, Evidence(lemma, *arguments).of(trees.relation(left, "=", right)))
