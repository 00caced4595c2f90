"""Tanks and holds: their shapes cut by the hull, and checked against each other."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import numpy as np
from manifold3d import Manifold

from hull_tables.shapes.mesh_files import read_mesh
from hull_tables.shapes.mesh_repair import check_covers, repair
from hull_tables.shapes.model import Hull
from hull_tables.shapes.solids import refuse_self_crossing, to_solid, to_triangles, union
from hull_tables.shapes.triangles import Triangles, bounds, box_triangles, enclosed_volume
from hull_tables.ship_file.shapes import ShapeKeys
from onboard.errors import InputError

# Of the smaller space. Neighbours that share a curved or rounded boundary overlap by less.
_SLIVER = 1e-3


class Overlap(NamedTuple):
    """Two spaces that claim the same `volume`, in m3."""

    first: str
    second: str
    volume: float

    def __str__(self) -> str:
        return f'"{self.first}" and "{self.second}" overlap by {self.volume:.4g} m3.'


def cut_space(keys: ShapeKeys, folder: Path, hull: Hull, notes: list[str] | None = None) -> Triangles:
    """The gross shape of the space, inside the hull. The caller applies `keys.permeability`.

    Sentences on what was repaired in its mesh are added to `notes`.
    """
    if keys.all_boxes:
        return cut_by_hull(union([box_triangles(box) for box in keys.all_boxes]), hull)
    if not keys.mesh:
        raise InputError("the space has no shape. Give one of box, boxes or mesh.")
    path = Path(folder, keys.mesh)
    try:
        shape, repaired = _closed_mesh(hull.mesh_frame.with_keys(keys).solid(read_mesh(path)), hull)
        if notes is not None:
            notes += [f"{keys.mesh}: {note}" for note in repaired]
        return cut_by_hull(shape, hull)
    except InputError as error:
        raise error.at(path) from None


def cut_by_hull(shape: Triangles, hull: Hull) -> Triangles:
    """The part of a closed shape that is inside the hull."""
    inside = to_solid(shape) ^ _hull_solid(hull)
    if inside.volume() <= 1e-9 * min(enclosed_volume(shape), _hull_solid(hull).volume()):
        raise InputError(
            f"the space ({_reach(shape)}) lies wholly outside the hull ({_reach(hull.triangles)}). "
            "Check its limits: x forward of the aft perpendicular, y to starboard, z above the baseline."
        )
    return to_triangles(inside)


def find_overlaps(spaces: Mapping[str, Triangles]) -> list[Overlap]:
    """The pairs of spaces that share more than a sliver."""
    solids = {name: to_solid(shape) for name, shape in spaces.items()}
    reach = {name: bounds(shape) for name, shape in spaces.items()}
    found = []
    for first, second in combinations(spaces, 2):
        if np.all(reach[first][0] < reach[second][1]) and np.all(reach[second][0] < reach[first][1]):
            shared = (solids[first] ^ solids[second]).volume()
            if shared > _SLIVER * min(solids[first].volume(), solids[second].volume()):
                found.append(Overlap(first, second, shared))
    return found


def _closed_mesh(triangles: Triangles, hull: Hull) -> tuple[Triangles, list[str]]:
    ratio = np.ptp(bounds(triangles), axis=0).max() / np.ptp(bounds(hull.triangles), axis=0).max()
    if not 0.001 < ratio < 2:
        raise InputError(
            f"the space ({_reach(triangles)}) is far too large or too small for the hull "
            f"({_reach(hull.triangles)}). "
            'Its mesh is read in the unit of the hull\'s mesh. Give its own unit, such as units = "mm".'
        )
    repaired = repair(triangles)
    notes = repaired.notes + check_covers(repaired.covers, repaired.triangles)
    refuse_self_crossing(repaired.triangles)
    return repaired.triangles, notes


@lru_cache(maxsize=1)
def _hull_solid(hull: Hull) -> Manifold:
    return to_solid(hull.triangles)


def _reach(shape: Triangles) -> str:
    return ", ".join(
        f"{axis} {low:.4g} to {high:.4g}" for axis, low, high in zip("xyz", *bounds(shape), strict=True)
    )
