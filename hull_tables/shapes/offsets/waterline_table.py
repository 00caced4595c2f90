"""Tables of half-breadths by station and waterline, either way round."""

from dataclasses import replace

import numpy as np

from hull_tables.shapes import fit
from hull_tables.shapes.keys import HullKeys
from hull_tables.shapes.model import Drawing, Floats, Size
from hull_tables.shapes.offsets import numbering
from hull_tables.shapes.offsets.cells import Grid, Run
from hull_tables.shapes.offsets.columns import is_chine
from hull_tables.shapes.offsets.line_table import lined_hull
from hull_tables.shapes.offsets.scaling import Extent, Scaling, choose_scaling
from hull_tables.shapes.offsets.strays import stray_offsets
from hull_tables.shapes.offsets.waterline_layout import LAYOUT, Table, read_table, ways_round
from hull_tables.shapes.offsets.waterlines import Station, waterline_hull
from hull_tables.shapes.units import METRES
from onboard.errors import InputError


def read_waterline_table(grid: Grid, keys: HullKeys, size: Size) -> Drawing:
    readings, faults = [], []
    for lines in ways_round(grid):
        try:
            table = read_table(grid, lines)
            readings.append((table, _scaling(table, grid.remarks, keys, size)))
        except InputError as fault:
            faults.append(fault)
    if not readings or (faults and not readings[0][1].fits):
        raise faults[0]
    table, scaling = min(
        readings, key=lambda each: (not each[1].fits, len(set(each[1][:3])), -np.ptp(each[0].x.values))
    )
    for places in table.labels:
        grid.leave(places, "labels, or marked with #")
    if table.numbered and not table.x.unit and _fits_across(table, grid.remarks, keys, size):
        numbering.refuse_station_numbers(table.x.values, scaling, keys, size, table.frames)
    doubts = _doubt_of_heights(table, scaling, grid.remarks, keys, size)
    return replace(_drawing(grid, table, scaling, keys, size), doubts=tuple(doubts))


def _scaling(table: Table, remarks: str, keys: HullKeys, size: Size) -> Scaling:
    """Also turns numbers into metres: by a spacing that is given, or stations 0 to 10 or 20 over lpp."""
    for kind, run in (("station", table.x), ("waterline", table.heights)):
        if run.unit or not len(run.values):
            numbering.refuse_spacings(keys, kind)
        elif apart := numbering.spacing(kind, run.values, remarks, keys, size):
            setattr(table, "x" if kind == "station" else "heights", Run(run.values * apart, "m"))
    x = table.x.values
    scaling = choose_scaling(_extents(table), remarks, keys, size)
    last = next((n for n in (10, 20) if n in x and 0 in x and x.max() < 1.1 * n), None)
    if table.numbered and last and not table.x.unit and not (scaling.fits and scaling.x == scaling.y):
        metres = Run(x * size.lpp / last / (keys.scale or 1), "m")
        if choose_scaling(_extents(replace(table, x=metres), heights=False), remarks, keys, size).fits:
            table.x, table.over_lpp = metres, True
            return choose_scaling(_extents(table), remarks, keys, size)
    return scaling


def _fits_across(table: Table, remarks: str, keys: HullKeys, size: Size) -> bool:
    """Whether the half-breadths fit the particulars, whatever the stations and heights do."""
    _, breadth, height = _extents(table, heights=False)
    length = Extent(size.lpp / (keys.scale or 1), "m")
    return not keys.station_units and choose_scaling((length, breadth, height), remarks, keys, size).fits


def _doubt_of_heights(table: Table, scaling: Scaling, remarks: str, keys: HullKeys, size: Size) -> list[str]:
    """Stops or warns where the waterlines' figures may be their numbers."""
    values, labelled, y = table.heights.values, table.waterlines == "labelled", table.half_breadths.values
    if table.heights.unit or table.waterlines == "heights":
        return []
    if not numbering.may_be_waterline_numbers(values, labelled):
        return []
    if not scaling.fits and keys.check_size:
        if choose_scaling(_extents(table, heights=False), remarks, keys, size).fits:
            raise numbering.ask_for_waterlines(values)
        return []
    step = METRES[scaling.z] * scaling.scale
    if not table.lines and (y == y[:, :1]).all() and values.max() * step <= size.depth:
        return []  # wall-sided, and so the same hull at any spacing
    depth = size.depth / METRES[scaling.y] / scaling.scale
    decks = [
        np.nan_to_num(_line(runs, scaling, len(y), depth)[:, 1]).max() / depth * size.depth
        for name, runs in table.lines.items()
        if name != "keel" and not is_chine(name)
    ]
    levels = numbering.Levels(values.max() * step, step, max(decks, default=None))
    return numbering.doubt_of_heights(values, labelled, levels, size)


def _extents(table: Table, heights: bool = True) -> tuple[Extent, Extent, Extent]:
    widest = [line["y"] for line in table.lines.values() if "y" in line]
    if len(table.heights.values):
        # A flared hull is widest at her deck, which may lie far above the last waterline.
        widest = [table.half_breadths, *(run for run in widest if run.unit == table.half_breadths.unit)]
    breadth = 2 * max((np.nan_to_num(run.values).max() for run in widest), default=0)
    if breadth == 0:
        raise InputError(f"has no half-breadths. Its columns should be {LAYOUT}.")
    z = Extent(abs(table.heights.values).max(initial=0), table.heights.unit) if heights else Extent(0, "m")
    return Extent(np.ptp(table.x.values), table.x.unit), Extent(breadth, widest[0].unit), z


