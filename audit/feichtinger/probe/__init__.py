"""The neutral time near k = 0, and what can explain the printed Table 1."""
