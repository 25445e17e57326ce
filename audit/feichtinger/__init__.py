"""Feichtinger, Rau and Novák, On the Momentum of Pseudostable Populations."""

from ..texts import Text

TEXT = Text("Feichtinger, Rau and Novák, VID Working Paper 01/2023", "", place=1)
