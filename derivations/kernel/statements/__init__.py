"""What can be stated, when it makes sense, and what a fact is."""
