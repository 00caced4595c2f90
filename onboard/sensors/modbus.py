"""A Modbus RTU master that only ever reads, and how a device's registers hold a reading.

Replies are framed by length and CRC, never by silence: USB adapters deliver in batches, some echo the
request, and a bus may add a stray byte as it turns round.
"""

import struct
from binascii import hexlify, unhexlify

from onboard.sensors.link import Link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.sensors.instruments import Instruments
    from onboard.sensors.sensor import Sensor
    from onboard.sensors.setup import PortSetup, SensorSetup


FORMATS = {"int16": ">h", "uint16": ">H", "int32": ">i", "uint32": ">I", "float32": ">f"}

# address, function, first register, format, word order, unit, the value of one count
DEVICES = {
    None: (1, 3, 0, "int16", "high-first", None, 1.0),
    "keller": (1, 3, 0x0002, "float32", "high-first", "bar", 1.0),
    "qdy30a": (1, 3, 0x0004, "int16", "high-first", None, 1.0),
    "waveshare": (1, 4, 0x0000, "uint16", "high-first", None, 0.001),
    "wt901": (0x50, 3, 0x003D, "int16", "high-first", "deg", 180 / 32768),
    "hwt9073": (0x50, 3, 0x003D, "int32", "low-first", "deg", 0.001),
}
# What devices send in place of a reading that is out of range.
_SATURATED = {
    "int16": (-0x8000, 0x7FFF),
    "uint16": (0xFFFF,),
    "int32": (-0x80000000, 0x7FFFFFFF),
    "uint32": (0xFFFFFFFF,),
}
# Microamps. The Waveshare's converter may stop near 20.4 mA, where a loop fault of 21 mA would pass for a reading.
_WAVESHARE_TOP = 20200


class RegisterMap:
    """The reading is `size` registers at `register`; those from `first` up to `end` must be read for it."""

    def __init__(self, setup: "SensorSetup") -> None:
        address, function, register, form, order, unit, count = DEVICES[setup.device]
        self.address = address if setup.address is None else setup.address
        self.function = setup.function or function
        self.format = setup.format or form
        self.low_first = (setup.word_order or order) == "low-first"
        self.unit = setup.unit or unit
        self.count: float = count / 10**setup.decimals
        self.size = 1 if self.format.endswith("16") else 2
        if setup.device == "waveshare":
            register += setup.input - 1
        elif unit == "deg" and (setup.axis or ("y" if setup.kind == "trim" else "x")) == "y":
            register += self.size
        self.register = register if setup.register is None else setup.register
        # The QDY30A keeps its unit code and its number of decimals just before the reading.
        self.first = self.register - 2 if setup.device == "qdy30a" else self.register
        self.end = self.register + self.size

    def read(self, sensor: "Sensor", data: bytes, now: int) -> None:
        """Gives the sensor its reading from `data`, which starts at register `first`."""
        start = 2 * (self.register - self.first)
        words = data[start : start + 2 * self.size]
        if self.low_first:
            words = words[2:] + words[:2]
        raw = struct.unpack(FORMATS[self.format], words)[0]
        decimals = data[2] << 8 | data[3] if start else 0
        if raw != raw or decimals > 4:
            sensor.refuse("the device reports a fault", now)
        elif raw in _SATURATED.get(self.format, ()) or abs(raw) > 1e30:
            sensor.refuse("out of the device's range", now)
        elif sensor.setup.device == "waveshare" and raw > _WAVESHARE_TOP:
            sensor.refuse("over 20.2 mA: out of range, or loop fault", now)
        elif sensor.setup.span:
            sensor.accept_current(raw * self.count, now)
        else:
            sensor.accept(raw * self.count / 10**decimals, self.unit, now)


# The master.

MOST_REGISTERS = 32
MOST_KELLER_REGISTERS = 2  # firmware before 5.20-10.40 refuses more
LONGEST_BUFFER = 256
# A reply does not say which registers it holds. A device that has two requests with replies alike is left
# alone for this long after a timeout, so that its late reply is not taken for the other's.
LATE_REPLY_MS = 3000
_REFUSALS = {
    1: "no such function",
    2: "no such register",
    3: "bad value",
    4: "device failure",
    6: "busy",
    11: "no answer behind the gateway",
}


def crc(data: bytes) -> bytes:
    """CRC-16 with the reflected polynomial 0xA001 from 0xFFFF, low byte first, as it is sent."""
    total = 0xFFFF
    for byte in data:
        # Eight steps of the polynomial at once: each bit of `low` lands at 6 and 7, and its parity at 0xC001.
        low = (total ^ byte) & 0xFF
        odd = 0x6996 >> ((low ^ low >> 4) & 15) & 1
        total = total >> 8 ^ low << 6 ^ low << 7 ^ odd * 0xC001
    return bytes((total & 0xFF, total >> 8))


class _Query:
    """One request, for neighbouring registers of one device."""

    def __init__(self, sensor: "Sensor", registers: RegisterMap) -> None:
        self.address = registers.address
        self.function = registers.function
        self.first = registers.first
        self.end = registers.end
        self.readers = [(sensor, registers)]
        self.frame = b""
        self.silent = False
        self.asked = -1
        self.rest_until = 0

    def absorb(self, sensor: "Sensor", registers: RegisterMap) -> bool:
        """Widens the request if it can. A gap is read across only where the device is known to have none."""
        gap = 8 if sensor.setup.device == "waveshare" else 0
        if (registers.address, registers.function) != (self.address, self.function):
            return False
        devices = [it.setup.device for it, _ in self.readers] + [sensor.setup.device]
        most = MOST_KELLER_REGISTERS if "keller" in devices else MOST_REGISTERS
        if registers.first > self.end + gap or registers.end - self.first > most:
            return False
        self.end = max(self.end, registers.end)
        self.readers.append((sensor, registers))
        return True

    def shape(self) -> "tuple[int, int, int]":
        """The first three bytes of a good reply."""
        return self.address, self.function, 2 * (self.end - self.first)


