"""Names as a demographer writes them. What the grammar does not read stays text.

A name is an optional left subscript, a stem with accents, any subscripts and superscripts, and
primes. No part of a name reaches LaTeX except through the tables here.
"""

from __future__ import annotations

import re
import unicodedata

from ..escaping import latex_text

_SMALL = (
    *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa"),
    *("lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon"),
    *("phi", "chi", "psi", "omega"),
)
_CAPITAL = (
    *("Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi"),
    *("Sigma", "Upsilon", "Phi", "Psi", "Omega"),
)
_LETTERS = {
    **{name: f"\\{name}" for name in (*_SMALL, *_CAPITAL, "ell")},
    **{f"var{name}": f"\\var{name}" for name in ("epsilon", "theta", "rho", "phi", "pi")},
    # The constant has the usual π.
    **{"pi": r"\varpi", "omicron": "o", "lamda": r"\lambda", "Lamda": r"\Lambda"},
}
_ACCENTS = {
    **{
        name: f"\\{name}"
        for name in ("hat", "bar", "tilde", "ddot", "dot", "check", "breve", "vec")
    },
    **{"mathring": r"\mathring", "ring": r"\mathring", "acute": r"\acute", "grave": r"\grave"},
}
_MARKS = {
    "*": "*",
    "star": "*",
    "ast": "*",
    "dagger": r"\dagger",
    "dag": r"\dagger",
    "circ": r"\circ",
}
_SIGNS = {**_MARKS, "infty": r"\infty", "oo": r"\infty", **{sign: sign for sign in "+-,()"}}
_SPELT_OUT = {
    **{chr(ord("α") + i): name for i, name in enumerate(_SMALL)},
    **dict(zip("ΓΔΘΛΞΠΣΥΦΨΩ", _CAPITAL, strict=True)),
    **{"µ": "mu", "ϕ": "phi", "φ": "varphi", "ϵ": "epsilon", "ε": "varepsilon", "ℓ": "ell"},
    **{"†": "dagger", "∞": "infty", "°": "circ"},
}
_COMBINING = dict(
    zip(
        "\u0302\u0304\u0305\u0303\u0307\u0308\u030a",
        ["hat", "bar", "bar", "tilde", "dot", "ddot", "ring"],
        strict=True,
    )
)
_LIFE_TABLE = "[qpdLmaMNDPCEFf]"

_LEFT = re.compile(
    rf"""(?:\{{\}})?_(?:\{{(?P<braced>[^{{}}]+)\}}|(?P<short>\d+|[^\W_]))_?(?=[^\W\d_])
    | (?P<digits>\d+)_?(?={_LIFE_TABLE})
    | (?P<width>n)(?:(?={_LIFE_TABLE}(?:x$|_))|_(?={_LIFE_TABLE}_))""",
    re.VERBOSE,
)
_STEM = re.compile(r"([^\W\d_]+)(\d*)")
_SCRIPT = re.compile(r"(__|_|\^)(?:\{([^{}]+)\}|([^_^{}']+))|([*†°])")
_ITEM = re.compile(r"[A-Za-z]+|\d+|.")


def name_latex(name: str) -> str:
    r"""The name as mathematics.

    >>> print(*map(name_latex, ["e^dagger", "λ_1", "mubar", "_nq_x", "NRR"]))
    e^{\dagger} \lambda_{1} \bar{\mu} {}_{n}q_{x} \mathrm{NRR}
    """
    try:
        return _read(_plain(name))
    except ValueError:
        return as_text(name)


def as_text(name: str) -> str:
    return rf"\text{{{latex_text(name)}}}"


