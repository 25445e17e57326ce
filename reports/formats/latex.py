"""Blocks as LaTeX. Text and equations need amsmath alone; a table also needs booktabs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from ..document import (
    Aside,
    Block,
    Code,
    Document,
    Equation,
    Figure,
    Grid,
    Heading,
    Maths,
    Paragraph,
    Reference,
    Run,
    Strong,
    labelled,
    plain,
)
from ..escaping import latex_text
from ..maths.breaking import aligned
from ..maths.width import width

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=23mm]{geometry}
\usepackage{amsmath,booktabs,graphicx,longtable}
\usepackage[hidelinks]{hyperref}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5\baselineskip plus 2pt}
\sloppy
\clubpenalty=9000
\widowpenalty=9000
\setlength{\emergencystretch}{6em}
\numberwithin{equation}{subsection}
\raggedbottom
"""
_SECTIONS = ("section", "subsection", "subsubsection*")
# In ems: the text width of the preamble above and of the bare article class, and a column's gap.
_PAGE_WIDTH, _ARTICLE_WIDTH, _GAP = 46.6, 34.0, 1.2
# The share of a line that a step's reason takes, and the ems left for its formula.
_PAGE_STEP, _ARTICLE_STEP = (0.27, 29.0), (0.22, 23.0)
_DIGITS_IN_A_LINE = 40
_ROWS_ON_A_PAGE = 30


def as_document(document: Document) -> str:
    title = rf"\title{{{latex_text(document.title)}}}"
    author = rf"\author{{\normalsize {latex_text(document.subtitle)}}}"
    body = _Writer(document.blocks, standalone=True).write()
    front = f"{title}\n{author}\n\\date{{}}\n\\begin{{document}}\n\\maketitle\n"
    return f"{_PREAMBLE}{front}\n{body}\n\\end{{document}}\n"


def as_fragment(blocks: Sequence[Block]) -> str:
    """Text to \\input in a manuscript."""
    tables = any(isinstance(block, Grid) for block in blocks)
    needs = "amsmath,booktabs" if tables else "amsmath"
    body = _Writer(blocks, standalone=False).write()
    return f"% Written by pseudostable. Needs \\usepackage{{{needs}}}.\n\n{body}"


