"""Modbus TCP: the sensors' keys are those of Modbus RTU, and the simulated server wraps its replies."""

import re
import struct
from dataclasses import replace

from draftmark.protocols import modbus
from onboard.sensors.modbus_tcp import HEADER_BYTES, with_header

_REQUEST_BYTES = 12
# After the transaction number: protocol 0, a length, any address, and a read or a refusal.
_MESSAGE = re.compile(rb"..\0\0\0(?:[\x05-\xfd].[\x03\x04]|\x03.[\x80-\xff])", re.DOTALL)


class ModbusTcpTalker(modbus.ModbusTalker):
    """TCP delivers no damaged byte, so a garbled device is one that its gateway cannot read."""

    def answer(self, request: bytes) -> bytes:
        self._heard += request
        replies = b""
        while len(self._heard) >= _REQUEST_BYTES:
            number, protocol, length, *asked = struct.unpack_from(">HHHBBHH", self._heard)
            whole = (protocol, length) == (0, _REQUEST_BYTES - HEADER_BYTES)
            if whole and (reply := self._reply(*asked)):
                replies += with_header(number, reply[:-2])
            self._heard = self._heard[_REQUEST_BYTES if whole else 1 :]
        return replies

    def _garble(self, message: bytes) -> bytes:
        return b""


PROTOCOL = replace(
    modbus.PROTOCOL,
    title="Modbus TCP",
    check=modbus.check_registers,
    recognises=lambda data: bool(_MESSAGE.search(data)),
    talker=ModbusTcpTalker,
)
