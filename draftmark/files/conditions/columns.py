"""The columns of a condition file, the sheet that has them, and their units and axes."""

import math
import re

from draftmark.files.cells import Labelled, side_named
from draftmark.files.conditions.totals import may_be_total
from draftmark.files.faults import Faults
from draftmark.files.headings import Field
from draftmark.files.sheets import Book, Row
from draftmark.files.spelling import closest
from draftmark.files.tables import Column, Table, find_table
from draftmark.files.units import (
    AREA,
    DENSITY,
    LENGTH,
    MASS,
    MOMENT,
    NUMBER,
    PERCENT,
    STOWAGE,
    VOLUME,
    AmbiguousNumber,
    parse_number,
    split_number,
    words,
)
from onboard.errors import InputError
from onboard.ship import Ship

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

_COUNTS = re.compile(r"qty|quantity|count|pcs|pieces|units|number|no|nr|(?:number |no |nr )?of .+")
_SAYS_IN = r"\b(?:all|units?|{})\b(?: \w+){{0,3}}? (?:in |[:=] ?)(?:{})\b"
_CONVENTIONS = (
    (
        ("mass",),
        "unit",
        _SAYS_IN.format("weights?|mass(?:es)?", "kgs?|kilo\\w*|lbs?|pounds|lt|(?:long|short) tons"),
    ),
    (
        ("lcg", "tcg", "vcg", "sounding", "ullage"),
        "unit",
        _SAYS_IN.format(
            "lengths|distances|levers|arms|cent(?:re|er)s", "[cm]m|(?:centi|milli)met\\w+|ft|feet|inches"
        ),
    ),
    (("sounding", "ullage"), "unit", r"\b(?:sounding|ullage)s?(?: \w+){0,3} in (?:[cm]m|ft|feet|inches)\b"),
    (
        ("lcg",),
        "origin",
        r"\b(?:lcgs?|x|longitudinal|levers|arms|origin)\b(?: \S+){0,4} (?:from|of|about|at|[:=]) (?:the )?"
        r"(?:a?mid ?ships?|fp|f(?:ore|orward) perp\w*)\b",
    ),
    (
        ("tcg",),
        "positive",
        r"(?:\+|\bpositive|\bplus) (?:is |to |= )?port\b|\bport (?:side )?(?:is |= )?(?:\+|positive|plus)",
    ),
    (
        ("vcg",),
        "deck",
        r"\b(?:vcgs?|heights)\b(?: \w+){0,3} (?:above|from|over) (?:the )?(?:main )?(?:deck|tank ?top|hatch)",
    ),
)
_IMPERIAL = re.compile(r"\b(?:feet|ft|long tons?|lt)\b", re.IGNORECASE)


def weights_table(book: Book, ship: Ship) -> Table:
    """The table of weights, on whichever sheet has it."""
    names = [name for name in book.names if not is_remark(name)] or book.names
    sheets = [book.sheet(name) for name in names] or [book.sheet()]
    fields = FIELDS | {key: field for kind in ship.cargo for key, field in kind.fields.items()}
    tables = [table for sheet in sheets if (table := find_table(sheet, fields))]
    named = [table for table in tables if "name" in table.columns]
    named = [table for table in named if table.rows] or named[:1]
    if len(named) > 1:
        titles = ", ".join(str(table.sheet.name) for table in named)
        raise InputError(
            f"holds weights on several sheets: {titles}. Put them on one sheet. To ignore a sheet, "
            'begin its name with # and a space, as in "# old".'
        )
    if not tables:
        fault = "has no header row" if any(sheet.rows for sheet in sheets) else "is empty"
        raise InputError(
            f"{fault}. Begin with a row of column names, such as: name, weight, lcg, tcg, vcg, fill."
        )
    return (named or tables)[0]


def choose_columns(table: Table) -> None:
    """Settle which column holds the names, and which the whole weight."""
    if "name" not in table.columns:
        likely = closest("name", [each.title for each in table.others], 0.75)
        remedy = f'Did you mean "name" for "{likely}"?' if likely else "Add it, and name each weight."
        raise table.sheet.error(f'there is no column "name". {remedy}', table.header)
    _choose_name(table)
    rivals = [each for each in table.repeated if each.heading.key == "mass"]
    if len(rivals) == 1:
        pair = (table.columns["mass"], rivals[0])
        for piece, whole in (pair, pair[::-1]):
            if any(_multiplies(table, count, piece, whole) for count in table.others if is_count(count)):
                table.columns["mass"] = whole
                table.repeated.remove(rivals[0])
                table.others.append(piece)
                break


def check_columns(table: Table, text: list[Row]) -> None:
    """Refuse a table whose figures might be read in the wrong unit. `text` are its titles and remarks."""
    with Faults() as faults:
        for column in table.repeated:
            if column.heading.key != "name" and filled(column, table.rows):
                first = table.columns[column.heading.key]
                faults.add(table.sheet.error(f"{column} repeats {first}. Keep one.", table.header))
        _check_units(table, text)
        for row in text:
            with faults.caught():
                _check_convention(table, row)


