"""What `check` answers."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..verdicts import Verdict

if TYPE_CHECKING:
    from sympy import Expr, Symbol


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    """`proved`, `refuted` or `open`."""
    reason: str
    counterexample: dict[Symbol, Expr] | None = None
    """If refuted, an exact value for each free symbol; so empty if there is no free symbol."""

    def __bool__(self) -> bool:
        """Only a proof is true, so that `assert check(...)` cannot pass on anything less."""
        return self.verdict == Verdict.PROVED

    def __str__(self) -> str:
        return f"{self.verdict}: {self.reason}"
