"""Our own plain sentences, with their symbols and numbers set as mathematics."""

import re

from reports.document import Maths, Paragraph, Run

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "delta": "δ",
    "eta": "η",
    "lambda": "λ",
    "mu": "μ",
    "omega": "ω",
    "tau": "τ",
    "xi": "ξ",
}
_NAME = "|".join(_GREEK)
_TOKEN = re.compile(
    rf"""(?<![\w'’])(?:
        (?P<greek>{_NAME})(?:_(?P<index>\d))?
      | (?P<letter>[Bem])_?0
      | (?P<variable>[FJMQgklpqrtuvxy])(?P<primes>[′″]?)(?![.][a-z])
      | (?P<mantissa>-?\d+(?:\.\d+)?)e(?P<exponent>[-+]?\d+)
    )(?![\w'’])
    | (?P<error>\+/-)
    | (?<![\w)])(?P<minus>-)(?=[\d∞a-z]) | (?<=[ ])(?P<difference>-)(?=[ ])""",
    re.VERBOSE,
)


def notation(text: str) -> Paragraph:
    """The terminal and the plain formats still get the text as it was written."""
    runs: list[Run] = []
    end = 0
    for token in _TOKEN.finditer(text):
        runs += [text[end : token.start()], Maths(_latex(token), token[0])]
        end = token.end()
    return Paragraph(tuple(run for run in (*runs, text[end:]) if run))


def _latex(token: re.Match[str]) -> str:
    if token["greek"]:
        return "\\" + token["greek"] + (f"_{token['index']}" if token["index"] else "")
    if token["letter"]:
        return f"{token['letter']}_0"
    if token["variable"]:
        return token["variable"] + {"": "", "′": "'", "″": "''"}[token["primes"]]
    if token["mantissa"]:
        return rf"{token['mantissa']}\times 10^{{{int(token['exponent'])}}}"
    return r"\pm" if token["error"] else "-"


def with_greek(title: str) -> str:
    """For a heading, which is plain text."""
    names = _GREEK | {"e0": "e₀"}
    return re.sub(rf"\b({_NAME}|e0)\b", lambda name: names[name[0]], title)
