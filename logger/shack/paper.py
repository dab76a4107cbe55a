"""The text that a teleprinter has printed."""

from collections import deque
from typing import NamedTuple

_KEPT_LINES = 200
# Noise prints without line ends.
_LONGEST_LINE = 240


class Line(NamedTuple):
    text: str
    is_own: bool = False


class Paper:
    """The latest lines, the last of which is still being printed."""

    def __init__(self) -> None:
        self.lines = deque([Line("")], maxlen=_KEPT_LINES)
        self.changes = 0

    def print(self, text: str, *, is_own: bool) -> None:
        lines = self.lines
        self.changes += 1
        if is_own:
            lines.extend((Line(text, is_own), Line("")))
            return
        for character in text.upper():
            last = lines[-1].text
            is_full = len(last) >= _LONGEST_LINE
            if last and (is_full or character in "\r\n"):
                lines.append(Line(""))
            if character.isascii() and character.isprintable():
                lines[-1] = Line(lines[-1].text + character)
