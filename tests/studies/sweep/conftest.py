import pytest

import beamwise
from sweeping import LONG, TINY, contents


@pytest.fixture(scope="session")
def unbroken(tmp_path_factory):
    """The files of the long sweep, run by one process without a break."""
    folder = tmp_path_factory.mktemp("unbroken")
    beamwise.sweep(TINY, LONG, out=folder, jobs=1)
    return contents(folder)
