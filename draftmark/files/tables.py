"""The table in a sheet: its header among titles and units, and its cells in the project's units.

A reader finds the table, makes its `columns` and `rows` final, calls `settle`, and only then reads cells.
"""

import math
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from draftmark.files.cells import A_DATE, SIDES, STRUCK_OUT, Labelled, is_error, side_named
from draftmark.files.faults import Faults
from draftmark.files.headings import (
    AXES,
    Field,
    Heading,
    heads_sides,
    joined,
    owners,
    qualify,
    read_heading,
    understood,
    with_rate,
)
from draftmark.files.sheets import Row, Sheet, column_letter
from draftmark.files.units import (
    AREA,
    FOOT,
    INCH,
    LENGTH,
    MASS,
    MOMENT,
    PERCENT,
    VOLUME,
    AmbiguousNumber,
    decimal_marks,
    doubtful_mark,
    parse_number,
    split_number,
    unit_key,
    words,
)

HEADER_WITHIN = 60

_TOTAL = re.compile(
    r"(?:(?:sub|grand)[ -]?)?(?:totals?|totaal|totale|sum|summe|summa|gesamt"
    r"|итого|всего|összesen|σ|∑|合计|合計)",
    re.IGNORECASE,
)
_INCHES = re.compile(r"""(?:'|ft|feet)[ -]*([0-9]{1,2}(?:[.,][0-9]+)?) ?(?:"|''|in)?""")
_LETTERS = {
    axis: {spelling: side for spelling, side in SIDES.items() if side in sides}
    for axis, sides in AXES.items()
}
_LETTERS["trim"] |= {"bystern": "aft", "byhead": "forward"}
_AMOUNTS = (MASS, MOMENT, VOLUME, AREA)  # one of these over several rows may be for each, or for them all
_SIGNS = {"forward": 1.0, "aft": -1.0, "starboard": 1.0, "port": -1.0}
_ORIGINS = {"ap": 0.0, "midships": 0.5, "fp": 1.0}
_FINE = 0.001  # nobody gives three decimals of a unit as small as the kilogram or the millimetre
_THOUSANDS = re.compile(r"(?:^|,)[+-]?[1-9][0-9]{0,2},[0-9]{3}(?:\.[0-9]*)?(?: ?[A-Za-z]+)?(?:,|$)")
_CUT = re.compile(r"(?:^|,)[+-]?[0-9]+,[0-9.]+(?: ?[A-Za-z%]+)?(?:,|$)")


class Column(NamedTuple):
    """`title` is the heading as written; `heading` is what it was taken to say."""

    position: int
    title: str
    heading: Heading

    def __str__(self) -> str:
        return f'column "{self.title}"' if self.title else f"column {column_letter(self.position)}"


class Reading(NamedTuple):
    """A cell's value, and the direction that a letter beside it gave: forward, aft, port or starboard."""

    value: float
    toward: str | None = None