class ModbusLink(Link):
    """A record is the request and its reply, in hex, as they were on the wire."""

    numbers_requests = False  # so that a late reply can be told from the next

    def __init__(self, port: "PortSetup", sensors: "list[Sensor]") -> None:
        super().__init__(port, sensors)
        self._queries: list[_Query] = []
        maps = [(sensor, RegisterMap(sensor.setup)) for sensor in self.sensors]
        maps.sort(key=lambda pair: (pair[1].address, pair[1].function, pair[1].first))
        for sensor, registers in maps:
            if not (self._queries and self._queries[-1].absorb(sensor, registers)):
                self._queries.append(_Query(sensor, registers))
        for query in self._queries:
            count = query.end - query.first
            body = bytes((query.address, query.function, query.first >> 8, query.first & 0xFF, 0, count))
            query.frame = body + crc(body)
        self._silence = max(38500 // port.baud, 1) + 2  # 3.5 characters of 11 bits, and the clock's own step
        self._round: list[_Query] = []
        self._next_round = 0
        self._waiting: _Query | None = None
        self._deadline = 0
        self._free_at = 0

    def request(self, now: int) -> bytes:
        if self._waiting:
            if now < self._deadline:
                return b""
            self._give_up(self._waiting, now)
        if now < self._free_at:
            return b""
        if not self._round and now >= self._next_round:
            self._plan_round(now)
        while self._round:
            query = self._round.pop(0)
            if now >= query.rest_until:
                on_the_wire = (13 + query.shape()[2]) * 11000 // self.port.baud
                self._deadline = now + on_the_wire + int(self.port.timeout * 1000)
                self._waiting, self._rest, query.asked = query, b"", now
                return query.frame
        return b""

    def _plan_round(self, now: int) -> None:
        """One silent device is tried in each round, so that dead ones cannot make the others go stale.

        Rounds start a little unevenly: at a fixed rate, a wave of that period would look like an offset.
        """
        interval = int(self.port.interval * 1000)
        self._next_round = now + interval - (self.good * 37 % 16) * interval // 64
        self._round = [query for query in self._queries if not query.silent]
        silent = [query for query in self._queries if query.silent and now >= query.rest_until]
        if silent:
            self._round.append(min(silent, key=lambda query: query.asked))

    def _give_up(self, query: "_Query", now: int) -> None:
        if self._rest.replace(query.frame, b"").strip(b"\0"):
            self.bad_checksums += 1
        else:
            self.timeouts += 1
        self._waiting = None
        query.silent = True
        alike = [other for other in self._queries if other.shape() == query.shape()]
        if len(alike) > 1 and not self.numbers_requests:
            for other in alike:
                other.rest_until = now + max(LATE_REPLY_MS, int(self.port.timeout * 2000))

    def receive(self, data: bytes, now: int) -> "list[str]":
        if not data:
            return []
        self._free_at = now + self._silence
        query = self._waiting
        if not query:
            if data.strip(b"\0"):
                self.noise += 1
            return []
        self._rest = (self._rest + data)[-LONGEST_BUFFER:]
        reply = _find_reply(query, self._rest)
        if not reply:
            return []
        self._waiting = None
        query.silent = False
        self._deliver(query, reply, now)
        return [self._record((hexlify(query.frame) + b" " + hexlify(reply)).decode().upper())]

    def replay(self, message: str, now: int) -> None:
        try:
            frame, data = [unhexlify(part) for part in message.split()]
        except ValueError:
            frame = data = b""
        query = self._logged_query(frame)
        reply = query and _find_reply(query, data)
        if query and reply:
            self._deliver(query, reply, now)
        else:
            self.noise += 1

    def _logged_query(self, frame: bytes) -> "_Query | None":
        """A log's request may cover several of this link's own."""
        if len(frame) != 8 or crc(frame[:6]) != frame[6:]:
            return None
        address, function, first, count = struct.unpack(">BBHH", frame[:6])
        readers = [
            (sensor, it)
            for query in self._queries
            for sensor, it in query.readers
            if (it.address, it.function) == (address, function)
            and first <= it.first < it.end <= first + count
        ]
        if not readers or count > MOST_REGISTERS:
            return None
        query = _Query(*readers[0])
        query.first, query.end, query.frame, query.readers = first, first + count, frame, readers
        return query

    def _deliver(self, query: "_Query", reply: bytes, now: int) -> None:
        self.good += 1
        refusal = reply[1] & 0x80 and "refused: " + _REFUSALS.get(reply[2], f"code {reply[2]}")
        if self.lists_names:
            text = refusal or hexlify(reply[3:-2]).decode().upper()
            self._note(f"device {query.address}, register {query.first}", text, now)
        for sensor, registers in query.readers:
            if refusal:
                sensor.refuse(refusal, now)
            else:
                registers.read(sensor, reply[3 + 2 * (registers.first - query.first) : -2], now)


def _find_reply(query: "_Query", data: bytes) -> "bytes | None":
    address, function, size = query.shape()
    for head, length in (
        (bytes((address, function, size)), 5 + size),
        (bytes((address, function | 0x80)), 5),
    ):
        start = data.find(head)
        while 0 <= start <= len(data) - length:
            frame = data[start : start + length]
            if crc(frame[:-2]) == frame[-2:] and not query.frame.startswith(frame):
                return frame
            start = data.find(head, start + 1)
    return None


def link(port: "PortSetup", instruments: "Instruments") -> Link:
    return ModbusLink(port, instruments.sensors)
