"""One tactic for each rule of the kernel. Importing a module puts its tactics in the table."""

from . import algebraic, analytic, asymptotic, integral

__all__ = ["algebraic", "analytic", "asymptotic", "integral"]
