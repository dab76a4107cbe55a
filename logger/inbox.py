"""Carries work from the devices' threads to the one thread that owns the log."""

import logging
from collections.abc import Callable
from functools import partial
from queue import Empty, SimpleQueue
from typing import TypeVar

T = TypeVar("T")


class Inbox:
    def __init__(self) -> None:
        self.wake: Callable[[], None] = lambda: None
        """Called on the posting thread, to have the owner call `drain` soon."""
        self._jobs: SimpleQueue[Callable[[], object]] = SimpleQueue()

    def post(self, job: Callable[[], object]) -> None:
        self._jobs.put(job)
        self.wake()

    def to(self, handler: Callable[[T], object]) -> Callable[[T], None]:
        """A callback for any thread that runs `handler` on the owner's."""
        return lambda value: self.post(partial(handler, value))

    def drain(self) -> None:
        while True:
            try:
                job = self._jobs.get_nowait()
            except Empty:
                return
            try:
                job()
            except Exception:
                logging.getLogger(__name__).exception("A device's event could not be handled")
