"""The cells of an offset table, read along its rows or down its columns."""

import re
from typing import NamedTuple

import numpy as np

from hull_tables.reading.sheets import Row, Sheet, column_letter
from hull_tables.reading.tables import is_total
from hull_tables.shapes.model import MAX_COORDINATE, Floats
from hull_tables.shapes.units import unit_named
from onboard.errors import InputError

MAX_LINES = 500
"""Stations, and waterlines or named lines, in one table."""

_NO_POINT = {"-", "--", "–", "—", "−", "x", "n/a", "na", "nan", "none", "null", "#n/a"}
_EIGHTHS = re.compile(r"(\d{1,4}) ?[-–] ?(\d{1,2}) ?[-–] ?(\d)([+-]?)")
_STATION = re.compile(r"(?:station|sta?n?|section|ord(?:inate)?)[ ._]*(-?\d{1,3}(?:[.,]\d{1,3})?)", re.I)


class Place(NamedTuple):
    row: Row
    column: int

    @property
    def text(self) -> str:
        return self.row.text(self.column)


class Run(NamedTuple):
    """Lengths read from several cells: NaN where there is no point. `unit` is "ft" for the likes of 2-8-6."""

    values: Floats
    unit: str | None


class Grid:
    """A sheet's table without its titles and notes, whose words are kept as `remarks`."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.rows: list[Row] = []
        remarks = []
        for row in sheet.rows:
            texts = row.texts()
            if all(unit_named(text) for text in texts):
                remarks += [f"({text})" for text in texts]
            elif is_note(row) or (len(texts) < 2 and not sheet.is_number(texts[0])) or is_total(texts[0]):
                remarks.append(" ".join(texts))
            elif not self.rows or row.cells != self.rows[0].cells:
                self.rows.append(row)
        self.remarks = " ".join(remarks)

    def lines(self, first_row: int = 0, transposed: bool = False) -> list[list[Place]]:
        """The rows from `first_row` on, or the columns, leaving out empty ones."""
        rows = self.rows[first_row:]
        columns = sorted({column for row in rows for column, cell in enumerate(row.cells) if cell != ""})
        if max(len(rows), len(columns)) > MAX_LINES:
            raise self.sheet.error(
                f"has more than {MAX_LINES} rows or columns, too many for a table of offsets. If it is in "
                "another program's format, export the hull as STL, OBJ or PLY. If not, use fewer stations."
            )
        if transposed:
            return [[Place(row, column) for row in rows] for column in columns]
        return [[Place(row, column) for column in columns] for row in rows]

    def where(self, place: Place) -> str:
        return f"{self.sheet.place(place.row)}, column {column_letter(place.column)}"

    def error(self, problem: str, place: Place) -> InputError:
        return InputError(problem, self.sheet.file, self.where(place))

    def is_length(self, place: Place) -> bool:
        return self.sheet.is_number(place.row.cell(place.column)) or bool(_EIGHTHS.fullmatch(place.text))

    def run(self, places: list[Place]) -> Run:
        in_feet = any(_EIGHTHS.fullmatch(place.text) for place in places)
        return Run(np.array([self._length(place, in_feet) for place in places]), "ft" if in_feet else None)

    def positions(self, places: list[Place]) -> Run:
        """The stations' places along the ship, each given and each different."""
        numbers = [station_number(place.text) for place in places]
        run = self.run(places) if None in numbers else Run(np.array(numbers), None)
        seen = set()
        for place, x in zip(places, run.values, strict=True):
            if np.isnan(x):
                raise self.error("the station has no position. Give its distance along the ship.", place)
            if x in seen:
                raise self.error(
                    f"two stations are at {place.text}. Remove one, or for a step move it a little.", place
                )
            seen.add(x)
        if len(places) < 2:
            raise self.sheet.error("has fewer than two stations. Give at least both ends of the hull.")
        return run

    def half_breadths(self, places: list[Place]) -> Run:
        run = self.run(places)
        if (run.values < 0).any():
            raise self.error(
                "a half-breadth cannot be negative. Correct it.", places[np.argmax(run.values < 0)]
            )
        return run

    def _length(self, place: Place, in_feet: bool) -> float:
        if not place.text or place.text.casefold() in _NO_POINT:
            return np.nan
        if found := _EIGHTHS.fullmatch(place.text):
            feet, inches, eighths = map(int, found.groups()[:3])
            if inches > 11 or eighths > 7:
                raise self.error(
                    f'"{place.text}" is not feet, inches (to 11) and eighths (to 7). Correct it.', place
                )
            return feet + (inches + (eighths + {"+": 0.5, "-": -0.5, "": 0}[found[4]]) / 8) / 12
        value = self.sheet.number(place.row, place.column) or 0.0
        if in_feet and value:
            raise self.error(f'"{place.text}" stands among feet-inches-eighths. Write it like 2-8-6.', place)
        if abs(value) > MAX_COORDINATE:
            raise self.error(f'"{place.text}" is too large for an offset. Correct it.', place)
        return round(value, 9)


def station_number(label: str) -> float | None:
    """The figure in the likes of "St 2.5"."""
    found = _STATION.fullmatch(label)
    return float(found[1].replace(",", ".")) if found else None


def is_note(row: Row) -> bool:
    """Whether the row is a comment. A lone # heads a column of numbers."""
    first, *rest = row.texts()
    return first.startswith("#") and (first != "#" or len(rest) < 2)
