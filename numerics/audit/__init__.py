"""Audits of printed claims: each verdict is computed from evidence on every run."""
