"""The hull that half-breadths at waterlines describe, with a keel line and decks where there are any."""

from dataclasses import dataclass

import numpy as np

from hull_tables.arrays import Floats
from hull_tables.shapes.offsets.surfaces import FairCurves, faired_hull, in_line, pieces
from hull_tables.shapes.triangles import Triangles


@dataclass(frozen=True)
class Station:
    """One station's offsets, in any one unit. NaN stands for "no hull" or "not given"."""

    x: float
    heights: Floats
    half_breadths: Floats
    keel: float = np.nan
    keel_half_breadth: float = np.nan
    decks: tuple[tuple[float, float], ...] = ()
    """(half-breadth, height) of each deck edge. The highest closes the section."""
    chines: tuple[tuple[float, float], ...] = ()

    def under_keel(self) -> list[int]:
        """The waterlines that have a half-breadth although the keel is above them."""
        return np.flatnonzero((self.heights < self.keel) & (self.half_breadths > 0)).tolist()


def waterline_hull(stations: list[Station], depth: float, fair: bool) -> Triangles:
    """The faired solid. `stations` rise in x; sides that no deck ends are carried straight up to `depth`."""
    outlines = [_outline(station, depth) for station in stations]
    formed = [i for i, outline in enumerate(outlines) if len(outline) > 2 and outline[1, 0] > 0]
    for i, (station, outline) in enumerate(zip(stations, outlines, strict=True)):
        on_keel = outline[:1, 1] == station.heights[~np.isnan(station.half_breadths), None]
        if len(outline) == 2 and formed and np.isnan(station.keel_half_breadth) and not on_keel.any():
            # One offset cannot tell a flat bottom from a V, so the section takes after its nearest neighbour.
            like = outlines[min(formed, key=lambda j: abs(i - j))]
            outline[0, 0] = outline[1, 0] * like[0, 0] / like[1, 0]
    for i, outline in enumerate(outlines):
        if not len(outline):  # no hull here: an edge as high as the nearest section
            nearest = min((j for j, other in enumerate(outlines) if len(other)), key=lambda j: abs(i - j))
            outlines[i] = outlines[nearest] * [0.0, 1.0]
    sides = [_Side(station, outline, fair) for station, outline in zip(stations, outlines, strict=True)]
    bulge = np.max([side.bulge for side in sides], axis=0)

    def sections(tolerance: float) -> Floats:
        counts = pieces(bulge, tolerance)
        return np.array([side.points(counts) for side in sides])

    return faired_hull(np.array([station.x for station in stations]), sections, fair)


class _Side:
    """One faired section, cut into the same bands as every other so that their points correspond."""

    def __init__(self, station: Station, outline: Floats, fair: bool) -> None:
        self.outline = outline
        knuckles = np.isin(outline[:, 1], [z for _, z in station.chines]) | (not fair)
        offsets = [*station.heights, *(z for y, z in station.decks if not np.isnan(y))]
        knuckles[-2:] |= outline[-1, 1] not in offsets  # a side carried straight up is no part of the curve
        self.curve = FairCurves(outline[:, 1], outline[:, :1], np.flatnonzero(knuckles).tolist())
        bottom, top = outline[0, 1], outline[-1, 1]
        decks = [top if np.isnan(z) else z for _, z in station.decks + station.chines]
        self.levels = np.sort(np.clip([bottom, *station.heights, *decks, top], bottom, top))
        self.intervals = np.searchsorted(outline[:, 1], self.levels[:-1], side="right") - 1
        self.bulge = np.append(self.curve.bulge(), 0.0)[self.intervals] * (np.diff(self.levels) > 0)

    def points(self, counts: list[int]) -> Floats:
        heights = self.outline[:, 1]
        bands = [np.array([[0.0, heights[0]]])]
        for low, high, interval, count in zip(
            self.levels[:-1], self.levels[1:], self.intervals, counts, strict=True
        ):
            if interval == len(heights) - 1:
                bands.append(np.tile(self.outline[-1], (count, 1)))
                continue
            foot, rise = heights[interval], heights[interval + 1] - heights[interval]
            y = self.curve.corners(interval, count, ((low - foot) / rise, (high - foot) / rise))
            bands.append(np.column_stack([y, np.linspace(low, high, count, endpoint=False)]))
        return np.concatenate([*bands, [self.outline[-1], [0.0, heights[-1]]]])


def _outline(station: Station, depth: float) -> Floats:
    """The section's offsets as (point, yz), strictly rising from the edge of the bottom to the deck edge."""
    given = np.flatnonzero(~np.isnan(station.half_breadths))
    decks = [(y, z) for y, z in station.decks if not np.isnan(z)]
    offsets = {}
    if len(given):  # a gap between two offsets is the notch above a bulb
        span = slice(given[0], given[-1] + 1)
        offsets = dict(zip(station.heights[span], np.nan_to_num(station.half_breadths[span]), strict=True))
    offsets.update({z: y for y, z in station.decks + station.chines if not np.isnan(y + z)})
    if not offsets:
        return np.empty((0, 2))
    z = np.array(sorted(offsets))
    y = np.array([offsets[height] for height in z])
    top = z[-1]
    if decks:
        top = max(height for _, height in decks)
    elif len(given) and given[-1] == len(station.heights) - 1:
        top = max(top, depth)
    y, z = np.append(y[z < top], np.interp(top, z, y)), np.append(z[z < top], top)

    keel = _keel_height(station, y, z)
    if keel >= top:
        return np.array([[y[-1], top]])
    on_keel = y[z == keel]
    y, z = y[z > keel], z[z > keel]
    flat = on_keel[0] if len(on_keel) else station.keel_half_breadth
    if np.isnan(flat) and any(height > keel for _, height in station.chines):
        flat = 0.0
    return np.column_stack([[_flat_of_bottom(keel, y, z) if np.isnan(flat) else flat, *y], [keel, *z]])


def _keel_height(station: Station, y: Floats, z: Floats) -> float:
    if not np.isnan(station.keel):
        return station.keel
    dry = station.heights[station.heights < z[0]]
    if not len(dry):
        return min(0.0, float(z[0]))
    if len(z) < 2 or y[1] <= y[0]:
        return float(z[0])
    return float(max(dry[-1], z[0] - y[0] * (z[1] - z[0]) / (y[1] - y[0])))


def _flat_of_bottom(keel: float, y: Floats, z: Floats) -> float:
    """The half-breadth at the keel's height, where the table gives none.

    A straight side runs on down. A curved section closes on the centreline, as Simpson's rule takes it,
    unless it is all but wall-sided at the first waterline, which only a flat bottom can bring about.
    """
    if len(y) < 2 or y[0] == 0:
        return float(y[0])
    narrowing = (y[1] - y[0]) / (z[1] - z[0]) * (z[0] - keel)
    if in_line(z, y) or (len(y) == 2 and narrowing == 0):
        return float(np.clip(y[0] - narrowing, 0, y[0]))
    return float(y[0] * np.interp(narrowing / y[0], [0, 0.05, 0.12], [1, 0.85, 0]))
