"""The ship divided into strips, and the buoyancy of each against draft and heel."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from hull_tables.arrays import Floats
from hull_tables.geometry.solid import Solid, Tilted, batches, normals
from hull_tables.shapes import Size

# Where the strips end.

_LONGEST, _SHORTEST = 1 / 12, 1 / 22  # of the length


def to_millimetres(x: Iterable[float]) -> Floats:
    """Places that are the same to the millimetre become one, in single precision too."""
    rounded: Floats = np.array(list(x), float).round(3) + 0.0
    return rounded


def strip_edges(aft: float, fore: float, wanted: Iterable[float]) -> Floats:
    """Every place at which some load changes costs the board a span, so strips end at those `wanted`."""
    length, edges = fore - aft, [aft, fore]
    for x in wanted:
        if aft < x < fore and min(abs(x - edge) for edge in edges) >= _SHORTEST * length:
            edges.append(x)
    return subdivided(sorted(edges), _LONGEST * length)


def subdivided(edges: Iterable[float], longest: float) -> Floats:
    parts = [np.linspace(a, b, math.ceil((b - a) / longest - 1e-6) + 1) for a, b in pairwise(edges)]
    return np.unique(to_millimetres(np.concatenate(parts)))


def regrouped(edges: Floats, kept: list[int], masses: Floats, skews: Floats) -> tuple[Floats, Floats]:
    """The mass between each two kept edges, and its moment about their middle. Pieces are the last axis."""
    moments = skews + masses * (edges[:-1] + edges[1:]) / 2
    masses, moments = (np.add.reduceat(it, kept[:-1], axis=-1) for it in (masses, moments))
    return masses, moments - masses * (edges[kept[:-1]] + edges[kept[1:]]) / 2


def fewest_edges(
    edges: Floats,
    masses: Floats,
    skews: Floats,
    tolerance: float,
    most: int,
    start: Sequence[int] = (),
    liked: Floats | None = None,
) -> list[int]:
    """Edges between which straight-line loads leave the mass aft of every other edge within `tolerance`.

    Those in `start` are kept. One that is `liked` is taken where it does nearly as well as another.
    """
    kept = sorted({0, *start, len(edges) - 1})
    truth = np.cumsum(masses, axis=-1) - masses
    while len(kept) <= most:
        mass, skew = regrouped(edges, kept, masses, skews)
        group = np.searchsorted(kept, np.arange(len(edges) - 1), "right") - 1
        aft, length = edges[kept][group], np.diff(edges[kept])[group]
        u = (edges[:-1] - aft) / length
        fitted = truth[..., np.array(kept)[group]] + u * (
            mass[..., group] + 6 * (u - 1) * skew[..., group] / length
        )
        errors = np.abs(fitted - truth).reshape(-1, len(u)).max(axis=0)
        if errors.max() <= tolerance:
            break
        if liked is not None:
            errors[np.isin(edges[:-1], liked)] *= 3
        kept = sorted([*kept, int(errors.argmax())])
    return kept


# A solid cut across into slabs, and how much of each lies under a plane.

Mesh = tuple[Floats, Floats]  # triangles, and a weight for each


def _split(mesh: Mesh, x: float) -> tuple[Mesh, Mesh]:
    """The triangles aft of x and those forward of it, with the ones that straddle it cut in three."""
    triangles, weights = mesh
    aft = triangles[:, :, 0] < x
    count = aft.sum(axis=1)
    cut = (count == 1) | (count == 2)
    lone_is_aft = count[cut] == 1
    lone = (aft[cut] == lone_is_aft[:, None]).argmax(axis=1)
    a, b, c = (triangles[cut][np.arange(len(lone)), (lone + k) % 3] for k in range(3))
    ab, ac = (a + (p - a) * ((x - a[:, 0]) / (p[:, 0] - a[:, 0]))[:, None] for p in (b, c))
    ab[:, 0] = ac[:, 0] = x
    parts = [triangles[~cut], *(np.stack(it, axis=1) for it in ((a, ab, ac), (ab, b, c), (ab, c, ac)))]
    triangles, weights = np.concatenate(parts), np.concatenate([weights[~cut], *[weights[cut]] * 3])
    is_aft = np.concatenate([count[~cut] == 3, lone_is_aft, ~lone_is_aft, ~lone_is_aft])
    return (triangles[is_aft], weights[is_aft]), (triangles[~is_aft], weights[~is_aft])


def _parts(mesh: Mesh, places: list[float]) -> list[Mesh]:
    """Split at each of some rising x, the middle one first."""
    if not places:
        return [mesh]
    middle = len(places) // 2
    aft, fore = _split(mesh, places[middle])
    return _parts(aft, places[:middle]) + _parts(fore, places[middle + 1 :])


def _cap(mesh: Mesh, x: float) -> Mesh:
    """A fan over the edges that lie at x. Those that two triangles share cancel, so the rest close the mesh."""
    triangles, weights = mesh
    starts, ends = triangles, np.roll(triangles, -1, axis=1)
    there = (starts[:, :, 0] == x) & (ends[:, :, 0] == x)
    starts, ends = starts[there], ends[there]
    apex = np.broadcast_to(starts[:1], starts.shape)
    return np.stack([apex, ends, starts], axis=1), np.broadcast_to(weights[:, None], there.shape)[there]


def _slabs(solid: Solid, edges: Floats) -> list[Solid | None]:
    """One closed solid between each two edges, or None in a gap. The outer two take all that lies beyond."""
    inner = edges[1:-1].tolist()
    found: list[Solid | None] = []
    for k, part in enumerate(_parts((solid.triangles, solid.weights), inner)):
        meshes = [part, *(_cap(part, x) for x in inner[max(k - 1, 0) : k + 1])]
        triangles, weights = (np.concatenate(column) for column in zip(*meshes, strict=True))
        found.append(Solid(triangles, weights) if len(triangles) else None)
    return found


def under(solid: Solid, edges: Floats, up: Floats, levels: Floats) -> tuple[Floats, Floats]:
    """For (planes, levels, slabs): the volume, and its moment about the slab's middle."""
    volumes, skews = np.zeros((2, *levels.shape, len(edges) - 1))
    for k, slab in enumerate(_slabs(solid, edges)):
        if slab is None:
            continue
        for batch in batches(slab, *levels.shape):
            below = Tilted(slab, up[batch]).at(levels[batch]).below()
            volumes[batch, :, k] = below.volume
            skews[batch, :, k] = below.moment[..., 0] - below.volume * (edges[k] + edges[k + 1]) / 2
    return np.maximum(volumes, 0.0), skews


