"""Copies new records from the write-ahead file into the log, so that the log is whole alone."""

import logging
import sqlite3
import threading
from contextlib import closing
from pathlib import Path

from logger.storage.database import sqlite_uri

EVERY_SECONDS = 1.0
# Well short of the 1,000 at which a save would stop to make a checkpoint itself.
_MOST_PAGES = 500

_log = logging.getLogger(__name__)


class Checkpoints:
    """On a thread of its own, and never holding a lock that a save would wait for.

    The first save after a checkpoint rewinds the write-ahead file, and so waits for the disk
    twice. SQLite does not rewind it under a reader, so one stays until the file has grown.
    """

    def __init__(self, log: Path) -> None:
        # A crash may have left records in the write-ahead file.
        self.due = True
        self._uri = f"{sqlite_uri(log)}?mode=rw"
        self._reader: sqlite3.Connection | None = None
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._run, name="checkpoints", daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._closing.set()
        self._thread.join()

    def _run(self) -> None:
        while not self._closing.wait(EVERY_SECONDS):
            if self.due:
                self.due = False
                if not self._copy_all():
                    self.due = True
        self._drop_reader()

    def _copy_all(self) -> bool:
        """False while a reader or a full disk holds some back. They are safe where they are."""
        self._drop_reader()
        try:
            self._reader = self._connect()
            self._reader.execute("BEGIN")
            self._reader.execute("PRAGMA user_version").fetchone()
            with closing(self._connect()) as db:
                db.execute("PRAGMA synchronous = FULL")
                busy, written, copied = db.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchone()
        except sqlite3.Error as error:
            _log.debug("The checkpoint failed: %s", error)
            self._drop_reader()
            return False
        if written > _MOST_PAGES:
            self._drop_reader()
        return not busy and written == copied

    def _connect(self) -> sqlite3.Connection:
        return sqlite3.connect(self._uri, uri=True, timeout=0)

    def _drop_reader(self) -> None:
        if self._reader:
            self._reader.close()
            self._reader = None
