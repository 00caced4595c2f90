"""Sets the sensors' offsets so that they agree with the draft marks, and sizes the moment of a GM test."""

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from draftmark.files.sensor_file import with_values
from draftmark.files.text import write_whole
from onboard.condition import SEA_WATER
from onboard.errors import InputError
from onboard.floating.hull import Waterline
from onboard.sensors.instruments import Instruments
from onboard.sensors.sensor import ANGLE, LENGTH, PRESSURE, Sensor, surface_height, upright_share
from onboard.ship import Place, Ship
from onboard.wording import name_key

# How the ship floats, from the draft marks as read by eye.

_ONE_STATION = 0.02  # of lpp: marks closer than this along the ship stand opposite each other
_LEAST_BASE = 1 / 3  # of lpp, between the end marks


@dataclass(frozen=True)
class ByEye:
    """`waterline` passes through the end marks, at `ends`; midway between them the draft is `hog` metres less."""

    waterline: Waterline
    ends: tuple[float, float]
    hog: float
    shows_heel: bool

    def draft_at(self, x: float, y: float) -> float:
        return self.waterline.draft_at(x, y) - self.hog * _arch(x, self.ends)


def marks_of(ship: Ship) -> list[Place]:
    """The ship's marks. One that stands on the centreline in the middle body is read on both sides."""
    marks = []
    for mark in ship.marks:
        x, y, z = mark.at
        if y == 0 and abs(x / ship.lpp - 0.5) < 0.25:
            half = ship.breadth / 2
            marks += [Place(f"{mark.name} P", [x, -half, z]), Place(f"{mark.name} S", [x, half, z])]
        else:
            marks.append(mark)
    return marks


def read_marks(ship: Ship, readings: Mapping[str, float], heel: float | None = None) -> ByEye:
    """`readings` are metres, by the mark's name. `heel` serves only if no opposite marks were both read."""
    stations = _stations(ship, readings)
    if len(stations) < 2 or stations[-1][0][0] - stations[0][0][0] < _LEAST_BASE * ship.lpp:
        raise InputError("these marks do not show the trim. Read one forward and one aft at least.")
    spreads = [(y - fmean(p[1] for p in points), draft) for points in stations for _, y, draft in points]
    leverage = sum(y * y for y, _ in spreads)
    shows_heel = leverage > (ship.breadth / 10) ** 2
    if shows_heel:
        heel = math.degrees(math.atan(sum(y * draft for y, draft in spreads) / leverage))
    if heel is None:
        raise InputError("these marks do not show the heel. Read both sides at one place at least.")
    rise = math.tan(math.radians(heel))
    middles = [(fmean(p[0] for p in at), fmean(draft - y * rise for _, y, draft in at)) for at in stations]
    (x0, aft), *inner, (x1, fore) = middles
    fall = (aft - fore) / (x1 - x0)
    waterline = Waterline.from_drafts(aft + fall * x0, aft + fall * (x0 - ship.lpp), ship.lpp, heel)
    arches = [(_arch(x, (x0, x1)), waterline.draft_at(x) - draft) for x, draft in inner]
    weight = sum(arch * arch for arch, _ in arches)
    hog = sum(arch * gap for arch, gap in arches) / weight if weight > 0.25 else 0.0
    return ByEye(waterline, (x0, x1), hog, shows_heel)


def _arch(x: float, ends: tuple[float, float]) -> float:
    """A parabola: 0 at the ends and 1 midway."""
    return 4 * (x - ends[0]) * (ends[1] - x) / (ends[1] - ends[0]) ** 2


