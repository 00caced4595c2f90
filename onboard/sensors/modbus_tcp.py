"""Modbus TCP: the requests of Modbus RTU, each with a numbered header in place of the CRC.

A reply repeats its request's number, so a late one is never taken for the answer to another.
"""

import struct

from onboard.sensors.modbus import LONGEST_BUFFER, ModbusLink, crc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.sensors.instruments import Instruments
    from onboard.sensors.link import Link
    from onboard.sensors.setup import PortSetup

HEADER_BYTES = 6


def with_header(number: int, body: bytes) -> bytes:
    """The MBAP header: transaction number, protocol 0, and length. `body` starts with the unit's address."""
    return struct.pack(">HHH", number, 0, len(body)) + body


class ModbusTcpLink(ModbusLink):
    """A record is that of Modbus RTU, whose CRC shows damage to the log."""

    numbers_requests = True
    _number = 0
    _stream = b""

    def request(self, now: int) -> bytes:
        frame = super().request(now)
        if not frame:
            return b""
        self._number = (self._number + 1) & 0xFFFF
        self._stream = b""
        return with_header(self._number, frame[:-2])

    def receive(self, data: bytes, now: int) -> "list[str]":
        if not self._waiting:
            return super().receive(data, now)
        stream = self._stream + data
        self._stream = stream[-LONGEST_BUFFER:]
        address, function, size = self._waiting.shape()
        for head, length in (
            (bytes((address, function, size)), 3 + size),
            (bytes((address, function | 0x80)), 3),
        ):
            start = stream.find(struct.pack(">HHH", self._number, 0, length) + head)
            body = stream[start + HEADER_BYTES : start + HEADER_BYTES + length]
            if start >= 0 and len(body) == length:
                return super().receive(body + crc(body), now)
        return []

    def reset(self) -> None:
        super().reset()
        self._stream = b""


def link(port: "PortSetup", instruments: "Instruments") -> "Link":
    return ModbusTcpLink(port, instruments.sensors)
