"""The ship file's keys for strength, with their units. docs/strength.md describes each."""

from functools import partial
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from draftmark.files import units
from draftmark.files.toml import Keys, Positive
from draftmark.files.units import FOOT, INCH, LONG_TON, POUND, Measure, parse_number, split_number
from hull_tables.ship_file.booklet import Source
from onboard.weight import GRAVITY

# A figure may name its unit: hogging = "4500 t·m".

_LENGTHS = {name: units.LENGTH.units[name] for name in ("m", "cm", "mm", "ft", "in")}
_PSI = POUND * GRAVITY / INCH**2 / 1000

_FORCE = Measure("force", {"kn": 1.0, "mn": 1000.0, "t": GRAVITY, "lt": GRAVITY * LONG_TON, "tf": GRAVITY})
_MOMENT = Measure(
    "moment",
    {"knm": 1.0, "mnm": 1000.0}
    | {name: GRAVITY * worth for name, worth in units.MOMENT.units.items()}
    | {"tfm": GRAVITY},
)
_AREA = Measure("area", {f"{name}2": worth**2 for name, worth in _LENGTHS.items()})
_INERTIA = Measure("moment of inertia", {f"{name}4": worth**4 for name, worth in _LENGTHS.items()})
PER_METRE = Measure(
    "mass per length", {"t/m": 1.0, "kg/m": 0.001, "lt/ft": LONG_TON / FOOT, "kn/m": 1 / GRAVITY}
)
_PER_AREA = Measure(
    "load per area",
    {
        "t/m2": 1.0,
        "kn/m2": 1 / GRAVITY,
        "kg/m2": 0.001,
        "lt/ft2": LONG_TON / FOOT**2,
        "lb/ft2": POUND / FOOT**2,
    },
)
_STRESS = Measure(
    "stress",
    {"n/mm2": 1.0, "mpa": 1.0, "gpa": 1000.0, "t/cm2": 10 * GRAVITY, "lt/in2": 2240 * _PSI, "psi": _PSI},
)


def _in_own_unit(measure: Measure, given: object) -> object:
    if not isinstance(given, str):
        return given
    figure, unit = split_number(given.strip())
    value = None if "," in figure else parse_number(figure, ".")
    if value is None or not unit:
        return given
    factor = measure.factor(unit)
    if factor is None:
        raise ValueError(measure.refusal(unit))
    return value * factor


def _of(measure: Measure) -> BeforeValidator:
    return BeforeValidator(partial(_in_own_unit, measure))


_SANE = Field(gt=-1e9, lt=1e9)
Length = Annotated[float, _SANE, _of(units.LENGTH)]
Force = Annotated[float, _SANE, _of(_FORCE)]
Moment = Annotated[float, _SANE, _of(_MOMENT)]
Size = Annotated[float, Field(ge=1e-6, lt=1e4), _of(units.LENGTH)]
Mass = Annotated[float, Field(ge=0, lt=1e9), _of(units.MASS)]
Area = Annotated[float, Field(ge=1e-9, lt=1e6), _of(_AREA)]
Inertia = Annotated[float, Field(ge=0, lt=1e6), _of(_INERTIA)]
Load = Annotated[float, Field(ge=1e-3, lt=1e4), _of(_PER_AREA)]
Stress = Annotated[float, Field(ge=1, lt=1e6), _of(_STRESS)]


# The keys.

_MOST_READOUTS = 300
_THICKEST_PLATE = 0.3  # m
_LEAST_LIMIT = 1e-3

Label = Annotated[str, Field(max_length=80, pattern=r"^[^\x00-\x1f\x7f-\x9f]*$")]
Count = Annotated[int, Field(ge=1, le=1000)]


class Limits(Keys):
    """In kN and kN·m. One figure holds to both sides; a pair is the negative limit and the positive one."""

    shear: Force | tuple[Force, Force] | None = None
    bending: Moment | tuple[Moment, Moment] | None = None
    hogging: Moment | None = None
    sagging: Moment | None = None
    torsion: Moment | tuple[Moment, Moment] | None = None

    def bounds(self, kind: str) -> tuple[float, float] | None:
        given = getattr(self, kind)
        if kind == "bending" and self.hogging is not None and self.sagging is not None:
            return -abs(self.sagging), abs(self.hogging)
        if given is None:
            return None
        return (min(given), max(given)) if isinstance(given, tuple) else (-abs(given), abs(given))

    @model_validator(mode="after")
    def _both_sides(self) -> Self:
        if (self.hogging is None) != (self.sagging is None):
            raise ValueError(
                "only one of hogging and sagging is given. Give both, or give bending as one limit for both."
            )
        if self.hogging is not None and self.bending is not None:
            raise ValueError(
                "bending, hogging and sagging are all given. Keep bending, or keep the other two."
            )
        for kind in ("shear", "bending", "torsion"):
            low, high = self.bounds(kind) or (-1.0, 1.0)
            if min(-low, high) < _LEAST_LIMIT:
                raise ValueError(
                    f"the {kind} limits are {low + 0.0:g} and {high:g}. Give one figure above 0, "
                    "or a negative and a positive one. If there is no limit, remove the key."
                )
        return self


