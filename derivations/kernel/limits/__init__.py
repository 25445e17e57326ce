"""Limits, and what holds close to a point."""
