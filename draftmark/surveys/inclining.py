"""An inclining test worked out: GM from the readings, G from GM, and the lightship from G."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from statistics import fmean, linear_regression
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from draftmark.files.toml import Keys, read_keys
from draftmark.surveys.readings import (
    ContentsKeys,
    DraftKeys,
    Drafts,
    MarkPlaces,
    Place,
    Several,
    Sounded,
    Source,
    Span,
    Words,
    read_drafts,
    scales,
    sensed_heels,
    sound_tanks,
)
from draftmark.weights import summed
from onboard import InputError, OutsideTables, Ship
from onboard.floating.fitting import weigh
from onboard.floating.hull import Hydrostatics
from onboard.floating.loading import Loading
from onboard.margin import FAIL, PASS, UNKNOWN
from onboard.weight import Weight

# An inclining test's readings file. docs/papers.md describes each key.

MOST_SHIFTS = 60
Mass = Annotated[float, Field(gt=0, lt=1e6)]


class PendulumKeys(Keys):
    name: Words = ""
    length: Annotated[float, Field(ge=0.1, le=100)]


class ReadingKeys(Keys):
    """`pendulums` are millimetres on each batten. The heel sensor is typed as `heel`, or read from the log."""

    pendulums: Several = ()
    heel: Annotated[float, Field(gt=-30, lt=30)] | None = None
    between: Span | None = None

    @model_validator(mode="after")
    def _one_heel(self) -> Self:
        if self.heel is not None and self.between:
            raise ValueError("there are both heel and between. Give one of them.")
        return self


class ShiftKeys(ReadingKeys):
    mass: Mass
    distance: Annotated[float, Field(gt=0, lt=200)]
    to: Literal["port", "starboard"]
    left_out: Words = ""

    @property
    def moment(self) -> float:
        """In t·m, positive to starboard."""
        return self.mass * self.distance * (1 if self.to == "starboard" else -1)


class ItemKeys(Keys):
    name: Words
    mass: Mass
    lcg: Place
    tcg: Place = 0.0
    vcg: Place


class RemovedKeys(ItemKeys):
    fsm: Annotated[float, Field(ge=0, lt=1e7)] = 0.0


class InclineFile(Keys):
    place: Words = ""
    time: Words = ""
    weather: Words = ""
    surveyor: Words = ""
    sensors: str | None = None
    log: str | None = None
    marks: MarkPlaces = Field(default_factory=MarkPlaces)
    drafts: DraftKeys
    pendulum: Annotated[tuple[PendulumKeys, ...], Field(max_length=5)] = ()
    start: ReadingKeys | None = None
    shift: Annotated[tuple[ShiftKeys, ...], Field(min_length=1, max_length=MOST_SHIFTS)]
    tanks: tuple[ContentsKeys, ...] = ()
    weight: tuple[ItemKeys, ...] = ()
    remove: tuple[RemovedKeys, ...] = ()
    add: tuple[ItemKeys, ...] = ()


# The straight line through an inclining test's readings, its error, and the reading that lies off it.

_CHANCE = 0.05  # that a test with no bad reading has one named all the same
_LEAST_NOTICED = 0.01  # of the swing from side to side: a reading nearer to the line is never named


class Point(NamedTuple):
    """`moment` is in t·m and `tangent` is that of the heel, both to starboard. Shift 0 is the start."""

    shift: int
    instrument: str
    moment: float
    tangent: float


@dataclass(frozen=True)
class Line:
    """tan(heel) = `intercept` + `slope` · moment. `scatter` is None where the points leave no freedom."""

    slope: float
    intercept: float
    scatter: float | None
    count: int
    centre: float
    spread: float

    def at(self, moment: float) -> float:
        return self.intercept + self.slope * moment

    @property
    def error(self) -> float | None:
        """The slope's standard error."""
        return None if self.scatter is None else self.scatter / math.sqrt(self.spread)


class Suspect(NamedTuple):
    """`instrument` is empty where all of a shift's readings are off together. `off` is in tangent."""

    shift: int
    instrument: str
    off: float

    def covers(self, point: Point) -> bool:
        return point.shift == self.shift and self.instrument in ("", point.instrument)


def fit(points: Sequence[Point]) -> Line | None:
    """By least squares. None if the points have only one moment."""
    moments, tangents = [it.moment for it in points], [it.tangent for it in points]
    if len({round(moment, 9) for moment in moments}) < 2:
        return None
    slope, intercept = linear_regression(moments, tangents)
    squares = sum((it.tangent - intercept - slope * it.moment) ** 2 for it in points)
    scatter = math.sqrt(squares / (len(points) - 2)) if len(points) > 2 else None
    centre = fmean(moments)
    return Line(slope, intercept, scatter, len(points), centre, sum((it - centre) ** 2 for it in moments))


def by_shift(points: Sequence[Point]) -> list[Point]:
    groups = [[it for it in points if it.shift == shift] for shift in sorted({it.shift for it in points})]
    return [Point(group[0].shift, "", group[0].moment, fmean(it.tangent for it in group)) for group in groups]


