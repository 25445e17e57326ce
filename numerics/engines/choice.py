"""The engine of a given name."""

from fractions import Fraction
from functools import lru_cache

from ..survival.schedule import Survival
from .arb_engine import ArbEngine
from .engine import Engine


def precise(engine: str) -> str:
    """The engine that settles what floats cannot."""
    return "arb" if engine == "numpy" else engine


@lru_cache(16)
def named_engine(name: str, mu: Fraction, survival: Survival, bits: int) -> Engine:
    if name == "arb":
        return ArbEngine(mu, survival, bits)
    from .mpmath_engine import MpmathEngine

    return MpmathEngine(mu, survival, bits)
