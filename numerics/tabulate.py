"""Tables and curves.

The other entry points, all with `model: Model = PAPERS_MODEL`:
- `numerics.zeros.zeros(k, t_from, t_to, model, digits, progress) -> tuple[Zero, ...]`
- `numerics.arrays.evaluate(k, t, model, quantities=("M",), progress) -> dict[str, ndarray]`
- `numerics.cross_check.cross_check(model, progress) -> CrossCheck`
- `numerics.probe.run.probe(model, digits, progress) -> Probe`
"""

from numerics.inputs import DEFAULT_DIGITS, Numbers
from numerics.model import PAPERS_MODEL, Model
from numerics.results import Curve, Progress, Table


def table(
    k: Numbers | None = None,
    model: Model = PAPERS_MODEL,
    digits: int = DEFAULT_DIGITS,
    engine: str = "arb",
    progress: Progress | None = None,
) -> Table:
    """The neutral time and the inflection time for each k; by default, the rates of Table 1."""
    raise NotImplementedError


def curve(
    k: Numbers,
    t: Numbers,
    model: Model = PAPERS_MODEL,
    digits: int = DEFAULT_DIGITS,
    engine: str = "arb",
    progress: Progress | None = None,
) -> Curve:
    """M and the quantities behind it, for every pair of a k and a t."""
    raise NotImplementedError
