"""What the readers of one ship's sheets share, and their account of what was used and left out."""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np

from draftmark.files.faults import Faults
from draftmark.files.left_out import LeftOut, left_out
from draftmark.files.sheets import Book, Row, Sheet, column_letter
from draftmark.files.spelling import squashed
from draftmark.files.tables import Column
from hull_tables.geometry.solid import Floats
from hull_tables.shapes import Size
from hull_tables.ship_file.booklet import BookletKeys, Source
from onboard.errors import InputError
from onboard.wording import name_key

# The account of a ship's sheets: what was used, what was left out and why, and every fault that was found.
#
# Several tables may share a sheet, and several sheets a workbook. So each reader says what it used and what it
# passed over, and only when all have read is it known what nobody used.

MARKED = "marked as not wanted"
_MOST_PLACES = 8

Key = TypeVar("Key")


class _Passed(NamedTuple):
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
    rows: dict[int, _Passed] = field(default_factory=dict)
    columns: dict[int, _Passed] = field(default_factory=dict)
    dropped: dict[int, _Passed] = field(default_factory=dict)

    def runs(self) -> Iterator[tuple[str, _Passed]]:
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

    def unused_columns(self) -> list[tuple[str, _Passed]]:
        return [
            (column_letter(n), it) for n, it in sorted(self.columns.items()) if n not in self.used_columns
        ]

    def entries(self) -> Iterator[tuple[str, str, str]]:
        """The place within the sheet, the text and the reason."""
        yield from ((note.place, _short([note.text]), "a note") for note in self.sheet.notes)
        spans: dict[_Passed, list[str]] = {}
        for span, passed in self.runs():
            spans.setdefault(passed, []).append(span)
        for passed, each in spans.items():
            yield _several("row", each), passed.text, passed.reason
        columns = self.unused_columns()
        for reason in dict.fromkeys(it.reason for _, it in columns):
            alike = [(letter, it.text) for letter, it in columns if it.reason == reason]
            yield _several("column", [it[0] for it in alike]), "; ".join(it[1] for it in alike), reason


class Ledger:
    """`faults` are those found so far. Reading goes on past them, so that one run shows them all."""

    def __init__(self) -> None:
        self.faults = Faults()
        self._books: dict[Path, Book] = {}
        self._accounts: dict[tuple[object, str | None], _Account] = {}
        self._sheets: dict[tuple[object, str], _Passed] = {}

    def book(self, path: Path) -> Book:
        key = path.resolve()
        if key not in self._books:
            self._books[key] = Book(path)
        return self._books[key]

    def use(self, sheet: Sheet, rows: Iterable[Row] = (), columns: Iterable[int] = ()) -> None:
        account = self._account(sheet)
        account.used_rows.update(row.number for row in rows)
        account.used_columns.update(columns)

    def pass_row(self, sheet: Sheet, row: Row, reason: str, stops: bool = False) -> None:
        rows = self._account(sheet).rows
        if stops or row.number not in rows:
            _keep_graver(rows, row.number, _Passed(_short(row.texts()), reason, stops))

    def drop_row(self, sheet: Sheet, row: Row, reason: str, stops: bool = False) -> None:
        _keep_graver(self._account(sheet).dropped, row.number, _Passed(_short(row.texts()), reason, stops))

    def pass_column(self, sheet: Sheet, position: int, text: str, reason: str, stops: bool = False) -> None:
        _keep_graver(self._account(sheet).columns, position, _Passed(_short([text]), reason, stops))

    def pass_sheet(self, book: Book, name: str, reason: str, stops: bool = False) -> None:
        _keep_graver(self._sheets, (book.path, name.strip()), _Passed("", reason, stops))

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
            for name, passed in self._unread_sheets(book):
                alike.setdefault((book.path, "", "", passed.reason), []).append(f'"{name}"')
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

    def _unread_sheets(self, book: Book) -> Iterator[tuple[str, _Passed]]:
        for name in (*book.names, *book.hidden):
            key = book.path, name.strip()
            if key not in self._accounts and _holds_anything(book, name):
                yield key[1], self._sheets.get(key, _Passed("", "the ship file takes no table from it"))

    def _stops(self) -> Iterator[InputError]:
        for account in self._accounts.values():
            found = [(_several("row", [span]), it) for span, it in account.runs()]
            found += [(f"column {letter}", it) for letter, it in account.unused_columns()]
            for place, passed in found:
                if passed.stops:
                    where = ", ".join(filter(None, [account.sheet.place(), place]))
                    yield InputError(f"{passed.reason} {unwanted_hint(where)}", account.sheet.file, where)
        for (file, name), passed in self._sheets.items():
            if passed.stops and (file, name) not in self._accounts:
                place = f'sheet "{name}"'
                yield InputError(f"{passed.reason} {unwanted_hint(place)}", file, place)


def unwanted_hint(place: str) -> str:
    return f"If it is not wanted, add leave_out = ['{place}'] to its table in the ship file."


