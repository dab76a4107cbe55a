"""The referee's window."""

from logger.ui.referee.window import RefereeWindow

__all__ = ["RefereeWindow"]
