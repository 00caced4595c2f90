"""The first stage: from readings to a waterline, the water's density, and whether the ship lies still."""

from onboard.floating.fitting import chord
from onboard.floating.hull import Waterline
from onboard.monitor.channel import Channel
from onboard.monitor.decision import AGROUND, HARBOUR, UNDER_WAY
from onboard.monitor.thresholds import SHORTEST_HISTORY, STILL_UNDER_WAY
from onboard.monitor.waterplane import Waterplane
from onboard.sensors.sensor import density_pairs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.density import Hydrometer
    from onboard.monitor.monitor import Settings
    from onboard.sensors.instruments import Instruments
    from onboard.ship import Ship


class Entries:
    """All that measuring takes from the crew. The calculated `heel` and `waterline` serve where none is measured."""

    step_open = False
    heel = 0.0
    waterline: "Waterline | None" = None

    def __init__(self, density: float, density_entered: bool, mode: str) -> None:
        self.density = density
        self.density_entered = density_entered
        self.mode = mode


class Measurement:
    """One second's result, beside the fitted `Waterplane`. The uncertainty is two standard deviations, in t/m3."""

    def __init__(self, waterline: Waterline, mode: str, density: "tuple[float, float, str]") -> None:
        self.waterline = waterline
        self.mode = mode
        self.density, self.density_uncertainty, self.density_source = density


class Measuring:
    """Holds the averages. `waterline` is the best that is known: measured, else calculated, else the last.

    `moored` is the crew's word that what the log reads is a current. It lasts until the current ends.
    """

    moored = False
    has_ground_speed = False
    _hydrometer: "Hydrometer | None" = None
    _disturbed = ("", 0)  # why the drafts last misled, and when

    def __init__(self, ship: "Ship", instruments: "Instruments", settings: "Settings") -> None:
        self._instruments = instruments
        self._settings = settings
        self.channels = [Channel(sensor) for sensor in instruments.sensors]
        self.by_sensor = {it.sensor: it for it in self.channels}
        self.plane = Waterplane(ship, self.channels, settings)
        self.waterline = Waterline(0.0, 0.0)
        pairs = [(self.by_sensor[a], self.by_sensor[b]) for a, b in density_pairs(instruments.sensors)]
        if pairs:
            from onboard.monitor.density import Hydrometer

            self._hydrometer = Hydrometer(pairs)

    def measure(self, entries: Entries, now: int) -> Measurement:
        plane = self.plane
        plane.choose_window(now)
        for channel in self.channels:
            channel.update_mean(plane.window, now)
        density, mode = self._density(entries, now), self._mode(entries, now)
        plane.update(density[0], entries.heel, mode == HARBOUR, now)
        if plane.shape and mode != UNDER_WAY:
            self.waterline = chord(plane.ship, plane.shape)
        else:
            self.waterline = entries.waterline or self.waterline
        return Measurement(self.waterline, mode, density)

    def _density(self, entries: Entries, now: int) -> "tuple[float, float, str]":
        """With its uncertainty and its source. A hydrometer's reading is better than the sensors', if they agree."""
        meter = self._hydrometer
        if meter:
            meter.update(self.waterline, now)
            if meter.density and not (
                entries.density_entered and abs(entries.density - meter.density) < meter.uncertainty
            ):
                return round(meter.density, 4), meter.uncertainty, "measured"
        return entries.density, self._settings.density_uncertainty, "typed"

    def _headway(self, step_open: bool, now: int) -> float:
        """Knots over the ground, where that is known. A log also reads a current, so it does not count in a step."""
        speed = self._instruments.ground_speed.reading(now)
        log = self._instruments.water_speed.reading(now)
        self.has_ground_speed = speed is not None
        if log is not None and log <= STILL_UNDER_WAY * self._settings.under_way_speed:
            self.moored = False
        if speed is None and not (step_open or self.moored):
            speed = log
        return speed or 0.0

    def _mode(self, entries: Entries, now: int) -> str:
        """It lasts for a window after its cause, until the averages are clear of it."""
        (was, when), mode = self._disturbed, entries.mode
        least = self._settings.under_way_speed * (STILL_UNDER_WAY if was == UNDER_WAY else 1.0)
        if self._headway(entries.step_open, now) > least and mode == HARBOUR:
            mode = UNDER_WAY
        elif mode == HARBOUR and any(_touches(it, now) for it in self.channels):
            mode = AGROUND
        if mode != HARBOUR or now - when > 1000 * self.plane.window:
            self._disturbed = mode, now
        return self._disturbed[0] or mode


def _touches(channel: Channel, now: int) -> bool:
    sensor = channel.sensor
    return (
        sensor.kind == "depth"
        and channel.mean <= 0
        and channel.count >= SHORTEST_HISTORY
        and sensor.state(now) == "ok"
    )
