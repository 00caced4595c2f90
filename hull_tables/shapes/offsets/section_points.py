"""Lists of points on transverse sections: blocks of y and z under their x, or rows of x, y and z."""

import re
from itertools import groupby
from typing import NamedTuple

import numpy as np

from draftmark.files.faults import Faults
from draftmark.files.sheets import Row
from hull_tables.shapes.model import Drawing, Size
from hull_tables.shapes.offsets.cells import Grid, Place, read_column
from hull_tables.shapes.offsets.scaling import (
    Extent,
    Levels,
    choose_scaling,
    doubt_of_heights,
    may_be_waterline_numbers,
    refuse_station_numbers,
    spacing,
)
from hull_tables.shapes.offsets.surfaces import Section, loft_closed, loft_half
from hull_tables.shapes.triangles import both_sides
from hull_tables.ship_file.shapes import METRES, HullKeys

_MAX_SECTIONS = 2000
_MAX_POINTS = 2000

_AXES = {"x": "x", "y": "y|half.?breadth|hb", "z": "z|height|waterline|wl"}
_LABELS = r"(?i)(point|pt|wl|waterline)( no\.?| number)?|[ijkn]"


class PointList(NamedTuple):
    """`by_station` and `by_waterline` say that x or z is so headed, and may therefore hold numbers."""

    sections: list[Section]
    by_station: bool = False
    by_waterline: bool = False


def find_sections(grid: Grid) -> PointList | None:
    """The sections in the order of the file, if it is a list of points."""
    rows, order = grid.rows, [0, 1, 2]
    while rows and not _numbers(grid, rows[0]):
        header, rows = rows[0], rows[1:]
        named = [_column_of(header, pattern) for pattern in _AXES.values()]
        by_station = named[0] is None
        if by_station:
            named[0] = _column_of(header, "station")
        if None not in named:
            grid.take_titles(grid.rows[: -len(rows) - 1])
            columns = [column or 0 for column in named]
            _account_for_headings(grid, header, rows, columns)
            return PointList(
                _from_triples(grid, rows, columns),
                by_station and header.text(columns[0]).isalpha(),
                header.text(columns[2]).casefold() in ("waterline", "wl"),
            )
    if len(rows) < 4:
        return None
    counts = [len(_numbers(grid, row)) for row in rows]
    headed = any(
        (read_column(row.texts()[0], grid.sheet) and len(row.texts()) > 1) for row in grid.rows[: -len(rows)]
    )
    if headed:
        return None
    if counts.count(2) > len(rows) / 2 and counts[0] <= 2:
        grid.take_titles(grid.rows[: -len(rows)])
        return PointList(_from_blocks(grid, rows))
    if set(counts) <= {1, 3} and len({row.texts()[0] for row in rows}) <= len(rows) / 2 + 1:
        grid.take_titles(grid.rows[: -len(rows)])
        first = _numbers(grid, rows[counts.index(3)])[0].column if 3 in counts else 0
        points = [row for row, count in zip(rows, counts, strict=True) if count == 3]
        sections = _from_triples(grid, points, [first + i for i in order])
        lone = [_numbers(grid, row)[0] for row, count in zip(rows, counts, strict=True) if count == 1]
        # FREE!ship begins with 0 or 1 for its unit; other programs give counts, or each section's x.
        known = {0, 1, len(sections), len(points), *(it for x, each in sections for it in (x, len(each)))}
        grid.leave(
            [place for place in lone if grid.sheet.number(*place) in known], "a count, a unit's code or an x"
        )
        return PointList(sections)
    return None


def _account_for_headings(grid: Grid, header: Row, rows: list[Row], read: list[int]) -> None:
    grid.remarks += " " + " ".join(header.texts())
    for column in header.filled():
        heading = read_column(header.text(column), grid.sheet)
        labels = (heading and heading.kind in ("label", "station")) or re.fullmatch(
            _LABELS, header.text(column)
        )
        if column in read:
            grid.use([Place(header, column)])
        elif labels:
            grid.leave([Place(row, column) for row in (header, *rows)], "labels, or marked with #")


def _spaced(
    grid: Grid, points: PointList, keys: HullKeys, size: Size
) -> tuple[list[Section], str | None, str | None]:
    """The sections with numbers turned into metres, and the units of x and z where that was done."""
    sections = points.sections
    x, z = np.array([each.x for each in sections]), np.concatenate([each.points[:, 1] for each in sections])
    along = up = None
    if points.by_station or keys.station_spacing:
        along = spacing("station", x, grid.remarks, keys, size)
    if points.by_waterline or keys.waterline_spacing:
        up = spacing("waterline", z, grid.remarks, keys, size)
    spaced = [Section(each.x * (along or 1), each.points * [1, up or 1]) for each in sections]
    return spaced, "m" if along else None, "m" if up else None


