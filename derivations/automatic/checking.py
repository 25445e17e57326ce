"""The caller's side of `check`: the arguments, and the time limit."""

import math
import threading
from decimal import Decimal
from numbers import Real

from sympy import Basic, false, true
from sympy.core.relational import Relational

from ..verdicts import Verdict
from . import workers
from .outcome import Outcome
from .trees import ForeignTerm, flatten

_REMEDY = "write it as Eq(a, b, evaluate=False), or likewise with Ne, Lt, Le, Gt or Ge"


def check(statement: object, *, time_limit: float = 10.0) -> Outcome:
    """Prove a relation for all values that its symbols' assumptions allow, or refute it.

    The verdict is `open` if neither is done within `time_limit` seconds. The limit does not
    count starting the worker process, which the first call and the call after a time-out do.
    """
    seconds = _seconds(time_limit)
    if statement is true or statement is false:
        reason = f"SymPy evaluated the relation to {statement} before it could be checked"
        return Outcome(Verdict.OPEN, f"{reason}, and SymPy is not always right: {_REMEDY}")
    if isinstance(statement, bool):
        raise TypeError(f"the statement is Python's {statement}, as == and != give: {_REMEDY}")
    if not isinstance(statement, Relational):
        kind = type(statement).__name__
        raise TypeError(f"the statement must be one SymPy relation, such as Eq(a, b), not {kind}")
    return _ask(statement, seconds)


def _seconds(time_limit: object) -> float:
    if isinstance(time_limit, bool) or not isinstance(time_limit, Real | Decimal):
        raise TypeError(f"time_limit must be a number of seconds, not {time_limit!r}")
    try:
        seconds = float(time_limit)
    except OverflowError:
        seconds = math.inf
    if not 0 < seconds < math.inf:
        raise ValueError(f"time_limit must be positive and finite, not {time_limit}")
    return min(seconds, threading.TIMEOUT_MAX)


def _ask(statement: Basic, seconds: float) -> Outcome:
    try:
        return workers.ask(flatten(statement), seconds)
    except ForeignTerm as error:
        return Outcome(Verdict.OPEN, str(error))
    except TimeoutError:
        return Outcome(Verdict.OPEN, f"not decided within the time limit of {seconds:g} s")
    except workers.WorkerFailure as failure:
        return Outcome(Verdict.OPEN, str(failure))
