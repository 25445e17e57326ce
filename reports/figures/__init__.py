"""Figures, drawn with Matplotlib. Lines differ in their dashes too, so they survive in grey."""
