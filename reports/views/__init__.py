"""What is said about each kind of result, as blocks that any format can render."""
