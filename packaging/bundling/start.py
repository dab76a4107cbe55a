"""The bundle's entry point."""

import os
import sys

from logger.cli import main


def _free_children_from_the_bundle() -> None:
    """The system's rigctld and file manager must load their own libraries, not the bundle's."""
    if sys.platform == "linux":
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
            os.environ["LD_LIBRARY_PATH"] = original
        # Efir's own children then have to set the path up afresh.
        os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"


def _run_without_a_console() -> int:
    """Windows gives the desktop program no streams, so a complaint is shown in a box."""
    import io

    sys.stdout = sys.stderr = said = io.StringIO()
    status = 1
    try:
        status = main()
    except SystemExit as stop:
        status = 1 if stop.code else 0
    if status and said.getvalue() and sys.platform == "win32":
        import ctypes

        error_icon = 0x10
        ctypes.windll.user32.MessageBoxW(None, said.getvalue()[-2000:], "Efir", error_icon)
    return status


_free_children_from_the_bundle()
sys.exit(main() if sys.stderr else _run_without_a_console())
