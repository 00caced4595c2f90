"""The ship file's keys for a flag's or an owner's own levers and criteria. docs/rules.md describes each."""

import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from draftmark.files.spelling import name_remedy
from draftmark.files.toml import Keys, Positive
from hull_tables.ship_file.names import Name, as_list, printable
from onboard.rules.own import QUANTITIES, UPRIGHT
from onboard.voyage import chosen
from onboard.wording import name_key

_ANGLES = ("flooding", "deck-edge", "bilge", "vanishing", "greatest-gz", "governing")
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
# The keys that each quantity uses, besides its limit.
_KEYS_USED = {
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


def _bound(value: float | str) -> float | str:
    return chosen("the angle", value, _ANGLES) if isinstance(value, str) else value


Text = Annotated[Name, AfterValidator(printable)]
Bounds = Annotated[
    tuple[Annotated[float | str, AfterValidator(_bound)], ...], Field(min_length=1), BeforeValidator(as_list)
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
            raise ValueError(f'a lever of the kind "{self.kind}" does not use {spare[0]}. Remove it.')
        if self.pressure and self.wind_speed:
            raise ValueError("both pressure and wind_speed are given. Keep one.")
        return self


class CriterionKeys(Keys):
    name: Text
    rule: Text = "Ship's own criterion"
    assumes: Text | None = None
    quantity: Annotated[str, AfterValidator(lambda text: chosen("the quantity", text, list(QUANTITIES)))]
    levers: Annotated[tuple[str, ...], BeforeValidator(as_list)] = ()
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
    def _can_be_checked(self) -> Self:
        limit, quantity = self.at_least or self.at_most, f'the quantity "{self.quantity}"'
        if limit is None or (self.at_least and self.at_most):
            raise ValueError("a criterion has one limit. Give at_least or at_most.")
        if QUANTITIES[self.quantity] != "°" and (len(limit) > 1 or isinstance(limit[0], str)):
            raise ValueError(f"{quantity} is not an angle. Give one number as its limit.")
        for key in ("levers", "start", "to", "roll"):
            if getattr(self, key) not in (None, ()) and key not in _KEYS_USED.get(self.quantity, ()):
                raise ValueError(f"{quantity} does not use {key.replace('start', 'from')}. Remove it.")
        needed = _NEEDS.get(self.quantity)
        if needed and not getattr(self, needed) and self.quantity not in UPRIGHT:
            raise ValueError(f"{quantity} needs {needed}. Add it.")
        if any(not isinstance(it, str) and not (self.start or 0) < it <= 180 for it in self.to or ()):
            raise ValueError("`to` is not between `from` and 180. Give it in degrees of heel.")
        return self


class OwnKeys(Keys):
    lever: Annotated[tuple[LeverKeys, ...], Field(max_length=50)] = ()
    criterion: Annotated[tuple[CriterionKeys, ...], Field(max_length=100)] = ()

    def levers_of(self, criterion: CriterionKeys) -> list[LeverKeys]:
        by_name = {name_key(it.name): it for it in self.lever}
        for name in criterion.levers:
            if name_key(name) not in by_name:
                hint = " " + (
                    name_remedy(name, [it.name for it in self.lever])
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
                raise ValueError(f'two levers or criteria have the name "{name}". Rename one.')
        for criterion in self.criterion:
            kinds = {it.kind for it in self.levers_of(criterion)}
            if {"hook", "drop"} <= kinds:
                raise ValueError(f'in "{criterion.name}" a load is both lifted and dropped. Keep one lever.')
            if kinds <= {"hook", "drop"} and criterion.quantity.endswith("ratio"):
                raise ValueError(
                    f'"{criterion.name}" is a ratio to a lever, and a load on the hook is a weight. '
                    "Add another lever, or use the quantity dynamic-heel or area."
                )
        return self
