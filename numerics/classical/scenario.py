"""The ultimate size of a stable population, by every model that the inputs allow."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING

from flint import arb

from ..enclosures.balls import ball, precision
from ..enclosures.roots import ROUGH_BITS, signed
from ..enclosures.rounding import significant, to_places
from ..errors import InputError, Missing
from ..formulas.family import Family
from ..inputs import as_decimal, check_digits
from .inputs import MAX_DIGITS, Inputs
from .models import MODELS, Model, printed_size, size
from .results import Scenario, ScenarioRow
from .values import Values, generation

if TYPE_CHECKING:
    from .measured import Witness
    from .own_path import OwnPath

_ERROR_PLACES = 5
_OWN = Model("own-path", "The path that was passed, then m/NRR", gradual=True)


def scenario(inputs: Inputs, digits: int, printed: Family, path: OwnPath | None = None) -> Scenario:
    """`printed` has a text's own formulas, which are shown where they give another value."""
    digits = check_digits(digits, most=MAX_DIGITS)
    if path is not None:
        if inputs.years is None:
            raise InputError("a path needs years")
        path.check(inputs.values())
    models = [*MODELS.values(), *([_OWN] if path else [])]
    lacking = {m.name: [x for x in m.needs if getattr(inputs, x) is None] for m in models}
    run = _Run(inputs, digits, printed, path)
    return Scenario(
        {name: x if x is None else as_decimal(x) for name, x in asdict(inputs).items()},
        digits,
        tuple(run.row(model) for model in models if not lacking[model.name]),
        {name: f"it needs {' and '.join(needs)}" for name, needs in lacking.items() if needs},
        inputs.notes(),
    )


class _Run:
    def __init__(self, inputs: Inputs, digits: int, printed: Family, path: OwnPath | None) -> None:
        self._as_printed = printed
        self._inputs, self._digits, self._path = inputs, digits, path
        self._values = {**inputs.values(), "gain": inputs.survival_gain}

    def row(self, model: Model) -> ScenarioRow:
        reasons: dict[str, str] = {}

        def field(name: str, find: Callable[[], Decimal]) -> Decimal | None:
            try:
                return find()
            except Missing as missing:
                reasons[name] = str(missing)
                return None

        value = field("value", lambda: self._value(model))
        if outside := reasons.get("value") or self._outside(model):
            reasons["in_range"] = outside
        error = field("error", lambda: self._error(model))
        return ScenarioRow(
            model.name,
            value,
            field("printed", lambda: self._printed(model, value)),
            "exact" if model.exact and not outside else "approximation",
            not outside,
            error,
            model.approximates,
            field("measured_error", lambda: self._measured_error(model)),
            model.scenario,
            reasons,
        )

    def _size(self, model: Model, values: Values) -> arb:
        if self._path is not None and model is _OWN:
            return self._path.size(values) if values["A"] else size(MODELS["keyfitz"], values)
        return size(model, values)

    def _value(self, model: Model) -> Decimal:
        value = significant(lambda: self._size(model, self._values), self._digits)
        if value <= 0:
            raise Missing("the formula gives no positive size at these inputs")
        return value

    def _printed(self, model: Model, value: Decimal | None) -> Decimal:
        as_printed = partial(printed_size, self._as_printed, model, self._values)
        printed = significant(as_printed, self._digits)
        if printed == value:
            raise Missing("the printed formula gives the same value")
        return printed

    def _outside(self, model: Model) -> str | None:
        years = self._inputs.years
        if not model.gradual or years is None:
            return None
        if model.name == "coale":
            short = self._inputs.r and self._is_below_a_generation(4 * years)
            return "Coale's formula diverges below a quarter of a generation" if short else None
        if years > self._inputs.first_age:
            return "the closed form assumes that the transition ends by the first age"
        return None

    def _is_below_a_generation(self, years: Fraction) -> bool:
        def excess(bits: int) -> arb:
            with precision(bits):
                return ball(years) - generation(self._values)

        return bool(signed(excess, ROUGH_BITS, "the range of Coale's formula") < 0)

    def _error(self, model: Model) -> Decimal:
        if model.approximates is None:
            raise Missing("it stands in for no other model")
        exact = MODELS[model.approximates]
        if any(getattr(self._inputs, name) is None for name in exact.needs):
            raise Missing(f"{exact.name} needs {' and '.join(exact.needs)}")
        if self._outside(exact):
            raise Missing(f"{exact.name} is outside its range")
        values = self._values
        return to_places(lambda: size(model, values) / size(exact, values) - 1, _ERROR_PLACES)

    @cached_property
    def _witness(self) -> Witness:
        if self._inputs.variance is None:
            raise Missing("it needs variance")
        from .measured import Witness

        return Witness(self._values)

    def _measured_error(self, model: Model) -> Decimal:
        exact = MODELS.get(model.approximates or "", model)
        if exact.curve == "gain":
            raise Missing("it needs a life table")
        if exact.curve == "gamma":
            raise Missing("it is measured on a Pearson type I curve only")
        witness = self._witness
        if self._path is not None and model is _OWN:
            truth = witness.size_after(self._path.stretches(witness.floats()))
        else:
            path = (exact.formula or exact.name) if exact.gradual else None
            truth = witness.size(path, age_dependent=exact.curve is not None)
        with precision(witness.bits):
            ratio = self._size(model, witness.values) / ball(truth)
        if not abs(ratio) < 2:
            raise Missing("the formula is off by more than the whole size")
        return to_places(lambda: ratio - 1, _ERROR_PLACES)
