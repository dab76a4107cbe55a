"""The first transceiver of a TCI server.

The server pushes every change and answers no command. So each command, and each reading, is
followed by a harmless question. Its answer is a receipt: the server is alive, has had all that was
sent before, and has pushed what it had to.
"""

import contextlib
import threading
from collections.abc import Callable, Iterator

from resources.common.tci import TciError, TciSocket, commands_in
from resources.common.text import say
from rigctl.radios.cat import CatError, DisconnectedError, RejectedError, RemoteCat
from rigctl.radios.tci.state import TciState

_RECEIPT = "cw_macros_delay"
_GREETING_SECONDS = 5.0
# Whoever changes a value holds it for 200 ms, and the server ignores all others meanwhile.
_HELD_SECONDS = 0.25
_MODULATIONS = {"FM": "nfm", "RTTY": "digl", "DATA": "digu"}


class TciCat(RemoteCat):
    piece = 200

    def __init__(self, address: str) -> None:
        self._state, self._changed = TciState(), threading.Condition()
        self._receipts_owed = 0
        self._fault: str | None = None
        with _as_disconnection():
            self._socket = TciSocket(address)
        threading.Thread(target=self._listen, name="TCI", daemon=True).start()
        try:
            if not self._wait(lambda: self._state.is_complete, _GREETING_SECONDS):
                raise CatError(say("No radio has reported at {address}", address=address))
        except CatError:
            self.close()
            raise

    def prepare(self) -> None:
        self._synchronise()

    def close(self) -> None:
        self._socket.close()

    def transmitting(self) -> bool:
        self._synchronise()
        with self._changed:
            return any(self._state.keyed.values())

    def set_ptt(self, on: bool, *, data: bool = False) -> None:
        """The radio's program chooses the audio input by its mode."""
        if not on:
            self._command("trx", 0, False)
            return
        self._require_transmitter()
        if not self._obeys(lambda: self._state.keyed["trx", "0"], "trx", 0, True):
            # Not a refusal, since it may yet obey.
            raise CatError(say("The radio did not start to transmit"))

    def send_cw(self, text: str) -> None:
        self._require_transmitter()
        if self.dial.mode != "CW":
            raise RejectedError(say("The radio is not in CW"))
        self._command("cw_macros", 0, text)

    def stop_cw(self) -> None:
        self._command("cw_macros_stop")

    def unkey(self) -> None:
        # All go out before anything is awaited, in case the server hears but does not answer.
        self._send("cw_macros_stop")
        self._send("cw_terminal", False)
        self._send("tune", 0, False)
        self._send("trx", 0, False)
        try:
            self._synchronise()
        except DisconnectedError:
            raise
        except CatError:
            return

    def tune(self, frequency: int) -> None:
        self._set("vfo0", "vfo", 0, 0, frequency)

    def set_split(self, frequency: int | None) -> None:
        if frequency:
            self._set("vfo1", "vfo", 0, 1, frequency)
        self._set("split_enable", "split_enable", 0, bool(frequency))

    def set_rit(self, hz: int) -> None:
        self._set("rit_offset", "rit_offset", 0, hz)
        self._set("rit_enable", "rit_enable", 0, True)

    def set_mode(self, mode: str) -> None:
        self._set("modulation", "modulation", 0, _MODULATIONS.get(mode, mode.lower()))

    def set_speed(self, wpm: int) -> None:
        self._set("cw_macros_speed", "cw_macros_speed", wpm)

    def _require_transmitter(self) -> None:
        if not self._state.number("running"):
            raise RejectedError(say("The radio is switched off in its program"))
        if not self._state.may_transmit:
            raise RejectedError(say("The radio's program does not allow transmitting here"))

    def _set(self, key: str, name: str, *arguments: object) -> None:
        def is_set() -> bool:
            return self._state.values.get(key) == arguments[-1]

        # The second try comes when another's hold on the value is over.
        if not (is_set() or any(self._obeys(is_set, name, *arguments) for _ in range(2))):
            raise RejectedError(say("The radio rejected the command"))

    def _obeys(self, is_done: Callable[[], bool], name: str, *arguments: object) -> bool:
        self._command(name, *arguments)
        return self._wait(is_done, _HELD_SECONDS)

    def _command(self, name: str, *arguments: object) -> None:
        self._send(name, *arguments)
        self._synchronise()

    def _synchronise(self) -> None:
        with self._changed:
            self._receipts_owed += 1
        self._send(_RECEIPT)
        if not self._wait(lambda: not self._receipts_owed, self.timeout):
            raise CatError(say("No answer from the radio"))

    def _send(self, name: str, *arguments: object) -> None:
        with _as_disconnection():
            self._socket.send(name, *arguments)

    def _wait(self, condition: Callable[[], bool], seconds: float) -> bool:
        with self._changed:
            self._changed.wait_for(lambda: self._fault or condition(), seconds)
            if self._fault:
                raise DisconnectedError(self._fault)
            self.dial, self.cw_lead = self._state.dial, self._state.number(_RECEIPT) / 1000
            return condition()

    def _listen(self) -> None:
        try:
            while True:
                if isinstance(message := self._socket.receive(), str):
                    self._take(message)
        except TciError as error:
            with self._changed:
                self._fault = error.args[0]
                self._changed.notify_all()

    def _take(self, message: str) -> None:
        with self._changed:
            for command in commands_in(message):
                self._state.take(command)
                if command[0] == _RECEIPT and self._receipts_owed:
                    self._receipts_owed -= 1
            self._changed.notify_all()


@contextlib.contextmanager
def _as_disconnection() -> Iterator[None]:
    try:
        yield
    except TciError as error:
        raise DisconnectedError(*error.args) from error
