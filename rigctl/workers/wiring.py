"""Everything between the PC and the radios except CAT: keyers, lines and the SO2R box."""

import contextlib
import functools
import threading

from resources.common.children import Note
from resources.common.text import say
from rigctl.config import OUTPUT_LINES, RigError, shares_cat_port
from rigctl.interlock import Why, inputs
from rigctl.keyers import KeyerPort, KeyingJob, Otrsp, TxRequest
from rigctl.radios.hamlib import SharedPort
from rigctl.watchdog import Watchdog
from rigctl.workers.radio import Host, RadioWorker


class Wiring:
    """Owns the ports, each of which has a thread of its own. Any thread may write to a port.

    ``steered`` and ``_pointed`` are changed by the keying thread that has the turn, a radio's
    ``_pedal_tickets`` by the thread that hears its line port, and ``_on_air`` under its lock.
    """

    def __init__(
        self, radios: dict[int, RadioWorker], otrsp: str | None, host: Host, watchdog: Watchdog
    ) -> None:
        self._radios, self._host, self._watchdog = radios, host, watchdog
        self.box = Otrsp(otrsp) if otrsp else None
        self.steered: int | None = None
        """The radio that was last made ready to be keyed."""
        self._ports: dict[str, KeyerPort] = {}
        self._users: dict[str, list[int]] = {}
        self._pointed: dict[str, int] = {}
        """The radio that a WinKeyer's paddle keys."""
        self._on_air: frozenset[int] = frozenset()
        self._inhibit_lock = threading.RLock()
        self._pedal_tickets: dict[int, int] = {}
        self._cat_of: dict[str, int] = {}
        """The radio whose CAT a port carries beside its lines."""
        station = [radio.config for radio in radios.values()]
        for number, radio in radios.items():
            if any(shares_cat_port(radio.config, user) for user in station):
                shared = SharedPort(radio.config)
                self._ports[shared.device], self._cat_of[shared.device] = shared, number
        for number, radio in radios.items():
            config = radio.config
            keyer = "winkeyer" if config.keyer == "winkeyer" else "lines"
            for kind, device in ((keyer, config.key_device), ("lines", config.line_device)):
                if device is None:
                    continue
                self._ports.setdefault(device, KeyerPort(kind, device))
                if number not in self._users.setdefault(device, []):
                    self._users[device].append(number)
            if config.foot_switch and config.line_device:
                self._ports[config.line_device].inputs.append(config.foot_switch)
        for port in self._ports.values():
            port.on_note = functools.partial(self._hear, port)
            watchdog.followers.append(port.follow)

    def start(self) -> None:
        devices: list[KeyerPort | Otrsp] = [*self._ports.values(), *filter(None, [self.box])]
        for device in devices:
            if isinstance(device, SharedPort):
                SharedPort.kept_open[device.device] = device
            arguments = (
                functools.partial(self._quietly, device.device),
                functools.partial(self._trouble, device.device),
            )
            threading.Thread(target=device.keep_open, args=arguments, daemon=True).start()

    def close(self) -> None:
        for port in self._ports.values():
            port.close()
        if self.box:
            self.box.close()

    def unopened(self) -> list[str]:
        return [port.failure for port in self._ports.values() if not port.is_open]

    def steer(self, radio: int) -> None:
        """Make the wires ready for a radio that is about to be keyed."""
        self.steered = radio
        with self._inhibit_lock:
            self.show_on_air(self._on_air | {radio})
        if self.box:
            self.box.steer(radio)

    def send(self, job: KeyingJob) -> None:
        radio = job.request.radio
        config = self._radios[radio].config
        assert config.key_device
        port = self._ports[config.key_device]
        ptt = config.ptt if config.ptt in OUTPUT_LINES else None
        own_ptt = ptt if config.line_device == port.device else None
        self._pointed[port.device] = radio
        if ptt and not own_ptt:
            self.set_ptt(radio, True)
        try:
            output = self._output(port, radio)
            port.send(job, line=config.keyer, ptt=own_ptt, output=output)
        finally:
            if ptt and not own_ptt:
                self.set_ptt(radio, False)

    def set_ptt(self, radio: int, on: bool) -> None:
        config = self._radios[radio].config
        assert config.line_device
        port = self._ports[config.line_device]
        if not (port.is_open and port.tell(do="set", line=config.ptt, on=on, keys=True)):
            raise RigError(port.failure)

    def unkey(self, radio: int) -> None:
        for device, users in self._users.items():
            if radio in users:
                self._ports[device].tell(do="stop")

    def show_speed(self, radio: int) -> None:
        """Give an idle WinKeyer's paddle the radio's speed."""
        for device, users in self._users.items():
            port = self._ports[device]
            if port.kind == "winkeyer" and self._pointed.get(device, users[0]) == radio:
                port.tell(do="set", output=self._output(port, radio), wpm=self._radios[radio].wpm)

    def show_on_air(self, radios: frozenset[int], *, again: bool = False) -> None:
        """Raise the inhibit line of each radio that is on the air."""
        with self._inhibit_lock:
            changed = set(self._radios) if again else radios ^ self._on_air
            self._on_air = radios
            for number in sorted(changed, key=lambda number: number in radios):
                config = self._radios[number].config
                if config.inhibit and config.line_device:
                    port = self._ports[config.line_device]
                    port.tell(do="set", line=config.inhibit, on=number in radios, keys=False)

    def _output(self, port: KeyerPort, radio: int) -> int:
        """A WinKeyer shared without a box keys each radio from its own output."""
        return 1 if self.box else self._users[port.device].index(radio) + 1

    def _quietly(self, device: str) -> contextlib.AbstractContextManager[bool]:
        # A WinKeyer's own lines key nothing.
        if device in self._ports and self._ports[device].kind == "winkeyer":
            return contextlib.nullcontext(True)
        radios = {*self._users.get(device, []), self._cat_of.get(device)}
        return self._host.quietly(sorted(filter(None, radios)))

    def _trouble(self, device: str, text: str | None) -> None:
        users = self._users.get(device, [])
        self._host.trouble(users[0] if len(users) == 1 else None, device, text)

    def _hear(self, port: KeyerPort, note: Note) -> None:
        users = self._users[port.device]
        pointed = self._radios[self._pointed.get(port.device, users[0])]
        if isinstance(port, SharedPort) and ("opened" in note or "error" in note):
            self._watchdog.note_port_holder(self._cat_of[port.device], port.pid)
        if "opened" in note:
            with self._inhibit_lock:
                self.show_on_air(self._on_air, again=True)
            self.show_speed(pointed.number)
        if "pot" in note:
            pointed.set_speed(note["pot"])
            self.show_speed(pointed.number)
        for number in users:
            radio, config = self._radios[number], self._radios[number].config
            if "paddle" in note or "error" in note:
                radio.note_paddle(radio is pointed and note.get("paddle", False))
            if config.line_device != port.device:
                continue
            if "error" in note and config.ptt in OUTPUT_LINES and number in self._on_air:
                self._host.feed(inputs.Halt(Why.FAILED, number), port.failure)
            if config.foot_switch and (note.get("line") == config.foot_switch or "error" in note):
                self._foot_switch(number, note.get("on", False))

    def _foot_switch(self, radio: int, down: bool) -> None:
        if ticket := self._pedal_tickets.pop(radio, None):
            self._host.feed(inputs.Halt(Why.RELEASED, ticket=ticket))
        if down:
            self._pedal_tickets[radio] = ticket = next(self._host.tickets)
            self._host.submit(TxRequest(ticket, radio, say("Foot switch"), voice=True, pedal=True))
