"""CAT through Hamlib: finding and running rigctld, and a driver for each family of radios.

Only its child process imports `binding`.
"""

from rigctl.radios.hamlib import history
from rigctl.radios.hamlib.abilities import Abilities, abilities_of
from rigctl.radios.hamlib.client import Client
from rigctl.radios.hamlib.drivers import identify
from rigctl.radios.hamlib.history import Exchange
from rigctl.radios.hamlib.install import (
    Model,
    find_rigctld,
    hamlib_models,
    hamlib_version,
    prefer_rigctld,
    preferred_rigctld,
    rigctld_at,
)
from rigctl.radios.hamlib.server import Server
from rigctl.radios.hamlib.shared_port import SharedPort
