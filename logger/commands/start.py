"""`efir` alone: the start screen."""

import argparse

from logger.ui.application import run_interface


def run(args: argparse.Namespace) -> int:
    return run_interface(None, None, args.language)
