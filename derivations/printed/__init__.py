"""Formulas and numbers as the papers print them: data to check, never to compute with."""
