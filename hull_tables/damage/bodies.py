"""The cross tables of the hull less each case's compartments."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hull_tables.arrays import Floats, Indices, single
from hull_tables.context import Geometry
from hull_tables.damage.cases import Compartment
from hull_tables.encoding import LARGEST_COUNT, json_section, packed_section
from hull_tables.geometry.immersion import signature
from hull_tables.geometry.solid import Solid, Tilted, batches, normals
from hull_tables.service import Service
from hull_tables.tabulate.cross import SLOPE, VOLUME, Axes, CrossTable
from hull_tables.tabulate.nodes import refined
from hull_tables.workers import Workers
from onboard.damage.balance import STORED_METRE


class Shapes:
    """Only heels to starboard are tabulated, so a solid heeled to port is its mirror image. The hull comes first."""

    def __init__(self, geometry: Geometry) -> None:
        hull = geometry.solid
        self.solids = [hull] if geometry.symmetric else [hull, hull.mirrored()]
        self.hull = 0, len(self.solids) - 1
        self._tolerance = 2 * geometry.service.millimetre
        self._keys: dict[int, Floats] = {}
        self._known: dict[Solid, tuple[int, int]] = {}

    def sides(self, solid: Solid) -> tuple[int, int]:
        """Its shape's number for heels to starboard, and to port."""
        if solid not in self._known:
            self._known[solid] = self._number(solid), self._number(solid.mirrored())
        return self._known[solid]

    def _number(self, solid: Solid) -> int:
        key = np.append(signature(solid), 10 * np.cbrt(solid.volume))
        for number, known in self._keys.items():
            if np.abs(known - key).max() < self._tolerance:
                return number
        self._keys[len(self.solids)] = key
        self.solids.append(solid)
        return len(self.solids) - 1


# Floats many damaged hulls for the price of one.
#
# Under a given plane, a damaged hull's volume and moments are the hull's less each flooded space's. So every
# shape is cut once, at levels that they all share, and each damaged hull is a weighted sum of those cuts.

Mix = tuple[tuple[int, float], ...]  # shapes by number, each with its weight; a hull comes first
_LEVELS = np.linspace(1e-9, 1, 81)


def _immerse_mixes(solids: Sequence[Solid], up: Floats, wanted: Sequence[tuple[Mix, Floats]]) -> list[Floats]:
    """What `immerse` would give for each (mix, rising volumes)."""
    levels: dict[int, Floats] = {}
    cuts: dict[tuple[int, int], Floats] = {}
    found = []
    for mix, volumes in wanted:
        hull = mix[0][0]
        if hull not in levels:
            heights = up @ (solids[hull].facets.vertices + solids[hull].facets.origin[:, None])
            levels[hull] = heights.min(axis=1)[:, None] + np.ptp(heights, axis=1)[:, None] * _LEVELS
        for shape, _ in mix:
            if (hull, shape) not in cuts:
                cuts[hull, shape] = _cut(solids[shape], up, levels[hull])
        total = sum((weight * cuts[hull, shape] for shape, weight in mix[1:]), cuts[hull, hull])
        found.append(_at_volumes(levels[hull], total, volumes))
    return found


def _cut(solid: Solid, up: Floats, levels: Floats) -> Floats:
    """Over (planes, levels, 2, 4): the volume and its three moments, and their growth with the level."""
    found = np.empty((*levels.shape, 2, 4))
    for batch in batches(solid, *levels.shape):
        below = Tilted(solid, up[batch]).at(levels[batch]).below()
        found[batch, :, 0, 0], found[batch, :, 0, 1:] = below.volume, below.moment
        found[batch, :, 1, 0], found[batch, :, 1, 1:] = below.rate, below.rate_moment
    return found


