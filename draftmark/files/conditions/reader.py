"""Reads a condition file onto the core's `Condition`, which judges each weight.

Every cell is used, or listed in `left_out` with the reason why that is harmless, or stops the read.
"""

import itertools
import os
import re
from pathlib import Path

from draftmark.files.cells import UNCALCULATED, Row, is_error
from draftmark.files.conditions.columns import check_columns, choose_columns, is_remark, weights_table
from draftmark.files.conditions.entries import Entries, Entry
from draftmark.files.conditions.remarks import Remarks, is_comment, is_signature
from draftmark.files.conditions.roles import check_columns_for_roles, check_titles_for_roles
from draftmark.files.conditions.settings import Settings
from draftmark.files.conditions.spare_columns import SpareColumns
from draftmark.files.conditions.totals import Sums, check_lightship, is_lightship, may_be_total
from draftmark.files.conditions.weights_in_words import check_remarks_on_rows, check_texts_for_weights
from draftmark.files.conditions.writer import unescaped
from draftmark.files.faults import Faults
from draftmark.files.headings import read_heading, understood
from draftmark.files.left_out import Account, LeftOut, is_figure, left_out
from draftmark.files.sheets import Book
from draftmark.files.tables import Table, is_total
from draftmark.files.units import words
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.ship import Ship
from onboard.space import Space
from onboard.weight import AMOUNTS, Weight

MAX_WEIGHTS = 20_000

_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}(?:\.[0-9]*)?")
_FREE_SURFACE = re.compile(
    r"(?:total |sum of )?(?:fsm|fs moment|free[ -]surface(?: moment)?)s?(?: \([^)]*\))?[ :=]+"
    r"([0-9]{1,9}(?:[.,' ][0-9]{3}(?![0-9]))*(?:[.,][0-9]+)?)",
    re.IGNORECASE,
)
_GROUPS = re.compile(
    r"(?:(?:cargo(?:es)?|deck|dry|liquids?|solids?|ballast|water|fresh|fuel|oils?|diesel|lub(?:e|ricating)?|bunkers"
    r"|consumables|stores|provisions|crew|constants?|misc(?:ellaneous)?|others?|fixed|weights|items|tanks|holds"
    r"|double|bottom|wing|peak|on|in|and) ?)+"
)


def read_condition(path: str | os.PathLike[str], ship: Ship, density: float | None = None) -> Condition:
    """The condition in a CSV or XLSX file. It is named after the file unless it gives a name.

    A `density` of the water, in t/m3, overrides the file's. One InputError names every fault.
    """
    condition = Condition(ship, name=Path(path).stem)
    settings = Settings(condition)
    listed: list[LeftOut] = []
    try:
        book = Book(path, [space.name for space in ship.spaces])
        table = weights_table(book, ship)
        with Faults() as faults:
            with faults.caught():
                listed += _TableReader(condition, table, settings, faults).read()
            for title in (*book.names, *book.hidden):
                with faults.caught():
                    if book.sheet(title) is not table.sheet:
                        listed += _other_sheet(book, title, settings, faults)
            for doubt in settings.doubts():
                faults.add(doubt)
            if not faults:
                with faults.caught():
                    check_texts_for_weights(condition, settings.texts)
            check_titles_for_roles(condition, settings.roles)
    except InputError as error:
        raise error.at(path) from None
    condition.left_out = listed
    if density is not None:
        condition.density = density
    return condition


def _other_sheet(book: Book, title: str, settings: Settings, faults: Faults) -> list[LeftOut]:
    """It may hold settings and words, but no figures."""
    sheet, hidden = book.sheet(title), title in book.hidden
    if is_remark(title):
        return [left_out(sheet.place(), row.texts(), "marked with #") for row in sheet.rows[:1]]
    remarks = Remarks(Account(sheet), settings, has_weights=False, hidden=hidden)
    if sheet.rows and not hidden:
        remarks.read_sheet_name()
        remarks.read_notes()
    for row in sheet.rows:
        with faults.caught(sheet.file, sheet.place(row)):
            remarks.read_line(row)
    return remarks.account.close(
        f"Put every weight on one sheet. To ignore this {'hidden ' * hidden}sheet, begin its name with "
        '# and a space, as in "# old".'
    )