class Table:
    """`columns` are those recognised, by field; `others` are the rest, with an empty key.

    `above` holds the rows before the header, and `rows` those after it, less the `repeats` of the header and
    titles, and ruled lines. `settle` joins columns of side letters or units to their figures, and moves them
    from `others` to `labels`.
    """

    def __init__(self, sheet: Sheet, fields: Mapping[str, Field], at: int) -> None:
        self.sheet = sheet
        self.fields = fields
        self.header = sheet.rows[at].unmerged()
        self.above = sheet.rows[:at]
        self.columns: dict[str, Column] = {}
        self.others: list[Column] = []
        self.repeated: list[Column] = []
        self.labels: list[Column] = []
        self._proved: dict[int, set[str]] = {}
        rows = sheet.rows[at + 1 :]
        headings = [_heading(self.header.text(n), fields) for n in range(len(self.header.cells))]
        self.units_row = rows.pop(0) if rows and self._holds_units(rows[0], headings) else None
        heads = {tuple(row.texts()) for row in (sheet.rows[at], self.header, self.units_row) if row}
        titles = {tuple(row.texts()) for row in self.above}
        self.rows: list[Row] = []
        self.repeats: list[Row] = []
        for row in rows:
            texts = tuple(row.texts())
            is_title = texts in titles and sum(map(sheet.is_number, texts)) < 2
            repeated = texts in heads or is_title or not "".join(texts).strip("-–—=_")
            (self.repeats if repeated else self.rows).append(row)
        every = filter(None, (self.header, self.units_row, *self.rows))
        for position in sorted({position for row in every for position in row.filled()}):
            self._add_column(position, headings[position] if position < len(headings) else None)
        self._unmerge()

    def positions(self) -> set[int]:
        """Of the columns that are read."""
        return {column.position for column in (*self.columns.values(), *self.labels)}

    def _unmerge(self) -> None:
        """A cell that is merged down over several rows stands in each of them; one in the header does not."""
        read, heads = self.positions(), set(enumerate(self.header.cells))
        self.rows = [
            row.unmerged(
                {n for n, cell in row.merged if (n in read or side_named(cell)) and (n, cell) not in heads}
            )
            if row.merged
            else row
            for row in self.rows
        ]

    def _holds_units(self, row: Row, headings: list[Heading | None]) -> bool:
        if any(split_number(text)[0] for text in row.texts()) or row.text(0).startswith("#"):
            return False
        under = [
            qualify(heading._replace(unit=""), words(row.text(n)), self.fields[heading.key])
            for n, heading in enumerate(headings)
            if heading and self.fields[heading.key].measure and row.text(n)
        ]
        return any(each.unit and (understood(each, self.fields) or "ton" in each.unit) for each in under)

    def _add_column(self, position: int, heading: Heading | None) -> None:
        title, under = self.header.text(position), self.units_row.text(position) if self.units_row else ""
        if under and not (heading and self.fields[heading.key].measure is None):
            title = f"{title} {under}".strip()
            twice = heading and heading.unit and words(heading.unit) == words(under)
            heading = heading if twice else _heading(title, self.fields)
        column = Column(position, title, heading or Heading(""))
        if heading is None or not understood(heading, self.fields):
            self.others.append(column)
        elif heading.key in self.columns:
            self.repeated.append(column)
        else:
            self.columns[heading.key] = column

    def settle(self, small: Iterable[str] = ()) -> None:
        """With the columns and rows final, make the rows ready to read, or name all that stands in the way.

        `small` are further figures of the sheet, under a thousand, that may show its decimal mark.
        """
        with Faults() as faults:
            self._unmerge()
            with faults.caught():
                self._join_labels()
            numeric = [each for each in self.columns.values() if self.fields[each.heading.key].measure]
            lesser = []
            for column in numeric:
                with faults.caught():
                    if self.fields[column.heading.key].small and self.factor(column) > 0.1:
                        lesser.append(column)
            self.sheet.learn_decimal(
                (row.cell(column.position) for column in numeric for row in self.rows),
                (*small, *(row.cell(column.position) for column in lesser for row in self.rows)),
            )
            read = self.positions()
            for n, flaw in self.header.flaws:
                if n in read and flaw == STRUCK_OUT:
                    faults.add(self.sheet.flaw_error(self.header, n, flaw))
            with faults.caught():
                self.sheet.refuse_flaws(self.rows, read)
            self._find_merged_amounts(numeric, faults)
            for row in filter(None, (self.units_row, *self.rows)) if self.sheet.delimiter == " " else ():
                if len(row.cells) != len(self.header.cells):
                    faults.add(self.sheet.uneven_error(row, self.header))
            if self.sheet.delimiter == ",":
                self._find_cut_rows(numeric, faults)

    def _join_labels(self) -> None:
        read = {column.position: column for column in self.columns.values()}
        others = {column.position: column for column in self.others}
        fields = {n: self.fields[column.heading.key] for n, column in read.items()}
        found, doubtful = owners(self.rows, fields, {n: column.title for n, column in others.items()})
        for n, owner in found.items():
            sides = AXES.get(fields[owner].axis, (None, None))
            negative = sides[0] if read[owner].heading.positive == sides[1] else sides[1]
            self.rows = [
                row.with_cells({owner: joined(row.cell(owner), row.text(n), negative)})
                if row.text(n)
                else row
                for row in self.rows
            ]
            self.others.remove(others[n])
            self.labels.append(others[n])
        if doubtful:
            raise self.sheet.error(
                f"the letters in {others[doubtful[0]]} may belong to more than one column. "
                'Write each letter in the cell of its figure, as in "1.2 A".',
                self.header,
            )

    def _find_merged_amounts(self, numeric: list[Column], faults: Faults) -> None:
        amounts = {it.position: it for it in numeric if self.fields[it.heading.key].measure in _AMOUNTS}
        for row in self.rows:
            for n, _ in row.merged:
                if n in amounts and row.text(n).strip("0.,-–—") and split_number(row.text(n))[0]:
                    problem = f"{amounts[n]}: {row.text(n)} is merged over several rows."
                    faults.add(self.sheet.error(f"{problem} Give each row its own figure.", row))

    def _find_cut_rows(self, numeric: list[Column], faults: Faults) -> None:
        """A comma in a figure makes its row too long, or leaves a cell such as 050."""
        width = len(self.header.cells)
        lines = [",".join(map(str, row.cells)) for row in self.rows]
        padded = len({len(row.cells) for row in self.rows}) == 1 and not all(map(_THOUSANDS.search, lines))
        remedy = (
            "A comma in a number or a name splits it: write 12.5 for 12,5 and 1200 for 1,200, "
            "or put the cell in quotes."
        )
        large = [it.position for it in numeric if not self.fields[it.heading.key].small]
        for row, line in zip(self.rows, lines, strict=True):
            pairs = (f"{row.text(n)},{row.text(n + 1)}" for n in large if row.text(n + 1).startswith("0"))
            if len(row.cells) > width and (not padded or any(row.cells[width:])) and _CUT.search(line):
                problem = f"has {len(row.cells)} cells, but the header has {width}."
                faults.add(self.sheet.error(f"{problem} {remedy}", row))
            elif (cut := next(filter(_THOUSANDS.fullmatch, pairs), None)) and not self._pads_figures(
                cut, row
            ):
                faults.add(self.sheet.error(f"{cut} is split over two cells. {remedy}", row))

    def _pads_figures(self, cut: str, row: Row) -> bool:
        """Whether the column after the comma is written with leading zeros throughout, as bays are."""
        n = row.cells.index(cut.partition(",")[2])
        filled = [each.text(n) for each in self.rows[:200] if each.text(n)]
        return len(filled) > 2 and all(re.match("[0-9]{3}(?![0-9])", text) for text in filled)

    def factor(self, column: Column) -> float:
        """What one of the column's units is in the project's unit."""
        heading, measure = column.heading, self.fields[column.heading.key].measure
        if measure is None or not (heading.unit or heading.implied):
            return 1.0
        factor = measure.factor(heading.unit or heading.implied) or measure.factor(with_rate(heading))
        if factor is None:
            raise self.sheet.error(f"{column}: {measure.refusal(heading.unit)}", self.header)
        return factor

    def is_imperial(self, column: Column) -> bool:
        """Every metric unit is a power of ten of the project's own."""
        power = math.log10(self.factor(column))
        return abs(power - round(power)) > 1e-6

    def text(self, row: Row, key: str) -> str:
        return row.text(self.columns[key].position) if key in self.columns else ""

    def value(self, row: Row, key: str) -> float | None:
        """The cell in the project's unit, or None if it is empty. Letters for a direction are refused."""
        reading = self.reading(row, self.columns[key]) if key in self.columns else None
        if reading and reading.toward:
            raise self.sheet.error(f'{self.columns[key]}: write "{self.text(row, key)}" with a sign.', row)
        return reading.value if reading else None

    def reading(self, row: Row, column: Column) -> Reading | None:
        """The cell in the project's unit, or None if it is empty or a dash. It may name a unit of its own."""
        cell = row.cell(column.position)
        field, factor = self.fields[column.heading.key], self.factor(column)
        if isinstance(cell, Labelled) and unit_key(cell.label) != unit_key(column.heading.unit):
            reading = read_quantity(f"{cell.figure:.12f} {cell.label}", field, factor, ".")
            cell = f"{cell.figure:g} {cell.label}"
        elif not isinstance(cell, str):
            return Reading(cell * factor)
        elif not cell.strip("-–—"):
            return None
        else:
            try:
                reading = read_quantity(cell, field, factor, self._decimal(cell, column, factor))
            except AmbiguousNumber as doubt:
                raise self.sheet.error(f"{column}: {doubt}", row) from None
        if reading is None:
            raise self.sheet.error(f"{column}: {_not_a_number(cell)}", row)
        return reading

    def _decimal(self, cell: str, column: Column, factor: float) -> str | None:
        """120.000 kg is taken for 120 kg only where its own column shows that the point is a decimal one."""
        figure, rest = split_number(cell)
        mark, measure = doubtful_mark(figure), self.fields[column.heading.key].measure
        if not (mark and measure and mark == self.sheet.decimal):
            return self.sheet.decimal
        if ((rest and measure.factor(rest)) or factor) > _FINE:
            return mark
        if column.position not in self._proved:
            parts = (split_number(row.text(column.position)) for row in self.rows)
            fine = (figure for figure, rest in parts if ((rest and measure.factor(rest)) or factor) <= _FINE)
            self._proved[column.position] = decimal_marks(fine)
        return mark if mark in self._proved[column.position] else None


