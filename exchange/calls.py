"""Callsigns as text: their shape, their parts and the Cyrillic letters that pass for Latin."""

import re
from functools import lru_cache

_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТУХІЈЅØ", "ABEKMHOPCTYXIJS0")
_CALL = re.compile(r"(?:[A-Z0-9]+/)*[A-Z0-9]*[A-Z][0-9]+[A-Z0-9]*[A-Z](?:/[A-Z0-9]+)*|RAEM")
_LISTENER = re.compile(r"(?=.*[0-9])[A-Z0-9]+(?:-[A-Z0-9]+)+")
_WITHOUT_COUNTRY = frozenset({"MM", "AM"})
_SAME_PLACE = frozenset({"P", "M", "A", "B", "R", "QRP", "QRPP", "LH", "YL", "JOTA", "YOTA", "FF"})
_UP_TO_LAST_DIGITS = re.compile(r"(.*[A-Z])[0-9]+[A-Z]*")
_US_TERRITORY = re.compile(r"[AKNW][HLP]|KG")


def latin(text: str) -> str:
    """Upper case, with look-alikes mapped by shape: Cyrillic `ко85` gives `KO85`."""
    upper = text.upper()
    return upper if upper.isascii() else upper.translate(_LOOK_ALIKES)


@lru_cache(maxsize=1 << 16)
def is_call(text: str) -> bool:
    return len(text) <= 20 and _CALL.fullmatch(text) is not None


def is_listener_call(text: str) -> bool:
    return len(text) <= 20 and _LISTENER.fullmatch(text) is not None


def without_suffixes(call: str) -> str:
    """The call without `/P`, `/QRP` and others that do not move the station."""
    parts = call.split("/")
    while len(parts) > 1 and (parts[-1] in _SAME_PLACE or not parts[-1]):
        parts.pop()
    return "/".join(parts)


def places(call: str) -> tuple[str, ...]:
    """The parts of a call that may tell where it is, best first. None at sea or in the air."""
    if "/" not in call:
        return (call,)
    parts = [part for part in without_suffixes(call).split("/") if part]
    if _WITHOUT_COUNTRY.intersection(parts[1:]):
        return ()
    if len(parts) == 2 and len(parts[1]) == 1 and parts[1].isdigit():
        home, district = parts
        if match := _UP_TO_LAST_DIGITS.fullmatch(home):
            # KH6XX/0 is in the tenth US district, not on KH0.
            letters = "W" if _US_TERRITORY.fullmatch(match[1]) else match[1]
            return (letters + district, home)
    return tuple(sorted((part for part in parts if not part.isdigit()), key=len))


def file_stem(call: str) -> str:
    """A call as a file name that cannot leave its folder or name a Windows device."""
    stem = re.sub(r"[^A-Z0-9-]", "_", latin(call))[:40] or "NOCALL"
    return f"{stem}_" if re.fullmatch(r"CON|PRN|AUX|NUL|(COM|LPT)[0-9]", stem) else stem
