"""The models of the ultimate size: which formula each is, what it needs and where it holds."""

from dataclasses import dataclass
from typing import Any

from flint import arb

from ..enclosures.balls import ball
from ..errors import Missing
from ..formulas.family import Family
from ..formulas.functions import CLASSICAL
from .values import Values, evaluate, generation


@dataclass(frozen=True)
class Model:
    name: str
    scenario: str
    formula: str | None = None
    """The compiled formula, if it does not have the model's name."""
    gradual: bool = False
    curve: str | None = None
    """The maternity curve that gives the discounted schedule L and the stable mean age."""
    approximates: str | None = None
    """The exact model of the same scenario."""
    closed: bool = False
    """Whether the formula needs no other form for r = 0."""

    @property
    def exact(self) -> bool:
        # A normal curve has births at negative ages, so no population follows it exactly.
        return self.approximates is None and self.curve not in ("normal", "gain")

    @property
    def needs(self) -> tuple[str, ...]:
        return ("variance",) * (self.curve is not None) + ("years",) * self.gradual


def _mitra(curve: str, called: str) -> Model:
    scenario = f"An abrupt fall to m·exp(-r·age), with a {called} maternity function"
    return Model(f"mitra-{curve}", scenario, "mitra", curve=curve)


def _to_mitra(name: str, how: str, formula: str | None = None) -> Model:
    scenario = f"{how} m·exp(-r·age), with a normal maternity function"
    return Model(name, scenario, formula, gradual=True, curve="normal")


_ABRUPT, _LINEAR = "An abrupt fall to m/NRR", "A linear decline to m/NRR"
_EXPONENTIAL = "An exponential decline to m/NRR"
_GAIN = "An abrupt fall to replacement, as survival rises by exp(survival-gain·age)"

MODELS = {
    model.name: model
    for model in (
        Model("keyfitz", _ABRUPT),
        Model("frauenthal", _ABRUPT, approximates="keyfitz", closed=True),
        _mitra("normal", "normal"),
        _mitra("gamma", "gamma"),
        _mitra("beta", "Pearson type I"),
        Model("ryder", _LINEAR, gradual=True, approximates="kulkarni-linear"),
        Model("coale", _EXPONENTIAL, gradual=True, approximates="kulkarni-exponential"),
        Model("kulkarni-linear", _LINEAR, gradual=True),
        Model("kulkarni-exponential", _EXPONENTIAL, gradual=True),
        _to_mitra("kumar-linear", "A linear decline to", "yadava-m11"),
        _to_mitra("kumar-exponential", "An exponential decline to the level of"),
        _to_mitra("yadava-m1", "Linear for linear-years, then exponential, then"),
        _to_mitra("yadava-m11", "A linear decline to"),
        _to_mitra("yadava-m12", "A linear decline to", "yadava-m11"),
        _to_mitra("yadava-m13", "An exponential decline to m/NRR, then"),
        Model("yadava-m2", f"{_LINEAR}, times exp(-damping·t) on the way", gradual=True),
        Model("yadava-m21", _LINEAR, gradual=True),
        Model("yadava-m3", "A step to interim-nrr, and at the end another to 1", gradual=True),
        Model("yadava-m31", _ABRUPT, "keyfitz"),
        Model("yadava-m4", _LINEAR, gradual=True, approximates="kulkarni-linear"),
        Model("yadava-m5", _ABRUPT, approximates="keyfitz", closed=True),
        Model("yadava-m6", _GAIN, "survival-gain", curve="gain"),
        Model("yadava-m7", _GAIN, approximates="yadava-m6", closed=True),
    )
}


def size(model: Model, values: Values) -> arb:
    """The ultimate size by the derived formula. `gain` among the values is the k of M6 and M7."""
    if model.name == "coale":
        return _coale(CLASSICAL, values)
    values = _with_gain(model, values)
    if model.curve:
        _require_curve(model.curve, values)
        parts = ("R_1", "nu", "e_1") if model.curve == "gain" else ("L", "nu")
        values = {**values, **{part: evaluate(f"{model.curve}-{part}", values) for part in parts}}
        if values["nu"] <= 0:
            raise Missing("with this variance, the curve has no positive mean age")
    growth: Any = values["r"]
    if model.curve == "gain":
        growth += values["k"]
    name = model.formula or model.name
    return evaluate(name if model.closed or growth != 0 else f"{name}-stationary", values)


def printed_size(printed: Family, model: Model, values: Values) -> arb:
    """The same by the formulas that a text prints under the models' names."""
    if model.name == "coale":
        return _coale(printed, values)
    if model.name not in printed:
        raise Missing("the text has no other formula for it")
    return evaluate(model.name, _with_gain(model, values), printed)


def _with_gain(model: Model, values: Values) -> Values:
    return {**values, "k": values["gain"]} if model.scenario == _GAIN else values


def _coale(family: Family, values: Values) -> arb:
    """He has one formula for three quarters of a generation or more, and one for less."""
    if values["r"] == 0:
        return evaluate("coale-long", values, family)
    if values["A"] == 0:
        raise Missing("Coale's formula has no positive, finite limit at 0 years")
    short, long = (evaluate(f"coale-{part}", values, family) for part in ("short", "long"))
    excess = 4 * ball(values["A"]) - 3 * generation(values)
    return short if excess < 0 else long if excess >= 0 else short.union(long)


def _require_curve(curve: str, values: Values) -> None:
    known: list[Any] = [values[name] for name in ("mu", "alpha", "beta", "variance", "r")]
    mu, alpha, beta, variance, r = known
    if curve == "beta" and not variance < (mu - alpha) * (beta - mu):
        raise Missing("no curve between the first and the last age has this mean and variance")
    if curve == "gamma" and not mu - alpha + 2 * r * variance > 0:
        raise Missing("the gamma curve's tail is too long for so fast a decline")
