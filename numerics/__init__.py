"""Evaluators compiled from the derivations, and the audits that use them."""
