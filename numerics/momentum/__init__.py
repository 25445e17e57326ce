"""The pseudostable model: its curves, its neutral and inflection times, and its zeros."""
