"""Power moments of l on a panel, from its Taylor polynomials with Cauchy's bound on the rest."""

import math
from fractions import Fraction
from operator import add
from typing import NamedTuple
from weakref import WeakValueDictionary

from flint import arb, arb_series, fmpz

from ..enclosures.balls import BALLS, ball, coefficients, log2_size, precision, within
from ..enclosures.fixed_point import in_the_whole, moments_of_polynomial
from .panels import Panel, cover
from .pieces import Tree, evaluate

_GUARD_BITS = 12
_SPARE_TERMS = 200
_UNITS_OF_A_STEP = 2
_FINEST: WeakValueDictionary[tuple[Fraction, Fraction, Tree], Panel] = WeakValueDictionary()
"""Of the panels alike in engines of several precisions, the one whose moments the others take."""


def power_moments(panel: Panel, count: int, bits: int) -> list[arb]:
    """The integrals of x**j·l(a) da for j < count, each to 2**-bits of the first."""
    known: list[arb] = panel.memo.get("moments", [])
    if len(known) < count:
        finest = _FINEST.get((panel.start, panel.end, panel.formula))
        if finest and finest.memo["bits"] >= bits and len(finest.memo["moments"]) >= count:
            known = panel.memo["moments"] = [+x for x in finest.memo["moments"][: 4 * count]]
        else:
            _keep(panel, known := _from_leaves(panel, count, bits), bits)
    return known[:count]


def _keep(panel: Panel, moments: list[arb], bits: int) -> None:
    panel.memo |= {"moments": moments, "bits": bits}
    key = panel.start, panel.end, panel.formula
    if _FINEST.get(key, panel).memo["bits"] <= bits:
        _FINEST[key] = panel


class _Truncation(NamedTuple):
    terms: int
    rest: arb
    """A bound on what the Taylor polynomial of that length misses."""
    bits: int
    """At which its coefficients, which may cancel, are to be found."""


def _truncation(panel: Panel, bits: int) -> _Truncation | None:
    """The shortest that gives l to `bits`; None if halves will be cheaper."""
    if isinstance(panel.formula, Fraction):
        return _Truncation(1, arb(0), bits + _GUARD_BITS)
    if not panel.central_value > 0:
        return None
    most, best = 3 * bits // 4 + _SPARE_TERMS, None
    for radius, size in panel.discs():
        excess = max(0, min(log2_size(size / panel.central_value), most * radius.bit_length()))
        terms = math.ceil((bits + excess + 1) / math.log2(radius))
        if terms <= most:
            wider = best.bits if best else bits + _GUARD_BITS + excess // radius
            most, best = terms, _Truncation(terms, 2 * size / arb(radius) ** terms, wider)
        elif excess > bits:
            break
    return best


def _from_leaves(panel: Panel, count: int, bits: int) -> list[arb]:
    """More moments than asked for, because the next k will want more."""

    def resolve(leaf: Panel) -> tuple[arb, Panel] | None:
        if "truncation" not in leaf.memo:
            leaf.memo["truncation"] = _truncation(leaf, bits)
        return leaf.memo["truncation"] and (leaf.half_width * leaf.central_value, leaf)

    leaves, light = cover([panel], lambda leaf: leaf.largest_mass, resolve, bits)
    # Joining leaves is dear, so it is done once for all the usual rates.
    usual = 0 if leaves == [panel] else 96 + 3 * bits // 8
    count = usual if count <= usual else count + count // (2 if usual else 1)
    error = sum((mass for _, mass in light), arb(0))
    if not leaves:
        return [within(error)] * count
    log_unit = max(log2_size(x.half_width * x.central_value) for x in leaves) - bits - _GUARD_BITS
    unit = arb((1, log_unit))
    # By depth, and then by place from the left.
    levels: dict[int, dict[int, list[fmpz]]] = {}
    for leaf in leaves:
        whole, rest = _taylor_in_units(leaf, log_unit)
        width = leaf.end - leaf.start
        depth = int((panel.end - panel.start) / width).bit_length() - 1
        place = int((leaf.start - panel.start) / width)
        levels.setdefault(depth, {})[place] = moments_of_polynomial(whole, count)
        error += rest + _UNITS_OF_A_STEP * (depth + 1) * unit
    error = within(error)
    for depth in range(max(levels), 0, -1):
        wider = levels.setdefault(depth - 1, {})
        for place, moments in levels.pop(depth).items():
            if depth == 1 and moments[0].bit_length() > bits + _GUARD_BITS // 2:
                # A steeper g will ask for those of the halves.
                _keep(panel.halves[place], [x * unit + error for x in moments], bits)
            part = in_the_whole(moments, 1 if place % 2 else -1)
            wider[place // 2] = list(map(add, part, wider.get(place // 2, [0] * count)))
    return [moment * unit + error for moment in levels[0][0]]


def _taylor_in_units(leaf: Panel, log_unit: int) -> tuple[list[fmpz], arb]:
    """The coefficients of l·da/dx, and a bound on the integral of what they miss."""
    terms, rest, bits = leaf.memo["truncation"]
    if "taylor" not in leaf.memo:
        with precision(bits):
            half_width = ball((leaf.end - leaf.start) / 2)
            age = arb_series([ball(leaf.start) + half_width, half_width], prec=max(terms, 2))
            taylor = coefficients(evaluate(leaf.formula, BALLS, age) * half_width, terms)
        radii = sum((c.rad() for c in taylor), arb(0))
        exact = [c.mid().man_exp() for c in taylor] if radii.is_finite() else []
        leaf.memo["taylor"] = exact, radii
    exact, radii = leaf.memo["taylor"]
    whole = [_shifted(mantissa, int(exponent) - log_unit) for mantissa, exponent in exact]
    return whole, 2 * (leaf.half_width * rest + radii + arb((terms, log_unit)))


def _shifted(mantissa: fmpz, places: int) -> fmpz:
    """Rounded down. A tiny coefficient may be more places away than a shift can take."""
    if places >= 0:
        return mantissa << places if mantissa else mantissa
    return mantissa >> min(-places, mantissa.bit_length())
