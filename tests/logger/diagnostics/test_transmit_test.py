"""The transmit test on real rigctld: it passes what is healthy and fails what is not."""

from contextlib import suppress
from dataclasses import replace

import pytest

from logger.checks.grades import Level
from logger.diagnostics.transmit import verdicts
from logger.diagnostics.transmit.keying import Keying, NotCompletedError
from logger.diagnostics.transmit.measuring import RadioUnderTest
from logger.diagnostics.transmit.signal_times import SignalTimes
from logger.diagnostics.transmit.steps import TransmitTest
from rigctl import Gate, PttReading, RadioConfig
from rigctl.radios import families
from rigctl.radios.hamlib.client import Client
from tests.support import hamlibs
from tests.support.emulator import overlaps
from tests.support.radios import K3, Ft2000, Ic756Pro3, Ic910, Ic7300, SunSdr, Ts480, Ts590
from tests.support.waiting import wait_until
from tests.support.winkeyer import WinKeyer


@pytest.fixture
def connect(enter):
    def connect_(*configs, hamlib="4.7", **options):
        enter(hamlibs.using(hamlib))
        gate = Gate(configs, on_event=lambda event: keying.take(event), **options)
        keying = Keying(gate, set(), linked=False)
        enter(gate)
        return keying

    return connect_


@pytest.fixture
def run(connect):
    """The results by name, up to the first failure."""

    def run_(*configs, **options):
        keying, results = connect(*configs, **options), {}

        def take(result):
            results[result.name] = result
            if result.level is Level.FAILED:
                keying.stop()

        with suppress(NotCompletedError):
            TransmitTest(keying, dict(enumerate(configs, 1)), lambda step: None, take).run()
        assert all(each.advice for each in results.values() if each.level)
        return results

    return run_


@pytest.fixture
def under_test(connect):
    def one(radio):
        keying = connect(radio.config())
        wait_until(lambda: keying.gate.status().armed)
        keying.alarms()
        return RadioUnderTest(keying, 1, radio.config())

    return one


def troubles(results):
    return {name: each.detail for name, each in results.items() if each.level}


def failures(results):
    return [name for name, each in results.items() if each.level is Level.FAILED]


def bring_back(monkeypatch, model, **facts):
    monkeypatch.setitem(families._BY_MODEL, model, replace(families.family_of(model), **facts))


@pytest.mark.parametrize("version", ["4.6", "4.7"])
def test_it_fails_when_hamlib_awaits_a_reply_for_each_semicolon(run, enter, monkeypatch, version):
    """Release 1.0.0 did not escape `TX;ID;`, and a voice message began with keyed silence."""
    ask = Client.ask

    def unescaped(client, command):
        plain = command.replace("\\0x54\\0x58\\0x3b\\0x49\\0x44\\0x3b", "TX;ID;")
        return ask(client, plain)

    monkeypatch.setattr(Client, "ask", unescaped)
    results = run(enter(Ts590(mode="USB")).config(), hamlib=version)
    assert failures(results) == ["Radio 1, PTT read-back"]


@pytest.mark.parametrize("qsk", [False, True])
def test_it_fails_when_padding_is_sent_as_word_spaces(run, enter, monkeypatch, qsk):
    """Release 1.0.0 padded a Kenwood's text on the right."""
    radio = enter(Ts590(qsk=qsk))
    bring_back(monkeypatch, radio.model, cw_format="KY {:24};")
    assert failures(run(radio.config())) == ["Radio 1, Letter spacing"]
    assert "T T T T T" in radio.text


@pytest.mark.parametrize("kind", [Ic910, Ic756Pro3])
def test_it_fails_when_setting_a_speed_crashes_rigctld(run, enter, monkeypatch, kind):
    """Release 1.0.0 set the speed through Hamlib on a model that has no Morse."""
    radio, other = enter(kind()), enter(Ts590())
    bring_back(monkeypatch, radio.model, dialect=families.Dialect.NONE, sends_cw=True)
    assert failures(run(radio.config(), other.config())) == ["Radio 1, CAT"]
    assert other.intervals() == []


