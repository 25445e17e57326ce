"""Gauss-Legendre rules in fixed point: each number is an integer times 2**-bits.

mpmath's own rules have only the orders 3·2**n, and take minutes for a thousand digits.
"""

import math
from functools import lru_cache
from typing import NamedTuple

_GUARD_BITS = 48


class Rule(NamedTuple):
    nodes: list[int]
    """Rising, between -1 and 1."""
    weights: list[int]
    """They add up to 1."""
    probes: dict[int, list[int]]
    """For the middle and for a point by each end: the weights that interpolate the nodes there."""


@lru_cache(32)
def gauss_legendre(order: int, bits: int) -> Rule:
    """`order` is even."""
    wide = bits + _GUARD_BITS
    right = [_node(order, index, wide) for index in range(order // 2)]
    points = [(-x, -slope) for x, slope in right] + right[::-1]
    weights = [(1 << 4 * wide + bits) // (((1 << 2 * wide) - x * x) * p * p) for x, p in points]
    probes = {}
    for place in (1 - (1 << bits), 0, (1 << bits) - 1):
        terms = [(1 << 3 * wide) // (((place << _GUARD_BITS) - x) * p) for x, p in points]
        total = sum(terms)
        probes[place] = [(term << bits) // total for term in terms]
    return Rule([x >> _GUARD_BITS for x, _ in points], weights, probes)


def _node(order: int, index: int, bits: int) -> tuple[int, int]:
    """A zero of the Legendre polynomial and the slope there, by Newton's method."""
    if bits > 128:
        # A step doubles the bits, but for twice those of the order.
        coarse = bits // 2 + 2 * order.bit_length() + 8
        x, steps = _node(order, index, coarse)[0] << bits - coarse, 1
    else:
        x, steps = int(math.ldexp(math.cos(math.pi * (index + 0.75) / (order + 0.5)), bits)), 6
    for _ in range(steps):
        before, value = 1 << bits, x
        for n in range(1, order):
            before, value = value, ((2 * n + 1) * (x * value >> bits) - n * before) // (n + 1)
        room = (1 << bits) - (x * x >> bits)
        slope = order * ((before << bits) - x * value) // room
        step = (value << bits) // slope
        # Legendre's equation gives the second derivative, which carries the slope along.
        slope -= step * ((2 * x * slope - (order * (order + 1) * value << bits)) // room) >> bits
        x -= step
    return x, slope
