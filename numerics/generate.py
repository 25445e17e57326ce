"""Print the derived formulas as plain Python: `python -m numerics.generate [MODULE…]`."""

import sys

from numerics.classical.compiled import CLASSICAL
from numerics.compiled import MOMENTUM
from numerics.families import Family

FAMILIES: tuple[Family, ...] = (MOMENTUM, CLASSICAL)
"""A family listed here is written by this command, and tested against going stale."""


def main(modules: list[str]) -> None:
    known = {family.module: family for family in FAMILIES}
    if unknown := [module for module in modules if module not in known]:
        sys.exit(f"unknown module {unknown[0]!r}: choose from {', '.join(known)}")
    for module in modules or known:
        known[module].path.write_text(known[module].source(), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
