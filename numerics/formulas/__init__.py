"""From a derived expression to a function."""
