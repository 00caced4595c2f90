"""Applies what a sheet states about its figures, where the table's own keys do not overrule it."""

import itertools
from typing import Any

from hull_tables.booklet.keys import Source
from hull_tables.booklet.statements import FRESH_WATER, Statement, statements
from hull_tables.booklet.study import Study
from hull_tables.booklet.titles import FRESH, SALT, line
from hull_tables.reading.numbers import split_number
from hull_tables.reading.sheets import Row
from hull_tables.reading.tables import Table
from onboard.condition import SEA_WATER

_BRACKISH = 1.01  # t/m3: lighter water is called fresh

Stated = list[tuple[Row | None, Statement]]
"""With the row that states it; None for the sheet's name."""


def is_words(row: Row) -> bool:
    """Whether a row is a title or a note, and no row of figures."""
    figures = [bool(split_number(text)[0]) for text in row.texts()]
    return 2 * sum(figures) <= len(figures) and not figures[0]


def heading_rows(table: Table, above: bool = False) -> list[Row]:
    """The further lines of a header: short words under it, and if asked for, the line `above`."""
    below = (row for row in table.sheet.rows if row.number > table.header.number)
    rows = [*table.above[-1:] * above, *itertools.takewhile(is_words, below)]
    return [row for row in rows if all(len(it) < 25 and not split_number(it)[0] for it in row.texts())]


def heed(study: Study, source: Source, table: Table, titles: list[Row]) -> Source:
    """Puts origins and signs into the columns' headings, and returns the source with the rest of it."""
    sheet, fields = table.sheet, table.fields
    stated: Stated = [(None, it) for it in statements(sheet.name or "", fields)]
    under = heading_rows(table)
    spread = {row.number for row in under if row.filled() != [0]}
    stated += [
        (row, it) for row in titles if row.number not in spread for it in statements(line(sheet, row), fields)
    ]
    headed: Stated = []
    for key, column in table.columns.items():
        title = " ".join([column.title, *(row.text(column.position) for row in under)])
        own: Stated = [(table.header, it) for it in statements(title, fields, key)]
        headed += own
        axis = fields[key].axis
        if axis in ("x", "y"):
            about = own + [it for it in stated if key in it[1].about or not it[1].about]
            heading = column.heading
            origin = heading.origin or _one(study, source, table, about, "x_origin" * (axis == "x"))
            positive = heading.positive or _one(study, source, table, about, f"{axis}_positive")
            table.columns[key] = column._replace(heading=heading._replace(origin=origin, positive=positive))
    keys = ["draft_from", "draft_at"] if "draft" in table.columns else []
    keys += ["density"] if table.columns.keys() & {"displacement", "tpc", "mct"} else []
    keys += [] if "trim" in table.columns and table.columns["trim"].heading.positive else ["trim_positive"]
    update = {key: value for key in keys if (value := _one(study, source, table, headed + stated, key))}
    return source.model_copy(update=update | {"units": _units(study, source, table, stated) | source.units})


def _one(study: Study, source: Source, table: Table, stated: Stated, key: str) -> Any:
    """What the sheet says for a key. A heading overrules a title, and two titles must agree."""
    found = [(row, it.value) for row, it in stated if it.key == key]
    headed = [it for it in found if it[0] is table.header]
    if not found or getattr(source, key) is not None:
        return None
    if key == "density":
        found = _densities(study, found, headed)
    elif headed:
        found = headed
    for row, value in found:
        if value != found[0][1]:
            first, second = (f'"{it}"' if isinstance(it, str) else f"{it:g}" for it in (found[0][1], value))
            fault = (
                f"the sheet says both {key} = {first} and {key} = {second}. "
                "Add the right one to its table in the ship file."
            )
            raise table.sheet.error(fault, row)
    study.ledger.use(table.sheet, [row for row, _ in found if row])
    return found[0][1]


def _densities(
    study: Study, found: list[tuple[Row | None, Any]], headed: list[tuple[Row | None, Any]]
) -> list[tuple[Row | None, Any]]:
    """ "Fresh" and "salt" stand for a density that the sheet or the booklet gives for such water."""
    figures = [it for _, it in found if it not in (FRESH, SALT)] + [study.keys.density or SEA_WATER]
    meant = {
        FRESH: next((it for it in figures if it < _BRACKISH), FRESH_WATER),
        SALT: next((it for it in figures if it >= _BRACKISH), SEA_WATER),
    }
    return [(row, meant.get(it, it)) for row, it in headed or found]


def _units(study: Study, source: Source, table: Table, stated: Stated) -> dict[str, str]:
    """For the columns that have no unit from their heading or from the ship file."""
    declared = {key.lower() for key in study.keys.units | source.units}
    headed = {key for key, it in table.columns.items() if it.heading.unit or it.heading.implied}
    units = {}
    for row, it in stated:
        for key in it.about - declared - headed if it.key == "units" else ():
            measure = table.fields[key].measure
            if measure and measure.name not in declared:
                units[key] = it.value
                study.ledger.use(table.sheet, [row] if row else [])
    return units


def refuse_unheeded_units(study: Study, table: Table, titles: list[Row]) -> None:
    """ "All dimensions in mm" is seldom true of every column, so the columns without a unit are asked about."""
    for row in titles:
        for it in statements(line(table.sheet, row), table.fields):
            for column in table.columns.values() if it.key == "units" and not it.about else ():
                key = column.heading.key
                measure = table.fields[key].measure
                if measure and measure.factor(it.value) not in (None, 1.0) and not column.heading.unit:
                    fault = (
                        f'this title says "{it.value}", but {column} has no unit. Put its unit in the heading, '
                        f'or add units = {{ {key} = "..." }}; length and mass cover all of their kind.'
                    )
                    study.ledger.faults.add(table.sheet.error(fault, row))
                    return
