"""The Princeton course notes on population momentum."""

from ..texts import Text

TEXT = Text(
    "the Princeton course notes on population momentum (2017)", "the notes' ", place=2, ocr=True
)