def _keep_graver(passed: dict[Key, _Passed], key: Key, new: _Passed) -> None:
    if key not in passed or new.stops > passed[key].stops:
        passed[key] = new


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


# What the readers of one booklet share: the ship's size, her opened files, and what they have to say.

EVERYWHERE = (-1e9, 1e9)
BY_VOLUME, BY_DRAFT = -1, -2


@dataclass(eq=False)
class Page:
    """One table at one trim, in the project's units and axes. A blank cell is nan.

    `series` gives the key in `values` of each column that is headed by an angle or a trim. `source` includes
    what the sheet states. `unsigned` are the columns from midships or the centreline whose sign nothing gives.
    """

    sheet: Sheet
    source: Source
    trim: float
    rows: list[Row]
    values: dict[str, Floats]
    columns: dict[str, Column]
    series: dict[float, str] = field(default_factory=dict)
    titles: str = ""
    unread: list[tuple[Row, str]] = field(default_factory=list)
    unsigned: frozenset[str] = frozenset()
    trim_signed: bool = False
    space: int | None = None
    key: str = "draft"
    trims: tuple[float, float] = EVERYWHERE  # between which this page has a part in a look-up

    def __getitem__(self, key: str) -> Floats:
        return self.values.get(key, np.full(len(self.rows), np.nan))

    def has(self, key: str) -> bool:
        return bool(np.isfinite(self[key]).any())

    def keep(self, indices: Iterable[int]) -> None:
        kept = list(indices)
        self.rows = [self.rows[k] for k in kept]
        self.values = {key: column[kept] for key, column in self.values.items()}

    def printed(self, k: int, key: str) -> str:
        return self.rows[k].text(self.columns[key].position) if key in self.columns else f"{self[key][k]:g}"

    def name(self, key: str) -> str:
        return str(self.columns[key]) if key in self.columns else key

    def error(self, problem: str, k: int | None = None) -> InputError:
        return self.sheet.error(problem, None if k is None else self.rows[k])


@dataclass(frozen=True)
class Suspect:
    """A figure that is probably wrong. A `grave` one keeps a condition that uses it from passing.

    It is in use while the ship's volume, her draft, or a space's volume (`by`) is within `span`.
    """

    place: str
    fault: str
    grave: bool
    by: int
    span: tuple[float, float]
    trims: tuple[float, float]

    def __str__(self) -> str:
        return f"{self.place}: {self.fault}"


def label(sheet: Sheet, row: Row | None = None) -> str:
    """A place without its folder, so that the tables are the same wherever they are built."""
    return ", ".join(filter(None, [Path(str(sheet.file)).name, sheet.place(row)]))


@dataclass
class Study:
    keys: BookletKeys
    folder: Path
    size: Size
    keel_thickness: float = 0.0
    ledger: Ledger = field(default_factory=Ledger)
    spaces: tuple[str, ...] = ()  # their names
    counts_aft: bool = False  # whether the hydrostatics do
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    suspects: list[Suspect] = field(default_factory=list)
    readers: dict[tuple[str, ...], list[Any]] = field(default_factory=dict)  # kept by `read_pages`
    _last_columns: str = ""
    _doubted: set[tuple[str, str]] = field(default_factory=set)

    def book(self, file: str) -> Book:
        return self.ledger.book(self.folder / file)

    def has_space(self, name: str) -> bool:
        return name_key(name) in self._space_keys

    @cached_property
    def _space_keys(self) -> set[str]:
        return set(map(name_key, self.spaces))

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def describe(self, table: str, columns: str) -> None:
        """Say how a table was read; of a run of tables laid out alike, in full only for the first."""
        self.notes.append(
            f"{table}, read as the last." if columns == self._last_columns else f"{table}: {columns}"
        )
        self._last_columns = columns

    def has_doubted(self, page: Page, k: int) -> bool:
        place = label(page.sheet, page.rows[k])
        return any(each == place for each, _ in self._doubted)

    def doubt(self, page: Page, k: int, key: str, fault: str, grave: bool = False) -> None:
        """Report one cell, once."""
        place = label(page.sheet, page.rows[k])
        if (place, key) not in self._doubted:
            self._doubted.add((place, key))
            fault = f"{page.name(key)}: {page.printed(k, key)} {fault}"
            self.doubt_rows(page, (k, k), place, fault, grave)

    def doubt_rows(
        self, page: Page, rows: tuple[int, int], place: str, fault: str, grave: bool = False
    ) -> None:
        if squashed(place) in map(squashed, self.keys.confirmed):
            return
        by_draft = page.space is None and not page.has("volume")
        axis = page["draft" if by_draft else "volume"]
        before = [each for each in axis[: rows[0]] if np.isfinite(each)]
        after = [each for each in axis[rows[1] + 1 :] if np.isfinite(each)]
        span = (float(before[-1]) if before else EVERYWHERE[0], float(after[0]) if after else EVERYWHERE[1])
        by = page.space if page.space is not None else BY_DRAFT if by_draft else BY_VOLUME
        self.suspects.append(Suspect(place, fault, grave, by, span, page.trims))
