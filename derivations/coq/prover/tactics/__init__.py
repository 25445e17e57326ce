"""One tactic for each rule of the kernel. Importing a module puts its tactics in the table."""

from . import algebraic, analytic, asymptotic, inequalities, integral, iterated

__all__ = ["algebraic", "analytic", "asymptotic", "inequalities", "integral", "iterated"]
