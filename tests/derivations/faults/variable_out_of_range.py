"""False: the integral is +t**2/2. The range leaves the declared sign of its variable."""

from sympy import Abs, Integral, Symbol

from pseudostable.proofs import Approach, Eventually, derivation, equal, eventually

a, t = Symbol("a", positive=True), Symbol("t", real=True)


@derivation("fault", "An absolute value with a negative integral")
def fault(proof):
    claim = equal(Integral(Abs(a), (a, t, 0)), -(t**2) / 2)
    proof.step("just below 0", Eventually(claim, Approach(t, 0, -1)), eventually)
