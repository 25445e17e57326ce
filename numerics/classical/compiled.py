"""The classical formulas in ball arithmetic."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from flint import acb, arb, ctx

from numerics.balls import BALLS, REGIONS, ball
from numerics.families import Family

_TOPICS = (
    "symbols reproductive_value replacement transition exponentials paths approximations shapes "
    "survival_gain observed inequalities formulas"
)


def _derive() -> Mapping[str, Any]:
    from derivations.classical.formulas import formulas
    from numerics.classical.parts import with_parts

    return with_parts(formulas())


CLASSICAL = Family(
    "numerics.classical.generated",
    (
        *("symbols.py", "guessing.py", "printed/mitra.py", "printed/yadava.py"),
        *(f"classical/{topic}.py" for topic in _TOPICS.split()),
    ),
    _derive,
)

Values = Mapping[str, Fraction | arb]
"""By the names of the symbols, with `variance` for the square of sigma."""


def function(name: str) -> Any:
    return CLASSICAL.formula(name.replace("-", "_"))


def evaluate(name: str, values: Values) -> arb:
    """A formula's ball, at the working precision. It is not finite where the formula is 0/0."""
    result: arb = function(name)(BALLS, _Scope(name, dict(values)))
    return result


def generation(values: Values) -> arb:
    if "T" in values:
        return ball(values["T"])
    return evaluate("T-stationary" if values["r"] == 0 else "T", values)


class _Scope:
    """The values of a formula's symbols, with those that stand for a part of it."""

    def __init__(self, name: str, values: dict[str, Any]) -> None:
        self._name, self._values = name, values

    def __getattr__(self, symbol: str) -> Any:
        value = self.__dict__[symbol] = self._find(symbol)
        return value

    def _find(self, symbol: str) -> arb:
        values, part = self._values, f"{self._name}-{symbol}"
        if symbol in values:
            return ball(values[symbol])
        if symbol == "sigma":
            return ball(values["variance"]).sqrt()
        if symbol == "T":
            return generation(values)
        if symbol.startswith("Kummer"):
            upper, lower, z = (evaluate(f"{part}-{i}", values) for i in range(3))
            # The series with a bound on its tail: Arb's own choice is slow and wide for intervals.
            terms = ctx.prec + 6 * int(float(z.abs_upper()))
            return acb(z).hypgeom([upper], [lower], n=terms).real
        if symbol.startswith("Integral"):
            return self._integral(function(part))
        raise AttributeError(f"{self._name} needs a value for {symbol}")

    def _integral(self, integrand: Any) -> arb:
        """Over [0, 1]. The integrands are entire in s, so no branch cut has to be watched for."""
        inside = _Complex(self)

        def at(s: acb, _analytic: bool) -> acb:
            inside.s = s
            return acb(integrand(REGIONS, inside))

        return acb.integral(at, 0, 1).real if at(acb(0.5), False).is_finite() else arb.nan()


class _Complex:
    s: acb

    def __init__(self, real: _Scope) -> None:
        self._real = real

    def __getattr__(self, symbol: str) -> acb:
        value = self.__dict__[symbol] = acb(getattr(self._real, symbol))
        return value
