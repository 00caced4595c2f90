"""The simulated sensors, and the far end of each protocol."""

import copy
import math
import random
import struct
from dataclasses import dataclass

from draftmark.simulator.scenario import Scenario, Waves
from draftmark.simulator.ship import Afloat
from onboard.condition import SEA_WATER
from onboard.floating.hull import Waterline
from onboard.sensors.modbus import FORMATS, RegisterMap, crc
from onboard.sensors.nmea import field, sentence
from onboard.sensors.rangefinder import BLANKED, DIGITS, NO_TARGET
from onboard.sensors.sensor import (
    GRAVITY,
    KINDS,
    KNOT,
    LENGTH,
    PERCENT,
    PRESSURE,
    UNITS,
    VOLUME,
    pascals_per_metre,
    upright_share,
)
from onboard.sensors.setup import SensorSetup

# One simulated sensor: from the true state of things to the number that it sends.

AIR_PRESSURE = 101325.0
_SUCTION = 0.1  # the share of the velocity head, v2 / 2g, by which a gauge under way reads low


@dataclass(frozen=True)
class Moment:
    """`waterline` is that of still water, with the ship rolled."""

    seconds: float
    afloat: Afloat
    waterline: Waterline
    waves: Waves
    density: float
    water_depth: float


class Transducer:
    """`number` is in `unit`, before the set-up's scale and offset: without a fault, the chain reads true."""

    def __init__(self, setup: SensorSetup, protocol: str, scenario: Scenario) -> None:
        self.setup = copy.copy(setup)  # calibrating the listener must not change what is sent
        default = {"modbus": RegisterMap(setup).unit, "rangefinder": "mm"}.get(protocol)
        self.unit = setup.unit or default or KINDS[setup.kind][0][0]
        self.number = 0.0
        self.silent = False
        self.garbled = False
        self._scenario = scenario
        self._faults = [fault for fault in scenario.faults if fault.sensor.upper() == setup.name.upper()]
        self._chance = random.Random(f"{scenario.seed} {setup.name}")
        self._has_read = False

    @property
    def milliamps(self) -> float:
        """As a NAMUR NE 43 transmitter, which saturates at 3.8 and 20.5 mA."""
        low, high = self.setup.span or (0.0, 1.0)
        return min(max(4 + 16 * (self.number - low) / (high - low), 3.8), 20.5)

    def read(self, moment: Moment) -> None:
        active = [fault for fault in self._faults if fault.start <= moment.seconds < fault.end]
        kinds = {fault.kind for fault in active}
        self.silent, self.garbled = "silence" in kinds, "garble" in kinds
        spread = self._scenario.angle_noise if self.setup.kind in ("heel", "trim") else self._scenario.noise
        error = self._chance.gauss(0, spread) + sum(
            fault.amount for fault in active if fault.kind == "offset"
        )
        if not (self._has_read and "freeze" in kinds):
            self.number = self._as_sent(moment, error)
            self._has_read = True

    def _as_sent(self, moment: Moment, error: float) -> float:
        setup = self.setup
        quantity, size = UNITS[self.unit]
        if quantity == LENGTH and setup.probe_density:
            quantity, size = PRESSURE, size * pascals_per_metre(setup.probe_density)
        per_offset = pascals_per_metre(SEA_WATER) if quantity == PRESSURE else 1.0
        value = (self._true(moment, quantity) + (error - setup.offset) * per_offset) / setup.scale
        return (value + (AIR_PRESSURE if setup.absolute else 0.0)) / size

    def _true(self, moment: Moment, quantity: str) -> float:
        kind, waterline = self.setup.kind, moment.waterline
        x, y, z = self.setup.at or (0.0, 0.0, 0.0)
        if kind == "heel":
            return waterline.heel
        if kind == "trim":
            return math.degrees(math.atan(waterline.slope))
        if kind == "barometer":
            return AIR_PRESSURE
        if kind == "level":
            return self._contents(moment, quantity)
        if kind == "depth":
            return moment.water_depth - waterline.draft_at(x, y) + max(z, 0.0)
        change = moment.afloat.bend(x) - _SUCTION * (self._scenario.speed * KNOT) ** 2 / (2 * GRAVITY)
        if quantity == PRESSURE:
            head = -waterline.height_of(x, y, z) + change
            head += moment.waves.height(moment.seconds, x, y, max(head, 0.0))
            return max(head, 0.0) * pascals_per_metre(moment.density)
        height = waterline.draft_at(x, y) - z + change + moment.waves.height(moment.seconds, x, y)
        return max(-height if kind == "range" else height, 0.0)

    def _contents(self, moment: Moment, quantity: str) -> float:
        tank = moment.afloat.tanks[self.setup.name]
        if quantity == PRESSURE:
            still = moment.afloat.waterline
            return tank.height * upright_share(still.heel, still.slope) * pascals_per_metre(tank.density)
        return {PERCENT: 100 * tank.volume / tank.capacity, VOLUME: tank.volume}.get(quantity, tank.height)


