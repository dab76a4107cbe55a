"""The transmit test: which measurements a station allows, in what order, and tidying up after."""

import time
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from logger.checks import Level, Result, has_failure
from logger.diagnostics.transmit import verdicts
from logger.diagnostics.transmit.keying import Keying, StationFaultError
from logger.diagnostics.transmit.measuring import RadioUnderTest
from logger.diagnostics.transmit.signal_times import reply_time
from logger.diagnostics.transmit.verdicts import Assessment, not_measured
from resources.common.text import joined, say
from rigctl import RadioConfig, RadioStatus, TxState

QUESTION = say(
    "This test transmits: PTT and CW on each radio in turn, for about half a minute each."
    " Connect a dummy load to every radio, turn the power down, bypass any amplifier"
    " or transverter, and switch on break-in."
)

_CAT, _PTT = say("CAT"), say("PTT read-back")
_LENGTH, _ELEMENTS = say("Message length"), say("Between elements")
_PIECES, _STOP = say("Letter spacing"), say("Stopping")
_CHANGEOVER = say("Changeover")

_CONNECT_SECONDS = 30.0
_TROUBLE_SECONDS = 4.0
_ARMING_SECONDS = 6.0
_WATCH_SECONDS = 2.0
# A radio would not get any other back: of a data mode, the gate does not know the sideband.
_SETTABLE_MODES = ("CW", "USB", "LSB", "FM", "AM", "RTTY")


class _Found(NamedTuple):
    """`wpm` is Efir's speed for the radio, which the radio's own keyer may be unable to take."""

    mode: str
    wpm: int
    keyer_wpm: int | None


