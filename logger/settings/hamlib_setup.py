"""What a user without Hamlib is told, and the use of a copy that they point at."""

import sys
from collections.abc import Iterable

from exchange import InputError
from logger.system import typed_path
from resources.common.text import say
from rigctl import RadioConfig, find_rigctld
from rigctl.radios.hamlib import prefer_rigctld, rigctld_at

DOWNLOADS = "https://github.com/Hamlib/Hamlib/releases"


def install_advice() -> str:
    if sys.platform == "win32":
        return say(
            "CAT needs Hamlib, which was not found. Download the hamlib-w64 installer (.exe)"
            " from {page} and run it.",
            page=DOWNLOADS,
        )
    return say(
        "CAT needs Hamlib, which was not found. Install the package libhamlib-utils"
        " (Debian, Ubuntu) or hamlib (Fedora, Arch)."
    )


def missing_hamlib(radios: Iterable[RadioConfig]) -> str | None:
    """What to tell the operator, if one of these radios cannot work for want of Hamlib."""
    needed = any(r.has_cat and not (r.rigctld or r.tci) and r.backend == "rigctld" for r in radios)
    if not needed or find_rigctld():
        return None
    return say(
        "{advice} If you have it already, show Efir where under Station > Settings",
        advice=install_advice(),
    )


def use_hamlib(place: str | None) -> None:
    """Look there first from now on. The current folder never decides which program is run."""
    path = typed_path(place)
    prefer_rigctld(path if path and path.is_absolute() else None)


def check_place(place: str | None) -> None:
    """Raises InputError where `use_hamlib` would quietly look elsewhere."""
    path = typed_path(place)
    if path and not (path.is_absolute() and rigctld_at(path)):
        raise InputError(
            say("{path} is neither Hamlib's rigctld nor a folder that holds it", path=path)
        )
