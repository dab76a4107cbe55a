"""A set of calls that can be searched within one keystroke."""

import re
from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator
from itertools import islice, takewhile
from string import ascii_uppercase, digits

_CHARACTERS = ascii_uppercase + digits + "/"
_SHORTEST_FRAGMENT = 2
_SHORTEST_NEAR = 4
_LONGEST_CALL = 20


class CallIndex:
    """Keeps its calls as one string too, so that a search inside them runs in C."""

    def __init__(self, calls: Iterable[str] = ()) -> None:
        # A dict keeps the order of a sorted file, which makes the sort nearly free.
        self._members = dict.fromkeys(calls)
        self._sorted = sorted(self._members)
        self._text = "\n".join(["", *self._sorted, ""])

    def __len__(self) -> int:
        return len(self._members)

    def __contains__(self, call: str) -> bool:
        return call in self._members

    def add(self, call: str) -> None:
        if call not in self._members:
            self._members[call] = None
            insort(self._sorted, call)
            self._text += call + "\n"

    def remove(self, call: str) -> None:
        del self._members[call]
        del self._sorted[bisect_left(self._sorted, call)]
        self._text = self._text.replace(f"\n{call}\n", "\n", 1)

    def containing(self, fragment: str, limit: int) -> list[str]:
        """Calls that hold `fragment`, those that begin with it first. `?` is any character."""
        fragment = fragment.strip("?")
        if len(fragment.replace("?", "")) < _SHORTEST_FRAGMENT or "\n" in fragment:
            return []
        first = bisect_left(self._sorted, fragment)
        following = self._sorted[first : first + limit]
        leading = list(takewhile(lambda call: call.startswith(fragment), following))
        inside = (call for call in self._holding(fragment) if not call.startswith(fragment))
        return [*leading, *islice(inside, limit - len(leading))]

    def among(self, calls: Iterable[str]) -> list[str]:
        return sorted(self._members.keys() & calls)

    def _holding(self, fragment: str) -> Iterator[str]:
        text, end = self._text, 0
        while (start := self._find(fragment, end)) >= 0:
            end = text.index("\n", start)
            yield text[text.rindex("\n", 0, start) + 1 : end]

    def _find(self, fragment: str, start: int) -> int:
        if "?" not in fragment:
            return self._text.find(fragment, start)
        pattern = re.compile(".".join(map(re.escape, fragment.split("?"))))
        return match.start() if (match := pattern.search(self._text, start)) else -1


def one_slip_from(call: str) -> set[str]:
    """Every spelling with one character wrong, missing or extra, or with two swapped.

    Looking these few hundred up costs the same however long the list of calls is.
    """
    if not _SHORTEST_NEAR <= len(call) <= _LONGEST_CALL or "?" in call:
        return set()
    slips: set[str] = set()
    for cut in range(len(call) + 1):
        head, tail, rest = call[:cut], call[cut:], call[cut + 1 :]
        slips.update((head + rest, head + rest[:1] + tail[:1] + rest[1:]))
        slips.update([f"{head}{each}{end}" for end in (tail, rest) for each in _CHARACTERS])
    slips.discard(call)
    return slips
