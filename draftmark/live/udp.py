"""A UDP address that is listened to as if it were a serial line."""

import contextlib
import re
import socket

from draftmark.files.sensor_keys import udp_address

LONGEST_DATAGRAM = 65535
MOST_DATAGRAMS = 512  # in one read, so that a flood of empty ones cannot hold the reader
_CHECKSUM = re.compile(rb"\*[0-9A-Fa-f]{2}")


def udp_socket(host: str) -> socket.socket:
    """One that never waits, for the family of `host`."""
    opened = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET, socket.SOCK_DGRAM)
    opened.setblocking(False)
    return opened


class UdpListener:
    """Binds the url's own address and no other, and sends nothing."""

    timeout: float | None = 0

    def __init__(self, url: str) -> None:
        address = udp_address(url)
        self._socket = udp_socket(address[0])
        self._unfinished_by: object = None  # the sender whose last datagram ended inside a line
        try:
            self._socket.bind(address)
        except OSError:
            self._socket.close()
            raise

    def read(self, size: int) -> bytes:
        """The datagrams that wait, until they make `size` bytes."""
        data = bytearray()
        with contextlib.suppress(BlockingIOError):
            for _ in range(MOST_DATAGRAMS):
                data += self._as_stream(*self._socket.recvfrom(LONGEST_DATAGRAM))
                if len(data) >= size:
                    break
        return bytes(data)

    def _as_stream(self, datagram: bytes, sender: object) -> bytes:
        """Some senders leave out the line end, and some split a sentence. Two senders' halves are not joined."""
        if not datagram:
            return b""
        if _CHECKSUM.fullmatch(datagram[-3:]):
            datagram += b"\r\n"
        if self._unfinished_by not in (None, sender):
            datagram = b"\0\r\n" + datagram  # the NUL makes the unfinished line invalid
        self._unfinished_by = None if datagram[-1] in b"\r\n" else sender
        return datagram

    def write(self, data: bytes) -> None:
        raise OSError("a UDP port only listens")

    def fileno(self) -> int:
        return self._socket.fileno()

    def close(self) -> None:
        self._socket.close()
