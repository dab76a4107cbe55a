"""Brings other programs' files into a log."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from exchange.formats import merge_import, read_entry
from logger.logbook import Logbook
from logger.text import say


@dataclass(frozen=True)
class Outcome:
    added: int
    known: int
    warnings: Sequence[str]

    @property
    def summary(self) -> str:
        return say(
            "QSOs added: {added}. Already in the log: {known}.", added=self.added, known=self.known
        )


def import_files(logbook: Logbook, files: Sequence[Path]) -> Outcome:
    """Adds the QSOs that the log lacks, and fills the gaps in its header."""
    contest = logbook.contest
    imported = read_entry(files, contest.rules, contest.start)
    entry, fresh = merge_import(contest, logbook.qsos, imported)
    logbook.set_entry(entry)
    logbook.add(*fresh)
    return Outcome(len(fresh), len(imported.qsos) - len(fresh), imported.warnings)
