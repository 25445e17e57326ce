"""Mathematical signs spelled out, for a stream whose encoding lacks them, such as cp1252."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "pseudostable.spell"
_SIGNS = {
    **{"′": "'", "″": "''", "‴": "'''", "’": "'", "‘": "'", "“": '"', "”": '"'},
    **{"−": "-", "–": "-", "—": "-", "─": "-", "·": "*", "×": "x", "±": "+/-", "…": "..."},
    **{"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "∼": "~", "≡": "==", "→": "->", "⇒": "=>"},
    **{"∞": "infinity", "√": "sqrt ", "∫": "integral ", "∂": "d", "∈": "in", "⁻": "^-"},
    **{"∝": "proportional to", "‰": " per 1000", "§": "section "},
}


def spell_what_cannot_be_encoded() -> None:
    codecs.register_error(_HANDLER, _replacement)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _replacement(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


def _spelled(sign: str) -> str:
    """In ASCII. A letter of another script keeps its code, so that two names stay apart."""
    if sign in _SIGNS:
        return _SIGNS[sign]
    plain = unicodedata.normalize("NFKD", sign)
    words = unicodedata.name(plain[0], "").replace("LAMDA", "LAMBDA").split()
    if words[:1] == ["GREEK"] and "LETTER" in words:
        return words[-1].title() if "CAPITAL" in words else words[-1].lower()
    bare = "".join(part for part in plain if not unicodedata.combining(part))
    if not bare.isascii():
        return sign.encode("ascii", "backslashreplace").decode()
    position = unicodedata.decomposition(sign).partition(" ")[0]
    return {"<super>": "^", "<sub>": "_"}.get(position, "") + bare
