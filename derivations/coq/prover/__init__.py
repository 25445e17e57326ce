"""Finds the Coq proof of a step. Nothing here is trusted: Coq checks what it writes."""
