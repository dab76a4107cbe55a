"""CW through the radio's own keyer.

The text goes out in pieces, by a timetable. Its times are those at which a command is sent, so
the radio's delay, which is the same for each piece, drops out. The timetable only paces the
pieces: the radio's ``CwWatch`` decides when they are over.
"""

import time

from rigctl import morse
from rigctl.keyers import Abort, KeyingJob, Letters, common_start, spell, trimmed
from rigctl.radios import Cat, CatError, RejectedError
from rigctl.workers.radio import RadioWorker

# A radio's keyer starts a little late.
_SLACK = 0.01
_SHORT_PIECE = 3
_STOP_AGAIN = 0.15


class CatKeying:
    """Sends one message. ``end`` is when the radio's keyer will have finished what it holds."""

    def __init__(self, radio: RadioWorker, job: KeyingJob, end: float) -> None:
        self._radio, self._job = radio, job
        self._letters = trimmed(morse.letters(job.text, job.wpm))
        self._starts: list[float] = []
        """When each letter handed to the radio starts."""
        self._wpm = job.wpm
        self.end = end
        self._latency = 0.0
        self._taken_back = False

    def run(self) -> None:
        job = self._job
        try:
            while not job.cut and self._wait() and self._rest:
                self._send_piece()
        except CatError as error:
            job.error, job.cut = str(error), True
        job.ended = min(self.end, time.monotonic()) if self._starts else 0.0
        if self._starts and (job.cut or self._taken_back):
            self._silence()
        gone = sum(start <= job.ended for start in self._starts)
        job.sent = spell(self._letters[:gone])

    @property
    def _rest(self) -> Letters:
        return self._letters[len(self._starts) :]

    def _due(self) -> float:
        """When the next piece is to be sent, or else the message ends."""
        rest, cat, dot = self._rest, self._radio.cat, morse.dot(self._wpm)
        if not rest or not cat:
            return self.end
        if rest[0][0] == " " and self._starts:
            return self.end + morse.WORD_GAP * dot - _SLACK - cat.cw_lead
        if cat.infallible or self._taken_back:
            return self.end + morse.LETTER_GAP * dot - _SLACK - cat.cw_lead
        # Within a word a late piece would be heard as a space, while an early one only waits in
        # the radio. A new speed must not reach the letter before it, though.
        return self.end - (cat.cw_delay if rest[0][1] == self._wpm else 0)

    def _wait(self) -> bool:
        """Wait for the moment of the next piece or the end; false on an abort."""
        while True:
            self._radio.schedule.needed_at = due = self._due()
            left = due - time.monotonic()
            item = self._job.next(min(left, 0.1))
            if isinstance(item, Abort):
                self._job.cut = True
                return False
            if isinstance(item, str):
                self._job.amended(item if self._amend(item) else None)
            elif left <= 0.1:
                return True
            self._follow_knob()

    def _follow_knob(self) -> None:
        """Hold longer if the speed was turned down on the radio during the piece."""
        wpm, now = self._radio.dial.wpm, time.monotonic()
        if wpm and wpm < self._wpm and self._starts and now < self.end:
            ratio, self._wpm = self._wpm / wpm, wpm
            self.end += (self.end - now) * (ratio - 1)
            with self._radio.urgently():
                self._radio.cw.slowed(ratio)

    def _send_piece(self) -> None:
        with self._radio.urgently() as cat:
            # A piece must outlast the exchange that brings the next one.
            shortest = 3 * self._radio.schedule.reply_seconds
            piece = _next_piece(self._rest, cat, shortest)
            self._wpm = self._radio.speed.bring_to(piece[-1][1])
            if not self._job.may_key():
                return
            # Left to the timetable alone, a word space would vanish on a keyer that runs long.
            ends_word = len(self._rest) > len(piece) and self._rest[len(piece)][0] == " "
            space = " " if ends_word and cat.splits_words and not cat.infallible else ""
            asked = time.monotonic()
            try:
                cat.send_cw((spell(piece) + space)[: cat.piece])
            except RejectedError:
                raise
            except CatError:
                # The radio may have obeyed without answering.
                self._handed(piece, cat, asked)
                raise
            self._handed(piece, cat, asked)

    def _handed(self, piece: Letters, cat: Cat, asked: float) -> None:
        now, dot = time.monotonic(), morse.dot(self._wpm)
        self._latency = now - asked
        if not self._starts:
            self._job.on_start()
        at = start = now
        if not cat.infallible:
            self._radio.cw.handed(spell(piece), self._wpm, asked, now + cat.cw_delay + cat.cw_lead)
            # A radio leaves a letter space after what it was sending.
            first = asked + cat.cw_delay / 2 + cat.cw_lead
            at = start = max(first, self.end + morse.LETTER_GAP * dot - _SLACK)
        for index, (character, _) in enumerate(piece):
            self._starts.append(at)
            at += 0 if index == 0 and character == " " else morse.dots(character) * dot
        self.end = start + morse.duration(spell(piece), self._wpm) + _SLACK

    def _amend(self, text: str) -> bool:
        letters = trimmed(morse.letters(text, self._job.wpm))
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
        if not cat or not cat.can_stop or cat.cw_delay or self._latency > 3 * dot:
            return False
        if time.monotonic() > moment + dot:
            return False
        self._radio.schedule.needed_at = moment
        if item := self._job.next(moment - time.monotonic()):
            # An abort or a newer correction wins; an abort stays where _wait will find it.
            self._job.inbox.put(item)
            return False
        try:
            with self._radio.urgently() as cat:
                if time.monotonic() > gap_begins + 2.5 * dot:
                    return False
                self._stop(cat)
        except RejectedError:
            return False
        self.end, self._taken_back = gap_begins, True
        del self._starts[index:]
        return True

    def _stop(self, cat: Cat) -> None:
        cat.stop_cw()
        self._radio.cw.stopped(time.monotonic())

    def _silence(self) -> None:
        """Stop the radio, and again whenever it is seen on the air, until it is known to be off.

        A message for the same radio need not wait for that: the watch goes on meanwhile.
        """
        job, radio, end = self._job, self._radio, self.end
        radio.schedule.needed_at = 0.0
        # A corrected message has ended by itself, and its last element must not be clipped.
        stop_at = 0.0 if job.cut else time.monotonic() + _STOP_AGAIN
        sending, stopped = True, not job.cut
        while True:
            try:
                if sending and time.monotonic() >= stop_at:
                    stopped = self._try_to_stop()
                    stop_at = time.monotonic() + _STOP_AGAIN
                if not radio.cw.busy or radio.turn.wanted or radio.is_closed:
                    break
                if sending := radio.read():
                    job.ended = min(time.monotonic(), end)
            except CatError:
                sending, stop_at = True, time.monotonic() + _STOP_AGAIN
            if time.monotonic() >= radio.cw.latest_end:
                break
            time.sleep(0.004)
        if stopped:
            self.end = min(end, job.ended)
        else:
            job.ended = end

    def _try_to_stop(self) -> bool:
        try:
            with self._radio.urgently() as cat:
                self._stop(cat)
        except RejectedError:
            return False
        return True


def _next_piece(rest: Letters, cat: Cat, shortest: float) -> Letters:
    """The longest run of one speed that fits, ending with a whole word if possible."""
    lead = int(rest[0][0] == " ")
    limit = lead + (cat.piece if cat.can_stop else _short_piece(rest[lead:], cat, shortest))
    count = lead + 1
    while count < min(len(rest), limit) and rest[count][1] == rest[lead][1]:
        count += 1
    if count == limit and count < len(rest) and rest[count][0] != " ":
        spaces = [index for index in range(lead + 1, count) if rest[index][0] == " "]
        count = spaces[-1] if spaces else count
    return rest[: count - (rest[count - 1][0] == " ")]


def _short_piece(rest: Letters, cat: Cat, shortest: float) -> int:
    """How many letters to give a radio that cannot be stopped, and so finishes them after Esc."""
    count, wpm = _SHORT_PIECE, rest[0][1]
    while count < min(len(rest), cat.piece) and rest[count][0] != " ":
        if cat.splits_words and morse.duration(spell(rest[:count]), wpm) >= shortest:
            break
        count += 1
    return count
