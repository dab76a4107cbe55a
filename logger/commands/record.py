"""`efir record`: the recorder alone, for a PC that does nothing else."""

import argparse
import signal
import sys
from contextlib import suppress
from datetime import datetime
from queue import Empty, SimpleQueue

import audio
from logger.language import shown
from logger.station_file import load_station
from logger.text import say
from logger.times import hours
from logger.wakefulness import stay_awake

_POLL_SECONDS = 0.2


def run(args: argparse.Namespace) -> int:
    station = load_station(args.station)
    sources = station.sources()
    if not any(sources):
        raise audio.AudioError(
            say("{path} names no sound input: give a radio an “audio” line", path=args.station)
        )
    audio.check_recording(args.out)

    stop_signals = [signal.SIGINT, signal.SIGTERM]
    if sys.platform == "win32":
        stop_signals.append(signal.SIGBREAK)
    stay_awake(display=False)

    # Printing stays on this thread: a paused console must not hold up the recorder.
    events: SimpleQueue[audio.Event | None] = SimpleQueue()
    handlers = {
        number: signal.signal(number, lambda *_: events.put(None)) for number in stop_signals
    }
    recorder = audio.Recorder(sources, on_event=events.put, headphones=station.headphones)
    try:
        recorder.record(args.out)
        _report_until_signal(events)
    finally:
        recorder.close()
        for number, handler in handlers.items():
            signal.signal(number, handler)
    while not events.empty():
        # Closing withdraws every alarm, which does not mean that its cause has gone.
        if (event := events.get()) and not isinstance(event, audio.AlarmCleared):
            _report(event)
    return 0


def _report_until_signal(events: SimpleQueue[audio.Event | None]) -> None:
    while True:
        # Windows delivers Ctrl+C only between waits.
        with suppress(Empty):
            event = events.get(timeout=_POLL_SECONDS)
            if event is None:
                return
            _report(event)


def _report(event: audio.Event) -> None:
    # The recording goes on even if nobody reads its output any more.
    with suppress(OSError, UnicodeError):
        print(shown(_describe(event)), flush=True)


def _describe(event: audio.Event) -> str:
    match event:
        case audio.Started(resumed=False):
            return say("Recording to {path}. Ctrl+C stops it.", path=event.path)
        case audio.Started():
            return say(
                "Continuing {path} at {position}. Ctrl+C stops it.",
                path=event.path,
                position=hours(round(event.position)),
            )
        case audio.Stopped():
            return say(
                "Stopped. {path} is {length} long.",
                path=event.path,
                length=hours(round(event.position)),
            )
        case audio.Outage():
            return _describe_outage(event)
        case audio.AlarmRaised():
            return say("ALARM: {message}", message=event.alarm.message)
        case audio.AlarmCleared():
            return say("Alarm over: {message}", message=event.alarm.message)


def _describe_outage(outage: audio.Outage) -> str:
    values = {"start": _time(outage.start), "end": _time(outage.end), "cause": outage.cause}
    if outage.radio is None:
        return say("No audio from {start} to {end} UTC: {cause}", **values)
    return say(
        "No audio of radio {radio} from {start} to {end} UTC: {cause}", radio=outage.radio, **values
    )


def _time(time: datetime) -> str:
    return f"{time:%H:%M:%S}"