def _without(row: Row, columns: set[int], width: int) -> Row:
    row = row.with_cells(dict.fromkeys(columns, ""))
    return row._replace(cells=row.cells[: max([width, *(n + 1 for n in row.filled())])])


class _TableReader:
    """The sheet with the weights. A fault of one row is added to `faults`, and the next row is read."""

    def __init__(self, condition: Condition, table: Table, settings: Settings, faults: Faults) -> None:
        self.condition, self.ship = condition, condition.ship
        self.table, self.sheet = table, table.sheet
        self.settings, self.faults = settings, faults
        self.account = Account(table.sheet)
        self.remarks = Remarks(self.account, settings, has_weights=True)
        self.sums = Sums(self.ship.lightship)
        self.weights: dict[int, Weight] = {}
        self.counted_totals: list[tuple[Row, int]] = []
        self.unused: list[LeftOut] = []

    def read(self) -> list[LeftOut]:
        table, sheet = self.table, self.sheet
        if sum(not row.texts()[0].startswith("# ") for row in table.rows) > MAX_WEIGHTS:
            raise sheet.error(f"has more than the limit of {MAX_WEIGHTS} weights. Add small ones together.")
        text = self._take_text()
        choose_columns(table)
        self._take_settings_beside()
        text += self._take_section_headings()
        with self.faults.caught():
            table.settle(self.settings.small)
        self.account.use_table(table)
        with self.faults.caught():
            read = table.positions()
            aside = [row for row in table.rows if read.isdisjoint(row.filled())]
            check_columns(table, self.remarks.prose + aside)
        for column in table.repeated:
            if column.heading.key != "name":
                self.account.leave_column(column.position, column.title, table.rows, "no figures")
        self._read_rows({row.number for row in text})
        if not self.faults:
            self._refuse_free_surface_in_title()
        remedy = (
            "If it belongs to a weight, move it below the header. If it is a remark, begin the row with #."
        )
        return self.account.close(remedy) + self.unused

    def _refuse_free_surface_in_title(self) -> None:
        """A booklet's condition often gives the moment above its table. It is harmless if the rows have as much."""
        for row in self.remarks.prose:
            found = _FREE_SURFACE.match(" ".join(row.texts()))
            figure = found and re.sub(r"[.,' ](?=\d{3}(?!\d))", "", found[1]).replace(",", ".")
            if figure and float(figure) > 1.05 * self.sums.free_surface() + 1:
                problem = "this free-surface moment is not in the table, and would not be used."
                remedy = 'Give it in a column "fsm", or begin the row with #.'
                self.faults.add(self.sheet.error(f"{problem} {remedy}", row))

    def _take_text(self) -> list[Row]:
        """Read the titles, remarks and settings, and leave in the table only what may be weights."""
        table, text, rows = self.table, list(self.table.above), []
        if self.sheet.name:
            with self.faults.caught(self.sheet.file, self.sheet.place(Row(0, ()))):
                self.remarks.read_sheet_name()
            self.remarks.read_notes()
        for row in table.above:
            with self.faults.caught(self.sheet.file, self.sheet.place(row)):
                self._refuse_weight_above(row)
                self.remarks.read_line(row, table if row.texts()[0].startswith("#") else None)
                self.remarks.note_water(row)
        for row in table.rows:
            with self.faults.caught(self.sheet.file, self.sheet.place(row)):
                try:
                    if is_comment(table, row):
                        self.remarks.read_line(row, table)
                    elif is_signature(row) and not self.ship.find_space(table.text(row, "name")):
                        self.remarks.read_line(row)
                    elif self._may_be_weight(row) or not self.remarks.is_setting(row):
                        rows.append(row)
                        continue
                except InputError:
                    self.account.use(row)
                    raise
                text.append(row)
        table.rows = rows
        return text

    def _take_section_headings(self) -> list[Row]:
        rows = self.table.rows
        headings = [row for row, below in itertools.pairwise(rows) if self._heads_a_section(row, below)]
        for row in headings:
            self.account.leave_row(row, "a heading")
        numbers = {row.number for row in headings}
        self.table.rows = [row for row in rows if row.number not in numbers]
        return headings

    def _heads_a_section(self, row: Row, below: Row) -> bool:
        """A kind of weight, alone in its row, may also be a weight whose figures were forgotten.

        It is a heading if it is typed as one, or if it names the kind of space that follows.
        """
        if len(row.filled()) > 1 or len(below.filled()) < 2:
            return False
        text, first = row.texts()[0], self.table.text(below, "name")
        said, space = words(text), self.ship.find_space(first)
        if not _GROUPS.fullmatch(" ".join(said)) or self.ship.find_space(text) or may_be_total(first):
            return False
        set_apart = text.endswith(":") or (text.isupper() and not first.isupper())
        if space is None:
            return set_apart and not {"tanks", "holds"} & set(said) and not self.ship.suggest_space(text)
        if space.is_tank:
            solid = {"deck", "dry", "stores", "provisions", "crew", "constant", "constants", "cargo"} & set(
                said
            )
            return "tanks" in said or (not solid and (set_apart or said[0] in words(first)))
        return "deck" not in said and (set_apart or said[-1] in ("cargo", "holds"))

    def _may_be_weight(self, row: Row) -> bool:
        table = self.table
        placed = table.text(row, "lcg") and table.text(row, "vcg")
        return bool(placed) or self.ship.find_space(unescaped(table.text(row, "name"))) is not None

    def _refuse_weight_above(self, row: Row) -> None:
        """Sorting a sheet can carry its header down among the weights."""
        table = self.table
        figures = sum(is_figure(row.cell(it.position)) for key, it in table.columns.items() if key != "name")
        least = 1 if self.ship.find_space(table.text(row, "name")) else 3
        if figures >= least and not row.texts()[0].startswith("#"):
            self.account.use(row)
            raise InputError("this looks like a weight, but is above the header. Move it below.")

    def _take_settings_beside(self) -> None:
        """Settings in the header's row or a weight's row are taken out of it."""
        table, read = self.table, self.table.positions()
        headed = {it.position for it in (*table.others, *table.repeated) if it.title}
        for row in filter(None, (table.header, table.units_row)):
            spare = [n for n in row.filled() if n not in read]
            with self.faults.caught(self.sheet.file, self.sheet.place(row)):
                stating = {n for n in spare if not re.search("[=:]", row.text(n))}
                taken = self.remarks.read_beside(row, spare, stating, False)
                table.others = [it._replace(title="") if it.position in taken else it for it in table.others]
                headed -= taken
                if loose := [row.text(n) for n in spare if n not in taken and is_figure(row.cell(n))]:
                    raise InputError(f'"{loose[0]}" is in the header, and would not be used. Remove it.')
        for k, row in enumerate(table.rows):
            if spare := [n for n in row.filled() if n not in read]:
                taken = set(spare)
                with self.faults.caught(self.sheet.file, self.sheet.place(row)):
                    of_space = self.ship.find_space(table.text(row, "name")) is not None
                    taken = self.remarks.read_beside(row, spare, headed, of_space)
                if taken:
                    self.account.use(row, taken)
                    table.rows[k] = _without(row, taken, len(table.header.cells))

    def _read_rows(self, text: set[int]) -> None:
        table, sheet = self.table, self.sheet
        entries, spare = Entries(table, self.ship), SpareColumns(table, self.ship, self.account)
        read, of_rows, of_columns, of_bare_rows = table.positions(), Faults(), Faults(), Faults()
        totals: set[int] = set()
        unread = {row.number for row in table.rows}
        breaks = iter(sorted(text | {row.number for row in table.repeats}))
        next_break = next(breaks, None)
        for row in table.rows:
            while next_break is not None and next_break < row.number:
                self.sums.mark()
                next_break = next(breaks, None)
            if any(flaw == UNCALCULATED and n in read for n, flaw in row.flaws):
                continue  # `settle` has named it
            with (of_bare_rows if self._has_amount_elsewhere(row) else of_rows).caught(
                sheet.file, sheet.place(row)
            ):
                if (of_rows or of_bare_rows) and is_total(table.text(row, "name")):
                    totals.add(row.number)  # it cannot agree, with a row above it not read
                elif self._read_row(row, entries, spare.figures(row)):
                    totals.add(row.number)
                unread.remove(row.number)
        for row, at in self.counted_totals:
            if self.sums.heads_a_group(at):
                problem = (
                    f'"{table.text(row, "name")}" is the sum of the rows below it, and would count twice.'
                )
                self.faults.add(
                    sheet.error(f"{problem} Move it below them. If it is a weight, rename it.", row)
                )
        spare.prove(self.weights, totals, unread, of_columns)
        with self.faults.caught():
            of_columns.stop_if_any()
            of_bare_rows.stop_if_any()  # else a column that was refused may hold their weights
        with self.faults.caught():
            check_columns_for_roles(self.condition, table, self.weights)
        with self.faults.caught():
            check_remarks_on_rows(table, self.weights)
        with self.faults.caught():
            of_rows.stop_if_any()  # after those of the columns, which may be their cause

    def _has_amount_elsewhere(self, row: Row) -> bool:
        """Whether the row has no amount, but a figure in a column that is not read."""
        table = self.table
        return not any(table.text(row, key) for key in (*AMOUNTS, "volume")) and any(
            is_figure(row.cell(it.position)) for it in table.others
        )

    def _read_row(self, row: Row, entries: Entries, spare: dict[str, float]) -> bool:
        """Add the row's weight, or prove that it has none. True if it is a total."""
        typed = self.table.text(row, "name")
        name = unescaped(typed)
        space = self.ship.find_space(name)
        ordinary = name != typed or space is not None
        self._refuse_misread(row, typed, space)
        entry = entries.read(row, space)
        if not ordinary and is_lightship(name):
            check_lightship(self.ship.lightship, entry)
            self.sums.add_lightship(spare)
            self.weights[row.number] = self.ship.lightship
            self._pass_over(row, "the lightship, which is always included")
            return False
        if not ordinary and may_be_total(name):
            figures = {key: it for key, it in entry.items() if key != "confirmed"} | spare
            if self.sums.is_sum(name, figures):
                agrees = any(figures.values())
                self._pass_over(row, "a total that agrees with the rows above" if agrees else "no weight")
                return True
        if not entry and space is None:
            hint = self.ship.suggest_space(name) or " If it is a heading, begin it with #."
            raise InputError(f'"{name[:80]}" has no figures. Give its weight, lcg and vcg.{hint}')
        weight = self.weights[row.number] = self.condition.add(
            name, **entries.for_core(row, name, space, entry)
        )
        if not ordinary and may_be_total(name):
            self.counted_totals.append((row, len(self.sums)))
        self.sums.add(weight, spare)
        if space is None:
            self._list_idle_cells(row, name, entry)
        return False

    def _pass_over(self, row: Row, reason: str) -> None:
        read = self.table.positions()
        if texts := [row.text(n) for n in row.filled() if n in read]:
            self.unused.append(left_out(self.sheet.place(row), texts, reason))

    def _list_idle_cells(self, row: Row, name: str, entry: Entry) -> None:
        idle = [
            f"{key} {self.table.text(row, key)}" for key in ("volume", "density", "stowage") if entry.get(key)
        ]
        if idle:
            reason = f'"{name[:40]}" is not a tank or hold, so only its weight and centre count'
            self.unused.append(left_out(self.sheet.place(row), idle, reason))

    def _refuse_misread(self, row: Row, name: str, space: Space | None) -> None:
        """A second table's header, a name that a formula lost, and thousands cut off into the next column."""
        table = self.table
        if is_error(name):
            raise InputError(f'the name is "{name}", a spreadsheet error. Correct the formula.')
        worded = [row.text(it.position) for key, it in table.columns.items() if table.fields[key].measure]
        headings = (read_heading(text, table.fields) for text in worded if text[:1].isalpha())
        if sum(bool(it and understood(it, table.fields)) for it in headings) > 1:
            raise InputError("a second table begins here. Put every weight under one header.")
        if table.sheet.delimiter != "," or "mass" not in table.columns:
            return
        at = table.columns["mass"].position
        cut = f"{row.text(at)},{row.text(at + 1)}"
        after = [key for key in ("fsm", "windage", "step") if key in table.columns]
        if _THOUSANDS.fullmatch(cut) and any(table.columns[key].position == at + 1 for key in after):
            ship = self.ship
            room = space.capacity * (space.density or 3.0) if space else ship.lpp * ship.breadth * ship.depth
            if float(cut.replace(",", "")) * table.factor(table.columns["mass"]) <= room:
                raise InputError(
                    f"{cut} may be one figure or two. Write {cut.replace(',', '')}, or {row.text(at)}.0 for the weight."
                )
