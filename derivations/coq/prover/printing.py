"""Trees as Coq's text, for the lemmas of a proof."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .trees import Tree


def type_of(x: Tree) -> str:
    return "R -> " * len(getattr(x.label, "parameters", ())) + "R"


_INFIX: dict[Any, tuple[str, int]] = {"+": ("+", 50), "*": ("*", 40)}
_UNDOING = {"+": "-", "*": "/"}


def written(tree: Tree, name: Callable[[Tree], str | None], level: int = 200) -> str:
    """Coq's text, in brackets unless it binds as tightly as `level`.

    `name` names the variables and the definitions, and may abbreviate any other part.
    """

    def part(index: int, level: int) -> str:
        return written(tree.parts[index], name, level)

    kind, own = tree.kind, name(tree)
    if kind in ("call", "named", "defined", "at") and (own is None or kind in ("named", "defined")):
        head = [own or tree.label] if kind != "at" else []
        words = [*head, *(part(i, 0) for i in range(len(tree.parts)))]
        text, binds = " ".join(words), 10 if tree.parts else 0
    elif own is not None or kind == "number":
        text, binds = own or str(tree.label), 10 if " " in (own or "") else 0
    elif kind in _INFIX:
        (sign, binds), right = _INFIX[kind], tree.parts[1]
        if right.kind == _UNDOING[kind]:
            sign, right = right.kind, right.parts[0]
        text = f"{part(0, binds)} {sign} {written(right, name, binds - 1)}"
    elif kind in ("-", "/"):
        # Coq reads "- 2" as one number, and "- (2)" as the opposite of one.
        inner = f"({part(0, 0)})" if tree.parts[0].kind == "number" else part(0, 34)
        text, binds = f"{kind} {inner}", 35
    elif kind == "^":
        text, binds = f"{part(0, 29)} ^ {tree.label}", 30
    elif kind == "relation":
        text, binds = f"{part(0, 69)} {tree.label.replace('!=', '<>')} {part(1, 69)}", 70
    elif kind == "and":
        text, binds = " /\\ ".join(part(i, 79) for i in range(len(tree.parts))), 80
    elif kind == "implies":
        text, binds = f"{part(0, 98)} -> {part(1, 200)}", 99
    else:
        x, body = (tree if kind == "fun" else tree.parts[0]).parts
        opening = f"fun {name(x)} : R =>" if kind == "fun" else f"forall {name(x)} : R,"
        text, binds = f"{opening} {written(body, name)}", 200
    return text if binds <= level else f"({text})"
