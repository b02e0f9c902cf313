import pytest
from support import Runner


@pytest.fixture
def run(tmp_path):
    return Runner(tmp_path)


@pytest.fixture(scope="module")
def shared_run(tmp_path_factory):
    """For output that several tests of a file read."""
    return Runner(tmp_path_factory.mktemp("shared"))
