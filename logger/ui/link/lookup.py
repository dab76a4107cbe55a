"""Finds a station's link without loading ZeroMQ and pycrdt for a station that has none."""

from typing import TYPE_CHECKING

from logger.station import Station

if TYPE_CHECKING:
    from logger.link.service import Link


def link_of(station: Station) -> "Link | None":
    if station.equipment.settings.link is None:
        return None
    from logger.link.service import Link

    return station.service(Link)
