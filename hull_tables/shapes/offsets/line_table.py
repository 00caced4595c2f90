"""Boatbuilders' tables: the heights and half-breadths of named lines, such as sheer, chine and bottom."""

import re
from dataclasses import replace

import numpy as np

from draftmark.files.faults import Faults
from hull_tables.arrays import Floats
from hull_tables.shapes.model import Drawing, Size
from hull_tables.shapes.offsets.cells import Grid, Place
from hull_tables.shapes.offsets.scaling import Extent, choose_scaling, refuse_spacings
from hull_tables.shapes.offsets.surfaces import faired_hull
from hull_tables.shapes.triangles import Triangles
from hull_tables.ship_file.shapes import HullKeys
from onboard.errors import InputError

_BLOCKS = {"x": r"lengths?", "y": r"(half.?)?(width|breadth|beam)s?", "z": r"heights?"}
_UPPER = r"sheer|gunwale|gunnel|deck|coaming|rail"
_LOWER = r"bottom|keel|skeg|rabbet|chine"
_BOW = r"stem|bow|f\.?p\.?"
_STERN = r"transom|stern|a\.?p\.?"


def find_line_table(grid: Grid) -> list[list[Place]] | None:
    """The table with its lines running along each list, if it has blocks of heights and half-breadths."""
    if not any(re.match(_BLOCKS["z"], text.casefold()) for row in grid.rows for text in row.texts()):
        return None
    for transposed in (False, True):
        lines = grid.lines(transposed=transposed)
        if len(lines) > 2 and len(lines[0]) > 3 and {"x", "y", "z"} <= {_block(line[0]) for line in lines}:
            return lines
    return None


def read_line_table(grid: Grid, lines: list[list[Place]], keys: HullKeys, size: Size) -> Drawing:
    refuse_spacings(keys, "waterline", "station")
    titles, blocks = _blocks(grid, lines)
    names = list(blocks["z"])
    with Faults() as faults:
        with faults.caught():
            x = grid.positions(next(iter(blocks["x"].values()))[2:])
        with faults.caught():
            y = grid.half_breadths([place for name in names for place in blocks["y"][name][2:]])
        z = grid.run([place for name in names for place in blocks["z"][name][2:]])
    with Faults() as faults:
        for lone in np.flatnonzero(np.isnan(y.values) != np.isnan(z.values)):
            line, station = divmod(int(lone), len(x.values))
            problem = f'"{names[line]}" needs both a height and a half-breadth at this station.'
            faults.add(
                grid.error(f"{problem} Give both, or x for both.", blocks["y"][names[line]][2 + station])
            )
    points = np.stack([y.values, z.values], axis=1).reshape(len(names), -1, 2).transpose(1, 0, 2)
    empty = np.isnan(points).all(axis=(1, 2))
    if empty.any():
        raise grid.error(
            "this station has no points. Remove it.", blocks["z"][names[0]][2 + np.argmax(empty)]
        )

    height = np.nanmax(z.values) - np.nanmin(z.values)
    extents = (
        Extent(np.ptp(x.values), x.unit),
        Extent(2 * np.nanmax(y.values), y.unit),
        Extent(height, z.unit),
    )
    scaling = choose_scaling(extents, grid.remarks, keys, size)
    stations = x.values * scaling.factor(scaling.x)
    points[:, :, 1] *= scaling.factor(scaling.z)
    frame, origin, known = scaling.frame, [0.0, 0.0, 0.0], {"baseline"}
    notes = [
        f"Read {len(names)} lines at {len(stations)} stations, {scaling}; sections run "
        "straight from line to line."
    ]
    if way := _order(titles, stations, _STERN, _BOW):
        known.add("forward")
        if way < 0:
            frame, origin[0] = frame.reversed("forward"), float(stations.max())
            notes.append("The stations run from the bow; the last was taken as the aft perpendicular.")
    if way := _order(names, _mean_heights(points), _LOWER, _UPPER):
        known.add("up")
        if way < 0:
            frame, origin[2] = frame.reversed("up"), float(np.nanmax(points[:, :, 1]))
            notes.append("Heights are measured downward; the lowest point was taken as the baseline.")
    triangles = lined_hull(stations, points, keys.fair)
    return Drawing(triangles, replace(frame, origin=tuple(origin)), frozenset(known), notes=tuple(notes))


def lined_hull(stations: Floats, points: Floats, fair: bool) -> Triangles:
    """The solid through (station, line, yz), with its lines in order round the section.

    A line that has no point at a station has run into the next line above it, or failing that the next below.
    """
    order = np.argsort(stations)
    heights = _mean_heights(points)
    points = points[order] if heights[0] <= heights[-1] else points[order, ::-1]
    net = []
    for section in points:
        given = np.flatnonzero(~np.isnan(section).any(axis=1))
        side = section[given[np.minimum(np.searchsorted(given, np.arange(len(section))), len(given) - 1)]]
        net.append([[0.0, side[0, 1]], *side, [0.0, side[-1, 1]]])
    sections = np.array(net)
    return faired_hull(stations[order], lambda _: sections, fair)


def _block(place: Place) -> str | None:
    return next(
        (axis for axis, name in _BLOCKS.items() if re.match(rf"({name})\b", place.text.casefold())), None
    )


def _blocks(grid: Grid, lines: list[list[Place]]) -> tuple[list[str], dict[str, dict[str, list[Place]]]]:
    """The stations' titles, and each block's lines by name."""
    titles: list[Place] = []
    blocks: dict[str, dict[str, list[Place]]] = {axis: {} for axis in _BLOCKS}
    axis = None
    for line in lines:
        axis = _block(line[0]) or (None if line[0].text else axis)
        name = line[1].text.casefold()
        if axis is None:
            if any(blocks.values()):
                raise grid.error(
                    f'"{line[0].text[:40]}" is not length, heights or widths. Correct it.', line[0]
                )
            titles = line
        elif name in blocks[axis]:
            raise grid.error(f'"{name}" appears twice in this block. Give each line its own name.', line[1])
        elif any(map(grid.is_length, line[2:])) or axis == "x":
            blocks[axis][name] = line
            grid.use(line[:2])
    for has, lacks, what in (("y", "z", "heights"), ("z", "y", "half-breadths")):
        for name, line in blocks[has].items():
            if name not in blocks[lacks]:
                raise grid.error(f'the line "{name}" has no {what}. Add them, under the same name.', line[1])
    if len(blocks["z"]) < 2:
        raise InputError("has fewer than two lines. Give at least the sheer and the bottom.")
    grid.use(titles)
    return [place.text.casefold() for place in titles[2:]], blocks


def _mean_heights(points: Floats) -> Floats:
    """Each line's height, from the middle of each section so that short lines compare with long ones."""
    z = points[:, :, 1]
    above = z - (np.nanmax(z, axis=1, keepdims=True) + np.nanmin(z, axis=1, keepdims=True)) / 2
    return np.asarray(np.nansum(above, axis=0) / np.maximum(1, (~np.isnan(z)).sum(axis=0)))


def _order(names: list[str], values: Floats, lesser: str, greater: str) -> int:
    """1 if the values grow from the names like `lesser` to those like `greater`, -1 if they fall, else 0."""
    middle = (values.min() + values.max()) / 2
    votes = [
        sign * np.sign(value - middle)
        for name, value in zip(names, values, strict=False)
        for sign, words in ((-1, lesser), (1, greater))
        if re.search(rf"(?<!\w)({words})(?!\w)", name)
    ]
    return int(np.sign(sum(votes)))
