"""Mitra, on an abrupt decline of fertility that is faster at higher ages."""

from ..texts import Text

TEXT = Text(
    "Mitra (1976)",
    "Mitra's ",
    place=3,
    ocr=True,
    on_its_tables="Type I is recomputed with the misprint in (26) put right.",
)
