"""The results of the classical models, as Jupyter shows them."""

from pseudostable.audit import published
from pseudostable.numerics.classical import results as classical

from . import Typeset


class Scenario(classical.Scenario, Typeset):
    _view = "scenario"


class PublishedTables(published.PublishedTables, Typeset):
    _view = "published"
