from contextlib import ExitStack

import pytest

from logger.language import choose_language
from tests.support.bench import Bench


@pytest.fixture(autouse=True)
def english():
    choose_language("en")
    yield
    choose_language("en")


@pytest.fixture
def make_bench(tmp_path):
    with ExitStack() as stack:
        yield lambda *args, **options: stack.enter_context(Bench(tmp_path, *args, **options))


@pytest.fixture
def bench(make_bench):
    return make_bench()
