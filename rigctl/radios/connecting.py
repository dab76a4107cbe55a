"""The driver for a radio, whether Hamlib or TCI stands between."""

from collections.abc import Callable

from rigctl.config import RadioConfig
from rigctl.radios.cat import CatError, RemoteCat
from rigctl.radios.hamlib import Client, Server, identify
from rigctl.radios.tci import TciCat


def connect(
    server: Server, config: RadioConfig, cancelled: Callable[[], bool] = lambda: False
) -> RemoteCat:
    """Waits for a server that is still starting."""
    return TciCat(config.tci) if config.tci else _identified(server.connect(cancelled), config)


def attach(address: tuple[str, int], config: RadioConfig) -> RemoteCat:
    """To a server that another process has started."""
    return TciCat(config.tci) if config.tci else _identified(Client(address), config)


def _identified(client: Client, config: RadioConfig) -> RemoteCat:
    try:
        return identify(client, config)
    except CatError:
        client.close()
        raise
