"""Balls, rounding, Taylor models and roots. No demography."""
