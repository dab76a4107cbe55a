"""What goes on the air: the interlock, radios, keyers, SO2R box and watchdog."""

from rigctl.checks import Check, Port, check_otrsp, check_radio, serial_ports
from rigctl.config import Policy, RadioConfig, RigError
from rigctl.engine import PERMIT_MARGIN, Partner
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
from rigctl.gate import Gate
from rigctl.hamlib.server import Model, find_rigctld, hamlib_models
from rigctl.morse import MAX_WPM, MIN_WPM
from rigctl.simulated import SimulatedRadio

__all__ = [
    "MAX_WPM",
    "MIN_WPM",
    "PERMIT_MARGIN",
    "Amended",
    "Check",
    "Ended",
    "Event",
    "Gate",
    "Model",
    "Overlap",
    "Partner",
    "Policy",
    "Port",
    "Problem",
    "RadioConfig",
    "RadioStatus",
    "Recovered",
    "Refused",
    "RigError",
    "SimulatedRadio",
    "Started",
    "Status",
    "StatusChanged",
    "TxState",
    "check_otrsp",
    "check_radio",
    "find_rigctld",
    "hamlib_models",
    "serial_ports",
]
