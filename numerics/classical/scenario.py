"""The ultimate size of a stable population, by every model that the inputs allow."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from flint import arb

from numerics.balls import ball, precision
from numerics.classical.compiled import Values, generation
from numerics.classical.models import MODELS, Model, printed_size, size
from numerics.classical.results import Scenario, ScenarioRow
from numerics.classical.settling import check_digits, significant, to_places
from numerics.classical.situation import Situation
from numerics.errors import InputError, Missing
from numerics.inputs import as_decimal
from numerics.roots import ROUGH_BITS, signed

if TYPE_CHECKING:
    from numerics.classical.measured import Witness
    from numerics.classical.own_path import OwnPath

_ERROR_PLACES = 5
_OWN = Model("own-path", "The path that was passed, then m/NRR", gradual=True, printed=False)


def scenario(situation: Situation, digits: int, path: OwnPath | None = None) -> Scenario:
    check_digits(digits)
    if path is not None:
        if situation.years is None:
            raise InputError("a path needs years")
        path.check(situation.values())
    models = [*MODELS.values(), *([_OWN] if path else [])]
    lacking = {m.name: [x for x in m.needs if getattr(situation, x) is None] for m in models}
    run = _Run(situation, digits, path)
    return Scenario(
        {name: x if x is None else as_decimal(x) for name, x in asdict(situation).items()},
        digits,
        tuple(run.row(model) for model in models if not lacking[model.name]),
        {name: f"it needs {' and '.join(needs)}" for name, needs in lacking.items() if needs},
        situation.notes(),
    )


class _Run:
    def __init__(self, situation: Situation, digits: int, path: OwnPath | None) -> None:
        self._situation, self._digits, self._path = situation, digits, path
        self._values = {**situation.values(), "gain": situation.survival_gain}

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
        if not model.printed:
            raise Missing("the text has no other formula for it")
        printed = significant(lambda: printed_size(model, self._values), self._digits)
        if printed == value:
            raise Missing("the printed formula gives the same value")
        return printed

    def _outside(self, model: Model) -> str | None:
        years = self._situation.years
        if not model.gradual or years is None:
            return None
        if model.name == "coale":
            short = self._situation.r and self._is_below_a_generation(4 * years)
            return "Coale's formula diverges below a quarter of a generation" if short else None
        if years > self._situation.first_age:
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
        if any(getattr(self._situation, name) is None for name in exact.needs):
            raise Missing(f"{exact.name} needs {' and '.join(exact.needs)}")
        if self._outside(exact):
            raise Missing(f"{exact.name} is outside its range")
        values = self._values
        return to_places(lambda: size(model, values) / size(exact, values) - 1, _ERROR_PLACES)

    @cached_property
    def _witness(self) -> Witness:
        if self._situation.variance is None:
            raise Missing("it needs variance")
        from numerics.classical.measured import Witness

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
