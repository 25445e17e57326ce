"""Breaking a long formula into lines, where a typesetter would."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from .width import RELATIONS, TOKEN, width

LINE_WIDTH = 31.0
"""In ems. This leaves room for an equation number in the standard article class."""
_INDENT = 2.0
_COST_OF_A_LINE = 3.0
_COST_OF_A_BRACKET = 4.0
_COSTS = {**dict.fromkeys((*RELATIONS, r"\qquad"), 0.0), "+": 2.0, "-": 2.0, r"\,": 5.0}


class _Piece(NamedTuple):
    latex: str
    cost: float
    """Of a line break just before the piece."""


def lines(latex: str, room: float = LINE_WIDTH) -> list[str]:
    """The formula in lines of at most `room` ems, as far as it can be broken."""
    if width(latex) <= room:
        return [latex]
    pieces = list(_pieces(latex))
    edges = [0.0, *accumulate(width(piece.latex) for piece in pieces)]

    def cost(start: int, end: int) -> float:
        spare = room - (edges[end] - edges[start]) - (_INDENT if start else 0)
        fit = (spare / room) ** 2 if spare >= 0 else 100 - 100 * spare
        return _COST_OF_A_LINE + pieces[start].cost + fit

    # best[n] is the cheapest way to set the first n pieces: its cost and where its lines start.
    best: list[tuple[float, tuple[int, ...]]] = [(0.0, ())]
    for end in range(1, len(pieces) + 1):
        best.append(min((best[i][0] + cost(i, end), (*best[i][1], i)) for i in range(end)))
    starts = best[-1][1]
    spans = zip(starts, (*starts[1:], len(pieces)), strict=True)
    return [_line(pieces[start:end]) for start, end in spans]


def _line(pieces: list[_Piece]) -> str:
    latex = "".join(piece.latex for piece in pieces).strip()
    if latex.startswith(r"\,"):
        return r"\times" + latex.removeprefix(r"\,")
    return latex.removeprefix(r"\qquad").strip()


def _pieces(latex: str) -> Iterator[_Piece]:
    """Split before each spaced operator that is outside all braces."""
    tokens = TOKEN.findall(latex)
    braces = brackets = start = 0
    cost = 0.0
    for index, token in enumerate(tokens):
        braces += (token in ("{", r"\left")) - (token in ("}", r"\right"))
        brackets += (token in ("(", "[")) - (token in (")", "]"))
        # The printer writes no space after a unary minus, nor before the dx of an integral.
        spaced = tokens[index + 1 : index + 2] == [" "]
        if index and not braces and spaced and token in _COSTS:
            yield _Piece("".join(tokens[start:index]), cost)
            start, cost = index, _COSTS[token] + _COST_OF_A_BRACKET * brackets
    yield _Piece("".join(tokens[start:]), cost)


def aligned(latex: str, room: float = LINE_WIDTH) -> str:
    """The formula itself, or its lines as one block."""
    first, *rest = lines(latex, room)
    if not rest:
        return first
    body = "".join(f" \\\\\n  &\\quad {{}}{line}" for line in rest)
    return f"\\begin{{aligned}}\n  &{first}{body}\n\\end{{aligned}}"
