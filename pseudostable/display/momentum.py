"""The results of the pseudostable model, as Jupyter shows them."""

from pseudostable.numerics.momentum import results

from . import Typeset


class Table(results.Table, Typeset):
    _view = "table"


class Curve(results.Curve, Typeset):
    _view = "curve"
