"""Keeping text as text in LaTeX, Markdown and CSV."""

from __future__ import annotations

import re
import unicodedata

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho "
    "varsigma sigma tau upsilon varphi chi psi omega"
)
_MATHS = {
    **{chr(ord("α") + i): f"\\{name}" for i, name in enumerate(_GREEK.split()) if name != "-"},
    **{digit: f"^{{{i}}}" for i, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{digit: f"_{{{i}}}" for i, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{"µ": r"\mu", "Δ": r"\Delta", "Σ": r"\Sigma", "Φ": r"\Phi", "⁻": "^{-}", "⁺": "^{+}"},
    **{"<": "<", ">": ">", "|": "|", "−": "-", "′": "'", "″": "''", "‴": "'''", "±": r"\pm"},
    **{"≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "→": r"\to", "∞": r"\infty"},
    **{"·": r"\cdot", "×": r"\times", "∫": r"\int", "∂": r"\partial", "√": r"\surd"},
    **{"∈": r"\in", "∝": r"\propto", "∼": r"\sim", "~": r"\sim", "\\": r"\backslash"},
    **{"{": r"\{", "}": r"\}", "½": r"\tfrac{1}{2}", "≡": r"\equiv", "⇒": r"\Rightarrow"},
}
_TEXT = {
    **{char: "\\" + char for char in "#$%&_"},
    **{char: f"${{{maths}}}$" for char, maths in _MATHS.items()},
    **{"^": r"\textasciicircum{}", "…": r"\dots{}", "–": "--", "—": "---", "\N{NBSP}": "~"},
    **{"“": "``", "”": "''", "‘": "`", "’": "'", '"': "''", "`": "{`}", "ß": r"\ss{}"},
    # A bracket after \\ or \item would be read as an optional argument.
    **{"[": "{[}", "]": "{]}"},
}
_ACCENTS = {
    "\N{COMBINING GRAVE ACCENT}": "`",
    "\N{COMBINING ACUTE ACCENT}": "'",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "^",
    "\N{COMBINING TILDE}": "~",
    "\N{COMBINING MACRON}": "=",
    "\N{COMBINING DIAERESIS}": '"',
}
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


def latex_text(text: str) -> str:
    """ASCII that pdflatex sets as this text, with no package loaded."""
    parts: list[str] = []
    text = re.sub(r'(?<![^\s(])"', "“", unicodedata.normalize("NFD", text))
    # NFD splits the sign for "not equal" in two.
    for char in text.replace(unicodedata.normalize("NFD", "≠"), "≠"):
        if char in _ACCENTS and parts and parts[-1].isalpha():
            parts[-1] = f"\\{_ACCENTS[char]}{{{parts[-1]}}}"
        elif char in _TEXT:
            parts.append(_TEXT[char])
        elif char.isspace():
            parts.append(" ")
        elif char == "-" and parts[-1:] == ["-"]:
            parts.append("{}-")
        elif char.isascii() and char.isprintable():
            parts.append(char)
        else:
            parts.append(f"(U+{ord(char):04X})")
    return "".join(parts).replace("}$${", "}{")


def markdown_text(text: str) -> str:
    return re.sub(r"[\\`*|\[\]<$]|(?<!\w)_|_(?!\w)", r"\\\g<0>", re.sub(r"\s+", " ", text))


def csv_text(text: str) -> str:
    """Keep a spreadsheet from running a cell as a formula."""
    dangerous = text.startswith(("=", "+", "-", "@", "\t", "\r")) and not is_number(text)
    return "'" + text if dangerous else text


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None
