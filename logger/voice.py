"""The voice keyer: recorded messages, played only while the interlock holds PTT."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import audio
import rigctl
from exchange import InputError
from logger.air import Air
from logger.banners import Banners
from logger.equipment import Speaker
from logger.inbox import Inbox
from logger.logbook import Logbook
from logger.messages import Role
from logger.recording import audio_folder

# PTT drops this long after the message should have ended, even if the sound output hangs.
_GRACE_SECONDS = 2.0


@dataclass(frozen=True)
class _Waiting:
    speaker: Speaker
    clip: "audio.Clip"


class VoiceKeyer:
    def __init__(
        self,
        logbook: Logbook,
        air: Air,
        speakers: Mapping[int, Speaker],
        banners: Banners,
        inbox: Inbox,
    ) -> None:
        self._logbook, self._air, self._speakers = logbook, air, speakers
        self._banners, self._inbox = banners, inbox
        self._tickets: dict[int, _Waiting] = {}
        air.events.connect(self._on_event)

    def file(self, role: Role, call: str) -> Path:
        """Messages are kept by the call spoken in them, so each tour has its own set."""
        name = f"{call.replace('/', '_')}-{role}.wav"
        return audio_folder(self._logbook.path) / "voice" / name

    def play(self, radio: int, role: Role, call: str, text: str) -> int | None:
        """Ask for the turn. None means no such message, so the operator speaks it.

        `text` is what the message says, for the contest's bans and the referee.
        """
        speaker, file = self._speakers.get(radio), self.file(role, call)
        if speaker is None or not file.is_file():
            return None
        if speaker.fault:
            raise InputError(speaker.fault)
        try:
            clip = audio.load_message(file)
        except audio.AudioError as error:
            raise InputError(str(error)) from error
        ticket = self._air.gate.hold(radio, text, clip.seconds + _GRACE_SECONDS)
        self._tickets[ticket] = _Waiting(speaker, clip)
        return ticket

    def stop(self) -> None:
        for waiting in self._tickets.values():
            waiting.speaker.stop()

    def close(self) -> None:
        for speaker in self._speakers.values():
            speaker.close()

    def _on_event(self, event: rigctl.Event) -> None:
        match event:
            case rigctl.Started(ticket=ticket) if ticket in self._tickets:
                waiting = self._tickets[ticket]
                waiting.speaker.play(waiting.clip, partial(self._finished, ticket))
            case rigctl.Ended(ticket=ticket) if ticket in self._tickets:
                self._tickets.pop(ticket).speaker.stop()
            case rigctl.Refused(ticket=ticket):
                self._tickets.pop(ticket, None)

    def _finished(self, ticket: int, fault: str | None) -> None:
        """Runs on the speaker's thread, so that PTT does not wait for the window."""
        self._air.gate.release(ticket)
        if fault:
            self._inbox.post(partial(self._banners.flash, fault))
