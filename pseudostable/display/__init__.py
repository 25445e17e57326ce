"""Results that Jupyter shows as typeset tables. Each kind loads only when one is computed."""

from __future__ import annotations

from typing import ClassVar

from pseudostable.reports.views import view_named

_MOST_ROWS = 300


class Typeset:
    _view: ClassVar[str]

    def _repr_latex_(self) -> str | None:
        """Nothing for a long result, which would stall the browser."""
        from pseudostable.reports.formats.notebook import as_notebook

        if len(vars(self)["rows"]) > _MOST_ROWS:
            return None
        return as_notebook(view_named(self._view).blocks(self))
