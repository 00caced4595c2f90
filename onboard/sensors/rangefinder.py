"""Ultrasonic rangefinders that send `R`, digits and CR, as MaxBotix's do.

There is no checksum, so a line counts only if it has exactly the digits that its unit calls for.
"""

from onboard.sensors.link import Link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.sensors.instruments import Instruments
    from onboard.sensors.setup import PortSetup

# The readings that mean no echo, and a target too close. The 5 m and 10 m models differ,
# and the line does not say which is speaking.
NO_TARGET = {"mm": (4999, 5000, 9998, 9999), "cm": (765, 1068), "in": (254, 255)}
BLANKED = {"mm": (300, 500), "cm": (20, 25), "in": (6,)}
DIGITS = {"mm": (4,), "cm": (3, 4), "in": (3,)}


class RangefinderLink(Link):
    """A record is the line and a semicolon, without which a torn one would read as a shorter distance."""

    def receive(self, data: bytes, now: int) -> "list[str]":
        lines = self._lines(data)
        return [self._record(line.decode() + ";") for line in lines if line and self._read(line, now)]

    def replay(self, message: str, now: int) -> None:
        self._read(message[:-1].encode() if message.endswith(";") else b"", now)

    def _read(self, line: bytes, now: int) -> bool:
        digits = line[1:-1] if line[-1:] == b" " else line[1:]  # USB models add a space
        if line[:1] != b"R" or not 3 <= len(digits) <= 4 or not digits.isdigit():
            self.noise += 1
            return False
        self.good += 1
        if self.lists_names:
            self._note("R", digits.decode(), now)
        distance = int(digits.decode())
        for sensor in self.sensors:
            unit = sensor.setup.unit or "mm"
            if len(digits) not in DIGITS[unit]:
                sensor.refuse(f"{len(digits)} digits do not fit unit {unit}; set its unit", now)
            elif distance in NO_TARGET[unit]:
                sensor.refuse("no echo", now)
            elif distance in BLANKED[unit] or distance < BLANKED[unit][0]:
                sensor.refuse("target too close", now)
            else:
                sensor.accept(distance, unit, now)
        return True


def link(port: "PortSetup", instruments: "Instruments") -> Link:
    return RangefinderLink(port, instruments.sensors)
