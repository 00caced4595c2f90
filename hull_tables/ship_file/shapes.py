"""The ship file's keys for the shape of the hull, and of a tank or hold."""

import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from draftmark.files.toml import Box, Keys, Point, Positive
from draftmark.files.units import LENGTH, unit_key

_MAX_BOXES = 1000

# The units that hulls are drawn in.
NAMES = {"m": "metres", "mm": "millimetres", "cm": "centimetres", "ft": "feet", "in": "inches"}
METRES = {unit: LENGTH.units[unit] for unit in NAMES}


def unit_named(word: str) -> str | None:
    """The key of METRES that `word` spells."""
    return key if (key := unit_key(word)) in METRES else None


def unit_stated(remarks: str) -> str | None:
    """The one unit that a file's remarks declare, as in "All in mm" or "units: feet"."""
    said = re.findall(
        r"(?:\bin |\bunits? ?[:=]? ?|[(\[])([^\W\d]+)(?![\w-])(?!,? (?:and )?inch)",
        re.sub(r"(spacing|interval) ?[(\[]\w+", "", remarks.casefold()),
    )
    found = {unit for word in said if (unit := unit_named(word))}
    return found.pop() if len(found) == 1 else None


def scale_stated(remarks: str) -> float | None:
    """16 for remarks that say "1/16 scale" or "scale 1:16"."""
    found = re.search(
        r"\b1[/:]([1-9]\d{0,3}) scale|scale:? (?:of )?1[/:]([1-9]\d{0,3})\b", remarks.casefold()
    )
    return float(found[1] or found[2]) if found else None


def _unit(word: object) -> object:
    return (unit_named(word) or word) if isinstance(word, str) else word


def _direction(word: object) -> object:
    if not isinstance(word, str):
        return word
    word = word.strip().lower()
    return "+" + word if len(word) == 1 else word


Unit = Annotated[Literal["m", "mm", "cm", "ft", "in"], BeforeValidator(_unit)]
Direction = Annotated[Literal["+x", "-x", "+y", "-y", "+z", "-z"], BeforeValidator(_direction)]


class SolidKeys(Keys):
    """Boxes in the ship's axes, or a file with the unit, axes and origin that it was drawn in."""

    box: Box | None = None
    boxes: Annotated[tuple[Box, ...], Field(min_length=1, max_length=_MAX_BOXES)] | None = None
    mesh: str | None = None
    units: Unit | None = None
    scale: Positive | None = None
    forward: Direction | None = None
    up: Direction | None = None
    starboard: Direction | None = None
    origin: Point | None = None

    @property
    def all_boxes(self) -> tuple[tuple[float, ...], ...]:
        return (self.box,) if self.box else self.boxes or ()

    @model_validator(mode="after")
    def _axes_are_usable(self) -> Self:
        axes = [direction[1] for direction in (self.forward, self.up, self.starboard) if direction]
        if len(set(axes)) < len(axes):
            raise ValueError("forward, up and starboard share an axis. Give each its own.")
        drawn = [
            key for key in ("units", "scale", "forward", "up", "starboard", "origin") if getattr(self, key)
        ]
        if drawn and self.all_boxes:
            raise ValueError(
                f"{drawn[0]} describes a file, but a box is in metres and in the ship's axes. Remove it."
            )
        return self

    def _given(self, *keys: str) -> list[str]:
        given = [key for key in keys if getattr(self, key) is not None]
        if len(given) > 1:
            raise ValueError(f"both {given[0]} and {given[1]} are given. Keep one.")
        return given


class ShapeKeys(SolidKeys):
    """A tank's or hold's shape. A booklet ship's spaces have none."""

    permeability: Annotated[float, Field(gt=0, le=1)] = 1.0

    @property
    def has_shape(self) -> bool:
        return bool(self.all_boxes or self.mesh)

    @model_validator(mode="after")
    def _one_shape_at_most(self) -> Self:
        self._given("box", "boxes", "mesh")
        return self


class HullKeys(SolidKeys):
    """The [hull] table."""

    offsets: str | None = None
    sheet: str | None = None
    station_units: Unit | None = None
    station_spacing: Positive | None = None
    waterline_spacing: Positive | None = None
    fair: bool = True
    twin_spacing: Positive | None = None
    check_size: bool = True

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if not self._given("mesh", "offsets", "box", "boxes"):
            raise ValueError("the hull has no shape. Give one of mesh, offsets, box or boxes.")
        return self
