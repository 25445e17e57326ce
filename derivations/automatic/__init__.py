"""Proving or refuting one SymPy relation without a proof script. See docs/proofs.md."""

from derivations.automatic.checking import check
from derivations.automatic.outcome import Outcome

__all__ = ["Outcome", "check"]