class ReadoutKeys(Limits):
    """Its own limits are those at sea."""

    x: Length
    name: Label = ""
    harbour: Limits | None = None


class FloorLimits(Keys):
    """What a hold may carry. `max_mass` may be pairs of a draft at midships and the mass allowed at it."""

    max_mass: Mass | Annotated[tuple[tuple[Length, Mass], ...], Field(min_length=1, max_length=20)] | None = (
        None
    )
    max_load: Load | None = None

    @model_validator(mode="after")
    def _drafts_rise(self) -> Self:
        if isinstance(self.max_mass, tuple) and any(a[0] >= b[0] for a, b in pairwise(self.max_mass)):
            raise ValueError(
                "the drafts in max_mass do not rise. Write [[draft, weight], ...], with the smallest draft first."
            )
        return self


class DeckKeys(FloorLimits):
    """A deck or hatch cover. `y` is from, to; the whole breadth if absent."""

    name: Annotated[Label, Field(min_length=1)]
    aft: Length
    fore: Length
    z: Length
    y: tuple[Length, Length] | None = None

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.fore - self.aft < 0.01 or (self.y and self.y[1] - self.y[0] < 0.01):
            raise ValueError("the deck has no area. Give aft less than fore, and y from port to starboard.")
        if self.max_mass is None and self.max_load is None:
            raise ValueError("the deck has no limit. Give max_load in t/m2, max_mass in t, or both.")
        return self


class BonjeanSource(Source):
    """`across` says what the row of figures at the top holds. `x_scale` is metres for one of the table's x."""

    across: Literal["drafts", "stations"] | None = None
    cells: Literal["areas", "half-areas", "volumes"] = "areas"
    x_scale: Positive | None = None


class StrengthKeys(Keys):
    bonjean: str | BonjeanSource | None = None
    rule_length: Size | None = None


class PlateKeys(Keys):
    """A flat strake between two points of the section, each y and z."""

    name: Label = ""
    start: tuple[Length, Length] = Field(alias="from")
    to: tuple[Length, Length]
    thickness: Size
    count: Count = 1

    @model_validator(mode="after")
    def _is_a_plate(self) -> Self:
        if self.start == self.to:
            raise ValueError(
                "`from` and `to` are the same point. Give the plate's two edges, each as [y, z]."
            )
        if self.thickness > _THICKEST_PLATE:
            raise ValueError(
                f'the plate is {self.thickness:g} m thick. Give metres, or the unit: "{self.thickness:g} mm".'
            )
        return self


class StiffenerKeys(Keys):
    """Any member known by its area and the height of its centre. `height` is that of an upright web."""

    name: Label = ""
    area: Area
    z: Length
    height: Size | None = None
    inertia: Inertia | None = None
    count: Count = 1
    centreline: bool = False


class MidshipKeys(Keys):
    """With `half`, each member that is not on the centreline stands for its twin too."""

    half: bool
    deck: Size | None = None
    material_factor: Annotated[float, Field(ge=0.3, le=5)] = 1.0
    elasticity: Annotated[Stress, Field(ge=1000)] = 206_000.0
    permissible_stress: Annotated[Stress, Field(le=1000)] | None = None
    plate: Annotated[tuple[PlateKeys, ...], Field(max_length=2000)] = ()
    stiffener: Annotated[tuple[StiffenerKeys, ...], Field(max_length=2000)] = ()


class StrengthTables(Keys):
    """The tables that strength adds to the ship file."""

    readout: Annotated[tuple[ReadoutKeys, ...], Field(max_length=_MOST_READOUTS)] = ()
    deck: Annotated[tuple[DeckKeys, ...], Field(max_length=100)] = ()
    strength: StrengthKeys = StrengthKeys.model_construct()
    midship: MidshipKeys | None = None
