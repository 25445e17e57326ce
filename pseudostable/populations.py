"""The public functions on observed populations. pandas loads only when one of them is called.

`data` is a path, a data frame, a dict of arrays by column name or the word "example", or a list
of them. The other keyword arguments are those of `Hints`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias, Unpack

from pseudostable.numerics.inputs import Number

from .readers.options import Hints, Reading

if TYPE_CHECKING:
    from pandas import DataFrame

    from pseudostable.numerics.populations.inspection import Inspection
    from pseudostable.numerics.populations.results import Fit, Momentum, Projection
    from pseudostable.numerics.progress import Progress
    from pseudostable.numerics.survival.schedule import Survival

    Input: TypeAlias = str | PathLike[str] | DataFrame | Mapping[str, Any]
    Data: TypeAlias = Input | Iterable[Input]


def momentum(
    data: Data,
    *,
    location: str | None = None,
    year: int | str | None = None,
    srb: Number | None = None,
    e0: Number | None = None,
    total_population: Number | None = None,
    progress: Progress | None = None,
    **hints: Unpack[Hints],
) -> Momentum:
    """e0, the NRR, r and each formula's momentum, for every location and year or for one.

    >>> round(momentum("example", year=2005).rows[0].nrr, 3)
    Decimal('1.000')
    """
    from .display import observed as display
    from .jobs.momentum import momentum as run

    reading = Reading.of(hints)
    found = run(data, reading, location, year, srb, e0, total_population, progress)
    return display.Momentum(**vars(found))


def fit(
    data: Data,
    *,
    location: str | None = None,
    years: tuple[int | None, int | None] | None = None,
    year: int | str | None = None,
    srb: Number | None = None,
    mu: Number | None = None,
    progress: Progress | None = None,
    **hints: Unpack[Hints],
) -> Fit:
    """k and the replacement year from the NRR of `years`; with a life table, the neutral year.

    `year` chooses the life table; by default it is the one nearest to the replacement year.

    >>> round(fit("example").rows[0].k, 5)
    Decimal('-0.02000')
    """
    from .display import observed as display
    from .jobs.fit import fit as run

    found = run(data, Reading.of(hints), location, years, year, srb, mu, progress)
    return display.Fit(**vars(found))


class _ProjectionHints(Hints, total=False):
    final_nrr: Number | None


def project(
    data: Data,
    *,
    location: str | None = None,
    year: int | str | None = None,
    k: Number | None = None,
    years: tuple[int | None, int | None] | None = None,
    start_nrr: Number = 8,
    until: Number | None = None,
    srb: Number | None = None,
    progress: Progress | None = None,
    **hints: Unpack[_ProjectionHints],
) -> Projection:
    """Births and M as fertility falls from `start_nrr`: projected, and by the closed forms.

    The schedules are those of `year`. Without `k`, it is fitted to the NRR of `years`.
    With `final_nrr`, the decline stops at that level.

    >>> project("example", k=-0.05, until=0).rows[-1].births_analytic
    Decimal('1.0000')
    """
    from .display import observed as display
    from .jobs.project import project as run

    final_nrr = hints.pop("final_nrr", None)
    reading = Reading.of(hints)
    found = run(data, reading, location, year, k, years, start_nrr, final_nrr, until, srb, progress)
    return display.Projection(**vars(found))


def life_table(
    data: Data,
    *,
    location: str | None = None,
    year: int | str | None = None,
    progress: Progress | None = None,
    **hints: Unpack[Hints],
) -> Survival:
    """One life table as the `survival` of a `Model`, with a constant hazard in each age group.

    >>> life_table("example", year=2005).omega
    Fraction(130, 1)
    """
    from .jobs.life_table import life_table as run

    return run(data, Reading.of(hints), location, year, progress)


def inspect(data: Data, *, progress: Progress | None = None, **hints: Unpack[Hints]) -> Inspection:
    """The tables of each file, the role of each column, and what is guessed, left out or refused.

    >>> [column.role for column in inspect("example").tables[0].columns]
    ['location', 'sex', 'year', 'age', 'mx', 'asfr', 'population']
    """
    from .jobs.inspect import inspect as run

    return run(data, Reading.of(hints), progress)
