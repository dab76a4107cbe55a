"""Checks of a radio's connections for the settings dialog and the doctor. None transmits."""

import atexit
import contextlib
import time
from collections.abc import Iterator
from typing import NamedTuple

from resources.common.text import say
from rigctl.config import OUTPUT_LINES, RadioConfig, RigError
from rigctl.keyers import KeyerPort, Otrsp
from rigctl.radios import CatError, RejectedError, RemoteCat
from rigctl.radios.connecting import connect
from rigctl.radios.hamlib import Server


class Check(NamedTuple):
    name: str
    ok: bool
    detail: str


class Port(NamedTuple):
    device: str
    description: str


def serial_ports() -> list[Port]:
    from serial.tools.list_ports import comports

    return [
        Port(port.device, "" if port.description == "n/a" else port.description)
        for port in sorted(comports())
    ]


def check_radio(config: RadioConfig) -> list[Check]:
    """Try each connection of a radio. Blocks for seconds, and needs the ports to be free."""
    checks = list(_check_cat(config))
    if device := config.key_device:
        kind = "lines" if config.keyer in OUTPUT_LINES else "winkeyer"
        checks.append(_check_port(say("Keyer"), kind, device, config))
    if device := config.line_device:
        checks.append(_check_port(say("Serial lines"), "lines", device, config))
    return checks


def check_otrsp(port: str) -> Check:
    with contextlib.closing(Otrsp(port)) as box:
        try:
            box.open()
        except RigError as error:
            return Check(say("SO2R box"), False, str(error))
    return Check(say("SO2R box"), True, say("Port {port} opens", port=port))


def _check_port(name: str, kind: str, device: str, config: RadioConfig) -> Check:
    with contextlib.closing(KeyerPort(kind, device, config.baud or 9600)) as port:
        try:
            found = port.open()
        except RigError as error:
            return Check(name, False, str(error))
    return Check(name, True, found if kind == "winkeyer" else say("Port {port} opens", port=device))


def _check_cat(config: RadioConfig) -> Iterator[Check]:
    if not config.has_cat:
        yield Check(say("CAT"), True, say("Manual radio: its state is unverified"))
        return
    try:
        with contextlib.ExitStack() as stack:
            server = Server(config)
            # No watchdog guards this rigctld, and Efir may quit while the radio is awaited.
            stack.callback(atexit.unregister, atexit.register(server.stop))
            stack.callback(server.stop)
            try:
                cat = stack.enter_context(contextlib.closing(connect(server, config)))
                cat.prepare()
            except CatError as error:
                if server.process and not isinstance(error, RejectedError):
                    raise RigError(server.silence()) from error
                raise
            yield from _question(cat, config)
    except RigError as error:
        yield Check(say("CAT"), False, str(error))


def _question(cat: RemoteCat, config: RadioConfig) -> Iterator[Check]:
    asked = time.perf_counter()
    sending = cat.transmitting()
    delay, dial = round((time.perf_counter() - asked) * 1000), cat.dial
    khz = f"{(dial.frequency or 0) / 1000:.1f}"
    detail = say("{khz} kHz {mode}, answers in {ms} ms", khz=khz, mode=dial.mode, ms=delay)
    yield Check(say("CAT"), True, detail)
    name = say("Transmit state")
    if sending:
        yield Check(name, False, say("The radio is transmitting; check DTR, RTS and VOX"))
    elif cat.blind:
        yield Check(name, False, say("This model cannot report it, so it is shown as unverified"))
    elif cat.lag:
        yield Check(
            name, False, say("Hamlib reports it up to {ms} ms late", ms=round(cat.lag * 1e3))
        )
    else:
        yield Check(name, True, say("Receiving"))
    if dial.power is not None:
        yield Check(say("Power"), True, say("Set to {watts} W", watts=dial.power))
    if config.keyer == "cat":
        yield _check_cat_keyer(cat)


def _check_cat_keyer(cat: RemoteCat) -> Check:
    name = say("Keyer")
    if not cat.sends_cw:
        return Check(name, False, say("This radio needs a WinKeyer or a keying line for CW"))
    with contextlib.suppress(RejectedError):
        cat.stop_cw()
    if cat.can_stop:
        return Check(name, True, say("CW by CAT"))
    return Check(name, True, say("CW by CAT; Esc takes up to three letters, as there is no stop"))
