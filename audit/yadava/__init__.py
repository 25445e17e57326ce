"""Yadava, Shruti and Pandey, on the ultimate size after gradual declines."""

from ..texts import Text

TEXT = Text("Yadava, Shruti and Pandey (2014)", "Yadava's ", place=4, ocr=True)
