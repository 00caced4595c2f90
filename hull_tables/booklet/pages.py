"""Reads a booklet's table into one page for each trim, and says how it was read."""

import copy
import itertools
import re
from dataclasses import replace

import numpy as np

from draftmark.files.faults import Faults
from draftmark.files.headings import Heading, with_rate
from draftmark.files.sheets import Row
from draftmark.files.tables import Column, Reading, Table
from draftmark.files.units import LENGTH, doubtful_mark, split_number, unit_key
from hull_tables.arrays import Floats
from hull_tables.booklet.conventions import (
    apply_statements,
    is_unsigned,
    positions,
    refuse_unapplied_units,
    trim_by_stern,
)
from hull_tables.booklet.headings import angle_in, limits_trim, line, trim_in, unread_attitude
from hull_tables.booklet.layout import Kind, is_trim_column, is_under_heel, locate, missing, settle_columns
from hull_tables.booklet.model import EVERYWHERE, Booklet, Page, label
from hull_tables.booklet.selection import Exclusions, rows_of
from hull_tables.booklet.unused import REPEAT, figure_rows, is_same_kind, settle_and_account, titles_of
from hull_tables.booklet.usage import MARKED
from hull_tables.ship_file.booklet import Source, Sources
from onboard.errors import InputError

_MAX_ROWS = 20_000
_MAX_TRIMS = 50
_STEEPEST = 0.5  # trim over lpp

_BLANK = re.compile(r"nan|n/?a|n\.a\.?|x|none|null|\*+|\.+|#n/a", re.IGNORECASE)


def read_pages(booklet: Booklet, sources: Sources, kind: Kind, space: str | None = None) -> list[Page]:
    """By rising trim. `space` picks a tank's rows from a table that holds several tanks."""
    pages: list[Page] = []
    with Faults() as faults:
        for given in sources if isinstance(sources, tuple) else (sources,):
            source = Source(file=given) if isinstance(given, str) else given
            with faults.caught():
                for reader in _readers(booklet, source, kind, faults):
                    with faults.caught(reader.sheet.file, reader.sheet.place()):
                        pages += reader.fresh().pages(space)
    pages.sort(key=lambda page: page.trim)
    for first, second in itertools.pairwise(pages):
        if second.trim - first.trim < 1e-4:
            raise second.error(
                f"this table and {label(first.sheet)} are both for a trim of {first.trim:g} m. Name one `sheet`, "
                'or give each its trim: in a column, in the sheet\'s name ("Trim 0.5") or as `trim`.'
            )
    if len(pages) > _MAX_TRIMS:
        raise pages[0].error(f"has more than the limit of {_MAX_TRIMS} trims. Check the trim column.")
    steepest = max(pages, key=lambda page: abs(page.trim), default=None)
    if steepest and abs(steepest.trim) > _STEEPEST * booklet.size.lpp:
        raise steepest.error(
            f"a trim of {abs(steepest.trim):g} m is too great for a ship of {booklet.size.lpp:g} m. Give its "
            'unit in the heading, or with units = { trim = "cm" }.'
        )
    mark_trims(pages)
    return pages


def mark_trims(pages: list[Page]) -> None:
    trims = [EVERYWHERE[0], *(page.trim for page in pages), EVERYWHERE[1]]
    for k, page in enumerate(pages):
        page.trims = (trims[k], trims[k + 2])


def _readers(booklet: Booklet, source: Source, kind: Kind, faults: Faults) -> list["_TableReader"]:
    """A sheet that holds many tanks is gone through once, whatever figures of its own each tank is given."""
    own = source.model_dump(exclude_none=True, exclude=set(Source.model_fields))
    key = kind.name, source.model_dump_json(include=set(Source.model_fields)), *own
    if key not in booklet.readers:
        readers = []
        for table in _tables(booklet, source, kind):
            with faults.caught(table.sheet.file, table.sheet.place()):
                readers.append(_TableReader(booklet, source, kind, table))
        if faults:
            return readers
        booklet.readers[key] = readers
    return booklet.readers[key]


