"""Three ways to integrate a**j·g·l: in Arb, in mpmath and in NumPy."""
