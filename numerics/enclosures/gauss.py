"""Gauss-Legendre rules on [-1, 1]."""

from functools import lru_cache

from flint import arb

from .balls import precision


@lru_cache(32)
def gauss_legendre(order: int, bits: int) -> tuple[tuple[arb, arb], ...]:
    """Nodes, rising, with their weights; `order` is even."""
    with precision(bits):
        right = [arb.legendre_p_root(order, i, weight=True) for i in range(order // 2)]
        return tuple([(-x, w) for x, w in right] + right[::-1])
