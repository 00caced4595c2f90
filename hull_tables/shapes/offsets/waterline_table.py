"""Tables of half-breadths by station and waterline, either way round."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from draftmark.files.faults import Faults
from draftmark.files.left_out import matters
from hull_tables.arrays import Floats
from hull_tables.shapes.model import Drawing, Size
from hull_tables.shapes.offsets.cells import (
    Column,
    Grid,
    Place,
    Run,
    is_chine,
    is_particular,
    read_column,
    station_number,
)
from hull_tables.shapes.offsets.line_table import lined_hull
from hull_tables.shapes.offsets.scaling import (
    Extent,
    Levels,
    Scaling,
    ask_for_waterlines,
    choose_scaling,
    doubt_of_heights,
    may_be_waterline_numbers,
    refuse_spacings,
    refuse_station_numbers,
    spacing,
    stray_offsets,
)
from hull_tables.shapes.offsets.waterlines import Station, waterline_hull
from hull_tables.shapes.placement import LENGTH, within
from hull_tables.shapes.triangles import MAX_COORDINATE
from hull_tables.ship_file.shapes import METRES, HullKeys, unit_stated
from onboard.errors import InputError

_TITLE_ROWS = 20
_LAYOUT = (
    "x, then one column for each waterline, headed by its height, and if wanted keel_z, deck_y and deck_z"
)
_SAYS_WATERLINE = re.compile(r"(?<![a-z])w\.? ?l(?![a-z])|waterline", re.I)
_SAYS_HEIGHT = re.compile(r"(z|h|t|ht|heights?|draft)(?![a-z])|above base", re.I)
_SAYS_NUMBER = re.compile(r"\b(frame|fr|no|number)\b", re.I)


@dataclass
class Table:
    x: Run
    numbered: bool
    """Whether `x` came from a column that may hold station numbers."""
    heights: Run
    half_breadths: Run
    cells: list[list[Place]]
    lines: dict[str, dict[str, Run]] = field(default_factory=dict)
    over_lpp: bool = False
    """Whether those numbers were spread evenly between the perpendiculars."""
    frames: bool = False
    """Whether the stations' own heading calls them frames or numbers."""
    waterlines: str = "bare"
    """How the waterlines are headed: "labelled" as WL 2, as "heights", or by a "bare" figure."""
    labels: list[list[Place]] = field(default_factory=list)
    """The columns that name the stations and do not place them."""


def _ways_round(grid: Grid) -> list[list[list[Place]]]:
    """The table with its headings first. Both ways, if only numbers head its rows and its columns."""
    for first, row in enumerate(grid.rows[:_TITLE_ROWS]):
        headings = [read_column(text, grid.sheet) for text in row.texts()]
        enough = max(2, len(headings) / 2)
        across = sum(station_number(text) is not None for text in row.texts()) >= enough
        is_header = sum(heading is not None for heading in headings) >= enough and not is_particular(row)
        if across or is_header:
            grid.take_titles(grid.rows[:first])
            if across:
                return [grid.lines(first, transposed=True)]
            ways = [grid.lines(first), grid.lines(first, transposed=True)]
            if paired := [way for way in ways if way[1:] and _heights_beside_numbers(grid, *way[:2])]:
                return paired[:1]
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


