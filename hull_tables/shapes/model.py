"""What the readers of shapes take and give: triangles, their measures, and the frame that they were drawn in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from draftmark.files.left_out import LeftOut
from hull_tables.ship_file.shapes import METRES

if TYPE_CHECKING:
    from hull_tables.ship_file.shapes import SolidKeys


# The unit, axes and origin that a file was drawn in.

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
    def _matrix(self) -> NDArray[np.float64]:
        rows = np.zeros((3, 3))
        for row, (sign, axis) in enumerate(tuple(getattr(self, name)) for name in _AXES):
            rows[row, "xyz".index(axis)] = float(sign + "1")
        return rows * METRES[self.units] * self.scale

    def points(self, points: NDArray[np.float64]) -> NDArray[np.float64]:
        """The file's points in the ship's axes and in metres."""
        return np.asarray((points - self.origin) @ self._matrix.T + 0.0)

    def solid(self, triangles: NDArray[np.float64]) -> NDArray[np.float64]:
        """The file's triangles in the ship's axes, with the same side outward."""
        return self.points(triangles if np.linalg.det(self._matrix) > 0 else triangles[:, ::-1])

    def told(self, keys: "SolidKeys") -> "Frame":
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

    def moved(self, point: NDArray[np.float64]) -> "Frame":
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


# What the readers of shapes take and give.

MAX_COORDINATE = 1e9

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

Triangles = Floats
"""Shape (n, 3, 3): triangle, corner, xyz. In a solid, the sum of a · (b × c) / 6 is its positive volume."""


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
    """The watertight envelope. `notes` are sentences on how the file was read and what was mended."""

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
    """Whether the triangles are as found, and so may need mending."""
    ship_size: tuple[float, float] | None = None
    """The length and breadth of the whole ship, where the file states them."""
    notes: tuple[str, ...] = ()
    spaces: tuple[HullSpace, ...] = ()
    points: tuple[CriticalPoint, ...] = ()
    effectiveness: float = 1.0
    doubts: tuple[str, ...] = ()
    left_out: tuple[LeftOut, ...] = ()


# Measures and simple changes of a set of triangles.

_BOX_SIDES = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
_HASH = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0xD6E8FEB86659FD93], dtype=np.uint64)


def box_triangles(box: Sequence[float]) -> Triangles:
    """The solid [x from, to, y from, to, z from, to]."""
    corners = np.array([(x, y, z) for x in box[0:2] for y in box[2:4] for z in box[4:6]], dtype=float)
    return corners.take(np.concatenate([_BOX_SIDES[:, [0, 1, 2]], _BOX_SIDES[:, [0, 2, 3]]]), axis=0)


def bounds(triangles: Triangles) -> tuple[Floats, Floats]:
    """The least and the greatest x, y and z."""
    axes = [triangles[..., axis] for axis in range(3)]
    return np.array([axis.min() for axis in axes]), np.array([axis.max() for axis in axes])


def area_vectors(triangles: Triangles) -> Floats:
    """Each triangle's normal, as long as its area."""
    doubled = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    return np.asarray(doubled / 2, dtype=float)


def cone_volumes(triangles: Triangles, apex: Floats) -> Floats:
    """The signed volume between each triangle and `apex`."""
    return np.asarray(np.einsum("ij,ij->i", triangles[:, 0] - apex, area_vectors(triangles)) / 3)


def enclosed_volume(triangles: Triangles) -> float:
    """Negative if the solid is inside out."""
    return float(cone_volumes(triangles, triangles[0, 0]).sum()) if len(triangles) else 0.0


def outward(triangles: Triangles) -> Triangles:
    """The closed, evenly wound surface, reversed if it is inside out."""
    return triangles if enclosed_volume(triangles) >= 0 else triangles[:, ::-1]


def mirrored(triangles: Triangles) -> Triangles:
    """The same surface on the other side of the centreline."""
    return triangles[:, ::-1] * [1.0, -1.0, 1.0] + 0.0


def both_sides(half: Triangles) -> Triangles:
    """A half and its mirror image, without the faces that lie in the centreplane between them."""
    half = half[half[:, :, 1].any(axis=1)]
    return np.concatenate([half, mirrored(half)])


def without_collapsed(triangles: Triangles) -> Triangles:
    """The triangles that have three different corners."""
    return triangles.compress((triangles != np.roll(triangles, 1, axis=1)).any(axis=2).all(axis=1), axis=0)


def weld(triangles: Triangles) -> tuple[Floats, Indices]:
    """The distinct corners, and each triangle as three indices into them."""
    corners = triangles.reshape(-1, 3) + 0.0  # turns -0.0, whose bits differ, into 0.0
    key = np.zeros(len(corners), dtype=np.uint64)
    for bits, factor in zip(corners.view(np.uint64).T, _HASH, strict=True):
        key = (key ^ bits ^ (bits >> np.uint64(29))) * factor
        key ^= key >> np.uint64(32)
    distinct, index = np.unique(key, return_inverse=True)
    vertices = np.empty((len(distinct), 3))
    vertices[index] = corners
    if not np.array_equal(vertices[index], corners):
        vertices, index = np.unique(corners, axis=0, return_inverse=True)
    return vertices, index.reshape(-1, 3)


def spot(point: Iterable[float]) -> str:
    """A place in a message."""
    return ", ".join(f"{axis} {round(value, 3) + 0.0:g}" for axis, value in zip("xyz", point, strict=True))


# Matching the points of two curves, so that a band of triangles can join them.


def rungs(first: Floats, second: Floats) -> Indices:
    """The (i, j) from the curves' starts to their ends whose lengths have the least sum.

    Each rung moves on by one point along one curve or both.
    """
    total = np.empty((len(first), len(second)))
    for i, point in enumerate(first):
        length = np.linalg.norm(second - point, axis=1) + 1e-12
        run = np.cumsum(length)
        if i == 0:
            total[0] = run
        else:
            entry = np.minimum(total[i - 1], np.append(np.inf, total[i - 1, :-1]))
            total[i] = run + np.minimum.accumulate(entry + length - run)
    i, j = len(first) - 1, len(second) - 1
    path = [(i, j)]
    while i or j:
        earlier = [(a, b) for a, b in ((i - 1, j - 1), (i - 1, j), (i, j - 1)) if a >= 0 and b >= 0]
        i, j = min(earlier, key=total.__getitem__)
        path.append((i, j))
    return np.array(path[::-1], dtype=np.intp)