def _heading(text: str, fields: Mapping[str, Field]) -> Heading | None:
    return None if not text or heads_sides(text) else read_heading(text, fields)


def _not_a_number(text: str) -> str:
    if text.endswith(A_DATE):
        return f"the spreadsheet shows {text}. Set the cell's format to General, and type the figure again."
    if is_error(text):
        return f'"{text}" is not a number, but a spreadsheet error. Correct the formula.'
    if side_named(text):
        return f'"{text}" is a side with no figure. Give the distance too.'
    return f'"{text[:80]}" is not a number. Correct it.'


def read_quantity(text: str, field: Field, factor: float, decimal: str | None) -> Reading | None:
    """Such as 12,5 or 850 LT or 12' 6" or 1.2 A. `factor` converts a figure that has no unit."""
    letters = _LETTERS.get(field.axis, {})
    if letters and (leading := re.fullmatch(r"([A-Za-z]) ?([0-9][0-9.,]*)", text)):
        text = f"{leading[2]} {leading[1]}"
    figure, rest = split_number(text)
    if field.measure is PERCENT or (field.small and factor > 0.1 and not rest):
        decimal = "," if "," in figure else "."
    value = parse_number(figure, decimal)
    if value is None or field.measure is None:
        return None
    if not rest:
        return Reading(value * factor)
    if field.measure is LENGTH and (inches := _INCHES.fullmatch(rest)):
        part = float(inches[1].replace(",", ".")) * INCH
        return Reading(value * FOOT + (-part if figure.startswith("-") else part)) if part < FOOT else None
    tokens = [token for token in words(rest) if token != "the"]
    if own := field.measure.factor(rest) if tokens else None:
        return Reading(value * own)
    for cut in range(len(tokens)):
        toward = letters.get("".join(tokens[cut:]))
        worth = field.measure.factor(" ".join(tokens[:cut])) if cut else factor
        if toward and worth and value >= 0:
            return Reading(value * worth, toward)
    return None