def _choose_name(table: Table) -> None:
    """Of "Item" and "Name", or "No" and "Description", the names are in the one that holds words."""
    rivals = [table.columns["name"], *(each for each in table.repeated if each.heading.key == "name")]

    def score(column: Column) -> tuple[bool, bool]:
        worded = any(
            not table.sheet.is_number(row.cell(column.position)) for row in filled(column, table.rows)
        )
        return worded, "name" in words(column.title)

    table.columns["name"] = max(rivals, key=score)
    table.repeated = [each for each in (*table.repeated, rivals[0]) if each != table.columns["name"]]


def is_remark(text: str) -> bool:
    """Whether a row's first cell or a sheet's name is marked to be ignored: "# old", but not "#2 hatch"."""
    return re.match(r"#+(?: \D|$)", text) is not None


def is_marked(column: Column) -> bool:
    """A heading such as "#", "#2 hatch", "#pcs" or "# of boxes" speaks of a number, and is no mark."""
    counted = is_count(column) and not is_remark(column.title)
    return re.match(r"#+ ?(?!of )[^#\d ]", column.title, re.IGNORECASE) is not None and not counted


def filled(column: Column, rows: list[Row]) -> list[Row]:
    return [row for row in rows if row.text(column.position).strip("-–—")]


def title_of(column: Column) -> str:
    """The heading in plain words, without its unit."""
    return " ".join(words(re.split(r"[(\[]", column.title)[0]))


def plain_number(table: Table, row: Row, column: Column) -> float | None:
    """A cell's figure in whatever unit it has; negative with P or A. None if it has no clear figure."""
    cell = row.cell(column.position)
    if not isinstance(cell, str):
        return cell
    figure, rest = split_number(cell)
    try:
        number = parse_number(figure, table.sheet.decimal)
    except AmbiguousNumber:
        return None
    return -number if number and side_named(rest) in ("port", "aft") else number


def is_count(column: Column) -> bool:
    return _COUNTS.fullmatch(title_of(column)) is not None


def counts(table: Table) -> dict[Column, str]:
    """The columns of a number of pieces and of one piece's weight, each with the proof that it is harmless."""
    found: dict[Column, str] = {}
    for count in (each for each in table.others if _COUNTS.fullmatch(title_of(each))):
        numbers = [plain_number(table, row, count) for row in filled(count, _weighed(table))]
        found[count] = "one of each" if set(numbers) == {1} else ""
        for piece in table.others if "mass" in table.columns else ():
            if piece != count and _multiplies(table, count, piece, table.columns["mass"]):
                found[count] = found[piece] = "number times unit weight agrees with the weight"
    return found


def _weighed(table: Table) -> list[Row]:
    return [row for row in table.rows if not may_be_total(table.text(row, "name"))]


def _multiplies(table: Table, count: Column, piece: Column, whole: Column) -> bool:
    triples = [
        [plain_number(table, row, column) for column in (count, piece, whole)]
        for row in _weighed(table)
        if filled(count, [row]) or filled(piece, [row])
    ]
    return any(each for _, each, _ in triples) and all(
        math.isclose((1 if number is None else number) * each, mass or 0, rel_tol=0.002, abs_tol=0.051)
        if each is not None
        else number == 1
        for number, each, mass in triples
    )


def _check_convention(table: Table, row: Row) -> None:
    """A title such as "All weights in kg" changes what the figures mean, but only a heading is read for it."""
    said = " ".join(re.findall(r"\w+|[+:=]", " ".join(row.texts())[:500].casefold()))
    for keys, aspect, pattern in _CONVENTIONS:
        for column in (table.columns[key] for key in keys if key in table.columns):
            if (
                not getattr(column.heading, aspect, None)
                and re.search(pattern, said)
                and _is_bare(table, column)
            ):
                raise table.sheet.error(
                    f"these words say how the figures are measured, but {column} does not. Give tonnes, and "
                    "metres from the aft perpendicular and the baseline. Or say it in the heading, as in "
                    '"weight (kg)", "lcg from midships +fwd" or "tcg +port".',
                    row,
                )


def _is_bare(table: Table, column: Column) -> bool:
    """Whether the column has a figure other than 0 with no unit or letter."""
    at = column.position
    return any(
        table.sheet.is_number(row.cell(at))
        and row.text(at).strip("0.,")
        and not isinstance(row.cell(at), Labelled)
        for row in table.rows
    )


def _check_units(table: Table, text: list[Row]) -> None:
    """Metres and tonnes go without saying, but not beside feet or long tons."""
    sized = [
        each for key, each in table.columns.items() if table.fields[key].measure in (LENGTH, MASS, MOMENT)
    ]
    foreign = [str(each) for each in sized if table.is_imperial(each)] + [
        f"row {row.number}" if row.number else "the sheet's name"
        for row in text
        if row.number < table.header.number
        and row.texts()[0][:1] != "#"
        and _IMPERIAL.search(" ".join(row.texts()))
    ]
    for column in sized if foreign else ():
        if not column.heading.unit and _is_bare(table, column):
            raise table.sheet.error(
                f"{column} has no unit, and {foreign[0]} is not metric. "
                'Give each column its unit, as in "vcg (ft)" or "weight (t)".',
                table.header,
            )
