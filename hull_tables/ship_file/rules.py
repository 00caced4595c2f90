"""The ship file's keys for the rule sets. docs/rules.md describes each."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from draftmark.files.spelling import name_remedy, squashed
from draftmark.files.text import one_line
from draftmark.files.toml import Keys, Point, Positive
from hull_tables.ship_file.booklet import Source
from hull_tables.ship_file.criteria import OwnKeys
from onboard.assessment import UNCHECKED

Pair = tuple[float, float]
NotNegative = Annotated[float, Field(ge=0)]
Knots = Annotated[float, Field(gt=0, le=70)]


class RiggingKeys(Keys):
    area: Positive
    height: Positive


class WeatherKeys(Keys):
    profile: Annotated[tuple[Pair, ...], Field(min_length=3, max_length=2000)] | None = None
    table: str | Source | None = None
    rigging: RiggingKeys | None = None
    bilge: Literal["sharp", "round"] = "round"
    keel_area: NotNegative | None = None
    pressure: Annotated[float, Field(ge=50, le=20_000)] | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.profile and self.table:
            raise ValueError("both profile and table give the windage. Keep one.")
        return self


class PassengerKeys(Keys):
    persons: Annotated[int, Field(gt=0)] | None = None
    crowd_at: Positive | None = None
    crowding_moment: Positive | None = None
    speed: Knots | None = None
    cabins: bool | None = None


class FishingKeys(Keys):
    least_gm: Annotated[float, Field(ge=0.15, le=2)] | None = None


class TowingKeys(Keys):
    bollard_pull: Positive | None = None
    point: Point | None = None
    propeller: Pair | None = None
    drive: Literal["conventional", "stern", "tractor"] | None = None
    over: Literal["stern", "bow"] | None = None
    escort_moment: Positive | None = None


class LiftingKeys(Keys):
    crane_heel: Annotated[float, Field(gt=0, le=45)] | None = None


class InlandKeys(Keys):
    speed: Knots | None = None
    wet_floors: tuple[tuple[Positive, Positive], ...] | None = None
    houses: NotNegative | None = None
    inertia_above_deck: NotNegative | None = None
    freeboard: NotNegative | None = None
    weathertight: tuple[Point, ...] | None = None


class DeckKeys(Keys):
    name: str = ""
    area: Positive
    at: Point


class IceKeys(Keys):
    decks: Annotated[tuple[DeckKeys, ...], Field(min_length=1)]


class RollKeys(Keys):
    gyradius: Positive | None = None
    least_period: NotNegative | None = None
    bilge_at: Pair | None = None


class LoadLineKeys(Keys):
    """Moulded drafts in sea water, from the load line certificate."""

    tropical: Positive | None = None
    winter: Positive | None = None
    winter_north_atlantic: Positive | None = None
    fresh_water_allowance: NotNegative | None = None
    timber_summer: Positive | None = None
    timber_tropical: Positive | None = None
    timber_winter: Positive | None = None


class PropellerKeys(Keys):
    at: Point
    diameter: Positive
    immersion: Annotated[float, Field(ge=10, le=300)] = 100.0


class VisibilityKeys(Keys):
    eye: Pair
    bow: Pair
    obstructions: tuple[Pair, ...] = ()
    length_overall: Positive | None = None
    limit: Positive | None = None

    @model_validator(mode="after")
    def _ahead(self) -> Self:
        if any(x <= self.eye[0] for x, _ in (self.bow, *self.obstructions)):
            raise ValueError("the bow or an obstruction is not forward of the eye. Give each as [x, z].")
        return self


class DraftKeys(Keys):
    least_forward: Positive | None = None
    least_midships: Positive | None = None
    trim_by_stern: NotNegative | None = None
    trim_by_head: NotNegative | None = None
    air_draft: Positive | None = None
    mastheads: Annotated[tuple[Point, ...], Field(min_length=1)] | None = None
    propeller: PropellerKeys | None = None
    visibility: VisibilityKeys | None = None


class GrainHoldKeys(Keys):
    name: str
    moments: Annotated[tuple[tuple[NotNegative, NotNegative], ...], Field(min_length=2)] | None = None
    filled: NotNegative | None = None
    void_depth: Annotated[float, Field(ge=0.1, le=3)] | None = None


class GrainKeys(Keys):
    factors_included: bool = False
    hold: tuple[GrainHoldKeys, ...] = ()


def _known_items(given: dict[str, str]) -> dict[str, str]:
    """The headline's words will do for the ids."""
    ids = {squashed(name): id for id, word, _ in UNCHECKED for name in (id, word)}
    for key, reason in given.items():
        if squashed(key) not in ids:
            raise ValueError(f'there is no item "{key}". {name_remedy(key, [it[0] for it in UNCHECKED])}')
        if sum(map(str.isalpha, reason)) < 4 or reason.strip().lower() in ("true", "false", "none", "todo"):
            raise ValueError(f'{key} has no reason. Say why it does not apply, as in "under 65 m".')
    return {ids[squashed(key)]: one_line(reason) for key, reason in given.items()}


class RuleKeys(OwnKeys):
    """The tables that the rules add to a ship file."""

    weather: WeatherKeys | None = None
    passengers: PassengerKeys | None = None
    fishing: FishingKeys | None = None
    towing: TowingKeys | None = None
    lifting: LiftingKeys | None = None
    inland: InlandKeys | None = None
    ice: IceKeys | None = None
    roll: RollKeys | None = None
    load_line: LoadLineKeys | None = None
    drafts: DraftKeys | None = None
    grain: GrainKeys | None = None
    not_applicable: Annotated[
        dict[str, Annotated[str, Field(max_length=200)]], AfterValidator(_known_items)
    ] = Field(default_factory=dict)