# The tables, as `onboard.strength` reads them.

_HEELS = (0.0, 4.0, 8.0, 12.0, 17.0, 23.0, 30.0, 37.0, 45.0)
_FOR_WIDE_HULLS = (2.0, 6.0, 10.0, 14.5)
_LEAST_REACH = 30.0  # degrees
_STEPS_IN_DEPTH, _MOST_DRAFTS = 32, 96
_LARGEST_COUNT = 60_000
SHEAR_ERROR = 7e-5  # of the summer displacement
_MOST_EXTRA = 16  # strips


@dataclass(frozen=True)
class HeelTable:
    """At one heel, for (evenly spaced drafts, strips): the volume, and its moment about the strip's middle."""

    heel: float
    drafts: Floats
    volumes: Floats
    skews: Floats


@dataclass(frozen=True)
class Buoyancy:
    """`closed` says that the last draft covers the hull."""

    edges: Floats
    tables: list[HeelTable]
    closed: bool

    def upright(self, draft: float) -> tuple[Floats, Floats]:
        upright = next(it for it in self.tables if it.heel == 0)
        volumes, skews = (
            np.array([np.interp(draft, upright.drafts, column) for column in table.T])
            for table in (upright.volumes, upright.skews)
        )
        return volumes, skews

    def centres(self) -> tuple[Floats, Floats, Floats]:
        """A few rising volumes, and KB and BML at each, on an even keel."""
        upright = next(it for it in self.tables if it.heel == 0)
        layers = np.diff(upright.volumes, axis=0) + 1e-12
        volumes, heights = np.cumsum(layers.sum(axis=1)), (upright.drafts[1:] + upright.drafts[:-1]) / 2
        kbs = np.cumsum(layers.sum(axis=1) * heights) / volumes
        middles = (self.edges[1:] + self.edges[:-1]) / 2
        arms = middles - (layers @ middles / layers.sum(axis=1))[:, None]
        inertias = (layers * (arms**2 + np.diff(self.edges) ** 2 / 12)).sum(axis=1) / np.diff(upright.drafts)
        chosen = volumes[-1] * np.linspace(0.15, 0.95, 12) ** 2
        return chosen, np.interp(chosen, volumes, kbs), np.interp(chosen, volumes, inertias) / chosen

    def stored(self) -> tuple[list[ArrayLike], bytes]:
        """Its four lists, and its counts."""
        count = float(np.float32(max(it.volumes.max() for it in self.tables) / _LARGEST_COUNT))
        drafts: list[float] = []
        content = b""
        for it in self.tables:
            drafts += [len(content), it.drafts[0], it.drafts[1] - it.drafts[0], len(it.drafts)]
            pairs = np.stack([it.volumes.T, it.skews.T / np.diff(self.edges)[:, None]], axis=-1)
            content += np.rint(pairs / count).astype(int).astype("<u2").tobytes()
        return [self.edges, [it.heel for it in self.tables], drafts, [count, self.closed]], content


