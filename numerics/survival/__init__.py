"""Survival curves: laws, expressions and life tables, with their checks and moments."""
