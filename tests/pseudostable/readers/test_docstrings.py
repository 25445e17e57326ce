import doctest

from pseudostable import populations


def test_the_examples_of_the_public_functions():
    failed, attempted = doctest.testmod(populations)
    assert attempted
    assert not failed
