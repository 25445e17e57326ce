"""Coq terms and propositions as trees. Equal trees are one object."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import cached_property, lru_cache, reduce
from typing import Any, ClassVar, NamedTuple
from weakref import WeakValueDictionary


class Local(NamedTuple):
    """A variable of a proof. Those that are opened later have higher numbers."""

    number: int


class Bound(NamedTuple):
    """The variable of a function, named for how deeply other functions nest within it."""

    height: int
    is_bound: bool = True


class Tree:
    """`kind` is var, number, +, *, -, /, ^, fun, at, call, named, defined, or a connective."""

    _made: ClassVar[WeakValueDictionary[Hashable, Tree]] = WeakValueDictionary()
    kind: str
    label: Any
    parts: tuple[Tree, ...]

    def __new__(cls, kind: str, label: Any = None, *parts: Tree) -> Tree:
        if (tree := cls._made.get(key := (kind, label, parts))) is None:
            tree = cls._made[key] = super().__new__(cls)
            tree.kind, tree.label, tree.parts = key
        return tree

    @cached_property
    def free(self) -> frozenset[Tree]:
        if self.kind == "var":
            return frozenset({self})
        found = frozenset[Tree]().union(*(part.free for part in self.parts))
        return found - {self.parts[0]} if self.kind == "fun" else found

    @cached_property
    def height(self) -> int:
        return (self.kind == "fun") + max((part.height for part in self.parts), default=0)

    @cached_property
    def order(self) -> tuple[Any, ...]:
        """A sorting key that is the same on every run, with the latest variable last."""
        label = self.label
        name = f"~{label[0]:04}" if isinstance(label, Local | Bound) else label
        parts = (
            self.label.claim.order
            if self.kind == "theorem"
            else [part.order for part in self.parts]
        )
        return (
            self.kind,
            "" if self.kind == "theorem" else str(getattr(name, "__name__", name)),
            parts,
        )

    def calls(self, *names: str) -> bool:
        return self.kind == "call" and self.label in names

    def within(self) -> Iterator[Tree]:
        """Itself and its parts at every depth, each once."""
        seen: set[Tree] = set()
        pending = [self]
        while pending:
            if (tree := pending.pop()) not in seen:
                seen.add(tree)
                pending += reversed(tree.parts)
                yield tree

    def __add__(self, other: Tree) -> Tree:
        return Tree("+", None, self, other)

    def __mul__(self, other: Tree) -> Tree:
        return Tree("*", None, self, other)

    def __neg__(self) -> Tree:
        return Tree("-", None, self)

    def __sub__(self, other: Tree) -> Tree:
        return self + -other

    def __truediv__(self, other: Tree) -> Tree:
        return self * inverse(other)

    def __pow__(self, n: int) -> Tree:
        return Tree("^", n, self)

    def __call__(self, *arguments: Tree) -> Tree:
        """A function's body at an argument, or a function variable applied."""
        if self.kind != "fun":
            return Tree("at", None, self, *arguments)
        body = substituted(self.parts[1], {self.parts[0]: arguments[0]})
        return body(*arguments[1:]) if arguments[1:] else body


def variable(label: object) -> Tree:
    return Tree("var", label)


def number(value: int) -> Tree:
    return Tree("number", value)


def inverse(tree: Tree) -> Tree:
    return Tree("/", None, tree)


def call(name: str, *arguments: Tree) -> Tree:
    return Tree("call", name, *arguments)


def relation(lhs: Tree, op: str, rhs: Tree) -> Tree:
    return Tree("relation", op, lhs, rhs)


ZERO, ONE, TWO, TRUE = number(0), number(1), number(2), call("True")
UP, DOWN = call("p_infty"), call("m_infty")


def total(terms: Iterable[Tree]) -> Tree:
    listed = list(terms)
    return reduce(Tree.__add__, listed) if listed else ZERO


def product(factors: Iterable[Tree]) -> Tree:
    listed = list(factors)
    return reduce(Tree.__mul__, listed) if listed else ONE


def conjunction(parts: Iterable[Tree]) -> Tree:
    listed = [part for part in dict.fromkeys(parts) if part is not TRUE] or [TRUE]
    return listed[0] if len(listed) == 1 else Tree("and", None, *listed)


def implication(premises: Iterable[Tree], conclusion: Tree) -> Tree:
    for premise in reversed(list(premises)):
        conclusion = Tree("implies", None, premise, conclusion)
    return conclusion


def unguarded(claim: Tree) -> Tree:
    """What a hypothesis says if its terms are defined."""
    return claim.parts[1] if claim.calls("if_defined") else claim


def function(x: Tree, body: Tree) -> Tree:
    """With a variable of standard name, so that functions that differ only in it are one tree."""
    standard = variable(Bound(body.height + 1))
    return Tree("fun", None, standard, _renamed(body, x, standard))


@lru_cache(1 << 16)
def _renamed(tree: Tree, old: Tree, new: Tree) -> Tree:
    if tree is old or old not in tree.free:
        return new if tree is old else tree
    return Tree(tree.kind, tree.label, *(_renamed(part, old, new) for part in tree.parts))


def substituted(tree: Tree, values: Mapping[Tree, Tree]) -> Tree:
    """Replace variables or whole subterms at once, and give every function its standard form."""
    done = dict(values)
    are_variables = all(old.kind == "var" for old in values)

    def changed(part: Tree) -> Tree:
        if part in done:
            return done[part]
        if are_variables and not part.height and part.free.isdisjoint(values):
            return part
        if part.kind == "fun":
            x = variable(object())
            new = function(x, changed(_renamed(part.parts[1], part.parts[0], x)))
        elif part.kind == "at":
            head, *arguments = map(changed, part.parts)
            new = head(*arguments)
        else:
            new = Tree(part.kind, part.label, *map(changed, part.parts))
        done[part] = new
        return new

    return changed(tree)
