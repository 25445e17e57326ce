"""From a path to UTF-8: the size limit, compression and encodings."""

import codecs
import gzip
import io
import re
import zipfile
from itertools import islice
from pathlib import Path

from pseudostable.numerics.errors import InputError

MAX_BYTES = 2**30
"""Of a file, and of what it unpacks to."""
MAX_WORKBOOK_BYTES = 2**27

_ZIP, _OLD_EXCEL = b"PK\3\4", b"\xd0\xcf\x11\xe0"
_PIECE = 2**24
_MARKS = dict.fromkeys((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32")
_MARKS |= dict.fromkeys((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16")
_ALPHABETS = ("cp1251", "cp1253")
_IDEOGRAPHS = ("cp932", "gbk", "cp949", "cp950")
_SAMPLE = 20_000
_UTF8_LETTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")


def load(path: Path, name: str) -> bytes:
    """The bytes of a file, unpacked unless it is a workbook."""
    try:
        size = path.stat().st_size
        with path.open("rb") as file:
            _check_size(size, name, MAX_WORKBOOK_BYTES if is_workbook(file.peek(4)) else None)
            data = file.read(size + 1 if path.is_file() else MAX_BYTES + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"{name}: {getattr(error, 'strerror', None) or error}") from None
    try:
        data = _unpacked(data, name)
    except InputError:
        raise
    except Exception:  # The libraries let through whatever their decoders raise.
        raise InputError(f"{name}: the archive is damaged, cut short or encrypted") from None
    _check_size(len(data), name)
    return data


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def _check_size(size: int, name: str, limit: int | None = None) -> None:
    if size > (limit := limit or MAX_BYTES):
        raise InputError(f"{name}: larger than the limit of {limit >> 20:,} MiB; split it")


def _unpacked(data: bytes, name: str) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        with gzip.open(io.BytesIO(data)) as packed:
            return packed.read(MAX_BYTES + 1)
    if not data.startswith(_ZIP):
        return data
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [x for x in archive.infolist() if not x.is_dir() and "MACOSX" not in x.filename]
        _check_size(sum(member.file_size for member in members), name)
        if {"[Content_Types].xml", "content.xml"} & set(archive.namelist()):
            return data
        if len(members) != 1:
            raise InputError(f"{name}: neither a workbook nor a zip of one file")
        return archive.read(members[0])


def as_utf8(data: bytes, name: str, encoding: str | None) -> tuple[bytes, str | None]:
    """The text without its byte-order mark, and the encoding if that had to be guessed."""
    guess = None
    encoding = next((code for mark, code in _MARKS.items() if data.startswith(mark)), encoding)
    head = data[:400]
    if encoding is None and head.count(0) > len(head) / 3:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if encoding is None and not _is_utf8(data):
        encoding = guess = _code_page(data, name)
    if encoding is not None:
        try:
            data = data.decode(encoding).encode()
        except UnicodeError as error:
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise InputError(f"{name}, line {line}: not {encoding}; give --encoding") from None
    return data.removeprefix(codecs.BOM_UTF8).replace(b"\0", b" "), guess


def _is_utf8(data: bytes) -> bool:
    if data.isascii():
        return True
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _PIECE):
            decoder.decode(data[start : start + _PIECE], start + _PIECE >= len(data))
    except UnicodeDecodeError:
        return False
    return True


def _code_page(data: bytes, name: str) -> str:
    """Only names depend on the answer: digits are the same in every code page."""
    runs = islice(re.finditer(rb"[\x80-\xff][^\r\n,;\t]*", data), _SAMPLE)
    cells = dict.fromkeys(data[max(run.start() - 1, 0) : run.end()] for run in runs)
    if guess := _guess(b" ".join(cells)):
        return guess
    line = data.decode(errors="replace").partition("\ufffd")[0].count("\n") + 1
    raise InputError(
        f"{name}, line {line}: not UTF-8, and the code page cannot be told; "
        f"give --encoding, such as cp1252, cp1250, {', '.join((*_ALPHABETS, *_IDEOGRAPHS))}"
    )


def _guess(sample: bytes) -> str | None:
    """A few names are too little for statistics, so their spelling is looked at first."""
    # Latin words have an accent here and there; other scripts have whole runs of high bytes.
    if not (words := re.findall(rb"[\x80-\xff]{3,}", sample)):
        if _UTF8_LETTER.search(sample):  # The file mixes two encodings.
            return None
        western = sample.decode("cp1252", "replace")
        return "cp1250" if re.search("\ufffd|[£¥³¹¾¿][a-z]", western) else "cp1252"
    for page in _ALPHABETS:
        texts = [word.decode(page, "replace").strip("\xa0«»") for word in words]
        if any(map(str.istitle, texts)) and all(map(_is_spelled_like_a_word, texts)):
            return page
    from charset_normalizer import from_bytes

    found = from_bytes(b" ".join([sample] * 8), cp_isolation=list(_IDEOGRAPHS))
    return found[0].encoding if len(found) == 1 and found[0].coherence > 0 else None


def _is_spelled_like_a_word(text: str) -> bool:
    return text.isalpha() and (text.istitle() or text.islower() or text.isupper())
