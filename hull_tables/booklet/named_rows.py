"""Picks one tank's or hold's rows from a table that holds several."""

import itertools
import re

from hull_tables.booklet.study import Study
from hull_tables.booklet.titles import trim_in
from hull_tables.reading.numbers import parse_number, split_number
from hull_tables.reading.sheets import Row
from hull_tables.reading.spelling import squashed
from hull_tables.reading.tables import Table, is_total
from onboard.names import name_key

_GOES_ON = re.compile(r"cont\w{0,7}|page\d*|part\d+|p\d+|trim.*|evenkeel")


def continues(name: str, space: str) -> bool:
    """Whether a name such as "DB 1 (cont.)" or "DB 1 (2)" is that of a further part of the space's table."""
    if not squashed(name).startswith(squashed(space)):
        return False
    copied = re.fullmatch(r"(.*)\(\d+\)", name.strip())
    rest = squashed(name).removeprefix(squashed(space))
    return bool(_GOES_ON.fullmatch(rest) or (copied and squashed(copied[1]) == squashed(space)))


def rows_of(study: Study, table: Table, rows: list[Row], space: str) -> list[Row]:
    """A name holds until the next. Rows under a name that the ship lacks may be a slip for this one."""
    figured, name = {row.number for row in rows}, ""
    named = []
    for row in table.rows:
        text = table.text(row, "name")
        if row.number in figured:
            name = text or name
            named.append((name or space, row))
        elif text and (study.has_space(text) or not _is_title(text)):
            name = text
            study.ledger.use(table.sheet, [row] if name_key(name) == name_key(space) else [])
    runs = [list(run) for _, run in itertools.groupby(named, lambda it: name_key(it[0]))]
    mine = [k for k, run in enumerate(runs) if name_key(run[0][0]) == name_key(space)]
    own = [row for k in mine for _, row in runs[k]]
    for k, run in enumerate(runs):
        name, others = run[0][0], [row for _, row in run]
        if study.has_space(name):
            reason, astray = f'the ship file takes "{name}" from elsewhere', False
        else:
            beside = k - 1 in mine or k + 1 in mine
            astray = continues(name, space) or (beside and _is_a_part(table, others, own))
            reason = f'the ship file has no tank or hold "{name}"'
        if astray:
            reason = f'these rows are under "{name}", but seem to be part of "{space}". Correct the name.'
        for row in () if k in mine else others:
            study.ledger.pass_row(table.sheet, row, reason, astray)
    return own


def _is_title(text: str) -> bool:
    return bool(
        trim_in(text, 1.0) or text.startswith("#") or is_total(text) or _GOES_ON.fullmatch(squashed(text))
    )


def _is_a_part(table: Table, rows: list[Row], own: list[Row]) -> bool:
    """Another space's table runs from near empty to full. A part of this one has levels that it lacks."""
    level = "sounding" if "sounding" in table.columns else "ullage"
    if {table.text(row, level) for row in rows} & {table.text(row, level) for row in own}:
        return False
    column = next(it for it in table.columns.values() if it.heading.key == "volume")
    volumes, others = (
        [
            parse_number(split_number(row.text(column.position))[0], table.sheet.decimal or ".") or 0.0
            for row in it
        ]
        for it in (own, rows)
    )
    return min(others) >= 0.5 * max(others) or min(others) >= max(volumes) or max(others) <= min(volumes)
