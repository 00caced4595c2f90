"""The cells of an offset table, read along its rows or down its columns."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from draftmark.files.cells import is_error
from draftmark.files.faults import Faults
from draftmark.files.left_out import Account, LeftOut, is_figure, left_out, matters
from draftmark.files.sheets import Row, Sheet, column_letter
from draftmark.files.tables import is_total
from draftmark.files.units import parse_number
from hull_tables.arrays import Floats
from hull_tables.shapes.triangles import MAX_COORDINATE
from hull_tables.ship_file.shapes import unit_named
from onboard.errors import InputError

_MAX_LINES = 500
"""Stations, and waterlines or named lines, in one table."""

_NO_POINT = {"-", "--", "–", "—", "−", "x", "n/a", "na", "nan", "none", "null", "#n/a"}
_EIGHTHS = re.compile(r"(\d{1,4}) ?[-–] ?(\d{1,2}) ?[-–] ?(\d)([+-]?)")
_STATION = re.compile(r"(?:station|sta?n?|section|ord(?:inate)?)[ ._]*(-?\d{1,3}(?:[.,]\d{1,3})?)", re.I)
_FIGURES = re.compile(r"(?:[-+]?\d[\d.]*|-)(?:[ ,;|]+(?:[-+]?\d[\d.]*|-)){2,}")
# What a title block may state in figures: the ship file has its say on each, or the reader looks for it.
_PARTICULAR = re.compile(
    r"\b(l(pp|bp|oa|wl)?|length|b|breadth|beam|d|depth|t|dra(f|ugh)t|displacement|c[bpmw]|scale|spacing|"
    r"interval|date|year|rev(ision)?|version|no|number|imo|page|sheet|table|hull|drawing|project)\b",
    re.I,
)
_REMEDY = "Move it into the table, delete it, or begin its row or its column's heading with #."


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
    """A sheet's table without its titles and notes, whose words are kept as `remarks`.

    It accounts for every cell: one is used when it is read, and `close` lists or refuses the rest.
    `faults` are those that stand however the table is read.
    """

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.rows: list[Row] = []
        self.remarks = ""
        self.faults = Faults()
        self._account = Account(sheet)
        self._left_out: list[LeftOut] = []
        for row in sheet.rows:
            texts = row.texts()
            if all(unit_named(text) for text in texts):
                self.remarks += "".join(f" ({text})" for text in texts)
                self._account.use(row)
            elif _is_note(row) or is_total(texts[0]):
                self.remarks += " " + " ".join(texts)
                self._account.leave_row(row, "a remark" if _is_note(row) else "a total, not an offset")
            elif len(texts) < 2 and not sheet.is_number(texts[0]):
                self.take_titles([row])
            elif self._repeats_heading(row):
                self._account.use(row)
            else:
                self.rows.append(row.unmerged())
        with self.faults.caught():
            sheet.refuse_flaws(self.rows)

    def _repeats_heading(self, row: Row) -> bool:
        """A list of points has no heading, and may well come back to its first point."""
        if not self.rows or row.cells != self.rows[0].cells:
            return False
        return len(row.texts()) > 3 or not all(map(self.sheet.is_number, row.texts()))

    def take_titles(self, rows: Iterable[Row]) -> None:
        """Rows outside the table. A figure there must follow the name of a particular."""
        for row in rows:
            self.remarks += " " + " ".join(row.texts())
            before = ""
            for column in row.filled():
                text = row.text(column)
                serious = is_figure(text) or is_error(text) or _FIGURES.fullmatch(text)
                if serious and not _PARTICULAR.search(before):
                    self.faults.add(
                        self.error(f'"{text[:40]}" would not be used. {_REMEDY}', Place(row, column))
                    )
                    break
                before = before if unit_named(text) or text in "=:" else text
            self._account.leave_row(row, "a title or a remark")

    def use(self, places: Iterable[Place]) -> None:
        for place in places:
            self._account.use(place.row, [place.column])

    def leave(self, places: Iterable[Place], reason: str) -> None:
        """Lists cells that are proved harmless, as one entry."""
        if not (places := [place for place in places if place.text]):
            return
        self.use(places)
        first, last = places[0], places[-1]
        where = self.where(first)
        if len(places) > 1:
            where += f" to row {last.row.number}, column {column_letter(last.column)}"
        self._left_out.append(left_out(where, (place.text for place in places), reason))

    def close(self) -> list[LeftOut]:
        """What was not used. Stops at a figure or a side letter that was not proved harmless."""
        words: dict[int, list[Place]] = {}
        for row in self.rows:
            for column in self._account.unused(row):
                if not matters(row, column):
                    words.setdefault(column, []).append(Place(row, column))
        for places in words.values():
            self.leave(places, "words only")
        return self._left_out + self._account.close(_REMEDY)

    def lines(self, first_row: int = 0, transposed: bool = False) -> list[list[Place]]:
        """The rows from `first_row` on, or the columns, leaving out empty ones."""
        rows = self.rows[first_row:]
        columns = sorted({column for row in rows for column, cell in enumerate(row.cells) if cell != ""})
        if max(len(rows), len(columns)) > _MAX_LINES:
            raise self.sheet.error(
                f"has more than {_MAX_LINES} rows or columns, too many for a table of offsets. If it is in "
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
        values = []
        with Faults() as faults:
            for place in places:
                try:
                    values.append(self._length(place, in_feet))
                except InputError as fault:
                    faults.add(fault)
        self.use(places)
        return Run(np.array(values), "ft" if in_feet else None)

    def positions(self, places: list[Place]) -> Run:
        """The stations' places along the ship, each given and each different."""
        numbers = [station_number(place.text) for place in places]
        run = self.run(places) if None in numbers else Run(np.array(numbers), None)
        self.use(places)
        seen = set()
        with Faults() as faults:
            for place, x in zip(places, run.values, strict=True):
                if np.isnan(x):
                    faults.add(
                        self.error("the station has no position. Give its distance along the ship.", place)
                    )
                elif x in seen:
                    twice = f"two stations are at {place.text}. Remove one. For a step, move it a little."
                    faults.add(self.error(twice, place))
                seen.add(x)
        if len(places) < 2:
            raise self.sheet.error("has fewer than two stations. Give at least both ends of the hull.")
        return run

    def half_breadths(self, places: list[Place]) -> Run:
        with Faults() as faults:
            for place in places:
                if re.match(r"[-−–] ?[0.,]*[1-9]", place.text):
                    faults.add(self.error("a half-breadth cannot be negative. Correct it.", place))
            return self.run(places)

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
            raise self.error(f'"{place.text}" is among feet-inches-eighths. Write it like 2-8-6.', place)
        if abs(value) > MAX_COORDINATE:
            raise self.error(f'"{place.text}" is too large for an offset. Correct it.', place)
        return round(value, 9)


