import pytest

from tests.exchange.judging.panel import Panel


@pytest.fixture
def panel(tmp_path):
    return Panel(tmp_path / "logs")