def _at_volumes(levels: Floats, cuts: Floats, volumes: Floats) -> Floats:
    """Between two levels each integral is the cubic that has the right value and growth at both."""
    held = np.maximum.accumulate(cuts[..., 0, 0], axis=1)
    i = np.clip([row.searchsorted(volumes) - 1 for row in held], 0, len(_LEVELS) - 2)
    rows = np.arange(len(levels))[:, None]
    step = (levels[:, 1] - levels[:, 0])[:, None]
    low, high = cuts[rows, i], cuts[rows, i + 1]
    gain = high[..., 0, :] - low[..., 0, :]
    first, last = low[..., 1, :] * step[..., None], high[..., 1, :] * step[..., None]
    square, cube = 3 * gain - 2 * first - last, first + last - 2 * gain

    short, whole = volumes - low[..., 0, 0], np.maximum(gain[..., 0], 1e-30)
    a, b, c = first[..., 0], square[..., 0], cube[..., 0]
    t = np.clip(short / whole, 0, 1)
    for _ in range(4):
        excess = t * (a + t * (b + t * c)) - short
        t = np.clip(t - excess / np.maximum(a + t * (2 * b + 3 * t * c), 0.2 * whole), 0, 1)
    u = t[..., None]
    integrals = low[..., 0, :] + u * (first + u * (square + u * cube))
    found: Floats = integrals / integrals[..., :1]
    found[..., 0] = levels[rows, i] + t * step
    return found


# The tables. They share the ship's own heels.

# Every table is worked out this much finer than it starts, and keeps the volumes that it needs.
_DIVISIONS = 4
_ROUNDS, _MORE_NODES = 3, 5


class _Body:
    """A damaged hull's two sides, which are one if it is symmetric.

    For each side and slope, `values` are over (volumes, heels). `kept` are the volumes that are stored.
    """

    def __init__(self, mixes: list[Mix], volume: float, coarse: Floats, slopes: Floats) -> None:
        self.mixes = mixes
        self.volume = volume
        steps = np.arange(_DIVISIONS * (len(coarse) - 1) + 1) / _DIVISIONS
        self.volumes = single(np.interp(steps, np.arange(len(coarse)), coarse))
        self.kept: Indices = np.arange(0, len(steps), _DIVISIONS)
        self.slopes = slopes
        self.values: list[dict[float, Any]] = [{} for _ in mixes]

    def refine(self, by_volume: Floats, by_slope: Floats) -> None:
        by_volume = np.where(np.diff(self.kept) > 1, by_volume, 0.0)
        self.kept = refined(self.kept.astype(float), by_volume, len(self.kept) + _MORE_NODES).astype(np.intp)
        self.slopes = refined(self.slopes, by_slope, len(self.slopes) + _MORE_NODES)


class _DamagedCrossTable(CrossTable):
    def weight(self) -> Floats:
        """A flooded ship may float at any trim, and the target is wider than intact."""
        heavy = np.interp(self.axes.volumes / self.service.summer_volume, [1.1, 1.3], [1.0, 0.3])
        heeled = np.interp(self.axes.heels, [10, 20, 55, 70], [1.0, 0.5, 0.4, 0.15])
        weight: Floats = np.minimum(4 * super().weight(), 0.7) * heavy[:, None, None] * heeled
        return weight


