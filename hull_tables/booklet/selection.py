"""Which parts of a sheet are read: not those that the user excludes, with # or `leave_out`, nor another tank's rows."""

import copy
import itertools
import re
from typing import NamedTuple

from draftmark.files.cells import is_error
from draftmark.files.sheets import Row, Sheet, column_letter
from draftmark.files.spelling import squashed
from draftmark.files.tables import Table, is_total
from draftmark.files.units import (
    parse_number,
    split_number,
)
from hull_tables.booklet.headings import trim_in
from hull_tables.booklet.model import Booklet
from hull_tables.ship_file.booklet import Source
from onboard.wording import name_key

_PLACE = re.compile(
    r"""(?:sheet\ +(?:"(?P<quoted>[^"]+)"|(?P<sheet>[^,]+)),?\ *)?
    (?:rows?\ *(?P<first>[0-9]{1,7})(?:\ *(?:-|–|to)\ *(?P<last>[0-9]{1,7}))?|(?:column\ +)?(?P<column>.+))?""",
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)


class Exclusions(NamedTuple):
    """Those of `leave_out` that bear on one sheet. `columns` are letters and headings."""

    whole: bool
    spans: list[tuple[int, int]]
    columns: list[str]

    @classmethod
    def of(cls, source: Source, sheet_name: str | None) -> "Exclusions":
        whole, spans, columns = False, [], []
        for found in filter(None, (_PLACE.fullmatch(it.strip()) for it in source.leave_out)):
            named = found["quoted"] or found["sheet"]
            if named and plain_title(named) != plain_title(sheet_name or ""):
                continue
            if found["first"]:
                spans.append((int(found["first"]), int(found["last"] or found["first"])))
            elif found["column"]:
                columns.append(found["column"].strip('"'))
            whole |= bool(named) and not (found["first"] or found["column"])
        return cls(whole, spans, columns)

    def has_row(self, row: Row) -> bool:
        return any(first <= row.number <= last for first, last in self.spans)

    def has_column(self, position: int, *titles: str) -> bool:
        """A # before the first heading excluded the header as a comment for other programs, not the column."""
        if position and titles[0].startswith("#"):
            return True
        headings = set(map(squashed, titles)) - {""}
        return any(it == column_letter(position) or squashed(it) in headings for it in self.columns)

    def without_rows(self, sheet: Sheet) -> Sheet:
        if not self.spans:
            return sheet
        rest = copy.copy(sheet)
        rest.rows = [row for row in sheet.rows if not self.has_row(row)]
        return rest


def is_marked(row: Row) -> bool:
    first = row.texts()[0]
    return first.startswith("#") and not is_error(first)


def plain_title(name: str) -> str:
    return "".join(name.casefold().split())


# One space's rows, from a table that holds several.

_GOES_ON = re.compile(r"cont\w{0,7}|page\d*|part\d+|p\d+|trim.*|evenkeel")


def continues(name: str, space: str) -> bool:
    """Whether a name such as "DB 1 (cont.)" or "DB 1 (2)" is that of a further part of the space's table."""
    if not squashed(name).startswith(squashed(space)):
        return False
    copied = re.fullmatch(r"(.*)\(\d+\)", name.strip())
    rest = squashed(name).removeprefix(squashed(space))
    return bool(_GOES_ON.fullmatch(rest) or (copied and squashed(copied[1]) == squashed(space)))


def rows_of(booklet: Booklet, table: Table, rows: list[Row], space: str) -> list[Row]:
    """A name holds until the next. Rows under a name that the ship lacks may be a slip for this one."""
    figured, name = {row.number for row in rows}, ""
    named = []
    for row in table.rows:
        text = table.text(row, "name")
        if row.number in figured:
            name = text or name
            named.append((name or space, row))
        elif text and (booklet.has_space(text) or not _is_title(text)):
            name = text
            booklet.usage.use(table.sheet, [row] if name_key(name) == name_key(space) else [])
    runs = [list(run) for _, run in itertools.groupby(named, lambda it: name_key(it[0]))]
    mine = [k for k, run in enumerate(runs) if name_key(run[0][0]) == name_key(space)]
    own = [row for k in mine for _, row in runs[k]]
    for k, run in enumerate(runs):
        name, others = run[0][0], [row for _, row in run]
        if booklet.has_space(name):
            reason, astray = f'the ship file takes "{name}" from elsewhere', False
        else:
            beside = k - 1 in mine or k + 1 in mine
            astray = continues(name, space) or (beside and _is_a_part(table, others, own))
            reason = f'the ship file has no tank or hold "{name}"'
        if astray:
            reason = f'these rows are under "{name}", but seem to be part of "{space}". Correct the name.'
        for row in () if k in mine else others:
            booklet.usage.skip_row(table.sheet, row, reason, astray)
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
