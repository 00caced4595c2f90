"""One sensor: its quantity and units, its latest reading, and the height of water that this means."""

import math

from onboard.condition import SEA_WATER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from onboard.sensors.setup import SensorSetup


STANDARD_GRAVITY = 9.80665  # defines the units of pressure; the rules' 9.81 would be 2 mm out at 6 m
KNOT = 1852 / 3600

LENGTH = "m"
PRESSURE = "Pa"
ANGLE = "deg"
PERCENT = "%"
VOLUME = "m3"
SPEED = "kn"
CURRENT = "mA"
PERIOD = "s"

UNITS = {
    "m": (LENGTH, 1.0),
    "cm": (LENGTH, 0.01),
    "mm": (LENGTH, 0.001),
    "ft": (LENGTH, 0.3048),
    "in": (LENGTH, 0.0254),
    "fathom": (LENGTH, 1.8288),
    "Pa": (PRESSURE, 1.0),
    "hPa": (PRESSURE, 100.0),
    "kPa": (PRESSURE, 1e3),
    "MPa": (PRESSURE, 1e6),
    "mbar": (PRESSURE, 100.0),
    "bar": (PRESSURE, 1e5),
    "psi": (PRESSURE, 6894.757),
    "inHg": (PRESSURE, 3386.389),
    "mmHg": (PRESSURE, 133.3224),
    "mH2O": (PRESSURE, 1000 * STANDARD_GRAVITY),
    "deg": (ANGLE, 1.0),
    "rad": (ANGLE, 57.29578),
    "%": (PERCENT, 1.0),
    "m3": (VOLUME, 1.0),
    "l": (VOLUME, 0.001),
    "kn": (SPEED, 1.0),
    "m/s": (SPEED, 1 / KNOT),
    "km/h": (SPEED, 1 / 1.852),
    "mph": (SPEED, 1.609344 / 1.852),
    "s": (PERIOD, 1.0),
}


def pascals_per_metre(density: float) -> float:
    """The pressure under one metre of a liquid of `density` t/m3: p = rho g h."""
    return 1000 * density * STANDARD_GRAVITY


# One sensor's latest reading, and its state as far as that needs no other sensor.

STALE_MS = 5000
BAROMETER_STALE_MS = 60000
DRY_HEAD = 0.03  # metres: a gauge in air reads about zero
DRY_HOLD_MS = 10000  # longer than a wave, whose troughs would be cut off and so raise the mean

# For each kind: the quantities it may report, the usual one first, and its credible range.
KINDS = {
    "draft": ((LENGTH, PRESSURE), -0.5, 40.0),
    "pressure": ((PRESSURE, LENGTH), -0.5, 40.0),
    "range": ((LENGTH,), 0.02, 40.0),
    "heel": ((ANGLE,), -90.0, 90.0),
    "trim": ((ANGLE,), -30.0, 30.0),
    "level": ((LENGTH, PRESSURE, PERCENT, VOLUME), -0.2, 50.0),
    "depth": ((LENGTH,), -10.0, 12000.0),
    "barometer": ((PRESSURE,), 8.0, 11.0),
    "speed": ((SPEED,), 0.0, 100.0),
    "wind": ((SPEED,), 0.0, 250.0),
    "bearing": ((ANGLE,), 0.0, 360.0),
    "period": ((PERIOD,), 1.0, 120.0),
}
_SEA_HEAD = pascals_per_metre(SEA_WATER)


