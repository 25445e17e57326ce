"""The verdicts that a check can reach."""

from enum import StrEnum


class Verdict(StrEnum):
    PROVED = "proved"
    CERTIFIED = "certified"
    APPROXIMATION = "approximation"
    REFUTED = "refuted"
    OPEN = "open"
    DEFINITION = "definition"
    NOT_CHECKABLE = "not-checkable"
