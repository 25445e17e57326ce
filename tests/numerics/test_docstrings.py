import doctest
from importlib import import_module

import pytest


@pytest.mark.parametrize(
    "module",
    [
        "inputs",
        "survival.schedule",
        "momentum.arrays",
        "momentum.tabulate",
        "momentum.zeros",
        "formulas.gate",
    ],
)
def test_the_examples_run(module):
    failed, attempted = doctest.testmod(import_module(f"pseudostable.numerics.{module}"))
    assert attempted
    assert not failed