class Sensor:
    """`value` is in `quantity` (m, Pa, deg, %, m3, kn, s), scaled and offset, or None after a bad reading.

    A draft or level is the liquid's height above `at`; a range, the water's distance below `at`; a depth, the
    clearance under the baseline. Heel is positive to starboard, and a trim angle by the stern.
    """

    barometer: "Sensor | None" = None
    listener: "Callable[[Sensor, int], None] | None" = None
    rank = 0  # of the best source heard; a lesser one is then ignored
    # What a sensor shares with its class takes none of the board's heap.
    at: "list[float] | None" = None
    tank: "str | None" = None
    reads_draft = False
    off = False
    value: "float | None" = None
    time: "int | None" = None
    fault: "str | None" = None
    dry = False
    manual: "float | None" = None
    manual_time = 0
    _wet_at = 0

    def __init__(self, setup: "SensorSetup") -> None:
        self.setup = setup
        self.name = setup.name
        kind = self.kind = setup.kind
        self.quantity = KINDS[kind][0][0]
        if setup.at:
            self.at = setup.at
        if kind == "level":
            self.tank = setup.tank or setup.name
        elif kind in ("draft", "pressure", "range"):
            self.reads_draft = True
        if setup.off:
            self.off = True

    def state(self, now: int) -> str:
        """`off`, `stale`, `fault` or `ok`. Only the other sensors can show it to be frozen or an outlier."""
        if self.off:
            return "off"
        timeout = BAROMETER_STALE_MS if self.kind == "barometer" else STALE_MS
        if self.time is None or now - self.time >= timeout:
            return "stale"
        return "fault" if self.fault else "ok"

    def age(self, now: int) -> "float | None":
        """Seconds since it was last heard, or None if it never was."""
        return None if self.time is None else (now - self.time) / 1000

    def reading(self, now: int) -> "float | None":
        """The value, if it can be used now."""
        return self.value if self.state(now) == "ok" else None

    def refuse(self, reason: str, now: int) -> None:
        """It sent a message with no measurement: the earlier value is void."""
        if self.dry:
            self.dry = False
        self._store(None, reason, now)

    def accept_current(self, milliamps: float, now: int) -> None:
        """A 4-20 mA loop. NAMUR NE 43: measurements lie within 3.8 to 20.5 mA, faults beyond 3.6 and 21."""
        span = self.setup.span
        if not span:
            self.refuse("sends mA, but no span is set", now)
        elif not 3.7995 < milliamps < 20.5005:
            saturated = 3.6005 < milliamps < 20.9995
            self.refuse(f"{milliamps:.2f} mA: " + ("out of range" if saturated else "loop fault"), now)
        else:
            self.accept(span[0] + (span[1] - span[0]) * (milliamps - 4) / 16, self.setup.unit, now)

    def accept(self, number: float, unit: "str | None", now: int, less: float = 0.0) -> None:
        """Takes a number in `unit`, or in the kind's usual unit; `less` comes off after scaling."""
        setup = self.setup
        quantities, low, high = KINDS[self.kind]
        quantity, factor = UNITS[unit or quantities[0]]
        value = number * factor
        if quantity == LENGTH and setup.probe_density:
            quantity, value = PRESSURE, value * pascals_per_metre(setup.probe_density)
        if quantity not in quantities:
            self.refuse(f"sends {unit}, the wrong unit for kind {self.kind}", now)
            return
        if setup.absolute:
            air = self.barometer.reading(now) if self.barometer else None
            if air is None or quantity != PRESSURE:
                self.refuse("no barometer reading", now)
                return
            value -= air
        size = _SEA_HEAD if quantity == PRESSURE else 1.0
        raw = value / size
        corrected = raw * setup.scale + setup.offset - less
        if setup.limits:
            low, high = setup.limits
        elif quantity == PERCENT:
            low, high = -2.0, 105.0
        elif quantity == VOLUME:
            low, high = -0.02 * setup.capacity, 1.05 * setup.capacity
        else:
            high = setup.deepest or high
        if not low <= corrected <= high:  # NaN fails here too
            self.refuse(f"bad data, {number:g} {unit or quantity}", now)
            return
        if self.kind in ("draft", "pressure"):
            if corrected < DRY_HEAD or abs(raw) < DRY_HEAD:
                self._wet_at = now + DRY_HOLD_MS
            if self._wet_at:
                self.dry = now < self._wet_at
        if self.dry:
            self._store(None, "out of the water", now)
        else:
            self.quantity = quantity
            self._store(corrected * size, None, now)

    def _store(self, value: "float | None", fault: "str | None", now: int) -> None:
        self.value = value
        if fault or self.fault:
            self.fault = fault
        self.time = now
        if self.listener and value is not None and not self.off:
            self.listener(self, now)


# From a reading to the height of a liquid, and from two pressures to its density.

PAIR_APART = 0.5  # metres, at least, from the lower sensor of a pair to the upper
PAIR_BESIDE = 0.5  # metres, at most, between them in plan
LEAST_DENSITY = 0.98
GREATEST_DENSITY = 1.06


def upright_share(heel: float, slope: float) -> float:
    """The cosine of the z axis's angle to the vertical: heel in degrees, slope = trim / lpp."""
    return 1 / math.sqrt(1 + math.tan(math.radians(heel)) ** 2 + slope * slope)


def surface_height(sensor: "Sensor", value: float, density: float, upright: float = 1.0) -> float:
    """Metres from the baseline to the liquid's surface, along the ship's z axis through the sensor.

    `value` is a length or a pressure as the sensor gives it, and may be an average. A pressure measures the
    vertical head, p / (rho g), so it needs the liquid's density in t/m3 and `upright_share`.
    """
    if sensor.quantity == PRESSURE:
        value /= pascals_per_metre(density) * upright
    base = sensor.at[2] if sensor.at else 0.0
    return base - value if sensor.kind == "range" else base + value


def density_pairs(sensors: "list[Sensor]") -> "list[tuple[Sensor, Sensor]]":
    """Each (lower, upper) pair of pressure sensors that stand one above the other."""
    placed = [(sensor, sensor.at) for sensor in sensors if sensor.kind == "pressure" and sensor.at]
    return [
        (lower, upper)
        for lower, low in placed
        for upper, high in placed
        if high[2] - low[2] >= PAIR_APART - 1e-4
        and abs(high[0] - low[0]) <= PAIR_BESIDE
        and abs(high[1] - low[1]) <= PAIR_BESIDE
    ]


def pair_density(difference: float, rise: float) -> "float | None":
    """rho = dp / (g dz) in t/m3, from pascals and the true vertical metres between two submerged sensors.

    None if no water that a ship floats in has that density.
    """
    density = difference / (pascals_per_metre(1.0) * rise) if rise > 0 else 0.0
    return density if LEAST_DENSITY <= density <= GREATEST_DENSITY else None
