"""SunSDR radios, through the TCI server of their own program."""

from rigctl.radios.tci.driver import TciCat
