"""RTTY at the desk: each radio's teleprinter, and the text that it has printed."""

import re
from functools import partial
from typing import TYPE_CHECKING

from exchange import Mode
from logger.banners import Severity
from logger.settings import RadioSettings
from logger.shack.bans import why_offline
from logger.shack.paper import Paper
from logger.station import Station
from resources.common.text import say

if TYPE_CHECKING:
    from logger.shack.teleprinter import Teleprinter

# What both the American and the international Baudot tables have. fldigi obeys a ^ as a command.
_UNSENDABLE = re.compile(r"[^A-Z0-9 /?.,:()-]")


class Rtty:
    """fldigi is not contacted where the rules forbid outside connections."""

    def __init__(self, station: Station) -> None:
        self._station = station
        self._addresses = {
            number: radio.fldigi
            for number, radio in station.equipment.radios.items()
            if isinstance(radio, RadioSettings) and radio.fldigi
        }
        self.papers = {radio: Paper() for radio in self._addresses}
        self.printers: dict[int, Teleprinter] = {}
        for radio in self._addresses:
            station.desk.sender.teleprinters[radio] = partial(self._send, radio)
            station.radios.tuner(radio).use_sound_card(partial(self._choose_rtty, radio))

    @staticmethod
    def is_wanted(station: Station) -> bool:
        has_fldigi = any(radio.fldigi for radio in station.equipment.settings.radio)
        return has_fldigi and bool({Mode.RY, Mode.DG} & set(station.logbook.contest.modes))

    def trouble(self, radio: int) -> str:
        printer = self.printers.get(radio)
        if printer and printer.modem:
            return ""
        waiting = say("fldigi of radio {radio} has not answered yet", radio=radio)
        return why_offline(self._station.logbook) or (printer and printer.fault) or waiting

    def tick(self) -> None:
        if why_offline(self._station.logbook):
            self.close()
        elif not self.printers:
            self._open()
        for radio, printer in self.printers.items():
            self._station.banners.show(("fldigi", radio), printer.fault, Severity.WARNING)
            if printer.modem:
                mode = Mode.RY if printer.modem == "RTTY" else Mode.DG
                self._station.radios.tuner(radio).set_data_mode(mode)
            while printer.printed:
                text, is_own = printer.printed.popleft()
                self.papers[radio].print(text, is_own=is_own)

    def close(self) -> None:
        while self.printers:
            radio, printer = self.printers.popitem()
            printer.close()
            self._station.banners.show(("fldigi", radio), None)

    def _open(self) -> None:
        # Loaded late: HTTP and XML-RPC would slow every start.
        from logger.shack.teleprinter import Teleprinter

        station = self._station
        on_failure = station.inbox.to(self._tell_unsent)
        for radio, address in self._addresses.items():
            self.printers[radio] = Teleprinter(radio, address, station.radios.gate, on_failure)
            if Mode.DG not in station.logbook.contest.modes:
                self._choose_rtty(radio)

    def _choose_rtty(self, radio: int) -> None:
        if printer := self.printers.get(radio):
            printer.choose_rtty()

    def _send(self, radio: int, text: str) -> int | None:
        """None, with a banner, if the operator has to send it some other way."""
        if bad := _UNSENDABLE.search(text):
            self._tell_unsent(say("RTTY has no {character}", character=bad[0]))
        elif trouble := self.trouble(radio):
            self._tell_unsent(trouble)
        else:
            return self.printers[radio].send(text)
        return None

    def _tell_unsent(self, cause: str) -> None:
        self._station.banners.flash(say("The message did not go out. {cause}", cause=cause))
