"""The ways in which a computation is refused."""


class InputError(ValueError):
    """The request makes no sense, or is past a stated limit."""


class PrecisionError(ArithmeticError):
    """The request is sound, but the digits asked for could not be reached."""


class Missing(LookupError):
    """The quantity does not exist, or is not a single number. The message is the reason."""
