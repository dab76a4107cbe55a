"""Turns the operator's messages into requests to the gate, and follows each to its end."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import rigctl
from exchange import InputError, Mode
from logger.equipment import Radios
from logger.operating.entry_line import EntryLine, QsoDraft
from logger.operating.voice_keyer import VoiceKeyer
from logger.settings import Macro, Preferences, Role, Values
from logger.signals import Signal
from logger.storage import Logbook
from resources.common.text import say


@dataclass
class _Outgoing:
    """A message that has not ended yet, and what the other station knew before it."""

    radio: int
    draft: QsoDraft
    message: Macro
    values: Values
    first_exchange: bool
    announced_before: str
    call_before: str | None
    called_before: int | None = None
    undone: bool = False
    is_cq: bool = False
    yields: bool = False
    """It is cut short when the other radio has something to send."""


class Sender:
    def __init__(
        self, logbook: Logbook, radios: Radios, voice: VoiceKeyer, preferences: Preferences
    ) -> None:
        self.spoken: Signal[[int, str]] = Signal()
        """A radio, and what is said on it in any mode but CW, by the keyer or the operator."""
        self.calling_cq: Signal[[int]] = Signal()
        self.stopped: Signal[[]] = Signal()
        """The operator asked for silence, whether or not anything was being sent."""
        self.by_hand: Signal[[]] = Signal()
        """The operator is about to speak, or is typing CW."""
        self.ended: Signal[[int, bool]] = Signal()
        """A radio whose message has ended, and whether that was a whole CQ."""
        self.teleprinters: dict[int, Callable[[str], int | None]] = {}
        """By radio, what sends a text in the digital modes and returns the gate's ticket."""
        self._logbook, self._radios, self._voice = logbook, radios, voice
        self._preferences = preferences
        self._outgoing: dict[int, _Outgoing] = {}
        self._announced: dict[int, str] = {}
        radios.events.connect(self._on_event)

    @property
    def busy(self) -> bool:
        return bool(self._outgoing) or any(map(self._radios.on_air, self._radios.numbers))

    def is_sending(self, radio: int) -> bool:
        return self._radios.on_air(radio) or bool(self._messages(radio))

    def will_yield(self, radio: int) -> bool:
        """Whether this radio sends nothing but a CQ that gives way."""
        messages = self._messages(radio)
        return bool(messages) and all(out.yields for out in messages)

    def cut_cq(self, radio: int) -> None:
        """The gate obeys in order, so no policy holds this CQ against the next message."""
        if self.will_yield(radio):
            self._halt(radio)

    def message(self, line: EntryLine, roles: Sequence[Role]) -> Macro:
        """Several messages as one, so that the interlock takes or refuses them together."""
        rules = self._logbook.contest.rules
        parts = (self._preferences.message(rules, role, run=line.run) for role in roles)
        return Macro(" ".join(part.template for part in parts))

    def send(self, line: EntryLine, roles: Sequence[Role]) -> bool:
        """True if the gate was asked; False for what the operator has to say or key by hand."""
        return self.prepare(line, roles)()

    def prepare(
        self, line: EntryLine, roles: Sequence[Role], *, yields: bool = False
    ) -> Callable[[], bool]:
        """Settle what goes out, and return what sends it: the line may be logged in between."""
        if is_cq := bool({Role.CQ, Role.LONG_CQ} & set(roles)):
            line.start_over()
            self.calling_cq.emit(line.radio)
        message, draft = self.message(line, roles), line.draft
        first_exchange = message.gives_exchange and not draft.is_empty and not draft.exchange_sent
        values = self._values(line, message)
        announced = self._announced.get(line.radio, values.my_call)
        owed = line.owes_own_call and not draft.is_empty and "{MYCALL}" not in message.macros
        # If the tour changed after he copied our call, in Run it is TU that gives him the new one.
        pounce = first_exchange and not line.run and (owed or announced != values.my_call)
        if pounce or (owed and Role.THANKS in roles):
            message = Macro(message.template + " DE {MYCALL}")
            roles = (*roles, Role.MY_CALL)
        if "{MYCALL}" in message.macros and not values.my_call:
            raise InputError(say("There is no own call to send: enter it in the entry's details"))
        out = _Outgoing(
            line.radio, draft, message, values, first_exchange, announced, draft.call_sent
        )
        out.is_cq, out.yields = is_cq, yields and is_cq
        if first_exchange:
            line.fix_exchange()
        if "{CALL}" in message.macros and draft.call:
            draft.call_sent = draft.call
        if "{MYCALL}" in message.macros:
            self._announced[line.radio] = values.my_call
            out.called_before, draft.called_on = draft.called_on, line.frequency

        def key() -> bool:
            if message.text(values):
                self.cut_cq(3 - line.radio)
            ticket = self._request(line, roles, message, values)
            if ticket is None or self._radios.by_hand(line.radio):
                self.by_hand.emit()
            if ticket is not None:
                self._outgoing[ticket] = out
            return ticket is not None

        return key

    def send_text(self, radio: int, text: str) -> None:
        """Keyboard CW: these characters follow the last ones with no space between."""
        if self._radios.mode(radio) is not Mode.CW:
            raise InputError(say("Radio {radio} is not in CW", radio=radio))
        self.cut_cq(3 - radio)
        self.by_hand.emit()
        self._radios.gate.send(radio, text, joined=True)

    def correct_call(self, line: EntryLine) -> None:
        """Put the call as it now stands into a message that has not sent it yet."""
        if self._radios.mode(line.radio) is not Mode.CW:
            return
        for ticket, out in self._outgoing.items():
            if out.draft is line.draft and line.draft.call and "{CALL}" in out.message.macros:
                text = out.message.text(replace(out.values, his_call=line.draft.call))
                self._radios.gate.amend(ticket, text)

    def stop(self, radio: int | None = None) -> None:
        self.stopped.emit()
        self._halt(radio)

    def _messages(self, radio: int) -> list[_Outgoing]:
        return [out for out in self._outgoing.values() if out.radio == radio]

    def _halt(self, radio: int | None) -> None:
        self._radios.gate.abort(radio)
        self._voice.stop(radio)
        # Now, not when the gate reports: the next Enter may come first.
        for out in reversed(self._outgoing.values()):
            if radio in (None, out.radio) and not self._radios.by_hand(out.radio):
                self._undo(out)

    def _request(
        self, line: EntryLine, roles: Sequence[Role], message: Macro, values: Values
    ) -> int | None:
        mode = self._radios.mode(line.radio)
        if mode is Mode.CW:
            text = message.text(values)
            return self._radios.gate.send(line.radio, text) if text else None
        self.spoken.emit(line.radio, message.text(values))
        if teleprinter := self._teleprinter(line.radio):
            text = message.uncut().text(values)
            return teleprinter(text) if text else None
        if not mode.is_phone:
            return None
        parts = [(role, self.message(line, [role])) for role in roles]
        return self._voice.speak(line.radio, parts, values.my_call)

    def _teleprinter(self, radio: int) -> Callable[[str], int | None] | None:
        is_digital = self._radios.mode(radio) in (Mode.RY, Mode.DG)
        return self.teleprinters.get(radio) if is_digital else None

    def _values(self, line: EntryLine, message: Macro) -> Values:
        """With nothing typed, a repeat is for the station last logged on this radio."""
        my_call, his_call, sent = line.identity.call, line.draft.call, line.sent()
        if line.draft.is_empty and (last := self._logbook.last_qso(line.radio)):
            his_call = last.call
            if message.gives_exchange:
                my_call, sent = last.my_call, last.sent
        contest = self._logbook.contest
        cut = self._preferences.cut_numbers and not self._teleprinter(line.radio)
        return Values(
            my_call,
            his_call,
            sent.get("rst", ""),
            contest.exchange_text({"serial": sent.get("serial", "")}, cut),
            contest.exchange_text(sent, cut),
        )

    def _on_event(self, event: rigctl.Event) -> None:
        match event:
            case rigctl.Amended(accepted=True) if out := self._outgoing.get(event.ticket):
                corrected = replace(out.values, his_call=out.draft.call)
                if _plain(out.message.text(corrected)) == _plain(event.text):
                    out.draft.call_sent = out.draft.call
            case rigctl.Refused() if out := self._outgoing.pop(event.ticket, None):
                # Where Efir cannot key at all, the operator has sent it by hand.
                if not self._radios.by_hand(out.radio):
                    self._undo(out)
                    if out.first_exchange and not out.draft.exchange_sent:
                        out.draft.identity = None
            case rigctl.Ended():
                if (out := self._outgoing.pop(event.ticket, None)) and event.aborted:
                    self._undo(out)
                self.ended.emit(event.radio, bool(out and out.is_cq and not out.undone))

    def _undo(self, out: _Outgoing) -> None:
        """He did not get this message whole, so Enter has to send it again."""
        if out.undone:
            return
        out.undone = True
        if out.first_exchange:
            out.draft.exchange_sent = False
        if "{MYCALL}" in out.message.macros:
            self._announced[out.radio] = out.announced_before
            out.draft.called_on = out.called_before
        if "{CALL}" in out.message.macros and out.call_before:
            out.draft.call_sent = out.call_before


def _plain(text: str) -> list[str]:
    return text.replace("<", "").replace(">", "").split()
