"""Files of data, as a claim sees them. The front door has the readers, and supplies these."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from pseudostable.numerics.populations.results import FitRow, MomentumRow, Projection


class Source(Protocol):
    """Files that are read together. A method raises `InputError` if they cannot answer it."""

    @property
    def files(self) -> Sequence[str]: ...

    @property
    def revision(self) -> str | None:
        """Of the UN's World Population Prospects, where the names of the files give it."""

    @property
    def locations(self) -> Sequence[str]:
        """Those that the files name."""

    def momentum(self, location: str, year: str) -> Sequence[MomentumRow]: ...

    def fit(self, location: str, years: tuple[int, int]) -> FitRow: ...

    def project(self, location: str, year: int, k: str, start_nrr: int) -> Projection: ...

    def indicator(self, name: str, location: str | None) -> Mapping[tuple[str, str], float]:
        """nrr, e0 or mac, by location and year: as published, or else from the schedules."""


class Observations(Protocol):
    def sources(self, location: str | None = None, unnamed: bool = False) -> Sequence[Source]:
        """The ways to read the files for a location, one revision at a time.

        With `unnamed`, a file that names no location may be taken for that one.
        """
