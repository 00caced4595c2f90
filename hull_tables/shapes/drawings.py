"""Telling a hull file's format, whichever key names it, and handing it to its reader."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from draftmark.files.left_out import in_file, other_sheets
from draftmark.files.sheets import Book, Sheet
from draftmark.files.text import decode, read_bytes
from hull_tables.shapes.foreign import refuse_by_content, refuse_by_ending
from hull_tables.shapes.mesh_files import SUFFIXES, read_mesh
from hull_tables.shapes.model import Drawing, Size
from hull_tables.shapes.offsets.cells import Grid
from hull_tables.shapes.offsets.ghs import is_ghs, read_ghs
from hull_tables.shapes.offsets.line_table import find_line_table, read_line_table
from hull_tables.shapes.offsets.section_points import find_sections, read_sections
from hull_tables.shapes.offsets.waterline_table import read_waterline_table
from hull_tables.shapes.placement import misfit
from hull_tables.shapes.triangles import bounds
from hull_tables.ship_file.shapes import HullKeys
from onboard.errors import InputError


def read_drawing(path: Path, keys: HullKeys, size: Size) -> Drawing:
    suffix = path.suffix.lower()
    if suffix in SUFFIXES:
        return Drawing(read_mesh(path), is_mesh=True)
    refuse_by_ending(path)
    if not suffix.startswith((".xls", ".ods")):
        data = read_bytes(path)
        refuse_by_content(path, data)
        text = decode(data)
        if suffix.startswith(".gf") or is_ghs(text):
            return read_ghs(text, keys, size)
    book = Book(path, ragged=True)
    sheet = book.sheet(keys.sheet)
    drawing = _by_any_decimal_mark(sheet, keys, size)
    return replace(drawing, left_out=tuple(in_file(path, [*drawing.left_out, *other_sheets(book, [sheet])])))


def _by_any_decimal_mark(sheet: Sheet, keys: HullKeys, size: Size) -> Drawing:
    try:
        return _from_sheet(sheet, keys, size)
    except InputError:
        fitting = [] if sheet.decimal else _fitting_readings(sheet, keys, size)
        if len(fitting) != 1:
            raise
        return fitting[0]


def _fitting_readings(sheet: Sheet, keys: HullKeys, size: Size) -> list[Drawing]:
    """The readings that fit the particulars, of a sheet that does not show what the likes of 1,250 mean."""
    fitting = []
    for mark in ".,":
        sheet.decimal = mark
        with suppress(InputError):
            drawing = _from_sheet(sheet, keys, size)
            if (
                misfit(drawing.frame.with_keys(keys).points(np.array(bounds(drawing.triangles))), size)
                < np.inf
            ):
                fitting.append(drawing)
    return fitting


def _from_sheet(sheet: Sheet, keys: HullKeys, size: Size) -> Drawing:
    grid = Grid(sheet)
    with grid.faults:
        drawing = replace(_read_table(grid, keys, size), left_out=tuple(grid.close()))
    if not len(drawing.triangles):
        raise InputError("the sections enclose no volume. Check their half-breadths and heights.")
    return drawing


def _read_table(grid: Grid, keys: HullKeys, size: Size) -> Drawing:
    if (points := find_sections(grid)) is not None:
        return read_sections(grid, points, keys, size)
    if lines := find_line_table(grid):
        return read_line_table(grid, lines, keys, size)
    return read_waterline_table(grid, keys, size)