def _drawing(grid: Grid, table: Table, scaling: Scaling, keys: HullKeys, size: Size) -> Drawing:
    x = table.x.values * scaling.factor(scaling.x)
    heights = table.heights.values * scaling.factor(scaling.z)
    depth = size.depth / METRES[scaling.y] / scaling.scale
    lines = {
        name: _line(runs, scaling, len(x), np.nan if name == "keel" else depth)
        for name, runs in table.lines.items()
    }
    notes = [
        f"Read {len(x)} stations from x {_metres(x.min(), scaling)} to "
        f"{_metres(x.max(), scaling)} m, {scaling}."
    ]
    if table.over_lpp:
        notes.append(
            "The stations are numbers, and were spaced evenly from 0 at the aft "
            "perpendicular to the forward one."
        )
    if not len(heights):
        return _lines_only(x, lines, scaling, keys, notes)
    notes.append(f"The waterlines are at {', '.join(_metres(z, scaling) for z in heights[:30])} m.")
    if (
        not scaling.fits
        and fit.within(np.ptp(x) / depth * size.depth / size.lpp, fit.LENGTH)
        and not 0.1 * depth <= heights[-1] <= 4 * depth
    ):
        raise InputError(
            f"the highest waterline is at {_metres(heights[-1], scaling)} m, against a depth "
            f"of {size.depth:g}. "
            'Head each column with its height and unit, such as "0.5 m".'
        )
    keel = lines.pop("keel", np.full((len(x), 2), np.nan))
    if all(map(is_chine, lines)) and scaling.fits and heights[0] >= 0 and heights[-1] < 0.999 * depth:
        notes.append(
            f"The table has no deck; the sides were carried straight up to the depth, {size.depth:g} m."
        )
    if heights[0] > 0 and np.isnan(keel[:, 0]).all():
        notes.append(
            "The bottom, below the first waterline, was inferred from each section's form. A "
            "column 0 would give it."
        )
    stations = [
        Station(
            x[i],
            heights,
            table.half_breadths.values[i],
            keel=keel[i, 1],
            keel_half_breadth=keel[i, 0],
            decks=tuple((line[i, 0], line[i, 1]) for name, line in lines.items() if not is_chine(name)),
            chines=tuple((line[i, 0], line[i, 1]) for name, line in lines.items() if is_chine(name)),
        )
        for i in np.argsort(x)
    ]
    for i, station in zip(np.argsort(x), stations, strict=True):
        beyond = [table.cells[i][j] for j in station.under_keel()]
        grid.leave(beyond, "under the keel's height at this station")
    top = depth + min(0.0, heights[0]) if scaling.fits else -np.inf
    order = np.argsort(x)
    for i, j in stray_offsets(table.half_breadths.values[order])[:5]:
        place = table.cells[order[i]][j]
        notes.append(f"Check {grid.where(place)}: {place.text} stands far out from its neighbours.")
    for name, line in lines.items():
        for i, _ in stray_offsets(line[order, 1:], along_only=True)[:5]:
            notes.append(
                f"Check the {name}'s height at x {_metres(x[order[i]], scaling)}: it stands "
                "far out from its neighbours."
            )
    known = frozenset({"up", "baseline"})
    return Drawing(waterline_hull(stations, top, keys.fair), scaling.frame, known, notes=tuple(notes))


def _line(runs: dict[str, Run], scaling: Scaling, count: int, level: float) -> Floats:
    """A named line as (station, yz). One with no column of heights is at `level`."""
    y, z = (
        runs.get(axis, Run(np.full(count, absent), None)) for axis, absent in (("y", np.nan), ("z", level))
    )
    return np.column_stack(
        [y.values * scaling.factor(y.unit), z.values * scaling.factor(z.unit or _unit_of(z, scaling, level))]
    )


def _unit_of(heights: Run, scaling: Scaling, level: float) -> str:
    """A line's heights are in the unit of the cells beside them, or, if only that fits, of the waterlines."""
    top = np.nan_to_num(heights.values).max()
    return scaling.z if top < 0.02 * level else scaling.y


def _lines_only(
    x: Floats, lines: dict[str, Floats], scaling: Scaling, keys: HullKeys, notes: list[str]
) -> Drawing:
    if "keel" in lines:
        lines["keel"][:, 0] = np.nan_to_num(lines["keel"][:, 0])
    points = np.stack(list(lines.values()), axis=1)
    if len(lines) < 2 or np.isnan(points.sum(axis=2)).all(axis=1).any():
        raise InputError("has no waterlines, so each station needs y and z of two lines or more. Add them.")
    triangles = lined_hull(x, points, keys.fair)
    return Drawing(triangles, scaling.frame, frozenset({"up", "baseline"}), notes=tuple(notes))


def _metres(value: float, scaling: Scaling) -> str:
    return f"{value * METRES[scaling.y] * scaling.scale:.5g}"
