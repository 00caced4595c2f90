"""A draft survey: from the marks to the displacement line by line, and from two of those to the cargo."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path
from typing import Any, Self

from pydantic import Field, model_validator

from draftmark.files.toml import Keys, Positive, read_keys
from draftmark.surveys.readings import (
    Amount,
    ContentsKeys,
    DraftKeys,
    Drafts,
    MarkPlaces,
    Place,
    Reading,
    Scale,
    Sounded,
    Source,
    Words,
    read_drafts,
    scales,
    sound_tanks,
)
from onboard import InputError, OutsideTables, Ship
from onboard.booklet import BookletHull
from onboard.condition import SEA_WATER
from onboard.floating.fitting import Weighing, weigh

# A draft survey's readings file. docs/papers.md describes each key.


class Deductibles(Keys):
    """Tonnes, besides what the sounded tanks hold."""

    ballast: Amount = 0.0
    fresh_water: Amount = 0.0
    fuel: Amount = 0.0
    diesel: Amount = 0.0
    lube_oil: Amount = 0.0
    slops: Amount = 0.0
    pool_water: Amount = 0.0
    anchor_and_chain: float = Field(default=0.0, gt=-1e4, lt=1e4)  # negative for what lies on the bottom
    other: Amount = 0.0


class StageKeys(DraftKeys):
    time: Words = ""
    vcg: Place | None = None
    deductibles: Deductibles = Field(default_factory=Deductibles)
    tanks: tuple[ContentsKeys, ...] = ()


class SurveyFile(Keys):
    port: Words = ""
    cargo: Words = ""
    surveyor: Words = ""
    shore_figure: Positive | None = None
    constant: float | None = Field(default=None, gt=-1e6, lt=1e6)
    list_correction: bool = True
    rounded: bool = True
    sensors: str | None = None
    marks: MarkPlaces = Field(default_factory=MarkPlaces)
    initial: StageKeys | None = None
    final: StageKeys | None = None

    @model_validator(mode="after")
    def _has_readings(self) -> Self:
        if not (self.initial or self.final):
            raise ValueError("there are no readings. Give [initial], [final] or both.")
        return self


# From the marks to the displacement, line by line. Brackets give the line of the UN ECE code's form.

Rounding = Callable[[float], float]
_MCT_STEP = 0.5  # m above and below the mean draft


def to_thousandths(value: float) -> float:
    """Half goes away from zero, as by hand; so each line follows from the printed lines above it."""
    return float(Decimal(f"{value:.8f}").quantize(Decimal("0.001"), ROUND_HALF_UP)) + 0.0


@dataclass(frozen=True)
class DraftLines:
    """In metres. Trim is positive by the stern, and sag is positive."""

    mean_fore: float
    mean_mid: float | None
    mean_aft: float
    between_marks: float
    apparent_trim: float
    correction_fore: float
    correction_mid: float | None
    correction_aft: float
    fore: float
    mid: float
    aft: float
    trim: float
    mean: float
    sag: float
    mean_of_means: float
    quarter_mean: float
    keel: float
    moulded: float


@dataclass(frozen=True)
class DisplacementLines:
    """In tonnes. `lcf` is in metres aft of midships; `mct_span` lies between the drafts of the two MCTs."""

    tabulated: float
    tpc: float
    lcf: float
    mct_above: float
    mct_below: float
    mct_span: float
    first_trim_correction: float
    second_trim_correction: float
    list_correction: float | None
    corrected_for_trim: float
    table_density: float
    density: float
    density_correction: float
    displacement: float


def draft_lines(drafts: Drafts, rounded: Rounding) -> DraftLines:
    ship = drafts.ship
    between = drafts.fore.scale.x - drafts.aft.scale.x
    mean_fore, mean_aft = rounded(drafts.fore.mean), rounded(drafts.aft.mean)
    apparent = rounded(mean_aft + drafts.aft.scale.foot - mean_fore - drafts.fore.scale.foot)

    def correction(reading: Reading, datum: float) -> float:
        """To the perpendicular or midships [134, 141, 149]."""
        return rounded(apparent * (reading.scale.x - datum) / between + reading.scale.foot)

    to_fore, to_aft = correction(drafts.fore, ship.lpp), correction(drafts.aft, 0.0)
    fore, aft = rounded(mean_fore + to_fore), rounded(mean_aft + to_aft)
    mean = mid = rounded((fore + aft) / 2)
    mean_mid = to_mid = None
    if drafts.mid:
        mean_mid, to_mid = rounded(drafts.mid.mean), correction(drafts.mid, ship.lpp / 2)
        mid = rounded(mean_mid + to_mid)
    mean_of_means = rounded((mean + mid) / 2)
    quarter_mean = rounded((mean_of_means + mid) / 2)
    return DraftLines(
        mean_fore=mean_fore,
        mean_mid=mean_mid,
        mean_aft=mean_aft,
        between_marks=between,
        apparent_trim=apparent,
        correction_fore=to_fore,
        correction_mid=to_mid,
        correction_aft=to_aft,
        fore=fore,
        mid=mid,
        aft=aft,
        trim=rounded(aft - fore),
        mean=mean,
        sag=rounded(mid - mean),
        mean_of_means=mean_of_means,
        quarter_mean=quarter_mean,
        keel=ship.keel_thickness,
        moulded=rounded(quarter_mean - ship.keel_thickness),
    )


def displacement_lines(
    ship: Ship, lines: DraftLines, density: float, sides: Reading | None, rounded: Rounding
) -> DisplacementLines:
    """`sides` are the midship marks, if the list is to be corrected for. Raises `OutsideTables`."""
    lpp, trim, level = ship.lpp, lines.trim, ship.hull.hydrostatics(lines.moulded)
    low = max(lines.moulded - _MCT_STEP, ship.hull.drafts[0])
    high = min(lines.moulded + _MCT_STEP, ship.hull.drafts[-1], max(0.98 * ship.depth, lines.moulded))
    mcts = [ship.hull.hydrostatics(draft).mct(SEA_WATER) for draft in (low, high)]
    if math.isnan(level.tpc(SEA_WATER) + level.lcf + (sum(mcts) if trim else 0.0)):
        raise InputError(
            f"the booklet gives no TPC, LCF or MCT near a draft of {lines.moulded:.2f} m. Add them to its table."
        )
    below, above = (rounded(0.0 if math.isnan(it) else it) for it in mcts)
    tabulated, tpc = rounded(level.volume * SEA_WATER), rounded(level.tpc(SEA_WATER))
    lcf = rounded(lpp / 2 - level.lcf)
    first = rounded(100 * tpc * lcf * trim / lpp)  # [162]
    second = rounded(50 * trim**2 * (above - below) / (high - low) / lpp)  # Nemoto's [163]
    listed = _list_correction(ship, sides, rounded)
    corrected = rounded(tabulated + first + second + (listed or 0.0))
    for_density = rounded(corrected * (density - SEA_WATER) / SEA_WATER)
    return DisplacementLines(
        tabulated=tabulated,
        tpc=tpc,
        lcf=lcf,
        mct_above=above,
        mct_below=below,
        mct_span=round(high - low, 6),
        first_trim_correction=first,
        second_trim_correction=second,
        list_correction=listed,
        corrected_for_trim=corrected,
        table_density=SEA_WATER,
        density=density,
        density_correction=for_density,
        displacement=rounded(corrected + for_density),
    )


def _list_correction(ship: Ship, sides: Reading | None, rounded: Rounding) -> float | None:
    """6 × the difference of the midship drafts × that of their TPCs, in tonnes. The form has no line for it."""
    if sides is None or sides.port is None or sides.starboard is None:
        return None
    to_moulded = sides.scale.foot - ship.keel_thickness
    try:
        port, starboard = (
            rounded(ship.hull.hydrostatics(draft + to_moulded).tpc(SEA_WATER))
            for draft in (sides.port, sides.starboard)
        )
    except (OutsideTables, ArithmeticError):
        return None
    correction = 6 * abs(sides.port - sides.starboard) * abs(port - starboard)
    return None if math.isnan(correction) else rounded(correction)


# A whole draft survey: each set of readings less its deductibles, and the cargo between the two.

STAGES = ("initial", "final")
ACCURACY = 0.005  # what the code claims for its method
_KINDS = {
    "ballast": "ballast",
    "fresh": "fresh_water",
    "diesel": "diesel",
    "fuel": "fuel",
    "lub": "lube_oil",
    "slop": "slops",
}
_LARGEST_CONSTANT = 0.1  # of the lightship


@dataclass(frozen=True)
class Stage:
    """`direct` is what the tables give for the trimmed, heeled and bent waterline; None if they cannot."""

    name: str
    keys: StageKeys
    drafts: Drafts
    lines: DraftLines
    weights: DisplacementLines
    direct: Weighing | None
    tanks: list[Sounded]
    deductibles: dict[str, float]

    @property
    def deducted(self) -> float:
        return to_thousandths(sum(self.deductibles.values()))

    @property
    def net(self) -> float:
        return to_thousandths(self.weights.displacement - self.deducted)

    @property
    def direct_net(self) -> float | None:
        return self.direct.displacement - self.deducted if self.direct else None

    def as_dict(self) -> dict[str, Any]:
        direct = self.direct and {"displacement": self.direct.displacement, "lcg": self.direct.lcg}
        return {
            **asdict(self.lines),
            **asdict(self.weights),
            "heel": self.drafts.heel,
            "source": self.drafts.how,
            "tanks": [
                {"name": it.weight.name, "volume": it.weight.volume, "mass": it.weight.mass}
                for it in self.tanks
            ],
            "deductibles": self.deductibles,
            "deducted": self.deducted,
            "net": self.net,
            "direct": direct,
        }


@dataclass(frozen=True)
class Survey:
    ship: Ship
    keys: SurveyFile
    stages: list[Stage]

    @property
    def discharged(self) -> bool:
        return self.stages[-1].net < self.stages[0].net

    @property
    def constant(self) -> float:
        """[090]: what the ship weighs beyond its lightship and deductibles at the lighter survey."""
        if len(self.stages) == 1 and self.keys.constant is not None:
            return self.keys.constant
        return to_thousandths(min(it.net for it in self.stages) - self.ship.lightship.mass)

    @property
    def cargo(self) -> float | None:
        """[380]. One survey alone gives it only with a constant that is known from before."""
        first, last = self.stages[0], self.stages[-1]
        if first is not last:
            return to_thousandths(abs(last.net - first.net))
        if self.keys.constant is None:
            return None
        return to_thousandths(first.net - self.ship.lightship.mass - self.keys.constant)

    @property
    def direct_cargo(self) -> float | None:
        nets = [it.direct_net for it in self.stages]
        if self.cargo is None or nets[0] is None or nets[-1] is None:
            return None
        return (
            abs(nets[-1] - nets[0]) if len(nets) == 2 else nets[0] - self.ship.lightship.mass - self.constant
        )

    def warnings(self) -> list[str]:
        found = [f"{it.name.capitalize()} survey: {doubt}" for it in self.stages for doubt in _doubts(it)]
        if self.constant < 0:
            found.append(
                "The constant is negative: the net displacement is less than the lightship. Check the deductibles."
            )
        elif len(self.stages) == 2 and self.constant > _LARGEST_CONSTANT * self.ship.lightship.mass:
            found.append(
                "The constant is over 10 % of the lightship. Check for cargo aboard, or a missing tank."
            )
        shore, cargo = self.keys.shore_figure, self.cargo
        if cargo is not None and cargo < 0:
            found.append("The weight of cargo is negative. Check the constant and the deductibles.")
        if shore and cargo is not None and abs(cargo - shore) > ACCURACY * shore:
            found.append(f"The survey and the shore figure differ by {100 * abs(cargo / shore - 1):.2f} %.")
        return found

    def as_dict(self) -> dict[str, Any]:
        return {
            "ship": self.ship.name,
            "fingerprint": self.ship.fingerprint,
            **dict.fromkeys(STAGES),
            **{it.name: it.as_dict() for it in self.stages},
            "lightship": self.ship.lightship.mass,
            "constant": self.constant,
            "cargo": self.cargo,
            "direct_cargo": self.direct_cargo,
            "operation": None if len(self.stages) == 1 else "discharged" if self.discharged else "loaded",
            "warnings": self.warnings(),
        }


def _doubts(stage: Stage) -> list[str]:
    found = stage.drafts.warnings() + [it.doubt for it in stage.tanks if it.doubt]
    by_form = stage.weights.displacement
    if stage.direct and abs(stage.direct.displacement - by_form) > ACCURACY * by_form:
        gap = abs(stage.direct.displacement - by_form)
        found.append(
            f"The form and the direct figure differ by {gap:.1f} t. The form's corrections are not exact at this "
            "trim, list or deflection."
        )
    return found


def read_survey(path: Path, ship: Ship) -> Survey:
    keys = read_keys(path, SurveyFile)
    stages = []
    for name in STAGES:
        try:
            if getattr(keys, name):
                stages.append(
                    _stage(ship, keys, name, scales(ship, keys.marks), Source(path.parent, keys.sensors))
                )
        except InputError as error:
            raise (error if error.file else error.at(path, f"[{name}]")) from None
    return Survey(ship, keys, stages)


def _stage(ship: Ship, file: SurveyFile, name: str, at: dict[str, Scale], source: Source) -> Stage:
    keys: StageKeys = getattr(file, name)
    rounded = to_thousandths if file.rounded else float
    drafts = read_drafts(ship, keys, at, source)
    lines = draft_lines(drafts, rounded)
    try:
        weights = displacement_lines(
            ship, lines, keys.water, drafts.mid if file.list_correction else None, rounded
        )
    except OutsideTables:
        raise InputError(
            f"the even-keel tables do not reach a mean draft of {lines.moulded:.3f} m. Check the readings."
        ) from None
    direct = None
    # An even-keel table alone knows no more of the trimmed waterline than the form does.
    if not isinstance(ship.hull, BookletHull) or len(ship.hull.trims) > 1 or keys.vcg is not None:
        with suppress(OutsideTables):
            direct = weigh(ship, drafts.waterline, keys.water, drafts.hog, keys.vcg)
    tanks = sound_tanks(ship, keys.tanks, drafts.waterline)
    deductibles = keys.deductibles.model_dump()
    for tank in tanks:
        deductibles[_kind(tank)] += to_thousandths(tank.weight.mass)
    if sum(deductibles.values()) >= weights.displacement:
        raise InputError("the deductibles weigh more than the ship displaces. Give them in tonnes.")
    summed = {kind: to_thousandths(mass) for kind, mass in deductibles.items()}
    return Stage(name, keys, drafts, lines, weights, direct, tanks, summed)


def _kind(tank: Sounded) -> str:
    space = tank.weight.space
    assert space
    if space.kind == "cargo":
        raise InputError(f'"{space.name}" is a cargo tank, and cargo is not deducted. Leave it out.')
    return next((kind for word, kind in _KINDS.items() if word in space.kind), "other")
