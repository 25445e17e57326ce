"""The proof kernel and the derivations."""
