"""Equality, by a polynomial normal form."""
