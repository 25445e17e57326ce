"""The age structure, as Jupyter shows it."""

from pseudostable.numerics.momentum import further_results

from . import Typeset


class Structure(further_results.Structure, Typeset):
    _view = "structure"