def relative_error(points: Sequence[Point]) -> float | None:
    """Of the slope, and so of GM. None with fewer than three shifts' readings.

    Wind or a taut mooring moves every pendulum alike, so more pendulums are not more evidence: the error of
    the shifts' means counts where it is the greater.
    """
    every, means = fit(points), fit(by_shift(points))
    if not (every and means and every.slope) or every.error is None or means.error is None:
        return None
    return max(every.error, means.error) / abs(every.slope)


def suspect(points: Sequence[Point], surely: bool) -> Suspect | None:
    """The reading, or whole shift, that the line through the others least explains.

    With `surely`, only one whose studentised residual is significant, after Bonferroni's allowance.
    """
    from scipy.special import stdtr

    swing = max(it.tangent for it in points) - min(it.tangent for it in points)
    means = by_shift(points)
    trials = []
    for group in [points, means] if len(means) < len(points) else [points]:
        for point in group:
            line = fit([it for it in group if it is not point])
            if line is None or line.scatter is None:
                continue
            off = point.tangent - line.at(point.moment)
            widening = math.sqrt(1 + 1 / line.count + (point.moment - line.centre) ** 2 / line.spread)
            t = abs(off) / (widening * max(line.scatter, 1e-4 * swing, 1e-12))
            if abs(off) > _LEAST_NOTICED * swing:
                trials.append(
                    (2 * float(stdtr(line.count - 2, -t)), Suspect(point.shift, point.instrument, off))
                )
    if not trials:
        return None
    chance, found = min(trials)
    return found if chance * len(points) < _CHANCE or not surely else None


# From what each pendulum and the heel sensor read to the points of the plot.

SENSOR = "Heel sensor"


class Instrument(NamedTuple):
    """`readings` are from the start on: millimetres for a pendulum, degrees for the sensor, whose `length` is None."""

    name: str
    length: float | None
    readings: list[float]

    def tangents(self) -> list[float]:
        zero = self.readings[0]
        if self.length is None:
            return [math.tan(math.radians(it - zero)) for it in self.readings]
        return [(it - zero) / (1000 * self.length) for it in self.readings]


def moments(keys: InclineFile) -> list[float]:
    """Of all the weights moved so far, from the start on."""
    return [round(it, 9) + 0.0 for it in accumulate((shift.moment for shift in keys.shift), initial=0.0)]


def instruments(ship: Ship, keys: InclineFile, source: Source) -> list[Instrument]:
    count = len(keys.pendulum)
    heeled = any(it.heel is not None or it.between for it in keys.shift)
    start = keys.start or ReadingKeys(pendulums=(0.0,) * count, heel=0.0 if heeled else None)
    rows = [start, *keys.shift]
    for number, row in enumerate(rows):
        place = f"shift[{number}]" if number else "[start]"
        if len(row.pendulums) != count:
            problem = f"there are {len(row.pendulums)} readings for {count} pendulums"
            raise InputError(
                f"{problem}. Give one for each [[pendulum]], and write 12.5 for 12,5.", place=place
            )
        if heeled and row.heel is None and not row.between:
            raise InputError(
                "the heel is missing. Give it for the start and every shift, or for none.", place=place
            )
    found = [
        Instrument(it.name or f"Pendulum {k + 1}", it.length, [row.pendulums[k] for row in rows])
        for k, it in enumerate(keys.pendulum)
    ]
    if heeled:
        found.append(Instrument(SENSOR, None, _heels(ship, keys, rows, source)))
    if not found:
        raise InputError("nothing measures the heel. Give [[pendulum]] tables, or the heel at each shift.")
    if len({it.name for it in found}) < len(found):
        raise InputError("two pendulums have the same name. Rename one.")
    return found


def _heels(ship: Ship, keys: InclineFile, rows: list[ReadingKeys], source: Source) -> list[float]:
    spans = [row.between for row in rows if row.between]
    if not spans:
        return [row.heel or 0.0 for row in rows]
    if not keys.log or not keys.start:
        raise InputError('between needs log = "FILE" at the top of the file, and a [start]. Add them.')
    sensed = iter(sensed_heels(ship, keys.log, spans, source))
    return [next(sensed) if row.between else row.heel or 0.0 for row in rows]


def points_of(keys: InclineFile, instrument: Instrument) -> list[Point]:
    """A batten may be numbered from either side: an upright ship always heels toward the weight."""
    pairs = zip(moments(keys), instrument.tangents(), strict=True)
    points = [Point(shift, instrument.name, moment, tangent) for shift, (moment, tangent) in enumerate(pairs)]
    line = fit([it for it in points if not is_left_out(keys, it)])
    if line is None:
        raise InputError("no shift that heels the ship is left. Remove a left_out, or add shifts.")
    if abs(line.slope) * math.sqrt(line.spread) < 1e-7:
        raise InputError(
            f'"{instrument.name}" does not move with the weights. Check its readings, or remove it.'
        )
    return points if line.slope > 0 else [it._replace(tangent=0.0 - it.tangent) for it in points]


def is_left_out(keys: InclineFile, point: Point) -> bool:
    return bool(point.shift and keys.shift[point.shift - 1].left_out)


