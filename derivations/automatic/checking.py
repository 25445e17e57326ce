"""The caller's side of `check`: the arguments, and the time limit."""

from sympy import Basic, false, true
from sympy.core.relational import Relational

from ..kernel.effort import as_seconds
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
    seconds = as_seconds(time_limit)
    if statement is true or statement is false:
        reason = f"SymPy evaluated the relation to {statement} before it could be checked"
        return Outcome(Verdict.OPEN, f"{reason}, and SymPy is not always right: {_REMEDY}")
    if isinstance(statement, bool):
        raise TypeError(f"the statement is Python's {statement}, as == and != give: {_REMEDY}")
    if not isinstance(statement, Relational):
        kind = type(statement).__name__
        raise TypeError(f"the statement must be one SymPy relation, such as Eq(a, b), not {kind}")
    return _ask(statement, seconds)


def _ask(statement: Basic, seconds: float) -> Outcome:
    try:
        return workers.ask(flatten(statement), seconds)
    except ForeignTerm as error:
        return Outcome(Verdict.OPEN, str(error))
    except TimeoutError:
        return Outcome(Verdict.OPEN, f"not decided within the time limit of {seconds:g} s")
    except workers.WorkerFailure as failure:
        return Outcome(Verdict.OPEN, str(failure))