class _Writer:
    def __init__(self, blocks: Sequence[Block], *, standalone: bool) -> None:
        self._blocks = blocks
        self._targets = labelled(blocks)
        self._standalone = standalone

    def write(self) -> str:
        text = ""
        body = (block for block in self._blocks if not isinstance(block, Aside))
        for kind, group in groupby(body, key=_display):
            if kind:
                # No blank line: equations belong to the paragraph that leads up to them.
                rows = " \\displaybreak[0]\\\\[1ex]\n".join(map(self._block, group))
                text += f"\n\\begin{{{kind}}}\n{rows}\n\\end{{{kind}}}"
            else:
                text += "".join(f"\n\n{self._block(block)}" for block in group)
        return (text + "".join(self._appendix())).lstrip() + "\n"

    def _appendix(self) -> Iterator[str]:
        """A fragment leaves the routine detail out."""
        asides = [b for b in self._blocks if isinstance(b, Aside) and self._standalone]
        if asides:
            yield "\n\n\\appendix"
        for topic, group in groupby(asides, key=lambda aside: aside.topic):
            yield f"\n\\section{{{latex_text(topic)}}}"
            for aside in group:
                yield f"\n\n{self._run(aside.about)}: {self._run(aside.text)}"

    def _block(self, block: Block) -> str:
        match block:
            case Heading(text, level, label):
                title = latex_text(text)
                if self._standalone and "$" in title:
                    bookmark = latex_text(re.sub(r"[^A-Za-z0-9 (),.:'-]", "", text))
                    title = rf"\texorpdfstring{{{title}}}{{{bookmark}}}"
                return f"\\{_SECTIONS[level - 1]}{{{title}}}{_label(label)}"
            case Paragraph():
                return ("" if self._standalone else r"\noindent ") + self._run(block).rstrip()
            case Equation(latex, label, None):
                return aligned(latex) + _label(label)
            case Equation(latex, label, reason) if reason is not None:
                share, room = _PAGE_STEP if self._standalone else _ARTICLE_STEP
                why = rf"\raggedright\footnotesize {self._run(reason)}"
                beside = rf"\parbox{{{share}\linewidth}}{{{why}}}"
                return f"{beside}\\quad\n  &{aligned(latex, room)} &{_label(label)}"
            case Figure(_, caption):
                # Not a float: it stays by its text, and leaves no page half empty.
                picture = rf"\centering\includegraphics[width=\linewidth]{{{block.file}}}\par"
                legend = rf"\stepcounter{{figure}}\small Figure~\thefigure: {self._run(caption)}"
                lines = (r"\medskip\begin{minipage}{\linewidth}", picture, legend)
                return "\n".join([*lines, r"\end{minipage}\medskip"])
            case Grid():
                room = _PAGE_WIDTH if self._standalone else _ARTICLE_WIDTH
                return "\n\n".join(self._table(part, room) for part in block.split(room, _width))
        return ""

    def _run(self, run: Run) -> str:
        match run:
            case Paragraph(runs):
                return "".join(map(self._run, runs))
            case Decimal():
                return f"${number_latex(run)}$"
            case Maths(latex):
                return f"${latex}$"
            case Code(text):
                breakable = re.sub(r"(?<=[a-z])[.,:]", r"\g<0>\\allowbreak{}", latex_text(text))
                return rf"\texttt{{{breakable}}}"
            case Strong(text):
                return rf"\textbf{{{latex_text(text)}}}"
            case Reference(label, _) if label in self._targets:
                command = r"\eqref" if isinstance(self._targets[label], Equation) else r"\S\ref"
                return f"{command}{{{label}}}"
            case _:
                return latex_text(plain(run))

    def _table(self, grid: Grid, room: float) -> str:
        wraps = any(column.prose for column in grid.columns)

        def line(cells: Sequence[Run]) -> str:
            ragged = (r"\raggedright " if column.prose else "" for column in grid.columns)
            set_cells = (r + self._cell(cell) for r, cell in zip(ragged, cells, strict=True))
            return " & ".join(set_cells) + (r" \tabularnewline" if wraps else r" \\")

        head = [r"\toprule", line([column.title for column in grid.columns]), r"\midrule"]
        rows = [line(row) for row in grid.rows]
        layout = "{@{}" + "".join(_layout(grid, room)) + "@{}}"
        if self._standalone and (wraps or len(rows) > _ROWS_ON_A_PAGE):
            body = [*head, r"\endhead", *rows, r"\bottomrule"]
            begin, end = r"{\small\begin{longtable}" + layout, r"\end{longtable}}"
            return "\n".join([begin, *body, end])
        pages = [rows[i : i + _ROWS_ON_A_PAGE] for i in range(0, len(rows), _ROWS_ON_A_PAGE)]
        begin = r"\begin{center}\small\begin{tabular}" + layout
        end = "\\bottomrule\n\\end{tabular}\\end{center}"
        return "\n\n".join("\n".join([begin, *head, *page, end]) for page in pages or [[]])

    def _cell(self, run: Run) -> str:
        if not isinstance(run, Decimal) or len(plain(run)) <= _DIGITS_IN_A_LINE + 20:
            return self._run(run)
        pieces = re.findall(rf"[-.\d]{{1,{_DIGITS_IN_A_LINE}}}|\\.*", number_latex(run))
        stack = r"\\".join(f"${piece}$" for piece in pieces)
        return rf"\begin{{tabular}}[t]{{@{{}}l@{{}}}}{stack}\end{{tabular}}"


def _display(block: Block) -> str | None:
    """The environment that an equation shares with its like neighbours."""
    if not isinstance(block, Equation):
        return None
    return ("gather" if block.reason is None else "flalign") + ("" if block.label else "*")


def _label(label: str | None) -> str:
    return rf"\label{{{label}}}" if label else ""


def number_latex(value: Decimal) -> str:
    mantissa, _, exponent = plain(value).partition("e")
    return mantissa + (rf"\times 10^{{{int(exponent)}}}" if exponent else "")


def _width(run: Run) -> float:
    if isinstance(run, Maths):
        return width(run.latex) + _GAP
    if isinstance(run, Decimal):
        return 0.9 * width(number_latex(run)[: _DIGITS_IN_A_LINE + 20]) + _GAP
    return (0.5 if isinstance(run, Code) else 0.46) * len(plain(run)) + _GAP


def _layout(grid: Grid, room: float) -> Iterator[str]:
    """Columns at their natural width, and prose sharing the rest in proportion to its length."""
    widths = [max(map(_width, grid.column(i))) for i in range(len(grid.columns))]
    shares = {i: widths[i] ** 0.5 for i, column in enumerate(grid.columns) if column.prose}
    left = room - sum(_GAP if i in shares else own for i, own in enumerate(widths))
    for index in range(len(widths)):
        if index in shares:
            share = left * shares[index] / sum(shares.values()) / room
            yield rf"p{{{share:.2f}\linewidth}}"
        else:
            yield "r" if grid.is_numeric(index) else "l"
