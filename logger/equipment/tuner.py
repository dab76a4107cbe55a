"""Where one radio is: its real frequency and mode, as read or as typed."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from exchange import Band, InputError, Mode, band_of
from logger.banners import Banners, Severity
from logger.equipment.typed_bands import TypedBands
from logger.settings import Selector, TransverterSettings
from logger.storage import Logbook
from resources.common.text import say
from rigctl import Gate, RadioStatus, Transverter

_MODES = {
    "CW": Mode.CW,
    "USB": Mode.PH,
    "LSB": Mode.PH,
    "FM": Mode.FM,
    "AM": Mode.AM,
    "RTTY": Mode.RY,
    "DATA": Mode.DG,
}
_RIG_MODES = {Mode.CW: "CW", Mode.PH: "SSB", Mode.FM: "FM", Mode.AM: "AM", Mode.RY: "RTTY"}


class Tuner:
    """`frequency` is where the radio transmits: as last read, or as typed while it is not read."""

    def __init__(
        self,
        radio: int,
        transverters: Sequence[TransverterSettings],
        gate: Gate,
        logbook: Logbook,
        banners: Banners,
    ) -> None:
        self._radio, self._gate, self._banners = radio, gate, banners
        self._kept = TypedBands(logbook, radio) if transverters else None
        self._is_kept = self._split_asked = False
        self._status: RadioStatus | None = None
        self._choose_rtty: Callable[[], object] | None = None
        self._data_mode = Mode.DG
        self._sideband_is_data = False
        self._has_phone = Mode.PH in logbook.contest.modes
        contest, last = logbook.contest, logbook.last_qso(radio)
        typed = self._kept.load() if self._kept else []
        self._selector = Selector(transverters, contest.bands, typed)
        usual = contest.bands[(radio - 1) % len(contest.bands)].nominal
        self.frequency, self.mode = (
            (last.frequency, last.mode) if last else (usual, contest.modes[0])
        )
        if typed and not (last and band_of(last.frequency) is band_of(typed[-1])):
            self.frequency = typed[-1]
        self._split = 0
        """How far above the receiver the radio transmits."""
        self._selected = self._serving(self.frequency) if typed else None
        gate.select_transverter(radio, self._selected)

    @property
    def listening_frequency(self) -> int:
        return self.frequency - self._split

    @property
    def transverter(self) -> Band | None:
        """The band of the transverter that is in use."""
        chosen = self._selected
        covered = chosen and chosen.low_hz <= self.frequency <= chosen.high_hz
        return band_of(self.frequency) if covered else None

    def continue_from(self, earlier: "Tuner") -> None:
        """Takes over what was typed, also where it could not be kept on disk."""
        self.frequency, self.mode = earlier.listening_frequency, earlier.mode
        if earlier._kept:
            for frequency in earlier._selector.typed:
                self._selector.choose(frequency)

    def use_sound_card(self, choose_rtty: Callable[[], object]) -> None:
        """RTTY is made by a program, and so goes out in the radio's data or sideband mode."""
        self._choose_rtty, self._data_mode = choose_rtty, Mode.RY
        # A Kenwood reports its data mode as plain USB.
        self._sideband_is_data = self.mode in (Mode.RY, Mode.DG) or not self._has_phone

    def set_data_mode(self, mode: Mode) -> None:
        """What that program is set to."""
        if mode is not self._data_mode:
            self._data_mode = mode
            self.follow(self._status)

    def tell_the_gate(self) -> None:
        """For a radio without CAT, of which the gate knows nothing else."""
        self._selected = self._serving(self.frequency)
        self._gate.tune(self._radio, self.frequency, self._selected)
        self.set_mode(self.mode)

    def tune(self, frequency: int) -> None:
        """Ends any split. Raises InputError where the band's transverter does not reach."""
        transverter = self._selector.serving(frequency)
        if self._split_asked or (self._status and self._status.split):
            self.set_split(None)
        is_news = self._selector.choose(frequency)
        self._selected = transverter
        self._gate.tune(self._radio, frequency, transverter)
        if self._status:
            # On a shared IF the band changes though the dial may not.
            self.follow(self._status)
        else:
            self.frequency, self._split = frequency, 0
        if is_news or not self._is_kept:
            self._keep_choice()

    def set_split(self, frequency: int | None) -> None:
        self._split_asked = frequency is not None
        self._gate.set_split(self._radio, frequency)
        if not self._status:
            listening = self.listening_frequency
            self.frequency = frequency or listening
            self._split = self.frequency - listening

    def set_mode(self, mode: Mode) -> None:
        name = _RIG_MODES.get(mode, "SSB")
        if self._choose_rtty:
            self._sideband_is_data = mode is Mode.RY or not self._has_phone
            if mode is Mode.RY:
                name = "DATA"
                self._choose_rtty()
        self._gate.set_mode(self._radio, name)
        if self._status:
            self.mode = self._mode_of(self._status)
        else:
            self.mode = mode

    def follow(self, status: RadioStatus | None) -> None:
        """Take a reading; None while the radio cannot be read."""
        self._status = status
        if status is None:
            return
        self.mode = self._mode_of(status)
        if status.frequency_hz:
            self._split = (status.tx_frequency_hz or status.frequency_hz) - status.frequency_hz
        if status.frequency_hz and self._kept:
            shift = self._follow_dial(status.frequency_hz, converted=status.transverter)
            self.frequency = (status.tx_frequency_hz or status.frequency_hz) + shift
        else:
            self.frequency = status.tx_frequency_hz or status.frequency_hz or self.frequency

    def real(self, reported: int) -> int:
        """The gate reports an IF as it is until it has been told of the transverter."""
        transverter = self._selector.at(reported)
        return reported + transverter.offset_hz if transverter else reported

    def _mode_of(self, status: RadioStatus) -> Mode:
        mode = _MODES.get(status.mode)
        is_data = mode is Mode.DG or (mode is Mode.PH and self._sideband_is_data)
        return self._data_mode if is_data else mode or self.mode

    def _follow_dial(self, reported: int, *, converted: bool) -> int:
        """Returns how far off the report is, having been made under an older selection."""
        dial = self._selector.dial(reported, converted=converted)
        transverter = self._selector.at(dial)
        # A selection that misses the dial does no harm and stays: the radio may still be tuning.
        if transverter or (self._selected and self._selected.covers(dial)):
            self._select(transverter)
        message = None
        if bands := self._selector.possible_bands(dial):
            message = say(
                "Radio {radio} is logged on {frequency} kHz, which is also the IF for {bands}."
                " Type its real frequency in the call field",
                radio=self._radio,
                frequency=f"{dial / 1000:.1f}",
                bands=", ".join(bands),
            )
        self._banners.show(("transverter", self._radio), message, Severity.WARNING)
        return dial + (transverter.offset_hz if transverter else 0) - reported

    def _keep_choice(self) -> None:
        message = None
        try:
            if self._kept:
                self._kept.save(self._selector.typed)
        except InputError as error:
            message = say("Type the frequency again after a restart. {cause}", cause=error)
        self._is_kept = message is None
        self._banners.show(("typed bands", self._radio), message, Severity.WARNING)

    def _select(self, transverter: Transverter | None) -> None:
        if transverter != self._selected:
            self._selected = transverter
            self._gate.select_transverter(self._radio, transverter)

    def _serving(self, frequency: int) -> Transverter | None:
        """The offset may have been changed since this frequency was typed."""
        with suppress(InputError):
            return self._selector.serving(frequency)
        return None
