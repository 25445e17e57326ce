"""The text of a statement as a tree to work on. If this misreads it, Coq rejects the proof."""

from __future__ import annotations

import re
from functools import cache
from typing import Any, NamedTuple

from sympy import Expr

from ...kernel.terms.named import Arbitrary
from .. import statements
from ..statements import Code, Domain
from .trees import TRUE, Tree, call, number, relation, substituted, variable

_WORD = re.compile(r"\w+|[(),]|[^\w\s(),]+")
_RELATIONS = ("=", "<>", "<", "<=", ">", ">=")
_INFIX = {"->": 99, "/\\": 80, "+": 50, "-": 50, "*": 40, "/": 40, "^": 30}
_INFIX |= dict.fromkeys(_RELATIONS, 70)
_ARITHMETIC = {"+": Tree.__add__, "-": Tree.__sub__, "*": Tree.__mul__, "/": Tree.__truediv__}


class _Reader:
    def __init__(self, text: Code) -> None:
        words = (_WORD.findall(p) if isinstance(p, str) else [p] for p in text.pieces)
        self._left: list[Any] = [*(word for some in words for word in some), ")"][::-1]

    def _ahead(self) -> str | None:
        return self._left[-1] if isinstance(self._left[-1], str) else None

    def _skip_past(self, word: str) -> None:
        while self._left.pop() != word:
            pass

    def term(self, level: int = 200) -> Tree:
        left = self._operand()
        while (sign := self._ahead()) in _INFIX and (binds := _INFIX[sign]) <= level:
            self._left.pop()
            if sign == "/\\":
                parts = [left, self.term(binds - 1)]
                while self._ahead() == sign and self._left.pop():
                    parts.append(self.term(binds - 1))
                left = Tree("and", None, *parts)
            elif sign == "->":
                left = Tree("implies", None, left, self.term())
            elif sign == "^":
                left **= self.term(0).label
            elif sign in _RELATIONS:
                left = relation(left, sign.replace("<>", "!="), self.term(binds - 1))
            else:
                left = _ARITHMETIC[sign](left, self.term(binds - 1))
        return left

    def _operand(self) -> Tree:
        if (word := self._ahead()) in ("fun", "forall", "let"):
            _, x = self._left.pop(), variable(self._left.pop())
            self._skip_past({"fun": "=>", "forall": ",", "let": ":="}[word])
            first = self.term()
            if word == "let" and self._left.pop():
                return substituted(self.term(), {x: substituted(first, {})})
            f = Tree("fun", None, x, first)
            return f if word == "fun" else Tree("forall", None, f)
        if word == "-" and self._left.pop():
            return -self.term(35)
        head, arguments = self._atom(), []
        while self._ahead() not in (*_INFIX, ")", "in"):
            arguments.append(self._atom())
        if arguments and (head.kind == "var" or word == "("):
            return Tree("at", None, head, *arguments)
        return Tree(head.kind, head.label, *head.parts, *arguments)

    def _atom(self) -> Tree:
        word = self._left.pop()
        if isinstance(word, Domain):
            return Tree("defined", word.of)
        if not isinstance(word, str):
            is_named = isinstance(word, type) and not issubclass(word, Arbitrary)
            return Tree("named", word) if is_named else variable(word)
        if word != "(":
            return number(int(word)) if word.isdigit() else call(word)
        inner = self.term()
        self._left.pop()
        return inner


@cache
def read(text: Code) -> Tree:
    return _Reader(text).term()


def tree_of(expr: Expr) -> Tree:
    """A term, an infinite end or a function, with its bound variables in standard form."""
    return substituted(read(statements.value_of(expr).bare), {})


def declared(x: Tree) -> list[Tree]:
    return list(map(read, statements.declared(x.label)))


class Definition(NamedTuple):
    variables: tuple[Tree, ...]
    value: Tree
    needs: tuple[Tree, ...]


@cache
def definition(kind: type) -> Definition:
    functions, parameters, body = statements.definition(kind)
    variables = tuple(map(variable, (*functions, *parameters)))
    return Definition(variables, read(body.bare), tuple(map(read, body.needs)))


class Theorem(NamedTuple):
    variables: tuple[Tree, ...]
    premises: tuple[Tree, ...]
    claim: Tree
    defined: Tree
    stated: statements.Theorem


@cache
def theorem(stated: statements.Theorem) -> Theorem:
    variables, premises = tuple(map(variable, stated.variables)), tuple(map(read, stated.premises))
    defined = TRUE if stated.defined is None else read(stated.defined)
    return Theorem(variables, premises, read(stated.claim), defined, stated)