def read_sections(grid: Grid, listed: PointList, keys: HullKeys, size: Size) -> Drawing:
    sections = listed.sections
    if not 2 <= len(sections) <= _MAX_SECTIONS or max(len(each.points) for each in sections) > _MAX_POINTS:
        raise grid.sheet.error(f"needs 2 to {_MAX_SECTIONS} sections, of at most {_MAX_POINTS} points each.")
    sections, x_unit, z_unit = _spaced(grid, listed, keys, size)
    if sections[0].x > sections[-1].x:
        sections = sections[::-1]
    sections = sorted(sections, key=lambda section: section.x)
    y, z = np.concatenate([section.points for section in sections]).T
    noise = 1e-4 * abs(y).max()
    one_side = y.min() >= -noise or y.max() <= noise
    breadth = 2 * abs(y).max() if one_side else np.ptp(y)
    extents = Extent(sections[-1].x - sections[0].x, x_unit), Extent(breadth), Extent(np.ptp(z), z_unit)
    scaling = choose_scaling(extents, grid.remarks, keys, size)
    if listed.by_station and not x_unit:
        refuse_station_numbers(np.array([each.x for each in sections]), scaling, keys, size)
    doubts = []
    if listed.by_waterline and not z_unit and may_be_waterline_numbers(np.unique(z), labelled=True):
        step = METRES[scaling.z] * scaling.scale
        doubts = doubt_of_heights(np.unique(z), True, Levels(z.max() * step, step, None), size)
    sections = [
        Section(x * scaling.factor(scaling.x), points * [1, scaling.factor(scaling.z)])
        for x, points in sections
    ]
    if one_side:
        for section in sections:
            section.points[:, 0] = np.where(abs(section.points[:, 0]) > noise, abs(section.points[:, 0]), 0.0)
        loops = all(p[:, 0].all() and np.array_equal(p[0], p[-1]) for _, p in sections)
        triangles = both_sides(loft_closed(sections)) if loops else loft_half(sections)
    else:
        triangles = loft_closed(sections)
    what = "half sections" if one_side else "sections"
    note = f"Read {len(sections)} {what}, {scaling}; each was closed straight across its top."
    return Drawing(triangles, scaling.frame, frozenset({"baseline"}), notes=(note,), doubts=tuple(doubts))


def _column_of(row: Row, pattern: str) -> int | None:
    headings = (row.text(column).casefold() for column in range(len(row.cells)))
    return next(
        (
            i
            for i, text in enumerate(headings)
            if re.fullmatch(rf"({pattern})([ _,]*[(\[]?(mm?|cm|ft|in)[)\]]?)?", text)
        ),
        None,
    )


def _numbers(grid: Grid, row: Row) -> list[Place]:
    """The numbers that the row begins with."""
    places = [Place(row, column) for column, cell in enumerate(row.cells) if cell != ""]
    return places[: next((i for i, place in enumerate(places) if not grid.is_length(place)), len(places))]


def _values(grid: Grid, places: list[Place]) -> list[float]:
    values = grid.run(places).values
    if np.isnan(values).any():
        raise grid.error(
            "a coordinate of this point is missing. Give it.", places[np.argmax(np.isnan(values))]
        )
    return [float(value) for value in values]


def _from_triples(grid: Grid, rows: list[Row], columns: list[int]) -> list[Section]:
    points = []
    with Faults() as faults:
        for row in rows:
            with faults.caught():
                points.append(_values(grid, [Place(row, column) for column in columns]))
    runs = [Section(x, np.array(list(run))[:, 1:]) for x, run in groupby(points, key=lambda point: point[0])]
    if len({run.x for run in runs}) == len(runs):
        return runs
    # Listed waterline by waterline, or in no order: each station's points can only be taken by height.
    points.sort(key=lambda point: (point[0], point[2], abs(point[1])))
    if min(point[1] for point in points) < 0 < max(point[1] for point in points):
        raise grid.sheet.error(
            "the points of one station are not together in the list. List each section's points together."
        )
    return [Section(x, np.array(list(run))[:, 1:]) for x, run in groupby(points, key=lambda point: point[0])]


def _from_blocks(grid: Grid, rows: list[Row]) -> list[Section]:
    sections, names, start = [], [], 0
    while start < len(rows):
        head = _values(grid, _numbers(grid, rows[start])[:2])
        names += [Place(rows[start], column) for column in rows[start].filled()[len(head) :][:1]]
        if len(head) == 1:
            end = next((i for i in range(start + 1, len(rows)) if len(rows[i].texts()) == 1), len(rows))
        elif len(head) >= 2 and head[1] >= 1 and head[1].is_integer():
            end = start + 1 + int(head[1])
        else:
            raise grid.sheet.error(
                "a section should begin here, with its x and its number of points. Check the "
                "count of the one before.",
                rows[start],
            )
        block = rows[start + 1 : end]
        wrong = next(
            (
                row
                for row in block
                if len(_numbers(grid, row)) != 2
                or len(row.texts()) > len(block[0].texts()) + (row.texts()[-1].casefold() == "knuckle")
            ),
            None,
        )
        if wrong or not block or end > len(rows):
            raise grid.sheet.error(
                f"a point, as y and z, of the section in row {rows[start].number} is expected here. "
                "Correct the row, or the section's number of points.",
                wrong or rows[min(end, len(rows)) - 1],
            )
        sections.append(Section(head[0], np.array([_values(grid, _numbers(grid, row)) for row in block])))
        start = end
    grid.leave(names, "the sections' names")
    return sections
