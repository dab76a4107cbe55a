"""Running one rigctld (or the binding in its place) per radio."""

import contextlib
import re
import socket
import subprocess
import time
from collections.abc import Callable

from resources.common.child_entries import RIG_CHILD
from resources.common.children import Child, Note, end, spawn
from resources.common.text import say
from rigctl.config import RadioConfig, RigError, shares_cat_port, split_address
from rigctl.ports import is_pty, probe_port
from rigctl.radios.cat import DisconnectedError
from rigctl.radios.families import family_of
from rigctl.radios.hamlib.cat_port import cat_port_settings
from rigctl.radios.hamlib.client import Client
from rigctl.radios.hamlib.generic import HamlibCat
from rigctl.radios.hamlib.install import capabilities, require_rigctld
from rigctl.radios.hamlib.shared_port import SharedPort

_START_LIMIT = 15.0


def settings(config: RadioConfig) -> dict[str, str]:
    """Hamlib settings that hold on any port: no cache and no long waits."""
    chosen = {
        "cache_timeout": "0",
        "poll_interval": "0",
        "timeout": str(round(HamlibCat.timeout * 1000)),
        "retry": "0",
    }
    if config.civ_address:
        chosen["civaddr"] = str(config.civ_address)
    return chosen


def _serial_settings(config: RadioConfig) -> dict[str, str]:
    """Hamlib settings for a serial port that Hamlib opens itself."""
    assert config.port
    port = cat_port_settings(config)
    chosen = {"stop_bits": str(config.stop_bits)} if config.stop_bits else {}
    # Hamlib fails to open a port that has no lines if it is told to set them.
    if not is_pty(config.port):
        chosen["dtr_state"] = "ON" if port.dtr else "OFF"
        chosen["serial_handshake"] = "Hardware" if port.handshake else "None"
        # It also fails if it is given RTS beside the handshake, which raises RTS anyway.
        if not port.handshake:
            chosen["rts_state"] = "ON" if port.rts else "OFF"
    return chosen


class Server:
    """The process that talks to a radio's CAT port. One that the user runs is left alone."""

    def __init__(self, config: RadioConfig, *, rescuing: bool = False) -> None:
        """With ``rescuing`` Hamlib opens the port itself and at once, whoever else has it."""
        self._config = config
        self._failure: str | None = None
        self._cleanup = contextlib.ExitStack()
        self.process: subprocess.Popen[bytes] | None = None
        if address := config.tci or config.rigctld:
            self.address = split_address(address)
            return
        try:
            port, chosen = self._reach_port(rescuing)
            # The last rigctld may have been ended in the middle of a command.
            time.sleep(family_of(config.model or 0).frame_gap)
            with socket.socket() as probe:
                probe.bind(("127.0.0.1", 0))
                self.address = ("127.0.0.1", probe.getsockname()[1])
            start = self._bind if config.backend == "binding" else self._run
            self.process = start(port, settings(config) | chosen)
        except OSError as error:
            raise RigError(say("rigctld does not start: {cause}", cause=error)) from error
        finally:
            if self.process is None:
                self.stop()

    def connect(self, cancelled: Callable[[], bool] = lambda: False) -> Client:
        deadline = time.monotonic() + _START_LIMIT
        while self.process and self.process.poll() is None and not self._failure:
            try:
                return Client(self.address)
            except DisconnectedError:
                if cancelled() or time.monotonic() > deadline:
                    break
                time.sleep(0.02)
        if self.process:
            raise RigError(self._failure or self.silence())
        return Client(self.address)

    def silence(self) -> str:
        config = self._config
        if self._failure:
            return self._failure
        if not (config.port and config.model):
            return say("No answer from the radio")
        if family_of(config.model).rts_flow_control and not cat_port_settings(config).rts:
            return say(
                "No answer on {port}; on RS-232 this radio answers only while RTS is on",
                port=config.port,
            )
        return say(
            "No answer on {port}; check the radio's power, cable, model and baud rate",
            port=config.port,
        )

    def stop(self) -> None:
        if self.process:
            end(self.process)
        self._cleanup.close()

    def _reach_port(self, rescuing: bool) -> tuple[str | None, dict[str, str]]:
        """The port to give Hamlib, and the settings that it needs there."""
        config, name = self._config, self._config.port
        if config.backend == "rigctld" and config.model:
            # A missing Hamlib or model is named before a port is touched.
            capabilities(config.model)
        if name is None or re.search(r":\d+$", name):
            return name, {}
        if not rescuing:
            if shared := SharedPort.kept_open.get(name) or self._open_shared_port():
                return self._borrow_cat(shared), {}
            probe_port(name, cat_port_settings(config))
        return name, _serial_settings(config)

    def _open_shared_port(self) -> SharedPort | None:
        """Without a gate, as in a check, a shared port is reached just as the gate would."""
        if not shares_cat_port(self._config, self._config):
            return None
        shared = SharedPort(self._config)
        self._cleanup.callback(shared.close)
        shared.open()
        return shared

    def _borrow_cat(self, shared: SharedPort) -> str:
        def on_lost() -> None:
            # rigctld would go on retrying an address that is gone.
            self._failure = shared.failure
            if self.process:
                self.process.kill()

        address = shared.lend_cat(on_lost)
        self._cleanup.callback(shared.take_cat_back)
        return address

    def _run(self, port: str | None, chosen: dict[str, str]) -> "subprocess.Popen[bytes]":
        config = self._config
        command = [str(require_rigctld()), "-m", str(config.model), "-T", self.address[0]]
        command += ["-t", str(self.address[1])]
        command += ["-r", port] if port else ["-P", "RIG"]
        command += ["-s", str(config.baud)] if config.baud else []
        command += ["-C", ",".join(f"{key}={value}" for key, value in chosen.items())]
        return spawn(command)

    def _bind(self, port: str | None, chosen: dict[str, str]) -> "subprocess.Popen[bytes]":
        def on_note(note: Note | None) -> None:
            if note:
                self._failure = note["error"]

        config = self._config
        place = {"rig_pathname": port} if port else {"ptt_type": "RIG"}
        place |= {"serial_speed": str(config.baud)} if config.baud else {}
        child = Child([RIG_CHILD, "binding"], on_note)
        child.tell(model=config.model, settings=place | chosen, address=self.address)
        return child.process
