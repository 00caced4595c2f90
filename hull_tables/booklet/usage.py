"""Which rows, columns and sheets were used, which were left out and why, and every fault that was found.

Several tables may share a sheet, and several sheets a workbook. So each reader says what it used and what it
skipped, and only when all have read is it known what nobody used.
"""

import itertools
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, TypeVar

from draftmark.files.faults import Faults
from draftmark.files.left_out import LeftOut, left_out
from draftmark.files.sheets import Book, Row, Sheet, column_letter
from onboard.errors import InputError

MARKED = "marked as not wanted"
_MOST_PLACES = 8

Key = TypeVar("Key")


class _Skipped(NamedTuple):
    """`reason` is for the list. With `stops` it is a fault, and says what to do."""

    text: str
    reason: str
    stops: bool = False


@dataclass
class _Account:
    """Of one sheet. `dropped` rows were read and then proved to be of no use."""

    sheet: Sheet
    used_rows: set[int] = field(default_factory=set)
    used_columns: set[int] = field(default_factory=set)
    rows: dict[int, _Skipped] = field(default_factory=dict)
    columns: dict[int, _Skipped] = field(default_factory=dict)
    dropped: dict[int, _Skipped] = field(default_factory=dict)

    def runs(self) -> Iterator[tuple[str, _Skipped]]:
        """Each run of unused rows that have one reason, as "3" or "3-5"."""
        left = {n: it for n, it in self.rows.items() if n not in self.used_rows} | self.dropped
        for why, run in itertools.groupby(
            self.sheet.rows, lambda row: left[row.number][1:] if row.number in left else None
        ):
            if why:
                numbers = [row.number for row in run]
                span = f"{numbers[0]}-{numbers[-1]}" if len(numbers) > 1 else str(numbers[0])
                text = _short(dict.fromkeys(left[n].text for n in numbers))
                yield span, left[numbers[0]]._replace(text=text)

    def unused_columns(self) -> list[tuple[str, _Skipped]]:
        return [
            (column_letter(n), it) for n, it in sorted(self.columns.items()) if n not in self.used_columns
        ]

    def entries(self) -> Iterator[tuple[str, str, str]]:
        """The place within the sheet, the text and the reason."""
        yield from ((note.place, _short([note.text]), "a note") for note in self.sheet.notes)
        spans: dict[_Skipped, list[str]] = {}
        for span, skipped in self.runs():
            spans.setdefault(skipped, []).append(span)
        for skipped, each in spans.items():
            yield _several("row", each), skipped.text, skipped.reason
        columns = self.unused_columns()
        for reason in dict.fromkeys(it.reason for _, it in columns):
            alike = [(letter, it.text) for letter, it in columns if it.reason == reason]
            yield _several("column", [it[0] for it in alike]), "; ".join(it[1] for it in alike), reason


