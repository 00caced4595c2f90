"""The keys of the sensor file. Absent keys stay absent, so that the core alone holds the defaults."""

from collections.abc import Iterable
from importlib.util import find_spec
from ipaddress import ip_address
from typing import Annotated, Literal
from urllib.parse import urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, field_validator

from draftmark.files.toml import Keys, Point, Positive
from onboard.sensors.modbus import DEVICES, FORMATS
from onboard.sensors.sensor import UNITS
from onboard.sensors.setup import PROTOCOLS

MOST_PORTS = 16
MOST_SENSORS = 128
LONGEST_NAME = 60
LONGEST_PATTERN = 200
DECLARED_KINDS = ("draft", "pressure", "range", "heel", "trim", "level", "depth", "barometer")

BoardPin = Annotated[int, Field(ge=0, strict=True)] | Annotated[str, Field(min_length=1, max_length=20)]


def _one_of(words: Iterable[str]) -> BeforeValidator:
    """A word from a list, in any letter case."""
    spellings = {word.lower(): word for word in words}

    def spell(given: object) -> str:
        word = spellings.get(str(given).strip().lower())
        if word is None:
            raise ValueError(f"{given!r} is not known. Use one of: {', '.join(spellings.values())}.")
        return word

    return BeforeValidator(spell)


def _name(given: str) -> str:
    name = given.strip()
    if not name.isprintable() or not 0 < len(name) <= LONGEST_NAME:
        raise ValueError(f"{given!r} cannot be a name. Use 1 to {LONGEST_NAME} characters on one line.")
    return name


def _pattern(given: str) -> str:
    """Spaces around a field count for nothing, here as in a sentence."""
    if not given.isprintable():
        raise ValueError("a pattern is one line of plain text. Leave out the line end.")
    return ",".join(field.strip() for field in given.split(","))


Name = Annotated[str, AfterValidator(_name)]
Pin = Annotated[int, Field(ge=0)] | Name


class PortKeys(Keys):
    name: Name
    url: str | None = None
    protocol: Annotated[str, _one_of(PROTOCOLS)] | None = None
    baud: Annotated[int, Field(ge=300, le=4_000_000)] | None = None
    parity: Annotated[str, _one_of(("none", "even", "odd"))] | None = None
    stop_bits: Literal[1, 2] | None = None
    require_checksum: bool | None = None
    interval: Annotated[float, Field(ge=0.05, le=3)] | None = None
    timeout: Annotated[float, Field(ge=0.05, le=3)] | None = None
    uart: Annotated[int, Field(ge=0)] | None = None
    tx: Pin | None = None
    rx: Pin | None = None
    enable: Pin | None = None
    invert: bool | None = None

    @field_validator("name")
    @classmethod
    def _fits_a_record(cls, name: str) -> str:
        if "]" in name:
            raise ValueError("a port's name cannot have ']' in it. Rename the port.")
        return name

    @field_validator("url")
    @classmethod
    def _can_be_opened(cls, given: str) -> str:
        url = given.strip()
        scheme, is_url, _ = url.lower().partition("://")
        if not url or not url.isprintable():
            raise ValueError("this is not the name of a port. Write one such as '/dev/ttyUSB0' or 'COM3'.")
        if is_url and scheme == "udp":
            udp_address(url)
        elif is_url and not (scheme.isalnum() and find_spec(f"serial.urlhandler.protocol_{scheme}")):
            raise ValueError(
                f"pyserial cannot open {scheme}://. For TCP, write socket://HOST:PORT. For UDP, udp://ADDRESS:PORT."
            )
        if is_url and scheme in ("socket", "rfc2217") and not _has_host_and_port(url):
            raise ValueError(f"{url!r} needs a host and a port number. Write {scheme}://HOST:PORT.")
        return url


