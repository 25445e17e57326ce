"""Steps and derivations."""
