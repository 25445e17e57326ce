"""Our own plain sentences, with their symbols and numbers set as mathematics."""

import re

from .document import Maths, Paragraph, Run

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "delta": "δ",
    "eta": "η",
    "kappa": "κ",
    "lambda": "λ",
    "mu": "μ",
    "nu": "ν",
    "omega": "ω",
    "phi": "φ",
    "sigma": "σ",
    "tau": "τ",
    "theta": "θ",
    "xi": "ξ",
}
_NAME = "|".join(_GREEK)
# The letters a and A are words too, unless an operator or a subscript shows otherwise.
_LETTER = (
    r"[B-HJ-Zb-z](?![.][a-z])|[Aa](?=[*/_]|[ ][-+=][ ]|\d)"
    r"|(?<=[*/])[Aa]|(?<=[a-zA-Z]\()[Aa](?=[),])"
)
_TOKEN = re.compile(
    rf"""(?<![\w'’])(?<![a-z]{{3}}-)(?<![a-z][.])(?:
        (?P<greek>{_NAME})|(?P<letter>{_LETTER})
    )(?:_(?P<index>[0-9a-z])|(?P<digit>0|(?<![Mm])\d))?(?P<primes>[′″]?)(?![A-Za-z0-9_'’]|-[a-z]{{2}})
    | (?<![\w.])(?P<mantissa>-?\d+(?:\.\d+)?)e(?P<exponent>[-+]?\d+)
    | (?:\*\*|\^)(?P<power>\d+|[a-z]\b)
    | (?P<error>\+/-)
    | (?<=[\w)])(?P<times>\*)(?=[\w(])
    | (?<![\w)-])-(?:(?P<size>\d+(?:\.\d+)?|∞)|(?=[\w(])) | (?<=[ ])-(?=[ ])""",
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
    if token["greek"] or token["letter"]:
        index = token["index"] or token["digit"]
        primes = {"": "", "′": "'", "″": "''"}[token["primes"]]
        return (token["letter"] or f"\\{token['greek']}") + (f"_{index}" if index else "") + primes
    if token["mantissa"]:
        return rf"{token['mantissa']}\times 10^{{{int(token['exponent'])}}}"
    if token["power"]:
        return f"{{}}^{{{token['power']}}}"
    if token["size"]:
        # One piece, so that no line ends between a sign and its number.
        return "{-" + token["size"].replace("∞", r"\infty") + "}"
    return r"\pm" if token["error"] else r"{\cdot}" if token["times"] else "-"


def with_greek(title: str) -> str:
    """For a heading, which is plain text."""
    names = _GREEK | {"e0": "e₀"}
    return re.sub(rf"\b({_NAME}|e0)\b", lambda name: names[name[0]], title)
