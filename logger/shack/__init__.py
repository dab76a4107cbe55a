"""Efir's links to other programs: the rotator, N1MM's UDP, a scoreboard, the DX cluster, fldigi.

Each runs on a thread of its own, and a fault in it costs only a banner.
"""

from logger.shack.bans import why_offline
from logger.shack.broadcast import Broadcast
from logger.shack.cluster import Cluster, Login
from logger.shack.cluster_protocol import Announcement, command_line, parse_address
from logger.shack.probes import cluster_probe, fldigi_probes, program_probes
from logger.shack.rotator import Rotator
from logger.shack.rtty import Rtty
from logger.shack.scoreboard import Scoreboard
from logger.shack.web import download
