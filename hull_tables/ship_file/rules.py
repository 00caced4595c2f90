"""The ship file's keys for the rule sets, and for a flag's or an owner's own criteria. docs/rules.md describes each."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from draftmark.files.spelling import squashed, suggestion
from draftmark.files.text import one_line
from draftmark.files.toml import Keys, Point, Positive
from hull_tables.ship_file.booklet import Source
from onboard.assessment import UNCHECKED
from onboard.rules.own import QUANTITIES, UPRIGHT
from onboard.voyage import chosen
from onboard.wording import name_key

# The ship file's keys for a flag's or an owner's own levers and criteria.

ANGLES = ("flooding", "deck-edge", "bilge", "vanishing", "greatest-gz", "governing")
# For each kind of lever: the keys that it needs, and those that it may have.
_KINDS = {
    "wind": ((), ("pressure", "wind_speed", "cosine_power")),
    "sails": (("area", "height"), ("pressure", "wind_speed", "cosine_power")),
    "turning": (("speed",), ("radius", "cosine_power")),
    "towline": (("pull", "height"), ("cosine_power",)),
    "crowding": (("persons", "distance"), ("cosine_power",)),
    "shift": (("mass", "distance"), ("cosine_power",)),
    "moment": (("moment",), ("cosine_power",)),
    "grain": ((), ()),
    "hook": ((), ()),
    "drop": ((), ()),
}
# The keys that each quantity heeds, beside its limit.
_HEEDS = {
    "angle": ("to",),
    "gz": ("to", "levers"),
    "greatest-gz": ("start", "to", "levers"),
    "area": ("start", "to", "levers"),
    "area-ratio": ("start", "to", "levers"),
    "range": ("to", "levers"),
    "static-heel": ("levers",),
    "dynamic-heel": ("levers", "roll"),
    "freeboard": ("levers",),
    "gz-ratio": ("to", "levers"),
    "capsizing-ratio": ("to", "levers", "roll"),
}
_NEEDS = {"angle": "to", "gz": "to"} | dict.fromkeys(
    ("area-ratio", "dynamic-heel", "gz-ratio", "capsizing-ratio"), "levers"
)


def _plain(text: str) -> str:
    if not text.strip() or not text.isprintable():
        raise ValueError("this is empty or holds a control character. Use plain text on one line.")
    return text.strip()


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _bound(value: float | str) -> float | str:
    return chosen("the angle", value, ANGLES) if isinstance(value, str) else value


Text = Annotated[str, Field(max_length=80), AfterValidator(_plain)]
Bounds = Annotated[
    tuple[Annotated[float | str, AfterValidator(_bound)], ...], Field(min_length=1), BeforeValidator(_listed)
]


class LeverKeys(Keys):
    name: Text
    kind: Annotated[str, AfterValidator(lambda text: chosen("the kind", text, list(_KINDS)))]
    pressure: Positive | None = None
    wind_speed: Positive | None = None
    area: Positive | None = None
    height: float | None = None
    speed: Positive | None = None
    radius: Positive | None = None
    pull: Positive | None = None
    persons: Positive | None = None
    mass: Positive | None = None
    distance: Positive | None = None
    moment: Positive | None = None
    cosine_power: Annotated[float, Field(ge=0, le=3)] | None = None

    @model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        needed, allowed = _KINDS[self.kind]
        given = self.model_fields_set - {"name", "kind"}
        if missing := [key for key in needed if key not in given]:
            raise ValueError(f'a lever of the kind "{self.kind}" needs {" and ".join(missing)}. Add it.')
        if spare := sorted(given - {*needed, *allowed}):
            raise ValueError(f'a lever of the kind "{self.kind}" has no use for {spare[0]}. Remove it.')
        if self.pressure and self.wind_speed:
            raise ValueError("both pressure and wind_speed are given. Keep one.")
        return self


class CriterionKeys(Keys):
    name: Text
    rule: Text = "Ship's own criterion"
    assumes: Text | None = None
    quantity: Annotated[str, AfterValidator(lambda text: chosen("the quantity", text, list(QUANTITIES)))]
    levers: Annotated[tuple[str, ...], BeforeValidator(_listed)] = ()
    start: Annotated[float, Field(ge=-90, le=180)] | None = Field(None, alias="from")
    to: Bounds | None = None
    roll: Annotated[float, Field(ge=0, le=60)] | Literal["weather"] | None = None
    at_least: Bounds | None = None
    at_most: Bounds | None = None
    when: Literal["at-sea", "in-harbour"] | None = None

    @property
    def id(self) -> str:
        return "own_" + "_".join(re.findall(r"[^\W_]+", self.name.lower()))

    @model_validator(mode="after")
    def _can_be_judged(self) -> Self:
        limit, quantity = self.at_least or self.at_most, f'the quantity "{self.quantity}"'
        if limit is None or (self.at_least and self.at_most):
            raise ValueError("a criterion has one limit. Give at_least or at_most.")
        if QUANTITIES[self.quantity] != "°" and (len(limit) > 1 or isinstance(limit[0], str)):
            raise ValueError(f"{quantity} is not an angle. Give one number as its limit.")
        for key in ("levers", "start", "to", "roll"):
            if getattr(self, key) not in (None, ()) and key not in _HEEDS.get(self.quantity, ()):
                raise ValueError(f"{quantity} has no use for {key.replace('start', 'from')}. Remove it.")
        needed = _NEEDS.get(self.quantity)
        if needed and not getattr(self, needed) and self.quantity not in UPRIGHT:
            raise ValueError(f"{quantity} needs {needed}. Add it.")
        if any(not isinstance(it, str) and not (self.start or 0) < it <= 180 for it in self.to or ()):
            raise ValueError("to is not between from and 180. Give it in degrees of heel.")
        return self


class OwnKeys(Keys):
    lever: Annotated[tuple[LeverKeys, ...], Field(max_length=50)] = ()
    criterion: Annotated[tuple[CriterionKeys, ...], Field(max_length=100)] = ()

    def levers_of(self, criterion: CriterionKeys) -> list[LeverKeys]:
        by_name = {name_key(it.name): it for it in self.lever}
        for name in criterion.levers:
            if name_key(name) not in by_name:
                hint = " " + (
                    suggestion(name, [it.name for it in self.lever])
                    if self.lever
                    else "Add a [[lever]] of that name."
                )
                raise ValueError(f'the criterion "{criterion.name}" names no known lever: "{name}".{hint}')
        return [by_name[name_key(name)] for name in criterion.levers]

    @model_validator(mode="after")
    def _own_names_agree(self) -> Self:
        named = [(name_key(it.name), it.name) for it in self.lever] + [
            (it.id, it.name) for it in self.criterion
        ]
        for k, (key, name) in enumerate(named):
            if key in dict(named[:k]):
                raise ValueError(f'two levers or criteria are named like "{name}". Rename one.')
        for criterion in self.criterion:
            kinds = {it.kind for it in self.levers_of(criterion)}
            if {"hook", "drop"} <= kinds:
                raise ValueError(
                    f'in "{criterion.name}" a load is both taken up and dropped. Keep one lever.'
                )
            if kinds <= {"hook", "drop"} and criterion.quantity.endswith("ratio"):
                raise ValueError(
                    f'"{criterion.name}" is a ratio to a lever, and a load on the hook is a weight. '
                    "Add another lever, or judge dynamic-heel or area."
                )
        return self


# The ship file's keys for the rule sets. docs/rules.md describes each.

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
            raise ValueError("both profile and table give her windage. Keep one.")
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
    """Moulded drafts in sea water, from her certificate."""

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
            raise ValueError(f'there is no item "{key}". {suggestion(key, [it[0] for it in UNCHECKED])}')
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
