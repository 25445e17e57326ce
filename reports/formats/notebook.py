"""Blocks as one piece of display mathematics, which is what a Jupyter cell can typeset."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal

from ..document import (
    Block,
    Equation,
    Grid,
    Heading,
    Maths,
    Paragraph,
    Reference,
    Run,
    Strong,
    plain,
)
from .latex import number_latex

# MathJax takes the inside of \text literally, so these are set as symbols outside it.
_SPECIAL = {"\\": r"\backslash", "<": "<", ">": ">", **{char: "\\" + char for char in "{}$%&#_"}}


def as_notebook(blocks: Iterable[Block]) -> str:
    listed = list(blocks)
    labels = (block.label for block in listed if isinstance(block, Equation) and block.label)
    numbers = {label: f"({number})" for number, label in enumerate(labels, 1)}
    rows = (row for block in listed for row in _rows(block, numbers))
    return "$$\\begin{array}{l}\n" + " \\\\[1ex]\n".join(rows) + "\n\\end{array}$$"


def _rows(block: Block, numbers: Mapping[str, str]) -> Iterator[str]:
    match block:
        case Heading(text):
            yield _run(Strong(text), numbers)
        case Paragraph():
            yield _run(block, numbers)
        case Equation(latex, label, reason):
            number = rf"{numbers[label]}\quad " if label else r"\qquad "
            why = "" if reason is None else rf" \qquad {{\small {_run(reason, numbers)}}}"
            yield rf"{number}\displaystyle {latex}{why}"
        case Grid(columns, rows):
            head, *body = (
                " & ".join(_run(cell, numbers) for cell in row)
                for row in ([column.title for column in columns], *rows)
            )
            lines = " \\\\ ".join(body)
            yield rf"\begin{{array}}{{{'r' * len(columns)}}} {head} \\ \hline {lines} \end{{array}}"


def _run(run: Run, numbers: Mapping[str, str]) -> str:
    match run:
        case Paragraph(runs):
            return "".join(_run(part, numbers) for part in runs)
        case Decimal():
            return f"{{{number_latex(run)}}}"
        case Maths(latex):
            return f"{{{latex}}}"
        case Reference(label, _) if label in numbers:
            return numbers[label]
    command = r"\textbf" if isinstance(run, Strong) else r"\text"
    parts = filter(None, re.split(r"([\\<>{}$%&#_])", plain(run)))
    return "".join(f"{{{_SPECIAL[p]}}}" if p in _SPECIAL else f"{command}{{{p}}}" for p in parts)
