"""Proving or refuting one SymPy relation without a proof script. See docs/proofs.md."""