def test_slow_but_healthy_radios_pass(run, enter):
    first = enter(Ts480(mode="USB", baud=4800, delay=0.3, hang=0.2))
    second = enter(Ft2000(7_010_000, "LSB", baud=4800, delay=0.3))
    keyer = enter(WinKeyer(second))
    results = run(first.config(), second.config(keyer="winkeyer", keyer_port=keyer.port))
    assert troubles(results) == {} and len(results) == 14
    assert overlaps(first, second) == []
    assert (first.mode, first.wpm, second.mode) == ("USB", 30, "LSB")


def test_a_sunsdr_passes_beside_an_elecraft(run, enter):
    first, second = enter(SunSdr(mode="USB", hang=0.1)), enter(K3(7_010_000))
    results = run(first.config(), second.config())
    assert troubles(results) == {} and len(results) == 14
    assert (first.mode, overlaps(first, second)) == ("USB", [])


def test_what_cannot_be_measured_is_said(run, enter):
    blind, mute = enter(Ic756Pro3()), enter(Ic910())
    keyer = enter(WinKeyer(blind))
    results = run(blind.config(keyer="winkeyer", keyer_port=keyer.port), mute.config(ptt="vox"))
    assert failures(results) == []
    assert troubles(results) == {
        "Radio 1, PTT read-back": "Not measured: the radio cannot be read back",
        "Radio 1, CW length, spacing and stop": "Not measured: the radio cannot be read back",
        "Radio 2, PTT read-back": "Not measured: the radio is keyed by VOX",
        "Radio 2, CW length, spacing and stop": "Not measured: the radio has no CW keyer",
        "Changeover": "Not measured: both radios must send CW and be read back",
    }
    assert (blind.text, mute.intervals()) == ("TEST VVV TEST", [])


def test_a_radio_without_cat_does_not_pass_in_silence(run):
    assert troubles(run(RadioConfig()))["Radio 1, PTT read-back"].endswith("has no CAT")


def test_a_radio_that_is_switched_off_fails(run, enter):
    assert failures(run(enter(Ts590(deaf=True)).config())) == ["Radio 1, CAT"]


@pytest.mark.parametrize(
    ("faults", "level"),
    [
        ({"stretch": 1.3, "qsk": True}, Level.FAILED),
        ({"stretch": 1.3, "hang": 0.5}, Level.FAILED),
        ({"stretch": 0.6}, Level.WARNING),
        ({"hang": 0.9}, Level.OK),
        ({"ignores_speed": True, "wpm": 20}, Level.OK),
    ],
)
def test_a_wrong_length_is_told_from_a_break_in_delay(under_test, enter, faults, level):
    assert under_test(enter(Ic7300(**faults))).length().level is level


def test_a_radio_with_break_in_off_fails(under_test, enter):
    radio = enter(Ts590())
    radio.send_cw = lambda text: None
    verdict = under_test(radio).length()
    assert verdict.level is Level.FAILED and "break-in" in verdict.advice


def test_a_stop_that_is_ignored_fails(under_test, enter):
    radio = enter(Ts590(drop_stops=1000))
    assert under_test(radio).stop().level is Level.FAILED


def signal(pattern):
    """Read back every 0.1 s; `#` is TX."""
    readings = [PttReading(n / 10, n / 10 + 0.01, sign == "#") for n, sign in enumerate(pattern)]
    return SignalTimes.of(readings, 0.0)


@pytest.mark.parametrize(
    ("second", "level"),
    [("...###.", Level.FAILED), (".....##.", Level.OK), ("." * 20 + "##.", Level.WARNING)],
)
def test_a_changeover_is_judged_by_both_radios_readings(second, level):
    assert verdicts.changeover(signal(".####..."), signal(second), limit=1.0).level is level