class Bodies:
    def __init__(self, shapes: Shapes, service: Service, heels: Floats, workers: Workers) -> None:
        self._shapes, self._workers = shapes, workers
        # The deck edge may be awash at an end, and the ship may still pass.
        self._service = replace(service, deck=service.deck + np.array([0, 0, 0.25 * service.depth]))
        self._heels = heels
        self._bodies: dict[Mix, _Body] = {}
        self._numbers: dict[Mix, int] = {}

    def add(self, compartments: Sequence[Compartment], permeabilities: Sequence[float]) -> dict[str, Any]:
        """The entry that `onboard.damage.subdivision.Body` reads. With no compartment it is the intact hull."""
        shapes = self._shapes
        flooded = [
            (shapes.sides(it.solid), -share) for it, share in zip(compartments, permeabilities, strict=True)
        ]
        mixes = [
            ((shapes.hull[side], 1.0), *sorted((sides[side], weight) for sides, weight in flooded))
            for side in (0, 1)
        ]
        if min(mixes) not in self._bodies:
            volume = min(sum(weight * shapes.solids[k].volume for k, weight in mix) for mix in mixes)
            volumes = self._first_volumes(volume, bool(compartments))
            self._bodies[min(mixes)] = _Body(
                sorted(set(mixes)), volume, volumes, self._service.slopes(0.12, 1.3)
            )
        numbers = [self._numbers.setdefault(mix, len(self._numbers)) for mix in mixes]
        volume = round(self._bodies[min(mixes)].volume, 6)
        return {"sides": numbers, "permeabilities": list(permeabilities), "volume": volume}

    def _first_volumes(self, whole: float, damaged: bool) -> Floats:
        """A damaged hull carries the ship alone; the intact one carries the flood water too."""
        service = self._service
        busiest = 1.15 * max(service.summer_volume, service.light_volume) if damaged else whole
        volumes = [min(0.75 * service.light_volume, 0.5 * service.summer_volume, 0.4 * whole)]
        while volumes[-1] < 0.9 * whole:
            volumes.append(
                volumes[-1] + min(0.22 * volumes[-1], whole * (0.065 if volumes[-1] < busiest else 0.16))
            )
        return np.array([*volumes[:-1], 0.93 * whole, 0.97 * whole, 0.995 * whole])

    def refine(self, strictness: float) -> None:
        """Add volumes and trims where the estimated error times `strictness` is over tolerance."""
        self._grow()
        for _ in range(_ROUNDS):
            for body in self._bodies.values():
                errors = [cross.errors() for cross in self._crosses(body)]
                body.refine(*(strictness * np.max([it[k] for it in errors], axis=0) for k in (VOLUME, SLOPE)))
            self._grow()

    def _crosses(self, body: _Body) -> list[CrossTable]:
        crosses: list[CrossTable] = []
        for mix, values in zip(body.mixes, body.values, strict=True):
            cross = _DamagedCrossTable(self._shapes.solids[mix[0][0]], self._service, len(body.mixes) == 1)
            cross.axes = Axes(body.volumes[body.kept], body.slopes, self._heels)
            cross.values = np.stack([values[it][body.kept] for it in body.slopes.tolist()], axis=1).astype(
                float
            )
            crosses.append(cross)
        return crosses

    @property
    def slopes(self) -> Floats:
        """Those of all the tables."""
        return np.unique(np.concatenate([body.slopes for body in self._bodies.values()]))

    def _grow(self) -> None:
        """Each trim is one job, for all the tables that lack it."""
        jobs, places = [], []
        for slope in self.slopes.tolist():
            lacking = [
                (values, (mix, body.volumes))
                for body in self._bodies.values()
                for mix, values in zip(body.mixes, body.values, strict=True)
                if slope in body.slopes and slope not in values
            ]
            if lacking:
                jobs.append((self._shapes.solids, normals(slope, self._heels), [it for _, it in lacking]))
                places.append((slope, [values for values, _ in lacking]))
        for (slope, tables), found in zip(places, self._workers.run(_immerse_compactly, jobs), strict=True):
            for values, at_slope in zip(tables, found, strict=True):
                values[slope] = at_slope.swapaxes(0, 1)

    def sections(self) -> dict[str, bytes]:
        """Each column has its own offset and step, in whole units of the core's rows."""
        sections = {}
        for body in self._bodies.values():
            for mix, cross in zip(body.mixes, self._crosses(body), strict=True):
                rows = np.concatenate(cross.quantities(), axis=-1) * STORED_METRE
                offsets = np.rint((rows.max(axis=(0, 1)) + rows.min(axis=(0, 1))) / 2)
                steps = np.floor(np.abs(rows - offsets).max(axis=(0, 1)) / LARGEST_COUNT) + 1
                counts = np.pad((rows - offsets) / steps, ((0, 0), (0, 0), (0, rows.shape[-1] % 2)))
                name = f"pc/damage/hull/{self._numbers[mix]}"
                sections[name] = packed_section(cross.axes[:2], counts)
                sections[f"{name}/scales"] = json_section(
                    [it.astype(np.int64).tolist() for it in (offsets, steps)]
                )
        return sections


def _immerse_compactly(*job: Any) -> list[Any]:
    """In single precision, since a ship with hundreds of cases holds them all at once."""
    return [found.astype(np.float32) for found in _immerse_mixes(*job)]
