"""Printed from the derivations by `make generated`. Do not edit."""
