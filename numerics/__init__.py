"""Facts in, numbers out. It knows no paper's printed values."""
