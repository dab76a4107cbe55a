"""What a radio is to Efir: the CAT interface, the families, simulated radios, transverters.

Import `hamlib` and `connecting` by name.
"""

from rigctl.radios.cat import (
    Cat,
    CatError,
    Dial,
    DisconnectedError,
    ManualCat,
    RejectedError,
    RemoteCat,
)
from rigctl.radios.simulated import SimulatedCat, SimulatedRadio
from rigctl.radios.transverter import Transverter, real_dial