def _read_table(grid: Grid, lines: list[list[Place]]) -> Table:
    """Names the faults of all its headings and cells at once."""
    header, *body = lines
    heights = _heights_beside_numbers(grid, header, body[0]) if body else None
    body = body[1:] if heights else body
    empty = Run(np.empty(0), None)
    table = Table(empty, False, empty, empty, [])
    with Faults() as faults:
        found = _columns(grid, header, faults)
        read = {heights.get(n, column) if heights else column: n for n, column in found.items()}
        columns = {column: [line[n] for line in body] for column, n in read.items()}
        along = next((c for kind in ("x", "station", "corner") for c in columns if c.kind == kind), None)
        if along is None:
            raise grid.error(f"there is no column x. Use {_LAYOUT}.", header[0])
        with faults.caught():
            x = grid.positions(columns[along])
            table.x = Run(x.values, x.unit or (along.unit if along.kind != "corner" else None))
        table.numbered, table.frames = along.kind != "x", bool(_SAYS_NUMBER.search(header[read[along]].text))
        with faults.caught():
            _read_waterlines(grid, table, columns, header[0])
        _read_lines(grid, table, columns, faults)
        for n, column in found.items():
            if column.kind in ("label", "station", "corner") and column != along:
                table.labels.append([header[n], *(line[n] for line in body)])
            elif column.kind == "remarks":
                for place in (line[n] for line in body if matters(*line[n])):
                    problem = (
                        f'"{place.text[:40]}" is in a column of remarks. Check that no cell is out of place.'
                    )
                    faults.add(grid.error(f"{problem} To leave them out, begin their heading with #.", place))
    words = [header[n].text for n, column in found.items() if column.kind in ("waterline", "corner")]
    if heights or any(map(_SAYS_HEIGHT.match, words)):
        table.waterlines = "heights"
    elif any(map(_SAYS_WATERLINE.search, words)):
        table.waterlines = "labelled"
    return table


def _columns(grid: Grid, header: list[Place], faults: Faults) -> dict[int, Column]:
    """The headings that are understood, by their positions."""
    found: dict[int, Column] = {}
    grid.use(header)
    for index, place in enumerate(header):
        column = read_column(place.text, grid.sheet) if place.text else None
        if column is None and index == 0:
            column = Column("corner")
        if column is None or abs(column.height) > MAX_COORDINATE:
            problem = f'the heading "{place.text[:40]}" is not understood. Use {_LAYOUT}.'
            faults.add(grid.error(f"{problem} To leave it out, begin it with #.", place))
        elif column.kind not in ("label", "remarks") and any(
            column._replace(unit=other.unit) == other for other in found.values()
        ):
            faults.add(grid.error(f'"{place.text}" appears twice among the headings. Remove one.', place))
        else:
            found[index] = column
    return found


def _heights_beside_numbers(grid: Grid, header: list[Place], second: list[Place]) -> dict[int, Column] | None:
    """The waterlines' heights by position, where one line of headings has them and the other their numbers."""
    for numbers, heights in ((header, second), (second, header)):
        at = [n for n, place in enumerate(numbers) if n and _SAYS_WATERLINE.search(place.text)]
        others = [place.text for n, place in enumerate(heights) if n not in at and place.text]
        if len(at) < 2 or not others or not all(map(_SAYS_HEIGHT.match, others)):
            continue
        columns = {n: read_column(heights[n].text, grid.sheet) for n in at}
        unit = unit_stated(" ".join(others))
        found = {
            n: it._replace(unit=it.unit or unit) for n, it in columns.items() if it and it.kind == "waterline"
        }
        if len({it.height for it in found.values()}) == len(at):
            grid.use(heights)
            grid.use(place for place in numbers if not grid.is_length(place))
            return found
    return None


def _read_waterlines(grid: Grid, table: Table, columns: dict[Column, list[Place]], corner: Place) -> None:
    waterlines = sorted((c for c in columns if c.kind == "waterline"), key=lambda c: c.height)
    units = {column.unit for column in waterlines if column.height} - {None}
    stations = len(next(iter(columns.values())))
    table.heights = Run(np.array([column.height for column in waterlines]), next(iter(units), None))
    table.cells = [[columns[column][station] for column in waterlines] for station in range(stations)]
    with Faults() as faults:
        if len(units) > 1:
            faults.add(
                grid.error("the waterlines' heights are in different units. Give them all in one.", corner)
            )
        for places in table.cells:
            given = [n for n, place in enumerate(places) if grid.is_length(place) and place.text]
            for place in places[given[0] : given[-1]] if given else ():
                if not place.text:
                    problem = 'an offset is missing between two others. Give it, or "-" for no hull.'
                    faults.add(grid.error(problem, place))
        y = grid.half_breadths([place for section in table.cells for place in section])
    table.half_breadths = Run(y.values.reshape(stations, len(waterlines)), y.unit)


