"""Our names, spelled as Coq can read them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Hashable, Iterable, Iterator
from itertools import count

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


def suggestions(text: str) -> Iterator[str]:
    """Ever less like the text."""
    yield (plain := spelled(text))
    yield from _numbered(f"{plain}_")


def _numbered(name: str) -> Iterator[str]:
    yield name
    yield from (f"{name.rstrip('_')}_{n}_" for n in count(2))


class Names:
    """Gives each thing one identifier, and no two things the same."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._given: dict[Hashable, str] = {}
        self._taken = set(taken)

    def of(self, thing: Hashable, wanted: str) -> str:
        if thing not in self._given:
            name = next(name for name in _numbered(wanted) if name not in self._taken)
            self._given[thing] = name
            self._taken.add(name)
        return self._given[thing]
