"""Amateur bands and modes."""

from bisect import bisect_right
from enum import StrEnum


class Mode(StrEnum):
    """A mode, named as in Cabrillo: `PH` is SSB, `RY` RTTY and `DG` any other digital mode."""

    CW = "CW"
    PH = "PH"
    FM = "FM"
    AM = "AM"
    RY = "RY"
    DG = "DG"
    OTHER = "OTHER"
    UNKNOWN = "UNKNOWN"  # an imported record that left the mode empty

    @property
    def is_phone(self) -> bool:
        return self in (Mode.PH, Mode.FM, Mode.AM)

    @property
    def family(self) -> "Mode":
        """The mode that the rules count: SSB, FM and AM are one."""
        return Mode.PH if self.is_phone else self

    @property
    def best_report(self) -> str:
        return "59" if self.is_phone else "599"


class Band(StrEnum):
    """A band, named in megahertz up to 902 and by its Cabrillo token above."""

    M160 = "1.8"
    M80 = "3.5"
    M60 = "5"
    M40 = "7"
    M30 = "10"
    M20 = "14"
    M17 = "18"
    M15 = "21"
    M12 = "24"
    M10 = "28"
    M6 = "50"
    M4 = "70"
    M2 = "144"
    CM125 = "222"
    CM70 = "432"
    CM33 = "902"
    CM23 = "1.2G"
    CM13 = "2.3G"
    CM9 = "3.4G"
    CM6 = "5.7G"
    CM3 = "10G"
    MM12 = "24G"
    MM6 = "47G"
    MM4 = "75G"
    MM2_5 = "122G"
    MM2 = "134G"
    MM1 = "241G"

    @property
    def low(self) -> int:
        return _PLAN[self][0] * 1000

    @property
    def high(self) -> int:
        return _PLAN[self][1] * 1000

    @property
    def nominal(self) -> int:
        """The frequency that stands for the band when a file gives nothing finer."""
        return _PLAN[self][2] * 1000

    @property
    def wavelength(self) -> str:
        """The band's name in ADIF, such as `70cm`."""
        return _PLAN[self][3]

    @property
    def is_hf(self) -> bool:
        return self.low < 30_000_000


# Lowest, highest and nominal kilohertz. The edges are the widest of the three IARU regions.
_PLAN = {
    Band.M160: (1_800, 2_000, 1_800, "160m"),
    Band.M80: (3_500, 4_000, 3_500, "80m"),
    Band.M60: (5_060, 5_450, 5_060, "60m"),
    Band.M40: (7_000, 7_300, 7_000, "40m"),
    Band.M30: (10_100, 10_150, 10_100, "30m"),
    Band.M20: (14_000, 14_350, 14_000, "20m"),
    Band.M17: (18_068, 18_168, 18_068, "17m"),
    Band.M15: (21_000, 21_450, 21_000, "15m"),
    Band.M12: (24_890, 24_990, 24_890, "12m"),
    Band.M10: (28_000, 29_700, 28_000, "10m"),
    Band.M6: (50_000, 54_000, 50_000, "6m"),
    Band.M4: (69_900, 71_000, 70_000, "4m"),
    Band.M2: (144_000, 148_000, 144_000, "2m"),
    Band.CM125: (222_000, 225_000, 222_000, "1.25m"),
    Band.CM70: (420_000, 450_000, 432_000, "70cm"),
    Band.CM33: (902_000, 928_000, 902_000, "33cm"),
    Band.CM23: (1_240_000, 1_300_000, 1_296_000, "23cm"),
    Band.CM13: (2_300_000, 2_450_000, 2_320_000, "13cm"),
    Band.CM9: (3_300_000, 3_500_000, 3_400_000, "9cm"),
    Band.CM6: (5_650_000, 5_925_000, 5_760_000, "6cm"),
    Band.CM3: (10_000_000, 10_500_000, 10_368_000, "3cm"),
    Band.MM12: (24_000_000, 24_250_000, 24_048_000, "1.25cm"),
    Band.MM6: (47_000_000, 47_200_000, 47_088_000, "6mm"),
    Band.MM4: (75_500_000, 81_000_000, 76_032_000, "4mm"),
    Band.MM2_5: (119_980_000, 123_000_000, 122_250_000, "2.5mm"),
    Band.MM2: (134_000_000, 149_000_000, 134_928_000, "2mm"),
    Band.MM1: (241_000_000, 250_000_000, 241_920_000, "1mm"),
}
_BANDS = tuple(Band)
_LOWS = [band.low for band in _BANDS]
_HIGHS = [band.high for band in _BANDS]


def band_of(hertz: int) -> Band | None:
    """The band that holds a frequency, or None outside the amateur bands."""
    index = bisect_right(_LOWS, hertz) - 1
    return _BANDS[index] if index >= 0 and hertz <= _HIGHS[index] else None
