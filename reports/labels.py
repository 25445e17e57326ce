"""Labels for cross-references. They come from names, so they outlive a change of order."""

import re


def label(derivation_id: str, step_name: str | None = None) -> str:
    """The label of a derivation, or of one of its steps.

    >>> label("momentum.slope", "the quotient rule")
    'pseudostable:momentum.slope:the-quotient-rule'
    """
    names = [derivation_id] if step_name is None else [derivation_id, step_name]
    return ":".join(["pseudostable", *map(_slug, names)])


def _slug(name: str) -> str:
    # Any other character becomes its code, so that "M′ < 0" and "M″ > 0" stay apart.
    return re.sub(r"[^A-Za-z0-9.-]", lambda char: f"+{ord(char[0]):x}", "-".join(name.split()))