def _stations(ship: Ship, readings: Mapping[str, float]) -> list[list[tuple[float, float, float]]]:
    """x, y and moulded draft of each reading, grouped from aft to fore."""
    marks = {name_key(mark.name): mark for mark in marks_of(ship)}
    points = []
    for name, draft in readings.items():
        if name_key(name) not in marks:
            known = ", ".join(mark.name for mark in marks.values())
            raise InputError(f'the ship has no draft mark named "{name}". Use: {known}.')
        if not 0 < draft < 2 * ship.depth:
            raise InputError(f'"{name}" cannot read {draft:g}. Give the draft in metres.')
        x, y, z = marks[name_key(name)].at
        points.append((x, y, z + draft))
    stations: list[list[tuple[float, float, float]]] = []
    for point in sorted(points):
        if stations and point[0] - stations[-1][0][0] < _ONE_STATION * ship.lpp:
            stations[-1].append(point)
        else:
            stations.append([point])
    return stations


# The offsets.

# More than this is a misread mark, or a wrong position, unit or sign, and no offset would mend it.
GREATEST_CHANGE = {LENGTH: 0.5, ANGLE: 3.0}


@dataclass(frozen=True)
class Correction:
    """`reads` and `by_marks` are the draft at the sensor, or its angle, in `unit`. `offset` is the new one."""

    name: str
    unit: str
    reads: float
    by_marks: float
    offset: float


def calibrate(
    ship: Ship, means: Mapping[Sensor, float], marks: Mapping[str, float], density: float
) -> list[Correction]:
    """What each draft, heel and trim sensor needs. Nothing is changed.

    `means` holds the sensors' values, averaged over the waves. `marks` holds the drafts read by eye, in
    metres, by the names that `marks_of` gives.
    """
    heels = [mean for sensor, mean in means.items() if sensor.kind == "heel"]
    by_eye = read_marks(ship, marks, fmean(heels) if heels else None)
    corrections = [
        _correct(sensor, mean, by_eye, density)
        for sensor, mean in means.items()
        if sensor.reads_draft or sensor.kind == "trim" or (sensor.kind == "heel" and by_eye.shows_heel)
    ]
    if not corrections:
        raise InputError("no sensor has a signal, so there is nothing to calibrate. Check the ports.")
    for it in corrections:
        if abs(it.by_marks - it.reads) > GREATEST_CHANGE[it.unit]:
            raise InputError(
                f"{it.name} reads {it.reads:.2f} {it.unit} where the marks give {it.by_marks:.2f}: too much "
                "for an offset. Read the marks again; then check the sensor's position, unit and scale."
            )
    return corrections


def _correct(sensor: Sensor, mean: float, by_eye: ByEye, density: float) -> Correction:
    waterline = by_eye.waterline
    offset_per_unit = -1.0 if sensor.kind == "range" else 1.0
    if sensor.reads_draft and sensor.at:
        upright = upright_share(waterline.heel, waterline.slope)
        reads, true = surface_height(sensor, mean, density, upright), by_eye.draft_at(*sensor.at[:2])
        if sensor.quantity == PRESSURE:
            offset_per_unit = upright * density / SEA_WATER
    else:
        reads = mean
        true = waterline.heel if sensor.kind == "heel" else math.degrees(math.atan(waterline.slope))
    offset = round(sensor.setup.offset + (true - reads) * offset_per_unit, 4)
    return Correction(sensor.name, LENGTH if sensor.reads_draft else ANGLE, reads, true, offset)


def adopt(
    corrections: Sequence[Correction], path: str | os.PathLike[str], instruments: Instruments
) -> list[str]:
    """Writes the offsets into the sensor file, then puts them in force. Returns the log's records."""
    write_whole(path, with_values(path, "sensor", "offset", {it.name: it.offset for it in corrections}))
    return [instruments.set_offset(it.name, it.offset) for it in corrections]


# The moment of a GM test.

LEAST_TEST_HEEL = 0.4  # degrees; wind and moorings hide a smaller one


def heel_by_moment(moment: float, displacement: float, gm: float) -> float:
    """In degrees, to either side."""
    return math.degrees(math.atan(abs(moment) / (displacement * gm)))


def least_test_moment(displacement: float, gm: float) -> float:
    return displacement * gm * math.tan(math.radians(LEAST_TEST_HEEL))