def _tables(booklet: Booklet, source: Source, kind: Kind) -> list[Table]:
    """The named sheet's table, or that of every sheet that has one of this kind."""
    book = booklet.book(source.file)
    names = [source.sheet] if source.sheet or not book.names else book.names
    tables, skipped = [], {}
    unwanted = [name for name in book.names if Exclusions.of(source, name).whole]
    for title in unwanted:
        booklet.usage.skip_sheet(book, title, MARKED)
    for name in names:
        if len(names) > 1 and name in unwanted:
            continue
        sheet = book.sheet(name)
        try:
            table = locate(sheet, source, kind)
            if table is None:
                wanted = ", ".join(group[0] for group in kind.needs)
                raise sheet.error(
                    f"has no header for {kind.name}. Use the headings {wanted}, or give `columns`."
                )
            if len(names) > 1 and not _is_of_kind(table, kind):
                raise sheet.error(missing(table, kind, False))
        except InputError as error:
            if len(names) == 1:
                raise
            skipped[sheet] = error.problem
            continue
        booklet.usage.use(sheet)
        tables.append(table)
    if not tables:
        raise InputError(
            f"none of its sheets holds {kind.name} under known headings. Give `sheet`, and `columns` if needed.",
            book.path,
        )
    for name in () if source.sheet else book.hidden:
        if not Exclusions.of(source, name).whole:
            skipped[book.sheet(name)] = "it is hidden. Show it."
    for sheet, problem in skipped.items():
        if like := next((it for it in tables if is_same_kind(sheet, it, kind)), None):
            fault = f"looks like {like.sheet.place()}, but is not read: {problem}"
            booklet.usage.skip_sheet(book, sheet.name or "", fault, stops=True)
    return tables


def _is_of_kind(table: Table, kind: Kind) -> bool:
    keys = {it.heading.key for it in (*table.columns.values(), *table.others)}
    if kind.series == "angles" and sum(bool(angle_in(it.title)) for it in table.others) > 1:
        keys.add(kind.value)
    return all(keys & set(group) for group in kind.needs)