class TransmitTest:
    """`run` blocks, so it needs a thread of its own; the callbacks run on that thread."""

    def __init__(
        self,
        keying: Keying,
        radios: Mapping[int, RadioConfig],
        on_step: Callable[[str], object],
        on_result: Callable[[Result], object],
        *,
        own_gate: bool = False,
    ) -> None:
        """A gate opened for the test alone has itself changed the radios' speed on connecting."""
        self._keying, self._own_gate = keying, own_gate
        self._on_step, self._on_result = on_step, on_result
        self._radios = [RadioUnderTest(keying, n, config) for n, config in radios.items()]
        self._found: dict[int, _Found] = {}
        self.results: list[Result] = []

    def run(self) -> list[Result]:
        """Raises NotCompletedError. However it ends, modes and speeds are put back."""
        try:
            self._connect()
            for radio in self._radios:
                self._watch(radio)
            blocked = has_failure(self.results)
            for radio in self._radios:
                self._measure_radio(radio, blocked=blocked)
            self._measure_changeover()
        finally:
            self._keying.gate.abort()
            self._put_back()
        return self.results

    def _connect(self) -> None:
        keying = self._keying
        self._on_step(say("Waiting for the radios"))

        def answered(*, or_failed: bool) -> bool:
            return all(
                each.state is not TxState.UNKNOWN or (or_failed and each.problem)
                for each in keying.gate.status().radios
            )

        keying.wait(partial(answered, or_failed=True), _CONNECT_SECONDS)
        if keying.wait(partial(answered, or_failed=False), _TROUBLE_SECONDS):
            # Keyers open meanwhile. With a radio that cannot be read back, it never arms.
            keying.wait(lambda: keying.gate.status().armed, _ARMING_SECONDS)
        keying.alarms()

    def _watch(self, radio: RadioUnderTest) -> None:
        """Keys nothing: a radio that comes and goes would block both."""
        keying, name = self._keying, _name(radio, _CAT)
        if not radio.config.has_cat or keying.status(radio.number).state is TxState.OUT_OF_SERVICE:
            return
        self._on_step(name)
        begun = time.monotonic()
        if trouble := keying.wait(lambda: _trouble(keying.status(radio.number)), _WATCH_SECONDS):
            verdict = verdicts.faulty(trouble)
        elif readings := keying.readings(radio.number, begun):
            radio.reply = reply_time(readings)
            verdict = verdicts.answers(radio.reply)
        else:
            verdict = Assessment(Level.OK, say("Answers steadily"))
        self._report(name, verdict)

    def _measure_radio(self, radio: RadioUnderTest, *, blocked: bool) -> None:
        status = self._keying.status(radio.number)
        if status.state is TxState.OUT_OF_SERVICE:
            advice = say("Return it to service in the Station menu")
            verdict = not_measured(say("the radio is out of service"), advice)
            self._report(say("Radio {radio}", radio=radio.number), verdict)
            return
        if blocked:
            self._report(_name(radio, say("PTT and CW")), _after_failure())
            return
        self._found[radio.number] = _Found(status.mode, status.wpm, radio.keyer_wpm)
        if obstacle := self._read_back_obstacle(radio) or _ptt_obstacle(radio):
            self._report(_name(radio, _PTT), obstacle)
        else:
            other = max((each.reply for each in self._radios if each is not radio), default=0.0)
            self._measure(radio, _name(radio, _PTT), partial(radio.ptt, other))
        self._measure_cw(radio, status)

    def _measure_cw(self, radio: RadioUnderTest, status: RadioStatus) -> None:
        every_step = _name(radio, say("CW length, spacing and stop"))
        if obstacle := _cw_obstacle(radio, status):
            self._report(every_step, obstacle)
            return
        if not status.verified:
            self._measure(radio, every_step, radio.by_ear)
            return
        self._measure(radio, _name(radio, _LENGTH), radio.length)
        rest = {_ELEMENTS: radio.between_elements, _PIECES: radio.pieces, _STOP: radio.stop}
        for step, measure in rest.items():
            if radio.message:
                self._measure(radio, _name(radio, step), measure)
            else:
                self._report(_name(radio, step), _after_failure())

    def _measure_changeover(self) -> None:
        if len(self._radios) < 2:
            if self._keying.linked:
                advice = say("Run the test on the other PC too, then try both radios by hand")
                self._report(_CHANGEOVER, not_measured(say("a radio is on the other PC"), advice))
            else:
                self._report(_CHANGEOVER, Assessment(Level.OK, say("There is only one radio")))
        elif has_failure(self.results):
            # A radio that has failed could put two signals on the air, and in the log.
            self._report(_CHANGEOVER, _after_failure())
        elif not all(radio.message for radio in self._radios):
            why = say("both radios must send CW and be read back")
            self._report(_CHANGEOVER, not_measured(why, say("Try it by hand, and listen")))
        else:
            policy = self._keying.gate.status().policy
            for first, second in (self._radios, self._radios[::-1]):
                name = say(
                    "Changeover from radio {radio} to {other}",
                    radio=first.number,
                    other=second.number,
                )
                self._measure(first, name, partial(first.hand_over, second, policy))

    def _measure(self, radio: RadioUnderTest, name: str, measure: Callable[[], Assessment]) -> None:
        """An alarm fails a measurement whatever its figure."""
        keying = self._keying
        self._on_step(name)
        try:
            keying.await_receiving(radio.number)
            verdict = measure()
        except StationFaultError as error:
            keying.gate.abort()
            verdict = verdicts.faulty(str(error))
        if alarms := keying.alarms():
            detail = joined("\n", dict.fromkeys([verdict.detail, *alarms]))
            failed = verdict.level is Level.FAILED
            verdict = verdict._replace(detail=detail) if failed else verdicts.faulty(detail)
        self._report(name, verdict)

    def _read_back_obstacle(self, radio: RadioUnderTest) -> Assessment | None:
        if not radio.config.has_cat:
            advice = say("Connect CAT, or use a hardware interlock")
            return not_measured(say("the radio has no CAT"), advice)
        if not self._keying.status(radio.number).verified:
            advice = say("Only a hardware interlock can assure one signal with this model")
            return not_measured(say("the radio cannot be read back"), advice)
        return None

    def _report(self, name: str, verdict: Assessment) -> None:
        result = Result(name, *verdict)
        self.results.append(result)
        self._on_result(result)

    def _put_back(self) -> None:
        self._on_step(say("Putting modes and speeds back"))
        for radio in self._radios:
            if not self._restore(radio):
                detail = say("They could not be put back")
                verdict = Assessment(Level.WARNING, detail, say("Set them on the radio"))
                self._report(_name(radio, say("Mode and speed")), verdict)

    def _restore(self, radio: RadioUnderTest) -> bool:
        gate, number = self._keying.gate, radio.number
        found, details = self._found.get(number), gate.details(number)
        wpm, keyer_wpm = (found.wpm, found.keyer_wpm) if found else (None, None)
        if self._own_gate and details and details.first_wpm and radio.keyer_wpm:
            wpm = keyer_wpm = details.first_wpm
        if wpm is None:
            return True
        mode = found.mode if found and radio.left_its_mode else None

        def status() -> RadioStatus:
            return gate.status().radio(number)

        def is_back() -> bool:
            return mode in (None, status().mode) and radio.keyer_wpm in (None, wpm, keyer_wpm)

        # A radio ignores a change of mode while it transmits.
        _poll(lambda: status().state is TxState.RECEIVING, radio.patience if found else 0)
        gate.set_speed(number, wpm)
        if mode:
            gate.set_mode(number, mode)
        if not _poll(is_back, radio.patience):
            return False
        # Hamlib need not wait for the radio to take a mode; the next answer shows that it has.
        asked = time.monotonic()
        if mode and status().verified:
            _poll(lambda: any(each.asked > asked for each in gate.readings(number)), radio.patience)
        return is_back()


def _poll(condition: Callable[[], bool], seconds: float) -> bool:
    """Unlike `Keying.wait`, it goes on after the test was stopped."""
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


def _name(radio: RadioUnderTest, step: str) -> str:
    return say("Radio {radio}, {step}", radio=radio.number, step=step)


def _trouble(status: RadioStatus) -> str | None:
    if status.problem or status.state is TxState.UNKNOWN:
        return status.problem or say("Radio {radio} does not answer", radio=status.number)
    return say("The radio is transmitting; check DTR, RTS and VOX") if status.foreign else None


def _after_failure() -> Assessment:
    return not_measured(say("an earlier step failed"), say("Mend that, then test again"))


def _ptt_obstacle(radio: RadioUnderTest) -> Assessment | None:
    if radio.config.ptt == "vox":
        advice = say("Play a voice message, and watch the radio")
        return not_measured(say("the radio is keyed by VOX"), advice)
    return None


def _cw_obstacle(radio: RadioUnderTest, status: RadioStatus) -> Assessment | None:
    if not radio.has_keyer:
        advice = say("For CW, choose a WinKeyer or a keying line in the station settings")
        return not_measured(say("the radio has no CW keyer"), advice)
    if status.mode not in _SETTABLE_MODES:
        advice = say("Put the radio in CW, then test again")
        return not_measured(say("Efir could not restore the radio's mode"), advice)
    return None
