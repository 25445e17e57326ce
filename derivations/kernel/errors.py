"""How the kernel says no."""


class Refusal(Exception):
    """A rule's hypothesis could not be shown. This says nothing about the statement's truth."""
