"""Finds a booklet's table on a sheet, and settles which column is what and in which unit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from draftmark.files.headings import Field, Heading, qualify, read_heading, understood
from draftmark.files.sheets import Row, Sheet, column_letter
from draftmark.files.spelling import name_remedy
from draftmark.files.tables import HEADER_WITHIN, Column, Table, find_table
from draftmark.files.units import (
    ANGLE,
    AREA,
    INERTIA,
    LENGTH,
    MASS,
    VOLUME,
    split_number,
    unit_key,
    words,
)
from hull_tables.booklet.headings import angle_in, trim_in
from hull_tables.booklet.model import Booklet
from hull_tables.booklet.selection import Exclusions, plain_title
from hull_tables.booklet.statements import statements
from hull_tables.ship_file.booklet import Source

_POWERS = {LENGTH.name: "", AREA.name: "2", VOLUME.name: "3", INERTIA.name: "4"}
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]\s*$|,\s*([^,]*)$")
_QUALIFIERS = re.compile(
    r"\b(?:extreme|extr?|usk|bok|(?:from )?(?:bottom|underside) of keel|at lcf|fw|sw|(?:fresh|salt|sea) ?water|fresh"
    r"|minus|negative|neg|ve|is|by|the|to|fwd|forward|aft|head|stern|port|stbd|starboard)\b"
)
_IMPERIAL = re.compile(r"\b(?:feet|long tons?)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Kind:
    """A kind of table. It needs one column of each group in `needs`; `series` says what heads its others."""

    name: str
    fields: Mapping[str, Field]
    needs: tuple[tuple[str, ...], ...]
    series: Literal["angles", "trims"] | None = None
    value: str = ""  # the field that a series holds, and whose heading may run on in words
    ignores: tuple[str, ...] = ()  # fields that are known only so as not to be taken for others
    wants: tuple[tuple[str, ...], ...] = ()  # groups that it can do without, but that would change a result
    sole: bool = False  # whether a second column that begins like `value` may be the one that is meant


def locate(sheet: Sheet, source: Source, kind: Kind) -> Table | None:
    """The table with the ship file's own mapping applied, or None if the sheet has no such header."""
    for key in source.columns:
        if key not in kind.fields:
            raise sheet.error(
                f'`columns` names "{key}", which {kind.name} do not have. {name_remedy(key, kind.fields)}'
            )
    excluded = Exclusions.of(source, sheet.name)
    sheet = excluded.without_rows(sheet)
    sheet = _with_one_header(sheet, kind) if kind.series == "angles" else sheet
    titles = {plain_title(title) for title in source.columns.values()}
    rows = sheet.rows[:HEADER_WITHIN]
    named = [
        at
        for at, row in enumerate(rows)
        if len(row.texts()) > 1 and titles & set(map(plain_title, row.texts()))
    ]
    table = Table(sheet, kind.fields, named[0]) if named else find_table(sheet, kind.fields)
    if table is None:
        figures = [at for at, row in enumerate(rows) if sum(map(sheet.is_number, row.cells)) > 1]
        if source.columns and figures and figures[0]:
            table = Table(sheet, kind.fields, figures[0] - 1)
        else:
            table = find_table(sheet, kind.fields, least=1)
    if table:
        _without_marked_columns(table, excluded)
        _tell_metacentric_radii_apart(table)
        for key, title in source.columns.items():
            _map(table, key, title)
        _take_qualified(table)
    return table


def _without_marked_columns(table: Table, excluded: Exclusions) -> None:
    def wanted(it: Column) -> bool:
        return not excluded.has_column(it.position, it.title, table.header.text(it.position))

    named = sorted(filter(wanted, [*table.columns.values(), *table.repeated]))
    table.columns, table.repeated, table.others = {}, [], list(filter(wanted, table.others))
    for column in named:
        if table.columns.setdefault(column.heading.key, column) is not column:
            table.repeated.append(column)


