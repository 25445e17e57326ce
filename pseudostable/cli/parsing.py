"""Reading lists of numbers and survival laws from flags. Nothing here is ever evaluated."""

from __future__ import annotations

from fractions import Fraction

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.inputs import check_points, exact
from pseudostable.numerics.survival.schedule import Survival


def number_list(text: str, name: str) -> list[Fraction]:
    """`a,b,c`, or `from:to:step` with both ends included. The two forms may be mixed."""
    numbers: list[Fraction] = []
    for item in text.split(","):
        numbers += _span(item, name) if ":" in item else [exact(item, name)]
        check_points(len(numbers))
    return numbers


def _span(text: str, name: str) -> list[Fraction]:
    parts = text.split(":")
    if len(parts) != 3:
        raise InputError(f"a range of {name} is from:to:step, not {text[:40]!r}")
    first, last, step = (exact(part, name) for part in parts)
    if step == 0 or (last - first) / step < 0:
        raise InputError(f"the step of {name} in {text[:40]!r} does not lead from start to end")
    count = (last - first) // step + 1
    check_points(count)
    return [first + index * step for index in range(count)]


def survival_law(text: str) -> Survival:
    """`LAW:name=value,…`."""
    law, _, settings = text.partition(":")
    parameters: dict[str, str] = {}
    for setting in filter(None, settings.split(",")):
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"a survival parameter is name=value, not {setting[:40]!r}")
        if name in parameters:
            raise InputError(f"the survival parameter {name[:40]!r} is given twice")
        parameters[name] = value
    return Survival.law(law.strip(), **parameters)
