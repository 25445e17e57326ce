"""The arithmetic of plain floats, for results that are neither certified nor given an error."""

import math
from types import SimpleNamespace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

FLOATS = SimpleNamespace(
    number=float,
    pi=lambda: math.pi,
    exp=np.exp,
    expm1=np.expm1,
    log=np.log,
    sqrt=np.sqrt,
    power=np.power,
    erf=np.vectorize(math.erf),
)


Array: TypeAlias = NDArray[np.float64]
