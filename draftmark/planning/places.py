"""Where cargo can go: into a tank or hold, or at a point."""

import math
from dataclasses import dataclass
from typing import Any

from draftmark.planning import wording
from draftmark.planning.trials import put, row_of, unused_name
from draftmark.text.figures import Units
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.ship import Ship
from onboard.space import Space

_AMOUNTS = ("mass", "fill", "sounding", "ullage", "step")


@dataclass(frozen=True)
class Point:
    """In the ship's axes. A weight there is spread evenly over `length`, if that is given."""

    x: float
    y: float
    z: float
    length: float | None = None

    def check(self, ship: Ship) -> None:
        spans = (
            ("lcg", self.x, -0.5 * ship.lpp, 1.5 * ship.lpp),
            ("tcg", self.y, -ship.lpp - 2 * ship.breadth, ship.lpp + 2 * ship.breadth),
            ("vcg", self.z, 0.0, 2 * ship.lpp),
            ("length", self.length or 0.0, 0.0, ship.lpp),
        )
        for name, value, low, high in spans:
            if not low <= value <= high:
                raise InputError(
                    f"the place: {name} is {value:g}. Give it in metres, from {low:g} to {high:g}."
                )

    def columns(self, mass: float) -> dict[str, float]:
        columns = {"mass": mass, "lcg": self.x, "tcg": self.y, "vcg": self.z}
        if self.length:
            columns |= {"aft": round(self.x - self.length / 2, 6), "fore": round(self.x + self.length / 2, 6)}
        return columns

    def words(self, units: Units) -> str:
        height = wording.length(self.z, units)
        return f"{wording.along(self.x, units)}, {wording.across(self.y, units)}, {height} above base"


class Heap:
    """More cargo at a point, as a row of its own."""

    room = math.inf

    def __init__(self, condition: Condition, point: Point, name: str = "More cargo") -> None:
        point.check(condition.ship)
        self.point = point
        self.name = unused_name(condition, name)

    def add(self, condition: Condition, mass: float, step: int | None) -> None:
        if mass:
            condition.add(self.name, **self.point.columns(mass), step=step)

    def words(self, units: Units) -> str:
        return f"at {self.point.words(units)}"


class Stow:
    """More in a tank or hold, or less. `density` is that of what is added; otherwise it is like what is there."""

    def __init__(self, condition: Condition, space: Space, density: float | None = None) -> None:
        self.space, self.name = space, space.name
        row = row_of(condition, space)
        self._row = row if row and row.mass else None
        self.held = row.mass if row else 0.0
        if density is not None and not 0.05 <= density <= 23:
            raise InputError(f"the cargo's density is {density:g}. Give it in t/m3, such as 1.1.")
        self.density = density or (row.density if row else None) or space.density
        if self._row and self._row.volume is None:
            raise InputError(
                f'"{space.name}" has cargo of unknown density, so the room that is left is not '
                "known. Give a density on its row in the condition."
            )
        if self.density is None:
            raise InputError(
                f'"{space.name}" is empty, so its cargo is not known. Give the cargo\'s density.'
            )
        self._volume = (self._row.volume or 0.0) if self._row else 0.0
        self.room = max(space.capacity - self._volume, 0.0) * self.density

    def add(self, condition: Condition, mass: float, step: int | None) -> None:
        """A typed centre is kept for what was there, and what is added lies level on top of it."""
        if not mass:
            return
        row, space, assumed = self._row, self.space, self.density or 1.0
        density = row.density if row and row.density and mass < 0 else assumed
        total, volume = max(self.held + mass, 0.0), max(self._volume + mass / density, 0.0)
        columns: dict[str, Any] = {
            key: it for key, it in (row.entry if row else {}).items() if key not in _AMOUNTS
        }
        columns["mass"] = round(total, 4)
        if row and total:
            density = round(total / volume, 5)
            old, new = space.contents(self._volume), space.contents(volume)
            for key in ("lcg", "tcg", "vcg"):
                if mass > 0 and (key in columns or (key == "vcg" and assumed > (row.density or 0.0))):
                    layer = (volume * getattr(new, key) - self._volume * getattr(old, key)) / (
                        volume - self._volume
                    )
                    columns[key] = round((self.held * getattr(row, key) + mass * layer) / total, 4)
        if "density" in columns or density != space.density:
            columns["density"] = density
        if not total:
            columns = {"mass": 0.0}
        elif space.is_tank and columns.get("fsm", "max") != "max":
            del columns["fsm"]
        put(condition, space, step, **columns)

    def words(self, units: Units) -> str:
        return f"in {self.name}"
