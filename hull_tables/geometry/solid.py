"""A closed mesh, and its exact integrals below many planes at once."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hull_tables.arrays import Floats, Indices

# Each number of ten bits, with two zeros between each two bits.
_SPREAD_BITS = (np.arange(1024)[:, None] >> np.arange(10) & 1) @ 8 ** np.arange(10)
_KEPT_TRIANGLES = 200_000
_received: dict[tuple[bytes, bytes], "Solid"] = {}


def normals(slopes: Any, heels: Any) -> Floats:
    """The water planes' upward normals, scaled so that normal · point is a `Waterline`'s level."""
    slopes, angles = np.broadcast_arrays(np.asarray(slopes, float), np.radians(heels))
    return np.stack([slopes, -np.sin(angles), np.cos(angles)], axis=-1)


class Solid:
    """`weights` scales each triangle's part: a flooded space is its triangles with minus its permeability."""

    def __init__(self, triangles: Floats, weights: Floats | float = 1.0) -> None:
        self.triangles = triangles
        self.weights = np.broadcast_to(np.asarray(weights, float), len(triangles)).copy()
        self.low: Floats = triangles.min(axis=(0, 1))
        self.high: Floats = triangles.max(axis=(0, 1))

    def __reduce__(self) -> tuple[Any, ...]:
        return _receive, (np.asarray(self.triangles, float).tobytes(), self.weights.tobytes())

    def less(self, *parts: "Solid") -> "Solid":
        """This solid without others that lie inside it and do not overlap."""
        triangles = np.concatenate([self.triangles, *(part.triangles for part in parts)])
        return Solid(triangles, np.concatenate([self.weights, *(-part.weights for part in parts)]))

    def mirrored(self) -> "Solid":
        return Solid(self.triangles[:, ::-1] * [1, -1, 1], self.weights)

    @cached_property
    def facets(self) -> "_Facets":
        return _Facets(self)

    @property
    def bounds(self) -> Floats:
        """x from, to, y from, to, z from, to."""
        return np.column_stack([self.low, self.high]).ravel()

    @property
    def volume(self) -> float:
        return float(self.facets.cones.sum())

    @property
    def centre(self) -> Floats:
        facets = self.facets
        moment: Floats = 0.75 * (facets.centres * facets.cones).sum(axis=1)
        return facets.origin + moment / self.volume


def _receive(triangles: bytes, weights: bytes) -> Solid:
    """A worker is sent the same solid with job after job, and keeps the latest few with their facets."""
    solid = _received.pop((triangles, weights), None) or Solid(
        np.frombuffer(triangles).reshape(-1, 3, 3), np.frombuffer(weights)
    )
    while sum(len(it.triangles) + 500 for it in _received.values()) > _KEPT_TRIANGLES:
        del _received[next(iter(_received))]
    _received[triangles, weights] = solid
    return solid


class _Facets:
    """What does not depend on the plane. Points are from the solid's middle, and coordinates come first."""

    def __init__(self, solid: Solid) -> None:
        self.origin: Floats = (solid.low + solid.high) / 2
        order = _morton_order(solid.triangles.sum(axis=1))
        triangles = solid.triangles[order] - self.origin
        self.weights: Floats = solid.weights[order]
        self.count = len(triangles)
        areas = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
        areas *= self.weights[:, None] / 2
        self.areas: Floats = np.ascontiguousarray(areas.T)
        self.cones: Floats = (areas * triangles[:, 0]).sum(axis=1) / 3
        self.centres: Floats = np.ascontiguousarray(triangles.mean(axis=1).T)
        # Corner c of triangle t is number c * count + t.
        self.corners: Floats = np.ascontiguousarray(triangles.transpose(2, 1, 0)).reshape(3, -1)
        self.next_edges: Floats = np.roll(self.corners, -self.count, axis=1) - self.corners
        self.last_edges: Floats = np.roll(self.corners, self.count, axis=1) - self.corners
        order = np.lexsort(self.corners)
        ordered = self.corners[:, order]
        is_new = np.concatenate([[True], (ordered[:, 1:] != ordered[:, :-1]).any(axis=0)])
        self.vertices: Floats = np.ascontiguousarray(ordered[:, is_new])
        # Each corner's vertex, and then again, so that the next corner is always `count` further on.
        self.ring: Indices = np.empty(5 * self.count, np.intp)
        self.vertex_of: Indices = self.ring[: len(order)]
        self.vertex_of[order] = np.cumsum(is_new) - 1
        self.ring[len(order) :] = self.vertex_of[: 2 * self.count]

    @cached_property
    def running(self) -> Floats:
        """Up to each triangle, the sums of the cone and the three areas; then of those times x, y and z."""
        sums = np.zeros((4, self.count + 1, 4))
        for part, arms in zip(sums, (1.0, *self.centres), strict=True):
            np.cumsum((np.vstack([self.cones, self.areas]) * arms).T, axis=0, out=part[1:])
        return sums


