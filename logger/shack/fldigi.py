"""fldigi's XML-RPC, with a limit on every answer's size and time."""

import http.client
from contextlib import closing
from typing import TypeVar
from xmlrpc import client as xmlrpc

from exchange import InputError
from resources.common.text import cause_of, say
from rigctl.config import split_address

_ANSWER_SECONDS = 2.0
_LONGEST_ANSWER = 100_000

T = TypeVar("T")


class Fldigi:
    """Every method blocks, and raises InputError with the cause."""

    def __init__(self, address: str) -> None:
        self._host, self._port = split_address(address)

    def version(self) -> str:
        return self._ask(str, "fldigi.version")[:20]

    def modem(self) -> str:
        return self._ask(str, "modem.get_name")[:20]

    def choose_rtty(self) -> None:
        self._ask(object, "modem.set_by_name", "RTTY")

    def received(self) -> str:
        """What it has decoded since the last call."""
        return self._ask(bytes, "rx.get_data").decode("ascii", "replace")

    def is_sending(self) -> bool:
        # The state turns to RX while sound is still in the card's buffer; the status does not.
        state, status = self._ask(str, "main.get_trx_state"), self._ask(str, "main.get_trx_status")
        return (state, status) != ("RX", "rx")

    def send(self, text: str) -> None:
        self._ask(object, "text.clear_tx")
        # A new line and a last space part the message from noise, and ^r ends it.
        self._ask(object, "text.add_tx", f"\n{text} ^r")
        self._ask(object, "main.tx")

    def abort(self) -> None:
        """It is ignored while fldigi is still turning to transmit."""
        self._ask(object, "main.abort")
        # An early abort leaves the T/R button down, and then main.tx would do nothing.
        self._ask(object, "main.rx")

    def _ask(self, kind: type[T], method: str, *arguments: str) -> T:
        link = http.client.HTTPConnection(self._host, self._port, timeout=_ANSWER_SECONDS)
        request = xmlrpc.dumps(arguments, method).encode()
        try:
            with closing(link):
                link.request("POST", "/RPC2", request, {"Content-Type": "text/xml"})
                body = link.getresponse().read(_LONGEST_ANSWER)
            (answer,), _ = xmlrpc.loads(body, use_builtin_types=True)
            if not isinstance(answer, kind):
                raise TypeError(method)
        except TimeoutError as error:
            raise InputError(say("no answer")) from error
        except OSError as error:
            raise InputError(cause_of(error)) from error
        # The standard parser lets many kinds of exception through on a malformed answer.
        except Exception as error:
            raise InputError(say("the answer makes no sense")) from error
        return answer
