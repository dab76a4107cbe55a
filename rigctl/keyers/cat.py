"""CW through the radio's own keyer.

A radio does not say when it has finished, and may report receive between elements. So the text
goes out in pieces, each after the last has ended, and the turn is held for the computed length.
"""

import math
import time

from rigctl import morse
from rigctl.cat import Cat, CatError, RejectedError
from rigctl.message import Abort, Letters, Message, common_start, spell, trimmed
from rigctl.radio import Radio

# A radio's keyer starts a little late and may run a little slow.
_SLACK = 0.01
_STRETCH = 1.005
_SHORT_PIECE = 3
_QUIET_DOTS = morse.WORD_GAP + 2
_QUIET_READINGS = 8
_STOP_AGAIN = 0.15
_LATE = 2


class CatKeying:
    """Sends one message, and returns only when the radio can no longer be sending it."""

    def __init__(self, radio: Radio, message: Message) -> None:
        self._radio, self._message = radio, message
        self._letters = trimmed(morse.letters(message.text, message.wpm))
        self._starts: list[float] = []
        """When each letter handed to the radio starts."""
        self._wpm = message.wpm
        # A radio leaves a letter space after what it was sending, so the next text starts late.
        self._end = radio.cw_until
        self._latency = 0.0
        self._surplus = 0.0
        """How much longer the radio sends if it has ignored a stop."""

    def run(self) -> None:
        message = self._message
        try:
            while not message.cut and self._wait() and len(self._starts) < len(self._letters):
                self._send_piece()
        except CatError as error:
            message.error, message.cut = str(error), True
        message.ended = min(self._end, time.monotonic()) if self._starts else 0.0
        self._radio.cw_until = self._end + self._surplus
        if self._starts and (message.cut or self._surplus):
            self._silence()
        gone = sum(start <= message.ended for start in self._starts)
        message.sent = spell(self._letters[:gone])

    def _wait(self) -> bool:
        """Wait for the moment of the next piece or the end; false on an abort."""
        while True:
            rest = self._letters[len(self._starts) :]
            gap = morse.WORD_GAP if rest and rest[0][0] == " " else morse.LETTER_GAP
            pause = max(gap * morse.dot(self._wpm) - self._latency - _SLACK, 0) if rest else 0
            left = self._end + pause - time.monotonic()
            item = self._message.next(min(left, 0.1))
            if isinstance(item, Abort):
                self._message.cut = True
                return False
            if isinstance(item, str):
                self._message.on_amend(item if self._amend(item) else None)
            elif left <= 0.1:
                return True
            self._follow_knob()

    def _follow_knob(self) -> None:
        """Hold longer if the speed was turned down on the radio during the piece."""
        wpm, now = self._radio.dial.wpm, time.monotonic()
        if wpm and wpm < self._wpm and now < self._end:
            # The knob was read late, so a second more may have gone at the new speed.
            self._end += (self._end - now + 1) * (self._wpm / wpm - 1)
            self._wpm = wpm

    def _send_piece(self) -> None:
        with self._radio.urgently() as cat:
            piece = _next_piece(self._letters[len(self._starts) :], cat)
            self._wpm = self._radio.bring_to_speed(cat, piece[-1][1])
            if not self._message.may_key():
                return
            asked = time.monotonic()
            try:
                cat.send_cw(spell(piece))
            except RejectedError:
                raise
            except CatError:
                # Unanswered does not mean unheard.
                self._handed(piece, cat, asked)
                raise
            self._handed(piece, cat, asked)

    def _handed(self, piece: Letters, cat: Cat, asked: float) -> None:
        now, dot = time.monotonic(), morse.dot(self._wpm)
        self._latency = now - asked
        if not self._starts:
            self._message.on_start()
        at = start = now if cat.infallible else max(now, self._end + morse.LETTER_GAP * dot)
        for index, (character, _) in enumerate(piece):
            self._starts.append(at)
            at += 0 if index == 0 and character == " " else morse.dots(character) * dot
        length = morse.duration(spell(piece), self._wpm)
        self._end = start + length * _STRETCH + _SLACK + cat.cw_delay

    def _amend(self, text: str) -> bool:
        letters = trimmed(morse.letters(text, self._message.wpm))
        same = common_start(self._letters, letters)
        if same < len(self._starts) and not self._take_back(same):
            return False
        self._letters = letters
        return True

    def _take_back(self, index: int) -> bool:
        """Stop the radio in the gap before a letter that it already holds."""
        if index and self._letters[index - 1][0] == " ":
            index -= 1
        dot = morse.dot(self._wpm)
        gap_begins = self._starts[index] - morse.LETTER_GAP * dot
        moment = gap_begins + dot / 2
        cat = self._radio.cat
        if not cat or not cat.can_stop or cat.cw_delay or self._latency > 2 * dot:
            return False
        if time.monotonic() > moment + dot:
            return False
        if item := self._message.next(moment - time.monotonic()):
            # An abort or a newer correction wins; an abort stays where _wait will find it.
            self._message.inbox.put(item)
            return False
        try:
            with self._radio.urgently() as cat:
                if time.monotonic() > gap_begins + 2.5 * dot:
                    return False
                cat.stop_cw()
        except RejectedError:
            return False
        self._surplus += 0 if cat.infallible else self._end - gap_begins
        self._end = gap_begins
        del self._starts[index:]
        return True

    def _silence(self) -> None:
        """Stop the radio, and believe it only after a silence longer than any gap in CW."""
        message, end = self._message, self._end + self._surplus
        quiet = Quiet(morse.dot(self._wpm))
        # A corrected message has ended by itself, and its last element must not be clipped.
        stop_at = 0.0 if message.cut else time.monotonic() + _STOP_AGAIN
        stop_failed = False
        while (now := time.monotonic()) < end or not stop_at:
            try:
                with self._radio.urgently() as cat:
                    if now >= stop_at and not quiet.readings:
                        stop_at, stop_failed = now + _STOP_AGAIN, True
                        if cat.can_stop:
                            cat.stop_cw()
                            stop_failed = False
                    trusted = cat.can_stop and not (stop_failed or cat.lag or cat.blind)
                sending = self._radio.read()
            except CatError:
                sending, trusted, stop_at = True, False, now + _STOP_AGAIN
            if sending or not trusted:
                quiet.broken()
                message.ended = min(time.monotonic(), end)
            elif quiet.heard(time.monotonic()) or cat.infallible:
                self._radio.cw_until = 0.0
                return
            time.sleep(0.008)
        message.ended = message.ended if quiet.readings else max(message.ended, end)