def _morton_order(points: Floats) -> Indices:
    """An order in which points that follow each other lie close together: Morton's curve."""
    cells = (1023 * (points - points.min(axis=0)) / (np.ptp(points, axis=0) + 1e-30)).astype(np.intp)
    return np.argsort(_SPREAD_BITS[cells] @ np.array([1, 2, 4]), kind="stable")


# A solid's exact integrals below many planes at once.
#
# Each triangle, joined to a point on the plane, is a tetrahedron; the cut face then adds nothing. Triangles
# that are mostly under a plane are counted whole by a cumulative sum over the levels. A triangle that
# straddles it has one corner alone on its side, and only that corner is cut, to be added or taken off.

_BATCH = 100_000  # cut corners, or what costs as much: their arrays then stay in the cache
_FEW_LEVELS = 40  # up to which comparing with each is quicker than searching among them
_LONG_RUN = 4  # triangles, on average: from there on it pays to sum them a run at a time


def batches(solid: Solid, planes: int, levels: int) -> Iterator[slice]:
    """The planes to cut at once. A level cuts about twice the root of the triangles."""
    count = len(solid.triangles)
    size = max(1, int(_BATCH / (count / 4 + (levels + 2) * (2 * count**0.5 + 8))))
    return (slice(start, start + size) for start in range(0, planes, size))


@dataclass(frozen=True)
class Below:
    """Under each of (planes, levels). `rate` is the volume's growth with the level."""

    volume: Floats
    rate: Floats
    moment: Floats  # of the volume; x, y, z last
    rate_moment: Floats


@dataclass(frozen=True)
class Outline:
    """The edges of the cut faces, anticlockwise seen from above. `cut` is plane * levels + level."""

    cut: Indices
    start: Floats  # x, y, z first
    end: Floats
    weight: Floats  # minus 1 where the edge runs the other way


class Tilted:
    """A solid seen along some normals. See `batches` for how many."""

    def __init__(self, solid: Solid, up: Floats) -> None:
        self.solid = solid
        self.up = up
        facets = self.facets = solid.facets
        self.datum: Floats = up @ facets.origin
        self.heights: Floats = up @ facets.vertices
        self.unit: Floats = up / (up * up).sum(axis=1, keepdims=True)
        self.shadows: Floats = self.unit @ facets.areas

    @cached_property
    def span(self) -> tuple[Floats, Floats]:
        """The levels at which each plane first touches the solid, and covers it."""
        return self.heights.min(axis=1) + self.datum, self.heights.max(axis=1) + self.datum

    def at(self, levels: Floats) -> "Cuts":
        """`levels` has a rising row for each plane."""
        return Cuts(self, levels - self.datum[:, None])


def _dry_for(heights: Floats, levels: Floats) -> NDArray[np.signedinteger[Any]]:
    """For each of (planes, vertices), how many of the plane's levels leave it dry."""
    if levels.shape[1] > _FEW_LEVELS:
        return np.array(
            [row.searchsorted(it, "right") for row, it in zip(levels, heights, strict=True)], np.int16
        )
    counts = np.zeros(heights.shape, np.int8)
    for level in levels.T:
        counts += (heights >= level[:, None]).view(np.int8)
    return counts


