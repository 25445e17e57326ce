"""The public functions that compute. Each imports what it needs when called, to start quickly."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from pseudostable.audit.feichtinger.table1 import RATES
from pseudostable.numerics.classical.inputs import MAX_DIGITS, Inputs
from pseudostable.numerics.errors import InputError
from pseudostable.numerics.inputs import DEFAULT_DIGITS, Number, Numbers, check_digits
from pseudostable.numerics.momentum.model import PAPERS_MODEL, Model, require_model

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import ArrayLike, NDArray

    from pseudostable.audit.feichtinger.probe.results import Probe
    from pseudostable.audit.published import PublishedTables
    from pseudostable.derivations.classical.own_path import ClosedForm
    from pseudostable.numerics.classical.results import Scenario
    from pseudostable.numerics.momentum.further_results import Structure, Zero
    from pseudostable.numerics.momentum.results import Curve, Table
    from pseudostable.numerics.progress import Progress


def table(
    k: Numbers | None = None,
    *,
    model: Model = PAPERS_MODEL,
    digits: int = DEFAULT_DIGITS,
    engine: str = "arb",
    progress: Progress | None = None,
) -> Table:
    """The neutral time and the inflection time for each k; by default, the rates of Table 1.

    >>> table(-0.02, digits=6).rows[0].neutral_time
    Decimal('22.0929')
    """
    from pseudostable.numerics.momentum import tabulate

    from .display import momentum as display

    rates = RATES if k is None else k
    return display.Table(
        **vars(tabulate.table(rates, require_model(model), digits, engine, progress))
    )


def curve(
    k: Numbers,
    t: Numbers,
    *,
    model: Model = PAPERS_MODEL,
    digits: int = DEFAULT_DIGITS,
    engine: str = "arb",
    progress: Progress | None = None,
) -> Curve:
    """M, M′, M″, mean ages, variances and births, for every pair of a k and a t.

    >>> curve(0, 10).rows[0].M == 1
    True
    """
    from pseudostable.numerics.momentum import tabulate

    from .display import momentum as display

    return display.Curve(
        **vars(tabulate.curve(k, t, require_model(model), digits, engine, progress))
    )


def evaluate(
    k: ArrayLike,
    t: ArrayLike,
    *,
    model: Model = PAPERS_MODEL,
    quantities: Iterable[str] = ("M",),
    progress: Progress | None = None,
) -> dict[str, NDArray[float64]]:
    """Fields of `curve` as arrays of floats, with k and t broadcast against each other.

    >>> evaluate([[-0.01], [-0.02]], [0, 10, 20])["M"].shape
    (2, 3)
    """
    from pseudostable.numerics.momentum import arrays

    return arrays.evaluate(k, t, require_model(model), _names(quantities, "quantities"), progress)


def zeros(
    k: Number,
    t_from: Number,
    t_to: Number,
    *,
    model: Model = PAPERS_MODEL,
    digits: int = DEFAULT_DIGITS,
    progress: Progress | None = None,
) -> tuple[Zero, ...]:
    """Every zero of M′ and of M″ from `t_from` to `t_to`, each unique or undecided."""
    from pseudostable.numerics.momentum.zeros import zeros as find

    return find(k, t_from, t_to, require_model(model), digits, progress)


def structure(
    k: Number,
    t: Numbers,
    *,
    working_ages: tuple[Number, Number] = (15, 65),
    model: Model = PAPERS_MODEL,
    digits: int = DEFAULT_DIGITS,
    progress: Progress | None = None,
) -> Structure:
    """Shares of the age groups and dependency ratios, beside the stationary population's.

    >>> structure(-0.025, 22, digits=3).rows[0].stationary_young_dependency
    Decimal('0.306')
    """
    from pseudostable.numerics.momentum.structure import structure as find

    from .display import structure as display

    return display.Structure(
        **vars(find(k, t, require_model(model), working_ages, digits, progress))
    )


def probe(
    *, model: Model = PAPERS_MODEL, digits: int = DEFAULT_DIGITS, progress: Progress | None = None
) -> Probe:
    """The neutral time as k → 0 and, in the paper's model, what explains the printed table."""
    from pseudostable.audit.feichtinger.probe import run

    return run.probe(require_model(model), check_digits(digits), progress)


def scenario(
    *,
    birth_rate: Number,
    r: Number,
    e0: Number,
    nrr: Number,
    mu: Number,
    variance: Number | None = None,
    years: Number | None = None,
    first_age: Number | None = None,
    last_age: Number | None = None,
    linear_years: Number | None = None,
    interim_nrr: Number | None = None,
    damping: Number | None = None,
    survival_gain: Number | None = None,
    path: ClosedForm | None = None,
    digits: int = DEFAULT_DIGITS,
) -> Scenario:
    """The ultimate size of a stable population, by each classical model that the inputs allow.

    >>> scenario(birth_rate=0.0238, r=0.016, e0=65.3, nrr=1.546, mu=28, digits=6).rows[0].value
    Decimal('1.22517')
    """
    given = {name: value for name, value in locals().items() if name not in ("path", "digits")}
    from pseudostable.audit.yadava.cells import PRINTED
    from pseudostable.numerics.classical.scenario import scenario as run

    from .display import classical as display

    inputs = Inputs.read(**given)
    if path is None:
        return display.Scenario(**vars(run(inputs, digits, PRINTED)))
    from pseudostable.numerics.classical.own_path import OwnPath

    return display.Scenario(**vars(run(inputs, digits, PRINTED, OwnPath(path))))


def closed_form(path: Any, t: Any) -> ClosedForm:
    """The ultimate size if fertility is `path` times its old level from t = 0 to A, then m/R0.

    `path` is a SymPy expression. Symbols named A, r, R0, T, b, e0 and mu are the model's.
    """
    from pseudostable.derivations.classical import own_path
    from pseudostable.numerics.formulas.gate import admit

    try:
        return own_path.closed_form(admit(path, "the path", t), t)
    except ValueError as error:
        raise InputError(str(error)) from error


def published_tables(paper: str, *, digits: int = DEFAULT_DIGITS) -> PublishedTables:
    """The tables of "mitra" or "yadava", cell by cell from their printed inputs.

    >>> published_tables("mitra").rows[0].status
    'agrees'
    """
    from pseudostable.audit.evidence import cells

    from .display import classical as display

    digits = check_digits(digits, most=MAX_DIGITS)
    return display.PublishedTables(**vars(cells.published_tables(paper, digits)))


def _names(names: str | Iterable[str], what: str) -> tuple[str, ...]:
    listed = (
        tuple(names) if isinstance(names, Iterable) and not isinstance(names, str) else (names,)
    )
    if not all(isinstance(name, str) for name in listed):
        raise InputError(f"{what} must be a string, or several")
    return listed
