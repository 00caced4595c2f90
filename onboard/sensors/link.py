"""What every protocol has in common. A link never touches a port: it is given bytes and returns records."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.sensors.sensor import Sensor
    from onboard.sensors.setup import PortSetup

LONGEST_LINE = 512  # NMEA 0183 says 82, which real XDR sentences exceed
MOST_NAMES = 48


class Link:
    """`good`, `bad_checksums`, `noise` and `timeouts` count messages; `heard` maps a name to (text, time)."""

    lists_names = True  # `heard` takes a quarter of the time of reading, and up to 6 KiB

    def __init__(self, port: "PortSetup", sensors: "list[Sensor]") -> None:
        self.port = port
        self.name = port.name
        self.sensors = [sensor for sensor in sensors if sensor.setup.port == port.name]
        self.good = 0
        self.bad_checksums = 0
        self.noise = 0
        self.timeouts = 0
        self.heard: dict[str, tuple[str, int]] = {}
        self._rest = b""

    def receive(self, data: bytes, now: int) -> "list[str]":
        """Updates the sensors, and returns a one-line record of each message for the log."""
        raise NotImplementedError

    def replay(self, message: str, now: int) -> None:
        """Takes a record again, less the port's name, with the same checks and the same effect."""
        raise NotImplementedError

    def request(self, now: int) -> bytes:
        """What to send now, if anything. Hand over all received bytes first."""
        return b""

    def reset(self) -> None:
        """Bytes were lost, so what has been received of a message must not be joined to what follows."""
        self._rest = b""

    def _record(self, message: str) -> str:
        return f"[{self.name}] {message}"

    def _note(self, name: str, text: str, now: int) -> None:
        heard = self.heard
        if len(heard) >= MOST_NAMES and name not in heard:
            del heard[min(heard, key=lambda known: heard[known][1])]
        heard[name[:32]] = (text[:32], now)

    def _lines(self, data: bytes) -> "list[bytes]":
        """The lines that `data` completes, ended by CR, LF or both."""
        lines = (self._rest + data).replace(b"\n", b"\r").split(b"\r")
        self._rest = lines.pop()
        if len(self._rest) > LONGEST_LINE:
            self.noise += 1
            self._rest = self._resume(self._rest[-LONGEST_LINE:])
        return lines

    def _resume(self, tail: bytes) -> bytes:
        """What to keep of the end of an overlong line. The NUL makes whatever completes it invalid."""
        return b"\0"
