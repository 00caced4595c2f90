"""The headings and cells of a table of half-breadths by station and waterline, either way round."""

import re
from dataclasses import dataclass, field

import numpy as np

from hull_tables.reading.faults import Faults
from hull_tables.reading.left_out import matters
from hull_tables.shapes.model import MAX_COORDINATE
from hull_tables.shapes.offsets.cells import Grid, Place, Run, is_particular, station_number
from hull_tables.shapes.offsets.columns import Column, is_chine, read_column
from hull_tables.shapes.units import unit_stated

_TITLE_ROWS = 20
LAYOUT = (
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


def ways_round(grid: Grid) -> list[list[list[Place]]]:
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
        f"holds no table of offsets. Its columns should be {LAYOUT}. "
        "If it is in another program's format, export the hull as STL, OBJ or PLY."
    )


def read_table(grid: Grid, lines: list[list[Place]]) -> Table:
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
            raise grid.error(f"there is no column x. Use {LAYOUT}.", header[0])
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
                    problem = f'"{place.text[:40]}" stands among remarks. Check that no cell is out of place.'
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
            problem = f'the heading "{place.text[:40]}" is not understood. Use {LAYOUT}.'
            faults.add(grid.error(f"{problem} To leave it out, begin it with #.", place))
        elif column.kind not in ("label", "remarks") and any(
            column._replace(unit=other.unit) == other for other in found.values()
        ):
            faults.add(grid.error(f'"{place.text}" stands twice among the headings. Remove one.', place))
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
