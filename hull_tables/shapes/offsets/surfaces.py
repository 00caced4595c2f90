"""Fair curves through offsets, and the triangles over a net of sections."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from manifold3d import triangulate

from hull_tables.arrays import Flags, Floats
from hull_tables.shapes.triangles import Triangles, both_sides, matched_points, outward, without_collapsed

# Fair curves through offsets: no overshoot, and straight wherever the offsets are.

# Three offsets are in line if the middle one is off by less than this part of the curve's range.
_IN_LINE = 3e-4


class FairCurves:
    """One piecewise cubic for each column of `values`, over the rising positions `knots`.

    The slope at an offset is that of the parabola through its neighbours, limited so that the curve never
    leaves the range of two adjacent offsets (Steffen, 1990). Offsets in line are joined straight, so two
    straight runs meet in a chine. So do the curves either side of the offsets numbered in `knuckles`.
    """

    def __init__(self, knots: Floats, values: Floats, knuckles: Iterable[int] = ()) -> None:
        self.values = values
        width = np.diff(knots)[:, None]
        chord = np.diff(values, axis=0) / width
        leaving, arriving = chord.copy(), chord.copy()
        for a, b in pairwise(sorted({0, *knuckles, len(knots) - 1})):
            if b - a > 1:
                leaving[a:b], arriving[a:b] = _slopes(width[a:b], chord[a:b], values)
        self._lead = (leaving - chord) * width
        self._tail = (chord - arriving) * width

    def bulge(self) -> Floats:
        """For each interval, the furthest that any curve stands off its chord."""
        return np.asarray(np.maximum(abs(self._lead), abs(self._tail)).max(axis=1) / 4)

    def corners(self, interval: int, count: int, span: tuple[float, float] = (0.0, 1.0)) -> Floats:
        """Where each of `count` equal chords starts, over a span of an interval: one row for each chord.

        Chords cut 1 / count² of the area off a cubic's bow. Between two offsets the corners stand off
        by as much again, so that the mesh keeps the volume of the fair hull.
        """
        t = np.linspace(*span, count, endpoint=False)[:, None]
        start, end = self.values[interval], self.values[interval + 1]
        bow = t * (1 - t) * ((1 - t) * self._lead[interval] + t * self._tail[interval])
        if count > 1 and span == (0.0, 1.0):
            bow *= count**2 / (count**2 - 1)
        return np.asarray(
            np.clip(start + t * (end - start) + bow, np.minimum(start, end), np.maximum(start, end))
        )


def in_line(knots: Floats, values: Floats) -> bool:
    """Whether the first three offsets lie on a straight line."""
    if len(knots) < 3:
        return False
    width = np.diff(knots)[:, None]
    return bool(_off_line(width, np.diff(values)[:, None] / width)[0, 0] <= _IN_LINE * np.ptp(values))


def pieces(bulge: Floats, tolerance: float) -> list[int]:
    """How many chords each interval needs to keep within `tolerance` of its curve."""
    return [max(1, int(count)) for count in np.ceil(np.sqrt(bulge / tolerance))]


def _off_line(width: Floats, chord: Floats) -> Floats:
    return np.asarray(abs(np.diff(chord, axis=0)) * np.maximum(width[:-1], width[1:]) / 2)


def _slopes(width: Floats, chord: Floats, values: Floats) -> tuple[Floats, Floats]:
    """The slopes at the start and at the end of each interval."""
    before, after = chord[:-1], chord[1:]
    share = width[:-1] / (width[:-1] + width[1:])
    lined_up = _off_line(width, chord) <= _IN_LINE * np.ptp(values, axis=0)
    straight = np.zeros(chord.shape, dtype=bool)
    straight[:-1] |= lined_up
    straight[1:] |= lined_up
    # One interval beyond a straight run shows no curvature of its own: it is a rake or a deadrise.
    straight[0] |= straight[1]
    straight[-1] |= straight[-2]

    inner = before + share * (after - before)
    inner = np.where(straight[:-1], before, np.where(straight[1:], after, inner))
    inner = _limited(_limited(inner, before), after)
    first = _limited(before[0] - share[0] * (after[0] - before[0]), before[0])
    last = _limited(after[-1] + (1 - share[-1]) * (after[-1] - before[-1]), after[-1])
    slope = np.vstack([first, inner, last])
    return np.where(straight, chord, slope[:-1]), np.where(straight, chord, slope[1:])


def _limited(slope: Floats, chord: Floats) -> Floats:
    return np.asarray(np.clip(slope, np.minimum(0, 2 * chord), np.maximum(0, 2 * chord)))


# Triangles over a net of sections.

# Panels on one side of a faired hull. Each makes two triangles, and the build's time goes with them.
_PANELS = 1350
# The chords are never held closer to the curves than this part of the sections' size.
_FINEST = 5e-5
# A panel whose two diagonals differ by more than this part of the enclosing box gets a centre point.
_TWISTED = 2e-5

Sections = Callable[[float], Floats]
"""For a tolerance, the half sections as (station, point, yz), each from the keel to the deck's centre."""


