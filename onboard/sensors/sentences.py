"""Which sensors each NMEA 0183 sentence is for, and what XDR means."""

import math

from onboard.sensors.sensor import CURRENT, KINDS, STALE_MS, UNITS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from onboard.sensors.instruments import Instruments
    from onboard.sensors.sensor import Sensor

    Note = Callable[[str, str, int], None] | None

# An XDR unit letter means nothing without its type: P is pascals or per cent, M metres, m3 or mm of mercury.
XDR_UNITS = {
    "A": {"D": "deg"},
    "D": {"M": "m", "P": "%"},
    "P": {"P": "Pa", "B": "bar", "H": "hPa", "I": "inHg", "M": "mmHg"},
    "E": {"P": "%"},
    "V": {"M": "m3", "P": "%"},
}
_TYPES = {"m": "D", "Pa": "P", "deg": "A", "%": "EVD", "m3": "V"}
_SYNONYMS = {"heel": ("HEEL", "ROLL", "ROL", "M5_HEEL"), "trim": ("PITCH", "PTCH", "PIT")}
_OWN_NAME = 20


def number(text: str) -> "float | None":
    """A field's value. An empty field is not zero, and `nan`, `inf` and `1_0` are not numbers."""
    if text.strip("0123456789.+-eE") or not text.lstrip("+-.")[:1].isdigit() or text[-1] in "+-eE":
        return None
    try:
        return float(text)
    except ValueError:
        return None


class Sentences:
    """Shared by all NMEA ports, since a record in a log does not say on which it came."""

    def __init__(self, instruments: "Instruments", ports: "list[str]") -> None:
        self.several_ports = len(ports) > 1
        self._instruments = instruments
        self._routes: dict[str, tuple[tuple[Sensor, int], ...]] = {}
        self._port: str | None = None
        self._talker = ""
        self._ambiguous = False
        self._match: Callable[[str, list[str]], str | None] | None = None
        sensors = [sensor for sensor in instruments.sensors if sensor.setup.port in ports]
        for sensor in sensors:
            self._subscribe(sensor, [other for other in sensors if other.setup.port == sensor.setup.port])

    def _subscribe(self, sensor: "Sensor", neighbours: "list[Sensor]") -> None:
        """A sensor takes its own XDR name; failing that a synonym; failing that its kind's own sentences."""
        setup = sensor.setup
        name = (setup.channel or setup.name).upper()
        routes = []
        if setup.pattern:
            from onboard.sensors.pattern import reading  # takes a board's heap only if it is used

            self._match = reading
            routes.append(("," + setup.pattern[1:].split(",")[0], 0))  # no XDR name holds a comma
        elif setup.sentence and setup.sentence != "XDR":
            routes.append(("$" + setup.sentence, 0))
        else:
            routes.append((setup.name if name == setup.name else name, _OWN_NAME))  # no second copy
            alone = sum([other.kind == sensor.kind for other in neighbours]) == 1
            synonyms = _SYNONYMS.get(sensor.kind, ())
            if alone and name in synonyms:
                routes += [(other, 10 - 2 * i) for i, other in enumerate(synonyms) if other != name]
            if not (setup.sentence or setup.channel) and (alone or setup.talker):
                if sensor.kind == "heel":
                    routes += [("$HRM", 1), ("$PASHR", 0)]
                elif sensor.kind == "trim":
                    routes.append(("$PASHR", 0))
                elif sensor.kind == "depth":
                    routes += [("$DPT", 2), ("$DBK", 1), ("$DBT", 0)]
        for key, rank in routes:
            self._routes[key] = self._routes.get(key, ()) + ((sensor, rank),)

    def read(self, fields: "list[str]", now: int, port: "str | None", note: "Note") -> bool:
        """Hands a sentence to the sensors of `port`, or of any. True if another port's sensor wanted it."""
        address = fields[0]
        self._port = port
        self._talker = address[:2]
        self._ambiguous = False
        if self._match:
            for sensor, _ in self._listeners("," + address):
                text = self._match(sensor.setup.pattern or "", fields)
                if text is not None:
                    unit = CURRENT if sensor.setup.span else sensor.setup.unit
                    _give(sensor, text, unit, now, _above_keel(sensor), 1)
        formatter = address[2:] if address[:1] != "P" else address if _is_attitude(fields) else ""
        if formatter == "XDR":
            self._transducers(fields, now, note)
            return self._ambiguous
        if note:
            note("$" + address, ",".join(fields[1:6]), now)
        if formatter in ("HRM", "DPT", "DBT", "DBK", "MWV", "VHW", "VTG", "RMC", "VBW", "PASHR"):
            sensors = [sensor for sensor, rank in self._listeners("$" + formatter) if _outranks(sensor, rank)]
            _read_navigation(self._instruments, sensors, [formatter] + fields[1:] + [""] * 12, now)
        return self._ambiguous

    def _listeners(self, key: str) -> "list[tuple[Sensor, int]]":
        found = []
        for route in self._routes.get(key, ()):
            setup = route[0].setup
            if setup.talker and setup.talker != self._talker:
                continue
            if self._port is None or self._port == setup.port:
                found.append(route)
            else:
                self._ambiguous = True
        return found

    def _transducers(self, fields: "list[str]", now: int, note: "Note") -> None:
        """XDR: groups of type, value, unit and name. Where a doubled type letter shifts them, it moves on."""
        i = 1
        while i + 3 < len(fields):
            letter, text, unit, name = fields[i : i + 4]
            if len(letter) != 1 or not letter.isalpha() or (len(text) == 1 and text.isalpha()):
                i += 1
                continue
            i += 4
            name = name.strip().upper()
            if note:
                note(f"{name} ({letter})", f"{text} {unit}", now)
            for sensor, rank in self._listeners(name):
                _transducer(sensor, rank, (letter.upper(), text.strip(), unit.upper()), now)


