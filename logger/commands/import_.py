"""`efir import`: add other programs' files to a log."""

import argparse

from exchange import InputError, load_rules
from exchange.formats import merge_import, read_entry
from logger.commands import warn
from logger.folders import rules_folder
from logger.language import tr
from logger.logbook import Logbook
from logger.text import say


def run(args: argparse.Namespace) -> int:
    rules = load_rules(args.contest, rules_folder()) if args.contest else None
    if args.log.exists():
        with Logbook.open(args.log) as logbook:
            contest = logbook.contest
            if rules and rules.id != contest.rules.id:
                raise InputError(
                    say("{file} is a log of {contest}", file=args.log, contest=contest.rules.id)
                )
            if args.start and args.start != contest.start:
                start = f"{contest.start:%Y-%m-%dT%H:%M}"
                raise InputError(say("{file} starts at {start}", file=args.log, start=start))
            imported = read_entry(args.files, contest.rules, contest.start)
            entry, fresh = merge_import(contest, logbook.qsos, imported)
            logbook.set_entry(entry)
            logbook.add(*fresh)
    else:
        imported = read_entry(args.files, rules, args.start, rules_folder())
        fresh = imported.qsos
        Logbook.create(args.log, imported.contest, fresh).close()
    warn(imported.warnings)
    known = len(imported.qsos) - len(fresh)
    print(tr("QSOs added: {added}. Already in the log: {known}.", added=len(fresh), known=known))
    return 0