class SheetUsage:
    """`faults` are those found so far. Reading goes on past them, so that one run shows them all."""

    def __init__(self) -> None:
        self.faults = Faults()
        self._books: dict[Path, Book] = {}
        self._accounts: dict[tuple[object, str | None], _Account] = {}
        self._sheets: dict[tuple[object, str], _Skipped] = {}

    def book(self, path: Path) -> Book:
        key = path.resolve()
        if key not in self._books:
            self._books[key] = Book(path)
        return self._books[key]

    def use(self, sheet: Sheet, rows: Iterable[Row] = (), columns: Iterable[int] = ()) -> None:
        account = self._account(sheet)
        account.used_rows.update(row.number for row in rows)
        account.used_columns.update(columns)

    def skip_row(self, sheet: Sheet, row: Row, reason: str, stops: bool = False) -> None:
        rows = self._account(sheet).rows
        if stops or row.number not in rows:
            _keep_worse(rows, row.number, _Skipped(_short(row.texts()), reason, stops))

    def drop_row(self, sheet: Sheet, row: Row, reason: str, stops: bool = False) -> None:
        _keep_worse(self._account(sheet).dropped, row.number, _Skipped(_short(row.texts()), reason, stops))

    def skip_column(self, sheet: Sheet, position: int, text: str, reason: str, stops: bool = False) -> None:
        _keep_worse(self._account(sheet).columns, position, _Skipped(_short([text]), reason, stops))

    def skip_sheet(self, book: Book, name: str, reason: str, stops: bool = False) -> None:
        _keep_worse(self._sheets, (book.path, name.strip()), _Skipped("", reason, stops))

    def wanted_rows(self) -> Iterator[tuple[Sheet, list[Row], bool]]:
        """Each sheet, its rows that the user has not left out, and whether a table is read from it."""
        for account in self._accounts.values():
            marked = {n for n, it in account.rows.items() if it.reason == MARKED}
            yield account.sheet, [row for row in account.sheet.rows if row.number not in marked], True
        for book in self._books.values():
            for name, skipped in self._unread_sheets(book):
                if skipped.reason != MARKED and name in map(str.strip, book.names):
                    with suppress(InputError):
                        yield book.sheet(name), book.sheet(name).rows, False

    def close(self) -> list[LeftOut]:
        """What nobody used. Raises one InputError that names every fault, if there is any."""
        for fault in self._stops():
            self.faults.add(fault)
        self.faults.stop_if_any()
        alike: dict[tuple[object, str, str, str], list[str]] = {}
        for (file, name), account in self._accounts.items():
            for entry in account.entries():
                alike.setdefault((file, *entry), []).extend([f'"{name}"'] if name else [])
        for book in self._books.values():
            for name, skipped in self._unread_sheets(book):
                alike.setdefault((book.path, "", "", skipped.reason), []).append(f'"{name}"')
        return [
            LeftOut(
                place=", ".join(filter(None, [Path(str(file)).name, _several("sheet", names), place])),
                text=text,
                reason=reason,
            )
            for (file, place, text, reason), names in alike.items()
        ]

    def _account(self, sheet: Sheet) -> _Account:
        """The account is kept against the whole sheet, though a reader may hold only a part of it."""
        key = sheet.file, sheet.name
        if key not in self._accounts:
            self._accounts[key] = _Account(self.book(Path(str(sheet.file))).sheet(sheet.name))
        return self._accounts[key]

    def _unread_sheets(self, book: Book) -> Iterator[tuple[str, _Skipped]]:
        for name in (*book.names, *book.hidden):
            key = book.path, name.strip()
            if key not in self._accounts and _holds_anything(book, name):
                yield key[1], self._sheets.get(key, _Skipped("", "the ship file takes no table from it"))

    def _stops(self) -> Iterator[InputError]:
        for account in self._accounts.values():
            found = [(_several("row", [span]), it) for span, it in account.runs()]
            found += [(f"column {letter}", it) for letter, it in account.unused_columns()]
            for place, skipped in found:
                if skipped.stops:
                    where = ", ".join(filter(None, [account.sheet.place(), place]))
                    yield InputError(f"{skipped.reason} {unwanted_hint(where)}", account.sheet.file, where)
        for (file, name), skipped in self._sheets.items():
            if skipped.stops and (file, name) not in self._accounts:
                place = f'sheet "{name}"'
                yield InputError(f"{skipped.reason} {unwanted_hint(place)}", file, place)


def unwanted_hint(place: str, when: str = "If it is not wanted") -> str:
    return f"{when}, add leave_out = ['{place}'] to its table in the ship file."


def _keep_worse(skipped: dict[Key, _Skipped], key: Key, new: _Skipped) -> None:
    if key not in skipped or new.stops > skipped[key].stops:
        skipped[key] = new


def _holds_anything(book: Book, name: str) -> bool:
    try:
        return bool(book.sheet(name).rows)
    except InputError:
        return True


def _short(texts: Iterable[str]) -> str:
    return left_out("", texts, "")["text"]


def _several(noun: str, places: list[str]) -> str:
    """Such as "row 3", "rows 3-5, 9" or "columns B, C and 12 more"."""
    if not places:
        return ""
    more = f" and {len(places) - _MOST_PLACES} more" if len(places) > _MOST_PLACES else ""
    plural = len(places) > 1 or (noun == "row" and "-" in places[0])
    return f"{noun}{'s' * plural} {', '.join(places[:_MOST_PLACES])}{more}"
