"""Lines taken off a solid: its transverse sections, and the edge of its weather deck."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from hull_tables.arrays import Floats, groups
from hull_tables.geometry.solid import Solid, Tilted, normals
from hull_tables.shapes import Size


@dataclass(frozen=True, eq=False)
class PlaneFigure:
    """Edges from `start` to `end` as (u, z) rows, anticlockwise where `weight` is positive."""

    start: Floats
    end: Floats
    weight: Floats

    @classmethod
    def of_loops(cls, loops: list[Floats]) -> Self:
        start = np.concatenate(loops)
        return cls(start, np.concatenate([np.roll(it, -1, axis=0) for it in loops]), np.ones(len(start)))

    def below(self, levels: ArrayLike, slope: float = 0.0) -> Floats:
        """The area, ∫u dA and ∫z dA under z = level − slope·u, as the last axis.

        With h = z + slope·u they are ∮ u dh, ∮ u²/2 dh and ∮ u·h dh, to which the line itself adds nothing.
        """
        (ua, za), (ub, zb) = self.start.T, self.end.T
        ha, hb = za + slope * ua, zb + slope * ub
        level = np.asarray(levels, float)[..., None]
        low, high = np.minimum(ha, level), np.minimum(hb, level)
        rise = np.where(hb == ha, 1.0, hb - ha)
        p, q = (ua + (ub - ua) * np.clip((it - ha) / rise, 0, 1) for it in (low, high))
        step = self.weight * (high - low)
        area = (step * (p + q)).sum(axis=-1) / 2
        across = (step * (p * p + p * q + q * q)).sum(axis=-1) / 6
        up = (step * (p * (2 * low + high) + q * (low + 2 * high))).sum(axis=-1) / 6
        return np.stack([area, across, up - slope * across], axis=-1)

    @property
    def corners(self) -> Floats:
        return np.concatenate([self.start, self.end])

    @property
    def whole(self) -> Floats:
        return self.below(self.corners[:, 1].max())


@dataclass(frozen=True, eq=False)
class Section(PlaneFigure):
    """Across the ship at `x`, so its u is y."""

    x: float

    def area_below(self, drafts: Floats) -> Floats:
        """∮ y dz, which the waterline itself adds nothing to."""
        (ya, za), (yb, zb) = self.start.T, self.end.T
        lean = (yb - ya) / np.where(zb == za, 1.0, zb - za)
        low, high = np.minimum(za, drafts[..., None]), np.minimum(zb, drafts[..., None])
        areas: Floats = (self.weight * (high - low) * (ya + lean * ((low + high) / 2 - za))).sum(axis=-1)
        return areas

    def loops(self) -> list[Floats]:
        """The edges joined up into closed outlines."""
        forward = (self.weight > 0)[:, None]
        starts = np.where(forward, self.start, self.end).round(6)
        ends = np.where(forward, self.end, self.start).round(6)
        left = np.flatnonzero((starts != ends).any(axis=1))
        loops = []
        while len(left):
            chain, left = [left[0]], left[1:]
            while len(left):
                gaps = np.abs(starts[left] - ends[chain[-1]]).sum(axis=1)
                if gaps.min() > np.abs(starts[chain[0]] - ends[chain[-1]]).sum() + 1e-5:
                    break
                chain.append(left[gaps.argmin()])
                left = np.delete(left, gaps.argmin())
            loops.append(np.vstack([starts[chain], starts[chain[0]]]))
        return loops


def sections(solid: Solid, stations: Floats) -> list[Section]:
    """At rising x. One on a flat end is taken just inside it."""
    inset = 1e-6 * (solid.high[0] - solid.low[0])
    on_hull = (solid.low[0] <= stations) & (stations <= solid.high[0])
    cut_at = np.where(on_hull, np.clip(stations, solid.low[0] + inset, solid.high[0] - inset), stations)
    edges = Tilted(solid, np.array([[1.0, 0.0, 0.0]])).at(cut_at[None]).outline()
    found = []
    for k, x in enumerate(stations):
        mine = edges.cut == k
        found.append(Section(edges.start[1:, mine].T, edges.end[1:, mine].T, edges.weight[mine], float(x)))
    return found


def thinned(line: Floats, tolerance: float) -> Floats:
    """The fewest points of a polyline that stay within a distance of it (Douglas and Peucker)."""
    keep = np.zeros(len(line), bool)
    keep[[0, -1]] = True
    spans = [(0, len(line) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first < 2:
            continue
        chord, offsets = line[last] - line[first], line[first + 1 : last] - line[first]
        share = np.clip(offsets @ chord / max(chord @ chord, 1e-30), 0, 1)
        distances = np.linalg.norm(offsets - share[:, None] * chord, axis=1)
        if distances.max() > tolerance:
            furthest = first + 1 + int(distances.argmax())
            keep[furthest] = True
            spans += [(first, furthest), (furthest, last)]
    return line[keep]


# The weather deck, and the few points of it that can be the first to go under.

_FLAT = 0.8  # least upward part of a deck facet's normal: slopes to 37°


def deck_edge(hull: Solid, size: Size, summer_draft: float) -> tuple[Floats, Floats]:
    """Points to starboard and to port."""
    points = _deck_points(hull, size, summer_draft)
    steepest = 1.5 * size.depth / size.lpp
    return _first_under(points, 1, steepest, size), _first_under(points, -1, steepest, size)


def _deck_points(hull: Solid, size: Size, summer_draft: float) -> Floats:
    """A deck is a patch that faces up, and is either high or broad; the top of a bulb or a skeg is neither."""
    facets = hull.facets
    flat = facets.areas[2] > _FLAT * np.linalg.norm(facets.areas, axis=0)
    corners = facets.vertex_of.reshape(3, -1)[:, flat]
    vertices = facets.vertices.T + facets.origin
    patches = groups(len(vertices), corners[:2].ravel(), corners[1:].ravel())
    high = min(0.9 * size.depth, hull.high[2] - 0.1 * size.depth)
    deck = [vertices[vertices[:, 2] >= hull.high[2] - 1e-6]]
    for patch in np.unique(patches[corners[0]]):
        points = vertices[patches == patch]
        top, breadth = points[:, 2].max(), np.ptp(points[:, 1])
        if top >= max(high, summer_draft) or (top >= summer_draft and breadth >= 0.3 * size.breadth):
            deck.append(points)
    return np.concatenate(deck)


def _first_under(points: Floats, side: int, steepest: float, size: Size) -> Floats:
    """The points that give the least freeboard, within a small tolerance, at any heel to a side and any trim."""
    tolerance = min(0.002, 2e-4 * size.breadth)
    slopes = steepest * np.linspace(-1, 1, 121) ** 3
    heels = side * np.array([0.01, 1, 2, 3, 4.5, 6, 8, 10, 12.5, 15, 20, 25, 30, 40, 55, 70])
    up = normals(slopes[:, None], heels).reshape(-1, 3)
    lowest = np.concatenate([(part @ points.T).argmin(axis=1) for part in np.array_split(up, 64)])
    candidates = points[np.unique(lowest)]
    excess = up @ candidates.T
    excess -= excess.min(axis=1, keepdims=True)
    # Heavy trim needs less care: it moves a point's height by far more than the tolerance anyway.
    served = excess <= tolerance * (1 + 20 * np.abs(up[:, :1]) / steepest + 10 * np.abs(up[:, 1:2]))
    chosen = []
    while len(served):
        chosen.append(served.sum(axis=0).argmax())
        served = served[~served[:, chosen[-1]]]
    return np.unique(candidates[chosen], axis=0)
