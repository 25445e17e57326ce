"""The proof kernel. docs/proofs.md says what it trusts."""
