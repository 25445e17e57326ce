"""Presentation only: terminal, JSON, CSV, LaTeX, HTML and the report folder."""
