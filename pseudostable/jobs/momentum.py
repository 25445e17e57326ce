"""The momentum of every location and year asked for."""

from __future__ import annotations

from itertools import islice

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.populations.momentum import momentum_rows, pyramids
from pseudostable.numerics.populations.results import MOST_PANELS, Momentum
from pseudostable.numerics.progress import Progress, part

from ..readers.joining import chosen, span_of, wanted_period
from ..readers.options import WARNING, Reading, positive
from .reading import joined

_QUANTITIES = ("mortality", "fertility", "population", "srb", "nrr", "e0")


def momentum(
    data: object,
    reading: Reading,
    location: object,
    year: object,
    srb: object,
    e0: object,
    total: object,
    progress: Progress | None,
) -> Momentum:
    wanted = wanted_period(year)
    given = {"e0": e0, "total-population": total}
    values = {name: positive(value, name) for name, value in given.items() if value is not None}
    join = joined(data, reading, location, srb, part(progress, 0, 85), exactly=False)
    periods = [(place, join.periods(place)) for place in join.places]
    asked = [(place, period) for place, own in periods for period in chosen(own, wanted)]
    for name, value in values.items():
        if len(asked) > 1:
            raise InputError(
                f"--{name} is for one population; choose it with --location and --year"
            )
        join.note(f"The {name.replace('-', ' ')} is {value:.10g}, as given (--{name}).")
    cases = [case for pair in asked if (case := join.case(*pair, _QUANTITIES))]
    available = span_of({period for _, own in periods for period in own})
    join.require(cases, f"no year {wanted} in the files; --year takes {available}")
    rows = momentum_rows(cases, values.get("e0"), values.get("total-population"))
    if not any(x is not None for row in rows for x in row[2:-1]):
        reasons = sorted(
            rows[0].reasons.items(), key=lambda item: item[1].startswith("there is no")
        )
        why = next(reason for name, reason in reasons if name not in ("location", "year"))
        warnings = (note for note in join.assumptions if note.startswith(WARNING))
        raise InputError(" ".join((f"the files give no result: {why}.", *warnings)))
    if progress:
        progress(100, 100)
    drawn = tuple(islice(pyramids(cases, values.get("total-population")), MOST_PANELS + 1))
    return Momentum(rows, join.assumptions, tuple(join.problems), drawn)
