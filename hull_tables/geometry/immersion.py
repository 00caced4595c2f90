"""A solid afloat: where a plane must stand to cut off a volume, and the upright solid's properties."""

from dataclasses import dataclass, fields

import numpy as np

from hull_tables.arrays import Floats
from hull_tables.geometry.solid import Outline, Solid, Tilted, batches, normals

LEVEL, X, Y, Z = range(4)
_FIRST_CUTS = (1 - np.cos(np.linspace(0, np.pi, 16))) / 2  # closer at the ends, where a corner goes in first


def immerse(
    solid: Solid, up: Floats, volumes: Floats, precision: float = 2e-3, guess: Floats | None = None
) -> Floats:
    """LEVEL, X, Y, Z for (planes, volumes). `volumes` is one rising row, or a row for each plane.

    The last `precision` of each volume is added as a thin slab, which leaves an error of about its square
    times the solid's size. A good `guess` at the levels saves time, and a bad one costs nothing else.
    """
    volumes = np.broadcast_to(volumes, (len(up), volumes.shape[-1]))
    found = np.empty((*volumes.shape, 4))
    for batch in batches(
        solid, len(up), max(volumes.shape[1], len(_FIRST_CUTS) // 2 if guess is None else 0)
    ):
        tilted = Tilted(solid, up[batch])
        start = _first_guess(tilted, volumes[batch]) if guess is None else _within(tilted, guess[batch])
        found[batch] = _immerse(tilted, volumes[batch], precision, start)
    return found


def _within(tilted: Tilted, guess: Floats) -> tuple[Floats, Floats, Floats]:
    """As `_first_guess`, where only the solid's own bottom and top are known to lie on either side."""
    low, high = (np.repeat(it[:, None], guess.shape[1], axis=1) for it in tilted.span)
    inset = 1e-6 * (high - low)
    return np.clip(guess, low + inset, high - inset), low, high


def _first_guess(tilted: Tilted, targets: Floats) -> tuple[Floats, Floats, Floats]:
    """A first guess at each level, from a cubic through a few exact cuts, and the cuts on either side."""
    bottom, top = tilted.span
    bottom = bottom + 1e-9 * (top - bottom)  # just above a flat bottom, so that its area counts
    levels = bottom[:, None] + (top - bottom)[:, None] * _FIRST_CUTS
    volume, rate = tilted.at(levels).volumes()
    rows = np.arange(len(levels))[:, None]
    i = (volume[:, None, 1:-1] < targets[:, :, None]).sum(axis=2)
    low, high = levels[rows, i], levels[rows, i + 1]
    gain = np.maximum(volume[rows, i + 1] - volume[rows, i], 1e-300)
    wanted = np.clip((targets - volume[rows, i]) / gain, 0, 1)
    first, last = (np.clip(rate[rows, k] * (high - low) / gain, 0, 3) for k in (i, i + 1))
    square, cube = 3 - 2 * first - last, first + last - 2
    t = wanted
    for _ in range(5):
        excess = t * (first + t * (square + t * cube)) - wanted
        t = np.clip(t - excess / np.maximum(first + t * (2 * square + 3 * t * cube), 0.05), 0, 1)
    return low + t * (high - low), low, high


def _immerse(
    tilted: Tilted, targets: Floats, precision: float, start: tuple[Floats, Floats, Floats]
) -> Floats:
    levels, low, high = start
    found, wanted = np.empty((targets.size, 4)), targets
    places = np.arange(targets.size).reshape(targets.shape)
    longest_step = 10 * precision * np.ptp(tilted.span, axis=0).min()
    for _ in range(60):
        tried = np.maximum.accumulate(levels, axis=1)
        below = tilted.at(tried).below()
        short = wanted - below.volume
        # Between two bodies there is no water plane to step by, so the step keeps within the known levels.
        rise = np.clip(short / np.maximum(below.rate, 1e-30), low - tried, high - tried)
        newton = tried + rise
        found[places, LEVEL] = newton
        found[places, X:] = (below.moment + rise[..., None] * below.rate_moment) / wanted[..., None]
        done = np.abs(short) <= precision * np.minimum(wanted, 4 * (tilted.solid.volume - wanted))
        done &= np.abs(rise) <= longest_step
        if done.all():
            return found.reshape(*targets.shape, 4)
        low, high = np.where(short > 0, tried, low), np.where(short < 0, tried, high)
        levels = np.where(done | ((low < newton) & (newton < high)), newton, (low + high) / 2)
        # Only the planes with a level left go on, each with as many levels as the worst of them has left.
        left = (~done).sum(axis=1)
        planes = np.flatnonzero(left)
        columns = np.sort(np.argsort(done[planes], axis=1, kind="stable")[:, : left.max()], axis=1)
        kept = planes[:, None], columns
        levels, low, high, wanted = (it[kept] for it in (levels, low, high, wanted))
        places = places[kept]
        if len(planes) < len(left):
            tilted = Tilted(tilted.solid, tilted.up[planes])
    raise ArithmeticError("no level holds the volume: the mesh is not a closed, outward solid")


def across(points: Floats, heels: Floats) -> Floats:
    """How far toward the low side points lie: for a centre of buoyancy, KN."""
    angles = np.radians(heels)
    return points[..., 1] * np.cos(angles) + points[..., 2] * np.sin(angles)


def along(points: Floats, slopes: Floats, heels: Floats) -> Floats:
    """Where on the keel line a weight has the same trimming moment as one at each point."""
    angles = np.radians(heels)
    return points[..., 0] - slopes * (points[..., 2] * np.cos(angles) - points[..., 1] * np.sin(angles))


def signature(solid: Solid) -> Floats:
    """What `immerse` gives at a few attitudes to starboard, the first upright, and a few shares of the volume."""
    up = normals([0.0, 0.02, -0.03, 0.01], [0.0, 8.0, 30.0, 70.0])
    return immerse(solid, up, solid.volume * np.array([0.1, 0.3, 0.6, 0.9]), 1e-4)


def is_symmetric(solid: Solid, tolerance: float) -> bool:
    """Meshes of symmetric hulls are seldom exactly so. Upright the test is stricter, as a list hangs on it."""
    difference = np.abs(signature(solid) - signature(solid.mirrored()))
    difference[..., X] /= 5
    difference[0, :, Y] *= 5
    return bool(difference.max() < tolerance)


# The upright solid at given levels and trims: its volume, and its waterplane's moments.


@dataclass(frozen=True)
class Upright:
    """Each over (slopes, levels). The waterplane is as seen along z, and its x is from `middle`."""

    volume: Floats
    centre: Floats  # x, y, z last
    area: Floats
    x1: Floats  # ∫ x dA
    x2: Floats
    x3: Floats
    y1: Floats
    y2: Floats
    length: Floats
    breadth: Floats
    wetted_area: Floats

    @property
    def inertia_t(self) -> Floats:
        return _about_centre(self.area, self.y1, self.y2)

    @property
    def inertia_l(self) -> Floats:
        return _about_centre(self.area, self.x1, self.x2)


def upright(solid: Solid, slopes: Floats, levels: Floats, middle: float = 0.0) -> Upright:
    """`levels` are drafts at x = `middle`: a rising row for each slope."""
    parts = [_upright(solid, slopes[batch], levels[batch], middle) for batch in batches(solid, *levels.shape)]
    return Upright(*(np.concatenate([getattr(part, it.name) for part in parts]) for it in fields(Upright)))


def transverse_inertia(solid: Solid, slopes: Floats, levels: Floats) -> Floats:
    """That alone, which is quicker. `levels` are drafts at x = 0."""
    parts = []
    for batch in batches(solid, *levels.shape):
        edges = Tilted(solid, normals(slopes[batch], 0.0)).at(levels[batch]).outline()
        faces = _Faces(edges, levels[batch].shape, 0.0)
        parts.append(_about_centre(faces.area(), faces.first(1), faces.second(1)))
    return np.concatenate(parts)


def _upright(solid: Solid, slopes: Floats, levels: Floats, middle: float) -> Upright:
    cuts = Tilted(solid, normals(slopes, 0.0)).at(levels + slopes[:, None] * middle)
    below, faces = cuts.below(), _Faces(cuts.outline(), levels.shape, middle)
    return Upright(
        volume=below.volume,
        centre=below.moment / np.maximum(below.volume, 1e-30)[..., None],
        area=faces.area(),
        x1=faces.first(0),
        x2=faces.second(0),
        x3=faces.third(0),
        y1=faces.first(1),
        y2=faces.second(1),
        length=faces.extent(0),
        breadth=faces.extent(1),
        wetted_area=cuts.wetted_area(),
    )


def _about_centre(area: Floats, first: Floats, second: Floats) -> Floats:
    return second - first**2 / np.maximum(area, 1e-30)


class _Faces:
    """Moments of cut faces along x (0) or y (1), summed over the triangles from the origin to each edge."""

    def __init__(self, edges: Outline, shape: tuple[int, ...], middle: float) -> None:
        self._cut, self._shape = edges.cut, shape
        a = self._a = edges.start[0] - middle, edges.start[1]
        b = self._b = edges.end[0] - middle, edges.end[1]
        self._twice_area = edges.weight * (a[0] * b[1] - b[0] * a[1])

    def _sum(self, factor: Floats | float) -> Floats:
        sums = np.bincount(self._cut, self._twice_area * factor, int(np.prod(self._shape)))
        return np.asarray(sums, float).reshape(self._shape)

    def area(self) -> Floats:
        return self._sum(0.5)

    def first(self, axis: int) -> Floats:
        return self._sum(self._a[axis] + self._b[axis]) / 6

    def second(self, axis: int) -> Floats:
        a, b = self._a[axis], self._b[axis]
        return self._sum(a * (a + b) + b * b) / 12

    def third(self, axis: int) -> Floats:
        a, b = self._a[axis], self._b[axis]
        return self._sum((a + b) * (a * a + b * b)) / 20

    def extent(self, axis: int) -> Floats:
        least, most = np.full(self._shape, np.inf), np.full(self._shape, -np.inf)
        np.minimum.at(least.ravel(), self._cut, np.minimum(self._a[axis], self._b[axis]))
        np.maximum.at(most.ravel(), self._cut, np.maximum(self._a[axis], self._b[axis]))
        extent: Floats = np.maximum(most - least, 0)
        return extent
