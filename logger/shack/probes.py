"""The Test button and the doctor's lines for other programs. None moves, spots or logs anything."""

import socket
from collections.abc import Callable
from functools import partial

from exchange import InputError
from logger.checks import Level, Probe, Result
from logger.settings import RadioSettings, StationSettings, password_for
from logger.shack.bans import why_offline
from logger.shack.broadcast import send_datagram
from logger.shack.cluster_protocol import ClusterReader, parse_address
from logger.shack.n1mm import greeting
from logger.shack.rotator import Rotator
from logger.shack.score_document import score_document
from logger.shack.scoreboard import post_score
from logger.shack.web import reach
from logger.station import Station
from resources.common.text import cause_of, say
from rigctl import RigError
from rigctl.rotator import RotatorConfig, RotatorLink

_CLUSTER_SECONDS = 10.0
_MOST_READS = 50

Attempt = Callable[[], str]


def program_probes(
    settings: StationSettings, station: Station | None = None, password: str | None = None
) -> list[Probe]:
    """`password` is the scoreboard's, where it has been typed and not yet kept."""
    probes = [_rotator_probe(settings.rotator, station)] if settings.rotator else []
    for address in settings.n1mm_udp:
        attempt = partial(_try_udp, address, settings.n1mm_app)
        probes.append(_online_probe("N1MM UDP", attempt, station))
    if board := settings.scoreboard:
        posting = _scoreboard_attempt(board, station, password)
        probes.append(_online_probe(say("Scoreboard"), posting, station))
    return probes


def fldigi_probes(radio: RadioSettings, station: Station | None = None) -> list[Probe]:
    if not radio.fldigi:
        return []
    return [_online_probe("fldigi", partial(_try_fldigi, radio.fldigi), station)]


def cluster_probe(address: str) -> Probe:
    """It does not log in: a node may drop the first of two sessions under one call."""
    return partial(_tried, say("DX cluster"), partial(_try_cluster, address))


def _tried(name: str, attempt: Attempt) -> list[Result]:
    try:
        return [Result(name, Level.OK, attempt())]
    except TimeoutError:
        return [Result(name, Level.FAILED, say("no answer"))]
    except (InputError, RigError, OSError) as error:
        return [Result(name, Level.FAILED, cause_of(error))]


def _online_probe(name: str, attempt: Attempt, station: Station | None) -> Probe:
    if station and (reason := why_offline(station.logbook)):
        return lambda: [Result(name, Level.WARNING, reason)]
    return partial(_tried, name, attempt)


def _rotator_probe(config: RotatorConfig, station: Station | None) -> Probe:
    running = station and station.service(Rotator)
    in_use = station and station.equipment.settings.rotator

    def attempt() -> str:
        if running and config == in_use:
            if (heading := running.heading) is None:
                raise RigError(running.fault or say("No answer yet"))
        elif in_use and config.port and config.port == in_use.port:
            raise RigError(say("Not tried, because Efir is using {device}", device=config.port))
        else:
            with RotatorLink(config) as link:
                heading = link.heading()
        return say("Points to {heading}°", heading=heading)

    return partial(_tried, say("Rotator"), attempt)


def _try_fldigi(address: str) -> str:
    from logger.shack.fldigi import Fldigi

    fldigi = Fldigi(address)
    return say("Version {version}, in {mode}", version=fldigi.version(), mode=fldigi.modem())


def _try_udp(address: str, app: str) -> str:
    send_datagram(address, greeting(app, socket.gethostname()))
    return say("Sent to {address}. UDP cannot tell whether a program heard it", address=address)


def _scoreboard_attempt(address: str, station: Station | None, password: str | None) -> Attempt:
    def connect() -> str:
        reach(address)
        return say("It answers with a good certificate. The password is tried during a contest")

    if not (station and station.contest_is_on):
        return connect
    xml = score_document(station.logbook.scorer, station.clock.now())
    call = station.logbook.contest.call

    def post() -> str:
        post_score(address, xml, call, password_for(address) if password is None else password)
        return say("It took the present score")

    return post


def _try_cluster(address: str) -> str:
    reader = ClusterReader()
    with socket.create_connection(parse_address(address), _CLUSTER_SECONDS) as link:
        for _ in range(_MOST_READS):
            if not (data := link.recv(2048)):
                break
            reader.feed(data)
            if reader.asked_for_call:
                return say("It answers, and asks for a call")
    raise InputError(say("It answers, but does not ask for a call"))
