"""The contents of the tanks that have gauges."""

from onboard.condition import SEA_WATER
from onboard.monitor.thresholds import DRY, FROZEN_MS, GAUGE_ACCURACY, NOTICED
from onboard.sensors.sensor import PERCENT, PRESSURE, VOLUME, pascals_per_metre, upright_share
from onboard.weight import make_weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.hull import Waterline
    from onboard.monitor.channel import Channel
    from onboard.monitor.comparison import Comparison
    from onboard.ship import Ship
    from onboard.space import Space
    from onboard.weight import Weight


def _should_have_moved(comparison: "Comparison", row: "Weight") -> bool:
    """Whether the unexplained weight lies in a tank that this row fills or empties, and goes the row's way."""
    place, space = comparison.balance.place(comparison.plan), row.space
    if place is None or space is None or space not in comparison.plan.gauged:
        return False
    reach, to_go = comparison.plan.ship.lpp / 20, row.mass - comparison.plan.gauged[space].mass
    return (
        space.bounds[0] - reach < place < space.bounds[1] + reach
        and 0 < comparison.mass / (to_go or 1e-9) < 1.2
    )


class Gauges:
    """`contents` holds a weight for each gauged tank, and `variance` that of their total mass, in t².

    A tank whose gauge has failed keeps its last contents, and is among the `ungauged`.
    """

    def __init__(self, ship: "Ship", channels: "list[Channel]") -> None:
        self._ship = ship
        self.tanks: dict[Space, list[Channel]] = {}
        for channel in channels:
            self.tanks.setdefault(ship.space(channel.sensor.tank or ""), []).append(channel)
        self.contents: dict[Space, Weight] = {}
        self.ungauged: list[Space] = []
        self.notes: list[str] = []
        self.variance = 0.0
        self._known: dict[Channel, tuple[float, float, float, float]] = {}

    def update(self, comparison: "Comparison", waterline: "Waterline", now: int) -> None:
        plan = comparison.plan
        self.ungauged, self.notes, self.variance = [], [], 0.0
        for space, channels in self.tanks.items():
            rows = plan.rows_of(space)
            density = ([row.density for row in rows if row.density] or [space.density or SEA_WATER])[-1]
            least = min([row.volume or 0.0 for row in rows])
            volumes = []
            for channel in channels:
                sensor = channel.sensor
                if now - channel.changed < FROZEN_MS:
                    channel.excluded = ""
                elif comparison.significant and len(rows) > 1 and _should_have_moved(comparison, rows[1]):
                    channel.excluded = "frozen"
                if sensor.manual is not None:
                    volumes = [self._volume(channel, sensor.manual, least, waterline)]
                    break
                if sensor.state(now) == "ok" and not channel.excluded:
                    reading = channel.mean
                    if sensor.quantity == PRESSURE:
                        reading /= pascals_per_metre(density) * upright_share(waterline.heel, waterline.slope)
                    volumes.append(self._volume(channel, reading, least, waterline))
            if volumes:
                error = (sensor.setup.accuracy or GAUGE_ACCURACY) * space.capacity / space.height
                self.variance += (error * density) ** 2
                self._fill(space, sum(volumes) / len(volumes), density, rows, error)
                fills, fill = [row.fill or 0.0 for row in rows], self.contents[space].fill or 0.0
                if not min(fills) - NOTICED < fill < max(fills) + NOTICED:
                    self.notes.append(
                        f"{space.name} is {fill:.0f} % full by its gauge, and {fills[-1]:.0f} % as entered."
                    )
            elif all(channel.sensor.off for channel in channels):
                self.contents.pop(space, None)
            else:
                self.ungauged.append(space)
                if any(channel.excluded for channel in channels):
                    self.contents.pop(space, None)
        if plan.gauged != self.contents:
            done = comparison.done()
            plan.gauge(self.contents)
            comparison.resume(done)

    def _volume(self, channel: "Channel", reading: float, least: float, waterline: "Waterline") -> float:
        """`least` is the least that the plan has in the tank, which a gauge above the liquid cannot deny."""
        sensor, space = channel.sensor, self._ship.space(channel.sensor.tank or "")
        if sensor.quantity in (PERCENT, VOLUME):
            volume = reading * space.capacity / 100 if sensor.quantity == PERCENT else reading
            channel.size = space.height / (100 if sensor.quantity == PERCENT else space.capacity)
            return min(max(volume, 0.0), space.capacity)
        known, height = self._known.get(channel), max(reading, 0.0)
        moved = known and abs(height - known[0]) + abs(waterline.slope - known[1]) * 5
        if not known or (moved or 0.0) + abs(waterline.heel - known[2]) / 50 > 0.002:
            at = sensor.at
            if at:
                volume = space.volume_under((at[0], at[1], at[2] + height), waterline)
            else:
                volume = space.volume_sounded(height, waterline)
            known = self._known[channel] = height, waterline.slope, waterline.heel, volume
        return min(known[3], least) if reading < DRY else known[3]

    def _fill(
        self, space: "Space", volume: float, density: float, rows: "list[Weight]", error: float
    ) -> None:
        """An entered row that the gauge confirms is kept as it was entered."""
        for row in rows:
            if row.volume is not None and abs(row.volume - volume) <= error:
                self.contents[space] = row
                return
        held = self.contents.get(space)
        if not held or abs((held.volume or 0.0) - volume) > error / 2 or held.density != density:
            columns = {"fill": min(100 * volume / space.capacity, 100.0), "density": density}
            maximum = any(row.entry.get("fsm") == "max" for row in rows)
            weight = make_weight(self._ship, space.name, dict(columns, fsm="max" if maximum else None))
            weight.liquid = space.is_tank or not any(row.mass for row in rows)
            self.contents[space] = weight