def refined_edges(hull: Solid, edges: Floats, size: Size) -> Floats:
    """Strips are divided where a straight line does not follow the curve of areas, as at a bulb or a skeg."""
    draft = size.draft or size.depth
    levels = draft * np.array([[0.3, 0.5, 0.75, 1.0, 1.2]])
    fine = np.unique(to_millimetres(np.linspace(edges[:-1], edges[1:], 9).ravel()))
    volumes, skews = under(hull, fine, normals([0.0], [0.0]), levels)
    tolerance = SHEAR_ERROR * volumes[0, 3].sum()
    kept = np.searchsorted(fine, edges).tolist()
    return fine[fewest_edges(fine, volumes, skews, tolerance, len(edges) + _MOST_EXTRA, kept)]


def hull_buoyancy(hull: Solid, edges: Floats, size: Size, max_list: float, symmetric: bool) -> Buoyancy:
    """The drafts open out at larger heels, which do not occur in service."""
    reach = min(heel for heel in _HEELS if heel >= max(max_list, _LEAST_REACH))
    wide = size.breadth > 2.5 * size.depth  # a bilge or a float leaves the water within a few degrees
    heels = np.array([heel for heel in sorted(_HEELS + _FOR_WIDE_HULLS * wide) if heel <= reach])
    if not symmetric:
        heels = np.concatenate([-heels[:0:-1], heels])
    corners = hull.triangles.reshape(-1, 3)
    usual = min(size.depth, 2.5 * (size.draft or size.depth)) / _STEPS_IN_DEPTH
    drafts = []
    for heel in heels:
        wetted_at = corners[:, 2] - corners[:, 1] * np.tan(np.radians(heel))
        low, high = wetted_at.min(), wetted_at.max()
        count = np.clip((high - low) / usual / (1 + abs(heel) / 10), 8, _MOST_DRAFTS)
        drafts.append(np.linspace(low, high, int(count) + 1))
    longest = max(map(len, drafts))
    levels = np.stack([np.pad(it, (0, longest - len(it)), "edge") for it in drafts])
    volumes, skews = under(hull, edges, normals(0.0, heels), levels * np.cos(np.radians(heels))[:, None])
    tables = [
        HeelTable(float(heel), drafts[k], volumes[k, : len(drafts[k])], skews[k, : len(drafts[k])])
        for k, heel in enumerate(heels)
    ]
    return Buoyancy(edges, tables, closed=True)
