"""How the windows spell times, frequencies and states."""

from datetime import timedelta
from math import ceil

from exchange import Mode, Status
from logger.language import tr
from logger.ui.theme import Tone
from logger.ui.widgets import Piece
from rigctl import RadioStatus, TxState


def kilohertz(frequency: int) -> str:
    return f"{frequency / 1000:.1f}"


def mode_name(mode: Mode) -> str:
    return "SSB" if mode is Mode.PH else str(mode)


def duration(span: timedelta) -> str:
    """Rounded up, so that a countdown reaches zero at the moment itself."""
    minutes, seconds = divmod(max(0, ceil(span.total_seconds())), 60)
    hours, minutes = divmod(minutes, 60)
    if hours >= 48:
        return tr("{days} d {hours} h", days=hours // 24, hours=hours % 24)
    return f"{hours}:{minutes:02}:{seconds:02}"


def status_name(status: Status) -> str:
    return {
        Status.OK: "",
        Status.DUPE: tr("DUPE"),
        Status.OUT_OF_PERIOD: tr("OUT OF PERIOD"),
        Status.INVALID: tr("INVALID"),
        Status.VOIDED: tr("VOID"),
    }[status]


def tx_state(radio: RadioStatus | None) -> Piece:
    """A sign and a word for each state, so that none rests on colour."""
    state = radio.state if radio else TxState.UNKNOWN
    if state is TxState.TRANSMITTING:
        return Piece(tr("▲ TX"), Tone.ALARM, filled=True)
    if state is TxState.OUT_OF_SERVICE:
        return Piece(tr("✕ OFF"), Tone.MUTED, filled=True)
    if state is TxState.UNKNOWN or radio is None:
        return Piece("? ? ?", Tone.WARNING, filled=True)
    return Piece(tr("▽ RX"), Tone.GOOD) if radio.verified else Piece(tr("? RX"), Tone.WARNING)
