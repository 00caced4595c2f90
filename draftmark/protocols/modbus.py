"""Modbus RTU: which device and registers a sensor may have, and the replies of a simulated bus."""

from __future__ import annotations

import struct
from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

from draftmark.protocols.protocol import Protocol, Talker
from onboard.errors import InputError
from onboard.sensors.modbus import FORMATS, RegisterMap, crc
from onboard.sensors.setup import INCLINOMETERS, SensorSetup

if TYPE_CHECKING:
    from draftmark.simulator.instruments import Transducer

_MAP_KEYS = ("register", "function", "format", "word_order", "decimals")
_SERIAL_ADDRESSES = range(1, 251)  # the standard ends at 247, but a Keller answers at 250
_REQUEST_BYTES = 8


def _check(sensor: SensorSetup, keys: Mapping[str, object]) -> None:
    if sensor.address is not None and sensor.address not in _SERIAL_ADDRESSES:
        raise InputError(f"address {sensor.address} is for Modbus TCP. On a serial bus, use 1 to 250.")
    check_registers(sensor, keys)


def check_registers(sensor: SensorSetup, keys: Mapping[str, object]) -> None:
    device = sensor.device
    if device is None and (sensor.register is None or sensor.format is None):
        raise InputError(
            "it is not known where its reading is. Name its device, or give register and format."
        )
    if "input" in keys and device != "waveshare":
        raise InputError('input is for device = "waveshare". Remove it, or give a register.')
    if sensor.axis and device not in INCLINOMETERS:
        raise InputError(f"axis is for the devices {' and '.join(INCLINOMETERS)}. Remove it.")
    if device == "waveshare" and not sensor.span:
        raise InputError(
            "a 4-20 mA input needs a span. Add span = [the reading at 4 mA, at 20 mA], and unit."
        )
    if sensor.span and device not in (None, "waveshare"):
        raise InputError(f"a {device} sends no current. Remove span.")
    fixed = [key for key in _MAP_KEYS if key in keys and not (device == "keller" and key == "register")]
    if device and fixed:
        raise InputError(
            f"the {device} preset fixes {fixed[0]}. Remove it, or remove device and give the whole map."
        )
    if RegisterMap(sensor).unit is None:
        raise InputError(
            'its unit cannot be read from the device. Add it, such as unit = "mm" or unit = "kPa".'
        )


def _turn_trim_with_heel(sensors: list[dict[str, Any]]) -> None:
    """An inclinometer whose heel from X is turned round has X pointing aft, and so Y to starboard."""
    angles = [(keys, SensorSetup(keys)) for keys in sensors if keys.get("device") in INCLINOMETERS]
    facing_aft = [
        RegisterMap(it).address for _, it in angles if it.kind == "heel" and it.axis != "y" and it.scale < 0
    ]
    for keys, it in angles:
        if it.kind == "trim" and RegisterMap(it).address in facing_aft:
            keys.setdefault("scale", 1.0)


def _recognises(data: bytes) -> bool:
    """A read, its reply or its refusal, with a right CRC."""
    for start in range(len(data) - 4):
        function, size = data[start + 1 : start + 3]
        lengths = (_REQUEST_BYTES, 5 + size) if function in (3, 4) else (5,) * (function in (0x83, 0x84))
        if any(crc(data[start : start + n - 2]) == data[start + n - 2 : start + n] for n in lengths):
            return True
    return False


def _source(sensor: SensorSetup) -> Hashable:
    registers = RegisterMap(sensor)
    return registers.address, registers.function, registers.register


class ModbusTalker(Talker):
    """Every device on one bus. A register that no sensor uses reads as zero."""

    _heard = b""

    def answer(self, request: bytes) -> bytes:
        self._heard += request
        replies = b""
        while len(self._heard) >= _REQUEST_BYTES:
            frame = self._heard[:_REQUEST_BYTES]
            whole = crc(frame[:-2]) == frame[-2:]
            replies += self._reply(*struct.unpack(">BBHH", frame[:-2])) if whole else b""
            self._heard = self._heard[_REQUEST_BYTES if whole else 1 :]
        return replies

    def _reply(self, address: int, function: int, first: int, count: int) -> bytes:
        maps = [(sensor, RegisterMap(sensor.setup)) for sensor in self._transducers]
        device = [(sensor, registers) for sensor, registers in maps if registers.address == address]
        asked = [
            (sensor, registers)
            for sensor, registers in device
            if registers.function == function and registers.first < first + count and first < registers.end
        ]
        if not device or any(sensor.silent for sensor, _ in asked):
            return b""
        if asked and count <= 125:
            words: dict[int, bytes] = {}
            for sensor, registers in asked:
                words.update(enumerate(_words(sensor, registers), registers.first))
            data = b"".join(words.get(register, b"\0\0") for register in range(first, first + count))
            body = bytes([address, function, len(data)]) + data
        else:
            body = bytes([address, function | 0x80, 2])
        reply = body + crc(body)
        return self._garble(reply) if any(sensor.garbled for sensor, _ in asked) else reply


def _words(sensor: Transducer, registers: RegisterMap) -> list[bytes]:
    counts = (sensor.milliamps if sensor.setup.span else sensor.number) / registers.count
    leading = []
    if sensor.setup.device == "qdy30a":
        decimals = next((places for places in (3, 2, 1) if abs(counts) * 10**places < 32000), 0)
        leading, counts = [b"\0\0", decimals.to_bytes(2, "big")], counts * 10**decimals
    if registers.format != "float32":
        bits = 16 * registers.size
        least = -(2 ** (bits - 1)) if registers.format.startswith("int") else 0
        counts = min(max(round(counts), least), least + 2**bits - 1)
    data = struct.pack(FORMATS[registers.format], counts)
    words = [data[i : i + 2] for i in range(0, len(data), 2)]
    return leading + (words[::-1] if registers.low_first else words)


PROTOCOL = Protocol(
    title="Modbus RTU",
    recognises=_recognises,
    together=_turn_trim_with_heel,
    keys=("interval", "timeout", "device", "address", "input", "axis", *_MAP_KEYS),
    check=_check,
    source=_source,
    unit=lambda sensor: RegisterMap(sensor).unit,
    talker=ModbusTalker,
)
