"""Fertility, which the texts write out where the derivations need only survival times it."""

from ..kernel.terms.named import define
from ..symbols import a
from .replacement import final
from .reproductive_value import l, phi

m = define("m", (a,), lambda: phi(a) / l(a))
m_final = define("m_star", (a,), lambda: final(a) / l(a), latex="m^{*}")
