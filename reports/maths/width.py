"""How wide TeX will set a formula. An estimate, so that the output does not depend on TeX."""

from __future__ import annotations

import re
from collections.abc import Iterator

TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
RELATIONS = frozenset({"=", "<", ">", r"\le", r"\ge", r"\ne", r"\to"})

_SCRIPT_SCALE = 0.75
_LETTER = 0.55
# In ems of Computer Modern, rounded up.
_WIDTHS = {
    **dict.fromkeys(RELATIONS, 1.4),
    **dict.fromkeys(("+", "-", r"\times", r"\cdot"), 1.23),
    **dict.fromkeys("()[]|/',;ijlrt", 0.4),
    **dict.fromkeys((r"\bigl", r"\bigr", r"\,", r"\left", r"\right"), 0.17),
    **dict.fromkeys((r"\biggl", r"\biggr", r"\;", "\\ "), 0.35),
    **dict.fromkeys((" ", r"\operatorname", r"\mathrm", r"\hat", r"\tilde", r"\bar"), 0.0),
    **dict.fromkeys((r"\int", r"\sqrt", r"\infty", r"\quad", "m", "M"), 1.1),
    **dict.fromkeys((r"\exp", r"\log", r"\lim", r"\sin", r"\cos"), 1.6),
    **dict.fromkeys((r"\text", r"\texttt", r"\dot"), 0.0),
    r"\qquad": 2.0,
}


def width(latex: str) -> float:
    """The width in ems."""
    return _group(iter(TOKEN.findall(latex)))


def _group(tokens: Iterator[str]) -> float:
    total = 0.0
    for token in tokens:
        if token == "}":
            break
        total += _item(token, tokens)
    return total


def _item(token: str, rest: Iterator[str]) -> float:
    def argument() -> float:
        return _item(next(rest, " "), rest)

    if token == "{":
        return _group(rest)
    if token == r"\frac":
        return max(argument(), argument()) + 0.25
    if token in ("^", "_"):
        return _SCRIPT_SCALE * argument()
    return _WIDTHS.get(token, 0.8 if token.isupper() else _LETTER)