def find_table(sheet: Sheet, fields: Mapping[str, Field], least: int = 2) -> Table | None:
    """The table under the first row that names the most fields, and at least `least` of them."""
    best, most, alone = None, least - 1, False
    for at, row in enumerate(sheet.rows[:HEADER_WITHIN]):
        if row.text(0).startswith("# "):
            continue
        texts = [text for text in row.texts()[:200] if not sheet.is_number(text)]
        heads = row.unmerged().texts()[:200] if row.merged and len(texts) == len(row.texts()) else texts
        named = len({found.key for text in heads if (found := _heading(text, fields))})
        # A title that stands alone in its row may read as a heading, as "M/V Tern" does as M, the displacement.
        if named > most or (named == most and alone and len(row.texts()) > 1):
            best, most, alone = at, named, len(row.texts()) == 1
        elif best is not None and most > 1 and len(texts) < len(row.texts()):
            break
    return None if best is None else Table(sheet, fields, best)


def is_total(text: str) -> bool:
    """Whether a row's label begins or ends with a word for a sum."""
    label = re.findall(r"[^\W\d_]+|∑", text)
    return bool(label) and any(_TOTAL.fullmatch(word) for word in (label[0], label[-1]))


def origin_x(origin: str | float, lpp: float) -> float:
    """Where an origin lies, in metres forward of the aft perpendicular."""
    return _ORIGINS[origin] * lpp if isinstance(origin, str) else origin


def signed(reading: Reading, positive: str) -> float:
    """Positive forward or to starboard. A letter beside the figure overrules the column's own sign."""
    return reading.value * _SIGNS[reading.toward or positive] + 0.0
