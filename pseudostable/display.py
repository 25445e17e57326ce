"""Results that Jupyter shows as typeset tables."""

from __future__ import annotations

from typing import ClassVar

from pseudostable.audit import published
from pseudostable.numerics.classical import results as classical
from pseudostable.numerics.momentum import results
from pseudostable.numerics.populations import results as observed
from pseudostable.reports.views import view_named

_MOST_ROWS = 300


class _Typeset:
    _view: ClassVar[str]

    def _repr_latex_(self) -> str | None:
        """Nothing for a long result, which would stall the browser."""
        from pseudostable.reports.formats.notebook import as_notebook

        if len(vars(self)["rows"]) > _MOST_ROWS:
            return None
        return as_notebook(view_named(self._view).blocks(self))


class Table(results.Table, _Typeset):
    _view = "table"


class Curve(results.Curve, _Typeset):
    _view = "curve"


class Structure(results.Structure, _Typeset):
    _view = "structure"


class Scenario(classical.Scenario, _Typeset):
    _view = "scenario"


class PublishedTables(published.PublishedTables, _Typeset):
    _view = "published"


class Momentum(observed.Momentum, _Typeset):
    _view = "momentum"


class Fit(observed.Fit, _Typeset):
    _view = "fit"


class Projection(observed.Projection, _Typeset):
    _view = "projection"
