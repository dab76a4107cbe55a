import pytest

from tests.support.pair import Pair


@pytest.fixture
def pair(tmp_path, caplog):
    with Pair(tmp_path) as pair:
        yield pair
    # The link survives its own faults, so without this a test would not notice one.
    assert not [record.exc_text for record in caplog.get_records("call") if record.exc_info]
