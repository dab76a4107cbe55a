"""The cable between two PCs: a loopback TCP relay that can be pulled out and plugged in."""

import selectors
import socket
import threading
from contextlib import suppress


def free_address():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"127.0.0.1:{probe.getsockname()[1]}"


class Relay:
    """Connect to `address` to reach `target`.

    Like a real cable it says nothing when cut: bytes wait, and arrive late once it is mended.
    """

    def __init__(self, target, *, listen_in=False):
        self.heard = bytearray() if listen_in else None
        self._target = "127.0.0.1", int(target.rpartition(":")[2])
        self._door = socket.create_server(("127.0.0.1", 0), backlog=128)
        self.address = f"127.0.0.1:{self._door.getsockname()[1]}"
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._door, selectors.EVENT_READ)
        self._whole = threading.Event()
        self._whole.set()
        self._closing = False
        self._thread = threading.Thread(target=self._run, daemon=True)

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._closing = True
        self._whole.set()
        self._thread.join()
        for key in list(self._selector.get_map().values()):
            key.fileobj.close()
        self._selector.close()

    def cut(self):
        self._whole.clear()

    def mend(self):
        self._whole.set()

    def _run(self):
        while not self._closing:
            ready = self._selector.select(0.05)
            self._whole.wait()
            for key, _ in ready:
                if key.data is None:
                    self._accept()
                elif key.fileobj.fileno() >= 0:
                    self._forward(key.fileobj, key.data)

    def _accept(self):
        near, _ = self._door.accept()
        try:
            far = socket.create_connection(self._target)
        except OSError:
            near.close()
            return
        for source, sink in ((near, far), (far, near)):
            source.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            source.settimeout(2)
            self._selector.register(source, selectors.EVENT_READ, sink)

    def _forward(self, source, sink):
        with suppress(OSError):
            if data := source.recv(2**16):
                if self.heard is not None:
                    self.heard += data
                sink.sendall(data)
                return
        for each in (source, sink):
            self._selector.unregister(each)
            each.close()
