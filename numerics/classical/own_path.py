"""Numbers for a path of fertility that a user has written."""

import math
from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np
import sympy as sp
from flint import arb, ctx
from sympy import Expr

from pseudostable.derivations.classical.formulas import plain
from pseudostable.derivations.classical.own_path import ClosedForm
from pseudostable.derivations.classical.symbols import s
from pseudostable.derivations.kernel.terms.balls import enclose
from pseudostable.derivations.kernel.terms.named import free
from pseudostable.derivations.symbols import mu

from ..enclosures.balls import precision
from ..errors import InputError, Missing
from .measured import Stretch
from .values import Values, generation

_KNOWN = {"A", "r", "R_0", "b", "e_0", "mu", "T"}


class OwnPath:
    def __init__(self, closed: object) -> None:
        if not isinstance(closed, ClosedForm):
            raise InputError(f"path must come from closed_form, not be a {type(closed).__name__}")
        self._path = closed._path
        symbols = free(plain(self._path.size))
        if others := sorted(x.name for x in symbols if x.is_Dummy or x.name not in _KNOWN):
            raise InputError(f"the path needs a number in place of {', '.join(others)}")

    def check(self, values: Mapping[str, Fraction]) -> None:
        """Refuse pieces that are out of order, and fertility that is seen to be negative."""
        if not values["A"]:
            return
        with precision(4096):
            length = float(generation(values))
        floats = {name: float(value) for name, value in values.items()} | {"T": length}
        stretches = self.stretches(floats)
        ends = pairwise([0.0, *(end for _, end in stretches)])
        for (multiplier, _), (start, end) in zip(stretches, ends, strict=True):
            if not start <= end <= 1:
                raise InputError("the pieces of the path must follow each other within years")
            shares = np.linspace(start, end, 1001)
            with np.errstate(all="ignore"):
                levels = multiplier(shares, shares)
                if not np.all(np.isfinite(levels) & (levels >= -1e-12)):
                    raise InputError(
                        "the path makes fertility negative, or undefined, within years"
                    )

    def stretches(self, floats: Mapping[str, float]) -> list[Stretch]:
        def compiled(expr: Expr) -> Any:
            numbers = {x: floats[x.name] for x in free(plain(expr)) - {s}}
            erf = {"erf": np.vectorize(math.erf), "erfc": np.vectorize(math.erfc)}
            at = sp.lambdify(s, plain(expr).xreplace(numbers), [erf, "numpy"], dummify=True)
            return lambda _ages, shares: at(shares)

        pieces = self._path.stretches if floats["A"] else ()
        return [(compiled(piece), float(compiled(end)(0, 0))) for piece, end in pieces]

    def size(self, values: Values) -> arb:
        """The integral of the general result, which has no 0/0, by rigorous quadrature."""
        stationary = values["r"] == 0
        size = plain(self._path.size, mu if stationary else None)
        point = {name: _term(value) for name, value in values.items()}
        point["T"] = point["mu"] if stationary else sp.log(point["R_0"]) / point["r"]
        at = {x: point[x.name] for x in free(size)}
        for integral in size.atoms(sp.Integral):
            part = enclose(integral, at, ctx.prec).real
            if not part.rad() < (1 + part.abs_lower()) / 2 ** (ctx.prec // 3):
                raise Missing("the path is too rough to be integrated to these digits")
        return enclose(size, at, ctx.prec).real


def _term(value: Fraction | arb) -> Expr:
    """A ball comes only from the measurement of errors, where its middle will do."""
    if isinstance(value, arb):
        mantissa, exponent = value.mid().man_exp()
        return int(mantissa) * sp.Integer(2) ** int(exponent)
    return sp.Rational(value.numerator, value.denominator)