def _take_qualified(table: Table) -> None:
    """A lone "Draft extreme", "Displ. FW" or "LCB (- fwd)": the words after the name are applied later."""
    for column in list(table.others):
        key = column.heading.key
        if not key or key in table.columns or sum(it.heading.key == key for it in table.others) > 1:
            continue
        heading = column.heading._replace(unit=_QUALIFIERS.sub("", column.heading.unit).strip())
        if understood(heading, table.fields) and statements(column.title, table.fields, key):
            take(table, column._replace(heading=heading), key)


def _with_one_header(sheet: Sheet, kind: Kind) -> Sheet:
    """Cross curves often have their angles on one line, and "Draft" on the line above or below."""
    for at, row in enumerate(sheet.rows[:HEADER_WITHIN]):
        if sheet.is_number(row.cells[0]):
            break
        angles = [n for n in range(len(row.cells)) if angle_in(row.text(n))]
        if (
            len(angles) < 2
            or not angles[0]
            or any(row.text(n) for n in range(angles[0], angles[1]) if n not in angles)
        ):
            continue
        near = [
            other
            for other in sheet.rows[at + 1 : at + 2] + sheet.rows[max(at - 1, 0) : at]
            if not any(split_number(text)[0] for text in other.texts())
        ]
        cells, used = list(row.cells), set()
        for n in range(angles[0]):
            for other in (row, *near):
                parts = re.split(r"\\", other.text(n))
                found = [
                    part
                    for part in parts
                    if (it := read_heading(part, kind.fields)) and it.key not in ("heel", "kn")
                ]
                if found:
                    cells[n] = found[0]
                    used.add(other.number)
                    break
        if used:
            after = [other for other in sheet.rows[at + 1 :] if other.number not in used]
            above = [other for other in sheet.rows[:at] if other.number not in used]
            return Sheet(
                sheet.file, sheet.name, [*above, Row(row.number, tuple(cells)), *after], sheet.delimiter
            )
    return sheet


def _tell_metacentric_radii_apart(table: Table) -> None:
    """Russian tables print BMT as r and BML as R."""
    radii = [it for it in (*table.columns.values(), *table.repeated) if it.heading.key == "bmt"]
    for column in radii:
        if column.title.startswith("R") and any(it.title.startswith("r") for it in radii):
            small = next(it for it in radii if it.title.startswith("r"))
            table.columns["bml"] = column._replace(heading=column.heading._replace(key="bml"))
            table.columns["bmt"] = small
            table.repeated = [it for it in table.repeated if it not in radii]


def _map(table: Table, key: str, title: str) -> None:
    every = sorted([*table.columns.values(), *table.others, *table.repeated])
    titles = {it: (it.title, table.header.text(it.position)) for it in every}
    found = (
        [it for it in every if title in titles[it]]
        or [it for it in every if plain_title(title) in map(plain_title, titles[it])]
        or [it for it in every if title == column_letter(it.position)]
    )
    if title and len(found) != 1:
        offer = "Give its letter." if found else name_remedy(title, [it.title for it in every if it.title])
        fault = "several columns have" if found else "no column has"
        raise table.sheet.error(f'{fault} the heading "{title}". {offer}', table.header)
    table.repeated = [it for it in table.repeated if it.heading.key != key]
    table.others = [it._replace(heading=Heading("")) if it.heading.key == key else it for it in table.others]
    table.columns.pop(key, None)
    if title:
        take(table, found[0], key)


def take(table: Table, column: Column, key: str) -> None:
    """Read a column as a field, in the unit that ends its heading."""
    heading = column.heading
    if heading.key != key or not understood(heading, table.fields):
        ending = _BRACKETED.search(column.title)
        heading = qualify(
            Heading(key), words(ending[1] or ending[2] or "") if ending else [], table.fields[key]
        )
        heading = heading._replace(unit=_QUALIFIERS.sub("", heading.unit).strip())
        measure, tokens = table.fields[key].measure, words(column.title)
        if measure and not heading.unit and tokens[1:] and measure.factor(tokens[-1]):
            heading = heading._replace(unit=tokens[-1])
        heading = heading._replace(implied=next(iter(dict(table.fields[key].implied).values()), ""))
    table.columns = {name: it for name, it in table.columns.items() if it.position != column.position}
    table.others = [it for it in table.others if it.position != column.position]
    table.repeated = [it for it in table.repeated if it.position != column.position]
    table.columns[key] = column._replace(heading=heading)


