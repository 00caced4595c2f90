"""The columns of a condition file, and the proof that no other column holds a weight's data."""

import re

from hull_tables.reading.headings import Field
from hull_tables.reading.numbers import split_number
from hull_tables.reading.sheets import Book, Row
from hull_tables.reading.spelling import closest, squashed
from hull_tables.reading.tables import Column, Table, find_table
from hull_tables.reading.units import (
    AREA,
    DENSITY,
    LENGTH,
    MASS,
    MOMENT,
    NUMBER,
    PERCENT,
    STOWAGE,
    VOLUME,
    words,
)
from onboard.entry import COLUMNS
from onboard.errors import InputError

FIELDS = {
    "name": Field(None, "name|item name|tank name|tank|compartment|space|item|description"),
    "mass": Field(MASS, "mass|weight|wt|total mass|total weight"),
    "lcg": Field(LENGTH, "lcg|xg|x|long arm", axis="x", small=True),
    "tcg": Field(LENGTH, "tcg|yg|y|trans arm", axis="y", small=True),
    "vcg": Field(LENGTH, "vcg|kg|zg|z|vert arm", small=True),
    "aft": Field(LENGTH, "aft|aft end|aft limit|x1", axis="x", small=True),
    "fore": Field(LENGTH, "fore|fore end|fwd|fwd end|fwd limit|forward|x2", axis="x", small=True),
    "fill": Field(PERCENT, "fill|filling|% full|%|percent|per cent", small=True),
    "sounding": Field(LENGTH, "sounding", small=True),
    "ullage": Field(LENGTH, "ullage", small=True),
    "density": Field(DENSITY, "density|dens|sg|rho|ρ", small=True),
    "fsm": Field(MOMENT, "fsm|fs moment|free surface moment"),
    "step": Field(NUMBER, "step"),
    "role": Field(None, "role"),
    "confirmed": Field(None, "confirmed"),
    "windage": Field(AREA, "windage|windage area|wind area"),
    "top": Field(LENGTH, "top", small=True),
    "volume": Field(VOLUME, "volume|vol"),
    "stowage": Field(STOWAGE, "stowage factor|sf", small=True),
}

_LABELS = re.compile(
    r"remarks?|notes?|comments?|no|nr|number|pos|id|code|ref\w*|group|type|kind|category|contents?|port|date"
    r"|capacity|.* (?:no|nr|number|id)"
)
_MOMENTS = {"lcg": "l|long|longitudinal|x", "tcg": "t|trans|transverse|y", "vcg": "v|vert|vertical|z"}
_CHANGES_MEANING = ("unit", "units", "side", "ps", "fa")
_IMPERIAL = re.compile(r"\b(?:feet|ft|long tons?|lt)\b", re.IGNORECASE)


def weights_table(book: Book) -> Table:
    """The table of weights, on whichever sheet has it."""
    sheets = [book.sheet(name) for name in book.names] or [book.sheet()]
    tables = [table for sheet in sheets if (table := find_table(sheet, FIELDS))]
    named = [table for table in tables if "name" in table.columns]
    if len(named) > 1:
        titles = ", ".join(str(table.sheet.name) for table in named)
        raise InputError(f"holds weights on several sheets: {titles}. Keep one condition in a file.")
    if not tables:
        fault = "has no header row" if any(sheet.rows for sheet in sheets) else "is empty"
        raise InputError(
            f"{fault}. Begin with a row of column names, such as: name, mass, lcg, tcg, vcg, fill."
        )
    return (named or tables)[0]


def check_columns(table: Table) -> None:
    """Refuse a table whose figures might be dropped or read in the wrong unit."""
    _choose_name(table)
    for column in table.repeated:
        if column.heading.key != "name" and _filled(table, column):
            first = table.columns[column.heading.key]
            raise table.sheet.error(f"{column} repeats {first}. Keep one.", table.header)
    for column in table.others:
        _check_unknown(table, column)
    if "name" not in table.columns:
        raise table.sheet.error('there is no column "name". Add it, and name each weight.', table.header)
    _check_units(table)


def _choose_name(table: Table) -> None:
    """Of "Item" and "Name", or "No" and "Description", the names are in the one that holds words."""
    if "name" not in table.columns:
        return
    rivals = [table.columns["name"], *(each for each in table.repeated if each.heading.key == "name")]

    def merit(column: Column) -> tuple[bool, bool]:
        worded = any(not table.sheet.is_number(row.cell(column.position)) for row in _filled(table, column))
        return worded, "name" in words(column.title)

    table.columns["name"] = max(rivals, key=merit)


def _filled(table: Table, column: Column) -> list[Row]:
    return [row for row in table.rows if row.text(column.position).strip("-")]


def _check_unknown(table: Table, column: Column) -> None:
    rows, title = _filled(table, column), " ".join(words(re.split(r"[(\[]", column.title)[0]))
    if not rows or column.title.startswith("#") or _LABELS.fullmatch(title) or _is_moment(table, title):
        return
    figures = [row for row in rows if split_number(row.text(column.position))[0]]
    measure = FIELDS[column.heading.key].measure if column.heading.key else None
    if measure and figures:
        raise table.sheet.error(f"{column}: {measure.refusal(column.heading.unit)}", table.header)
    missing = [key for key in ("name", *COLUMNS) if key not in table.columns]
    likely = closest(title, missing, 0.6 if figures else 0.75)
    if not (figures or likely or squashed(title) in _CHANGES_MEANING):
        return
    if not title and [row.text(column.position) for row in rows] in (_counting(rows, 0), _counting(rows, 1)):
        return
    offer = f'Did you mean "{likely}"?' if likely else f"The columns are: name, {', '.join(COLUMNS)}."
    fault = "is not known" if column.title else f"has no heading, but holds a figure in row {rows[0].number}"
    raise table.sheet.error(
        f"{column} {fault}. {offer} To have it ignored, begin its heading with #.", table.header
    )


def _counting(rows: list[Row], start: int) -> list[str]:
    return [str(start + n) for n in range(len(rows))] if len(rows) > 1 else []


def _is_moment(table: Table, title: str) -> bool:
    """A moment says nothing new where its lever has a column."""
    return any(
        key in table.columns
        and re.fullmatch(rf"(?:{way}) ?mom(?:ent)?|mom(?:ent)? (?:{way})|m(?:{way})", title)
        for key, way in _MOMENTS.items()
    )


def _check_units(table: Table) -> None:
    """Metres and tonnes go without saying, but not beside feet or long tons."""
    sized = [each for key, each in table.columns.items() if FIELDS[key].measure in (LENGTH, MASS, MOMENT)]
    foreign = [str(each) for each in sized if table.is_imperial(each)] + [
        f"row {row.number}"
        for row in table.above
        if row.text(0)[:1] != "#" and _IMPERIAL.search(" ".join(row.texts()))
    ]
    for column in sized if foreign else ():
        bare = [row for row in table.rows if table.sheet.is_number(row.cell(column.position))]
        if not column.heading.unit and any(row.text(column.position).strip("0.,") for row in bare):
            raise table.sheet.error(
                f"{column} has no unit, and {foreign[0]} is not metric. "
                'Give each column its unit, as in "vcg (ft)" or "mass (t)".',
                table.header,
            )