# The far end of each protocol: what the instruments on one port send, and how they answer.

_XDR = {"m": "D,{:.3f},M", "deg": "A,{:.2f},D", "Pa": "P,{:.0f},P", "%": "E,{:.2f},P", "m3": "V,{:.3f},M"}
_REQUEST_BYTES = 8


class Talker:
    def __init__(self, transducers: list[Transducer], scenario: Scenario) -> None:
        self._transducers = transducers
        self._scenario = scenario
        self._chance = random.Random(scenario.seed)

    def speak(self, moment: Moment) -> bytes:
        """What is sent unasked after each reading."""
        return b"".join(
            self._garble(self._message(sensor, moment)) if sensor.garbled else self._message(sensor, moment)
            for sensor in self._transducers
            if not sensor.silent
        )

    def answer(self, request: bytes) -> bytes:
        return b""

    def _message(self, sensor: Transducer, moment: Moment) -> bytes:
        return b""

    def _garble(self, message: bytes) -> bytes:
        """One byte spoilt, short of the message's end: by a flipped bit, or as at a wrong baud rate."""
        spoilt = bytearray(message)
        if spoilt:
            spoilt[self._chance.randrange(1, len(spoilt) - 2)] ^= self._chance.choice((0x40, 0x80))
        return bytes(spoilt)


class NmeaTalker(Talker):
    def speak(self, moment: Moment) -> bytes:
        speed, wind = self._scenario.speed, self._scenario.wind
        log = sentence(f"VWVHW,,T,,M,{speed:.1f},N,,K") if speed else b""
        return super().speak(moment) + log + (sentence(f"WIMWV,90.0,R,{wind:.1f},N,A") if wind else b"")

    def _message(self, sensor: Transducer, moment: Moment) -> bytes:
        setup, number = sensor.setup, sensor.number
        form = setup.sentence or self._usual_sentence(setup)
        if form == "HRM":
            roll = self._scenario.roll
            fields = f"{number:.2f},{moment.afloat.roll_period:.1f},{roll:.1f},{roll:.1f},A,,,,,"
        elif form == "DPT":
            fields = f"{max(number, 0):.2f},"
        elif form == "XDR":
            fields = f"{_group(sensor)},{field(setup.channel or setup.name)}"
        else:
            depth = number - (max(setup.at[2], 0.0) if form == "DBK" and setup.at else 0.0)
            fields = f"{depth / UNITS['ft'][1]:.1f},f,{depth:.2f},M,{depth / UNITS['fathom'][1]:.1f},F"
        return sentence(f"{setup.talker or ('YX' if form == 'XDR' else 'II')}{form},{fields}")

    def _usual_sentence(self, setup: SensorSetup) -> str:
        alone = sum(other.setup.kind == setup.kind for other in self._transducers) == 1
        if setup.channel or setup.unit or not (alone or setup.talker):
            return "XDR"
        if setup.kind == "heel" and field(setup.name) != setup.name:
            return "HRM"
        return "DPT" if setup.kind == "depth" else "XDR"


def _group(sensor: Transducer) -> str:
    if sensor.setup.span:
        return f"I,{sensor.milliamps / 1000:.6f},A"
    return _XDR.get(sensor.unit, "G,{:.6f},").format(sensor.number)


class RangefinderTalker(Talker):
    def _message(self, sensor: Transducer, moment: Moment) -> bytes:
        unit = sensor.unit
        distance = min(max(round(sensor.number), BLANKED[unit][0]), NO_TARGET[unit][-1])
        return f"R{distance:0{DIGITS[unit][0]}d}\r".encode()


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


TALKERS = {"nmea": NmeaTalker, "rangefinder": RangefinderTalker, "modbus": ModbusTalker}