def is_trim_column(table: Table, column: Column) -> bool:
    return trim_in(table.header.text(column.position), 1.0, bare=True) is not None


def is_under_heel(table: Table, position: int) -> bool:
    """Whether a column is headed by a bare figure, and the words over it say that this is a heel."""
    over = [row.text(n) for row in table.above[-1:] for n in range(position + 1)]
    last = next((n for n in reversed(range(len(over))) if over[n]), 0)
    said = set(words(over[last])) if last else set()
    is_bare = bool(split_number(table.header.text(position))[0])
    return is_bare and bool(said & {"heel", "list", "heeling"}) and "trim" not in said


def settle_columns(booklet: Booklet, table: Table, source: Source, kind: Kind) -> None:
    """Apply the declared units, and ask about whatever is still in doubt."""
    table.columns = {key: it for key, it in table.columns.items() if key not in kind.ignores}
    table.repeated = [it for it in table.repeated if it.heading.key in table.columns]
    declared = booklet.units(source)
    for column in list(table.others):
        key = column.heading.key
        if (
            key
            and key not in table.columns
            and (key in declared or key == kind.value or "ton" in column.heading.unit)
        ) and not is_trim_column(table, column):
            take(table, column, key)
    for column in table.repeated:
        first = table.columns[column.heading.key]
        if any(row.cell(column.position) != row.cell(first.position) for row in table.rows):
            raise table.sheet.error(
                f"{first} and {column} both look like {first.heading.key}. Say which, with "
                f'columns = {{ {first.heading.key} = "{column_letter(first.position)}" }}.',
                table.header,
            )
    for key, column in table.columns.items():
        table.columns[key] = column._replace(heading=_with_unit(column.heading, table.fields[key], declared))
    _refuse_mixed_units(table)


def _with_unit(heading: Heading, field: Field, declared: Mapping[str, str]) -> Heading:
    if heading.key in declared:
        return heading._replace(unit=declared[heading.key])
    if field.measure is MASS and "mass" in declared and unit_key(heading.unit) in ("", "ton", "tons"):
        return heading._replace(unit=declared["mass"])
    if field.measure and field.measure.name in _POWERS and "length" in declared and not heading.unit:
        return heading._replace(unit=unit_key(declared["length"]) + _POWERS[field.measure.name])
    return heading


def _refuse_mixed_units(table: Table) -> None:
    """Metres and tonnes go without saying, but not beside feet or long tons."""
    sized = [it for key, it in table.columns.items() if table.fields[key].measure not in (None, ANGLE)]
    foreign = [str(it) for it in sized if table.is_imperial(it)]
    foreign += [f"row {row.number}" for row in table.above if _IMPERIAL.search(" ".join(row.texts()))]
    for column in sized if foreign else ():
        heading = column.heading
        per_inch = heading.implied.endswith("/in")
        rateless = heading.implied and "/" not in unit_key(heading.unit) and table.is_imperial(column)
        if not per_inch and (rateless or (not heading.unit and heading.key != "tpc")):
            raise table.sheet.error(
                f"{column} does not give its whole unit, and {foreign[0]} is not metric. Put the unit in the "
                f'heading, or add units = {{ {heading.key} = "..." }}; the keys length and mass apply to all '
                "such columns.",
                table.header,
            )


def missing(table: Table, kind: Kind, has_series: bool) -> str:
    """What the table lacks and how to supply it; empty if it lacks nothing."""
    for group in kind.needs:
        if not (set(group) & set(table.columns) or (has_series and kind.value in group)):
            near = [it for it in table.others if it.heading.key in group]
            seen = f' {near[0]} is close, but "{near[0].heading.unit}" is not a known unit.' if near else ""
            return (
                f"the {kind.name} have no column for {' or '.join(group)}.{seen} Give a column that heading, or add "
                f'columns = {{ {group[0]} = "its heading" }} to this table in the ship file.'
            )
    return ""
