import pytest

from pseudostable.derivations.coq import running


@pytest.fixture(scope="session")
def coq():
    try:
        running.require_coq()
    except running.CoqMissing as missing:
        pytest.skip(str(missing))
