"""The water's density, from pressure sensors that stand one above another."""

from onboard.monitor.thresholds import DENSITY_SMOOTHING, PAIR_ACCURACY
from onboard.sensors.sensor import PRESSURE, pair_density

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.hull import Waterline
    from onboard.monitor.channel import Channel


class Hydrometer:
    """`density` and its `uncertainty` (two standard deviations) are in t/m3. They outlast a pair going dry."""

    density: "float | None" = None
    uncertainty = 0.0
    _count = 0

    def __init__(self, pairs: "list[tuple[Channel, Channel]]") -> None:
        self._pairs = pairs

    def update(self, waterline: "Waterline", now: int) -> None:
        """The waterline gives the true height between the two of a pair, as the ship heels and trims."""
        found = []
        for lower, upper in self._pairs:
            if any(it.excluded or it.sensor.state(now) != "ok" for it in (lower, upper)):
                continue
            low, high = waterline.heights([lower.sensor.at or (), upper.sensor.at or ()])
            rise, seconds = high - low, min(lower.count, upper.count, 30)
            density = pair_density(lower.average(seconds) - upper.average(seconds), rise)
            if density and lower.sensor.quantity == upper.sensor.quantity == PRESSURE:
                errors = [(it.sensor.setup.accuracy or PAIR_ACCURACY) ** 2 for it in (lower, upper)]
                found.append((2 * sum(errors) ** 0.5 / rise, density, seconds))
        if found:
            self.uncertainty, density, seconds = min(found)
            self._count = min(self._count + 1, DENSITY_SMOOTHING) if seconds == 30 or self._count > 1 else 1
            before = self.density or density
            self.density = before + (density - before) / self._count
