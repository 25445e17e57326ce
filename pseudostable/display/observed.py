"""The results on observed populations, as Jupyter shows them."""

from pseudostable.numerics.populations import results as observed

from . import Typeset


class Momentum(observed.Momentum, Typeset):
    _view = "momentum"


class Fit(observed.Fit, Typeset):
    _view = "fit"


class Projection(observed.Projection, Typeset):
    _view = "projection"
