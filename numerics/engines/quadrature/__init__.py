"""The integrals of the mpmath engine. Nothing here is computed with flint."""