class _TableReader:
    def __init__(self, booklet: Booklet, source: Source, kind: Kind, table: Table) -> None:
        self.titles = titles_of(booklet, source, table)
        source = apply_statements(booklet, source, table, self.titles)
        self.booklet, self.source, self.kind, self.table = booklet, source, kind, table
        self.sheet = table.sheet
        settle_columns(booklet, table, source, kind)
        self.units = booklet.units(source)
        beside = table.columns.get("draft") or table.columns.get("sounding") or table.columns.get("ullage")
        usual = "ft" if beside and table.is_imperial(beside) else ""
        self.length_unit = self.units.get("length", usual)
        self.trim_factor = LENGTH.factor(self.units.get("trim", self.length_unit)) or 1.0
        self.series = self._take_series()
        if fault := missing(table, kind, bool(self.series)):
            raise self.sheet.error(fault, table.header)
        refuse_unapplied_units(booklet, table, self.titles)
        self.said: dict[str, str] = {}
        self.unsigned: set[str] = set()
        self.trim_signed = bool(source.trim_positive or booklet.keys.trim_positive)
        self.unread: list[tuple[Row, str]] = []
        self.rows = self._without_repeated_angles(figure_rows(booklet, source, table))
        self.trims = self._titled_trims(self.rows)

    def fresh(self) -> "_TableReader":
        """A copy for `pages`, which narrows its table to one space's rows."""
        reader, table = copy.copy(self), copy.copy(self.table)
        table.columns, table.others, table.labels = dict(table.columns), list(table.others), []
        reader.table, reader.said, reader.unsigned, reader.unread = table, {}, set(), []
        return reader

    def _take_series(self) -> dict[float, str]:
        """The columns headed by an angle or a trim join the table under keys of their own."""
        table, series = self.table, {}
        for column in list(table.others) if self.kind.series else ():
            title, unit = table.header.text(column.position), ""
            if self.kind.series == "angles" and (angle := angle_in(title)):
                at, unit = angle
            elif self.kind.series == "trims" and is_trim_column(table, column):
                if is_under_heel(table, column.position):
                    continue
                reading = trim_in(title, self.trim_factor, bare=True)
                assert reading
                at = trim_by_stern(self.booklet, self.source, reading)
            else:
                continue
            if at in series:
                raise self.sheet.error(f"{column} appears twice. Keep one.", table.header)
            value, field = self.kind.value, table.fields[self.kind.value]
            under = table.units_row.text(column.position) if table.units_row else ""
            if field.measure and field.measure.factor(under):
                unit = unit or under
            usual = self.length_unit if field.measure is LENGTH else ""
            usual = table.columns[value].heading.unit if value in table.columns else usual
            series[at] = key = f"{value} {at:g}"
            table.columns[key] = column._replace(
                heading=Heading(value, self.units.get(value) or unit or usual)
            )
            table.others.remove(column)
        return dict(sorted(series.items()))

    def pages(self, space: str | None) -> list[Page]:
        table = self.table
        rows, trims = self._rows(space)
        table.rows = rows
        settle_and_account(self.booklet, self.source, table, self.kind)
        rows = table.rows
        if len(rows) > _MAX_ROWS or len(rows) < 2:
            raise self.sheet.error(f"has {len(rows)} rows of {self.kind.name}. Give from 2 to {_MAX_ROWS}.")
        values = self._values()
        if "trim" in values:
            last = trims[0]
            for k, trim in enumerate(values.pop("trim")):
                last = trims[k] = last if np.isnan(trim) else float(trim)
        if "draft" in values and (self.source.draft_from or self.booklet.keys.draft_from) == "keel":
            values["draft"] -= self.booklet.keel_thickness
            self.said["draft"] = f"less {self.booklet.keel_thickness:g} m of keel"
        titles = " ; ".join(
            line(self.sheet, row) for row in (table.above if "name" in table.columns else self.titles)
        )
        whole = Page(self.sheet, self.source, 0.0, rows, values, table.columns, self.series, titles)
        whole.unsigned, whole.trim_signed = frozenset(self.unsigned), self.trim_signed
        pages = []
        for trim in sorted(set(trims)):
            page = replace(whole, trim=trim)
            page.keep(k for k, each in enumerate(trims) if each == trim)
            numbers = {row.number for row in page.rows}
            page.unread = [it for it in self.unread if it[0].number in numbers]
            pages.append(page)
        self._describe(pages, space)
        return pages

    def _rows(self, space: str | None) -> tuple[list[Row], list[float]]:
        """The rows of figures, each with the trim that the ship file, the sheet's name or a title gives it."""
        booklet, source, rows, given = self.booklet, self.source, self.rows, self.trims
        rows = rows_of(booklet, self.table, rows, space) if space and "name" in self.table.columns else rows
        trims = [given[row.number] if source.trim is None else Reading(source.trim) for row in rows]
        self.trim_signed |= any(it.toward for it in trims)
        return rows, [trim_by_stern(booklet, source, it) for it in trims]

    def _titled_trims(self, rows: list[Row]) -> dict[int, Reading]:
        """By the row's number. A title holds for the rows below it, and must have some."""
        table, sheet, name = self.table, self.sheet, self.sheet.name or ""
        trim = trim_in(name, self.trim_factor, bare=bool(re.search(r"[-+.,A-Za-z]|^0$", name)))
        titled = self.source.trim is None and "trim" not in table.columns and self.kind.series != "trims"
        figured, titles = ({row.number for row in it} for it in (rows, self.titles))
        trims: dict[int, Reading] = {}
        waiting = "the sheet's name" if trim_in(name, 1.0) else ""  # what gave a trim that no row has had yet
        last = None
        for row in sheet.rows:
            first = row.texts()[0]
            if row.number in figured:
                is_label = first not in (table.text(row, "name"), table.text(row, "trim"))
                trim = (trim_in(first, self.trim_factor) if is_label else None) or trim
                trims[row.number], waiting = trim or Reading(0.0), ""
                continue
            if row.number not in titles or self.booklet.has_space(first):
                continue
            text = line(sheet, row)
            if self.kind.sole and self.booklet.keys.limit_trims and limits_trim(text):
                self.booklet.usage.use(sheet, [row])
            elif self.source.trim is None and (said := unread_attitude(text, self.kind.series is None)):
                fault = f'"{said}" is not understood. Write a trim in metres, like "Trim 1.5 m by the stern".'
                self.booklet.usage.drop_row(sheet, row, fault, stops=True)
            elif found := trim_in(text, self.trim_factor):
                if titled and waiting and trim and trim.value and not self._agree(trim, found):
                    fault = f"it gives another trim than {waiting}. Correct one."
                    self.booklet.usage.drop_row(sheet, row, fault, stops=True)
                self.booklet.usage.use(sheet, [row] if self.source.trim is None else [])
                trim, waiting, last = found, f"row {row.number}", row
        if (
            titled
            and waiting
            and last
            and trim
            and trim.value
            and not any(self._agree(trim, it) for it in trims.values())
        ):
            fault = "it gives a trim, but no rows follow. Move it above the rows that it is for."
            self.booklet.usage.drop_row(sheet, last, fault, stops=True)
        return trims

    def _agree(self, one: Reading, other: Reading) -> bool:
        return trim_by_stern(self.booklet, self.source, one) == trim_by_stern(
            self.booklet, self.source, other
        )

    def _without_repeated_angles(self, rows: list[Row]) -> list[Row]:
        """A header of plain numbers, repeated at a page break, looks like a row of figures."""
        places = [self.table.columns[key].position for key in self.series.values()]
        heads, kept = [self.table.header.text(n) for n in places], []
        for row in rows:
            if len(places) > 1 and [row.text(n) for n in places] == heads:
                self.booklet.usage.skip_row(self.sheet, row, REPEAT)
            else:
                kept.append(row)
        return kept

    def _values(self) -> dict[str, Floats]:
        values: dict[str, Floats] = {}
        with Faults() as faults:
            for key, column in self.table.columns.items():
                with faults.caught():
                    values |= {} if key == "name" else {key: self._column(key, column)}
        return values

    def _column(self, key: str, column: Column) -> Floats:
        axis = self.table.fields[column.heading.key].axis
        self.table.factor(column)
        readings = [self._cell(row, key, column) for row in self.table.rows]
        values = [it.value if it else None for it in readings]
        if axis == "trim":
            values = [it and trim_by_stern(self.booklet, self.source, it, column.heading) for it in readings]
            self.trim_signed |= bool(column.heading.positive) or any(it.toward for it in readings if it)
        elif axis:
            if is_unsigned(self.booklet, self.source, column, axis, readings):
                self.unsigned.add(key)
            values, self.said[key] = positions(self.booklet, self.source, column, axis, readings)
        return np.array(values, float)

    def _cell(self, row: Row, key: str, column: Column) -> Reading | None:
        """A cell that cannot be read is reported and left blank, unless the doubt is over the whole sheet."""
        text = row.text(column.position)
        if _BLANK.fullmatch(text):
            return None
        if key == "trim" and not split_number(text)[0] and (worded := trim_in(text, self.trim_factor)):
            return worded
        try:
            reading = self.table.reading(row, column)
        except InputError:
            if key == "trim" or doubtful_mark(text):
                raise
            reading = None
            self.unread.append((row, key))
        if reading and abs(reading.value) > 1e12:
            raise self.sheet.error(f"{column}: {text} is too large. Correct it.", row)
        return reading

    def _describe(self, pages: list[Page], space: str | None) -> None:
        table, parts = self.table, []
        for key, column in table.columns.items():
            measure = table.fields[column.heading.key].measure
            if measure and key not in self.series.values():
                unit = (
                    unit_key(with_rate(column.heading) if column.heading.unit else column.heading.implied)
                    or measure.own
                )
                parts.append(
                    f'{key} = "{column.title}" ({", ".join(filter(None, [unit, self.said.get(key)]))})'
                )
        if self.series:
            first = table.columns[next(iter(self.series.values()))].heading.unit
            unit = f" ({first})" if first else ""
            parts.append(
                f"{self.kind.value}{unit} at {self.kind.series} {', '.join(f'{at:g}' for at in self.series)}"
            )
        if len(pages) > 1 or pages[0].trim or not space:
            parts.append(f"trim {', '.join(f'{page.trim:g}' for page in pages)} m, positive by the stern")
        said = f"{'; '.join(parts)}."
        subject = f'"{space}"' if space else self.kind.name[0].upper() + self.kind.name[1:]
        self.booklet.describe(f"{subject}: {label(self.sheet)}, {len(table.rows)} rows", said)
