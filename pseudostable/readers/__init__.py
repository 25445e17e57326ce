"""Reading the files that demographers have: from bytes to checked schedules, joined."""