def _has_host_and_port(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return bool(parts.hostname and parts.port)
    except ValueError:
        return False


def udp_address(url: str) -> tuple[str, int]:
    """The address in figures, so that no name can stand for more interfaces than the file shows."""
    try:
        parts = urlsplit(url)
        address = ip_address("127.0.0.1" if parts.hostname == "localhost" else parts.hostname or "")
        port = parts.port if parts.scheme == "udp" else None
    except ValueError:
        port = None
    if not port:
        raise ValueError(
            f"{url!r} is not a UDP address. Write udp://, an IP address in figures and a port number, "
            "as in udp://127.0.0.1:10110."
        )
    if address.is_multicast:
        raise ValueError(
            f"{address} is a multicast group, which cannot be used. Give one computer's address."
        )
    return str(address), port


class SensorKeys(Keys):
    name: Name
    port: Name | None = None
    kind: Annotated[str, _one_of(DECLARED_KINDS)]
    at: Point | None = None
    tank: Name | None = None
    off: bool | None = None
    accuracy: Positive | None = None

    unit: Annotated[str, _one_of(UNITS)] | None = None
    span: tuple[float, float] | None = None
    scale: Annotated[float, Field(ge=-1e9, le=1e9)] | None = None
    offset: Annotated[float, Field(gt=-1e6, lt=1e6)] | None = None
    limits: tuple[float, float] | None = None
    absolute: bool | None = None
    probe_density: Annotated[float, Field(ge=0.5, le=2)] | None = None

    channel: Name | None = None
    sentence: Annotated[str, _one_of(("XDR", "HRM", "DPT", "DBT", "DBK", "PASHR"))] | None = None
    talker: Annotated[str, Field(pattern="^[A-Za-z][A-Za-z0-9]$"), AfterValidator(str.upper)] | None = None
    pattern: Annotated[str, Field(max_length=LONGEST_PATTERN), AfterValidator(_pattern)] | None = None

    device: Annotated[str, _one_of(name for name in DEVICES if name)] | None = None
    address: Annotated[int, Field(ge=0, le=255)] | None = None
    first_register: Annotated[int, Field(ge=0, le=0xFFFE)] | None = Field(None, alias="register")
    function: Literal[3, 4] | None = None
    format: Annotated[str, _one_of(FORMATS)] | None = None
    word_order: Annotated[str, _one_of(("high-first", "low-first"))] | None = None
    decimals: Annotated[int, Field(ge=0, le=6)] | None = None
    input: Annotated[int, Field(ge=1, le=8)] | None = None
    axis: Annotated[str, _one_of(("x", "y"))] | None = None

    @field_validator("scale")
    @classmethod
    def _not_zero(cls, scale: float) -> float:
        if scale == 0:
            raise ValueError(
                "a scale of 0 makes every reading the same. Write off = true to switch the sensor off."
            )
        return scale

    @field_validator("span")
    @classmethod
    def _has_width(cls, span: tuple[float, float]) -> tuple[float, float]:
        if span[0] == span[1]:
            raise ValueError("both ends are the same. Write [the reading at 4 mA, the reading at 20 mA].")
        return span

    @field_validator("limits")
    @classmethod
    def _in_order(cls, limits: tuple[float, float]) -> tuple[float, float]:
        if limits[0] >= limits[1]:
            raise ValueError("no reading lies between these limits. Write [lowest, highest].")
        return limits


class BoardKeys(Keys):
    """The [board] table. A key that is absent takes the Pico's pin."""

    relay: BoardPin | None = None
    buzzer: BoardPin | None = None
    button: BoardPin | None = None
    nmea_out: str | Literal[False] | None = None


class SignalKKeys(Keys):
    """The [signalk] table."""

    url: str

    @field_validator("url")
    @classmethod
    def _is_udp(cls, url: str) -> str:
        udp_address(url.strip())
        return url.strip()


class MonitorKeys(Keys):
    """The [monitor] table. The bounds keep a slip, such as kg/m3 for t/m3, from silencing the monitor."""

    density_uncertainty: Annotated[float, Field(ge=0, le=0.03)] | None = None
    deflection: Annotated[float, Field(ge=0.001, le=0.5)] | None = None
    trim_tolerance: Annotated[float, Field(ge=0, le=1)] | None = None
    heel_tolerance: Annotated[float, Field(ge=0.1, le=10)] | None = None
    under_keel: Annotated[float, Field(ge=0, le=20)] | None = None
    under_way_speed: Annotated[float, Field(ge=0.2, le=6)] | None = None
    alarm_delay: Annotated[float, Field(ge=0, le=60)] | None = None
    load_line_warning: Annotated[float, Field(ge=0, le=120)] | None = None


class SensorFileKeys(Keys):
    port: list[PortKeys] = Field([], max_length=MOST_PORTS)
    sensor: list[SensorKeys] = Field([], max_length=MOST_SENSORS)
    monitor: MonitorKeys | None = None
    board: BoardKeys | None = None
    signalk: SignalKKeys | None = None
