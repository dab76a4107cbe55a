import pytest

from tests.audio.desk import Desk
from tests.support.pulse import virtual_sound


@pytest.fixture
def sound(monkeypatch):
    with virtual_sound(("r1", "r2", "referee")) as cards:
        cards.expose(monkeypatch)
        yield cards


@pytest.fixture
def desk():
    """Makes recorders on a clock that the test turns, and closes them afterwards."""
    made = []

    def make(*arguments, **options):
        made.append(Desk(*arguments, **options))
        return made[-1]

    yield make
    for each in made:
        each.recorder.close()
