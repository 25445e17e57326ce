"""Fertility, which the texts write out where the derivations need only survival times it."""

from derivations.classical.replacement import final
from derivations.classical.reproductive_value import l, phi
from derivations.kernel.terms import define
from derivations.symbols import a

m = define("m", (a,), lambda: phi(a) / l(a))
m_final = define("m_star", (a,), lambda: final(a) / l(a), latex="m^{*}")
