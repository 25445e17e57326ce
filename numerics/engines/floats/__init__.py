"""The numpy engine: floats that carry an estimate of their own error."""