def faired_hull(stations: Floats, sections: Sections, fair: bool) -> Triangles:
    """The symmetric solid through the sections, with like points joined by fair lines."""
    plain = sections(np.inf)
    tolerance = _FINEST * float(np.ptp(plain, axis=(0, 1)).max()) or 1.0
    coarsest = (len(stations) - 1) * (plain.shape[1] - 1)
    while True:
        net = sections(tolerance)
        lines = FairCurves(stations, net.reshape(len(stations), -1), () if fair else range(len(stations)))
        counts = pieces(lines.bulge(), tolerance)
        if sum(counts) * (net.shape[1] - 1) <= max(_PANELS, 1.5 * coarsest):
            break
        tolerance *= 1.2
    x = np.concatenate(
        [np.linspace(stations[i], stations[i + 1], n, endpoint=False) for i, n in enumerate(counts)]
    )
    rows = np.concatenate([lines.corners(i, n) for i, n in enumerate(counts)]).reshape(len(x), -1, 2)
    rows, x = np.concatenate([rows, net[-1:]]), np.append(x, stations[-1])
    if np.all(np.diff(net[:, :, 1]) >= 0):
        rows[:, :, 1] = np.maximum.accumulate(rows[:, :, 1], axis=1)  # lines faired singly may cross
    grid = np.dstack([np.broadcast_to(x[:, None], rows.shape[:2]), rows])
    quads = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2)
    chequer = np.add.outer(np.arange(quads.shape[0]), np.arange(quads.shape[1])).ravel() % 2
    skin = _panel_triangles(quads.reshape(-1, 4, 3), chequer == 1, float(np.ptp(grid, axis=(0, 1)).prod()))
    half = np.concatenate([skin, _end_plate(grid[0])[:, ::-1], _end_plate(grid[-1])])
    return outward(both_sides(without_collapsed(half)))


def _panel_triangles(quads: Floats, other_diagonal: Flags, box: float) -> Triangles:
    """Four-sided panels as triangles that enclose what the ruled surface does.

    One diagonal adds as much to a twisted panel as the other takes away, so the caller alternates them.
    """
    quads = np.where(other_diagonal[:, None, None], np.roll(quads, 1, axis=1), quads)
    twisted = abs(np.linalg.det(quads[:, 1:] - quads[:, :1])) / 6 > _TWISTED * box
    flat, bent = quads[~twisted], quads[twisted]
    centres = np.broadcast_to(bent.mean(axis=1, keepdims=True), bent.shape)
    fans = np.stack([bent, np.roll(bent, -1, axis=1), centres], axis=2).reshape(-1, 3, 3)
    return np.concatenate([flat[:, [0, 1, 2]], flat[:, [0, 2, 3]], fans])


def _end_plate(section: Floats) -> Triangles:
    """The flat inside of a transverse section, given as (point, xyz) and anticlockwise in y and z."""
    section = section[(section != np.roll(section, 1, axis=0)).any(axis=1)]
    if len(section) < 3:
        return np.empty((0, 3, 3))
    faces = np.asarray(triangulate([np.ascontiguousarray(section[:, 1:])]), dtype=np.intp)
    return np.asarray(section[faces.reshape(-1, 3)], dtype=float)


# The ruled solid through transverse sections, each with its own number of points.

# Sections nearer together than this part of their size are the two sides of a step.
_STEP = 0.005


class Section(NamedTuple):
    """`points` is (n, yz), in order round the section, either way."""

    x: float
    points: Floats


