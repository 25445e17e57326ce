"""The mpmath engine: its values, roots and times. Nothing here is computed with flint."""