def _plain(name: str) -> str:
    """With Unicode's scripts and accents, and LaTeX's own letters, in SymPy's conventions."""
    name = re.sub(rf"\\({'|'.join(_ACCENTS)})\{{([\\\w]+)\}}", r"\2\1", name)
    name = re.sub(r"\\([A-Za-z]+)", lambda m: m[1] if _is_spelt(m[1]) else m[0], name)
    for sign, kind in (("_", "<sub>"), ("^", "<super>")):
        own = "".join(c for c in name if unicodedata.decomposition(c).startswith(kind))
        if own:
            name = re.sub(f"[{own}]+", rf"{sign}{{\g<0>}}", name)
            name = name.translate({ord(c): unicodedata.normalize("NFKC", c) for c in own})
    # An accented letter in a word is spelling, and not an accent of mathematics.
    if len(re.split(r"[_^\d]", unicodedata.normalize("NFC", name))[0]) <= 2:
        name = "".join(_COMBINING.get(c, c) for c in unicodedata.normalize("NFD", name))
    return name.replace("′", "'").replace("″", "''")


def _is_spelt(word: str) -> bool:
    return word in _SIGNS or any(
        word.removesuffix(accent) in _LETTERS for accent in ("", *_ACCENTS)
    )


def _read(name: str) -> str:
    body = name.rstrip("'")
    primes, left = len(name) - len(body), ""
    if match := _LEFT.match(body):
        left, body = f"{{}}_{{{_script(match[match.lastindex or 0])}}}", body[match.end() :]
        body = re.sub(rf"^({_LIFE_TABLE})x$", r"\1_x", body)
    if not (match := _STEM.match(body)):
        raise ValueError(name)
    word, below, above = match[1], [match[2]] * bool(match[2]), []
    while len(word) > len("prime") and word.endswith("prime"):
        word, primes = word.removesuffix("prime"), primes + 1
    for mark in ("star", "dagger"):
        if word.endswith(mark) and _letter(word.removesuffix(mark)):
            word, above = word.removesuffix(mark), [_MARKS[mark]]
    stem, place = _stem(word), match.end()
    while place < len(body):
        if not (match := _SCRIPT.match(body, place)):
            raise ValueError(name)
        text, place = match[2] or match[3] or match[4], match.end()
        if text in _ACCENTS:
            stem = f"{_ACCENTS[text]}{{{stem}}}"
        elif match[1] == "_" and text[-1] in "*†" and text[:-1]:
            below, above = [*below, _script(text[:-1])], [*above, _script(text[-1])]
        else:
            (below if match[1] == "_" and text not in _MARKS else above).append(_script(text))
    scripts = (
        f"{sign}{{{','.join(parts)}}}" for sign, parts in (("_", below), ("^", above)) if parts
    )
    latex = left + stem + "".join(scripts)
    return (f"{{{latex}}}" if above and primes else latex) + "'" * primes


def _letter(word: str) -> str | None:
    word = _SPELT_OUT.get(word, word)
    return _LETTERS.get(word) or (word if re.fullmatch("[A-Za-z]", word) else None)


def _stem(word: str) -> str:
    if letter := _letter(word):
        return letter
    for name, accent in _ACCENTS.items():
        rest = word[: -len(name)]
        is_short = _letter(rest) or rest.isupper() or rest.endswith(tuple(_ACCENTS))
        if word.lower().endswith(name) and rest and is_short:
            return f"{accent}{{{_stem(rest)}}}"
    if word.isascii():
        return rf"\mathrm{{{word}}}"
    if word[0] == "Δ":
        return rf"{{\Delta {_stem(word[1:])}}}"
    raise ValueError(word)


def _script(text: str) -> str:
    parts = []
    for item in _ITEM.findall(text):
        sign = _SIGNS.get(_SPELT_OUT.get(item, item))
        parts.append(sign or (item if item.isascii() and item.isdigit() else _stem_of_script(item)))
    return "".join(
        f"{part} " if re.search(r"\\[A-Za-z]+$", part) else part for part in parts
    ).strip()


def _stem_of_script(word: str) -> str:
    if not word.isalpha():
        raise ValueError(word)
    return _stem(word)
