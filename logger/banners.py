"""What the operator must know now. A fault is a banner, never a pop-up."""

import time
from collections.abc import Hashable
from dataclasses import dataclass
from enum import IntEnum

from logger.signals import Signal

FLASH_SECONDS = 6.0


class Severity(IntEnum):
    NOTE = 0
    WARNING = 1
    ALARM = 2


@dataclass(frozen=True)
class Banner:
    message: str
    severity: Severity


class Banners:
    def __init__(self) -> None:
        self.changed: Signal[[]] = Signal()
        self._banners: dict[Hashable, Banner] = {}
        self._expiry: dict[Hashable, float] = {}

    def current(self) -> list[Banner]:
        """Passing ones first, since they answer the last key; then the gravest."""
        keys = sorted(
            self._banners, key=lambda key: (key not in self._expiry, -self._banners[key].severity)
        )
        return list(dict.fromkeys(self._banners[key] for key in keys))

    def show(self, key: Hashable, message: str | None, severity: Severity = Severity.ALARM) -> None:
        """Keep one banner for `key` until its message is None."""
        banner = Banner(message, severity) if message else None
        if self._banners.get(key) == banner:
            return
        if banner:
            self._banners[key] = banner
        else:
            del self._banners[key]
        self.changed.emit()

    def flash(
        self,
        message: str,
        severity: Severity = Severity.WARNING,
        *,
        key: Hashable = "flash",
        seconds: float = FLASH_SECONDS,
    ) -> None:
        self._expiry[key] = time.monotonic() + seconds
        self.show(key, message, severity)

    def expire(self) -> None:
        for key in [key for key, end in self._expiry.items() if end <= time.monotonic()]:
            del self._expiry[key]
            self.show(key, None)
