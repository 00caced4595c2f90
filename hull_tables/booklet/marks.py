"""What the user marked as not wanted: with # in the sheet, or with `leave_out` in the ship file."""

import copy
import re
from typing import NamedTuple

from hull_tables.booklet.keys import Source
from hull_tables.reading.cells import is_error
from hull_tables.reading.sheets import Row, Sheet, column_letter
from hull_tables.reading.spelling import squashed

_PLACE = re.compile(
    r"""(?:sheet\ +(?:"(?P<quoted>[^"]+)"|(?P<sheet>[^,]+)),?\ *)?
    (?:rows?\ *(?P<first>[0-9]{1,7})(?:\ *(?:-|–|to)\ *(?P<last>[0-9]{1,7}))?|(?:column\ +)?(?P<column>.+))?""",
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)


class Marks(NamedTuple):
    """Those of `leave_out` that bear on one sheet. `columns` are letters and headings."""

    whole: bool
    spans: list[tuple[int, int]]
    columns: list[str]

    @classmethod
    def of(cls, source: Source, sheet_name: str | None) -> "Marks":
        whole, spans, columns = False, [], []
        for found in filter(None, (_PLACE.fullmatch(it.strip()) for it in source.leave_out)):
            named = found["quoted"] or found["sheet"]
            if named and _plain(named) != _plain(sheet_name or ""):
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
        """A # before the first heading marks the header as a comment for other programs, not the column."""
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


def _plain(name: str) -> str:
    return "".join(name.casefold().split())