def loft_half(sections: Sequence[Section]) -> Triangles:
    """The solid whose starboard sections run from keel to deck edge, closed level to the centreline."""
    sides = [_to_centreline(section.points) for section in sections]
    ends = _end_plate(_at(sections[0].x, sides[0]))[:, ::-1], _end_plate(_at(sections[-1].x, sides[-1]))
    return outward(both_sides(without_collapsed(np.concatenate([_skin(sections, sides), *ends]))))


def loft_closed(sections: Sequence[Section]) -> Triangles:
    """The solid whose sections are each closed by joining the last point to the first."""
    right, left = zip(*(_halves(section.points) for section in sections), strict=True)
    first, last = (_at(sections[i].x, np.concatenate([right[i], left[i][::-1]])) for i in (0, -1))
    parts = [
        _skin(sections, right),
        _skin(sections, left)[:, ::-1],
        _end_plate(first)[:, ::-1],
        _end_plate(last),
    ]
    return outward(without_collapsed(np.concatenate(parts)))


def _at(x: float, points: Floats) -> Floats:
    return np.column_stack([np.full(len(points), x), points])


def _distinct(points: Floats) -> Floats:
    return points.compress(np.append(True, np.diff(points, axis=0).any(axis=1)), axis=0)


def _anticlockwise(points: Floats) -> Floats:
    y, z = (points - points[0]).T
    return points if y @ np.roll(z, -1) >= z @ np.roll(y, -1) else points[::-1]


def _to_centreline(points: Floats) -> Floats:
    off = np.flatnonzero(points[:, 0])
    if not len(off):
        return _distinct(np.array([[0.0, points[:, 1].min()], [0.0, points[:, 1].max()]]))
    points = points[max(0, off[0] - 1) : off[-1] + 2]  # a run along the centreline encloses nothing
    return _anticlockwise(_distinct(np.vstack([[0.0, points[0, 1]], points, [0.0, points[-1, 1]]])))


def _halves(points: Floats) -> tuple[Floats, Floats]:
    """A closed section as its two sides, each from the middle of the bottom to the middle of the top."""
    if np.ptp(points[:, 0]) == 0:
        line = _distinct(points[[points[:, 1].argmin(), points[:, 1].argmax()]])
        return line, line
    loop = _anticlockwise(_distinct(np.vstack([points, points[:1]])))
    middle = (loop[:, 0].min() + loop[:, 0].max()) / 2
    off = loop[:, 0] - middle
    off[abs(off) < 1e-4 * np.ptp(off)] = 0.0
    crossing = np.flatnonzero(off[:-1] * off[1:] < 0)
    share = (off[crossing] / (off[crossing] - off[crossing + 1]))[:, None]
    loop = np.insert(
        loop, crossing + 1, loop[crossing] + share * (loop[crossing + 1] - loop[crossing]), axis=0
    )[:-1]
    on_middle = np.flatnonzero(np.insert(off, crossing + 1, 0.0)[:-1] == 0)
    bottom, top = on_middle[loop[on_middle, 1].argmin()], on_middle[loop[on_middle, 1].argmax()]
    loop, top = np.roll(loop, -bottom, axis=0), (top - bottom) % len(loop)
    return loop[: top + 1], np.vstack([loop[top:], loop[:1]])[::-1]


def _skin(sections: Sequence[Section], curves: Sequence[Floats]) -> Triangles:
    panels = []
    for (aft, a), (fore, b) in pairwise(zip(sections, curves, strict=True)):
        is_step = fore.x - aft.x < _STEP * np.ptp(np.vstack([a, b]), axis=0).max()
        i, j = (matched_points(a, b) if is_step else matched_points(_in_proportion(a), _in_proportion(b))).T
        one, other = _at(aft.x, a[i]), _at(fore.x, b[j])
        panels.append(np.stack([one[:-1], one[1:], other[1:], other[:-1]], axis=1))
    quads = np.concatenate(panels)
    box = float(np.ptp(quads, axis=(0, 1)).prod()) if len(quads) else 0.0
    return _panel_triangles(quads, np.arange(len(quads)) % 2 == 1, box)


def _in_proportion(points: Floats) -> Floats:
    """Scaled to a unit square, so that a corner finds its like in a section of another size."""
    span = np.ptp(points, axis=0)
    return np.asarray((points - points.min(axis=0)) / np.where(span > 0, span, 1.0))
