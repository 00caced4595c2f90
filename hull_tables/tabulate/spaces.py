"""The tables of all the tanks and holds: soundings, their corrections, and shared shapes."""

from typing import Any

import numpy as np

from hull_tables.arrays import Floats, single
from hull_tables.context import Geometry, SpaceShape
from hull_tables.encoding import LARGEST_COUNT, grid_section
from hull_tables.geometry.immersion import X, across, immerse, signature, upright
from hull_tables.geometry.solid import Solid, Tilted, normals
from hull_tables.service import Service, both_ways
from hull_tables.tabulate.cross import ShiftTable
from hull_tables.tabulate.hydrostatics import surface_section
from hull_tables.workers import Workers
from onboard.condition import SEA_WATER

# One space's sounding table, and its corrections for trim and heel.

_FILM = 1e-5  # of the height: the first and last rows are taken this far inside


def _even_keel(space: Solid, soundings: Floats) -> tuple[Floats, Floats]:
    """The volumes, and rows as `onboard.space.Contents` reads them."""
    height = space.high[2] - space.low[2]
    levels = space.low[2] + np.clip(soundings, _FILM * height, (1 - _FILM) * height)
    found = upright(space, np.zeros(1), levels[None])
    volumes = np.where(soundings <= 0, 0, np.where(soundings >= height, space.volume, found.volume[0]))
    centres = found.centre[0].copy()
    centres[soundings >= height] = space.centre
    return volumes, np.column_stack([soundings, centres, found.inertia_t[0]])


def sounding_section(space: Solid) -> bytes:
    """Rows are added until a straight line between them is right within about 0.2 mm of level or centre."""
    height = float(space.high[2] - space.low[2])
    soundings = np.linspace(0, height, 9)
    for _ in range(7):
        halves = (soundings[1:] + soundings[:-1]) / 2
        (volumes, rows), (half_volumes, half_rows) = _even_keel(space, soundings), _even_keel(space, halves)
        share = (half_volumes - volumes[:-1]) / np.maximum(np.diff(volumes), 1e-30)
        error = np.abs(rows[:-1] + share[:, None] * np.diff(rows, axis=0) - half_rows)
        # A centre matters in proportion to the contents, and a level to the volume that it hides.
        moment = error[:, 1:4].max(axis=1) * half_volumes
        level = error[:, 0] * np.diff(volumes) / np.diff(soundings) * height
        inertia = error[:, 4] / max(rows[:, 4].max(), 1e-30)
        coarse = (np.maximum(moment, level) > 1e-4 * height * space.volume) | (inertia > 0.005)
        if not coarse.any() or len(soundings) + coarse.sum() > 120:
            break
        soundings = np.union1d(soundings, halves[coarse])
    volumes, rows = _even_keel(space, soundings)
    volumes = single(volumes)
    rising = np.append(np.diff(volumes) > 0, True)  # a gap between two parts of a space holds nothing
    return grid_section([volumes[rising]], rows[rising], smooth=False)


