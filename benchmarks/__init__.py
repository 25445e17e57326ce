"""The product against the alternatives, side by side: `python -m benchmarks`."""