def _read_lines(grid: Grid, table: Table, columns: dict[Column, list[Place]], faults: Faults) -> None:
    for column, places in columns.items():
        if column.line:
            with faults.caught():
                run = grid.half_breadths(places) if column.kind == "y" else grid.run(places)
                table.lines.setdefault(column.line, {})[column.kind] = Run(
                    run.values, run.unit or column.unit
                )
    for column, places in columns.items():
        line = table.lines.get(column.line, {})
        if is_chine(column.line) and sum(other.line == column.line for other in columns) < 2:
            faults.add(grid.sheet.error(f"the {column.line} needs both its half-breadths and its heights."))
        if column.kind == "z" and column.line != "keel" and len(line) == 2:
            for row in np.flatnonzero(np.isnan(line["z"].values) & ~np.isnan(line["y"].values)):
                problem = f"the {column.line} has no height here. Check that the row has all its cells."
                faults.add(grid.error(problem, places[row]))


# From the table to a hull.


def read_waterline_table(grid: Grid, keys: HullKeys, size: Size) -> Drawing:
    readings, faults = [], []
    for lines in _ways_round(grid):
        try:
            table = _read_table(grid, lines)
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
        refuse_station_numbers(table.x.values, scaling, keys, size, table.frames)
    doubts = _doubt_of_heights(table, scaling, grid.remarks, keys, size)
    return replace(_drawing(grid, table, scaling, keys, size), doubts=tuple(doubts))


def _scaling(table: Table, remarks: str, keys: HullKeys, size: Size) -> Scaling:
    """Also turns numbers into metres: by a spacing that is given, or stations 0 to 10 or 20 over lpp."""
    for kind, run in (("station", table.x), ("waterline", table.heights)):
        if run.unit or not len(run.values):
            refuse_spacings(keys, kind)
        elif apart := spacing(kind, run.values, remarks, keys, size):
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
    if not may_be_waterline_numbers(values, labelled):
        return []
    if not scaling.fits and keys.check_size:
        if choose_scaling(_extents(table, heights=False), remarks, keys, size).fits:
            raise ask_for_waterlines(values)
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
    levels = Levels(values.max() * step, step, max(decks, default=None))
    return doubt_of_heights(values, labelled, levels, size)


def _extents(table: Table, heights: bool = True) -> tuple[Extent, Extent, Extent]:
    widest = [line["y"] for line in table.lines.values() if "y" in line]
    if len(table.heights.values):
        # A flared hull is widest at the deck, which may lie far above the last waterline.
        widest = [table.half_breadths, *(run for run in widest if run.unit == table.half_breadths.unit)]
    breadth = 2 * max((np.nan_to_num(run.values).max() for run in widest), default=0)
    if breadth == 0:
        raise InputError(f"has no half-breadths. Its columns should be {_LAYOUT}.")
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
        and within(np.ptp(x) / depth * size.depth / size.lpp, LENGTH)
        and not 0.1 * depth <= heights[-1] <= 4 * depth
    ):
        raise InputError(
            f"the highest waterline is at {_metres(heights[-1], scaling)} m, against a depth "
            f"of {size.depth:g}. "
            'In each heading give the height and unit, such as "0.5 m".'
        )
    keel = lines.pop("keel", np.full((len(x), 2), np.nan))
    if all(map(is_chine, lines)) and scaling.fits and heights[0] >= 0 and heights[-1] < 0.999 * depth:
        notes.append(
            f"The table has no deck; the sides were carried straight up to the depth, {size.depth:g} m."
        )
    if heights[0] > 0 and np.isnan(keel[:, 0]).all():
        notes.append(
            "The bottom, below the first waterline, was estimated from each section's form. To give it, add a "
            "column 0."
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
        notes.append(f"Check {grid.where(place)}: {place.text} is very different from its neighbours.")
    for name, line in lines.items():
        for i, _ in stray_offsets(line[order, 1:], along_only=True)[:5]:
            notes.append(
                f"Check the {name}'s height at x {_metres(x[order[i]], scaling)}: it is very "
                "different from its neighbours."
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
