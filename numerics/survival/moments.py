"""Power moments of l on a panel, from its Taylor polynomials with Cauchy's bound on the rest."""

from functools import lru_cache

from flint import arb, arb_poly, arb_series

from ..enclosures.balls import BALLS, coefficients, log2_size, within
from ..enclosures.taylor import generating_series
from .panels import Panel, cover
from .pieces import evaluate

_USUAL_COUNT = 256


def power_moments(panel: Panel, count: int, bits: int) -> list[arb]:
    """The integrals of x**j·l(a) da for j < count, each to 2**-bits of the first."""
    known: list[arb] = panel.memo.get("moments", [])
    if len(known) < count:
        known = panel.memo["moments"] = _from_leaves(panel, count, bits)
    return known[:count]


def leaves(roots: list[Panel], bits: int) -> tuple[list[Panel], list[tuple[Panel, arb]]]:
    """Panels on which a Taylor polynomial gives l, and the rest with bounds on their mass."""

    def resolve(panel: Panel) -> tuple[arb, Panel] | None:
        if truncation(panel, bits) is None:
            return None
        return panel.half_width * panel.central_value, panel

    return cover(roots, lambda panel: panel.largest_mass, resolve, bits)


def truncation(panel: Panel, bits: int) -> tuple[int, arb] | None:
    """How many Taylor terms give l to `bits`, and a bound on the rest; None if too many."""
    if not panel.discs or not panel.central_value > 0:
        return None
    terms, radius, size = min(
        (
            (bits + log2_size(size / panel.central_value)) // (radius.bit_length() - 1) + 1,
            radius,
            size,
        )
        for radius, size in panel.discs
    )
    if terms > 3 * bits // 4 + 8:
        return None
    return terms, 2 * size / arb(radius) ** terms


def _from_leaves(panel: Panel, count: int, bits: int) -> list[arb]:
    """More moments than asked for, because the next k will want more."""
    resolved, light = leaves([panel], bits)
    if resolved == [panel]:
        return _leaf_moments(panel, 2 * count, bits)
    # Joining leaves is dear, so it is done once for all the usual rates.
    count = _USUAL_COUNT if count <= _USUAL_COUNT else 2 * count
    generating = arb_series([], prec=count)
    neglected = sum((mass for _, mass in light), arb(0))
    for leaf in resolved:
        offset = (leaf.centre - panel.centre) / panel.half_width
        scale = leaf.half_width / panel.half_width
        # Leaves shrink towards a singularity of l. On a tiny one, (offset + scale·x)**j is nearly
        # a short polynomial: its coefficient of x**i is below (count·scale)**i.
        gain = -log2_size(count * scale)
        needed = min(count, bits // gain + 1) if gain > 0 else count
        if needed < count:
            neglected += 2 * leaf.largest_mass * (count * scale) ** needed
        generating += generating_series(_leaf_moments(leaf, needed, bits), offset, scale, count)
    error = within(neglected)
    return [c * arb.fac_ui(j) + error for j, c in enumerate(coefficients(generating, count))]


def _leaf_moments(leaf: Panel, count: int, bits: int) -> list[arb]:
    if "taylor" not in leaf.memo:
        found = truncation(leaf, bits)
        assert found is not None
        terms, rest = found
        age = arb_series([leaf.centre, leaf.half_width], prec=terms)
        taylor = coefficients(evaluate(leaf.formula, BALLS, age), terms)
        leaf.memo["taylor"] = terms, arb_poly(taylor[::-1]) * leaf.half_width, rest
    terms, backwards, rest = leaf.memo["taylor"]
    product = backwards * _plain_moments(1 << (terms + count).bit_length(), bits).truncate(
        terms + count
    )
    error = within(2 * leaf.half_width * rest)
    return [product[terms - 1 + j] + error for j in range(count)]


@lru_cache(16)
def _plain_moments(count: int, bits: int) -> arb_poly:
    """The integrals of x**j over [-1, 1]; `bits` only keeps the precisions apart."""
    return arb_poly([0 if j % 2 else arb(2) / (j + 1) for j in range(count)])
