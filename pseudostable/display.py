"""Results that Jupyter shows as typeset tables."""

from __future__ import annotations

from numerics import results


class Table(results.Table):
    def _repr_latex_(self) -> str:
        from reports.formats.notebook import as_notebook
        from reports.views.table import blocks

        return as_notebook(blocks(self))


class Curve(results.Curve):
    def _repr_latex_(self) -> str:
        from reports.formats.notebook import as_notebook
        from reports.views.curve import blocks

        return as_notebook(blocks(self))
