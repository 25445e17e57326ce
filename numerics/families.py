"""A family of derived formulas as Python functions, never out of step with the derivations."""

from collections.abc import Callable, Mapping
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from typing import Any

import derivations


class Family:
    """Formulas that are printed once to `module`, to save deriving them at every start.

    `derive` returns the SymPy expressions by name. `sources` are the files in `derivations` that
    they come from: once one of those is edited, the printed module is ignored.
    """

    def __init__(
        self, module: str, sources: tuple[str, ...], derive: Callable[[], Mapping[str, Any]]
    ) -> None:
        self.module, self.sources, self._derive = module, sources, derive
        self._functions: Mapping[str, Any] = {}

    @property
    def path(self) -> Path:
        return Path(__file__).parent.parent.joinpath(*self.module.split(".")).with_suffix(".py")

    def fingerprint(self) -> str | None:
        """None where the package was installed without its sources, which nobody can edit."""
        paths = [Path(derivations.__file__).parent / source for source in self.sources]
        if not any(path.exists() for path in paths):
            return None
        texts = (path.read_text(encoding="utf-8") for path in paths if path.exists())
        return sha256("\0".join(texts).encode()).hexdigest()

    def source(self) -> str:
        """The text of the module, from a run of the derivations."""
        from numerics.printing import module_text

        fingerprint = self.fingerprint()
        return module_text(self._derive(), fingerprint)

    def formula(self, name: str) -> Callable[[Any, Any], Any]:
        """A function of an arithmetic and of an object whose attributes are the symbols' values."""
        self._functions = self._functions or self._load()
        function: Callable[[Any, Any], Any] = self._functions[name]
        return function

    def _load(self) -> Mapping[str, Any]:
        printed = import_module(self.module)
        if self.fingerprint() in (printed.FINGERPRINT, None):
            return vars(printed)
        import logging

        logging.getLogger(__name__).warning(
            "A derivation was edited, so its formulas are derived again. "
            "`python -m numerics.generate` keeps the result."
        )
        namespace: dict[str, Any] = {}
        exec(self.source(), namespace)  # Our own code, printed from the derivations.
        return namespace
