"""Values between a test and a process that it has started."""

import pickle
from contextlib import suppress


def tell(stream, value):
    stream.write(pickle.dumps(value))
    stream.flush()


def listen(stream, deliver):
    """Delivers None once the other end has gone."""
    with stream, suppress(EOFError, pickle.UnpicklingError):
        while True:
            deliver(pickle.load(stream))
    deliver(None)
