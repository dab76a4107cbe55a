"""What is not fldigi, or no longer behaves like it."""

import socket
from threading import Thread
from xmlrpc.client import Fault, dumps

import pytest

from exchange import InputError
from logger.settings import RadioSettings, StationSettings
from logger.shack.fldigi import Fldigi
from logger.shack.paper import Line, Paper

OK = b"HTTP/1.0 200 OK\r\n\r\n"


@pytest.mark.parametrize(
    "answer",
    [
        b"\xff" * 70_000,
        OK + b"<html>",
        OK + b"<a/>",
        OK + dumps((7,), methodresponse=True).encode(),
        OK + dumps(Fault(1, "no")).encode(),
        OK + b"<params><param><value><int>x</int></value></param></params>",
        OK + b"<fault><value><struct></struct></value></fault>",
        OK + dumps((b"x" * 80_000,), methodresponse=True).encode(),
        None,
    ],
    ids=["no HTTP", "cut", "no call", "type", "fault", "number", "empty fault", "long", "silent"],
)
def test_a_bad_answer_is_named(answer):
    links = []

    def serve():
        links.append(link := server.accept()[0])
        request = b""
        while b"</methodCall>" not in request:
            request += link.recv(9000)
        if answer:
            link.sendall(answer)
            link.shutdown(socket.SHUT_WR)

    with socket.create_server(("127.0.0.1", 0)) as server:
        Thread(target=serve, daemon=True).start()
        with pytest.raises(InputError, match="makes no sense" if answer else "no answer"):
            Fldigi(f"127.0.0.1:{server.getsockname()[1]}").received()
    links[0].close()


def test_the_paper_keeps_own_text_apart_and_noise_within_bounds():
    paper = Paper()
    paper.print("de dl1\x07", is_own=False)
    paper.print("aaa\r\r\nK", is_own=False)
    paper.print("TU", is_own=True)
    assert list(paper.lines) == [Line("DE DL1AAA"), Line("K"), Line("TU", True), Line("")]
    paper.print("X" * 100_000, is_own=False)
    assert sum(len(line.text) for line in paper.lines) < 50_000


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"fldigi": "http://127.0.0.1:7363"}, "only the host"),
        ({"fldigi": "localhost:7362"}, "of its own"),
        ({"fldigi": "127.0.0.1:7363", "ptt": "vox"}, "needs PTT"),
        ({"fldigi": "127.0.0.1:7363", "manual": True}, "needs PTT"),
        ({"tci_audio": True}, "needs a TCI radio"),
    ],
)
def test_wrong_settings_are_named(keys, cause):
    first = RadioSettings(model=1, fldigi="127.0.0.1:7362")
    with pytest.raises(ValueError, match=cause):
        StationSettings(radio=(first, RadioSettings(model=1, **keys)))
