"""Terms: names, enclosures, substitution and derivatives."""
