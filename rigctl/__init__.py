"""What goes on the air: the interlock, radios, keyers, SO2R box and watchdog."""

from rigctl.config import Policy, RadioConfig, RigError
from rigctl.events import (
    Amended,
    Ended,
    Event,
    Overlap,
    Problem,
    RadioStatus,
    Recovered,
    Refused,
    Started,
    Status,
    StatusChanged,
    TxState,
)

__all__ = [
    "Amended",
    "Ended",
    "Event",
    "Overlap",
    "Policy",
    "Problem",
    "RadioConfig",
    "RadioStatus",
    "Recovered",
    "Refused",
    "RigError",
    "Started",
    "Status",
    "StatusChanged",
    "TxState",
]
