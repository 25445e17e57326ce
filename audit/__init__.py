"""Printed against derived, with a folder for each text. Every run computes each verdict anew."""
