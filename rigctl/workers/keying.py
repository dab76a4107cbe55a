"""One radio's keying thread: it carries out the interlock's Key and Stop, in order."""

import contextlib
import math
import queue
import threading
import time
from collections.abc import Callable

from resources.common.text import say
from rigctl import morse
from rigctl.config import OUTPUT_LINES, RigError
from rigctl.interlock import inputs
from rigctl.keyers import Abort, KeyingJob
from rigctl.radios import CatError, RejectedError
from rigctl.watchdog import Watchdog
from rigctl.workers.cat_keying import CatKeying
from rigctl.workers.radio import RadioWorker
from rigctl.workers.wiring import Wiring

# From a message's computed end until its keyer has said that it is done.
_REPORT_LAG = {"winkeyer": 0.06, "dtr": 0.02, "rts": 0.02}

OnDone = Callable[[inputs.Done], None]
_Order = tuple[int, KeyingJob | None, bool, OnDone]


class KeyingWorker:
    """Owns the job under way and the gap after the last one, on the radio's keying thread."""

    def __init__(self, radio: RadioWorker, wiring: Wiring, watchdog: Watchdog) -> None:
        self.radio, self._wiring, self._watchdog = radio, wiring, watchdog
        self._orders: queue.SimpleQueue[_Order | None] = queue.SimpleQueue()
        self._keyer_end = -math.inf
        """When the radio's own keyer will have finished what it holds."""
        self._last_end = -math.inf
        self._space_owed = False
        self._was_cut = False
        """The last message was cut short, so the next one may replace it at once."""
        self._thread = threading.Thread(target=self._run, name=f"keyer {radio.number}", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def close(self) -> None:
        self._orders.put(None)

    def join(self, timeout: float) -> None:
        self._thread.join(timeout)

    def key(self, epoch: int, job: KeyingJob, on_done: OnDone) -> None:
        self._orders.put((epoch, job, False, on_done))

    def stop(self, epoch: int, job: KeyingJob | None, on_done: OnDone) -> None:
        """Abort ``job``; without one, the radio is stuck, so everything is unkeyed."""
        if job:
            job.abort()
        self._orders.put((epoch, None, job is None, on_done))

    def _run(self) -> None:
        while order := self._orders.get():
            epoch, job, stuck, on_done = order
            self.radio.sending = True
            try:
                if job:
                    self._send(job)
                elif stuck:
                    self._unkey()
            # Whatever went wrong, the interlock must hear of it, or the turn would never end.
            except Exception as error:
                if job:
                    job.error, job.cut, job.ended = str(error), True, time.monotonic()
            self.radio.sending = False
            tail = bool(job and not job.request.voice)
            overrun = max(self.radio.cw.latest_end - time.monotonic(), 0)
            on_done(inputs.Done(self.radio.number, epoch, tail, overrun))

    def _send(self, job: KeyingJob) -> None:
        if self._wiring.steered != self.radio.number:
            # Without a word space, the other radio would be heard inside one word of this one.
            self._space_owed, self._was_cut = True, False
        if not self._leave_gap(job):
            job.cut = True
            return
        self.radio.run_pending()
        self._wiring.steer(self.radio.number)
        if not self._watchdog.pulse():
            raise RigError(say("Efir stopped responding or lost its watchdog"))
        if job.request.voice:
            self._hold(job)
            return
        if not morse.plain(job.text):
            job.on_start()
            job.ended, self._space_owed = time.monotonic(), True
            return
        if self.radio.config.keyer == "cat":
            keying = CatKeying(self.radio, job, self._keyer_end)
            keying.run()
            self._keyer_end = keying.end
        elif job.may_key():
            self._send_by_wire(job)
        self._last_end, self._was_cut = job.ended or self._last_end, job.cut
        self._space_owed = job.text.rstrip("<>").endswith(" ")

    def _send_by_wire(self, job: KeyingJob) -> None:
        """The CAT line is kept free for the end, when only a reading asked after it counts."""
        schedule, lag = self.radio.schedule, _REPORT_LAG[self.radio.config.keyer]
        schedule.needed_at = time.monotonic() + morse.duration(job.text, job.wpm) + lag
        try:
            self._wiring.send(job)
        finally:
            schedule.needed_at = 0.0

    def _leave_gap(self, job: KeyingJob) -> bool:
        """Keep a letter or word space after the previous message; false on an abort."""
        word = self._space_owed or not job.request.joined or job.text.lstrip("<>").startswith(" ")
        # By CAT the letter space is left to CatKeying, which knows whether the radio makes it.
        letter_gap = 0 if self.radio.config.keyer == "cat" else morse.LETTER_GAP
        dots = 0 if job.request.voice else morse.WORD_GAP if word else letter_gap
        start = -math.inf if self._was_cut else self._last_end + dots * morse.dot(job.wpm)
        while item := job.next(start - time.monotonic()):
            if isinstance(item, Abort):
                return False
            if isinstance(item, str):
                job.amended(item)
        return True

    def _hold(self, job: KeyingJob) -> None:
        job.sent = job.text
        try:
            try:
                if not self._press(job):
                    return
            except RejectedError:
                raise
            except CatError:
                # The radio may have obeyed without answering.
                job.on_start()
                raise
            job.on_start()
            _play_until_released(job)
        finally:
            job.ended = time.monotonic()
            # The read-back, not this call, decides whether the radio is off.
            with contextlib.suppress(RigError):
                self._release()

    def _press(self, job: KeyingJob) -> bool:
        config = self.radio.config
        if config.ptt == "cat":
            with self.radio.urgently() as cat:
                if job.may_key():
                    cat.set_ptt(True, data=config.voice_input == "data" and not job.request.pedal)
        elif job.may_key() and config.ptt in OUTPUT_LINES:
            self._wiring.set_ptt(self.radio.number, True)
        return not job.cut

    def _release(self) -> None:
        if self.radio.config.ptt == "cat":
            self.radio.release_ptt()
        elif self.radio.config.ptt in OUTPUT_LINES:
            self._wiring.set_ptt(self.radio.number, False)

    def _unkey(self) -> None:
        self._wiring.unkey(self.radio.number)
        with self.radio.urgently() as cat:
            cat.unkey()


def _play_until_released(job: KeyingJob) -> None:
    seconds, play = job.request.seconds, job.request.on_ptt or (lambda on: None)
    end = time.monotonic() + (math.inf if seconds is None else seconds)
    try:
        play(True)
        while not job.cut and (left := end - time.monotonic()) > 0:
            job.cut = isinstance(job.next(min(left, 1)), Abort)
    finally:
        play(False)