class Cuts:
    def __init__(self, tilted: Tilted, levels: Floats) -> None:
        self._tilted, self._levels = tilted, levels
        facets = tilted.facets
        planes, count = levels.shape
        size = facets.count
        corners = _dry_for(tilted.heights, levels).take(facets.vertex_of, axis=1).reshape(planes, 3, size)
        a, b, c = corners[:, 0], corners[:, 1], corners[:, 2]
        # The first level under which a triangle counts whole.
        self._middle = np.maximum(np.minimum(a, b), np.minimum(np.maximum(a, b), c))

        gaps = (
            self._middle[:, None] - corners
        ).ravel()  # positive for a lowest corner, negative for a highest
        alone = np.flatnonzero(gaps != 0)
        gaps = gaps.take(alone).astype(np.intp)
        spans = np.abs(gaps)
        plane = alone // (3 * size)
        corner = alone - plane * (3 * size)
        first_cut = plane * count + corners.take(alone) + np.minimum(gaps, 0) - (np.cumsum(spans) - spans)
        pair = np.repeat(np.arange(len(alone)), spans)
        self._cut = first_cut[pair] + np.arange(len(pair))
        self._corner = corner[pair]
        triangle = corner - corner // size * size
        self._triangle = triangle[pair]
        self._shadow = tilted.shadows.take(plane * size + triangle)[pair]
        self._sign = np.sign(gaps).astype(float)[pair]

        row = plane * tilted.heights.shape[1]
        own, at_next, at_last = (tilted.heights.take(row + facets.ring[k * size :][corner]) for k in range(3))
        depth = levels.take(self._cut) - own[pair]
        self._along_next, self._along_last = depth / (at_next - own)[pair], depth / (at_last - own)[pair]
        self._share = self._sign * self._along_next * self._along_last

    @cached_property
    def _whole_from(self) -> Indices:
        planes, count = self._levels.shape
        bins: Indices = self._middle + np.arange(planes)[:, None] * (count + 1)
        return bins.ravel()

    @cached_property
    def _runs(self) -> tuple[Indices, Indices, Indices] | None:
        """Neighbours that count whole from the same level: their first, and one past their last.

        Then, for each, the four bins of that level. None if the runs are too short to be of use.
        """
        (planes, size), count = self._middle.shape, self._levels.shape[1]
        begins = np.ones((planes, size), bool)
        np.not_equal(self._middle[:, 1:], self._middle[:, :-1], out=begins[:, 1:])
        if _LONG_RUN * np.count_nonzero(begins) + 2 * self._levels.size > begins.size:
            return None
        starts = np.flatnonzero(begins)
        plane = starts // size
        ends = np.append(starts[1:], begins.size)
        bins = plane * (count + 1) + self._middle.take(starts)
        return starts - plane * size, ends - plane * size, (4 * bins + np.arange(4)[:, None]).T.ravel()

    def _of_whole(self, values: Floats) -> Floats:
        """The sum under each level of a value that each triangle has, or each of (planes, triangles)."""
        planes, count = self._levels.shape
        values = np.tile(values, planes) if values.ndim == 1 else values.ravel()
        steps = np.bincount(self._whole_from, values, planes * (count + 1)).reshape(planes, count + 1)
        return steps[:, :count].cumsum(axis=1)

    def _of_corners(self, values: Floats) -> Floats:
        sums = np.bincount(self._cut, values, self._levels.size)
        return np.asarray(sums, float).reshape(self._levels.shape)

    def _wholes(self, axis: int | None) -> tuple[Floats, Floats]:
        """The whole triangles' cones and shadows under each level, or the moments of both along an axis."""
        tilted, facets = self._tilted, self._tilted.facets
        if self._runs is None:
            arms = 1.0 if axis is None else facets.centres[axis]
            return self._of_whole(facets.cones * arms), self._of_whole(tilted.shadows * arms)
        (planes, count), (starts, ends, bins) = self._levels.shape, self._runs
        running = facets.running[0 if axis is None else axis + 1]
        sums = running.take(ends, axis=0) - running.take(starts, axis=0)
        steps = np.bincount(bins, sums.ravel(), 4 * planes * (count + 1))
        total = steps.reshape(planes, count + 1, 4)[:, :count].cumsum(axis=1)
        return total[..., 0], (total[..., 1:] @ tilted.unit[..., None])[..., 0]

    def volumes(self) -> tuple[Floats, Floats]:
        """The volume and its rate alone."""
        self._cones = self._share * self._tilted.facets.cones[self._triangle]
        self._shadows = self._share * self._shadow
        cones, shadows = self._wholes(None)
        rate = -(shadows + self._of_corners(self._shadows))
        return cones + self._of_corners(self._cones) + self._levels * rate / 3, rate

    def below(self) -> Below:
        tilted, levels = self._tilted, self._levels[..., None]
        facets, corner = tilted.facets, self._corner
        volume, rate = self.volumes()
        of_cones, of_shadows = np.empty((2, *volume.shape, 3))
        along_next, along_last = self._along_next / 3, self._along_last / 3
        for axis in range(3):
            cut = facets.corners[axis][corner]
            cut += along_next * facets.next_edges[axis][corner]
            cut += along_last * facets.last_edges[axis][corner]
            cones, shadows = self._wholes(axis)
            of_cones[..., axis] = cones + self._of_corners(self._cones * cut)
            of_shadows[..., axis] = -(shadows + self._of_corners(self._shadows * cut))
        unit, up = tilted.unit[:, None], tilted.up[:, None]
        apex = levels * unit
        moment = 0.75 * of_cones + levels * of_shadows / 4 + volume[..., None] * (apex / 4 + facets.origin)
        # The cut face is the shadow of the wetted surface on the plane.
        flat = of_shadows - unit * (of_shadows @ up.swapaxes(1, 2))
        return Below(volume, rate, moment, flat + rate[..., None] * (apex + facets.origin))

    def wetted_area(self) -> Floats:
        areas = np.sqrt((self._tilted.facets.areas**2).sum(axis=0))
        return self._of_whole(areas) + self._of_corners(self._share * areas[self._triangle])

    def outline(self) -> Outline:
        facets, corner = self._tilted.facets, self._corner
        apex = facets.corners.take(corner, axis=1) + facets.origin[:, None]
        start = apex + self._along_last * facets.last_edges.take(corner, axis=1)
        end = apex + self._along_next * facets.next_edges.take(corner, axis=1)
        return Outline(self._cut, start, end, self._sign * facets.weights[self._triangle])
