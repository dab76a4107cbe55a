"""Emulated transceivers. Each module names the sources of its family's behaviour."""

from tests.support.radios.elecraft import K3
from tests.support.radios.ft1000mp import Ft1000mp
from tests.support.radios.icom import Ic756Pro3, Ic910, Ic7300, Ic7600
from tests.support.radios.kenwood import Ts480, Ts590, Ts890, Ts2000
from tests.support.radios.serial_radio import EmulatedRadio
from tests.support.radios.sunsdr import SunSdr
from tests.support.radios.yaesu import Ft2000, Ftdx101

# Those that Hamlib drives.
MODELS = (
    *(Ts590, Ts890, Ts480, Ts2000, K3),
    *(Ic7300, Ic7600, Ic910, Ic756Pro3),
    *(Ftdx101, Ft2000, Ft1000mp),
)

__all__ = [
    "K3", "MODELS", "EmulatedRadio", "Ft1000mp", "Ft2000", "Ftdx101", "Ic756Pro3", "Ic910",
    "Ic7300", "Ic7600", "SunSdr", "Ts480", "Ts590", "Ts890", "Ts2000",
]  # fmt: skip