def station_number(label: str) -> float | None:
    """The figure in the likes of "St 2.5"."""
    found = _STATION.fullmatch(label)
    return float(found[1].replace(",", ".")) if found else None


def is_particular(row: Row) -> bool:
    """Whether the row is of a title block, such as "Lpp, 60, m"."""
    first, *rest = row.texts()
    return bool(_PARTICULAR.search(first)) and sum(map(is_figure, rest)) == 1 and is_figure(rest[0])


def _is_note(row: Row) -> bool:
    """Whether the row is a comment. A lone # heads a column of numbers."""
    first, *rest = row.texts()
    return first.startswith("#") and not is_error(first) and (first != "#" or len(rest) < 2)


# What the headings of a table of half-breadths mean.

_NAMED = {
    "x": r"x|x (pos\w*|from ap|fwd|forward)|pos(ition)?|dist(ance)?( from ap)?|from ap|station (x|pos\w*)",
    "station": r"stations?|sta?n?|sections?|ord(inate)?|(station|frame) (no|number|name)|frame|fr",
    "corner": r"((x|stations?|sta?n?) )?(z|wl|waterlines?|heights?)( (x|stations?|sta?n?))?",
    "label": r"no|nr|id|index|name|unnamed:? 0",
    "remarks": r"notes?|remarks?|comments?|unnamed:? \d+",
}
_Y = r"y|hb|half ?breadth|half ?width|half ?siding|breadth|width"
_Z = r"z|height|ht"
_KEEL = r"keel|bottom|profile|rabbet"
_CHINE = r"chine|knuckle|bilge"
_DECK = r"deck|sheer|gunwale"
_WATERLINE = re.compile(
    r"(?:(?:w\.? ?l\.?|waterline|z|y|hb|h|t|draft)[ _=@:]*)?"
    r"([-+−]?[\d.,][\d.,' ]*?(?:e[-+]?\d+)?) ?([^\W\d]*)(?: ?w\.?l\.?)?"
)


class Column(NamedTuple):
    """`kind` is a key of _NAMED, "waterline" with a `height`, or "y" or "z" of a `line`."""

    kind: str
    unit: str | None = None
    height: float = 0.0
    line: str = ""


def read_column(heading: str, sheet: Sheet) -> Column | None:
    text, unit = unicodedata.normalize("NFKC", heading).casefold().strip(), None
    if text.startswith("#") and not is_error(heading):
        return Column("label")
    if len(text) > 60:
        return None
    ending = re.fullmatch(r"(.+?)(?:,? in |[ _,/]+| ?[(\[])([^\W\d]+)[)\]]?", text)
    if ending and (unit := unit_named(ending[2])):
        text = ending[1]
    if found := _WATERLINE.fullmatch(text):
        height = parse_number(
            found[1].replace("−", "-"), sheet.decimal or ("," if sheet.delimiter == ";" else ".")
        )
        if height is not None and (found[2] in ("", "wl") or unit_named(found[2])):
            return Column("waterline", unit or unit_named(found[2]), height)
    if found := re.fullmatch(r"(?:wl ?)?(\d{1,3})-(\d\d?)-(\d)", text):
        return Column("waterline", "ft", int(found[1]) + int(found[2]) / 12 + int(found[3]) / 96)
    text = " ".join(re.sub(r"[_\-./\\]", " ", text).split())
    for kind, pattern in _NAMED.items():
        if re.fullmatch(pattern, text):
            return Column(kind, unit)
    if re.fullmatch(rf"base ?line|base|bl|({_Y})s?", text):
        return Column("waterline")
    for kind, axis in (("y", _Y), ("z", _Z)):
        found = re.fullmatch(rf"(.+?) ?(?:{axis})", text) or re.fullmatch(
            rf"(?:{axis}) (?:of |at )?(.+)", text
        )
        if found and re.search(rf"{_KEEL}|{_CHINE}|{_DECK}", found[1]):
            return Column(kind, unit, line="keel" if re.fullmatch(_KEEL, found[1]) else found[1])
    return Column("z", unit, line="keel") if re.fullmatch("keel|profile", text) else None


def is_chine(line: str) -> bool:
    return bool(re.search(_CHINE, line))
