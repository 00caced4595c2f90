"""What the sensor file says, as plain data that JSON carries to a board.

The data is checked on the PC and trusted here. A key that is absent takes the class's default.
"""

from onboard.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FORMAT = 1

# Each protocol's usual baud rate, whether its devices speak only when asked, and whether its messages are binary.
# Its module here, and in `draftmark.protocols`, has its name.
PROTOCOLS = {
    "nmea": (4800, False, False),
    "modbus": (9600, True, True),
    "modbus-tcp": (9600, True, True),
    "rangefinder": (9600, False, False),
}
TCP_PROTOCOLS = ("modbus-tcp",)  # not for a board, which has no network
INCLINOMETERS = ("wt901", "hwt9073")


class _Keys:
    def __init__(self, keys: "dict[str, Any]") -> None:
        for key, value in keys.items():
            setattr(self, key, value)


class PortSetup(_Keys):
    name = ""
    url = ""
    protocol = "nmea"
    baud = 0
    parity = "none"
    stop_bits = 1
    require_checksum = True
    interval = 0.5  # seconds from one round of requests to the next
    timeout = 0.5  # seconds that a polled device has to answer
    uart: "int | None" = None
    tx: "int | str | None" = None
    rx: "int | str | None" = None
    enable: "int | str | None" = None  # the pin that turns an RS-485 driver on
    invert = False

    def __init__(self, keys: "dict[str, Any]") -> None:
        super().__init__(keys)
        if self.protocol not in PROTOCOLS:
            raise InputError(f"this version does not know the protocol {self.protocol}. Update Draftmark.")
        baud, self.polled, self.binary = PROTOCOLS[self.protocol]
        self.baud = self.baud or baud


class SensorSetup(_Keys):
    name = ""
    port = ""
    kind = "draft"
    at: "list[float] | None" = None
    tank: "str | None" = None
    off = False
    accuracy: "float | None" = None  # one standard deviation of what averaging leaves, metres or degrees

    unit: "str | None" = None
    span: "list[float] | None" = None  # the readings at 4 and 20 mA, in `unit`
    scale = 1.0
    offset = 0.0  # metres (of sea water, for a pressure), degrees, per cent or m3
    limits: "list[float] | None" = None  # in the units of `offset`
    deepest: "float | None" = None  # the most liquid that can stand above it on this ship, in metres
    capacity = 1e5  # of its tank, in m3
    absolute = False
    probe_density: "float | None" = None

    channel: "str | None" = None
    sentence: "str | None" = None
    talker: "str | None" = None
    pattern: "str | None" = None

    device: "str | None" = None
    address: "int | None" = None
    register: "int | None" = None
    function: "int | None" = None
    format: "str | None" = None
    word_order: "str | None" = None
    decimals = 0
    input = 1
    axis: "str | None" = None

    def __init__(self, keys: "dict[str, Any]") -> None:
        super().__init__(keys)
        if self.device == "qdy30a":  # it measures pressure, and is taken to report lengths of fresh water
            self.probe_density = self.probe_density or 1.0
        # A WitMotion with X to the bow has Y to port, so its Y angle is positive with the bow down.
        if self.device in INCLINOMETERS and self.kind == "trim" and self.axis != "x":
            self.scale = keys.get("scale", -1.0)


class Setup:
    """`data` is {"port": [{...}], "sensor": [{...}], "monitor": {...}, "board": {...}}, as in the file."""

    def __init__(self, data: "dict[str, Any]") -> None:
        if data.get("format", FORMAT) > FORMAT:
            raise InputError(
                "the sensor set-up is from a newer Draftmark. Deploy it again with this version."
            )
        self.ports = [PortSetup(keys) for keys in data.get("port", ())]
        self.sensors = [SensorSetup(keys) for keys in data.get("sensor", ())]
        self.monitor: dict[str, Any] = data.get("monitor", {})
        self.board: dict[str, Any] = data.get("board", {})
        self.signalk: dict[str, Any] | None = data.get("signalk")  # for a PC alone
