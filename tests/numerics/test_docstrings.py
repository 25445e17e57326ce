import doctest
from importlib import import_module

import pytest


@pytest.mark.parametrize("module", ["arrays", "inputs", "survival", "tabulate", "zeros"])
def test_the_examples_run(module):
    failed, attempted = doctest.testmod(import_module(f"numerics.{module}"))
    assert attempted
    assert not failed
