"""What a file holds and its reader did not use.

A reader opens an `Account` of each sheet that it reads, and says what became of the cells:

    account = Account(sheet)
    account.use_table(table)                           # after settle(): its header, and its columns' cells
    account.use(row)                                   # a whole row, or use(row, columns)
    account.leave_row(row, "a total that agrees")      # the row's other cells are listed, with the reason
    account.leave_column(position, title, rows, "remarks")
    left_out = account.close() + other_sheets(book, [sheet])

Whatever it has not used or listed is found by `close`: words are listed, and a figure, a side letter or a
`# key = value` stops the read, in one InputError that names them all. So `leave_row` and `leave_column` are
for what the reader has proved harmless. `in_file` puts the file's name before each place.
"""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import TypedDict

from draftmark.files.cells import UNCALCULATED, Cell, Row, column_letter, is_error, side_named
from draftmark.files.faults import Faults
from draftmark.files.sheets import Book, Sheet
from draftmark.files.tables import Table
from draftmark.files.units import is_unit, split_number, words

LONGEST_TEXT = 80

_SETTING = re.compile(r"#\s*[^\W\d][\w.-]*(?: [\w-]+)?\s*=.*")
_ABOUT = re.compile(r"^(?:[~≈<>(=]|abt\.?|about|approx\.?|ca\.?|x) ?", re.IGNORECASE)
_NOT_A_FIGURE = re.compile(r"[0-9]+([./-])[0-9]{1,2}\1[0-9]+|[.,]+")


class LeftOut(TypedDict):
    """`place` is such as 'sheet "Deck", row 4' or "column F". `text` is what stands there, cut short."""

    place: str
    text: str
    reason: str


def left_out(place: str, texts: Iterable[str], reason: str) -> LeftOut:
    text = ""
    for each in texts:
        text += f", {each}" if text else each
        if len(text) > LONGEST_TEXT:
            text = text[: LONGEST_TEXT - 3] + "..."
            break
    return LeftOut(place=place, text=text, reason=reason)


def is_figure(cell: Cell) -> bool:
    """A number, alone or with a unit or a side: 12,5 or "~120 t" or "3 P", but not "2nd mate" or a date."""
    if not isinstance(cell, str):
        return True
    figure, rest = split_number(_ABOUT.sub("", cell))
    if not figure or _NOT_A_FIGURE.fullmatch(figure):
        return False
    tokens = words(rest)
    unit = " ".join(tokens[:-1] if tokens and side_named(tokens[-1]) else tokens)
    return not unit or is_unit(unit) or re.fullmatch(r"[x×*+] ?[0-9][0-9.,]* ?\w{0,6}", rest) is not None


def matters(row: Row, column: int) -> bool:
    """Whether a cell may not be left out without proof that it is harmless."""
    cell = row.cell(column)
    return (
        is_figure(cell)
        or side_named(cell) is not None
        or is_error(cell)
        or (column, UNCALCULATED) in row.flaws
        or _SETTING.fullmatch(str(cell)) is not None
    )


class Account:
    """The cells of one sheet that are not yet used or listed, and the list of what was left out."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._rows = {row.number: row for row in sheet.rows}
        self._open = {row.number: set(row.filled()) for row in sheet.rows}
        self._listed: list[tuple[int, LeftOut]] = []

    def use(self, row: Row, columns: Iterable[int] | None = None) -> None:
        cells = self._open.get(row.number, set())
        cells.difference_update(list(cells) if columns is None else columns)

    def use_table(self, table: Table) -> None:
        """The header and its repeats, and in `table.rows` the cells of the columns that are read."""
        for row in filter(None, (table.header, table.units_row, *table.repeats)):
            self.use(row)
        positions = table.positions()
        for row in table.rows:
            self.use(row, positions)

    def unused(self, row: Row) -> list[int]:
        """The row's filled columns that are not yet used or listed."""
        return sorted(self._open.get(row.number, ()))

    def leave_row(self, row: Row, reason: str) -> None:
        """List the cells of the row that are not yet used or listed."""
        if columns := self.unused(row):
            texts = map(self._rows[row.number].text, columns)
            self._listed.append((row.number, left_out(self.sheet.place(row), texts, reason)))
            self.use(row)

    def leave_column(self, position: int, title: str, rows: Iterable[Row], reason: str) -> None:
        """List a column's cells in these rows, as one entry."""
        holding = [row for row in rows if position in self._open.get(row.number, ())]
        for row in holding:
            self.use(row, [position])
        if holding:
            place = ", ".join(filter(None, [self.sheet.place(), f"column {column_letter(position)}"]))
            texts = [self._rows[row.number].text(position) for row in holding[:LONGEST_TEXT]]
            texts[0] = f"{title}: {texts[0]}" if title else texts[0]
            self._listed.append((0, left_out(place, texts, reason)))

    def close(
        self, remedy: str = "Move it into the table, delete it, or begin its row with #."
    ) -> list[LeftOut]:
        """Columns first, then rows, then the notes on cells. A row that begins with # is a remark."""
        with Faults() as faults:
            for row in self._rows.values():
                columns = self.unused(row)
                if not columns:
                    continue
                first = row.texts()[0]
                remark = first.startswith("#") and not matters(row, row.filled()[0])
                if significant := [n for n in columns if not remark and matters(row, n)]:
                    cell = f'"{row.text(significant[0])[:40]}" in column {column_letter(significant[0])}'
                    faults.add(self.sheet.error(f"{cell} would not be used. {remedy}", row))
                self.leave_row(row, "a remark" if remark else "words only")
        notes = [
            left_out(", ".join(filter(None, [self.sheet.place(), note.place])), [note.text], "a note")
            for note in self.sheet.notes
        ]
        return [entry for _, entry in sorted(self._listed, key=lambda each: each[0])] + notes


def other_sheets(book: Book, read: Iterable[Sheet], reason: str = "not read") -> list[LeftOut]:
    """One entry for each sheet that holds something and is not among those `read`. It stops nothing."""
    names = {sheet.name for sheet in read}
    return [
        left_out(sheet.place(), sheet.rows[0].texts(), f"a hidden sheet, {reason}" if hidden else reason)
        for titles, hidden in ((book.names, False), (book.hidden, True))
        for title in titles
        if title.strip() not in names and (sheet := book.sheet(title)).rows
    ]


def in_file(file: object, entries: Iterable[LeftOut]) -> list[LeftOut]:
    """The same entries, each place beginning with the file's name."""
    name = Path(str(file)).name
    return [{**entry, "place": ", ".join(filter(None, [name, entry["place"]]))} for entry in entries]