class Quiet:
    """Judges readings of RX. In full break-in a whole element can hide between two late ones."""

    def __init__(self, dot: float) -> None:
        self.readings: list[float] = []
        self._dot = dot
        self._quickest = math.inf

    def broken(self) -> None:
        self.readings = []

    def heard(self, now: float) -> bool:
        """True once the silence is long enough, and was watched as closely as the radio allows."""
        if self.readings:
            self._quickest = min(self._quickest, now - self.readings[-1])
        self.readings.append(now)
        widest, last = max(self._dot, _LATE * self._quickest), now
        for count, at in enumerate(reversed(self.readings), 1):
            if last - at > widest:
                return False
            if count >= _QUIET_READINGS and now - at > _QUIET_DOTS * self._dot:
                return True
            last = at
        return False


def _next_piece(rest: Letters, cat: Cat) -> Letters:
    """The longest run of one speed that fits, ending with a whole word if possible."""
    lead = int(rest[0][0] == " ")
    limit = lead + (cat.piece if cat.can_stop else _SHORT_PIECE)
    count = lead + 1
    while count < min(len(rest), limit) and rest[count][1] == rest[lead][1]:
        count += 1
    if count == limit and count < len(rest) and rest[count][0] != " ":
        spaces = [index for index in range(lead + 1, count) if rest[index][0] == " "]
        count = spaces[-1] if spaces else count
    return rest[: count - (rest[count - 1][0] == " ")]