def _tilted_section(space: Solid, steepest: float) -> bytes:
    """What to add to the even-keel volume, over (level at the middle of the space, slope, heel)."""
    length, breadth, height = space.high - space.low
    slopes, heels = both_ways(steepest * np.array([0.08, 0.25, 0.6])), both_ways(np.array([1.5, 4.0, 10.0]))
    overhang = length / 2 * slopes[-1] + breadth / 2 * np.tan(np.radians(heels[-1]))
    outside = overhang * np.array([0.08, 0.3, 1.0])
    inside = height * (1 - np.cos(np.linspace(0, np.pi, 13))) / 2
    levels = single(np.concatenate([-outside[::-1], inside, height + outside]))
    up = normals(slopes[:, None], heels).reshape(-1, 3)
    middle = np.append((space.low + space.high)[:2] / 2, space.low[2])
    volumes, _ = Tilted(space, up).at((up @ middle)[:, None] + up[:, 2:] * levels).volumes()
    corrections = (volumes - volumes[len(up) // 2]).T.reshape(len(levels), len(slopes), len(heels), 1)
    return grid_section([levels, slopes, heels], corrections, smooth=False)


def _topped_inertias(space: Solid) -> list[float]:
    """For a cargo tank 98, 99 and 100 % full: the inertia that its shift at 5° implies (IS Code B 3.1.3)."""
    heels = np.array([-5.0, 0.0, 5.0])
    volumes = space.volume * np.array([0.98, 0.99])
    centres = immerse(space, normals(0.0, heels), volumes, 1e-4)[..., X:]
    moments = np.abs(across(centres - centres[1], heels[:, None])).max(axis=0) * volumes
    return [*(moments / np.sin(np.radians(5))).round(6).tolist(), 0.0]


# All the spaces. A space and its mirror image share their tables.

# t/m3: a hold holds liquid only in a supposed worst case, which needs a tenth of the accuracy.
_LOOSE_WATER = 0.1


def _shape_key(solid: Solid) -> Floats:
    """The same for two solids in which liquid shifts alike, wherever they stand."""
    return np.append(signature(solid)[..., X:] - solid.centre, 10 * np.cbrt(solid.volume))


class SpaceTables:
    """`shifts` wait to be refined with the hull; then `sections` can be had."""

    def __init__(self, geometry: Geometry, workers: Workers) -> None:
        self._spaces, self._service = geometry.spaces, geometry.service
        self.shifts: list[ShiftTable] = []
        self._keys: list[Floats] = []
        described = workers.run(_describe, [(space, self._service) for space in self._spaces])
        self._own_sections = [sections for sections, _ in described]
        self._sides = [
            [self._shift_for(space, key, mirrored) for mirrored, key in enumerate(keys)]
            for space, (_, keys) in zip(self._spaces, described, strict=True)
        ]

    def surface_sections(self, workers: Workers, strictness: float) -> dict[str, bytes]:
        shapes = sorted({min(sides) for sides in self._sides})
        jobs = [(self.shifts[k].solid, self.shifts[k].density, self._service, strictness) for k in shapes]
        return {f"surface/{k}": it for k, it in zip(shapes, workers.run(surface_section, jobs), strict=True)}

    def _shift_for(self, space: SpaceShape, key: Floats, mirrored: int) -> int:
        density = max(space.density or 0.0, SEA_WATER) if space.is_tank else _LOOSE_WATER
        for index, known in enumerate(self._keys):
            if np.abs(known - key).max() < 0.5 * self._service.millimetre:
                self.shifts[index].density = max(self.shifts[index].density, density)
                return index
        self._keys.append(key)
        self.shifts.append(ShiftTable(space.solid.mirrored() if mirrored else space.solid, density))
        return len(self.shifts) - 1

    def sections(self) -> tuple[dict[str, bytes], list[dict[str, Any]]]:
        """The sections, and each space's entry as `onboard.space.Space` reads it."""
        sections: dict[str, bytes] = {}
        largest = [shift.largest() for shift in self.shifts]
        entries = []
        for index, (space, sides) in enumerate(zip(self._spaces, self._sides, strict=True)):
            step = float(np.float32(max(largest[k] for k in sides) * 1.0001 / LARGEST_COUNT))
            for k in sides:
                sections.setdefault(f"shift/{k}", self.shifts[k].section(step))
            sections[f"space/{index}"], sections[f"space/{index}/tilted"] = self._own_sections[index]
            entries.append({**_entry(space), "shift": sides, "shift_step": step})
        return sections, entries


def _describe(space: SpaceShape, service: Service) -> tuple[tuple[bytes, bytes], list[Floats]]:
    solid = space.solid
    sections = sounding_section(solid), _tilted_section(solid, 1.5 * service.heavy_trim)
    return sections, [_shape_key(solid), _shape_key(solid.mirrored())]


def _entry(space: SpaceShape) -> dict[str, Any]:
    solid = space.solid
    entry: dict[str, Any] = {
        "name": space.name,
        "tank": space.is_tank,
        "kind": space.kind if space.is_tank else "hold",
        "density": space.density,
        "capacity": float(f"{solid.volume:.9g}"),
        "height": round(float(solid.high[2] - solid.low[2]), 6),
        "bounds": solid.bounds.round(6).tolist(),
    }
    if space.pipe:
        entry["pipe"] = space.pipe
    if space.kind == "cargo":
        entry["topped"] = _topped_inertias(solid)
    return entry