GREATEST_ERROR = 0.03


@dataclass(frozen=True)
class Inclining:
    """`inclined` is the ship as tested. `changes` lead from there to the lightship: less, then more.

    `gm` is as measured, so with free surface; `error` is its standard error as a share of it.
    """

    ship: Ship
    keys: InclineFile
    drafts: Drafts
    instruments: list[Instrument]
    points: list[Point]
    line: Line
    error: float | None
    suspect: Suspect | None
    upright: Hydrostatics
    tanks: list[Sounded]
    free_surface_moment: float
    inclined: Weight
    changes: list[Weight]

    @property
    def used(self) -> list[Point]:
        return [it for it in self.points if not is_left_out(self.keys, it)]

    @property
    def gm(self) -> float:
        return _gm(self.inclined.mass, self.line)

    def gm_from(self, points: list[Point]) -> float | None:
        line = fit(points)
        return _gm(self.inclined.mass, line) if line and line.slope > 0 else None

    @property
    def free_surface(self) -> float:
        return self.free_surface_moment / self.inclined.mass

    @property
    def status(self) -> str:
        return UNKNOWN if self.error is None else PASS if self.error <= GREATEST_ERROR else FAIL

    @property
    def lightship(self) -> Weight:
        return summed("Lightship", [self.inclined, *self.changes])


def _gm(displacement: float, line: Line) -> float:
    """GM = moment / (Δ · tan(heel)), in metres."""
    return 1 / (displacement * line.slope)


def read_inclining(path: Path, ship: Ship) -> Inclining:
    keys = read_keys(path, InclineFile)
    try:
        return _worked(ship, keys, Source(path.parent, keys.sensors))
    except InputError as error:
        raise (error if error.file else error.at(path)) from None
    except OutsideTables as outside:
        raise InputError(f"{outside.reason} Check the readings.", path, "[drafts]") from None


def _worked(ship: Ship, keys: InclineFile, source: Source) -> Inclining:
    drafts = read_drafts(ship, keys.drafts, scales(ship, keys.marks), source)
    waterline, density = drafts.waterline, keys.drafts.water
    displacement = weigh(ship, waterline, density, drafts.hog).displacement
    upright = ship.hull.displacing(displacement / density, waterline.slope * ship.lpp)
    if math.isnan(upright.kmt):
        raise OutsideTables("The booklet gives no KM at this draft.")

    read = instruments(ship, keys, source)
    points = [point for instrument in read for point in points_of(keys, instrument)]
    used = [it for it in points if not is_left_out(keys, it)]
    line, error = fit(used), relative_error(used)
    assert line
    tanks = sound_tanks(ship, keys.tanks, waterline)
    liquids = [it.weight for it in tanks]
    moment = Loading(ship, liquids, density).free_surface_moment(waterline.slope) + sum(
        it.fsm for it in keys.remove
    )
    fluid_kg = upright.kmt - _gm(displacement, line)
    kg = fluid_kg - moment / displacement
    if kg <= -ship.depth:
        raise InputError(
            f"the readings give a GM of {_gm(displacement, line):.1f} m, which is not possible. Give weights in "
            "tonnes, distances and the pendulums' lengths in metres, and their readings in millimetres."
        )
    centre = [
        weigh(ship, waterline, density, drafts.hog, kg).lcg,
        weigh(ship, waterline, density, 0, fluid_kg).tcg,
        kg,
    ]
    centre[0] -= _run_of_liquids(ship, Weight("", displacement, centre), liquids, density)
    changes = [_less(it) for it in [*liquids, *map(_item, keys.weight + keys.remove)]] + [
        _item(it) for it in keys.add
    ]
    if displacement + sum(it.mass for it in changes) <= 0:
        raise InputError("the weights to remove are more than the displacement. Give them in tonnes.")
    return Inclining(
        ship=ship,
        keys=keys,
        drafts=drafts,
        instruments=read,
        points=points,
        line=line,
        error=error,
        suspect=suspect(used, surely=error is None or error <= GREATEST_ERROR),
        upright=upright,
        tanks=tanks,
        free_surface_moment=moment,
        inclined=Weight("As inclined", displacement, centre),
        changes=changes,
    )


def _item(keys: ItemKeys) -> Weight:
    return Weight(keys.name, keys.mass, (keys.lcg, keys.tcg, keys.vcg))


def _less(weight: Weight) -> Weight:
    return Weight(weight.name, -weight.mass, (weight.lcg, weight.tcg, weight.vcg))


def _run_of_liquids(ship: Ship, whole: Weight, liquids: list[Weight], density: float) -> float:
    """How far the slack tanks move G forward at this trim, in metres. They are deducted at their level centres."""
    loading = Loading(ship, [_less(ship.lightship), whole, *liquids, *map(_less, liquids)], density)
    if any(it.space.shift_step for it in loading.liquids):
        with suppress(OutsideTables):
            upright = ship.hull.float_with(loading).upright
            return weigh(ship, upright, density, vcg=whole.vcg).lcg - whole.lcg
    return 0.0
