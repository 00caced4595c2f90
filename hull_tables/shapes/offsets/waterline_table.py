"""Tables of half-breadths by station and waterline, either way round."""

from dataclasses import dataclass, field

import numpy as np

from hull_tables.shapes import fit
from hull_tables.shapes.keys import HullKeys
from hull_tables.shapes.model import MAX_COORDINATE, Drawing, Floats, Size
from hull_tables.shapes.offsets.cells import Grid, Place, Run, station_number
from hull_tables.shapes.offsets.columns import Column, is_chine, read_column
from hull_tables.shapes.offsets.line_table import lined_hull
from hull_tables.shapes.offsets.scaling import Extent, Scaling, choose_scaling
from hull_tables.shapes.offsets.strays import stray_offsets
from hull_tables.shapes.offsets.waterlines import Station, waterline_hull
from hull_tables.shapes.units import METRES
from onboard.errors import InputError

_TITLE_ROWS = 20
_LAYOUT = (
    "x, then one column for each waterline, headed by its height, and if wanted keel_z, deck_y and deck_z"
)


@dataclass
class _Table:
    x: Run
    numbered: bool
    """Whether `x` came from a column that may hold station numbers."""
    heights: Run
    half_breadths: Run
    cells: list[list[Place]]
    lines: dict[str, dict[str, Run]] = field(default_factory=dict)


def read_waterline_table(grid: Grid, keys: HullKeys, size: Size) -> Drawing:
    readings, faults = [], []
    for lines in _ways_round(grid):
        try:
            table = _read(grid, lines)
            readings.append((table, _scaling(table, grid.remarks, keys, size)))
        except InputError as fault:
            faults.append(fault)
    if not readings or (faults and not readings[0][1].fits):
        raise faults[0]
    table, scaling = min(
        readings, key=lambda each: (not each[1].fits, len(set(each[1][:3])), -np.ptp(each[0].x.values))
    )
    return _drawing(grid, table, scaling, keys, size)


def _ways_round(grid: Grid) -> list[list[list[Place]]]:
    """The table with its headings first. Both ways, if only numbers head its rows and its columns."""
    for first, row in enumerate(grid.rows[:_TITLE_ROWS]):
        headings = [read_column(text, grid.sheet) for text in row.texts()]
        enough = max(2, len(headings) / 2)
        across = sum(station_number(text) is not None for text in row.texts()) >= enough
        if across or sum(heading is not None for heading in headings) >= enough:
            grid.remarks += " " + " ".join(text for title in grid.rows[:first] for text in title.texts())
            if across:
                return [grid.lines(first, transposed=True)]
            ways = [grid.lines(first), grid.lines(first, transposed=True)]
            worded = [
                any(
                    place.text and not grid.is_length(place) and read_column(place.text, grid.sheet)
                    for place in way[0][1:]
                )
                for way in ways
            ]
            return [ways[worded.index(True)]] if any(worded) else ways
    raise grid.sheet.error(
        f"holds no table of offsets. Its columns should be {_LAYOUT}. "
        "If it is in another program's format, export the hull as STL, OBJ or PLY."
    )


def _read(grid: Grid, lines: list[list[Place]]) -> _Table:
    header, *body = lines
    columns: dict[Column, list[Place]] = {}
    for index, place in enumerate(header):
        column = read_column(place.text, grid.sheet) if place.text else None
        if column is None and index == 0:
            column = Column("corner")
        if column is None or abs(column.height) > MAX_COORDINATE:
            raise grid.error(f'the heading "{place.text[:40]}" is not understood. Use {_LAYOUT}.', place)
        if column.kind != "ignored" and any(column._replace(unit=other.unit) == other for other in columns):
            raise grid.error(f'"{place.text}" stands twice among the headings. Remove one.', place)
        columns[column] = [line[index] for line in body]
    along = next((c for kind in ("x", "station", "corner") for c in columns if c.kind == kind), None)
    if along is None:
        raise grid.error(f"there is no column x. Use {_LAYOUT}.", header[0])
    x = grid.positions(columns[along])
    waterlines = sorted((c for c in columns if c.kind == "waterline"), key=lambda c: c.height)
    units = {column.unit for column in waterlines if column.height} - {None}
    if len(units) > 1:
        raise grid.error("the waterlines' heights are in different units. Give them all in one.", header[0])
    cells = [[columns[column][station] for column in waterlines] for station in range(len(body))]
    y = grid.half_breadths([place for section in cells for place in section])
    table = _Table(
        Run(x.values, x.unit or (along.unit if along.kind != "corner" else None)),
        along.kind != "x",
        Run(np.array([column.height for column in waterlines]), next(iter(units), None)),
        Run(y.values.reshape(len(body), len(waterlines)), y.unit),
        cells,
    )
    for column, places in columns.items():
        if column.line:
            run = grid.half_breadths(places) if column.kind == "y" else grid.run(places)
            table.lines.setdefault(column.line, {})[column.kind] = Run(run.values, run.unit or column.unit)
    _refuse_gaps(grid, table)
    for column, places in columns.items():
        line = table.lines.get(column.line, {})
        if column.kind == "z" and column.line != "keel" and "y" in line:
            for row in np.flatnonzero(np.isnan(line["z"].values) & ~np.isnan(line["y"].values)):
                raise grid.error(
                    f"the {column.line} has no height here. Check that the row has all its cells.",
                    places[row],
                )
    return table


def _refuse_gaps(grid: Grid, table: _Table) -> None:
    for places, values in zip(table.cells, table.half_breadths.values, strict=True):
        given = np.flatnonzero(~np.isnan(values))
        for place in places[given[0] : given[-1]] if len(given) else ():
            if not place.text:
                raise grid.error(
                    'an offset is missing between two others. Give it, or "-" for no hull.', place
                )


def _scaling(table: _Table, remarks: str, keys: HullKeys, size: Size) -> Scaling:
    """Also turns station numbers into positions, where that is the only reading that fits."""
    widest = [line["y"] for line in table.lines.values() if "y" in line]
    if len(table.heights.values):
        # A flared hull is widest at her deck, which may lie far above the last waterline.
        widest = [table.half_breadths, *(run for run in widest if run.unit == table.half_breadths.unit)]
    breadth = 2 * max((np.nan_to_num(run.values).max() for run in widest), default=0)
    if breadth == 0:
        raise InputError(f"has no half-breadths. Its columns should be {_LAYOUT}.")
    y = Extent(breadth, widest[0].unit)
    z = Extent(abs(table.heights.values).max(initial=0), table.heights.unit)
    x = table.x.values
    scaling = choose_scaling((Extent(np.ptp(x), table.x.unit), y, z), remarks, keys, size)
    last = next((n for n in (10, 20) if n in x and 0 in x and x.max() < 1.1 * n), None)
    if table.numbered and last and not table.x.unit and not (scaling.fits and scaling.x == scaling.y):
        metres = x * size.lpp / last / (keys.scale or 1)
        by_number = choose_scaling((Extent(np.ptp(metres), "m"), y, z), remarks, keys, size)
        if by_number.fits:
            table.x = Run(metres, "m")
            return by_number
    table.numbered = False
    return scaling


def _drawing(grid: Grid, table: _Table, scaling: Scaling, keys: HullKeys, size: Size) -> Drawing:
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
    if table.numbered:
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
