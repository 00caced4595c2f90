"""What the readers of shapes take and give: the size of the ship, the frame that a file was drawn in, and the hull."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from draftmark.files.left_out import LeftOut
from hull_tables.arrays import Floats
from hull_tables.shapes.triangles import Triangles
from hull_tables.ship_file.shapes import METRES, SolidKeys

_AXES = ("forward", "starboard", "up")


@dataclass(frozen=True)
class Frame:
    """Its fields are the ship file's keys. `origin` is where the aft perpendicular meets the baseline."""

    units: str = "m"
    scale: float = 1.0
    forward: str = "+x"
    starboard: str = "+y"
    up: str = "+z"
    origin: tuple[float, ...] = (0.0, 0.0, 0.0)

    @property
    def _matrix(self) -> Floats:
        rows = np.zeros((3, 3))
        for row, (sign, axis) in enumerate(tuple(getattr(self, name)) for name in _AXES):
            rows[row, "xyz".index(axis)] = float(sign + "1")
        return rows * METRES[self.units] * self.scale

    def points(self, points: Floats) -> Floats:
        """The file's points in the ship's axes and in metres."""
        return np.asarray((points - self.origin) @ self._matrix.T + 0.0)

    def solid(self, triangles: Floats) -> Floats:
        """The file's triangles in the ship's axes, with the same side outward."""
        return self.points(triangles if np.linalg.det(self._matrix) > 0 else triangles[:, ::-1])

    def with_keys(self, keys: SolidKeys) -> "Frame":
        """With what the keys declare. An axis left out keeps its direction if that is still free."""
        axes = {name: getattr(keys, name) for name in _AXES if getattr(keys, name)}
        for name in ("forward", "up", "starboard"):
            taken = [direction[1] for direction in axes.values()]
            choices = (
                (getattr(self, name), "+z", "+y", "+x") if name != "forward" else (self.forward, "+y", "+z")
            )
            if name not in axes:
                axes[name] = next(choice for choice in choices if choice[1] not in taken)
        same_axes = all(axes[name] == getattr(self, name) for name in _AXES)
        units, scale = keys.units or self.units, keys.scale or self.scale
        ratio = METRES[self.units] * self.scale / (METRES[units] * scale) if same_axes else 0.0
        return Frame(
            units, scale, origin=keys.origin or tuple(ratio * value for value in self.origin), **axes
        )

    def reversed(self, name: str) -> "Frame":
        """With "forward" or "up" pointing the other way."""
        sign, axis = getattr(self, name)
        direction = ("-" if sign == "+" else "+") + axis
        return replace(self, up=direction) if name == "up" else replace(self, forward=direction)

    def moved(self, point: Floats) -> "Frame":
        """With its origin at `point`, which is given in the ship's axes."""
        return replace(self, origin=tuple((self.origin + np.linalg.solve(self._matrix, point)).tolist()))

    def keys_beyond(self, other: "Frame") -> str:
        """The ship file's keys that turn `other` into this frame."""
        origin = ", ".join(f"{round(value, 6) + 0.0:.7g}" for value in self.origin)
        written = {name: f'"{getattr(self, name)}"' for name in ("units", "forward", "up")}
        written |= {"scale": f"{self.scale:.5g}", "origin": f"[{origin}]"}
        return ", ".join(
            f"{key} = {text}" for key, text in written.items() if getattr(self, key) != getattr(other, key)
        )


class Size(NamedTuple):
    """The particulars that a hull is held against, in metres."""

    lpp: float
    breadth: float
    depth: float
    draft: float | None = None


@dataclass(frozen=True, eq=False)
class HullSpace:
    """A tank that came with the hull file. Its triangles enclose the gross volume."""

    name: str
    triangles: Triangles
    density: float
    permeability: float
    fluid: str


class CriticalPoint(NamedTuple):
    """A point that came with the hull file, such as a downflooding point."""

    name: str
    at: tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class Hull:
    """The watertight envelope. `notes` are sentences on how the file was read and what was repaired."""

    triangles: Triangles
    notes: tuple[str, ...] = ()
    spaces: tuple[HullSpace, ...] = ()
    points: tuple[CriticalPoint, ...] = ()
    mesh_frame: Frame = field(default_factory=Frame)
    """How the hull's mesh was drawn. The meshes of tanks are taken to be drawn alike."""
    as_declared: bool = False
    """Whether its size and position were taken without holding them against the particulars."""
    effectiveness: float = 1.0
    """The factor on every volume that `triangles` displace, such as an allowance for the shell."""
    doubts: tuple[str, ...] = ()
    """Sentences on what was assumed, and would change the hull if it were wrong."""
    left_out: tuple[LeftOut, ...] = ()


@dataclass(frozen=True, eq=False)
class Drawing:
    """What a hull file holds, in its own coordinates, and what it says about them."""

    triangles: Triangles
    frame: Frame = field(default_factory=Frame)
    known: frozenset[str] = frozenset()
    """Which of "forward", "up" and "baseline" the file's format or its own words settle."""
    is_mesh: bool = False
    """Whether the triangles are as found, and so may need repairing."""
    ship_size: tuple[float, float] | None = None
    """The length and breadth of the whole ship, where the file states them."""
    notes: tuple[str, ...] = ()
    spaces: tuple[HullSpace, ...] = ()
    points: tuple[CriticalPoint, ...] = ()
    effectiveness: float = 1.0
    doubts: tuple[str, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
