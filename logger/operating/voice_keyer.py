"""The voice keyer: recorded messages, played only while the interlock holds PTT."""

import threading
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from pathlib import Path

import audio
import rigctl
from exchange import Contest, Identity, InputError
from exchange.calls import file_stem
from logger.banners import Banners
from logger.equipment import Radios, Speaker
from logger.inbox import Inbox
from logger.settings import LABELS, Macro, Preferences, Role, Values, layout
from logger.storage import Logbook
from logger.system import audio_folder
from resources.common.text import say

# PTT drops this long after the message should have ended, even if the sound output hangs.
_GRACE_SECONDS = 2.0
_ESM_ROLES = (Role.CQ, Role.EXCHANGE, Role.THANKS, Role.MY_CALL, Role.AGAIN)


@dataclass(frozen=True)
class Phrase:
    """What one recording says. `own` is the call and the fixed exchange among its words."""

    role: Role
    text: str
    own: tuple[str, ...]

    @classmethod
    def of(cls, role: Role, message: Macro, contest: Contest, identity: Identity) -> "Phrase":
        """His call and a serial differ in every QSO, so the operator speaks those."""
        fixed = contest.exchange_text(identity.exchange)
        own = ((identity.call, "{MYCALL}"), (fixed, "{EXCH}"))
        return cls(
            role,
            message.uncut().text(Values(identity.call, "", "59", "", fixed)),
            tuple(words for words, macro in own if words and macro in message.macros),
        )


class _Playing:
    """One hold of PTT and its sound, which meet on the radio's thread, not the window's."""

    def __init__(self, radio: int, speaker: Speaker, clip: "audio.Clip") -> None:
        self.radio, self.speaker, self.clip = radio, speaker, clip
        self.lock = threading.RLock()
        self.ticket = 0
        self.sounding = self.over = False

    def silence(self) -> None:
        with self.lock:
            self.over = True
            if self.sounding:
                self.sounding = False
                self.speaker.stop()


class VoiceKeyer:
    def __init__(
        self,
        logbook: Logbook,
        radios: Radios,
        speakers: Mapping[int, Speaker],
        banners: Banners,
        inbox: Inbox,
    ) -> None:
        self._logbook, self._radios, self._speakers = logbook, radios, speakers
        self._banners, self._inbox = banners, inbox
        self._tickets: dict[int, _Playing] = {}
        radios.events.connect(self._on_event)

    def file(self, phrase: Phrase) -> Path:
        """Named after the call and code in it, so no tour can send another's."""
        name = ".".join((phrase.role, *map(file_stem, phrase.own), "wav"))
        return audio_folder(self._logbook.path) / "voice" / name

    def speak(self, radio: int, messages: Iterable[tuple[Role, Macro]], call: str) -> int | None:
        """Ask for one turn for those of `messages` that are recorded under `call`.

        None means that there are none, so the operator speaks.
        """
        speaker, contest = self._speakers.get(radio), self._logbook.contest
        if speaker is None:
            return None
        identities = map(contest.identity_in, (*contest.tours, None))
        identity = next((each for each in identities if each.call == call), Identity(call, {}))
        phrases = (Phrase.of(role, message, contest, identity) for role, message in messages)
        recorded = [phrase for phrase in phrases if phrase.text and self._is_recorded(phrase)]
        if not recorded:
            return None
        if speaker.fault:
            raise InputError(speaker.fault)
        playing = _Playing(radio, speaker, self._load(recorded))
        with playing.lock:
            playing.ticket = self._radios.gate.hold(
                radio,
                " ".join(phrase.text for phrase in recorded),
                playing.clip.seconds + _GRACE_SECONDS,
                on_ptt=partial(self._on_ptt, playing),
            )
        self._tickets[playing.ticket] = playing
        return playing.ticket

    def stop(self, radio: int | None = None) -> None:
        """Silence at once, without waiting for the gate; what still waits will never sound."""
        for playing in self._tickets.values():
            if radio in (None, playing.radio):
                playing.silence()

    def close(self) -> None:
        for speaker in self._speakers.values():
            speaker.close()

    def _is_recorded(self, phrase: Phrase) -> bool:
        file = self.file(phrase)
        if file.is_file():
            return True
        # The key played this in the last tour, so the operator expects it to now.
        if phrase.own and any(file.parent.glob(f"{phrase.role}.*.wav")):
            self._banners.flash(
                say(
                    "“{message}” is not recorded for {call}: say it yourself",
                    message=LABELS[phrase.role],
                    call=" ".join(phrase.own),
                )
            )
        return False

    def _load(self, phrases: Sequence[Phrase]) -> "audio.Clip":
        try:
            clips = [audio.load_message(self.file(phrase)) for phrase in phrases]
        except audio.AudioError as error:
            raise InputError(str(error)) from error
        return clips[0] if len(clips) == 1 else _joined(clips)

    def _on_ptt(self, playing: _Playing, held: bool) -> None:
        with playing.lock:
            if not held:
                playing.silence()
            elif playing.over:
                self._radios.gate.release(playing.ticket)
            else:
                playing.sounding = True
                playing.speaker.play(playing.clip, partial(self._finished, playing.ticket))

    def _finished(self, ticket: int, fault: str | None) -> None:
        """Runs on the speaker's thread, so that PTT does not wait for the window."""
        self._radios.gate.release(ticket)
        if fault:
            self._inbox.post(partial(self._banners.flash, fault))

    def _on_event(self, event: rigctl.Event) -> None:
        if isinstance(event, rigctl.Ended | rigctl.Refused):
            self._tickets.pop(event.ticket, None)


def _joined(clips: Sequence["audio.Clip"]) -> "audio.Clip":
    import numpy as np
    import soxr

    rate = clips[0].rate
    parts = [c.samples if c.rate == rate else soxr.resample(c.samples, c.rate, rate) for c in clips]
    return audio.Clip(np.concatenate(parts), rate)


def phrases_to_record(contest: Contest, preferences: Preferences) -> dict[Phrase, list[int]]:
    """Each recording that the keys can play, with the tours that use it."""
    roles = {*layout(preferences.preset), *_ESM_ROLES}
    found: dict[tuple[Role, tuple[str, ...]], tuple[Phrase, list[int]]] = {}
    for tour in contest.tours:
        identity = contest.identity_in(tour)
        if not identity.call or (contest.rules.schedule.envelope and not identity.exchange):
            continue
        for role, run in product((role for role in Role if role in roles), (True, False)):
            message = preferences.message(contest.rules, role, run=run)
            phrase = Phrase.of(role, message, contest, identity)
            if phrase.text:
                tours = found.setdefault((role, phrase.own), (phrase, []))[1]
                if tour.number not in tours:
                    tours.append(tour.number)
    return dict(found.values())
