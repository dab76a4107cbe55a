"""What Linux tells of the processes that a test has started."""

from contextlib import suppress
from pathlib import Path


def children(pid):
    """The command line of each of a process's children, by id."""
    found = {}
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            if stat.read_text().rpartition(")")[2].split()[1] == str(pid):
                found[int(stat.parent.name)] = stat.with_name("cmdline").read_text()
        except OSError:
            continue
    return found


def open_files(pid):
    for descriptor in Path(f"/proc/{pid}/fd").iterdir():
        # It may have been closed since it was listed.
        with suppress(FileNotFoundError):
            yield str(descriptor.readlink())


def running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False
