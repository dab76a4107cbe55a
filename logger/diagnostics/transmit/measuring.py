"""The transmit test's measurements: what each one keys, and what it reads back."""

import time

from logger.checks import Level
from logger.diagnostics.transmit import verdicts
from logger.diagnostics.transmit.keying import Keying, StationFaultError
from logger.diagnostics.transmit.signal_times import Bounds, SignalTimes
from logger.diagnostics.transmit.verdicts import Assessment
from resources.common.text import say
from rigctl import Policy, RadioConfig, morse

# None of these is a call, so no contest's rule on calls applies to them.
_SHORT = "0"
_MESSAGE = "TEST VVV TEST"
_LETTERS = "TTTTT"
_TO_STOP = "TEST TEST TEST TEST TEST"
_CHANGEOVER = "00"

_WPM = 25
# A slow radio is read back too seldom to be followed at a contest's speed.
_SLOW_REPLY, _SLOW_WPM = 0.15, 15
# A word space added between two letters must stand out from the radio's reply time.
_LETTERS_WPM = 10
_QUIET_DOTS = 12
_HOLD_SECONDS = 0.3
_MODE_SECONDS = 3.0


class RadioUnderTest:
    """Each measurement returns its verdict, or raises one of `Keying`'s errors."""

    def __init__(self, keying: Keying, number: int, config: RadioConfig) -> None:
        self.number, self.config, self._keying = number, config, keying
        self.reply = 0.0
        self.message: SignalTimes | None = None
        """The times of the message whose length was measured."""
        self.left_its_mode = False
        self._hang = Bounds()
        self._sent_at = _WPM
        """The last message's speed. A radio that ignores the speed command keeps its own."""

    @property
    def wpm(self) -> int:
        return _SLOW_WPM if self.reply > _SLOW_REPLY else _WPM

    @property
    def patience(self) -> float:
        """How long the radio may take to show a new mode or speed."""
        return _MODE_SECONDS + 20 * self.reply

    @property
    def has_keyer(self) -> bool:
        details = self._keying.gate.details(self.number)
        return self.config.keyer != "cat" or bool(details and details.sends_cw)

    @property
    def keyer_wpm(self) -> int | None:
        """The speed of the radio's own keyer, if that is the one in use and can be read."""
        details = self._keying.gate.details(self.number)
        return details.wpm if details and self.config.keyer == "cat" else None

    @property
    def _can_stop(self) -> bool:
        details = self._keying.gate.details(self.number)
        return self.config.keyer != "cat" or bool(details and details.stops_cw)

    @property
    def _says_tx_throughout(self) -> bool:
        return self.message is not None and not self.message.receiving

    def ptt(self, other_reply: float) -> Assessment:
        keying, radio, keyed = self._keying, self.number, time.monotonic()
        longest = verdicts.ptt_limit(self.reply, other_reply) + 2
        ticket = keying.hold(radio, longest + _HOLD_SECONDS)
        keying.await_start(ticket)
        keying.wait(lambda: self._seen_on(keyed), longest)
        keying.pause(_HOLD_SECONDS)
        released = time.monotonic()
        keying.gate.release(ticket)
        keying.await_end(ticket)
        signal = keying.await_signal(radio, keyed, _HOLD_SECONDS)
        if signal is None:
            return _silent(say("Check the PTT setting, its cable and the TX inhibit input"))
        on, off = signal.start.most - keyed, max(signal.end.most - released, 0)
        return verdicts.ptt(on, off, self.reply, other_reply)

    def length(self) -> Assessment:
        self._enter_cw()
        # What a short message takes beyond its computed length is the break-in delay.
        if short := self._send(self.wpm, _SHORT):
            self._hang = (short.length - morse.duration(_SHORT, self._sent_at)).not_negative()
        self.message = self._send(self.wpm, _MESSAGE)
        if self.message is None:
            return _no_cw()
        return verdicts.length(
            self.message, self._hang, _MESSAGE, self._sent_at, self.reply, can_stop=self._can_stop
        )

    def between_elements(self) -> Assessment:
        assert self.message
        return verdicts.between_elements(self.message)

    def pieces(self) -> Assessment:
        signal = self._send(_LETTERS_WPM, *_LETTERS)
        if signal is None:
            return _no_cw()
        return verdicts.pieces(signal, self._hang, _LETTERS, self._sent_at, self.reply)

    def stop(self) -> Assessment:
        keying, radio, keyed = self._keying, self.number, time.monotonic()
        keying.gate.set_speed(radio, self.wpm)
        ticket = keying.send(radio, _TO_STOP)
        keying.await_start(ticket)
        keying.wait(lambda: self._seen_on(keyed), verdicts.ptt_limit(self.reply))
        stopped = time.monotonic()
        keying.gate.abort(radio)
        keying.await_end(ticket, cut=True)
        # An operator does not wait after Esc, so neither does the next message.
        resumed = time.monotonic()
        # Slow read-backs can miss all of so short a message if the radio says RX between elements.
        if not self._send(self.wpm, _SHORT) and self._says_tx_throughout:
            raise StationFaultError(say("The message after the stop was not sent"))
        readings = keying.readings(radio, stopped)
        on = (each.answered for each in readings if each.transmitting and each.asked < resumed)
        last_on = max(on, default=stopped)
        off = next((each.answered for each in readings if each.answered > last_on), resumed)
        return verdicts.stop(
            off - stopped, self._hang, self._sent_at, self.reply, can_stop=self._can_stop
        )

    def by_ear(self) -> Assessment:
        """For a radio with no read-back: only a refusal or an alarm can be noticed."""
        self._enter_cw()
        self._keying.gate.set_speed(self.number, self.wpm)
        self._keying.await_end(self._keying.send(self.number, _MESSAGE))
        return verdicts.not_measured(
            say("the radio cannot be read back"),
            say("Judge by ear: it should have sent TEST VVV TEST"),
        )

    def hand_over(self, other: "RadioUnderTest", policy: Policy) -> Assessment:
        """The other radio asks for the turn as early as the interlock's policy lets it."""
        keying, keyed = self._keying, time.monotonic()
        first = keying.send(self.number, _CHANGEOVER)
        keying.await_start(first)
        keying.wait(lambda: self._seen_on(keyed), verdicts.ptt_limit(self.reply))
        if policy is Policy.FIRST:
            keying.await_end(first)
        asked = time.monotonic()
        keying.await_end(keying.send(other.number, _CHANGEOVER))
        keying.await_end(first, cut=policy is Policy.LAST)
        own = keying.await_signal(self.number, keyed, _quiet(self.wpm))
        others = keying.await_signal(other.number, asked, _quiet(other.wpm))
        if own is None or others is None:
            return _no_cw()
        # The gate may wait out a message's length again, and a silence longer than any space.
        held = morse.duration(_CHANGEOVER, self.wpm) + _quiet(self.wpm)
        limit = verdicts.ptt_limit(self.reply + other.reply)
        steady = self._says_tx_throughout and policy is not Policy.LAST
        return verdicts.changeover(own, others, limit + (_quiet(self.wpm) if steady else held))

    def _enter_cw(self) -> None:
        keying, radio = self._keying, self.number
        if keying.status(radio).mode != "CW":
            self.left_its_mode = True
            keying.gate.set_mode(radio, "CW")
            if not keying.wait(lambda: keying.status(radio).mode == "CW", self.patience):
                raise StationFaultError(say("The radio did not change to CW"))

    def _send(self, wpm: int, *pieces: str) -> SignalTimes | None:
        keying, keyed = self._keying, time.monotonic()
        keying.gate.set_speed(self.number, wpm)
        tickets = [keying.send(self.number, piece, joined=n > 0) for n, piece in enumerate(pieces)]
        for ticket in tickets:
            keying.await_end(ticket)
        self._sent_at = self.keyer_wpm or wpm
        return keying.await_signal(self.number, keyed, _quiet(self._sent_at))

    def _seen_on(self, since: float) -> bool:
        return any(each.transmitting for each in self._keying.readings(self.number, since))


def _quiet(wpm: int) -> float:
    return _QUIET_DOTS * morse.dot(wpm)


def _silent(advice: str) -> Assessment:
    return Assessment(Level.FAILED, say("The radio never said that it was transmitting"), advice)


def _no_cw() -> Assessment:
    return _silent(say("Switch on break-in (VOX on a Kenwood), and check the keyer and its cable"))
