"""`efir run`: straight into a log."""

import argparse

from logger.logbook import Logbook
from logger.station_file import load_station
from logger.ui.application import run_interface


def run(args: argparse.Namespace) -> int:
    # A mistake in either file is named before any window opens.
    load_station(args.station)
    with Logbook.open(args.log) as logbook:
        return run_interface(logbook, args.station, args.language)
