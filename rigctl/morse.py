"""Morse code and its timing. ``<`` speeds a message up and ``>`` slows it down."""

from collections.abc import Iterator

MIN_WPM = 6
MAX_WPM = 60
SPEED_STEP = 2
LETTER_GAP = 3
WORD_GAP = 7

# Only characters that every keyer sends alike: the interlock relies on a message's length.
CODE = {
    "A": ".-", "B": "-...", "C": "-.-.", "D": "-..", "E": ".", "F": "..-.", "G": "--.",
    "H": "....", "I": "..", "J": ".---", "K": "-.-", "L": ".-..", "M": "--", "N": "-.",
    "O": "---", "P": ".--.", "Q": "--.-", "R": ".-.", "S": "...", "T": "-", "U": "..-",
    "V": "...-", "W": ".--", "X": "-..-", "Y": "-.--", "Z": "--..",
    "0": "-----", "1": ".----", "2": "..---", "3": "...--", "4": "....-",
    "5": ".....", "6": "-....", "7": "--...", "8": "---..", "9": "----.",
    "/": "-..-.", "?": "..--..", ".": ".-.-.-", ",": "--..--", "=": "-...-", "+": ".-.-.",
    "-": "-....-",
}  # fmt: skip


def dot(wpm: int) -> float:
    """Seconds in one dot."""
    return 1.2 / wpm


def unsendable(text: str) -> str:
    """The characters of ``text`` that have no code, each once."""
    return "".join(
        dict.fromkeys(c for c in text if not (c.upper() in CODE or c in "<>" or c.isspace()))
    )


def letters(text: str, wpm: int) -> list[tuple[str, int]]:
    """Each character or single space that goes out, with its speed."""
    found: list[tuple[str, int]] = []
    for character in text.upper():
        speed = min(max(wpm, MIN_WPM), MAX_WPM)
        if character in "<>":
            wpm += SPEED_STEP if character == "<" else -SPEED_STEP
        elif character in CODE:
            found.append((character, speed))
        elif character.isspace() and not (found and found[-1][0] == " "):
            found.append((" ", speed))
    return found


def plain(text: str) -> str:
    """``text`` as a listener would copy it."""
    return "".join(character for character, _ in letters(text, MIN_WPM)).strip()


def dots(character: str) -> int:
    """A character's length in dots, with the gap that follows it."""
    if character == " ":
        return WORD_GAP - LETTER_GAP
    return sum(2 if sign == "." else 4 for sign in CODE[character]) - 1 + LETTER_GAP


def elements(text: str, wpm: int) -> Iterator[tuple[float, float]]:
    """When the key goes down and up, in seconds from the start."""
    start = 0.0
    for character, speed in letters(text, wpm):
        down = start
        for sign in CODE.get(character, ""):
            up = down + dot(speed) * (1 if sign == "." else 3)
            yield down, up
            down = up + dot(speed)
        start += dots(character) * dot(speed)


def duration(text: str, wpm: int) -> float:
    """Seconds from the start to the end of the last element."""
    return max((up for _, up in elements(text, wpm)), default=0.0)
