"""Coq's identifiers for our names. Nothing of a user's text reaches Coq except through these."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Hashable, Iterable

_GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|"
    "upsilon|phi|chi|psi|omega"
)
# No keyword or name of Coq's that we use ends in `_`, and only these four have the plain form.
_IN_USE = ("R", "p_infty", "m_infty", "gamma_between")
_PLAIN = re.compile(rf"([A-Za-z]|{_GREEK}|{_GREEK.title()})[0-9]*(_[A-Za-z0-9]+)*'*")
_LONGEST = 80


def spelled(text: str) -> str:
    """In ASCII letters, digits, primes and single underscores, beginning with a letter."""
    words = []
    for character in unicodedata.normalize("NFKD", text.replace("′", "'").replace("″", "''")):
        title = unicodedata.name(character, "")
        if title.startswith("GREEK") and " LETTER " in title:
            word = title.split()[-1].replace("LAMDA", "LAMBDA")
            words.append(word.title() if "CAPITAL" in title else word.lower())
        elif not unicodedata.combining(character):
            words.append(character)
    plain = re.sub(r"[^A-Za-z0-9']+", "_", "".join(words))[:_LONGEST].strip("_")
    return plain if plain[:1].isalpha() else f"x_{plain}".rstrip("_")


def identifier(text: str) -> str:
    plain = spelled(text)
    return plain if _PLAIN.fullmatch(plain) and plain not in _IN_USE else f"{plain}_"


class Names:
    """Gives each thing one identifier, and no two things the same."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._given: dict[Hashable, str] = {}
        self._taken = set(taken)

    def of(self, thing: Hashable, wanted: str) -> str:
        if thing not in self._given:
            name, count = wanted, 1
            while name in self._taken:
                count += 1
                name = f"{wanted.rstrip('_')}_{count}_"
            self._given[thing] = name
            self._taken.add(name)
        return self._given[thing]
