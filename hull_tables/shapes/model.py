"""What the readers of shapes take and give."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hull_tables.reading.left_out import LeftOut
from hull_tables.shapes.frame import Frame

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
