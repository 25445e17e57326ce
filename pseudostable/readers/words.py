"""The phrases of `words.toml`, and the form in which text is compared with them."""

import re
import tomllib
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from importlib.resources import files
from itertools import product

_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))


def plain(text: str) -> str:
    """Without typographic forms."""
    return unicodedata.normalize("NFKC", text).translate(_DASHES)


@lru_cache(4096)
def folded(text: str) -> str:
    """Without case, accents or typographic forms."""
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_DASHES)
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))


def _phrases(languages: Mapping[str, str]) -> list[str]:
    entries = folded(",".join(languages.values())).split(",")
    choices = ([word.split("|") for word in entry.split()] for entry in entries)
    return [" ".join(words) for entry in choices for words in product(*entry)]


_FILE = tomllib.loads(files(__package__).joinpath("words.toml").read_text("utf-8"))
AGE_PHRASES = {kind: _phrases(languages) for kind, languages in _FILE.pop("ages").items()}
NOTE_PHRASES = {kind: _phrases(languages) for kind, languages in _FILE.pop("notes").items()}
PHRASES = {tag: _phrases(languages) for tag, languages in _FILE.items()}
SMALL = frozenset(PHRASES.pop("small"))


def any_of(phrases: list[str]) -> str:
    """A pattern that prefers the longest."""
    ordered = sorted(phrases, key=len, reverse=True)
    return f"(?:{'|'.join(re.escape(x).replace(re.escape(' '), ' ?') for x in ordered)})"


def stem(word: str) -> str:
    return word.removesuffix("s") if len(word) > 3 else word


TAGS = {"".join(map(stem, x.split())): tag for tag, phrases in PHRASES.items() for x in phrases}
"""What each phrase stands for, by its letters."""
