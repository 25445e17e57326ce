"""The ways to test a printed claim, which all the texts share."""
