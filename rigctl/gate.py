"""The one way to the air."""

import time
from collections.abc import Callable, Sequence
from typing import Self

from resources.common.text import say
from rigctl.config import Policy, RadioConfig, RigError, as_wired, check_station
from rigctl.events import Event, PttReading, RadioDetails, Status
from rigctl.interlock import Timing, Why, inputs
from rigctl.keyers import TxRequest
from rigctl.radios import SimulatedRadio, Transverter
from rigctl.runtime import Engine, Partner

_MODES = ("CW", "SSB", "USB", "LSB", "FM", "AM", "RTTY", "DATA")


class Gate:
    """Owns the interlock, and is the only holder of keyers and PTT.

    Methods may be called from any thread. None but ``close`` blocks, and none raises for a
    device's fault: outcomes arrive as events. Every ticket ends in one ``Refused``, or in
    ``Started`` and then ``Ended``. ``on_event`` and ``ban`` run on the gate's thread.

    ``ban(radio, frequency_hz, text)`` returns a reason to refuse, or ``None``. ``time_limit``
    bounds a transmission, ``queue_limit`` a wait for the turn, and ``hang_limit`` the time
    between heartbeats while a radio is keyed. With a ``partner``, the other radio is on another
    PC and this one is keyed only under a ``permit``.
    """

    def __init__(
        self,
        radios: Sequence[RadioConfig | SimulatedRadio],
        *,
        policy: Policy = Policy.FIRST,
        on_event: Callable[[Event], None] | None = None,
        ban: Callable[[int, int, str], str | None] | None = None,
        otrsp: str | None = None,
        time_limit: float = 60.0,
        queue_limit: float = 10.0,
        hang_limit: float = 0.8,
        partner: Partner | None = None,
        first_radio: int = 1,
    ) -> None:
        real = [radio for radio in radios if isinstance(radio, RadioConfig)]
        if real and len(real) < len(radios):
            raise RigError(say("Simulated and real radios cannot be mixed"))
        if first_radio < 1 or first_radio + len(radios) > 3:
            raise RigError(say("A station has at most two radios"))
        check_station(real, otrsp)
        # The clock moves in steps of 16 ms on Windows, which could swallow the guard time.
        guard = Timing.guard + time.get_clock_info("monotonic").resolution
        timing = Timing(guard=guard, time_limit=time_limit, queue_limit=queue_limit)
        sources = dict(enumerate([as_wired(radio, real) for radio in real] or radios, first_radio))
        engine = Engine(sources, Policy(policy), timing, hang_limit, on_event, ban, otrsp, partner)
        self._engine, self._post, self._tickets = engine, engine.post, engine.tickets
        self._dispatcher, self._reporter = engine.dispatcher, engine.reporter
        self._radios, self._wiring, self._watchdog = engine.radios, engine.wiring, engine.watchdog

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def start(self) -> None:
        """Connect to the radios in the background. Nothing is keyed until they have answered."""
        self._engine.start()

    def close(self) -> None:
        """Stop, unkey and read back. A radio that cannot be confirmed is left to the watchdog."""
        self._engine.close()

    def heartbeat(self) -> None:
        """Call about every 100 ms. Once begun, their absence means that Efir hangs."""
        self._watchdog.heartbeat()

    def status(self) -> Status:
        """The latest snapshot; ``StatusChanged`` brings each new one."""
        return self._reporter.status

    def details(self, radio: int) -> RadioDetails | None:
        """``None`` for a radio that is not connected through Hamlib or TCI."""
        return self._radios[self._known(radio)].details()

    def readings(self, radio: int) -> tuple[PttReading, ...]:
        """The radio's last few thousand read-backs, oldest first."""
        return tuple(self._radios[self._known(radio)].readings.copy())

    def awake_since(self) -> float:
        """The monotonic time at which the gate last stood still, and so could miss a signal."""
        return self._engine.awake_since()

    def send(self, radio: int, text: str, *, joined: bool = False) -> int:
        """Send CW. It follows the radio's last message after a word space, unless ``joined``."""
        return self._engine.submit(TxRequest(next(self._tickets), radio, text, joined=joined))

    def amend(self, ticket: int, text: str) -> None:
        """Replace a message with ``text``, if what differs has not gone out yet."""
        self._post(self._dispatcher.amend, ticket, text)

    def hold(
        self,
        radio: int,
        label: str = "",
        seconds: float | None = None,
        *,
        on_ptt: Callable[[bool], object] | None = None,
    ) -> int:
        """Hold PTT until ``release``, or for ``seconds``.

        ``on_ptt`` starts and stops the audio: it is called just after PTT goes on and just
        before it goes off, on the keying thread, and must not block.
        """
        ticket = next(self._tickets)
        request = TxRequest(ticket, radio, label, voice=True, seconds=seconds, on_ptt=on_ptt)
        return self._engine.submit(request)

    def release(self, ticket: int) -> None:
        """End a ``hold``, or withdraw one that still waits."""
        self._engine.feed(inputs.Halt(Why.RELEASED, ticket=ticket))

    def abort(self, radio: int | None = None) -> None:
        """Stop sending and empty the queue."""
        self._engine.feed(inputs.Halt(Why.CANCELLED, radio))

    def tune(self, radio: int, hz: int, transverter: Transverter | None = None) -> None:
        """Go to a real frequency, through ``transverter`` or directly.

        The radio is not tuned while it is not connected.
        """
        dial_hz = int(hz) - (transverter.offset_hz if transverter else 0)
        if dial_hz <= 0:
            raise RigError(say("{value} Hz is not a frequency", value=dial_hz))
        self.select_transverter(radio, transverter)
        self._radios[radio].tune(int(hz), dial_hz)

    def set_split(self, radio: int, hz: int | None) -> None:
        """Transmit on this real frequency; with ``None``, where the radio receives.

        A message under way ends on the old frequency. The next is checked by ``ban`` for both,
        and is refused if the radio is still to be set and then declines.
        """
        if hz is not None and hz <= 0:
            raise RigError(say("{value} Hz is not a frequency", value=hz))
        # On the gate's thread, so that it falls wholly before or after a check of the bans.
        self._post(self._radios[self._known(radio)].set_split, hz and int(hz))

    def change_rit(self, radio: int, by: int) -> None:
        """Move the receiver by so many hertz, once the radio has finished sending."""
        self._radios[self._known(radio)].change_rit(int(by))

    def clear_rit(self, radio: int) -> None:
        """Bring the receiver back to the dial, once the radio has finished sending."""
        self._radios[self._known(radio)].change_rit(None)

    def select_transverter(self, radio: int, transverter: Transverter | None) -> None:
        """Status, events and bans get real frequencies while the dial is within its band."""
        self._radios[self._known(radio)].select_transverter(transverter)

    def set_mode(self, radio: int, mode: str) -> None:
        """``SSB`` is the sideband that is usual on the radio's frequency."""
        if mode not in _MODES:
            raise RigError(
                say("{key} must be one of: {choices}", key="mode", choices=", ".join(_MODES))
            )
        self._radios[self._known(radio)].set_mode(mode)

    def set_speed(self, radio: int, wpm: int) -> None:
        """The speed of the messages that start from now on."""
        self._radios[self._known(radio)].set_speed(wpm)
        self._post(self._wiring.show_speed, radio)

    def change_speed(self, radio: int, by: int) -> None:
        """Steps add up however quickly they come, which ``status`` may be too late to show."""
        self.set_speed(radio, self._radios[self._known(radio)].wpm + by)

    def set_in_service(self, radio: int, in_service: bool) -> None:
        """A radio out of service is never keyed, and its silence does not block the other."""
        self._engine.feed(inputs.SetInService(self._known(radio), in_service))

    def listen(self, radio: int, stereo: bool = False) -> None:
        """Switch the headphones on the SO2R box, if there is one."""
        if box := self._wiring.box:
            box.listen(self._known(radio), stereo)

    def block(self, reason: str | None) -> None:
        """Stop both radios and refuse everything, until called with ``None``."""
        self._post(self._dispatcher.block, reason)

    def permit(self, until: float, claim: int | None = None) -> None:
        """Grant or renew the turn that ``Partner.want`` asked for, until a monotonic time.

        The gate stops the radio 0.3 s before that time, and the watchdog at it.
        """
        self._engine.permit(until, claim)

    def deny(self, reason: str) -> None:
        """Withdraw the permit, refuse what waits and stop what is on the air."""
        self._engine.feed(inputs.Halt(Why.DENIED), reason)

    def degrade(self, reason: str | None) -> None:
        """Show a weakness of the link to the partner in ``Status.degraded``."""
        self._post(self._reporter.set_link_weakness, reason)

    def _known(self, radio: int) -> int:
        if radio not in self._radios:
            raise RigError(say("There is no radio {radio}", radio=radio))
        return radio