def _is_attitude(fields: "list[str]") -> bool:
    """Ashtech receivers send other things as `$PASHR,POS,...`, with a word in the place of the time."""
    return fields[0] == "PASHR" and len(fields) > 5 and fields[3] in ("T", "") and not fields[1][:1].isalpha()


def _give(
    sensor: "Sensor", text: str, unit: "str | None", now: int, less: float = 0.0, milliamps: int = 1000
) -> None:
    """Passes a field to a sensor. One that is empty or unreadable voids the sensor's value.

    A current is counted in units of `milliamps`: XDR sends amperes.
    """
    value = number(text)
    if value is None:
        sensor.refuse("bad data, not a number" if text else "reports no data", now)
    elif unit == CURRENT:
        sensor.accept_current(value * milliamps, now)
    else:
        sensor.accept(value, unit, now, less)


def _above_keel(sensor: "Sensor") -> float:
    """What comes off a sounder's depth. A transducer below the baseline is itself the first to touch."""
    return max(sensor.at[2], 0.0) if sensor.kind == "depth" and sensor.at else 0.0


def _outranks(sensor: "Sensor", rank: int) -> bool:
    if rank < sensor.rank:
        return False
    sensor.rank = rank
    return True


def _transducer(sensor: "Sensor", rank: int, group: "tuple[str, str, str]", now: int) -> None:
    """One name may come in several forms, such as a tank's level, its volume and its temperature.

    The sensor keeps to the best form that has held a value. A type's rank is even, and one less in per cent.
    """
    letter, text, unit_letter = group
    setup = sensor.setup
    unit = setup.unit
    if setup.span:
        wanted, unit = letter == "I", CURRENT if unit_letter == "A" else None
    elif unit:
        wanted = letter == "G" or letter in _TYPES.get(UNITS[unit][0], "")
    else:
        unit = XDR_UNITS.get(letter, {}).get(unit_letter)
        types = ""
        for quantity in KINDS[sensor.kind][0]:
            types += _TYPES[quantity]
        wanted = letter in types
        rank -= 2 * types.find(letter) + (unit == "%")
    if not (wanted and unit):
        if (wanted and 0 <= rank - sensor.rank <= 1) or (not sensor.rank and sensor.value is None):
            problem = f"sends XDR type {letter} in unit '{unit_letter}': check its kind and unit"
            sensor.refuse(problem if text else "reports no data", now)
    elif _outranks(sensor, rank) if text else sensor.rank in (0, rank):
        _give(sensor, text, unit, now, _above_keel(sensor))


