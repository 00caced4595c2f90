"""All of a ship's ports and sensors together: the one object that the monitor reads."""

from onboard.errors import InputError
from onboard.sensors.sensor import Sensor
from onboard.sensors.setup import SensorSetup

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from onboard.sensors.link import Link
    from onboard.sensors.setup import Setup


def _undeclared(name: str, kind: str) -> Sensor:
    return Sensor(SensorSetup({"name": name, "kind": kind}))


def _plausible(value: float, sensor: Sensor) -> float:
    if not abs(value) < 1e6:
        raise InputError(f"{value} is not a valid value for {sensor.name}. Enter a number.")
    return value


class Instruments:
    """`listener(sensor, now)` is called for each good reading of an entered sensor that is not switched off.

    Whatever changes a sensor returns a record for the log, and `replay` has the same effect from that record.
    """

    def __init__(self, setup: "Setup", listener: "Callable[[Sensor, int], None] | None" = None) -> None:
        self.setup = setup
        self.sensors = [Sensor(keys) for keys in setup.sensors]
        barometers = [sensor for sensor in self.sensors if sensor.kind == "barometer"]
        for sensor in self.sensors:
            sensor.listener = listener
            if barometers and sensor.setup.absolute:
                sensor.barometer = barometers[0]
        self.water_speed = _undeclared("speed through the water", "speed")
        self.ground_speed = _undeclared("speed over the ground", "speed")
        self.wind_speed = _undeclared("wind speed", "wind")
        self.wind_angle = _undeclared("wind angle", "bearing")
        self.roll_period = _undeclared("roll period", "period")
        self.links: dict[str, Link] = {}
        for port in setup.ports:
            # Code takes a board's heap, so a protocol is imported only if a port speaks it.
            module = __import__("onboard.sensors." + port.protocol.replace("-", "_"), None, None, ("link",))
            self.links[port.name] = module.link(port, self)

    def sensor(self, name: str) -> Sensor:
        for sensor in self.sensors:
            if sensor.name.upper() == name.upper():
                return sensor
        names = ", ".join([sensor.name for sensor in self.sensors])
        raise InputError(f"there is no sensor named '{name}'. Use one of: {names}.")

    def receive(self, port: str, data: bytes, now: int) -> "list[str]":
        """Takes bytes from a port, in pieces of any size."""
        return self.links[port].receive(data, now)

    def request(self, port: str, now: int) -> bytes:
        """What to write to a port now, mostly nothing. Call it often, each time after `receive`."""
        return self.links[port].request(now)

    def speed(self, now: int) -> "float | None":
        """Knots: the greater of log and GPS, since a current disturbs the drafts as headway does."""
        speeds = [sensor.reading(now) for sensor in (self.water_speed, self.ground_speed)]
        known = [speed for speed in speeds if speed is not None]
        return max(known) if known else None

    def switch(self, name: str, on: bool) -> str:
        sensor = self.sensor(name)
        sensor.off = not on
        return ("SENSOR ON " if on else "SENSOR OFF ") + sensor.name

    def enter(self, name: str, value: "float | None", now: int) -> str:
        """An entered value stands in for a sensor until None withdraws it."""
        sensor = self.sensor(name)
        sensor.manual = None if value is None else _plausible(value, sensor)
        sensor.manual_time = now
        return f"SENSOR {'AUTO' if value is None else value} {sensor.name}"

    def set_offset(self, name: str, offset: float) -> str:
        """A calibration, in force from the next reading."""
        sensor = self.sensor(name)
        sensor.setup.offset = _plausible(offset, sensor)
        return f"SENSOR OFFSET={offset} {sensor.name}"

    def replay(self, record: str, now: int) -> bool:
        """False if the record is not the sensors', as the crew's entries are not."""
        from onboard.sensors.replay import replay

        return replay(self, record, now)
