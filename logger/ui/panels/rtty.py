"""What fldigi prints for one radio. A click takes a word into that radio's entry line."""

import re
import textwrap
from collections.abc import Iterator
from functools import partial
from itertools import islice

from exchange.calls import is_usual_call
from exchange.places import is_locator
from logger.aids import Aids
from logger.language import shown
from logger.operating import Field
from logger.shack import Rtty
from logger.station import Station
from logger.ui.panels.panel import PAD, WORTH_STYLES, Cell, Panel, below
from logger.ui.widgets.theme import Tone

# In a report such as 599-14-DX, the hyphens part the words.
_WORD = re.compile(r"[A-Z0-9/]+|[^A-Z0-9/ ]+")


class RttyPanel(Panel):
    def __init__(self, station: Station, aids: Aids, rtty: Rtty, radio: int) -> None:
        super().__init__(station)
        self._aids, self._rtty, self._radio = aids, rtty, radio
        self._paper = rtty.papers[radio]

    def state(self) -> object:
        return self._paper.changes, self._rtty.trouble(self._radio), self._aids.check.state()

    def compose(self) -> Iterator[Cell]:
        top = 2
        if trouble := self._rtty.trouble(self._radio):
            yield (note := self.note(top, shown(trouble), Tone.WARNING))
            top = below(note)
        rows = list(islice(self._latest_rows(), max(1, (self.height() - top) // self.row)))
        for number, (text, is_own) in enumerate(reversed(rows)):
            y = top + number * self.row
            if is_own:
                yield Cell((PAD, y, self.room, self.row), text, Tone.ACCENT)
            else:
                yield from self._words_of(text, y)

    def _latest_rows(self) -> Iterator[tuple[str, bool]]:
        for text, is_own in reversed(self._paper.lines):
            rows = textwrap.wrap(text, max(1, self.room // self.digit), break_on_hyphens=False)
            yield from ((row, is_own) for row in reversed(rows))

    def _words_of(self, text: str, y: int) -> Iterator[Cell]:
        line, mode = self.station.desk.lines[self._radio], self.station.radios.mode(self._radio)
        for found in _WORD.finditer(text):
            word = found[0]
            box = PAD + found.start() * self.digit, y, len(word) * self.digit, self.row
            if word == line.identity.call:
                yield Cell(box, word, Tone.ACCENT)
            elif self._is_call(word):
                (worth,) = self._aids.check.worth([word], line.frequency, mode)
                yield Cell(box, word, *WORTH_STYLES[worth], on_click=partial(self._take_call, word))
            elif word.isalnum():
                yield Cell(box, word, on_click=partial(self._take_exchange, word))
            else:
                yield Cell(box, word, Tone.MUTED)

    def _is_call(self, word: str) -> bool:
        """A locator has the shape of a call."""
        kinds = self.station.logbook.contest.rules.exchange.kinds
        return is_usual_call(word) and not ("locator" in kinds and is_locator(word))

    def _take_call(self, call: str) -> None:
        self.station.desk.focus(self._radio, Field.CALL)
        self.station.desk.pick(call)

    def _take_exchange(self, word: str) -> None:
        desk = self.station.desk
        typed = desk.lines[self._radio].draft.texts[Field.EXCHANGE]
        desk.focus(self._radio, Field.EXCHANGE)
        desk.type(self._radio, Field.EXCHANGE, f"{typed} {word}".strip())