# The sentences of the bridge's instruments: inclinometer, sounder, log, GPS and wind.
#
# Speed, wind and roll period are taken from any NMEA port without being entered.

_WIND_UNITS = {"N": "kn", "M": "m/s", "K": "km/h", "S": "mph"}


def _read_navigation(
    instruments: "Instruments", sensors: "list[Sensor]", fields: "list[str]", now: int
) -> None:
    """`fields` starts with the formatter, and is padded with empty ones: older instruments send fewer."""
    formatter = fields[0]
    water, ground = instruments.water_speed, instruments.ground_speed
    if formatter == "HRM":
        valid = fields[5] == "A"
        for sensor in sensors:
            _give(sensor, fields[1] if valid else "", "deg", now)
        _give(instruments.roll_period, fields[2] if valid else "", "s", now)
    elif formatter == "PASHR":  # roll is positive to starboard, and pitch with the bow up
        for sensor in sensors:
            _give(sensor, fields[4 if sensor.kind == "heel" else 5], "deg", now)
    elif formatter[0] == "D":
        for sensor in sensors:
            _sounding(sensor, fields, now)
    elif formatter == "MWV":
        _wind(instruments, fields, now)
    elif formatter == "VHW":
        _speed(water, _knots(fields[5], fields[7]), now)
    elif formatter == "RMC":
        _speed(ground, number(fields[7]) if fields[2] == "A" and fields[12] != "N" else None, now)
    elif formatter == "VTG":
        lettered = fields[2] == "T" or fields[6] == "N" or fields[8] == "K"  # the oldest form has no letters
        knots = _knots(fields[5], fields[7]) if lettered else _knots(fields[3], fields[4])
        _speed(ground, None if fields[9] == "N" else knots, now)
    else:
        for sensor, i in ((water, 1), (ground, 4)):
            ahead, abeam = number(fields[i]), number(fields[i + 1]) or 0.0
            if ahead is not None and fields[i + 2] == "A":
                _speed(sensor, math.sqrt(ahead * ahead + abeam * abeam), now)


def _sounding(sensor: "Sensor", fields: "list[str]", now: int) -> None:
    """The transducer's height above the keel is the greater of its `at` and DPT's negative offset."""
    text, unit, height = fields[1], "m", _above_keel(sensor)
    if fields[0] == "DPT":
        height = max(height, -(number(fields[2]) or 0.0))
    elif fields[3]:
        text = fields[3]
    else:
        text, unit = (text, "ft") if text else (fields[5], "fathom")
    if fields[0] == "DBK":
        _give(sensor, text, unit, now)
    elif text[:1] == "-":
        sensor.refuse("negative depth", now)
    else:
        _give(sensor, text, unit, now, height)


def _knots(knots: str, kilometres: str) -> "float | None":
    if knots:
        return number(knots)
    speed = number(kilometres)
    return None if speed is None else speed * UNITS["km/h"][1]


def _speed(sensor: "Sensor", knots: "float | None", now: int) -> None:
    """An instrument without a fix does not cancel another's speed, which goes stale in its own time."""
    if knots is not None:
        sensor.accept(abs(knots), "kn", now)


def _wind(instruments: "Instruments", fields: "list[str]", now: int) -> None:
    """The relative wind is the one that heels the ship, so the true wind counts only where there is no other."""
    wind = instruments.wind_speed
    relative = fields[2] == "R"
    if not relative and wind.rank and wind.time is not None and now - wind.time < STALE_MS:
        return
    wind.rank = int(relative)
    unit = _WIND_UNITS.get(fields[4])
    valid = fields[5] == "A" and unit
    _give(wind, fields[3] if valid else "", unit, now)
    _give(instruments.wind_angle, fields[1] if valid else "", "deg", now)
