"""The ship file as a whole. docs/ship-file.md describes each key."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from draftmark.files.spelling import closest
from draftmark.files.toml import Keys, Point, Positive
from draftmark.files.units import words
from hull_tables.ship_file.booklet import BookletKeys, Source, SpaceTable
from hull_tables.ship_file.damage import DamageCases, SubdivisionKeys
from hull_tables.ship_file.names import Name, printable, repeated_name
from hull_tables.ship_file.rules import RuleKeys
from hull_tables.ship_file.shapes import HullKeys, ShapeKeys
from hull_tables.ship_file.strength import FloorLimits, StrengthTables
from onboard.ship import RULE_SETS
from onboard.voyage import chosen

_MOST_CONDITIONS = 40
_MOST_SPACES = 1000


def _tank_kind(kind: str) -> str:
    """Any word will do, but two have a meaning, and a slip in those must not pass."""
    said = words(kind)
    for meant in ("ballast", "cargo"):
        if meant in said:
            return meant
        if any(closest(word, [meant], 0.75) for word in said):
            raise ValueError(f'"{kind}" is close to "{meant}". Write "{meant}", or use a different word.')
    return " ".join(said)


def _known_rule_set(name: str) -> str:
    return chosen("the rule set", name, RULE_SETS)


Density = Annotated[float, Field(ge=0.05, le=23)]


class Spread(Keys):
    aft: float | None = None
    fore: float | None = None

    @model_validator(mode="after")
    def _both_ends(self) -> Self:
        if (self.aft is None) != (self.fore is None):
            raise ValueError("only one of aft and fore is given. Give both ends, or neither.")
        if self.aft is not None and self.fore is not None and self.aft >= self.fore:
            raise ValueError(
                "aft is not less than fore. Give both in metres forward of the aft perpendicular."
            )
        return self


class LightshipItem(Spread):
    name: Name = "Item"
    mass: float
    lcg: float
    tcg: float = 0.0
    vcg: float


class LightshipKeys(Spread):
    """One weight, a list of items, or both if they agree."""

    mass: Positive | None = None
    lcg: float | None = None
    tcg: float | None = None
    vcg: float | None = None
    distribution: str | Source | None = None
    item: tuple[LightshipItem, ...] = ()

    @property
    def total(self) -> tuple[float, float, float, float]:
        """Mass, LCG, TCG and VCG."""
        if not self.item:
            assert self.mass is not None and self.lcg is not None and self.vcg is not None
            return self.mass, self.lcg, self.tcg or 0.0, self.vcg
        mass = sum(item.mass for item in self.item)
        x, y, z = (
            sum(it.mass * getattr(it, key) for it in self.item) / mass for key in ("lcg", "tcg", "vcg")
        )
        return mass, x, y, z

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not self.item:
            missing = [key for key in ("mass", "lcg", "vcg") if getattr(self, key) is None]
            if missing:
                raise ValueError(
                    f"{' and '.join(missing)} missing. Give it, or list [[lightship.item]] tables."
                )
            return self
        if sum(item.mass for item in self.item) <= 0:
            raise ValueError("the items weigh nothing together. Check their weights.")
        for key, summed in zip(("mass", "lcg", "tcg", "vcg"), self.total, strict=True):
            stated = getattr(self, key)
            if stated is not None and abs(stated - summed) > (0.001 * summed if key == "mass" else 0.006):
                raise ValueError(
                    f"{key} is {stated:g}, but the items give {summed:.3f}. Correct or remove it."
                )
        return self


class HoldKeys(ShapeKeys, FloorLimits):
    name: Name
    table: SpaceTable | None = None
    density: Density | None = None


class TankKeys(ShapeKeys):
    name: Name
    table: SpaceTable | None = None
    density: Density
    kind: Annotated[str, AfterValidator(_tank_kind)] = ""
    sounding_at: tuple[float, float] | None = None


class OpeningKeys(Keys):
    name: Name
    at: Point


class MarkKeys(Keys):
    name: Name
    at: Annotated[tuple[float, ...], Field(min_length=2, max_length=3)]


class ApprovedKeys(Keys):
    """Results from the approved booklet, in this program's axes. `gz` is by heel, `margins` by id."""

    tolerance: Literal["iacs", "imo"] = "iacs"
    displacement: Positive | None = None
    lcg: float | None = None
    tcg: float | None = None
    vcg: float | None = None
    draft_aft: float | None = None
    draft_mid: float | None = None
    draft_fore: float | None = None
    heel: float | None = None
    gm_solid: float | None = None
    gm: float | None = None
    flooding_angle: float | None = None
    gz: tuple[tuple[Annotated[float, Field(ge=0, le=180)], float], ...] = ()
    shear: tuple[tuple[float, float], ...] = ()
    bending: tuple[tuple[float, float], ...] = ()
    margins: dict[str, float] = Field(default_factory=dict)


class StandardKeys(Keys):
    """A `[[standard]]` table. docs/papers.md describes each key."""

    condition: str
    name: Annotated[str, Field(max_length=80), AfterValidator(printable)] = ""
    density: float | None = None
    approved: ApprovedKeys | None = None


class ShipFile(StrengthTables, RuleKeys):
    name: Name
    lpp: Annotated[float, Field(gt=0, le=1000)]
    breadth: Positive
    depth: Positive
    summer_draft: Positive
    keel_thickness: Annotated[float, Field(ge=0)] = 0.0
    top_of_cargo: Positive | None = None
    max_list: Annotated[float, Field(gt=0, le=45)] = 5.0
    curves_to: Annotated[float, Field(ge=90, le=180, multiple_of=5)] = 90.0
    rules: tuple[Annotated[str, AfterValidator(_known_rule_set)], ...] = ("is-code-general",)
    deck_edge: Annotated[tuple[Point, ...], Field(min_length=2, max_length=200)] | None = None
    hull: HullKeys | None = None
    booklet: BookletKeys | None = None
    lightship: LightshipKeys
    tank: Annotated[tuple[TankKeys, ...], Field(max_length=_MOST_SPACES)] = ()
    hold: Annotated[tuple[HoldKeys, ...], Field(max_length=_MOST_SPACES)] = ()
    opening: tuple[OpeningKeys, ...] = ()
    mark: tuple[MarkKeys, ...] = ()
    damage: DamageCases = ()
    subdivision: SubdivisionKeys = Field(default_factory=SubdivisionKeys)
    standard: Annotated[tuple[StandardKeys, ...], Field(max_length=_MOST_CONDITIONS)] = ()

    @property
    def spaces(self) -> list[TankKeys | HoldKeys]:
        return [*self.tank, *self.hold]

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if self.summer_draft >= self.depth:
            raise ValueError("summer_draft is not less than depth. Give both in metres above the baseline.")
        if (self.hull is None) == (self.booklet is None):
            raise ValueError("a ship needs either a [hull] or a [booklet]. Give exactly one of them.")
        for space in self.spaces:
            if space.table is not None and (space.has_shape or self.hull):
                raise ValueError(
                    f'"{space.name}" has a table, so it needs a [booklet] ship and no shape. '
                    "Remove the table or the shape."
                )
        if name := repeated_name([space.name for space in self.spaces]):
            raise ValueError(
                f'two tanks or holds are named "{name}", apart from case and spaces. Rename one.'
            )
        return self
