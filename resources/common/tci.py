"""The WebSocket to a SunSDR's program, by Expert Electronics' TCI Protocol 2.0."""

import contextlib
from collections.abc import Iterator

from resources.common.text import cause_of, say

_OPEN_SECONDS = 4.0
_CLOSE_SECONDS = 0.1
# The largest block of sound is a quarter of this.
_LARGEST_MESSAGE = 1 << 16
_RESERVED = str.maketrans(":,;", "^~*")


class TciError(Exception):
    """The socket did not open, or is gone. The message is for the user."""


class TciSocket:
    """One thread may receive while others send."""

    def __init__(self, address: str) -> None:
        # Loaded late: most stations have no such radio.
        from websockets import WebSocketException
        from websockets.sync.client import connect

        self._address, self._faults = address, (OSError, ValueError, WebSocketException)
        self._opened = contextlib.ExitStack()
        with self._naming_faults():
            opening = connect(
                f"ws://{address}",
                proxy=None,
                compression=None,
                open_timeout=_OPEN_SECONDS,
                ping_interval=None,
                close_timeout=_CLOSE_SECONDS,
                max_size=_LARGEST_MESSAGE,
            )
            self._socket = self._opened.enter_context(opening)

    def send(self, name: str, *arguments: object) -> None:
        """No argument can end the command or begin another."""
        values = (str(each).lower() if isinstance(each, bool) else str(each) for each in arguments)
        text = ",".join(value.translate(_RESERVED) for value in values)
        with self._naming_faults():
            self._socket.send(f"{name}:{text};" if arguments else f"{name};")

    def receive(self, seconds: float | None = None) -> str | bytes | None:
        """None if nothing has come in that time."""
        with self._naming_faults(), contextlib.suppress(TimeoutError):
            return self._socket.recv(seconds)
        return None

    def close(self) -> None:
        self._opened.close()

    @contextlib.contextmanager
    def _naming_faults(self) -> Iterator[None]:
        try:
            yield
        except self._faults as error:
            if isinstance(error, TimeoutError):
                cause = say("no answer")
            elif isinstance(error, OSError):
                cause = cause_of(error)
            else:
                cause = say("the connection is broken, or this is another program")
            text = say("TCI at {address}: {cause}", address=self._address, cause=cause)
            raise TciError(text) from error


def commands_in(text: str) -> Iterator[list[str]]:
    """Each command of a message as its name and arguments, in lower case."""
    for command in text.lower().split(";")[:-1]:
        name, colon, arguments = command.partition(":")
        yield [word.strip() for word in (name, *(arguments.split(",") if colon else ()))]
