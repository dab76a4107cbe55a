"""A SunSDR behind the TCI server of its program, on loopback.

Source: Expert Electronics' TCI Protocol 2.0, sections 3 and 4. It gives the greeting; that every
change is pushed to all clients; that a bad command is ignored; that whoever changes a value holds
it for 200 ms; the queue, the escapes and the lead of CW macros; and the blocks of sound.

Inferred, since no real server was at hand: a read is answered to the asker alone; `trx` is true
from a macro's lead to its end; macros in the queue follow each other with a letter space; PTT stays
on when a client dies. TCP loses nothing, so a silent or deaf server catches up afterwards.
"""

import contextlib
import struct
import threading
import time
from collections import deque

import numpy as np
from websockets import ConnectionClosed
from websockets.sync.server import serve

from rigctl import RadioConfig
from tests.support.radios.transceiver import Transceiver

_MODES = {"cw": "CW", "lsb": "LSB", "usb": "USB", "am": "AM", "nfm": "FM", "digu": "DATA"}
_GREETING = (
    "protocol:ExpertSDR3,2.0; device:SunSDR2DX; receive_only:false; trx_count:2; channels_count:2;"
    f" vfo_limits:10000,160000000; if_limits:-48000,48000; modulations_list:{','.join(_MODES)};"
)
# The start of each message, and the attribute whose value ends it.
_VALUES = {
    "vfo:0,0,": "frequency", "vfo:0,1,": "tx_frequency", "modulation:0,": "modulation",
    "split_enable:0,": "split", "rit_enable:0,": "rit_on", "rit_offset:0,": "offset",
    "xit_enable:0,": "xit_on", "xit_offset:0,": "xit_offset", "drive:0,": "power",
    "trx:0,": "says_trx", "tune:0,": "tuning", "trx:1,": "second_keyed",
    "cw_macros_speed:": "wpm", "cw_macros_delay:": "lead_ms", "tx_enable:0,": "tx_enable",
}  # fmt: skip
_HELD = 0.2
_RATE, _BLOCK = 48_000, 2048


class SunSdr(Transceiver):
    baud = None

    def __init__(self, *dial, **settings):
        self.xit_offset = 0
        self.lead_ms = 10
        self.tx_enable = True
        self.tone = 700
        self._clients = {}  # connection: what waits to be sent to it
        self._channels = {}
        self._listeners = {}  # connection: since when it is owed sound, and the frames sent
        self._due = deque()  # (when it came, connection, command)
        self._holders = {}  # attribute: who changed it, and when
        self._lead_ends = 0.0
        self._closing = False
        super().__init__(*dial, **settings)
        self._pushed = self._state()
        self._server = serve(self._talk, "127.0.0.1", 0, compression=None, close_timeout=0.1)
        self.port = f"127.0.0.1:{self._server.socket.getsockname()[1]}"
        self._threads = [
            threading.Thread(target=work, daemon=True)
            for work in (self._server.serve_forever, self._run)
        ]

    def __enter__(self):
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_):
        self._closing = True
        self.hang_up()
        self._server.shutdown()
        self._threads[1].join()

    def config(self, **keys):
        return RadioConfig(tci=self.port, **keys)

    def hang_up(self):
        """Break every connection, as a program does that is killed."""
        for client in list(self._clients):
            with contextlib.suppress(OSError):
                client.socket.shutdown(2)

    def push(self, message):
        with self.lock:
            for outbox in self._clients.values():
                outbox.append(message)

    @property
    def modulation(self):
        return next(name for name, mode in _MODES.items() if mode == self.mode)

    @property
    def tuning(self):
        return "tune" in self._held

    @property
    def second_keyed(self):
        return "second" in self._held

    @property
    def says_trx(self):
        return self.reports_tx and not (self.tuning or self.second_keyed)

    def _state(self):
        return {name: f"{start}{getattr(self, name)};".lower() for start, name in _VALUES.items()}

    def _talk(self, client):
        with self.lock:
            greeting = [*_GREETING.split(), *self._pushed.values(), "start;", "ready;"]
            self._clients[client] = deque(greeting)
        with contextlib.suppress(ConnectionClosed):
            for message in client:
                commands = message.split(";")[:-1]
                self._due.extend((time.monotonic(), client, each) for each in commands)
        with self.lock:
            del self._clients[client]
            self._listeners.pop(client, None)

    def _run(self):
        while not self._closing:
            with self.lock:
                self._push_changes()
                while self._due and not self.deaf:
                    if self._due[0][0] + self.delay > time.monotonic():
                        break
                    self._serving_since, client, command = self._due.popleft()
                    self._obey(client, command)
                    self._push_changes()
                self._stream()
                outboxes = [] if self.silent or self.deaf else list(self._clients.items())
            for client, outbox in outboxes:
                with contextlib.suppress(ConnectionClosed):
                    while outbox:
                        client.send(outbox.popleft())
            time.sleep(0.002)

    def _push_changes(self):
        if time.monotonic() >= self._lead_ends:
            self.key("lead", False, self._lead_ends)
        for name, message in self._state().items():
            if message != self._pushed[name]:
                self._pushed[name] = message
                self.push(message)

    def _obey(self, client, command):
        lower = command.lower()
        for start, name in _VALUES.items():
            if lower == start[:-1]:
                self._clients.get(client, []).append(self._pushed[name])
                return
        self.record(command.encode())
        for start, name in _VALUES.items():
            if lower.startswith(start) and self._takes_hold(client, name):
                with contextlib.suppress(ValueError, KeyError):
                    self._set(name, lower.removeprefix(start).partition(",")[0])
        match lower.replace(":", ",").split(","):
            case ["cw_macros", "0", text] if self.tx_enable:
                self._send_macro(text.translate(str.maketrans("^~*", ":,;")).upper())
            case ["cw_macros_stop"]:
                self.stop_cw()
            case ["audio_stream_channels", "1" | "2" as count]:
                self._channels[client] = int(count)
            case ["audio_start", "0"] if client in self._clients:
                self._listeners[client] = time.monotonic(), 0

    def _takes_hold(self, client, name):
        holder, since = self._holders.get(name, (client, 0.0))
        if allowed := holder is client or time.monotonic() > since + _HELD:
            self._holders[name] = client, time.monotonic()
        return allowed

    def _set(self, name, value):
        switch = {"true": True, "false": False}
        if name == "says_trx":
            self.set_ptt(switch[value] and self.tx_enable)
        elif name == "tuning":
            self.key("tune", switch[value])
        elif name == "modulation":
            self.mode = _MODES[value]
        elif name == "wpm":
            self.set_speed(int(value))
        elif name in ("split", "rit_on", "xit_on"):
            setattr(self, name, switch[value])
        elif name not in ("tx_enable", "second_keyed"):
            setattr(self, name, int(value))

    def _send_macro(self, text):
        now = time.monotonic()
        if not self.on_air:
            self._lead_ends = now + self.lead_ms / 1000
            self.key("lead", True, now)
        self.messages.append(text.strip())
        self.cw.add(text, self.wpm, max(now, self._lead_ends))

    def _stream(self):
        for client, (since, sent) in self._listeners.items():
            channels = self._channels.get(client, 2)
            frames = np.arange(sent, sent + _BLOCK // channels)
            if time.monotonic() >= since + frames[-1] / _RATE:
                wave = 0.3 * np.sin(2 * np.pi * self.tone * frames / _RATE)
                header = struct.pack("<8I32x", 0, _RATE, 3, 0, 0, _BLOCK, 1, channels)
                self._clients[client].append(header + wave.repeat(channels).astype("<f4").tobytes())
                self._listeners[client] = since, frames[-1] + 1
