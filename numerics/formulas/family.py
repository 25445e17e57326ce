"""A family of SymPy formulas as Python functions, never out of step with their source."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any

try:  # It is hashlib's own, which would take milliseconds to load OpenSSL as well.
    from _blake2 import blake2s
except ImportError:
    from hashlib import blake2s

_ROOT = Path(__file__).parents[2]


@dataclass(frozen=True)
class Family:
    """Formulas that are printed once, so that a command need not load SymPy."""

    origin: str
    """The module whose `formulas()` gives the expressions by name."""
    generated: str
    """The module that they are printed to."""
    sources: str
    """The files that they come from. Once one is edited, the printed module is ignored."""

    @property
    def path(self) -> Path:
        return _ROOT.joinpath(*self.generated.split(".")).with_suffix(".py")

    def fingerprint(self) -> str | None:
        """None where the package was installed without its sources, which nobody can edit."""
        shared = (_ROOT / "derivations" / name for name in ("symbols.py", "guessing.py"))
        if not (paths := sorted(_ROOT.glob(self.sources), key=lambda path: path.name)):
            return None
        texts = (path.read_text(encoding="utf-8") for path in (*shared, *paths))
        return blake2s("\0".join(texts).encode()).hexdigest()

    def source(self) -> str:
        """The text of the generated module, from a run of the derivations."""
        from .printing import module_text

        formulas = import_module(f"pseudostable.{self.origin}").formulas()
        return module_text(formulas, self.fingerprint())

    def formula(self, name: str) -> Callable[[Any, Any], Any]:
        """A function of an arithmetic and of an object whose attributes are the symbols' values."""
        return self._functions[name]

    def __contains__(self, name: str) -> bool:
        return name in self._functions

    @cached_property
    def _functions(self) -> Mapping[str, Callable[[Any, Any], Any]]:
        printed = vars(import_module(f"pseudostable.{self.generated}"))
        if self.fingerprint() not in (printed["FINGERPRINT"], None):
            import logging

            logging.getLogger(__name__).warning(
                "A derivation was edited, so its formulas are derived again. "
                "`make generated` keeps the result."
            )
            printed = {}
            exec(self.source(), printed)  # Our own code, printed from the derivations.
        return printed["FORMULAS"]  # type: ignore[no-any-return]
