"""What a draft survey and an inclining test both read: drafts by eye or from the sensors, and tanks."""

import math
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import date, datetime, time
from pathlib import Path
from statistics import fmean
from typing import Annotated, Any, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from draftmark.files.logs import read_lines
from draftmark.files.sensor_file import read_sensors
from draftmark.files.text import one_line
from draftmark.files.toml import Keys
from draftmark.live.replaying import Replaying
from onboard import Condition, InputError, OutsideTables, Ship
from onboard.condition import WATER_DENSITIES
from onboard.floating.hull import Waterline
from onboard.monitor.report import Measured, Report
from onboard.sensors.instruments import Instruments
from onboard.sensors.sensor import Sensor
from onboard.sensors.setup import Setup
from onboard.space import FULL
from onboard.weight import Weight

# The keys that both readings files have. docs/papers.md describes each.


def _as_words(given: Any) -> Any:
    if isinstance(given, datetime):
        return f"{given:%Y-%m-%d %H:%M}"
    return str(given) if isinstance(given, date | time | int | float) else given


def _as_list(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


def _of_water(density: float) -> float:
    low, high = WATER_DENSITIES
    if not low <= density <= high:
        raise ValueError(f"{density:g} is not a density of water. Give it in t/m3, such as 1.018.")
    return density


def _in_order(span: tuple[float, float]) -> tuple[float, float]:
    if not 0 <= span[0] < span[1]:
        raise ValueError("the times are not in order. Give [from, to] in seconds since the log's start.")
    return span


Words = Annotated[str, BeforeValidator(_as_words), Field(max_length=200), AfterValidator(one_line)]
Amount = Annotated[float, Field(ge=0, lt=1e7)]
Place = Annotated[float, Field(gt=-2000, lt=2000)]
Several = Annotated[tuple[Annotated[float, Field(gt=-1e6, lt=1e6)], ...], BeforeValidator(_as_list)]
Pair = Annotated[Several, Field(min_length=1, max_length=2)]
Samples = Annotated[
    tuple[Annotated[float, AfterValidator(_of_water)], ...], BeforeValidator(_as_list), Field(min_length=1)
]
Span = Annotated[tuple[float, float], AfterValidator(_in_order)]


class MarkPlaces(Keys):
    """x of each scale of marks, in place of the ship file's."""

    fore: Place | None = None
    mid: Place | None = None
    aft: Place | None = None


class DraftKeys(Keys):
    """Each pair of marks is port, then starboard. A `log` of the sensors stands in for them all."""

    density: Samples
    fore: Pair | None = None
    mid: Pair | None = None
    aft: Pair | None = None
    log: str | None = None
    between: Span | None = None

    @property
    def water(self) -> float:
        return round(fmean(self.density), 4)

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.log and (self.fore or self.mid or self.aft):
            raise ValueError("there are both marks and a log. Give one of them.")
        if not self.log and not (self.fore and self.aft):
            raise ValueError("the marks are missing. Give fore, mid and aft as [port, starboard], or a log.")
        if self.between and not self.log:
            raise ValueError("between needs a log. Give one, or remove it.")
        return self


class ContentsKeys(Keys):
    """What one of the ship's tanks holds."""

    name: Words
    sounding: Amount | None = None
    ullage: Amount | None = None
    fill: Amount | None = None
    mass: Amount | None = None
    density: float | None = None


# The drafts at the marks, read by eye or taken from the sensors, and the waterline that they give.

ENDS = ("fore", "mid", "aft")
_LEAST_BASE = 1 / 3  # of lpp, between the end marks
_MIDDLE_BODY = 0.15  # of lpp either side of midships
_MOST_DEFLECTION = 0.003  # of lpp; a hull bends less than this
_MOST_HEEL = 0.5  # degrees


class Scale(NamedTuple):
    """One station's marks. `foot` is the height of their zero above the underside of the keel."""

    x: float
    foot: float
    half_breadth: float


class Reading(NamedTuple):
    """A side that was not read is None."""

    scale: Scale
    port: float | None
    starboard: float | None
    mean: float


class Source(NamedTuple):
    """Where a readings file's paths start, and its sensor file."""

    folder: Path
    sensors: str | None


@dataclass(frozen=True)
class Drafts:
    """`mid` is None where it was not read. `how` says where the readings came from."""

    ship: Ship
    fore: Reading
    mid: Reading | None
    aft: Reading
    how: str
    doubts: list[str]

    def moulded_at(self, x: float) -> float:
        """On the centreline, by a parabola through the three stations."""
        points = [
            (it.scale.x, it.mean + it.scale.foot - self.ship.keel_thickness)
            for it in (self.fore, self.mid, self.aft)
            if it
        ]
        return sum(
            draft * math.prod((x - other) / (own - other) for other, _ in points if other != own)
            for own, draft in points
        )

    @property
    def heel(self) -> float | None:
        mid = self.mid
        if mid is None or mid.port is None or mid.starboard is None:
            return None
        return math.degrees(math.atan((mid.starboard - mid.port) / (2 * mid.scale.half_breadth)))

    @property
    def waterline(self) -> Waterline:
        """Through the drafts at the perpendiculars."""
        lpp = self.ship.lpp
        return Waterline.from_drafts(self.moulded_at(0.0), self.moulded_at(lpp), lpp, self.heel or 0.0)

    @property
    def hog(self) -> float:
        middle = self.ship.lpp / 2
        return self.waterline.draft_at(middle) - self.moulded_at(middle) if self.mid else 0.0

    def warnings(self) -> list[str]:
        found = list(self.doubts)
        if self.mid is None:
            found.append("The midship marks were not read, so hog, sag and list are taken as zero.")
        elif self.heel is None:
            found.append("The midship marks were read on one side only, so the ship is taken as upright.")
        elif abs(self.heel) > _MOST_HEEL:
            found.append(
                f"The list is {abs(self.heel):.1f}°. Reduce it to {_MOST_HEEL}° or less, and read the marks again."
            )
        if abs(self.hog) > _MOST_DEFLECTION * self.ship.lpp:
            bend = "hog" if self.hog > 0 else "sag"
            found.append(
                f"The marks show {abs(self.hog):.2f} m of {bend}, more than a hull can bend. Read them again."
            )
        for end, it in (("forward", self.fore), ("aft", self.aft)):
            if self.heel is not None and it.port is not None and it.starboard is not None:
                allowed = (
                    self.ship.breadth * abs(math.tan(math.radians(self.heel))) + 0.01 * self.ship.breadth
                )
                if abs(it.port - it.starboard) > allowed:
                    found.append(
                        f"The two {end} marks differ by more than the list explains. Read them again."
                    )
        return found


def scales(ship: Ship, places: MarkPlaces) -> dict[str, Scale]:
    found = {}
    for end, datum in zip(ENDS, (ship.lpp, ship.lpp / 2, 0.0), strict=True):
        x = getattr(places, end)
        _, y, z = nearest = min((it.at for it in ship.marks), key=lambda at: abs(at[0] - datum))
        own = abs(nearest[0] - datum) < (_MIDDLE_BODY if end == "mid" else _LEAST_BASE) * ship.lpp
        if x is None:
            x = nearest[0] if own else datum
        half = abs(y) if own and abs(y) > ship.breadth / 4 else ship.breadth / 2
        found[end] = Scale(x, z + ship.keel_thickness if own else 0.0, half)
    fore, mid, aft = (found[end].x for end in ENDS)
    reach = _LEAST_BASE * ship.lpp
    if max(abs(aft), abs(fore - ship.lpp)) >= reach or abs(mid - ship.lpp / 2) >= _MIDDLE_BODY * ship.lpp:
        raise InputError(
            f"marks at x {aft:g}, {mid:g} and {fore:g} are not aft, amidships and forward. "
            "Give each in metres forward of the aft perpendicular.",
            place="[marks]",
        )
    return found


def read_drafts(ship: Ship, keys: DraftKeys, at: dict[str, Scale], source: Source) -> Drafts:
    pairs: dict[str, tuple[float, ...] | None] = {end: getattr(keys, end) for end in ENDS}
    how, doubts = "read by eye", []
    if keys.log:
        sensed = sensed_drafts(ship, keys, source)
        pairs = {end: sensed.pair(at[end], at[end].half_breadth if end == "mid" else 0.0) for end in ENDS}
        how, doubts = sensed.how, sensed.doubts
    fore, mid, aft = (_reading(ship, end, at[end], pairs[end]) for end in ENDS)
    assert fore and aft
    return Drafts(ship, fore, mid, aft, how, doubts)


def _reading(ship: Ship, end: str, scale: Scale, pair: tuple[float, ...] | None) -> Reading | None:
    if pair is None:
        return None
    for draft in pair:
        if not 0 <= draft <= 1.5 * ship.depth:
            raise InputError(f"the {end} marks cannot read {draft:g}. Give the draft in metres.")
    if max(pair) - min(pair) > ship.breadth / 2:
        raise InputError(
            f"the {end} marks cannot read both {pair[0]:g} and {pair[1]:g}. Write 3.25 for 3,25."
        )
    port, starboard = pair if len(pair) == 2 else (None, None)
    return Reading(scale, port, starboard, fmean(pair))


# Drafts and heels taken from a log of the sensors. A log, and never a live port, so that a paper can be made again.

_LAST_SECONDS = 10
_STEADY = 0.01  # m by which the mean draft may change while it is read
_FEWEST_HEELS = 3


@dataclass(frozen=True)
class SensedDrafts:
    """`seconds` are what the monitor measured in each. `doubts` name the sensors that it left out."""

    ship: Ship
    seconds: list[Measured]
    how: str
    doubts: list[str]

    def pair(self, scale: Scale, beside: float) -> tuple[float, ...]:
        """What marks this far off the centreline would read to port and starboard; one figure if no heel is known."""
        sides = (-beside, beside) if all(it.heel is not None for it in self.seconds) else (0.0,)
        foot = scale.foot - self.ship.keel_thickness
        return tuple(round(fmean(it.draft_at(scale.x, y) for it in self.seconds) - foot, 3) for y in sides)


def _setup(ship: Ship, source: Source) -> Setup:
    if not source.sensors:
        raise InputError('a log needs the sensor file. Add sensors = "sensors.toml" at the top.')
    return read_sensors(source.folder / source.sensors, ship)


def _reports(ship: Ship, keys: DraftKeys, source: Source) -> list[Report]:
    """Pressure gauges are read with the survey's own density."""
    start, end = keys.between or (0.0, float("inf"))
    found: list[Report] = []
    with Replaying(
        Condition(ship, keys.water), _setup(ship, source), source.folder / (keys.log or "")
    ) as feed:
        for report in feed.reports:
            if report.time > end:
                break
            if abs(report.density - keys.water) > 1e-6:
                feed.enter(f"DENSITY {keys.water}")
            if report.time >= start:
                found = [*(found if keys.between else found[1 - _LAST_SECONDS :]), report]
    return found


def sensed_drafts(ship: Ship, keys: DraftKeys, source: Source) -> SensedDrafts:
    reports = _reports(ship, keys, source)
    if not reports:
        raise InputError("the log ends before that time. Give between in seconds since its start.")
    when = f"from {reports[0].time:.0f} to {reports[-1].time:.0f} s of {keys.log}"
    if suspended := next((it.suspended for it in reports if it.suspended), None):
        raise InputError(f"the drafts cannot be used {when}. {suspended} Choose another time with between.")
    seconds = [it.measured for it in reports if it.measured]
    if len(seconds) < 0.8 * len(reports):
        raise InputError(
            f"too few good sensors show the drafts {when}. Choose another time, or read the marks."
        )
    doubts = [
        f'The sensor "{it.name}" is not used: {it.note or it.state}.'
        for it in reports[-1].sensors
        if it.state != "ok"
    ]
    if abs(seconds[-1].draft_mid - seconds[0].draft_mid) > _STEADY:
        doubts.append(f"The draft was changing {when}. Choose a time when nothing is loaded or pumped.")
    if any(it.hog is None for it in seconds):
        doubts.append("The sensors do not show hog or sag, so the hull is taken as straight.")
    return SensedDrafts(ship, seconds, f"by the sensors, {when}", doubts)


def sensed_heels(ship: Ship, log: str, spans: Sequence[tuple[float, float]], source: Source) -> list[float]:
    """The mean of the readings themselves in each span, in degrees: the monitor's own mean lags behind a shift."""
    heard: dict[str, list[list[float]]] = {}

    def hear(sensor: Sensor, now: int) -> None:
        if sensor.kind == "heel" and sensor.value is not None:
            for readings, (start, end) in zip(
                heard.setdefault(sensor.name, [[] for _ in spans]), spans, strict=True
            ):
                if start <= now / 1000 <= end:
                    readings.append(sensor.value)

    instruments = Instruments(_setup(ship, source), hear)
    with closing(read_lines(source.folder / log)) as lines:
        for line in lines:
            if line.time is not None:
                instruments.replay(line.record, line.time)
    whole = [it for it in heard.values() if min(map(len, it)) >= _FEWEST_HEELS]
    if not whole:
        gaps = [
            span
            for it in heard.values()
            for span, got in zip(spans, it, strict=True)
            if len(got) < _FEWEST_HEELS
        ]
        when = f" from {gaps[0][0]:g} to {gaps[0][1]:g} s" if gaps else ""
        raise InputError(
            f"there is no signal from a heel sensor{when} in {log}. Check between, and the sensor file."
        )
    return [fmean(fmean(it[k]) for it in whole) for k in range(len(spans))]


# Tanks that were sounded while the marks were read.

_NOTICED = 0.02  # of a tank's height: a tilt of its surface that is worth a warning
_READINGS = {
    "sounding": "sounding {:g} m",
    "ullage": "ullage {:g} m",
    "fill": "fill {:g} %",
    "mass": "weight {:g} t",
}


class Sounded(NamedTuple):
    """`read` is the entry in words. `doubt` is a sentence, or empty."""

    weight: Weight
    read: str
    doubt: str


def sound_tanks(ship: Ship, given: Sequence[ContentsKeys], waterline: Waterline) -> list[Sounded]:
    """Levels are corrected for the trim and heel that the marks show."""
    condition, found = Condition(ship), []
    for keys in given:
        columns = keys.model_dump(exclude={"name"}, exclude_none=True)
        weight = condition.add(ship.space(keys.name).name, **columns)
        read = ", ".join(form.format(columns[key]) for key, form in _READINGS.items() if key in columns)
        by_level = keys.mass is None and keys.fill is None
        found.append(_corrected(weight, read, waterline) if by_level else Sounded(weight, read, ""))
    return found


def _corrected(weight: Weight, read: str, waterline: Waterline) -> Sounded:
    space, entry = weight.space, weight.entry
    assert space and weight.density
    sounding = entry["sounding"] if "sounding" in entry else space.height - entry["ullage"]
    if not space.corrects_soundings:
        x0, x1, y0, y1, *_ = space.bounds
        tilt = abs(waterline.slope) * (x1 - x0) + abs(waterline.sin) * (y1 - y0)
        slack = 0 < (weight.fill or 0) < 100 * FULL
        doubt = (
            f'The level in "{space.name}" is not corrected for trim and list: its sounding pipe is not given.'
        )
        return Sounded(weight, read, doubt if slack and tilt > _NOTICED * space.height else "")
    try:
        if space.tables.has(name := f"space/{space.index}/trimmed"):
            slopes = space.tables.grid(name).axes[1]
            if not slopes[0] - 1e-4 <= waterline.slope <= slopes[-1] + 1e-4:
                raise OutsideTables("")
        volume = space.volume_sounded(sounding, waterline)
    except OutsideTables:
        raise InputError(
            f'the trim or list is outside the sounding table of "{space.name}". Reduce the trim and list, '
            "or give the tank's weight as mass."
        ) from None
    return Sounded(Weight.in_space(space, volume, weight.density, weight.liquid), read, "")
